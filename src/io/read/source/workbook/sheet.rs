//! From a sheet's cells to a grid.

use std::collections::BTreeSet;

use super::book::Book;
use super::damage::damaged;
use super::value::{early_days, text_of, text_of_time};
use crate::data::Result;
use crate::io::read::cell;
use crate::io::read::source::{Grid, Separator};

/// Values in three rows near the top: a cover sheet's date and version are not data.
pub fn has_numbers(book: &mut dyn Book, name: &str) -> bool {
    let counts_from_1904 = book.counts_from_1904();
    let Ok(cells) = book.cells(name) else { return false };
    let filled = cells.map_while(Result::ok).take(50_000);
    let rows = filled.filter(|(_, value)| cell::is_value(text_of(value, counts_from_1904).trim())).map(|cell| cell.0.0);
    let mut last = None;
    rows.filter(|row| last.replace(*row) != Some(*row)).nth(2).is_some()
}

/// A time of day that passes midnight is stored like a date in 1900. A column with both is read again, among `clocks`.
pub fn grid_of(book: &mut dyn Book, name: &str, clocks: &BTreeSet<u32>) -> Result<Grid> {
    let counts_from_1904 = book.counts_from_1904();
    let (mut grid, mut line) = (Grid::new(Separator::Cells), 0);
    let (mut with_times, mut with_early_dates) = (BTreeSet::new(), BTreeSet::new());
    for cell in book.cells(name)? {
        let ((row, column), value) = cell?;
        let days = early_days(&value);
        let time = days.filter(|_| clocks.contains(&column));
        let text = time.map_or_else(|| text_of(&value, counts_from_1904), text_of_time);
        if text.is_empty() {
            continue;
        }
        if row.saturating_add(1) < line {
            return Err(damaged(format!("the rows after row {line} are out of order")));
        }
        if row.saturating_add(1) > line {
            grid.end_row(line, false)?;
            line = row.saturating_add(1);
        }
        if (column as usize) < grid.open_width() {
            return Err(damaged(format!("the cells of row {line} are out of order")));
        }
        while grid.open_width() < column as usize {
            grid.push("")?;
        }
        grid.push(&text)?;
        if let Some(days) = days.filter(|days| *days > 0.0) {
            if days < 1.0 { &mut with_times } else { &mut with_early_dates }.insert(column);
        }
    }
    if clocks.is_empty() && !with_times.is_disjoint(&with_early_dates) {
        drop(grid);
        return grid_of(book, name, &with_times);
    }
    grid.end_row(line, false)?;
    Ok(grid)
}
