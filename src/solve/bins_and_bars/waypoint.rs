//! Proves that some chart cannot be reached from the row's two ends without too much waste.
//!
//! The LP lets cells form closed loops that no row of cells has. Here a group is a free step from
//! the room that it needs to the height of its second bars, and leaving room unused costs that much.
//! Shortest paths from the start and to the end then become the two potentials of the rule.

use super::cells::{Cells, gap};
use crate::model::proof::Waypoint;
use crate::model::{Number, Proof};
use crate::solve::race::{Search, Worker};

/// Kinds times table entries.
const MOST_WORK: usize = 1 << 28;
/// Logical time, in rough nanoseconds: table entries that are filled or scanned in one, and the
/// cost of an entry to the two searches for shortest paths.
const FILLED_PER_TICK: usize = 16;
const SCANNED_PER_TICK: usize = 8;
const PATHS_COST: usize = 4;

pub fn prove(cells: &Cells, worker: &mut Worker) -> Search {
    let (capacity, target) = (cells.capacity as usize, gap(worker).0);
    let side = capacity + 1;
    if !cells.charts || side.saturating_mul(side).saturating_mul(cells.pieces.len()) > MOST_WORK {
        return Ok(());
    }
    let bars =
        |kind: usize| (cells.pieces[kind].first as usize, cells.pieces[kind].second as usize);
    let spare = (target * capacity)
        .saturating_sub(cells.bars().map(|[first, second]| (first + second) as usize).sum());
    if spare >= capacity {
        return Ok(());
    }
    // Whether some group has these first and second bars.
    let mut groups = vec![vec![false; side]; side];
    groups[0][0] = true;
    for (kind, piece) in cells.pieces.iter().enumerate() {
        let (first, second) = bars(kind);
        for _ in 0..piece.count.min(capacity / first.max(second)) {
            for total in (first..side).rev() {
                let (lower, this) = groups.split_at_mut(total);
                this[0][second..]
                    .iter_mut()
                    .zip(&lower[total - first])
                    .for_each(|(exists, &smaller)| *exists |= smaller);
            }
            worker.tick(side * side / FILLED_PER_TICK)?;
        }
    }
    let to_reach = distances(side, 0, |from, to| {
        if groups[capacity - from][to] { Some(0) } else { to.checked_sub(from) }
    });
    let to_finish = distances(side, capacity, |to, from| {
        if groups[capacity - from][to] { Some(0) } else { to.checked_sub(from) }
    });
    worker.tick(PATHS_COST * side * side)?;

    for kind in 0..cells.pieces.len() {
        let (first, second) = bars(kind);
        let affordable = (first..side).filter(|total| to_reach[capacity - total] <= spare);
        let mut ways = affordable.flat_map(|total| (second..side).map(move |top| (total, top)));
        let is_reached = ways.any(|(total, top)| {
            groups[total - first][top - second]
                && to_reach[capacity - total] + to_finish[top] <= spare
        });
        worker.tick(side * side / SCANNED_PER_TICK)?;
        if !is_reached {
            let steps = |potential: &dyn Fn(usize) -> usize| {
                let rises = (1..side).filter(|&height| potential(height) > potential(height - 1));
                rises
                    .map(|height| {
                        [
                            cells.grid.length(height as i64),
                            Number::from(potential(height) - potential(0)),
                        ]
                    })
                    .collect()
            };
            let weights =
                cells.pieces.iter().map(|piece| Number::from(piece.first + piece.second)).collect();
            let (before, after) = (
                steps(&|height| height - to_reach[height]),
                steps(&|height| height + to_finish[height]),
            );
            return worker
                .offer_proof(
                    (target + 1).into(),
                    Proof::Waypoint(Waypoint { weights, kind, before, after }),
                )
                .map(drop);
        }
    }
    Ok(())
}

/// Dijkstra's method on a dense graph.
fn distances(
    nodes: usize,
    source: usize,
    length: impl Fn(usize, usize) -> Option<usize>,
) -> Vec<usize> {
    let (mut distances, mut open) = (vec![usize::MAX; nodes], (0..nodes).collect::<Vec<_>>());
    distances[source] = 0;
    while let Some(nearest) = (0..open.len())
        .min_by_key(|&index| distances[open[index]])
        .map(|index| open.swap_remove(index))
    {
        for &other in &open {
            distances[other] = length(nearest, other).map_or(distances[other], |length| {
                distances[other].min(distances[nearest] + length)
            });
        }
    }
    distances
}
