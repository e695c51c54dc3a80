//! Numbers and their order, read well enough to judge a table's shape.

use crate::io::read::Decimal;
use crate::io::read::cell::{self, number};
use crate::io::read::source::Row;

/// For use before the decimal mark is settled.
pub fn rough_number(text: &str) -> Option<f64> {
    let marks = if text.contains(',') { [Decimal::Comma, Decimal::Point] } else { [Decimal::Point, Decimal::Comma] };
    marks.into_iter().find_map(|mark| number::parse(text, mark)).filter(|value| value.is_finite())
}

/// Strictly rising or strictly falling.
pub fn is_axis(values: &[f64]) -> bool {
    values.is_sorted_by(|a, b| a < b) || values.is_sorted_by(|a, b| a > b)
}

pub fn has_value(row: Row) -> bool {
    row.cells().any(cell::is_value)
}
