//! The plain text layouts of public benchmarks. None marks itself, so each is known by the shape
//! of its lines, and the announced count must match what follows.

use super::error::{bad_number, excerpt};
use super::items::Items;
use super::table::starts_like_a_number;
use super::{Document, Hints, InputError};
use crate::model::{Instance, Names, Number, Problem};

#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    text: &'a str,
}

impl<'a> Line<'a> {
    fn error(&self, cause: impl ToString) -> InputError {
        InputError::on_line(self.number, cause)
    }

    /// A comma separates fields only where two are expected and nothing else separates them.
    /// Otherwise it is a decimal comma.
    fn fields(&self, sides: usize) -> Vec<&'a str> {
        let words = self.text.split(|c: char| c.is_whitespace() || c == ';');
        let words: Vec<_> = words
            .map(|word| word.trim_matches([',', '"']))
            .filter(|word| !word.is_empty())
            .collect();
        match words[..] {
            [only] if sides > 1 => only.split(',').map(|word| word.trim_matches('"')).collect(),
            _ => words,
        }
    }

    fn value(&self, field: &str) -> Result<Number, InputError> {
        Number::read(field).map_err(|error| self.error(bad_number(field, &error, &Names::new())))
    }

    fn count(&self, field: &str) -> Result<usize, InputError> {
        self.value(field)?
            .to_usize()
            .ok_or_else(|| self.error(format!("expected a count, found `{}`", excerpt(field))))
    }

    fn is_numeric(&self) -> bool {
        self.fields(2)
            .iter()
            .all(|field| starts_like_a_number(field) && Number::read(field).is_ok())
    }
}

/// The lines that hold anything, from the first that starts with a number.
fn without_titles(text: &str) -> Vec<Line<'_>> {
    let numbered = text.lines().zip(1..).map(|(line, number)| Line {
        number,
        text: line.split('#').next().unwrap_or_default().trim(),
    });
    let filled = numbered
        .filter(|line| line.text.contains(|c: char| !c.is_whitespace() && !",;\"".contains(c)));
    filled.skip_while(|line| !starts_like_a_number(line.text.trim_start_matches('"'))).collect()
}

pub fn parse(text: &str, hints: &Hints) -> Result<Vec<Document>, InputError> {
    let problem = hints.problem.ok_or_else(|| {
        InputError::new("plain text does not say its problem: add --problem bin, strip or bars")
    })?;
    match &without_titles(text)[..] {
        [] => Err(InputError::new("it holds no numbers")),
        [count, rest @ ..] if problem == Problem::Bin && is_or_library(rest) => {
            or_library(count, rest)
        }
        lines => Ok(vec![single(lines, problem, hints)?]),
    }
}

/// Whether the text starts as a benchmark file does, even if it is faulty further down.
pub fn has_header(text: &str, hints: &Hints) -> bool {
    let lines = without_titles(text);
    let [first, second, rows @ ..] = &lines[..] else { return false };
    let sides = hints.problem.map_or(1, |problem| problem.sides(hints.container.len()));
    let starts_with =
        |line: &Line, value: &Number| Number::read(line.fields(sides)[0]).as_ref() == Ok(value);
    let wider_rows = rows.first().is_some_and(|row| row.fields(sides).len() > 1);
    first.fields(2).len() == 1
        && (wider_rows
            || starts_with(first, &rows.len().into())
            || hints.container.iter().any(|size| starts_with(second, size)))
}

fn is_or_library(after_count: &[Line]) -> bool {
    matches!(after_count, [name, header, ..] if name.fields(1).len() == 1 && header.fields(1).len() == 3 || !name.is_numeric() && header.fields(1).len() > 1)
}

/// An instance count; then for each a name, `capacity n best-known`, and n sizes.
fn or_library(first: &Line, mut rest: &[Line]) -> Result<Vec<Document>, InputError> {
    let announced = first.count(first.fields(1)[0])?;
    let mut documents = Vec::new();
    while let [name, header, body @ ..] = rest {
        // The best-known value is ignored: some of the published ones are wrong.
        let [capacity, count, ..] = header.fields(1)[..] else {
            return Err(
                header.error("expected the capacity and the item count, after the instance's name")
            );
        };
        let count = header.count(count)?;
        if body.len() < count {
            return Err(header.error(format!(
                "{count} items are announced, but only {} lines follow",
                body.len()
            )));
        }
        let instance = build(
            Problem::Bin,
            vec![header.value(capacity)?],
            header,
            &body[..count],
            Columns::PLAIN,
        )?;
        documents.push(Document { name: Some(name.fields(1).join(" ")), ..instance.into() });
        rest = &body[count..];
    }
    if let Some(extra) = rest.first() {
        return Err(extra.error("this line follows the last announced item"));
    }
    if documents.len() != announced {
        return Err(first.error(format!(
            "{announced} instances are announced, but {} follow",
            documents.len()
        )));
    }
    Ok(documents)
}

/// What stands on an item's line beside its size.
#[derive(Clone, Copy)]
struct Columns {
    id: bool,
    count: bool,
    ignored: usize,
}

impl Columns {
    const PLAIN: Columns = Columns { id: false, count: false, ignored: 0 };

    fn of(first: &Line, sides: usize) -> Result<Columns, InputError> {
        let fields = first.fields(sides);
        match fields.len().checked_sub(sides) {
            Some(0) => Ok(Columns::PLAIN),
            // No size is zero, so a leading zero numbers the items.
            Some(1) if fields[0] == "0" => Ok(Columns { id: true, ..Columns::PLAIN }),
            Some(1) => Ok(Columns { count: true, ..Columns::PLAIN }),
            // 2DPackLib: id, width, height, demand, then the most copies and a profit.
            Some(extra @ 2..=4) if sides == 2 => {
                Ok(Columns { id: true, count: true, ignored: extra - 2 })
            }
            _ => Err(first.error(format!(
                "expected {sides} size(s) and perhaps a count, found `{}`",
                excerpt(first.text)
            ))),
        }
    }
}

/// A count and a capacity or width, on one line or two, then a line for each item or kind of item.
fn single(lines: &[Line], problem: Problem, hints: &Hints) -> Result<Document, InputError> {
    let sides = problem.sides(hints.container.len());
    let (top, top_fields) = (&lines[0], lines[0].fields(sides));
    let ((first, second), second_line, rows) = match (&top_fields[..], lines.get(1)) {
        (&[first, second], _) => ((first, second), top, &lines[1..]),
        // A strip's width may be followed by a height, which is what we are to find.
        (&[first], Some(line))
            if line.fields(sides).len() <= if problem.has_strips() { 2 } else { 1 } =>
        {
            ((first, line.fields(sides)[0]), line, &lines[2..])
        }
        _ => return Err(top.error("expected the item count, then the capacity or width")),
    };
    let columns = rows.first().map_or(Ok(Columns::PLAIN), |first| Columns::of(first, sides))?;
    let counts_rows =
        |field: &str| Number::read(field).is_ok_and(|count| count == rows.len().into());
    let mut notes = Vec::new();
    let (container, container_line) = if counts_rows(first) {
        (second_line.value(second)?, second_line)
    } else if problem.has_strips() && counts_rows(second) {
        notes.push(format!("read as the width, {first}, and then the item count, {second}"));
        (top.value(first)?, top)
    } else {
        return Err(top.error(format!(
            "{} item lines are announced, but {} follow",
            top.count(first)?,
            rows.len()
        )));
    };
    let container = match (problem, &hints.container[..]) {
        (Problem::MultiStrip, []) => {
            return Err(InputError::new("the file gives one width: repeat --width for each strip"));
        }
        (Problem::MultiStrip, widths) => widths.to_vec(),
        (Problem::Box, _) => {
            return Err(InputError::new(
                "boxes are read from JSON, or from a table with --capacity for each side",
            ));
        }
        (_, [given, ..]) if *given != container => {
            return Err(container_line.error(format!(
                "the file gives the container's size as {container}, but the flag says {given}"
            )));
        }
        _ => vec![container],
    };
    Ok(Document { notes, ..build(problem, container, container_line, rows, columns)?.into() })
}

fn build(
    problem: Problem,
    container: Vec<Number>,
    header: &Line,
    rows: &[Line],
    columns: Columns,
) -> Result<Instance, InputError> {
    let sides = problem.sides(container.len());
    let start = usize::from(columns.id);
    let expected = start + sides + usize::from(columns.count) + columns.ignored;
    let mut items = Items::default();
    for row in rows {
        let fields = row.fields(sides);
        if fields.len() != expected {
            return Err(row.error(format!(
                "expected {expected} number(s), as for the other items, found `{}`",
                excerpt(row.text)
            )));
        }
        let size = fields[start..start + sides]
            .iter()
            .map(|field| row.value(field))
            .collect::<Result<Vec<_>, _>>()?;
        let count = if columns.count { row.count(fields[start + sides])? } else { 1 };
        items.add(&size, count).map_err(|error| row.error(error))?;
    }
    items
        .finish(problem, container)
        .map_err(|(entry, error)| entry.map_or(header, |entry| &rows[entry]).error(error))
}
