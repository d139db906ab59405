//! Moves coordinates that were computed in floats to the exact positions that they stand for.

use std::collections::BTreeSet;

use crate::check::{Fault, value_of};
use crate::model::{Instance, Number, Packing, Problem, ZERO};

/// Whether the fault is so small beside the items that rounding is the likely cause.
pub fn is_by_a_hair(instance: &Instance, fault: &Fault) -> bool {
    let is_tiny = |depth: &Number, item: usize, axis: usize| {
        depth * Number::from(100_000) < instance.item(item)[axis]
    };
    match fault {
        Fault::Outside { item, axis, excess } => is_tiny(excess, *item, *axis),
        Fault::Overlap { items, depths } => {
            depths.iter().enumerate().any(|(axis, depth)| is_tiny(depth, items[0], axis))
        }
        _ => false,
    }
}

/// Snaps the packing in place, and says what moved, if anything did. A feasible packing is never
/// made infeasible.
pub fn snap(instance: &Instance, packing: &mut Packing, tolerance: &Number) -> Option<String> {
    let before = value_of(instance, packing);
    let has_coordinates = instance.problem().has_strips() || instance.problem() == Problem::Box;
    if !has_coordinates
        || !matches!(before, Ok(_) | Err(Fault::Outside { .. } | Fault::Overlap { .. }))
    {
        return None;
    }
    let width = Packing::row_width(instance);
    let mut numbers: Vec<_> = packing.rows().flatten().cloned().collect();
    for axis in 0..instance.sides() {
        let column = width - instance.sides() + axis;
        let starts = snap_axis(instance, packing, axis, column, tolerance);
        numbers
            .iter_mut()
            .skip(column)
            .step_by(width)
            .zip(starts)
            .for_each(|(number, start)| *number = start);
    }
    let moves = numbers
        .iter()
        .zip(packing.rows().flatten())
        .filter(|(new, old)| new != old)
        .map(|(new, old)| (new - old).max(old - new));
    let (count, furthest) = (moves.clone().count(), moves.max()?);
    let snapped = Packing::from_flat(width, numbers);
    if before.is_ok() && value_of(instance, &snapped).is_err() {
        return None;
    }
    *packing = snapped;
    Some(format!(
        "snapped {count} coordinate(s) to exact positions, by at most {:.1e}",
        furthest.to_f64()
    ))
}

/// Going up the axis, each item moves to the furthest edge near it, or else to the sizes' common
/// grid. Coming back down, it gives way to a wall or an item that it just pokes into.
fn snap_axis(
    instance: &Instance,
    packing: &Packing,
    axis: usize,
    column: usize,
    tolerance: &Number,
) -> Vec<Number> {
    let container = |item: usize| {
        if instance.problem() == Problem::Strip { &ZERO } else { &packing.row(item)[0] }
    };
    let (rough, side) =
        (|item: usize| &packing.row(item)[column], |item: usize| &instance.item(item)[axis]);
    let mut order: Vec<_> = (0..instance.len()).collect();
    order.sort_by_key(|&item| (container(item), rough(item)));
    let unit = Number::unit_of(order.iter().map(|&item| side(item)));
    let mut starts = vec![Number::ZERO; order.len()];
    for items in order.chunk_by(|&a, &b| container(a) == container(b)) {
        let mut edges = BTreeSet::from([Number::ZERO]);
        for &item in items {
            let near = rough(item) - tolerance..=rough(item) + tolerance;
            let on_grid = || {
                Some((rough(item) / &unit + Number::ratio(1, 2)).floor() * &unit)
                    .filter(|point| near.contains(point))
            };
            starts[item] = edges
                .range(near.clone())
                .next_back()
                .cloned()
                .or_else(on_grid)
                .unwrap_or_else(|| rough(item).clone());
            edges.insert(&starts[item] + side(item));
        }
        let wall = match instance.problem() {
            Problem::Box => instance.container().get(axis),
            _ => container(items[0])
                .to_usize()
                .and_then(|strip| instance.container().get(strip))
                .filter(|_| axis == 0),
        };
        let mut obstacles: BTreeSet<Number> = wall.into_iter().cloned().collect();
        for &item in items.iter().rev() {
            if let Some(obstacle) = obstacles.range(rough(item) + side(item) - tolerance..).next() {
                starts[item] = (obstacle - side(item)).min(starts[item].clone());
            }
            obstacles.insert(starts[item].clone());
        }
    }
    starts
}
