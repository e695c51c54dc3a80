//! What a column's name and values say about its role.

use super::body::Table;
use super::names::{CALENDAR_NAMES, COUNTER_NAMES, RECORD_NAMES, ROW_NAMES};
use super::notation::dates_as_numbers;
use super::rough::rough_number;
use crate::io::read::cell::Content;

pub fn is_named(table: &Table, column: usize, names: &[&str]) -> bool {
    names.contains(&table.header.key(column).replace([' ', '_', '.', ':', '-', '#'], "").as_str())
}

pub fn is_date(table: &Table, column: usize) -> bool {
    table.contents[column] == Content::Date || dates_as_numbers(table, column).is_some()
}

pub fn numbers_in(table: &Table, column: usize) -> Vec<f64> {
    table.cells(column).take(5000).filter_map(rough_number).collect()
}

/// The first of these columns if it counts the rows, or the last if its name says so too.
pub fn row_numbers(table: &Table, columns: &[usize]) -> Option<usize> {
    let last = columns.last().filter(|&&last| is_named(table, last, &["rownames", "row", "rowid", "id"]));
    columns.first().into_iter().chain(last).copied().find(|&column| is_row_number(table, column))
}

fn is_row_number(table: &Table, column: usize) -> bool {
    let numbers = numbers_in(table, column);
    let counts =
        || matches!(numbers[..], [0.0 | 1.0, _, ..]) && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
    let is_whole = || !numbers.is_empty() && numbers.iter().all(|number| number.fract() == 0.0);
    // Data frames that were joined keep an index each.
    let restarts = || {
        let is_index = table.header.rows.is_some() && table.header.written(column).is_empty();
        is_index
            && numbers.starts_with(&[0.0, 1.0])
            && numbers.windows(2).all(|pair| [0.0, pair[0] + 1.0].contains(&pair[1]))
    };
    restarts()
        || (is_named(table, column, ROW_NAMES) && is_whole())
        || (is_named(table, column, COUNTER_NAMES) && counts())
}

pub fn is_record_number(table: &Table, column: usize) -> bool {
    is_named(table, column, RECORD_NAMES) && {
        let numbers = numbers_in(table, column);
        numbers.len() > 2
            && 10 * numbers.windows(2).filter(|pair| pair[1] == pair[0] + 1.0).count() >= 9 * (numbers.len() - 1)
    }
}

/// A part of the date that another column holds whole.
pub fn repeats_date(table: &Table, column: usize) -> bool {
    let is_part = table.contents[column] == Content::Number && is_named(table, column, &CALENDAR_NAMES.concat());
    is_part && table.contents.contains(&Content::Date)
}

/// One day's date is not, beside its times.
pub fn is_constant(table: &Table, column: usize) -> bool {
    let first = table.cells(column).next();
    !table.contents[column..].starts_with(&[Content::Date, Content::Clock])
        && table.cells(column).nth(3).is_some()
        && table.cells(column).all(|text| Some(text) == first)
}

/// How many coordinates stand before the fit, in a table that this crate exported.
pub fn exported_coordinates(table: &Table) -> Option<usize> {
    let is_fit = |&column: &usize| matches!(table.header.written(column), "fit" | "fit_x");
    table.header.position("final_weight").and((2..=3).find(is_fit))
}
