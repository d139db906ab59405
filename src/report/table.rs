//! The default output: a table with a line for each claim, and then the explanations.

use super::{Change, Entry, Finding, Result, Row, Standing};
use crate::model::Number;

pub const HEADINGS: [&str; 9] =
    ["file", "algorithm", "value", "optimum", "ratio", "claim", "verdict", "evidence", "baseline"];

/// Exact, unless that is too long to read. `--json` is always exact.
pub fn short(number: &Number) -> String {
    let (exact, nearly) = (number.to_string(), number.to_f64());
    match nearly.abs() {
        _ if exact.len() <= 15
            || (number.is_integer() && exact.len() <= 24)
            || !nearly.is_normal() =>
        {
            exact
        }
        1e-3..1e9 => format!("~{nearly:.6}"),
        _ => format!("~{nearly:.6e}"),
    }
}

pub fn range(lower: &Number, upper: &Number) -> String {
    if lower == upper { short(lower) } else { format!("{}..{}", short(lower), short(upper)) }
}

/// The cells under [`HEADINGS`] for each line of an entry.
pub fn lines(entry: &Entry) -> Vec<[String; 9]> {
    let Some(row) = entry.row() else {
        let verdict = match entry.result {
            Result::Invalid(_) => "invalid",
            Result::Unchecked(_) => "undecided",
            _ => "bad input",
        };
        return vec![[&entry.title(), "", "", "", "", "", verdict, "", ""].map(str::to_owned)];
    };
    let line = |finding: Option<&Finding>| {
        let evidence = row.rule.map_or("solver".into(), |rule| format!("proof ({rule})"));
        let without_claims = if row.optimum().is_some() { "optimal" } else { "undecided" };
        [
            entry.title(),
            finding.map(|finding| finding.label.clone()).unwrap_or_default(),
            finding.and_then(|finding| finding.value.as_ref()).map(short).unwrap_or_default(),
            range(&row.lower, &row.upper),
            finding.and_then(|finding| ratio(row, finding)).unwrap_or_default(),
            finding.and_then(|finding| finding.expect.clone()).unwrap_or_default(),
            finding.map_or(without_claims, |finding| finding.verdict.name()).into(),
            evidence
                + if finding.is_some_and(|finding| finding.replayed) { ", replayed" } else { "" },
            match (row.standing, finding.and_then(Finding::change)) {
                (Some(Standing::New), _) => "new instance",
                (Some(Standing::Changed), _) => "changed instance",
                (_, Some(Change::New)) => "new claim",
                (_, Some(Change::Worse)) => "WORSE",
                (_, Some(Change::Better)) => "better",
                (Some(Standing::Reused), _) => "same",
                (None, _) => "",
            }
            .into(),
        ]
    };
    if row.findings.is_empty() {
        vec![line(None)]
    } else {
        row.findings.iter().map(Some).map(line).collect()
    }
}

/// The ratio, or its range while the optimum is open.
fn ratio(row: &Row, finding: &Finding) -> Option<String> {
    let value = finding.value.as_ref()?;
    Some(range(&value.checked_div(&row.upper)?, &value.checked_div(&row.lower)?))
}

/// What the table has no room for. Errors are not among them: they go to standard error.
pub fn explanations(entry: &Entry) -> Vec<String> {
    let Some(row) = entry.row() else {
        return Vec::from_iter(entry.reason().cloned());
    };
    let about = |finding: &Finding, text: &String| {
        if finding.label.is_empty() { text.clone() } else { format!("{}: {text}", finding.label) }
    };
    let mut texts = Vec::new();
    for finding in &row.findings {
        texts.extend(
            [&finding.movement(), &finding.snapped, &finding.reason]
                .into_iter()
                .flatten()
                .map(|text| about(finding, text)),
        );
    }
    if !row.opinions.is_empty() {
        let opinions: Vec<_> = row
            .opinions
            .iter()
            .map(|opinion| format!("{} {}", opinion.backend, range(&opinion.lower, &opinion.upper)))
            .collect();
        texts.push(format!("cross-check: {}", opinions.join(", ")));
    }
    texts.extend(row.disagreement());
    texts.extend(row.notes.iter().cloned());
    texts
}

pub fn render(entries: &[Entry]) -> String {
    let mut text = aligned(&HEADINGS, entries.iter().flat_map(lines).map(Vec::from).collect());
    let explained = entries.iter().flat_map(|entry| {
        explanations(entry).into_iter().map(|line| format!("{}: {line}\n", entry.title()))
    });
    let explained: String = explained.collect();
    if !explained.is_empty() {
        text += &format!("\n{}", printable(&explained));
    }
    text
}

/// Keeps users' text from steering the terminal.
pub fn printable(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() && c != '\n' && c != '\t' { '\u{FFFD}' } else { c })
        .collect()
}

/// Columns that are empty on every line are left out.
pub fn aligned(headings: &[&str], lines: Vec<Vec<String>>) -> String {
    let shown: Vec<_> = (0..headings.len())
        .filter(|&column| lines.iter().any(|line| !line[column].is_empty()))
        .collect();
    let width = |&column: &usize| {
        lines
            .iter()
            .map(|line| line[column].chars().count())
            .max()
            .unwrap_or(0)
            .clamp(headings[column].len(), 200)
    };
    let widths: Vec<_> = shown.iter().map(width).collect();
    let heading = headings.iter().map(|heading| heading.to_string()).collect();
    let render = |line: &Vec<String>| {
        let cells = shown.iter().zip(&widths).map(|(&column, &width)| {
            format!("{:width$}", printable(&line[column]).replace(['\n', '\t'], " "))
        });
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
    };
    [heading].iter().filter(|_| !lines.is_empty()).chain(&lines).map(render).collect()
}
