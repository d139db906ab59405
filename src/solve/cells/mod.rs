//! Solves `bin` and `bars`, which share their machinery.
//!
//! A group is the content of a bin, or the charts that start in one cell. A packing is a set of
//! groups that covers the items; for charts the groups must also line up, each one's second bars
//! fitting beside the next one's first bars.

mod branch;
mod dive;
mod levels;
mod master;
mod repair;
mod sequence;
mod sweep;
mod waypoint;

use super::board::{Search, Worker, race};
use super::grid::Grid;
use super::pricing::{Group, Piece, loads};
use super::{Goal, Solution, by_kind, sat, tiny};
use crate::algorithms::in_item_order;
use crate::model::{Bounds, Instance, Number, Packing, Problem};
use dive::Diver;
use master::Master;
use repair::Repair;

/// The LP keeps a dense matrix with this many rows squared.
const MOST_KINDS: usize = 3_000;

/// The instance on machine integers.
pub struct Cells {
    capacity: i64,
    charts: bool,
    grid: Grid,
    /// In the order of `Instance::kinds`.
    pieces: Vec<Piece>,
    /// The items, kind after kind.
    items: Vec<usize>,
}

impl Cells {
    fn new(instance: &Instance) -> Cells {
        let grid = Grid::new(instance.sizes().iter(), instance.capacity());
        let steps = |size: Option<_>| size.map_or(0, |size| grid.steps(size));
        let pieces = instance
            .kinds()
            .iter()
            .map(|kind| Piece {
                first: steps(kind.size.first()),
                second: steps(kind.size.get(1)),
                count: kind.count,
                conflicts: Vec::new(),
            })
            .collect();
        Cells {
            capacity: grid.steps(instance.capacity()),
            charts: instance.problem() == Problem::Bars,
            grid,
            pieces,
            items: by_kind(instance),
        }
    }

    /// Offers the packing made of these groups, which hold every item exactly once.
    fn offer(&self, groups: &[Group], worker: &mut Worker) -> Search<bool> {
        let places = if self.charts {
            sequence::line_up(
                &groups.iter().map(|group| loads(&self.pieces, group)).collect::<Vec<_>>(),
                self.capacity,
            )
        } else {
            (0..groups.len()).collect()
        };
        let mut of_kind = vec![Vec::new(); self.pieces.len()];
        for (group, place) in groups.iter().zip(places) {
            group
                .iter()
                .for_each(|&(kind, count)| of_kind[kind].extend(std::iter::repeat_n(place, count)));
        }
        worker.offer_packing(Packing::from_indices(in_item_order(&self.items, of_kind.concat())))
    }

    /// The bars of each item, in the order of `items`.
    fn bars(&self) -> impl Iterator<Item = [i64; 2]> {
        self.pieces
            .iter()
            .flat_map(|piece| std::iter::repeat_n([piece.first, piece.second], piece.count))
    }

    /// For a few items, finds an optimal packing outright.
    fn offer_by_subsets(&self, worker: &mut Worker) -> Search {
        let items: Vec<_> = self.bars().take(64).collect();
        let Some(places) = tiny::pack(&items, self.capacity) else { return Ok(()) };
        worker.tick(40 << items.len())?;
        worker.offer_packing(Packing::from_indices(in_item_order(&self.items, places))).map(drop)
    }

    /// The groups of the best packing so far.
    fn best_groups(&self, worker: &Worker) -> Vec<Group> {
        let mut groups = std::collections::BTreeMap::<_, Group>::new();
        let kinds = self
            .pieces
            .iter()
            .enumerate()
            .flat_map(|(kind, piece)| std::iter::repeat_n(kind, piece.count));
        for (kind, &item) in kinds.zip(&self.items) {
            let group = groups.entry(worker.bounds().packing.row(item)).or_default();
            match group.last_mut() {
                Some((last, count)) if *last == kind => *count += 1,
                _ => group.push((kind, 1)),
            }
        }
        groups.into_values().collect()
    }
}

/// The lower and upper bound as counts.
fn gap(worker: &Worker) -> (usize, usize) {
    let count = |bound: &Number| bound.to_usize().expect("bins and cells are counted");
    (count(&worker.bounds().lower), count(&worker.bounds().upper))
}

pub fn solve(instance: &Instance, start: Bounds, goal: Goal) -> Solution {
    let cells = Cells::new(instance);
    if cells.pieces.len() > MOST_KINDS {
        let repair = |worker: &mut Worker| {
            worker.approximate = !cells.grid.is_exact();
            Repair::new(&cells).run(u64::MAX, worker)
        };
        return race(instance, start, goal, &[&repair]);
    }
    let prove = |worker: &mut Worker| {
        worker.approximate = !cells.grid.is_exact();
        let mut master = Master::new(&cells, 1, worker);
        master.prove_root_bound(worker)?;
        waypoint::prove(&cells, worker)?;
        sweep::prove(&cells, &mut master, worker)?;
        branch::run(&cells, &mut master, branch::RULES[0], usize::MAX, worker)?;
        search_in_rounds(&cells, &mut master, 1, u64::MAX, worker)
    };
    let pack = |worker: &mut Worker| {
        worker.approximate = !cells.grid.is_exact();
        cells.offer_by_subsets(worker)?;
        Repair::new(&cells).run(1_500_000, worker)?;
        // Clauses settle what branching cannot: closed loops of charts, and misleading stand-ins.
        let suits_clauses = instance.len()
            <= if cells.grid.is_exact() { 20 * usize::from(cells.charts) } else { 60 };
        search_in_rounds(
            &cells,
            &mut Master::new(&cells, 2, worker),
            2,
            if suits_clauses { 20_000_000 } else { u64::MAX },
            worker,
        )?;
        sat::close_gap(worker)
    };
    race(instance, start, goal, &[&prove, &pack])
}

/// Takes turns at diving, local search and short tree searches, until the logical time `end`.
fn search_in_rounds(
    cells: &Cells,
    master: &mut Master,
    seed: u64,
    end: u64,
    worker: &mut Worker,
) -> Search {
    let (mut diver, mut repair) = (Diver::new(cells, seed), Repair::new(cells));
    for round in 0.. {
        let start = worker.clock();
        if start > end {
            break;
        }
        diver.dive(master, worker)?;
        repair.run((worker.clock() - start) / 10, worker)?;
        if round % 2 == 1 && gap(worker).0 + 1 == gap(worker).1 {
            branch::run(cells, master, branch::RULES[1 + round / 2 % 3], 200 + 20 * round, worker)?;
        }
    }
    Ok(())
}
