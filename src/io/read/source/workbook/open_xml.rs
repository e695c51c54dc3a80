//! An .xlsx workbook.

use std::io::Cursor;
use std::iter;

use calamine::{Reader, Xlsx};

use super::book::{Book, Cells, Tab};
use super::damage::damaged;
use crate::data::Result;

pub struct OpenXml<'a>(Xlsx<Cursor<&'a [u8]>>);

impl<'a> OpenXml<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        Xlsx::new(Cursor::new(bytes)).map(Self).map_err(damaged)
    }
}

impl Book for OpenXml<'_> {
    fn tabs(&self) -> Vec<Tab> {
        self.0.sheets_metadata().iter().map(Tab::from).collect()
    }

    fn counts_from_1904(&self) -> bool {
        self.0.has_1904_epoch()
    }

    /// Cell by cell, since a dense range would reach to the farthest stray one.
    fn cells(&mut self, name: &str) -> Result<Cells<'_>> {
        let mut reader = self.0.worksheet_cells_reader(name).map_err(damaged)?;
        let cells = iter::from_fn(move || reader.next_cell().map_err(damaged).transpose());
        Ok(Box::new(cells.map(|cell| cell.map(|cell| (cell.get_position(), cell.get_value().clone())))))
    }
}
