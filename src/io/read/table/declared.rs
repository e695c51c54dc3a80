//! What an instrument's file says about its table, above it or beside it.

use super::rough::rough_number;
use crate::io::read::cell::{self, Content};
use crate::io::read::source::{Grid, Row};

/// Settings beside the samples reach no further down than this.
pub const SETTINGS_ROWS: usize = 60;
/// A header's declarations lie within so many rows.
const HEADER_ROWS: usize = 2000;

// In small letters, and with nothing but letters and digits.
pub const START_KEYS: &[&str] = &["start", "x0", "t0", "xstart", "xzero", "xorigin", "starttime", "firstx"];
pub const STEP_KEYS: &[&str] = &[
    "increment",
    "deltax",
    "deltat",
    "dt",
    "xincr",
    "xincrement",
    "sampleinterval",
    "samplinginterval",
    "samplingperiod",
    "timeincrement",
];
const MISSING_KEYS: &[&str] =
    &["null", "nullvalue", "nodata", "nodatavalue", "missingvalue", "missingvaluecode", "fillvalue", "badflag"];

/// Evenly spaced x, in place of a column.
#[derive(Clone, Copy)]
pub struct Sampling {
    pub start: f64,
    pub step: f64,
}

#[derive(Default)]
pub struct Declared {
    /// The number that stands for no value.
    pub missing: Option<f64>,
    pub sampling: Option<Sampling>,
    /// The columns' names, with their units.
    pub names: Vec<String>,
    /// The same from a numbered list, which gives way to a row of names.
    pub numbered_names: Vec<String>,
}

impl Declared {
    /// From the rows before `end`, and the settings in `beside`, if a column has them.
    pub fn find(grid: &Grid, end: usize, beside: Option<usize>) -> Self {
        let above = || (0..end.min(HEADER_ROWS)).map(|index| grid.row(index));
        let aside = beside.into_iter().flat_map(|column| {
            (end..grid.len())
                .take(SETTINGS_ROWS)
                .map(move |index| [column, column + 1].map(|at| grid.row(index).cell(at)))
        });
        let settings: Vec<(String, f64)> =
            above().filter_map(|row| setting(row.cells())).chain(aside.filter_map(setting)).collect();
        let value =
            |keys: &[&str]| settings.iter().rfind(|(key, _)| keys.contains(&key.as_str())).map(|(_, value)| *value);
        let step = value(STEP_KEYS).filter(|step| *step != 0.0);
        Self {
            missing: value(MISSING_KEYS),
            sampling: step.map(|step| Sampling { start: value(START_KEYS).unwrap_or(0.0), step }),
            names: grace_names(above()).unwrap_or_default(),
            numbered_names: numbered_names(above()).unwrap_or_default(),
        }
    }
}

pub fn key_of(words: &str) -> String {
    let name = words.split(['(', '[']).next().unwrap_or_default();
    name.chars().filter(char::is_ascii_alphanumeric).map(|letter| letter.to_ascii_lowercase()).collect()
}

/// Some words and then a number, however they are set apart. One with a unit after it may be in milliseconds, say.
fn setting<'a>(cells: impl IntoIterator<Item = &'a str>) -> Option<(String, f64)> {
    let mut words =
        cells.into_iter().take(8).flat_map(|text| text.split([' ', '\t', '=', ':'])).filter(|word| !word.is_empty());
    let mut key = String::new();
    let value = words.by_ref().take(5).find_map(|word| {
        rough_number(word).or_else(|| {
            key += word;
            None
        })
    })?;
    let is_scaled = words.next().is_some_and(|unit| ["ms", "us", "µs", "ns", "ps"].contains(&unit));
    (!is_scaled).then(|| (key_of(&key), value))
}

/// `@ xaxis label "Time"`, and a `legend` for each series or else the y axis's label.
fn grace_names<'a>(rows: impl Iterator<Item = Row<'a>>) -> Option<Vec<String>> {
    let (mut across, mut up, mut series) = (None, None, Vec::new());
    for row in rows.filter(|row| row.cell(0).starts_with('@')) {
        let line = row.cells().take(40).collect::<Vec<_>>().join(" ");
        let mut words = line[1..].split_whitespace();
        let (subject, property) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
        let text = format!("{:.200}", words.collect::<Vec<_>>().join(" ").trim_matches('"'));
        match (subject, property) {
            // Those that go on with a setting, such as `label char size 1`, come after the text.
            ("xaxis", "label") => across = across.or(Some(text)),
            ("yaxis", "label") => up = up.or(Some(text)),
            (_, "legend") if subject == format!("s{}", series.len()) => series.push(text),
            _ => {}
        }
    }
    // A label that lists several units does not say which series has which.
    let unit = up.as_deref().and_then(|up| Some(&up[up.find('(')?..])).filter(|unit| !unit[1..].contains('('));
    let unit = unit.map_or(String::new(), |unit| format!(" {unit}"));
    let with_unit = |name: String| if name.contains('(') { name } else { name + &unit };
    let series = if series.is_empty() { vec![up?] } else { series.into_iter().map(with_unit).collect() };
    Some([across.unwrap_or_default()].into_iter().chain(series).collect())
}

/// A line for each column, such as `name 0 = depth [m]` or `Column.1: energy`.
fn numbered_names<'a>(rows: impl Iterator<Item = Row<'a>>) -> Option<Vec<String>> {
    let (numbers, names): (Vec<_>, Vec<_>) = rows.filter_map(numbered_name).unzip();
    let first = *numbers.first().filter(|first| **first <= 1)?;
    numbers.into_iter().eq(first..first + names.len()).then_some(names)
}

pub fn numbered_name(row: Row) -> Option<(usize, String)> {
    let line = row.excerpt();
    let (key, name) = line.split_once(['=', ':'])?;
    let key = key_of(key);
    let number = ["name", "column", "col"].iter().find_map(|word| key.strip_prefix(word))?.parse().ok()?;
    Some((number, name.trim().to_owned()))
}

/// The column of labels, each with its value beside it, that an oscilloscope writes next to its first samples.
pub fn settings_column(grid: &Grid) -> Option<usize> {
    let rows = || (0..grid.len()).map(|index| grid.row(index)).filter(|row| !row.is_comment);
    let last = rows().next_back().filter(|last| last.cells().any(cell::is_value))?;
    let samples = last.cells().position(cell::is_value)?;
    (0..rows().next()?.width().min(20)).find(|&column| {
        let is_blank = |row: Row| row.cell(column).is_empty() && row.cell(column + 1).is_empty();
        let is_setting =
            |row: &Row| Content::of(row.cell(column)) == Content::Text && cell::is_value(row.cell(samples));
        let settings = || rows().take(SETTINGS_ROWS).filter(is_setting);
        rows().rev().take(3).all(is_blank)
            && rows().skip(SETTINGS_ROWS).take(SETTINGS_ROWS).all(is_blank)
            && settings().filter(|row| cell::is_value(row.cell(column + 1))).count() >= 2
            && settings().all(|row| settings().filter(|other| other.cell(column) == row.cell(column)).count() == 1)
    })
}
