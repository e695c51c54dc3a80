//! How large an OpenDocument workbook is once its repeated rows and cells are written out, as calamine holds them.

use std::io::{BufReader, Cursor};

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::damage::damaged;
use crate::data::Result;
use crate::io::read::limits;

/// Refuses a workbook that is past a limit. Its survey comes first, and bounds this pass.
pub fn check(bytes: &[u8]) -> Result<()> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut reader = Reader::from_reader(BufReader::new(archive.by_name("content.xml").map_err(damaged)?));
    reader.config_mut().expand_empty_elements = true;
    let (mut extent, mut buffer) = (Extent::default(), Vec::new());
    loop {
        buffer.clear();
        let start = reader.buffer_position();
        let event = reader.read_event_into(&mut buffer).map_err(damaged)?;
        match &event {
            Event::Start(tag) => extent.open(tag)?,
            Event::End(tag) if level_of(tag.name().into_inner()).is_some() => {
                (extent.level, extent.copies) = (extent.level.saturating_sub(1), 0);
            }
            Event::Eof if extent.level > 0 => return Err(damaged("a sheet is cut short")),
            Event::Eof => return Ok(()),
            _ => {}
        }
        extent.add_text(reader.buffer_position() - start)?;
    }
}

fn level_of(name: &str) -> Option<usize> {
    match name {
        "table:table" => Some(0),
        "table:table-row" => Some(1),
        "table:table-cell" | "table:covered-table-cell" => Some(2),
        _ => None,
    }
}

#[derive(Default)]
struct Extent {
    /// How many of a sheet, a row and a cell are open.
    level: usize,
    sheets: usize,
    /// In the sheets before this one.
    earlier_cells: u64,
    /// Of this sheet, as far as its cells are filled.
    height: u64,
    width: u64,
    /// Where the open row and cell end.
    row: u64,
    column: u64,
    row_repeats: u64,
    /// Of the open cell, if it is filled.
    copies: u64,
    text_bytes: u64,
}

impl Extent {
    fn open(&mut self, tag: &BytesStart) -> Result<()> {
        let name = tag.name().into_inner();
        if name == "text:s" {
            return self.add_text(count(tag, "text:c")?);
        }
        let Some(level) = level_of(name) else { return Ok(()) };
        if level != self.level {
            return Err(damaged("its sheets, rows and cells are not nested in that order"));
        }
        self.level += 1;
        match level {
            0 => {
                self.sheets += 1;
                self.earlier_cells += self.height * self.width;
                (self.height, self.width, self.row) = (0, 0, 0);
                limits::SHEETS.check(self.sheets)
            }
            1 => {
                self.row_repeats = count(tag, "table:number-rows-repeated")?;
                (self.row, self.column) = (self.row + self.row_repeats, 0);
                Ok(())
            }
            _ => self.open_cell(tag),
        }
    }

    /// Empty cells that only carry a style often fill the rest of the sheet, and take no memory there.
    fn open_cell(&mut self, tag: &BytesStart) -> Result<()> {
        let repeats = count(tag, "table:number-columns-repeated")?;
        self.column += repeats;
        if tag.contains("value") || tag.contains("formula") {
            (self.height, self.width) = (self.row, self.width.max(self.column));
            limits::HELD_CELLS.admit(self.height.saturating_mul(self.width).saturating_add(self.earlier_cells))?;
            self.copies = repeats * self.row_repeats;
        }
        Ok(())
    }

    fn add_text(&mut self, bytes: u64) -> Result<()> {
        self.text_bytes = self.text_bytes.saturating_add(bytes.saturating_mul(self.copies));
        limits::UNPACKED_BYTES.admit(self.text_bytes).map(|_| ())
    }
}

fn count(tag: &BytesStart, key: &str) -> Result<u64> {
    let mut count = 1;
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(damaged)?;
        if attribute.key.into_inner() == key {
            count = count.max(attribute.value.parse::<u32>().map_err(damaged)?);
        }
    }
    Ok(count.into())
}
