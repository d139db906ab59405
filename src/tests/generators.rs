//! Small random instances on whole numbers.

use std::ops::RangeInclusive;

use proptest::collection::vec;
use proptest::prelude::*;

use crate::model::{Instance, Number, Problem};

#[derive(Clone, Debug)]
pub struct Small {
    pub problem: Problem,
    pub container: Vec<i64>,
    pub items: Vec<Vec<i64>>,
}

impl Small {
    pub fn instance(&self) -> Instance {
        self.mapped(|size| size.into())
    }

    pub fn mapped(&self, map: impl Fn(i64) -> Number) -> Instance {
        let sizes = self.items.iter().flatten().map(|&size| map(size)).collect();
        Instance::validated(
            self.problem,
            self.container.iter().map(|&side| map(side)).collect(),
            sizes,
        )
        .unwrap()
    }
}

/// Items are often repeated, since symmetry breaking is where equal ones can go wrong.
pub fn of(problem: Problem, count: RangeInclusive<usize>) -> impl Strategy<Value = Small> {
    let container = match problem {
        Problem::Bin => vec(5..=30i64, 1),
        Problem::Bars | Problem::BarTypes => vec(3..=12i64, 1),
        Problem::Strip => vec(3..=7i64, 1),
        Problem::MultiStrip => vec(2..=5i64, 1..=3),
        Problem::Box => vec(2..=4i64, 1..=3),
    };
    container.prop_flat_map(move |container| {
        let widest = *container.iter().max().unwrap();
        let sides = match problem {
            Problem::Bin => vec![1..=widest * 3 / 4],
            Problem::Bars | Problem::BarTypes => vec![1..=widest, 1..=widest],
            Problem::Strip | Problem::MultiStrip => vec![1..=widest, 1..=4],
            Problem::Box => container.iter().map(|&side| 1..=side).collect(),
        };
        vec((sides, 0..4), count.clone()).prop_map(move |drawn| {
            let repeated = |index: usize| if drawn[index].1 == 0 { index / 2 } else { index };
            let items = (0..drawn.len()).map(|index| drawn[repeated(index)].0.clone()).collect();
            Small { problem, container: container.clone(), items }
        })
    })
}

/// Any problem with a least value, small enough for brute force.
pub fn minimising() -> impl Strategy<Value = Small> {
    prop_oneof![
        of(Problem::Bin, 1..=8),
        of(Problem::Bars, 1..=6),
        of(Problem::Strip, 1..=6),
        of(Problem::MultiStrip, 1..=6),
        of(Problem::Box, 1..=6)
    ]
}
