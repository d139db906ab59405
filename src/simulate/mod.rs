//! Average waste on random instances, in bins or strips of size one.

pub mod statistics;

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;

use crate::algorithms::Prepared;
use crate::check::value_of;
use crate::model::{Instance, Invocation, Names, Number, Problem};

/// Sides are uniform on the multiples of one over this.
const GRID: i64 = 1 << 24;

pub struct Experiment {
    pub invocation: Invocation,
    pub problem: Problem,
    /// The number of strips, or of a box's sides; otherwise one.
    pub containers: usize,
    /// The greatest side, at most one.
    pub largest: Number,
    pub seed: u64,
}

pub enum Trouble {
    BadInput(String),
    Infeasible(String),
}

impl Experiment {
    /// Run `run` of each size has its own seed, so that results do not depend on what else is run.
    fn waste(&self, items: usize, run: usize) -> Result<f64, Trouble> {
        let mix = |seed: u64, part: usize| fastrand::Rng::with_seed(seed ^ part as u64).u64(..);
        let mut random = fastrand::Rng::with_seed(mix(mix(mix(self.seed, 0), items), run));
        let sides = self.problem.sides(self.containers);
        let sizes = (0..items * sides)
            .map(|_| Number::ratio(random.i64(1..=GRID), GRID) * &self.largest)
            .collect();
        let instance = Instance::validated(self.problem, vec![Number::ONE; self.containers], sizes)
            .map_err(|error| Trouble::BadInput(error.to_string()))?;
        let (packing, _) = Prepared::new(&self.invocation, &instance, &Names::new())
            .and_then(|prepared| prepared.run())
            .map_err(Trouble::BadInput)?;
        let value = value_of(&instance, &packing).map_err(|fault| {
            Trouble::Infeasible(format!("run {run} of {items} items is infeasible: {fault}"))
        })?;
        let bulk = |item: &[Number]| {
            let sides = item.iter().map(Number::to_f64);
            if self.problem == Problem::Bars { sides.sum::<f64>() } else { sides.product() }
        };
        let strips = if self.problem.has_strips() { self.containers } else { 1 };
        Ok(value.to_f64() * strips as f64 - instance.items().map(bulk).sum::<f64>())
    }

    /// The waste of each run, in order. There are fewer if `cancel` is set meanwhile.
    pub fn wastes(
        &self,
        items: usize,
        runs: usize,
        jobs: usize,
        cancel: &AtomicBool,
        finished_one: &(dyn Fn() + Sync),
    ) -> Result<Vec<f64>, Trouble> {
        let next = AtomicUsize::new(0);
        let work = || {
            let claimed = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            let mine = claimed.take_while(|&run| run < runs && !cancel.load(Ordering::Relaxed));
            mine.map(|run| {
                self.waste(items, run).map(|waste| (run, waste)).inspect(|_| finished_one())
            })
            .collect::<Result<Vec<_>, _>>()
        };
        let mut results = thread::scope(|scope| {
            let workers: Vec<_> = (0..jobs.min(runs)).map(|_| scope.spawn(work)).collect();
            workers
                .into_iter()
                .map(|worker| {
                    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                })
                .collect::<Result<Vec<_>, _>>()
        })?
        .concat();
        results.sort_by_key(|(run, _)| *run);
        Ok(results.into_iter().map(|(_, waste)| waste).collect())
    }
}
