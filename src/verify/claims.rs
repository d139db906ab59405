//! Gets each claim its packing, checks that, and judges the claim against bounds.

use super::program::{self, Failure};
use super::{Settings, snap};
use crate::algorithms::{Method, Prepared};
use crate::check::{Fault, Judge, value_of};
use crate::io::{Request, Wanted};
use crate::model::{
    Bounds, Claim, Instance, Names, Number, Packing, Problem, Ruling, Source, Ties, Verdict, limits,
};
use crate::report::Finding;

/// A claim, with the result of checking its packing.
pub struct Examined {
    claim: Claim,
    checked: Option<Result<Number, Fault>>,
    /// Why it is infeasible, where there is more to say than the fault.
    explanation: Option<String>,
    snapped: Option<String>,
}

impl Examined {
    /// For a ruling that the checker has accepted, so that its value need not be found again.
    pub fn confirmed(ruling: &Ruling, instance: &Instance) -> Examined {
        match ruling.value.clone() {
            Some(value) => Examined {
                claim: ruling.claim.clone(),
                checked: Some(Ok(value)),
                explanation: None,
                snapped: None,
            },
            None => Examined::new(ruling.claim.clone(), instance),
        }
    }

    fn new(claim: Claim, instance: &Instance) -> Examined {
        Examined {
            checked: claim.packing.as_ref().map(|packing| value_of(instance, packing)),
            claim,
            explanation: None,
            snapped: None,
        }
    }

    /// Runs the request's algorithm or program, if it has one. `None` if that is interrupted.
    pub fn fulfil(
        request: Request,
        instance: &Instance,
        names: &Names,
        settings: &Settings,
    ) -> Result<Option<Examined>, String> {
        request.validate(names)?;
        let Request { mut source, name, mut packing, expect, program } = request;
        let (mut choices, mut guarantee, mut explanation, mut snapped) =
            (Vec::new(), None, None, None);
        if let Source::Algorithm(invocation) = &mut source {
            let prepared = Prepared::new(invocation, instance, names)?;
            if matches!(expect, Some(Wanted::Guarantee)) {
                guarantee = Some(
                    prepared
                        .guarantee()?
                        .parse()
                        .map_err(|error| format!("the guarantee cannot be stated: {error}"))?,
                );
            }
            let output = prepared.run()?;
            (packing, choices) = (Some(output.0), output.1);
            let algorithm = prepared.algorithm;
            invocation.name = algorithm.name.to_owned();
            // Its definition settles every tie, so no search is made, and none may be recorded.
            if matches!(algorithm.method, Method::Fixed(_)) {
                invocation.ties = Ties::First;
            }
        }
        match program
            .map(|command| program::run_once(&command, instance, &settings.program_deadline()))
        {
            Some(Ok(answer)) => packing = Some(answer),
            Some(Err(Failure::Failed(cause))) => {
                (packing, explanation) = (Some(no_answer(instance)), Some(cause))
            }
            Some(Err(Failure::Interrupted)) => return Ok(None),
            None => {}
        }
        if let (Source::Given, Some(packing), Some(tolerance)) =
            (&source, &mut packing, &settings.snap)
        {
            snapped = snap::snap(instance, packing, tolerance);
        }
        let expect =
            if let Some(Wanted::Relation(relation)) = expect { Some(relation) } else { guarantee };
        let examined = Examined::new(Claim { source, name, packing, choices, expect }, instance);
        // Its certificate could not be read back.
        let numbers = examined.claim.packing.iter().flat_map(|packing| packing.rows().flatten());
        if numbers.chain(examined.value()).any(|number| number.bits() > limits::FORMULA_BITS) {
            return Err(format!(
                "the packing or its value passes the limit of {} digits",
                limits::DIGITS
            ));
        }
        if let Some(Err(fault)) = &examined.checked
            && settings.snap.is_none()
            && snap::is_by_a_hair(instance, fault)
        {
            explanation = Some(format!(
                "{fault}; if that is rounding in floats, try --snap with a tolerance such as 1e-9"
            ));
        }
        Ok(Some(Examined { explanation, snapped, ..examined }))
    }

    /// The packing and its value, if it has a feasible one.
    pub fn feasible(&self) -> Option<(&Packing, &Number)> {
        self.claim.packing.as_ref().zip(self.checked.as_ref()?.as_ref().ok())
    }

    fn value(&self) -> Option<&Number> {
        self.feasible().map(|(_, value)| value)
    }

    pub fn verdict(&self, judge: &Judge, lower: &Number, upper: &Number) -> Verdict {
        judge.verdict(self.claim.expect.as_ref(), self.checked.as_ref(), lower, upper)
    }

    /// A claim of mere feasibility wants the optimum, for its ratio.
    pub fn is_settled(&self, judge: &Judge, lower: &Number, upper: &Number) -> bool {
        match self.verdict(judge, lower, upper) {
            Verdict::Undecided => false,
            Verdict::Holds => self.claim.expect.is_some(),
            _ => true,
        }
    }

    /// Why the packing is infeasible, or why the relation has no value.
    fn reason(&self, judge: &Judge, lower: &Number, upper: &Number) -> Option<String> {
        if let Some(Err(fault)) = &self.checked {
            return Some(self.explanation.clone().unwrap_or_else(|| fault.to_string()));
        }
        let error = judge.compare(self.claim.expect.as_ref()?, self.value(), lower, upper).err()?;
        Some(format!("the claim cannot be evaluated: {error}"))
    }

    pub fn finding(&self, judge: &Judge, lower: &Number, upper: &Number) -> Finding {
        Finding {
            verdict: self.verdict(judge, lower, upper),
            value: self.value().cloned(),
            reason: self.reason(judge, lower, upper),
            snapped: self.snapped.clone(),
            ..Finding::about(&self.claim)
        }
    }

    pub fn into_ruling(self, judge: &Judge, bounds: &Bounds) -> Ruling {
        Ruling {
            value: self.value().cloned(),
            verdict: self.verdict(judge, &bounds.lower, &bounds.upper),
            claim: self.claim,
        }
    }
}

/// What a certificate records for a program that failed: a packing that is surely infeasible.
/// That is the empty one, except where the empty one is feasible.
pub fn no_answer(instance: &Instance) -> Packing {
    let needs_a_row = instance.is_empty() || instance.problem() == Problem::BarTypes;
    let width = Packing::row_width(instance);
    Packing::from_flat(width, vec![-Number::ONE; if needs_a_row { width } else { 0 }])
}
