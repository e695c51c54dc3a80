//! Signs that a table was misread, whatever kind of file it is in.

use super::body::Table;
use super::rough::{has_value, is_ordered};
use crate::data::Diagnostic;
use crate::io::read::cell::{self, Content};
use crate::io::read::source::Row;
use crate::io::read::{Kind, Layout, Points, Preview};

pub fn find(table: &Table, points: &Points, preview: &Preview) -> Vec<Diagnostic> {
    let unused = unused_numbers(table, preview) || (points.x.len() <= 2 && table.grid.len() > 20);
    let text = "Part of the file does not fit the table that was read, so it may be laid out in another way.";
    let unused = unused.then(|| Diagnostic::new("unused-numbers", text).with("count", preview.left_out_count));
    [unused, odd_first_row(table, points), header_within(table)].into_iter().flatten().collect()
}

/// So many lines of words among the rows are a header of their own, though x goes on after it.
fn header_within(table: &Table) -> Option<Diagnostic> {
    const LEAST_LINES: usize = 5;
    let first = table.rows().find(|row| has_value(*row))?.line;
    // A label beside missing values is a row like the others.
    let is_misplaced = |(usual, text): (&Content, &str)| usual.is_value() && Content::of(text) == Content::Text;
    let is_words =
        |row: &Row| row.is_comment || (!has_value(*row) && table.contents.iter().zip(row.cells()).any(is_misplaced));
    let mut worded = 0;
    let resumes = |row: &Row| {
        let before = worded;
        worded = if is_words(row) { before + 1 } else { 0 };
        worded == 0 && before >= LEAST_LINES && table.fault_of(*row).is_none() && has_value(*row)
    };
    let rows = (0..table.grid.len()).map(|index| table.grid.row(index));
    let line = rows.filter(|row| row.line > first).find(resumes)?.line;
    let text = format!(
        "The rows from line {line} on stand under a header of their own, and were read as one table with those above."
    );
    Some(Diagnostic::new("joined-blocks", text).with("line", line))
}

/// A row that only lacks a value is no such sign.
fn unused_numbers(table: &Table, preview: &Preview) -> bool {
    let listed = &preview.left_out;
    let is_odd = |reason: &str| !reason.starts_with("no value") && !reason.starts_with("a summary");
    let odd = listed.iter().filter(|row| is_odd(&row.reason)).count();
    let count = preview.left_out_count as f64 * odd as f64 / listed.len().max(1) as f64;
    let rows = table.rows().count();
    // A few long rows that were left out can hold most of the numbers.
    let values =
        |line: u32| table.grid.row_at(line).map_or(0, |row| row.cells().filter(|text| cell::is_value(text)).count());
    let lost: usize = listed.iter().filter(|row| is_odd(&row.reason)).map(|row| values(row.line)).sum();
    let held = rows.saturating_sub(listed.len()) * table.columns_of(Content::is_value).len();
    // Where x counts the rows, a stray line among them moves every later point.
    let first = table.rows().next().map_or(0, |row| row.line);
    let shifts = preview.layout == Some(Layout::Columns)
        && preview.chosen.x.is_none()
        && listed.iter().filter(|row| row.line >= first && is_odd(&row.reason)).count() > 1;
    shifts || (odd >= 3 && 4.0 * count > rows as f64) || (lost >= 6 && lost > held)
}

/// Counts or settings above a table without names pass for a point.
fn odd_first_row(table: &Table, Points { kind, x, y, .. }: &Points) -> Option<Diagnostic> {
    const ENOUGH: usize = 8;
    if table.header.rows.is_some() || x.len() < ENOUGH {
        return None;
    }
    let is_whole = |index: &usize| x[*index].fract() == 0.0 && y[*index].fract() == 0.0;
    let counts_the_rest = [x[0], y[0]].contains(&(x.len() as f64 - 1.0)) && !(1..x.len()).any(|index| is_whole(&index));
    let breaks_order = *kind != Kind::Surface && is_ordered(&x[1..]) && !is_ordered(x) && x[1] != x[x.len() - 1];
    let line = table.rows().next()?.line;
    ((counts_the_rest && is_whole(&0)) || breaks_order).then(|| {
        let text = format!("Line {line} was read as a point, but is unlike the others, and may belong to a header.");
        Diagnostic::new("odd-first-row", text).with("line", line)
    })
}
