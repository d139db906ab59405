//! The rule `branching`, for bins and charts: Ryan and Foster's split, with weights at the leaves.
//!
//! Either some group (a bin, or the charts that start in one cell) has an item of each of two
//! kinds, or none has. In the first case the two items are glued into one of a new kind.

use super::knapsack::Supply;
use super::potentials::outweigh_cells;
use super::weights::{outweigh_bins, require_weights};
use super::{Budget, Rejection};
use crate::model::proof::Node;
use crate::model::{Instance, Kind, Number, Problem, ZERO};

/// Kinds and conflicts, over all the cases that are still open.
const HELD: usize = 1 << 23;

/// Confirms that no packing fits `target` bins or cells. The nodes are in depth-first order.
pub fn refute(
    instance: &Instance,
    nodes: &[Node],
    target: &Number,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    let supply = |kind: &Kind| {
        Supply::new(&kind.size[0], kind.size.get(1).unwrap_or(&ZERO), &ZERO, kind.count)
    };
    let mut open: Vec<Vec<Supply>> = vec![instance.kinds().iter().map(supply).collect()];
    for (index, node) in nodes.iter().enumerate() {
        let at_node = |cause: Rejection| match cause {
            Rejection::Interrupted | Rejection::Limit(_) => cause,
            _ => Rejection::AtNode(index, cause.into()),
        };
        let mut kinds = open.pop().ok_or(at_node(Rejection::SurplusNode))?;
        let memory = |kind: &Supply| kind.item.memory().saturating_add(kind.conflicts.len());
        let size = kinds.iter().map(memory).fold(0, usize::saturating_add);
        budget.spend(size.saturating_mul(32))?;
        if size.saturating_mul(open.len()) > HELD {
            return Err(Rejection::Limit("open cases"));
        }
        match node {
            Node::Split(pair) => {
                let together = glued(&kinds, *pair).ok_or(at_node(Rejection::NoSuchPair(*pair)))?;
                kinds[pair[0]].conflicts.insert(pair[1]);
                kinds[pair[1]].conflicts.insert(pair[0]);
                open.extend([kinds, together]);
            }
            Node::Leaf { weights, steps } => {
                close(instance, kinds, weights, steps, target, budget).map_err(at_node)?
            }
        }
    }
    if open.is_empty() { Ok(()) } else { Err(Rejection::MissingBranch(open.len())) }
}

/// `None` unless both items exist. The new kind keeps apart from all that either part does.
fn glued(kinds: &[Supply], pair: [usize; 2]) -> Option<Vec<Supply>> {
    let (mut kinds, mut new) = (kinds.to_vec(), Supply::new(&ZERO, &ZERO, &ZERO, 1));
    for index in pair {
        let part = kinds.get_mut(index).filter(|part| part.count.is_positive())?;
        part.count -= Number::ONE;
        new.item.first += &part.item.first;
        new.item.second += &part.item.second;
        new.conflicts.extend(&part.conflicts);
    }
    let own = kinds.len();
    for &other in &new.conflicts {
        kinds[other].conflicts.insert(own);
    }
    kinds.push(new);
    Some(kinds)
}

fn close(
    instance: &Instance,
    mut kinds: Vec<Supply>,
    weights: &[Number],
    steps: &[[Number; 2]],
    target: &Number,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    require_weights(weights, kinds.len())?;
    kinds.iter_mut().zip(weights).for_each(|(kind, weight)| kind.item.weight = weight.clone());
    let outweighs = match instance.problem() {
        Problem::Bars => outweigh_cells(&kinds, steps, instance.capacity(), target, budget)?,
        _ if steps.is_empty() => outweigh_bins(&kinds, instance.capacity(), target, budget)?,
        problem => return Err(Rejection::WrongProblem { rule: "potentials", problem }),
    };
    if outweighs { Ok(()) } else { Err(Rejection::TooWeak(target.clone())) }
}
