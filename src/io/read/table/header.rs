//! The columns' names and units.

use std::ops::Range;

use super::names::is_optional_role;
use super::rough::{has_value, is_axis, rough_number};
use crate::data::{Error, Result};
use crate::io::read::cell::{self, Content};
use crate::io::read::source::{Grid, Row, Separator};

const UNITS: &str = "s ms us ns sec min h hr d m mm cm km um nm in ft g kg mg k v mv a ma n kn pa kpa mpa bar hz khz \
                     w kw j db ppm deg degc rad counts unit units eur usd second seconds volt volts ohm ts rn";

#[derive(Default)]
pub struct Header {
    /// The grid's rows that hold the names and units.
    pub rows: Option<Range<usize>>,
    names: Vec<String>,
    units: Vec<String>,
}

impl Header {
    /// Looks upwards from the first row of data.
    pub fn find(grid: &Grid, start: usize, contents: &[Content]) -> Result<Self> {
        let above = || (start.saturating_sub(12)..start).rev();
        let names_at = |index: usize| names_in(grid, index, contents).map(|names| (index, names));
        let worded = |is_comment| {
            above().filter(move |&index| grid.row(index).is_comment == is_comment && !has_value(grid.row(index)))
        };
        let last_words =
            above().find(|&index| grid.row(index).cells().any(|text| text.contains(char::is_alphanumeric)));
        let found = (worded(false).take(3).find_map(names_at))
            .or_else(|| worded(true).filter(|&index| Some(index) == last_words).find_map(names_at))
            .or_else(|| {
                start.checked_sub(1).filter(|&index| has_numbers_for_names(grid, index, contents)).and_then(names_at)
            });
        let Some((index, names)) = found else {
            return worded(false)
                .next()
                .map_or(Ok(()), |index| check_commas(grid, index, start))
                .map(|()| Self::default());
        };
        // Loggers put rows of units, and of how each value was taken, under the names.
        let is_alike =
            |upper: &usize| grid.row(*upper).is_comment == grid.row(index).is_comment && !has_value(grid.row(*upper));
        let uppers = (0..index).rev().take(3).take_while(is_alike).map_while(names_at);
        let stack: Vec<_> = [(index, names)].into_iter().chain(uppers).collect();
        let tells_apart = |names: &[String]| {
            let of_values = names.iter().zip(contents).filter(|(_, content)| content.is_value()).map(|(name, _)| name);
            let of_values: Vec<_> = of_values.take(200).collect();
            of_values.iter().enumerate().all(|(at, name)| !name.is_empty() && !of_values[..at].contains(name))
        };
        let has_names = |pair: &&[(usize, Vec<String>)]| {
            let [(_, lower), (_, upper)] = pair else { return false };
            are_units(lower, upper) || (!tells_apart(lower) && tells_apart(upper) && !are_units(upper, upper))
        };
        // A lowest row that names each column, and is no row of units, is the header by itself.
        let stands_alone = tells_apart(&stack[0].1) && !stack.get(..2).is_some_and(|pair| has_names(&pair));
        let searched = if stands_alone { 1 } else { stack.len() };
        Ok(match stack[..searched].windows(2).rfind(has_names) {
            Some([(_, units), (top, names)]) => {
                Self { rows: Some(*top..index + 1), names: names.clone(), units: units.clone() }
            }
            _ => Self { rows: Some(index..index + 1), names: stack[0].1.clone(), units: Vec::new() },
        })
    }

    /// Names that the file gives elsewhere than over their columns.
    pub fn declared(names: Vec<String>, start: usize) -> Self {
        Self { rows: Some(start..start), names, units: Vec::new() }
    }

    /// Takes the row under the names into the header.
    pub fn add_units(&mut self, row: Row, count: usize) {
        self.units = row.cells().take(count).map(|unit| format!("{unit:.200}")).collect();
        self.rows = self.rows.take().map(|rows| rows.start..rows.end + 1);
    }

    pub fn width(&self) -> usize {
        self.names.len()
    }

    /// The name as written; empty if there is none.
    pub fn written(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    /// The name, with the unit in brackets.
    pub fn name(&self, column: usize) -> String {
        match self.units.get(column).map_or("", |unit| unit.trim_matches(['[', ']', '(', ')'])) {
            unit if is_rule(unit) => self.written(column).into(),
            unit => format!("{} ({unit})", self.written(column)).trim_start().into(),
        }
    }

    /// The name in small letters, without its unit.
    pub fn key(&self, column: usize) -> String {
        self.written(column).split(['(', '[']).next().unwrap_or("").trim().to_lowercase()
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        let (small, columns) = (name.trim().to_lowercase(), || 0..self.width());
        (columns().find(|&column| self.written(column) == name))
            .or_else(|| {
                columns().find(|&column| {
                    [self.name(column), self.written(column).into()].iter().any(|other| other.to_lowercase() == small)
                })
            })
            .or_else(|| columns().find(|&column| self.key(column) == small))
    }
}

/// A row's cells, if they can be matched to the columns.
fn names_in(grid: &Grid, index: usize, contents: &[Content]) -> Option<Vec<String>> {
    let (row, width) = (grid.row(index), contents.len());
    let mut names: Vec<String> = row.cells().map(|name| format!("{name:.200}")).collect();
    if grid.separator == Separator::Spaces {
        names = regroup(names, grid.opening.get(index).map_or("", String::as_str), width);
    }
    let needed = contents.iter().rposition(|content| content.is_value())? + 1;
    if names.len() + 1 == width && needed == width && grid.separator != Separator::Cells {
        let has_time = contents.windows(2).position(|pair| pair == [Content::Date, Content::Clock]);
        // R writes no name over its row names.
        let has_row_names = || names.len() > 1 && (contents[0] == Content::Text || grid.row(index + 1).cell(0) == "1");
        let unnamed = has_time.map(|date| date + 1).or_else(|| has_row_names().then_some(0))?;
        names.insert(unnamed, String::new());
    }
    let named = names.iter().filter(|name| !name.is_empty()).count();
    let is_title =
        named == 1 && contents.iter().filter(|content| content.is_value()).count() > 1 && !names[0].is_empty();
    let is_prose = row.is_comment && width == 1 && row.cell(0).split_whitespace().count() > 3;
    let fits = match grid.separator {
        Separator::Spaces => names.len() >= needed && names.iter().skip(width).all(|name| is_optional_role(name)),
        _ => names.len() >= needed,
    };
    (fits && !is_title && !is_prose).then_some(names)
}

/// Joins words that spaces split: `Time (s)`, or names set apart by wider gaps. Before the names, NIST puts `Data:`,
/// and programs that borrow from SPEC put `#L`.
fn regroup(words: Vec<String>, text: &str, width: usize) -> Vec<String> {
    if words.len() <= width {
        return words;
    }
    let mut joined: Vec<String> = Vec::new();
    for word in words.iter().skip(usize::from(words[0].ends_with(':') || text.starts_with("L "))) {
        match joined.last_mut() {
            Some(name) if word.starts_with(['(', '[']) => *name = format!("{name:.200} {word}"),
            _ => joined.push(word.clone()),
        }
    }
    let gapped = text.split('\t').flat_map(|part| part.split("  ")).map(str::trim).filter(|name| !name.is_empty());
    [joined, gapped.map(String::from).collect()].into_iter().find(|names| names.len() == width).unwrap_or(words)
}

/// `depth,10,20,30`: a matrix's coordinates, or series named by number.
fn has_numbers_for_names(grid: &Grid, index: usize, contents: &[Content]) -> bool {
    let row = grid.row(index);
    let Some(first) = contents.iter().position(|content| content.is_value()) else { return false };
    let numbers: Vec<f64> = row.cells().skip(first + 1).filter_map(rough_number).collect();
    !row.is_comment
        && !cell::is_value(row.cell(first))
        && numbers.len() >= 2
        && first + 1 + numbers.len() == row.filled_width()
        && is_axis(&numbers)
}

/// `,0,1,2`: the header of a data frame without names.
pub fn is_numbered_by_pandas(row: Row) -> bool {
    row.width() > 2
        && row.cell(0).is_empty()
        && row.cells().skip(1).zip(0..).all(|(text, count)| text.parse() == Ok(count))
}

fn are_units(lower: &[String], upper: &[String]) -> bool {
    let filled = || lower.iter().filter(|text| !text.is_empty());
    let is_unit = |text: &&String| {
        text.starts_with(['[', '('])
            || is_rule(text)
            || (text.len() < 10 && text.contains(['°', '%', '/', 'µ', '²']))
            || UNITS.split(' ').any(|unit| text.eq_ignore_ascii_case(unit))
    };
    // An oscilloscope names its channels, but not the time before them.
    let names_each = lower
        .iter()
        .zip(upper)
        .skip(usize::from(upper.len() > 1))
        .all(|(unit, name)| unit.is_empty() || !name.is_empty());
    names_each && 2 * filled().filter(is_unit).count() >= filled().count()
}

/// Nothing, a dash for no unit, or a line drawn under a name.
fn is_rule(text: &str) -> bool {
    text.bytes().all(|byte| b"-=:".contains(&byte))
}

/// `x,y` over `1,5,2,5`: commas that are both separator and decimal mark cannot be told apart.
fn check_commas(grid: &Grid, index: usize, start: usize) -> Result<()> {
    let (names, row) = (grid.row(index), grid.row(start));
    let is_whole = |text: &str| !text.contains('.') || !cell::is_value(text);
    let are_adjacent = grid.separator == Separator::COMMA && names.line + 1 == row.line;
    if are_adjacent
        && (names.width() + 1..=2 * names.width()).contains(&row.filled_width())
        && names.width() > 1
        && row.cells().all(is_whole)
    {
        return Err(Error::unreadable(format!(
            "line {} has {} cells under {} names; if its numbers contain commas, quote them or separate them by semicolons",
            row.line,
            row.width(),
            names.width()
        )));
    }
    Ok(())
}
