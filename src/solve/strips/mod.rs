//! Solves `strip` and `multi-strip`: one worker looks for packings, and three for proofs.

mod complete;
pub mod core;
mod cuts;
mod project;
pub mod settle;
mod skyline;

use super::board::{Search, Worker, race};
use super::grid::Grid;
use super::{Goal, Solution, sat};
use crate::model::{Bounds, Instance, Number, Packing};

/// Past this, sums of heights could overflow, and no search would get anywhere.
const MOST_ITEMS: usize = 100_000;

const GUIDE_SCALE: i64 = 720_720;

/// The instance on machine integers.
pub struct Strips {
    across: Grid,
    up: Grid,
    widths: Vec<i64>,
    /// Width and height, in item order.
    rectangles: Vec<[i64; 2]>,
}

/// A strip, `x` and `y`.
type Spot = (usize, i64, i64);

impl Strips {
    fn new(instance: &Instance) -> Strips {
        let side = |axis: usize| instance.pairs().iter().map(move |rectangle| &rectangle[axis]);
        let across =
            Grid::new(side(0), instance.container().iter().max().expect("there is a strip"));
        let up = Grid::new(side(1), &instance.tallest());
        let widths = instance.container().iter().map(|width| across.steps(width)).collect();
        let rectangles = instance
            .pairs()
            .iter()
            .map(|[width, height]| [across.steps(width), up.steps(height)])
            .collect();
        Strips { across, up, widths, rectangles }
    }

    fn is_exact(&self) -> bool {
        self.across.is_exact() && self.up.is_exact()
    }

    /// The greatest height that would improve on the best packing.
    fn target(&self, worker: &Worker) -> i64 {
        let upper = &worker.bounds().upper;
        let steps = self.up.steps(upper);
        if self.up.length(steps) < *upper && self.up.is_exact() { steps } else { steps - 1 }
    }

    fn offer(&self, spots: &[Spot], worker: &mut Worker) -> Search<bool> {
        let instance = worker.instance();
        if self.is_exact() {
            let exact = spots
                .iter()
                .map(|&(strip, x, y)| (strip, self.across.length(x), self.up.length(y)));
            return worker.offer_packing(Packing::from_spots(instance, exact));
        }
        worker.tick(20 * spots.len() * spots.len())?;
        let sketch = |(&(strip, x, y), [_, height]): (&Spot, &[i64; 2])| settle::Sketch {
            strip,
            x: x.into(),
            bottom: y.into(),
            top: Number::from(y + height),
        };
        worker.offer_packing(settle::settle(
            instance,
            &spots.iter().zip(&self.rectangles).map(sketch).collect::<Vec<_>>(),
        ))
    }
}

pub fn solve(instance: &Instance, start: Bounds, goal: Goal) -> Solution {
    if instance.len() > MOST_ITEMS {
        return Solution::proved(
            start,
            vec![format!("no search is made on more than {MOST_ITEMS} rectangles")],
        );
    }
    let strips = Strips::new(instance);
    let pack = |worker: &mut Worker| {
        worker.approximate = !strips.is_exact();
        skyline::run(&strips, worker)
    };
    let rows = |worker: &mut Worker| {
        worker.approximate = !strips.is_exact();
        let weights = cuts::weights(&strips, 1, 0, worker)?;
        cuts::prove_bound(&weights, worker)?;
        project::run(&strips, 1, &mut |_, _| Ok(cuts::whole(&weights, GUIDE_SCALE)), worker)
    };
    let columns = |worker: &mut Worker| {
        // A loose target tells nothing, so let the other bounds come first.
        worker.tick(1_000_000)?;
        project::run(
            &strips,
            0,
            &mut |height, worker| {
                Ok(cuts::whole(&cuts::weights(&strips, 0, height, worker)?, GUIDE_SCALE))
            },
            worker,
        )
    };
    let refute = |worker: &mut Worker| {
        worker.tick(5_000_000)?;
        // On more than a few rectangles the projections are the better bet, where they apply.
        worker.pace = match strips.widths.len() {
            _ if instance.len() <= 12 || !strips.is_exact() => 1,
            1 => 8,
            _ => 2,
        };
        sat::close_gap(worker)
    };
    race(instance, start, goal, &[&pack, &rows, &columns, &refute])
}
