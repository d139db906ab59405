//! Compares a run with the certificate of an earlier one.

use crate::check::{Budget, Rejection, check_certificate};
use crate::model::{Certificate, Instance, Verdict};
use crate::report::{Change, Comparison, Finding, Row, Standing};

pub enum Baseline {
    /// There is no certificate of that name.
    Absent,
    /// The certificate is of another instance.
    Outdated,
    /// Checked, and of this instance.
    Current(Box<Certificate>),
}

impl Baseline {
    /// Algorithms are not replayed: their old packings are what the new ones are held against.
    pub fn new(
        certificate: Option<Certificate>,
        instance: &Instance,
    ) -> Result<Baseline, Rejection> {
        match certificate {
            None => Ok(Baseline::Absent),
            Some(certificate) if certificate.instance != *instance => Ok(Baseline::Outdated),
            Some(certificate) => check_certificate(&certificate, &mut Budget::default())
                .map(|()| Baseline::Current(certificate.into())),
        }
    }

    /// Claims are matched by label, in order.
    pub fn compare(&self, row: &mut Row) {
        let certificate = match self {
            Baseline::Absent => return row.standing = Some(Standing::New),
            Baseline::Outdated => return row.standing = Some(Standing::Changed),
            Baseline::Current(certificate) => certificate,
        };
        row.standing = Some(Standing::Reused);
        let packed = certificate.rulings.iter().filter(|ruling| ruling.claim.packing.is_some());
        let mut earlier: Vec<_> =
            packed.map(|ruling| (Finding::label_of(&ruling.claim), ruling.value.clone())).collect();
        for finding in row
            .findings
            .iter_mut()
            .filter(|finding| finding.value.is_some() || finding.verdict == Verdict::Infeasible)
        {
            let old = earlier
                .iter()
                .position(|(label, _)| *label == finding.label)
                .map(|index| earlier.remove(index).1);
            let change = match (&old, &finding.value) {
                (None, _) => Change::New,
                (Some(old), new) if old == new => Change::Same,
                (Some(Some(old)), Some(new)) if row.problem.improves(new, old) => Change::Better,
                (Some(None), _) => Change::Better,
                _ => Change::Worse,
            };
            finding.comparison = Some(Comparison { change, old: old.flatten() });
        }
        row.notes.extend(earlier.iter().map(|(label, _)| {
            format!("the baseline has a claim about `{label}`, which this run lacks")
        }));
    }
}
