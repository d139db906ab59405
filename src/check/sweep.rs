//! The rule `sweep`, for two-bar charts: every way to fill the cells from left to right is tried.
//!
//! After each cell, a state is the charts still waiting and the second bars that reach into the next
//! cell. A state is dropped if, as in the rule `potentials`, the waiting charts outweigh the cells left.

use std::collections::BTreeMap;

use super::knapsack::{Selection, Supply};
use super::potentials::{Potential, weighed_charts};
use super::weights::total_weight;
use super::{Budget, Rejection};
use crate::model::{Instance, Number};

/// Machine words in the states after one cell, and in the groups that one state can start.
const HELD: usize = 1 << 25;

/// The counts still waiting; and the load of this cell, of the next, and the weight still waiting.
type State = (Vec<usize>, Selection);

/// Whether no packing fits `cells` cells. There is at least one chart.
pub fn refute(
    instance: &Instance,
    weights: &[Number],
    steps: &[[Number; 2]],
    cells: &Number,
    budget: &mut Budget,
) -> Result<bool, Rejection> {
    let (charts, capacity) = (weighed_charts(instance, weights)?, instance.capacity());
    let (potential, gain) = Potential::with_gain(steps, &charts, capacity, budget)?;
    let counts: Vec<_> = instance.kinds().iter().map(|kind| kind.count).collect();
    let start = Selection { weight: total_weight(&charts), ..Selection::default() };
    let mut states = BTreeMap::from([(counts, start)]);
    // No chart starts in the last cell.
    let mut starts_left = cells - Number::ONE;
    while starts_left.is_positive() && !states.is_empty() {
        starts_left -= Number::ONE;
        let room = &starts_left * &gain + potential.at(capacity);
        let (mut next, mut held) = (BTreeMap::<_, Selection>::new(), 0);
        for (waiting, Selection { second, weight, .. }) in states {
            let entered = (waiting, Selection { first: second, second: Number::ZERO, weight });
            for state in with_each_group(entered, &charts, capacity, budget)? {
                if state.0.iter().all(|&count| count == 0) {
                    return Ok(false);
                }
                // Of two states with the same charts waiting, the lower bars are never worse.
                if &state.1.weight + potential.at(&state.1.second) <= room
                    && next.get(&state.0).is_none_or(|known| state.1.second < known.second)
                {
                    hold(&mut held, &state)?;
                    next.insert(state.0, state.1);
                }
            }
        }
        states = next;
    }
    Ok(true)
}

/// The state after each group of waiting charts that fits, the empty one included.
fn with_each_group(
    entered: State,
    charts: &[Supply],
    capacity: &Number,
    budget: &mut Budget,
) -> Result<Vec<State>, Rejection> {
    let (mut states, mut held) = (vec![entered], 0);
    for (kind, Supply { item, .. }) in charts.iter().enumerate() {
        // The list grows as it is read, which is how a group gets several charts of one kind.
        let mut index = 0;
        while let Some((waiting, load)) = states.get(index) {
            index += 1;
            budget.spend(8)?;
            if waiting[kind] == 0 {
                continue;
            }
            let (first, second) = (&load.first + &item.first, &load.second + &item.second);
            let load = Selection { first, second, weight: &load.weight - &item.weight };
            if load.fits(capacity) {
                budget.spend(40 + waiting.len())?;
                let mut state = (waiting.clone(), load);
                state.0[kind] -= 1;
                hold(&mut held, &state)?;
                states.push(state);
            }
        }
    }
    Ok(states)
}

fn hold(held: &mut usize, (waiting, load): &State) -> Result<(), Rejection> {
    *held += waiting.len() + 16 * load.memory();
    if *held > HELD { Err(Rejection::Limit("the states of a sweep")) } else { Ok(()) }
}
