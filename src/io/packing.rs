//! Packings in JSON.
//!
//! Only what cannot be understood is an error here. A packing that omits an item or names a strip
//! that does not exist is read as it stands, for the checker to call infeasible.

use super::InputError;
use super::json::{Node, Source};
use super::layout::{self, Json};
use crate::model::{Instance, Names, Number, Packing, Problem};

pub fn parse(text: &str, instance: &Instance, names: &Names) -> Result<Packing, InputError> {
    read(Source::new(text).root()?, instance, names)
}

/// What a placement looks like, for messages.
pub fn row_shape(problem: Problem) -> &'static str {
    match problem {
        Problem::Bin => "a bin number",
        Problem::Bars => "the cell of the first bar",
        Problem::Strip => "[x, y]",
        Problem::MultiStrip => "[strip, x, y]",
        Problem::Box => "[bin, x1, ..., xd]",
        Problem::BarTypes => "a list with a count for each type",
    }
}

/// How many leading numbers of a row are indices or counts.
pub fn indices_in_row(problem: Problem) -> usize {
    match problem {
        Problem::Strip => 0,
        Problem::BarTypes => usize::MAX,
        _ => 1,
    }
}

pub(super) fn read(node: Node, instance: &Instance, names: &Names) -> Result<Packing, InputError> {
    let problem = instance.problem();
    let (main, keys): (_, &[_]) = match problem {
        Problem::Bin => ("placements", &["placements", "items", "bins", "$schema"]),
        Problem::BarTypes => ("cycle", &["cycle", "$schema"]),
        _ => ("placements", &["placements", "items", "$schema"]),
    };
    let object = node.object(&format!("a packing: {{\"{main}\": [...]}}"), keys)?;
    if let Some(bins) = object.get("bins") {
        object.forbid(&["placements", "items"], "the packing already has `bins`")?;
        return read_bins(bins, names);
    }
    let rows = object.require(main)?.list("a list")?;
    let mut items: Vec<usize> = (0..rows.len()).collect();
    if let Some(listed) = object.get("items") {
        items = listed
            .list("a list of items")?
            .map(|item| item.index(names))
            .collect::<Result<_, _>>()?;
        if items.len() != rows.len() {
            return Err(listed.error(format!(
                "`items` has {} entries, but `placements` has {}",
                items.len(),
                rows.len()
            )));
        }
    }
    let width = Packing::row_width(instance);
    let (mut numbers, mut placed) = (Vec::new(), Vec::new());
    // `null` is how programs say that they could not place an item.
    for (item, row) in items
        .into_iter()
        .zip(rows)
        .filter(|(_, row)| !row.is_null() || problem == Problem::BarTypes)
    {
        let read = if row.is_list() { row.numbers(names)? } else { vec![row.number(names)?] };
        if read.len() != width || !read.iter().take(indices_in_row(problem)).all(Number::is_integer)
        {
            return Err(row.expected(row_shape(problem)));
        }
        numbers.extend(read);
        placed.push(item);
    }
    Ok(Packing::from_flat(width, numbers).of_items(placed))
}

fn read_bins(node: Node, names: &Names) -> Result<Packing, InputError> {
    let (mut bins, mut items) = (Vec::new(), Vec::new());
    for (bin, members) in node.list("a list of bins")?.enumerate() {
        for item in members.list("a bin: a list of item numbers")? {
            bins.push(bin);
            items.push(item.index(names)?);
        }
    }
    Ok(Packing::from_indices(bins).of_items(items))
}

pub fn to_json(packing: &Packing, problem: Problem) -> Json<'_> {
    let row = if problem == Problem::BarTypes { layout::row } else { layout::bare_row };
    let rows = packing.rows().map(move |numbers| row(numbers, indices_in_row(problem)));
    let rows = match problem {
        Problem::Bin | Problem::Bars => {
            Json::Line(format!("[{}]", rows.collect::<Vec<_>>().join(", ")))
        }
        _ => Json::list(rows.map(Json::Line)),
    };
    let key = if problem == Problem::BarTypes { "cycle" } else { "placements" };
    Json::object([("items", packing.listed_items().map(Json::of)), (key, Some(rows))])
}
