//! Sends a proof to its rule.

use super::potentials::{self, outweigh, supplies, weighed};
use super::steps::{self, Contents, Elaborator, Projection, Row, Task};
use super::{Budget, Rejection, branching, clauses, forced, scales, weights};
use crate::model::{Instance, Number, Problem, Proof, proof::Misfit};

/// Confirms that no packing is better than `bound`.
pub fn check_proof(
    instance: &Instance,
    proof: &Proof,
    bound: &Number,
    elaborator: &mut dyn Elaborator,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    let (bound, instance) = (&(bound + instance.padding()), &*instance.padded());
    let problem = instance.problem();
    let wrong_problem = Rejection::WrongProblem { rule: proof.rule(), problem };
    if problem == Problem::BarTypes {
        let densest = match proof {
            Proof::Area => Number::from(instance.len().min(1)),
            Proof::Potentials { weights, steps } => {
                potentials::densest(instance, weights, steps, budget)?
            }
            _ => return Err(wrong_problem),
        };
        return if densest <= *bound { Ok(()) } else { Err(Rejection::TooWeak(densest)) };
    }
    // The optimum is a multiple of the step, so it is enough to rule out values up to `target`.
    let target = instance.step_below(bound);
    let strips = problem.has_strips();
    let refuted = match proof {
        Proof::Area if instance.is_empty() => target.is_negative(),
        _ if instance.is_empty() => return Err(Rejection::NoItems),
        Proof::Area if strips => {
            instance.tallest() > target
                || weights::too_tall(instance, &instance.area(), &target, budget)?
        }
        Proof::Area => instance.area() > target || (problem == Problem::Bars && target < 2.into()),
        Proof::Weights(weights) if strips => {
            weights::refute_strips(instance, weights, &target, budget)?
        }
        Proof::Weights(weights) if problem == Problem::Bin => {
            outweigh(instance, &weighed(supplies(instance), weights)?, &[], &target, budget)?
        }
        Proof::Potentials { weights, steps } if problem == Problem::Bars => {
            outweigh(instance, &weighed(supplies(instance), weights)?, steps, &target, budget)?
        }
        Proof::Scales(axes) if strips || problem == Problem::Box => {
            scales::refute(instance, axes, &target, budget)?
        }
        Proof::Waypoint(waypoint) if problem == Problem::Bars => {
            potentials::by_waypoint(instance, supplies(instance), waypoint, &target, budget)?
        }
        Proof::Sweep { weights, steps } if problem == Problem::Bars => {
            let row = Row::new(instance, weights, steps, &target, budget)?;
            steps::refute(Task::Sweep(&row), elaborator, budget)?
        }
        Proof::Projection(view) if strips || problem == Problem::Box => {
            let projection = Projection::new(instance, view, &target, budget)?;
            steps::refute(Task::Schedule(&projection), elaborator, budget)?
        }
        Proof::Contents { weights, scales, misfits } if problem == Problem::Box => {
            let mut contents = Contents::new(instance, weights, scales, &target, budget)?;
            let kinds = instance.kinds();
            for (number, Misfit { items, proof }) in misfits.iter().enumerate() {
                let (mut items, shapes) = (items.clone(), |&kind: &usize| contents.kinds.get(kind));
                let shapes: usize =
                    items.iter().filter_map(shapes).map(|kind| kind.shapes.len()).sum();
                budget.spend(100 * instance.sides() * (1 + shapes))?;
                steps::part(instance.container(), &kinds, &items)
                    .and_then(|part| check_proof(&part, proof, &2.into(), elaborator, budget))
                    .map_err(|cause| cause.in_misfit(number))?;
                items.sort_unstable();
                contents
                    .misfits
                    .push(items.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect());
            }
            steps::refute(Task::Contents(&contents), elaborator, budget)?
        }
        // Leaving items out of a packing never raises its value.
        Proof::Subset { counts, proof } => {
            let subset = instance.subset(counts).ok_or(Rejection::NotASubset)?;
            return check_proof(&subset, proof, bound, elaborator, budget);
        }
        Proof::Forced { bins, proof } if problem == Problem::Bin => {
            let rest = forced::rest_after(instance, bins, &target, budget)?;
            let (count, bound) = (Number::from(bins.len()), bound - Number::from(bins.len()));
            return check_proof(&rest, proof, &bound, elaborator, budget).map_err(
                |cause| match cause {
                    Rejection::TooWeak(value) => Rejection::TooWeak(value + count),
                    cause => cause,
                },
            );
        }
        Proof::Branching(nodes) if matches!(problem, Problem::Bin | Problem::Bars) => {
            return branching::refute(instance, nodes, &target, budget);
        }
        Proof::Clauses { encoding, lrat } => {
            return clauses::refute(instance, *encoding, lrat.as_ref(), &target, budget);
        }
        _ => return Err(wrong_problem),
    };
    if refuted { Ok(()) } else { Err(Rejection::TooWeak(target)) }
}
