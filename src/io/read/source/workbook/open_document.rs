//! An .ods workbook.

use std::io::Cursor;

use calamine::{Data, DataRef, Ods, Range, Reader};
use jiff::SignedDuration;

use super::book::{Book, Cells, Tab};
use super::damage::damaged;
use super::extent;
use super::value::text_of_time;
use crate::data::Result;

pub struct OpenDocument<'a> {
    workbook: Ods<Cursor<&'a [u8]>>,
    /// The one last asked for, from which its cells borrow.
    sheet: Range<Data>,
}

impl<'a> OpenDocument<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        extent::check(bytes)?;
        Ok(Self { workbook: Ods::new(Cursor::new(bytes)).map_err(damaged)?, sheet: Range::empty() })
    }
}

impl Book for OpenDocument<'_> {
    fn tabs(&self) -> Vec<Tab> {
        self.workbook.sheets_metadata().iter().map(Tab::from).collect()
    }

    /// Its dates are written out.
    fn counts_from_1904(&self) -> bool {
        false
    }

    fn cells(&mut self, name: &str) -> Result<Cells<'_>> {
        self.sheet = self.workbook.worksheet_range(name).map_err(damaged)?;
        let (top, left) = self.sheet.start().unwrap_or_default();
        let cell = move |(row, column, value)| Ok(((top + row as u32, left + column as u32), borrowed(value)));
        Ok(Box::new(self.sheet.used_cells().map(cell)))
    }
}

fn borrowed(value: &Data) -> DataRef<'_> {
    match value {
        Data::Float(number) => DataRef::Float(*number),
        Data::String(text) | Data::DateTimeIso(text) => DataRef::SharedString(text),
        Data::DurationIso(text) => match text.parse::<SignedDuration>() {
            Ok(duration) if !duration.is_negative() => DataRef::String(text_of_time(duration.as_secs_f64() / 86_400.0)),
            _ => DataRef::SharedString(text),
        },
        Data::Error(error) => DataRef::Error(error.clone()),
        other => DataRef::String(other.to_string()),
    }
}
