use super::body::Table;
use super::names::TIME_NAMES;
use super::roles::{is_date, is_named, numbers_in};
use super::rough::is_axis;
use crate::io::read::cell::Content;

/// The columns of values that have no role yet.
pub struct Free<'a> {
    pub table: &'a Table<'a>,
    pub columns: Vec<usize>,
}

impl Free<'_> {
    pub fn remove(&mut self, column: Option<usize>) -> Option<usize> {
        self.columns.retain(|other| Some(*other) != column);
        column
    }

    pub fn named(&self, names: &[&str]) -> Option<usize> {
        self.columns.iter().copied().find(|&column| is_named(self.table, column, names))
    }

    pub fn take_named(&mut self, names: &[&str]) -> Option<usize> {
        self.remove(self.named(names))
    }

    pub fn take_first(&mut self) -> Option<usize> {
        self.remove(self.columns.first().copied())
    }

    pub fn take_clock_after(&mut self, date: usize) -> Option<usize> {
        let is_clock = |column: &usize| self.table.contents[*column] == Content::Clock;
        self.remove(self.columns.iter().copied().find(|column| *column == date + 1).filter(is_clock))
    }

    pub fn take_sites(&mut self) -> Option<usize> {
        let table = self.table;
        if let Some(position) = self.decimal_year() {
            self.columns.drain(..position);
            return self.take_first();
        }
        let dated = self.columns.iter().copied().take(60).find(|&column| is_date(table, column));
        let is_ordered = |column: &usize| is_axis(&numbers_in(table, *column));
        // A time may be what was measured, so it gives way to a first column that is in order.
        let timed =
            || self.named(TIME_NAMES).filter(is_ordered).filter(|_| !self.columns.first().is_some_and(is_ordered));
        self.remove(dated.or_else(timed)).or_else(|| self.take_first())
    }

    /// Climate records begin with the year, the month and perhaps the day, then give them as one number.
    pub fn decimal_year(&self) -> Option<usize> {
        let years = numbers_in(self.table, *self.columns.first()?);
        (2..self.columns.len().saturating_sub(1).min(4)).find(|&position| {
            let dates = numbers_in(self.table, self.columns[position]);
            !is_axis(&years) && is_axis(&dates) && dates.iter().map(|date| date.floor()).eq(years.iter().copied())
        })
    }
}
