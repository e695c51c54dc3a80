//! Opens a workbook of any kind, and chooses its sheet.

mod biff;
mod book;
mod damage;
mod extent;
mod open_document;
mod open_xml;
mod sheet;
mod survey;
mod value;

use std::collections::BTreeSet;

use self::biff::Biff;
use self::book::Book;
use self::open_document::OpenDocument;
use self::open_xml::OpenXml;
use self::survey::Survey;
pub use self::value::text_of_number;
use super::Grid;
use crate::data::{Diagnostic, Error, Result};
use crate::io::read::{Preview, ReadOptions, limits, parts};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
const UNCALCULATED: &str = "The workbook's formulas were saved without being calculated, so their values may be missing \
                            or 0. Open it in a spreadsheet program and save it again.";

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

/// The chosen sheet, with notes on the workbook.
pub fn read(bytes: &[u8], options: &ReadOptions, preview: &mut Preview) -> Result<(Grid, Vec<Diagnostic>)> {
    if bytes.starts_with(COMPOUND_FILE) {
        return read_sheet(&mut Biff::open(bytes)?, usize::MAX, options, preview);
    }
    let survey = Survey::of(bytes)?;
    if survey.is_open_document {
        preview.format = "OpenDocument workbook";
        return read_sheet(&mut OpenDocument::open(bytes)?, usize::MAX, options, preview);
    }
    // Sheets can share one part, so the archive's size does not bound the work of searching them all.
    let searched = 4 * (limits::UNPACKED_BYTES.most / survey.unpacked_bytes.max(1024));
    let (grid, mut notes) = read_sheet(&mut OpenXml::open(bytes)?, searched, options, preview)?;
    notes.extend(survey.has_uncalculated_formulas().then(|| Diagnostic::new("uncalculated-formulas", UNCALCULATED)));
    Ok((grid, notes))
}

/// Unless the options choose, the first with numbers among so many visible sheets as are `searched`.
fn read_sheet(
    book: &mut dyn Book,
    searched: usize,
    options: &ReadOptions,
    preview: &mut Preview,
) -> Result<(Grid, Vec<Diagnostic>)> {
    let tabs = book.tabs();
    preview.sheets = tabs.iter().map(|tab| tab.name.clone()).collect();
    let names = &preview.sheets;
    let (index, has_others) = match &options.sheet {
        Some(sheet) => (parts::find(sheet, names)?, false),
        None => {
            let candidates = (0..tabs.len()).filter(|&index| tabs[index].is_visible).take(searched);
            let mut filled = candidates.filter(|&index| sheet::has_numbers(book, &names[index]));
            (filled.next().unwrap_or(0), filled.next().is_some())
        }
    };
    let name = names.get(index).ok_or_else(|| Error::unreadable("the workbook has no sheets"))?;
    preview.sheet = Some(index);
    let notes = Vec::from_iter(has_others.then(|| parts::several_sheets(name)));
    Ok((sheet::grid_of(book, name, &BTreeSet::new())?, notes))
}
