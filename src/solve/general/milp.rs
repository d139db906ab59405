//! The `milp` back end: assignment and big-M models, solved in floats by `microlp`.
//!
//! Sizes are scaled to integers small enough that the solver's tolerances cannot hide one unit.
//! If they are finer, they are rounded down to such a grid, and the optimum found is only a bound.

use super::program::Program;
use super::{Report, Reporter, places};
use crate::algorithms::in_item_order;
use crate::check::value_of;
use crate::model::{Bounds, Instance, Number, Packing};
use crate::solve::strips::settle::{Sketch, settle};
use crate::solve::{Deadline, by_kind};

/// microlp works to tolerances of 10^-6 and finer, which times this are far below a unit. Even so
/// it can prune a node by a rounding error, unseen, which is why its bound is only its word.
const FINEST: i64 = 50_000;

struct Scale {
    unit: Number,
    exact: bool,
}

impl Scale {
    fn new<'a>(sizes: impl Iterator<Item = &'a Number>, longest: &Number) -> Scale {
        let unit = Number::unit_of(sizes);
        let coarsest = longest / Number::from(FINEST);
        Scale { exact: unit >= coarsest, unit: unit.max(coarsest) }
    }

    fn units(&self, length: &Number) -> f64 {
        (length / &self.unit).floor().to_f64()
    }
}

type Decoder<'a> = Box<dyn Fn(&[f64]) -> Packing + 'a>;

pub struct Formulation<'a> {
    pub program: Program,
    /// What one unit of the objective is worth.
    pub unit: Number,
    /// False if sizes were rounded down, which makes it a relaxation.
    pub exact: bool,
    decode: Decoder<'a>,
}

impl Formulation<'_> {
    pub fn to_lp(&self) -> String {
        let caveat = if self.exact {
            ""
        } else {
            " Sizes are rounded down, so the optimum is only a lower bound."
        };
        format!("\\ One unit of the objective is {}.{caveat}\n{}", self.unit, self.program.to_lp())
    }
}

pub fn formulate<'a>(instance: &'a Instance, start: &Bounds) -> Formulation<'a> {
    if instance.problem().has_strips() { strips(instance, start) } else { cells(instance, start) }
}

pub fn solve(instance: &Instance, start: &Bounds, deadline: &Deadline, reporter: &Reporter) {
    let Formulation { program, unit, exact, decode } = formulate(instance, start);
    if !exact {
        reporter.send(Report::Note("the scaled sizes are too fine for floats, so milp rounds them down and gives only bounds; use --backend auto".into()));
    }
    let outcome = program.solve(deadline, |values, is_optimal| {
        let objective = program.objective.iter().map(|&variable| values[variable]).sum::<f64>();
        let claimed = Number::from(objective.round() as i64) * &unit;
        let packing = decode(values);
        let value = value_of(instance, &packing).ok();
        if exact || value.is_some() {
            reporter.send(Report::Packing(packing));
        }
        if is_optimal && (!exact || value.as_ref() == Some(&claimed)) {
            reporter.send(Report::Lower(claimed));
        }
    });
    // The model admits the starting packing, so even "infeasible" is a failure of the solver.
    if let Err(error) = outcome {
        reporter.send(Report::Note(format!("microlp failed: {error}")));
    }
}

fn greatest(variables: &[usize], values: &[f64]) -> usize {
    (0..variables.len())
        .max_by(|&a, &b| values[variables[a]].total_cmp(&values[variables[b]]))
        .unwrap_or(0)
}

/// Nazarenko's model (1)-(3): x puts a chart at a cell, and y marks a used cell. A bin item is a
/// chart with one bar. Used cells come first, and at least the proved number are used.
fn cells<'a>(instance: &'a Instance, start: &Bounds) -> Formulation<'a> {
    let (scale, order) =
        (Scale::new(instance.sizes().iter(), instance.capacity()), by_kind(instance));
    let [least, cells] =
        [&start.lower, &start.upper].map(|bound| bound.to_usize().expect("cells are counted"));
    let mut program = Program::default();
    let used: Vec<_> =
        (0..cells).map(|cell| program.variable(format!("y_{cell}"), 1.0, true)).collect();
    let mut loads: Vec<_> =
        used.iter().map(|&used| vec![(used, -scale.units(instance.capacity()))]).collect();
    let mut choices: Vec<Vec<usize>> = Vec::new();
    for (rank, &item) in order.iter().enumerate() {
        let own: Vec<_> = (0..places(instance, rank, cells))
            .map(|place| program.variable(format!("x_{item}_{place}"), 1.0, true))
            .collect();
        program.exactly_one(&own);
        for (place, &here) in own.iter().enumerate() {
            loads[place..]
                .iter_mut()
                .zip(instance.item(item))
                .for_each(|(load, bar)| load.push((here, scale.units(bar))));
        }
        choices.push(own);
    }
    for (cell, load) in loads.into_iter().enumerate() {
        program.at_most(load, 0.0);
        match cell.checked_sub(1).filter(|_| cell >= least) {
            Some(before) => program.at_most([(used[cell], 1.0), (used[before], -1.0)], 0.0),
            None => program.at_most([(used[cell], -1.0)], -1.0),
        }
    }
    program.objective = used;
    let decode = move |values: &[f64]| {
        Packing::from_indices(in_item_order(
            &order,
            choices.iter().map(|own| greatest(own, values)),
        ))
    };
    Formulation { program, unit: Number::ONE, exact: scale.exact, decode: Box::new(decode) }
}

/// The strips stand side by side. For each pair, a binary says which way they are apart.
fn strips<'a>(instance: &'a Instance, start: &Bounds) -> Formulation<'a> {
    let side = |axis: usize| instance.pairs().iter().map(move |rectangle| &rectangle[axis]);
    let scales = [
        Scale::new(side(0), &instance.container().iter().sum()),
        Scale::new(side(1), &start.upper),
    ];
    let widths: Vec<_> = instance.container().iter().map(|width| scales[0].units(width)).collect();
    let sizes: Vec<_> = instance
        .pairs()
        .iter()
        .map(|rectangle| [0, 1].map(|axis| scales[axis].units(&rectangle[axis])))
        .collect();
    let extents = [widths.iter().sum(), scales[1].units(&start.upper)];
    let widest = widths.iter().copied().fold(0.0, f64::max);

    let mut program = Program::default();
    let height = program.variable("height".into(), extents[1], true);
    program.at_most([(height, -1.0)], -scales[1].units(&start.lower));
    let (mut corners, mut homes) = (Vec::<[usize; 2]>::new(), Vec::new());
    for (item, size) in sizes.iter().enumerate() {
        let corner = [0, 1].map(|axis| {
            program.variable(
                format!("{}_{item}", ["x", "y"][axis]),
                extents[axis] - size[axis],
                false,
            )
        });
        program.at_most([(corner[1], 1.0), (height, -1.0)], -size[1]);
        let home: Vec<_> = (0..widths.len())
            .map(|strip| {
                program.variable(
                    format!("in_{item}_{strip}"),
                    if size[0] <= widths[strip] { 1.0 } else { 0.0 },
                    true,
                )
            })
            .collect();
        program.exactly_one(&home);
        let lefts =
            widths.iter().scan(0.0, |edge, width| Some(std::mem::replace(edge, *edge + width)));
        program.at_most(home.iter().copied().zip(lefts.clone()).chain([(corner[0], -1.0)]), 0.0);
        program.at_most(
            home.iter()
                .zip(lefts.zip(&widths))
                .map(|(&inside, (left, width))| (inside, -left - width))
                .chain([(corner[0], 1.0)]),
            -size[0],
        );
        corners.push(corner);
        homes.push(home);
        for other in 0..item {
            let mut ways = Vec::new();
            for (axis, before, after) in
                [(0, other, item), (0, item, other), (1, other, item), (1, item, other)]
            {
                let room = if axis == 0 && widths.len() == 1 { widest } else { extents[axis] };
                let against_order = sizes[other] == *size && (axis, before) == (1, item);
                if sizes[before][axis] + sizes[after][axis] <= room && !against_order {
                    let apart = program.variable(
                        format!("{}_{before}_{after}", ["left", "below"][axis]),
                        1.0,
                        true,
                    );
                    program.at_most(
                        [
                            (corners[before][axis], 1.0),
                            (corners[after][axis], -1.0),
                            (apart, extents[axis]),
                        ],
                        extents[axis] - sizes[before][axis],
                    );
                    ways.push(apart);
                }
            }
            program.exactly_one(&ways);
        }
    }
    program.objective = vec![height];
    let decode = move |values: &[f64]| {
        // With integer data, rounding every coordinate the same way keeps rectangles apart.
        let whole = |value: f64| Number::from((value + 0.37).floor() as i64);
        let sketch = |item: usize| {
            let [x, y] = corners[item].map(|variable| values[variable]);
            Sketch {
                strip: greatest(&homes[item], values),
                x: whole(x),
                bottom: whole(y),
                top: whole(y + sizes[item][1]),
            }
        };
        settle(instance, &(0..instance.len()).map(sketch).collect::<Vec<_>>())
    };
    let exact = scales.iter().all(|scale| scale.exact);
    Formulation { program, unit: scales[1].unit.clone(), exact, decode: Box::new(decode) }
}
