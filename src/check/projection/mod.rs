//! The rule `projection`, for strips: the contiguous relaxation of Côté, Dell'Amico and Iori.
//!
//! Keep each rectangle's coordinate on one axis, and forget the other. It is then a job with a
//! length and a demand, and the jobs that run at any one point must share a fixed capacity. The
//! checker searches for such a schedule itself, and accepts if there is none.

mod bounds;
mod search;
mod sums;

pub use search::{Job, Schedule};
#[cfg(test)]
pub use sums::Sums;

use super::weights::require_weights;
use super::{Budget, Rejection};
use crate::model::{Instance, Number};

/// After division by their common unit, lengths index tables; with these limits, no sum of
/// products of a length and a demand or weight reaches 2^63.
const LONGEST: usize = 1 << 16;
const HEAVIEST: usize = 1 << 32;
const MOST_ITEMS: usize = 500;

/// Jobs to fit into containers that stand end to end along the axis, all in whole units.
pub struct Projection {
    /// One for each kind.
    pub jobs: Vec<Job>,
    /// The containers' lengths along the axis, and across it.
    pub along: Vec<usize>,
    pub across: Vec<usize>,
}

impl Projection {
    /// `weights` only guide the search's pruning; any are sound.
    pub fn new(
        instance: &Instance,
        axis: usize,
        weights: &[Number],
        target: &Number,
    ) -> Result<Projection, Rejection> {
        let kinds = instance.kinds();
        require_weights(weights, kinds.len())?;
        if axis > 1 {
            return Err(Rejection::NoSuchAxis(axis));
        } else if let Some(kind) = weights.iter().position(|weight| !weight.is_integer()) {
            return Err(Rejection::FractionalWeight(kind));
        }
        let units = [0, 1].map(|axis| Number::unit_of(kinds.iter().map(|kind| &kind.size[axis])));
        let at_most = |number: Option<Number>, limit: usize| {
            number
                .and_then(|number| number.to_usize())
                .filter(|&whole| whole <= limit)
                .ok_or(Rejection::Limit("the size of a projection"))
        };
        let whole = |length: &Number, axis: usize| {
            at_most(
                length.max(&Number::ZERO).checked_div(&units[axis]).map(|units| units.floor()),
                LONGEST,
            )
        };
        let mut jobs = Vec::new();
        for (kind, weight) in kinds.iter().zip(weights) {
            let (length, demand) =
                (whole(&kind.size[axis], axis)?, whole(&kind.size[1 - axis], 1 - axis)?);
            jobs.push(Job {
                length,
                demand,
                weight: at_most(Some(weight.clone()), HEAVIEST)?,
                count: kind.count,
            });
        }
        let widths = instance
            .container()
            .iter()
            .map(|width| whole(width, 0))
            .collect::<Result<Vec<_>, _>>()?;
        at_most(Some(widths.iter().sum::<usize>().into()), LONGEST)?;
        at_most(Some((instance.len().saturating_add(widths.len())).into()), MOST_ITEMS)?;
        let heights = vec![whole(target, 1)?];
        let (along, across) = if axis == 0 { (widths, heights) } else { (heights, widths) };
        Ok(Projection { jobs, along, across })
    }
}

/// Whether the projection has no schedule within `target`.
pub(super) fn refute(
    instance: &Instance,
    axis: usize,
    weights: &[Number],
    target: &Number,
    budget: &mut Budget,
) -> Result<bool, Rejection> {
    Projection::new(instance, axis, weights, target)?
        .search(budget, &mut |_, _| Ok(true))
        .map(|found| !found)
}
