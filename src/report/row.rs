//! What is reported about one instance, without its packings and proof.

use crate::model::{Claim, Number, Problem, Source, Ties, Verdict};

/// In increasing order of rank: with several files, the greatest is the exit code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Success,
    Undecided,
    Failure,
    BadInput,
}

impl Status {
    pub fn exit_code(self) -> u8 {
        match self {
            Status::Success => 0,
            Status::Failure => 1,
            Status::BadInput => 2,
            Status::Undecided => 3,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Finding {
    /// Where its packing comes from, and its name. Empty if it is about the instance.
    pub label: String,
    pub algorithm: Option<String>,
    pub expect: Option<String>,
    pub value: Option<Number>,
    pub verdict: Verdict,
    pub reason: Option<String>,
    /// Whether the algorithm was run again and gave the recorded packing.
    pub replayed: bool,
    /// What `--snap` moved.
    pub snapped: Option<String>,
    pub comparison: Option<Comparison>,
}

/// How a claim's value compares with the baseline's.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub change: Change,
    pub old: Option<Number>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Change {
    Same,
    Better,
    Worse,
    New,
}

/// How an instance compares with the baseline's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    Reused,
    New,
    Changed,
}

impl Finding {
    pub fn about(claim: &Claim) -> Finding {
        let algorithm = if let Source::Algorithm(invocation) = &claim.source {
            Some(invocation.name.clone())
        } else {
            None
        };
        let expect = claim.expect.as_ref().map(ToString::to_string);
        Finding {
            label: Finding::label_of(claim),
            algorithm,
            expect,
            value: None,
            verdict: Verdict::Undecided,
            reason: None,
            replayed: false,
            snapped: None,
            comparison: None,
        }
    }

    pub fn change(&self) -> Option<Change> {
        self.comparison.as_ref().map(|comparison| comparison.change)
    }

    /// The old and the new value, if they differ.
    pub fn movement(&self) -> Option<String> {
        let Comparison { change: change @ (Change::Better | Change::Worse), old } =
            self.comparison.as_ref()?
        else {
            return None;
        };
        let [old, new] = [old, &self.value]
            .map(|value| value.as_ref().map_or("infeasible".into(), Number::to_string));
        Some(format!(
            "{} than the baseline: was {old}, now {new}",
            if *change == Change::Worse { "worse" } else { "better" }
        ))
    }

    pub fn status(&self) -> Status {
        match self.verdict {
            _ if self.change() == Some(Change::Worse) => Status::Failure,
            Verdict::Holds => Status::Success,
            Verdict::Undecided => Status::Undecided,
            _ => Status::Failure,
        }
    }

    /// A name never stands alone for a packing, lest it pass one algorithm off as another.
    pub fn label_of(claim: &Claim) -> String {
        let source = match &claim.source {
            Source::Instance => return claim.name.clone().unwrap_or_default(),
            Source::Given => "packing".into(),
            Source::Algorithm(invocation) => {
                let params = invocation.params.iter().map(|(key, value)| format!(" {key}={value}"));
                let ties = (invocation.ties == Ties::Worst).then(|| " (worst ties)".to_owned());
                [invocation.name.clone()].into_iter().chain(params).chain(ties).collect()
            }
        };
        match claim.name.as_deref() {
            None => source,
            Some(name @ ("command" | "witness")) if claim.source == Source::Given => name.into(),
            Some(name) => format!("{source}: {name}"),
        }
    }
}

/// One back end's bounds in a cross-check.
#[derive(Clone, Debug)]
pub struct Opinion {
    pub backend: &'static str,
    pub lower: Number,
    pub upper: Number,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub name: Option<String>,
    pub problem: Problem,
    pub lower: Number,
    pub upper: Number,
    /// The proof's rule, unless a bound rests on a back end's word.
    pub rule: Option<&'static str>,
    pub findings: Vec<Finding>,
    pub notes: Vec<String>,
    pub opinions: Vec<Opinion>,
    pub standing: Option<Standing>,
}

impl Row {
    pub fn optimum(&self) -> Option<&Number> {
        (self.lower == self.upper).then_some(&self.upper)
    }

    pub fn ratio(&self, finding: &Finding) -> Option<Number> {
        finding.value.as_ref()?.checked_div(self.optimum()?)
    }

    pub fn evidence(&self) -> &'static str {
        if self.rule.is_some() { "proof" } else { "solver" }
    }

    pub fn disagreement(&self) -> Option<String> {
        let high = self.opinions.iter().max_by_key(|opinion| &opinion.lower)?;
        let low = self.opinions.iter().min_by_key(|opinion| &opinion.upper)?;
        (high.lower > low.upper).then(|| {
            format!(
                "the back ends disagree: {} says at least {}, but {} has a packing of {}",
                high.backend, high.lower, low.backend, low.upper
            )
        })
    }

    /// How `verify` and `solve` judge it: with no claim, the optimum is what was asked for.
    pub fn status(&self) -> Status {
        let of_bounds = if self.optimum().is_some() { Status::Success } else { Status::Undecided };
        let status = self.findings.iter().map(Finding::status).max().unwrap_or(of_bounds);
        if self.disagreement().is_some() { Status::Failure } else { status }
    }
}

#[derive(Clone, Debug)]
pub enum Result {
    Decided(Box<Row>),
    /// A valid certificate, with what it shows.
    Valid(Box<Row>),
    /// An invalid certificate, with the reason.
    Invalid(String),
    /// A certificate that was not checked to its end, with the reason.
    Unchecked(String),
    /// The message names the file.
    BadInput(String),
}

/// One instance of a batch.
#[derive(Clone, Debug)]
pub struct Entry {
    pub file: String,
    /// Set if the file holds several instances.
    pub part: Option<String>,
    pub result: Result,
    /// Where its certificate was written, or why it could not be.
    pub saved: Option<std::result::Result<String, String>>,
    /// As SVG, if a report wants it.
    pub picture: Option<String>,
}

impl Entry {
    pub fn new(file: &std::path::Path, result: Result) -> Entry {
        Entry { file: file.display().to_string(), part: None, result, saved: None, picture: None }
    }

    pub fn title(&self) -> String {
        self.part.as_ref().map_or_else(|| self.file.clone(), |part| format!("{}:{part}", self.file))
    }

    pub fn row(&self) -> Option<&Row> {
        match &self.result {
            Result::Decided(row) | Result::Valid(row) => Some(row),
            _ => None,
        }
    }

    /// Why a certificate is not known to be valid.
    pub fn reason(&self) -> Option<&String> {
        match &self.result {
            Result::Invalid(reason) | Result::Unchecked(reason) => Some(reason),
            _ => None,
        }
    }

    pub fn error(&self) -> Option<&String> {
        match (&self.result, &self.saved) {
            (Result::BadInput(error), _) | (_, Some(Err(error))) => Some(error),
            _ => None,
        }
    }

    pub fn status(&self) -> Status {
        match &self.result {
            _ if self.error().is_some() => Status::BadInput,
            Result::Decided(row) => row.status(),
            Result::Valid(row)
                if row.findings.iter().any(|finding| finding.verdict == Verdict::Undecided) =>
            {
                Status::Undecided
            }
            Result::Valid(_) => Status::Success,
            Result::Unchecked(_) => Status::Undecided,
            _ => Status::Failure,
        }
    }
}
