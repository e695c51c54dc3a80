//! Dates that a table spreads over columns: a year, a month, and perhaps a day and the time.

use super::body::Table;
use super::free::Free;
use super::names::CALENDAR_NAMES;
use super::rough::rough_number;
use crate::data::{Diagnostic, Result};
use crate::io::read::cell::Content;
use crate::io::read::source::{Grid, Row};
use crate::io::read::{Column, ReadOptions};

const NAME: &str = "date";

/// The table's grid with the dates in a further column. A caller who chooses other columns gets those as they stand.
pub fn with_dates(table: &Table, options: &ReadOptions) -> Result<Option<(Grid, Diagnostic)>> {
    let is_asked = match &options.x {
        Some(Column::Index(index)) => *index == table.width(),
        Some(Column::Name(name)) => name.eq_ignore_ascii_case(NAME) && table.header.position(name).is_none(),
        _ => !options.chooses_coordinates(),
    };
    let Some((header, parts)) = table.header.rows.as_ref().filter(|_| is_asked).zip(parts(table)) else {
        return Ok(None);
    };

    let mut grid = table.grid.only(0..header.start)?;
    (0..table.width()).try_for_each(|column| grid.push(&table.header.name(column)))?;
    grid.push(NAME)?;
    grid.end_row(table.grid.row(header.start).line, false)?;
    for row in table.rows() {
        let date = date_of(row, &parts).filter(|_| table.fault_of(row).is_none());
        (0..table.width()).try_for_each(|column| grid.push(row.cell(column)))?;
        grid.push(date.as_deref().unwrap_or_default())?;
        grid.end_row(row.line, false)?;
    }
    let labels: Vec<_> = parts.iter().map(|&column| table.label(column)).collect();
    let text = format!("The dates in x were put together from {}.", labels.join(", "));
    Ok(Some((grid, Diagnostic::new("calendar-columns", text).with("count", parts.len()))))
}

/// The columns from the year down, unless the table has its dates in one column too, or nothing else.
fn parts(table: &Table) -> Option<Vec<usize>> {
    let free = Free { table, columns: table.columns_of(|content| content == Content::Number) };
    let parts: Vec<usize> = CALENDAR_NAMES.iter().map_while(|names| free.named(names)).collect();
    let is_date = |row| date_of(row, &parts).is_some_and(|date| Content::of(&date) == Content::Date);
    let has_dates = || table.contents.contains(&Content::Date) || free.decimal_year().is_some();
    ((2..free.columns.len()).contains(&parts.len()) && table.rows().take(20).any(is_date) && !has_dates())
        .then_some(parts)
}

fn date_of(row: Row, parts: &[usize]) -> Option<String> {
    let mut numbers = [0.0, 1.0, 1.0, 0.0, 0.0, 0.0];
    for (number, &column) in numbers.iter_mut().zip(parts) {
        *number = rough_number(row.cell(column)).filter(|number| (0.0..1e4).contains(number))?;
    }
    let [year, month, day, hour, minute, second] = numbers;
    let is_whole = numbers[..5].iter().all(|number| number.fract() == 0.0) && year >= 1000.0 && hour <= 24.0;
    is_whole.then(|| format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}"))
}
