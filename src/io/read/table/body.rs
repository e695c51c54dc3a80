//! Where the rows of data start, and what each column holds.

use std::collections::BTreeMap;

use super::declared::{self, Declared, START_KEYS, STEP_KEYS, Sampling, key_of};
use super::header::{Header, is_numbered_by_pandas};
use super::rough::{has_value, is_ordered, rough_number};
use crate::data::{Diagnostic, Error, Result};
use crate::io::read::Preview;
use crate::io::read::cell::{self, Content};
use crate::io::read::preview::LeftOut;
use crate::io::read::source::{Grid, Row, Separator};

const SAMPLED_ROWS: usize = 400;
const SEARCHED_COLUMNS: usize = 20;
const SUMMARIES: [&str; 9] = ["total", "totals", "grand total", "sum", "summe", "gesamt", "mean", "average", "median"];

pub struct Table<'a> {
    pub grid: &'a Grid,
    pub header: Header,
    /// What most cells of each column hold.
    pub contents: Vec<Content>,
    pub declared: Declared,
    start: usize,
    /// The cells that most rows have. A header may name more.
    usual_width: usize,
    /// How many of those it takes to reach the last column of values.
    needed_width: usize,
}

impl<'a> Table<'a> {
    pub fn find(grid: &'a Grid) -> Result<Self> {
        let no_numbers =
            || Error::unreadable(if grid.len() == 0 { "the file is empty" } else { "the file has no rows of numbers" });
        let mut sample = sample_from(grid, 0);
        let usual_width = usual_width(&sample, grid.separator).ok_or_else(no_numbers)?;
        sample.retain(|row| row.width() == usual_width || grid.separator == Separator::Cells);
        let settings = declared::settings_column(grid);
        let without_settings = |mut contents: Vec<Content>| {
            contents
                .iter_mut()
                .skip(settings.unwrap_or(usize::MAX))
                .take(2)
                .for_each(|content| *content = Content::Missing);
            contents
        };
        let contents = without_settings(contents_of(&sample, usual_width));
        let needed_width = width_of_values(&contents);
        let (header, declared) = Default::default();
        let mut table = Self { grid, header, contents, declared, start: 0, usual_width, needed_width };
        table.start = table.first_data_row().ok_or_else(no_numbers)?;
        table.declared = Declared::find(grid, table.start, settings);
        table.header = table.find_header()?;
        let is_in_header = table.take_sampling_from_header();
        if let Some(rows) = &table.header.rows {
            table.start = rows.end;
        }
        table.contents = contents_of(&sample_from(grid, table.start), usual_width.max(table.header.width()));
        // The sample can miss a column that is seldom filled.
        for column in table.columns_of(|content| content == Content::Missing).into_iter().take(SEARCHED_COLUMNS) {
            table.contents[column] = table.cells(column).next().map_or(Content::Missing, Content::of);
        }
        table.contents = without_settings(std::mem::take(&mut table.contents));
        table.needed_width = width_of_values(&table.contents[..usual_width]);
        table.settle_sampling(is_in_header);
        Ok(table)
    }

    fn find_header(&self) -> Result<Header> {
        let declared =
            |names: &[String]| (names.len() == self.needed_width).then(|| Header::declared(names.to_vec(), self.start));
        if let Some(header) = declared(&self.declared.names) {
            return Ok(header);
        }
        let found = Header::find(self.grid, self.start, &self.contents)?;
        let has_own_row =
            found.rows.as_ref().is_some_and(|rows| declared::numbered_name(self.grid.row(rows.start)).is_none());
        Ok(declared(&self.declared.numbered_names).filter(|_| !has_own_row).unwrap_or(found))
    }

    /// Whether the file says what its columns are.
    pub fn is_declared(&self) -> bool {
        let Declared { sampling, names, numbered_names, .. } = &self.declared;
        sampling.is_some() || [names.len(), numbered_names.len()].contains(&self.needed_width)
    }

    /// `Start` and `Increment` may stand among the names, with their values among the units.
    fn take_sampling_from_header(&mut self) -> bool {
        let Some(below) = self.header.rows.as_ref().map(|rows| rows.end).filter(|below| below + 1 < self.grid.len())
        else {
            return false;
        };
        let (units, first) = (self.grid.row(below), self.grid.row(below + 1));
        let value = |keys: &[&str]| {
            let column =
                (0..self.header.width()).find(|&at| keys.contains(&key_of(self.header.written(at)).as_str()))?;
            rough_number(units.cell(column)).filter(|_| first.cell(column).is_empty())
        };
        let Some((start, step)) = value(START_KEYS).zip(value(STEP_KEYS)).filter(|_| below < self.start) else {
            return false;
        };
        self.declared.sampling = Some(Sampling { start, step });
        self.header.add_units(units, self.needed_width);
        true
    }

    /// A start and an increment stand for x only where no column does. They replace a column that counts the samples.
    fn settle_sampling(&mut self, is_in_header: bool) {
        let (Some(sampling), columns) = (self.declared.sampling, self.columns_of(Content::is_value)) else { return };
        let Some(&first) = columns.first() else { return };
        let numbers: Vec<f64> = self.cells(first).take(5000).filter_map(rough_number).collect();
        let counts = columns.len() > 1 && numbers.len() > 1 && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
        let lacks_x = columns.len() == 1 || (first > 0 && key_of(self.header.written(first - 1)) == "xvalue");
        let is_channel = self.contents[first] == Content::Number && !is_ordered(&numbers);
        if is_in_header && counts {
            self.contents[first] = Content::Missing;
            self.declared.sampling = Some(Sampling { start: sampling.start + numbers[0] * sampling.step, ..sampling });
        } else if !(is_in_header || lacks_x || (is_channel && columns.len() == self.width() && self.has_channels())) {
            self.declared.sampling = None;
        }
    }

    /// Whether the columns are named alike, as `CH1` and `CH2` are.
    fn has_channels(&self) -> bool {
        let stem = |column| self.header.key(column).trim_end_matches(|last: char| last.is_numeric()).to_owned();
        !stem(0).is_empty() && (1..self.width()).all(|column| stem(column) == stem(0))
    }

    pub fn width(&self) -> usize {
        self.contents.len()
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        let grid = self.grid;
        (self.start..grid.len()).map(|index| grid.row(index)).filter(|row| !row.is_comment)
    }

    /// A column's cells, without the missing ones.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + use<'a> {
        self.rows().map(move |row| row.cell(column)).filter(|text| !cell::is_missing(text))
    }

    pub fn columns_of(&self, wanted: impl Fn(Content) -> bool) -> Vec<usize> {
        (0..self.width()).filter(|&column| wanted(self.contents[column])).collect()
    }

    /// A column as messages name it.
    pub fn label(&self, column: usize) -> String {
        match self.header.name(column) {
            name if name.is_empty() => format!("column {}", column + 1),
            name => format!("\"{name:.40}\""),
        }
    }

    /// Why a row's cells cannot be trusted, whatever they hold.
    pub fn fault_of(&self, row: Row) -> Option<String> {
        if self.is_misaligned(row) {
            let cells = if row.width() == 1 { "cell" } else { "cells" };
            return Some(format!("{} {cells}, not {}", row.width(), self.usual_width));
        }
        let is_at_end = row.line >= self.grid.row(self.grid.len().saturating_sub(3)).line;
        let summarises = |(column, text): (usize, &str)| {
            let is_summary = SUMMARIES.iter().any(|word| text.trim_end_matches(':').eq_ignore_ascii_case(word));
            is_summary && self.cells(column).filter(|other| *other == text).nth(1).is_none()
        };
        (is_at_end && row.cells().enumerate().take(60).any(summarises)).then(|| "a summary of the other rows".into())
    }

    /// Lists the rows above the table that could be data, and notes any other lines with numbers.
    pub fn report_preamble(&self, preview: &mut Preview) -> Option<Diagnostic> {
        let end = self.header.rows.as_ref().map_or(self.start, |rows| rows.start);
        let mut has_details = false;
        for row in (0..end).map(|index| self.grid.row(index)).filter(|row| !row.is_comment && has_value(*row)) {
            if self.header.rows.is_none() || row.cells().all(|text| Content::of(text) != Content::Text) {
                preview.leave_out(|| LeftOut { line: row.line, reason: "above the table".into(), text: row.excerpt() });
            } else {
                has_details = true;
            }
        }
        let line = has_details.then(|| self.grid.row(end).line)?;
        let text = format!("The table starts on line {line}; the lines above were passed over.");
        Some(Diagnostic::new("preamble", text).with("line", line))
    }

    /// A separator too many or too few moves values into the wrong columns.
    fn is_misaligned(&self, row: Row) -> bool {
        let width = self.width();
        match self.grid.separator {
            Separator::Cells => false,
            Separator::Spaces if row.width() < self.usual_width => row.width() < self.needed_width,
            _ if row.width() <= width || row.filled_width() <= width => false,
            _ if self.contents[width - 1].is_value() => row.cells().skip(width).any(cell::is_value),
            _ => cell::is_value(row.cell(width - 1)),
        }
    }

    fn is_data(&self, row: Row) -> bool {
        let found = || {
            self.contents
                .iter()
                .zip(row.cells())
                .filter(|(usual, _)| usual.is_value())
                .map(|(_, text)| Content::of(text))
        };
        let is_lone_count = row.width() == 1 && self.usual_width > 1;
        !row.is_comment
            && !is_lone_count
            && !self.is_misaligned(row)
            && found().any(Content::is_value)
            && found().all(|content| content != Content::Text)
    }

    /// Under a column of labels, details such as `Points,12` pass for data until the header shows that they are not.
    fn first_data_row(&self) -> Option<usize> {
        let grid = self.grid;
        let data_from = |from| (from..grid.len()).find(|&index| self.is_data(grid.row(index)));
        let first = data_from(0)?;
        if is_numbered_by_pandas(grid.row(first)) {
            return data_from(first + 1);
        }
        let is_names = |index: usize| {
            let row = grid.row(index);
            let is_name =
                |column: usize| !self.contents[column].is_value() || Content::of(row.cell(column)) == Content::Text;
            !row.is_comment && !has_value(row) && row.filled_width() > 1 && (0..self.width()).all(is_name)
        };
        // LabVIEW leaves the first column of its samples empty, and starts every line above them with a word.
        let is_labelled = |index: &usize| Content::of(grid.row(*index).cell(0)) == Content::Text;
        let unlabelled = (first..grid.len()).take(200).find(|index| !is_labelled(index));
        let has_no_labels = |from: usize| (from..grid.len()).take(50).all(|index| grid.row(index).cell(0).is_empty());
        if let Some(start) = unlabelled.filter(|&start| start > first && is_names(start - 1) && has_no_labels(start)) {
            return data_from(start);
        }
        let is_detail =
            |index: &usize| grid.row(*index).filled_width() <= 2 && !cell::is_value(grid.row(*index).cell(0));
        let names = (first..grid.len())
            .take(40)
            .take_while(|index| is_detail(index) || is_names(*index))
            .find(|index| is_names(*index));
        let has_header = first > 0 && is_names(first - 1);
        names.filter(|_| !has_header).and_then(data_from).or(Some(first))
    }
}

fn width_of_values(contents: &[Content]) -> usize {
    contents.iter().rposition(|content| content.is_value()).map_or(0, |last| last + 1)
}

/// Rows with values, spread over the grid.
fn sample_from(grid: &Grid, start: usize) -> Vec<Row<'_>> {
    let rows = (start..grid.len()).map(|index| grid.row(index)).filter(|row| !row.is_comment);
    // An odd step does not fall in with rows that alternate.
    let step = (rows.clone().count() / SAMPLED_ROWS) | 1;
    rows.step_by(step).filter(|row| has_value(*row)).collect()
}

/// The width of the rows that hold most of the values.
fn usual_width(sample: &[Row], separator: Separator) -> Option<usize> {
    let mut votes = BTreeMap::new();
    for row in sample {
        let values = row.cells().filter(|text| cell::is_value(text)).count() as f64;
        let filled = row.cells().filter(|text| !text.is_empty()).count() as f64;
        *votes.entry(row.width()).or_insert(0.0) += values.min(2.0) * values / filled;
    }
    let most = votes.values().copied().fold(0.0, f64::max);
    // A sheet's rows end at their last filled cell.
    let enough = if separator == Separator::Cells { 0.5 * most } else { most };
    votes.into_iter().rfind(|(_, count)| *count >= enough).map(|(width, _)| width)
}

fn contents_of(sample: &[Row], width: usize) -> Vec<Content> {
    let content_of = |column| {
        let found: Vec<_> = sample.iter().map(|row| Content::of(row.cell(column))).collect();
        let counts = [Content::Text, Content::Clock, Content::Date, Content::Number]
            .map(|content| (content, found.iter().filter(|other| **other == content).count()));
        counts
            .into_iter()
            .filter(|(_, count)| *count > 0)
            .max_by_key(|(_, count)| *count)
            .map_or(Content::Missing, |(content, _)| content)
    };
    (0..width).map(content_of).collect()
}
