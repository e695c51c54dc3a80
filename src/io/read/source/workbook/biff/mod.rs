//! An .xls workbook of Excel 5 to 2003: BIFF records in a compound file, as Microsoft's [MS-XLS] describes them.
//!
//! calamine is not used here. It holds every sheet and formula at once, copies a shared string into each of its
//! cells, and panics on some records that are cut short, which would stop the wasm module.

mod cells;
mod formats;
mod globals;
mod records;

use std::io::{Cursor, Read};

use cfb::CompoundFile;

use self::globals::Globals;
use super::book::{Book, Cells, Tab};
use super::damage::{damaged, locked};
use crate::data::Result;
use crate::io::read::unread::{AS_CSV, refuse};

pub struct Biff {
    stream: Vec<u8>,
    globals: Globals,
}

impl Biff {
    pub fn open(bytes: &[u8]) -> Result<Self> {
        let mut file = CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
        if file.is_stream("EncryptedPackage") {
            return Err(locked());
        }
        let name = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name));
        let name = name.ok_or_else(|| refuse("a compound document that is no workbook, such as a .doc", AS_CSV))?;
        let mut stream = Vec::new();
        // No stream is longer than its file, whatever the directory says.
        file.open_stream(name)
            .and_then(|part| part.take(bytes.len() as u64).read_to_end(&mut stream))
            .map_err(damaged)?;
        Ok(Self { globals: Globals::read(&stream)?, stream })
    }
}

impl Book for Biff {
    fn tabs(&self) -> Vec<Tab> {
        self.globals.sheets.iter().map(|(tab, _)| tab.clone()).collect()
    }

    fn counts_from_1904(&self) -> bool {
        self.globals.counts_from_1904
    }

    fn cells(&mut self, name: &str) -> Result<Cells<'_>> {
        let sheets = &self.globals.sheets;
        let start = sheets.iter().find(|(tab, _)| tab.name == name).map_or(usize::MAX, |(_, start)| *start);
        // Sheets do not overlap, so searching them all reads the stream once.
        let end = sheets.iter().map(|(_, other)| *other).filter(|other| *other > start).min();
        let records = self.stream.get(start..end.unwrap_or(usize::MAX).min(self.stream.len()));
        let cells = cells::read(records.ok_or_else(|| damaged("a sheet lies beyond its end"))?, &self.globals)?;
        Ok(Box::new(cells.into_iter().map(Ok)))
    }
}
