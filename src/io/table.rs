//! Tables as spreadsheets and scripts save them: the separator, titles, the header and numbers.

use super::InputError;
use super::error::{bad_number, excerpt};
use crate::model::{FormulaError, Names, Number};
use crate::spelling;

/// A column that a reader knows, under the headings that people give it. The first is its name.
pub type Column = &'static [&'static str];

pub struct Record {
    pub line: usize,
    cells: csv::StringRecord,
}

impl Record {
    pub fn error(&self, cause: impl ToString) -> InputError {
        InputError::on_line(self.line, cause)
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells
            .get(column)
            .unwrap_or_default()
            .trim_matches(|c: char| c.is_whitespace() || c == '"' || c == '\u{200B}')
    }

    /// Not counting empty cells at the end.
    pub fn width(&self) -> usize {
        (0..self.cells.len())
            .rfind(|&column| !self.cell(column).is_empty())
            .map_or(0, |last| last + 1)
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.cell(column))
    }

    /// A mistyped number must make a row data, and so an error, and not a title to skip.
    fn is_data(&self) -> bool {
        let is_prose = |cell: &str| cell.chars().filter(|c| c.is_alphabetic()).count() > 3;
        self.cells().any(|cell| starts_like_a_number(cell) && !is_prose(cell))
    }
}

pub fn starts_like_a_number(cell: &str) -> bool {
    cell.trim_start_matches(['+', '-', '−', '.', ',']).starts_with(|c: char| c.is_ascii_digit())
}

pub struct Table {
    /// The rows above the data: titles, and perhaps a header.
    above: Vec<Record>,
    pub rows: Vec<Record>,
    pub separator: u8,
    /// Whether some number shows beyond doubt that commas are decimal in this file.
    decimal_commas: bool,
}

impl Table {
    /// `one_number` says that a row may be a lone number, so that a comma may be a decimal one.
    pub fn parse(text: &str, one_number: bool) -> Result<Table, InputError> {
        let declared =
            text.trim_start_matches('"').strip_prefix("sep=").and_then(|rest| rest.bytes().next());
        let table = Table::split(
            text,
            declared.filter(u8::is_ascii).unwrap_or_else(|| separator_of(text)),
        )?;
        // Under a header of one column, or after a zero, a comma cannot be a separator.
        let lone_heading = table
            .above
            .last()
            .is_some_and(|header| header.cells.len() == 1 && !header.cell(0).contains(' '));
        let after_zero = table.rows.iter().any(|row| row.cell(0) == "0" && row.width() == 2);
        if one_number
            && declared.is_none()
            && table.separator == b','
            && (lone_heading || (table.above.is_empty() && after_zero))
        {
            return Table::split(text, b';');
        }
        Ok(table)
    }

    fn split(text: &str, separator: u8) -> Result<Table, InputError> {
        let mut records = Vec::new();
        if separator == b' ' {
            records.extend(
                text.lines()
                    .zip(1..)
                    .map(|(text, line)| Record { line, cells: text.split_whitespace().collect() }),
            );
        } else {
            let mut reader = csv::ReaderBuilder::new()
                .delimiter(separator)
                .has_headers(false)
                .flexible(true)
                .from_reader(text.as_bytes());
            // The library's own line numbers do not count the empty lines before a record.
            let (mut line, mut counted) = (1, 0);
            for cells in reader.records() {
                let cells = cells.map_err(InputError::new)?;
                let from = cells.position().map_or(counted, |position| position.byte() as usize);
                let start = from
                    + text.as_bytes()[from..]
                        .iter()
                        .take_while(|byte| b"\r\n".contains(byte))
                        .count();
                line +=
                    text.as_bytes()[counted..start].iter().filter(|&&byte| byte == b'\n').count();
                counted = start;
                records.push(Record { line, cells });
            }
        }
        if let Some(open) = records.last().filter(|last| {
            text.matches('"').count() % 2 == 1 && last.cells.iter().any(|cell| cell.contains('\n'))
        }) {
            return Err(open.error("a quotation mark is never closed"));
        }
        let is_comment = |record: &Record| {
            record.cell(0).starts_with('#') && !record.cells().skip(1).any(starts_like_a_number)
        };
        records.retain(|record| record.width() > 0);
        let start = records
            .iter()
            .position(|record| record.is_data() && !is_comment(record))
            .unwrap_or(records.len());
        let mut rows = records.split_off(start);
        rows.retain(|row| !is_comment(row));
        let decimal_commas = rows
            .iter()
            .flat_map(Record::cells)
            .any(|cell| cell.contains(',') && Number::read(cell).is_ok());
        Ok(Table { above: records, rows, separator, decimal_commas })
    }

    pub fn number(&self, row: &Record, column: usize) -> Result<Number, InputError> {
        let cell = row.cell(column);
        let fail = |cause: String| {
            InputError::at(format!("line {}, column {}", row.line, column + 1), cause)
        };
        let grouped = |(whole, rest): (&str, &str)| {
            (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3
        };
        if self.decimal_commas && cell.split_once('.').is_some_and(grouped) {
            return Err(fail(format!(
                "the point in `{cell}` is ambiguous, as other numbers here have decimal commas"
            )));
        }
        // In a formula these would be arithmetic; in a table they are dates that a spreadsheet made.
        if cell.get(1..).is_some_and(|rest| {
            rest.matches('/').count() > 1 || (rest.contains('-') && !rest.contains(['e', 'E', '^']))
        }) {
            return Err(fail(format!("`{}` looks like a date, not a number", excerpt(cell))));
        }
        match Number::read(cell) {
            Err(FormulaError::AmbiguousComma(..)) if self.decimal_commas => {
                Number::read(&cell.replace(',', "."))
            }
            other => other,
        }
        .map_err(|error| {
            fail(if cell.is_empty() {
                "the cell is empty".into()
            } else {
                bad_number(cell, &error, &Names::new())
            })
        })
    }

    pub fn count(&self, row: &Record, column: usize) -> Result<usize, InputError> {
        let expected = || {
            row.error(format!(
                "expected a whole number from 0 up, found `{}`",
                excerpt(row.cell(column))
            ))
        };
        self.number(row, column)?.to_usize().ok_or_else(expected)
    }

    /// Where each known column is, if there is a header. `labels` are columns that need no remark.
    pub fn header(
        &self,
        known: &[Column],
        labels: Column,
        notes: &mut Vec<String>,
    ) -> Result<Option<Vec<Option<usize>>>, InputError> {
        let meaning = |cell: &str| {
            known.iter().position(|headings| headings.contains(&heading(cell).as_str()))
        };
        let Some(header) =
            self.above.iter().rfind(|record| record.cells().any(|cell| meaning(cell).is_some()))
        else {
            return match self.above.last() {
                Some(header)
                    if header.width() > 1
                        && self.rows.first().is_some_and(|row| row.width() == header.width()) =>
                {
                    let cell = header
                        .cells()
                        .find(|cell| !labels.contains(&heading(cell).as_str()))
                        .unwrap_or_default();
                    Err(header.error(format!(
                        "no column of this header is known, such as `{}`; {}",
                        excerpt(cell),
                        spelling::suggest(cell, known.iter().map(|column| column[0]))
                    )))
                }
                title => {
                    notes.extend(
                        title.map(|title| format!("line {} is skipped as a title", title.line)),
                    );
                    Ok(None)
                }
            };
        };
        if let Some(stray) = self.above.last().filter(|last| last.line > header.line) {
            return Err(stray.error(format!(
                "expected numbers below the header, found `{}`",
                excerpt(&stray.cells().collect::<Vec<_>>().join(" "))
            )));
        }
        let mut places = vec![None; known.len()];
        for (column, cell) in header.cells().enumerate() {
            if let Some(index) = meaning(cell)
                && places[index].replace(column).is_some()
            {
                return Err(header.error(format!("two columns give `{}`", known[index][0])));
            }
        }
        for (column, cell) in header.cells().enumerate().filter(|(_, cell)| {
            meaning(cell).is_none() && !labels.contains(&heading(cell).as_str())
        }) {
            // A misspelt `count` must not be dropped in silence.
            let absent = known
                .iter()
                .zip(&places)
                .filter(|(_, place)| place.is_none())
                .flat_map(|(headings, _)| headings.iter());
            if let Some(near) = absent.into_iter().find(|known| {
                known.len() > 2
                    && strsim::damerau_levenshtein(known, &heading(cell))
                        <= known.chars().count() / 6 + 1
            }) {
                return Err(header
                    .error(format!("unknown column `{}`; did you mean `{near}`?", excerpt(cell))));
            }
            if self.rows.first().is_some_and(|row| starts_like_a_number(row.cell(column))) {
                notes.push(format!("the column `{}` is ignored", excerpt(cell)));
            }
        }
        self.require_width(header.width(), "the header has")?;
        Ok(Some(places))
    }

    /// The columns that hold numbers, for a table with no header.
    pub fn numeric_columns(&self) -> Result<Vec<usize>, InputError> {
        let width = self.rows.first().map_or(0, Record::width);
        self.require_width(width, "the first row has")?;
        let columns: Vec<_> = (0..width)
            .filter(|&column| self.rows.iter().any(|row| starts_like_a_number(row.cell(column))))
            .collect();
        let is_group = |cell: &str| {
            cell.len() == 3
                && cell.starts_with('0')
                && cell.bytes().all(|byte| byte.is_ascii_digit())
        };
        match self.rows.iter().find(|row| self.separator == b',' && row.cells().skip(1).any(is_group)) {
            Some(row) => Err(row.error("a comma here is ambiguous: it may mark thousands or decimals, or separate columns; add a header")),
            None => Ok(columns),
        }
    }

    fn require_width(&self, width: usize, source: &str) -> Result<(), InputError> {
        let Some(row) = self.rows.iter().find(|row| row.width() > width) else { return Ok(()) };
        let hint =
            if self.separator == b',' { "; a comma inside a number is ambiguous here" } else { "" };
        Err(row.error(format!("this row has {} columns, but {source} {width}{hint}", row.width())))
    }
}

/// `Width (mm)` and `# width` are both `width`.
fn heading(cell: &str) -> String {
    let name = cell.split(['(', '[', ',']).next().unwrap_or_default();
    name.trim_matches(|c: char| !c.is_alphanumeric())
        .to_lowercase()
        .replace(['_', '-'], " ")
        .chars()
        .take(50)
        .collect()
}

/// Judged on the last rows, where there are no titles. Quoted text does not count.
fn separator_of(text: &str) -> u8 {
    let unquoted = |line: &str| line.split('"').step_by(2).collect::<String>();
    let lines: Vec<_> = text
        .lines()
        .rev()
        .filter(|line| line.contains(char::is_alphanumeric) && !line.starts_with('#'))
        .take(20)
        .map(unquoted)
        .collect();
    let in_most = |separator: &u8| {
        2 * lines
            .iter()
            .filter(|line| line.trim_end_matches(' ').contains(char::from(*separator)))
            .count()
            > lines.len()
    };
    let spaced = |line: &&String| {
        line.split_whitespace()
            .filter(|word| starts_like_a_number(word) && !word.ends_with(','))
            .count()
            > 1
    };
    let by_spaces = 2 * lines.iter().filter(spaced).count() > lines.len();
    [b'\t', b';', b'|'].into_iter().find(in_most).unwrap_or(if by_spaces && !in_most(&b',') {
        b' '
    } else {
        b','
    })
}
