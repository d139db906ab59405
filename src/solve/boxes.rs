//! Solves `box`: first-fit at corner points in random orders, dual feasible functions, and clauses.

use super::board::{Search, Worker, race};
use super::{Goal, Solution, sat};
use crate::model::{Bounds, Instance, Kind, Number, Packing, Proof};

/// Combinations of one function for each axis that are tried.
const MOST_COMBINATIONS: usize = 20_000;

pub fn solve(instance: &Instance, start: Bounds, goal: Goal) -> Solution {
    let prove = |worker: &mut Worker| {
        scale_sides(worker)?;
        worker.tick(4_000_000)?;
        sat::close_gap(worker)
    };
    race(instance, start, goal, &[&pack, &prove])
}

fn pack(worker: &mut Worker) -> Search {
    let (instance, mut random) = (worker.instance(), fastrand::Rng::with_seed(1));
    let volumes: Vec<f64> = instance
        .items()
        .map(|sides| {
            sides
                .iter()
                .zip(instance.container())
                .map(|(side, length)| (side / length).to_f64())
                .product()
        })
        .collect();
    for round in 0.. {
        let noise = if round == 0 { 0.0 } else { 3.0 * random.f64() };
        let keys: Vec<_> =
            volumes.iter().map(|volume| volume * (1.0 + noise * random.f64())).collect();
        let mut order: Vec<_> = (0..instance.len()).collect();
        order.sort_by(|&a, &b| keys[b].total_cmp(&keys[a]));
        let packing = first_fit(instance, &order, round % instance.sides(), worker)?;
        worker.offer_packing(packing)?;
    }
    Ok(())
}

#[derive(Clone)]
struct Bin {
    /// The two opposite corners of each box in it.
    boxes: Vec<(Vec<Number>, Vec<Number>)>,
    points: Vec<Vec<Number>>,
}

/// Each box takes the first bin with a free corner point, the lowest along `axis`.
fn first_fit(
    instance: &Instance,
    order: &[usize],
    axis: usize,
    worker: &mut Worker,
) -> Search<Packing> {
    let empty = Bin { boxes: Vec::new(), points: vec![vec![Number::ZERO; instance.sides()]] };
    let (mut bins, mut rows) = (Vec::<Bin>::new(), vec![Vec::new(); instance.len()]);
    for &item in order {
        let far = |near: &[Number]| {
            near.iter()
                .zip(instance.item(item))
                .map(|(start, side)| start + side)
                .collect::<Vec<_>>()
        };
        for number in 0.. {
            bins.resize_with(bins.len().max(number + 1), || empty.clone());
            let Bin { boxes, points } = &mut bins[number];
            worker.tick(points.len() * (80 + 8 * boxes.len()))?;
            let is_free = |near: &Vec<Number>| {
                let far = far(near);
                let apart = |(low, high): &(Vec<Number>, Vec<Number>)| {
                    (0..near.len()).any(|axis| far[axis] <= low[axis] || high[axis] <= near[axis])
                };
                far.iter().zip(instance.container()).all(|(end, length)| end <= length)
                    && boxes.iter().all(apart)
            };
            let Some(near) = points.iter().position(is_free).map(|index| points.remove(index))
            else {
                continue;
            };
            let far = far(&near);
            for (along, end) in far.iter().enumerate() {
                // Beside the box, and the same point moved to the walls.
                let mut beside = [near.clone(), empty.points[0].clone()];
                beside.iter_mut().for_each(|point| point[along] = end.clone());
                points.extend(beside);
            }
            points.sort_by(|a, b| (&a[axis], a).cmp(&(&b[axis], b)));
            points.dedup();
            rows[item] = [&[number.into()], &near[..]].concat();
            boxes.push((near, far));
            break;
        }
    }
    Ok(Packing::from_flat(instance.sides() + 1, rows.concat()))
}

/// Fekete and Schepers's functions of a side, each as new sides that fit a length of one.
fn scales_of(sides: &[Number]) -> Vec<Vec<Number>> {
    let mut scales = vec![sides.to_vec()];
    for parts in (1..=4).map(Number::from) {
        let rounded = |side: &Number| match side * (&parts + Number::ONE) {
            exact if exact.is_integer() => side.clone(),
            other => other.floor() / &parts,
        };
        scales.push(sides.iter().map(rounded).collect());
    }
    let mut small: Vec<_> = sides.iter().filter(|side| *side + *side <= Number::ONE).collect();
    small.sort();
    small.dedup();
    for &least in small.iter().step_by(small.len().div_ceil(16).max(1)) {
        let pushed = |side: &Number| {
            if side + least > Number::ONE {
                Number::ONE
            } else if side < least {
                Number::ZERO
            } else {
                side.clone()
            }
        };
        scales.push(sides.iter().map(pushed).collect());
    }
    scales
}

fn scale_sides(worker: &mut Worker) -> Search {
    let (instance, mut random) = (worker.instance(), fastrand::Rng::with_seed(1));
    let kinds = instance.kinds();
    let mut choices = Vec::new();
    for (axis, length) in instance.container().iter().enumerate() {
        worker.tick(3_000 * kinds.len())?;
        choices.push(scales_of(
            &kinds.iter().map(|kind| &kind.size[axis] / length).collect::<Vec<_>>(),
        ));
    }
    let combinations =
        choices.iter().fold(1, |count: usize, scales| count.saturating_mul(scales.len()));
    for mut code in 0..combinations.min(MOST_COMBINATIONS) {
        let mut next = |count: usize| {
            if combinations > MOST_COMBINATIONS {
                random.usize(..count)
            } else {
                (code % count, code /= count).0
            }
        };
        let axes: Vec<_> = choices.iter().map(|scales| &scales[next(scales.len())]).collect();
        let volume = |(index, kind): (usize, &Kind)| {
            axes.iter().fold(Number::from(kind.count), |volume, sides| volume * &sides[index])
        };
        let bound = kinds.iter().enumerate().map(volume).sum::<Number>().ceil();
        worker.tick(60 * kinds.len() * axes.len())?;
        if bound > worker.bounds().lower {
            worker.offer_proof(bound, Proof::Scales(axes.into_iter().cloned().collect()))?;
        }
    }
    Ok(())
}
