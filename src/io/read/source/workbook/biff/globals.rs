//! What a workbook states once for all its sheets.

use std::collections::BTreeMap;

use encoding_rs::WINDOWS_1252;

use super::formats::{self, Moment};
use super::records::{BOF, EOF, Records, Script};
use crate::data::Result;
use crate::io::read::limits;
use crate::io::read::source::workbook::book::Tab;
use crate::io::read::source::workbook::damage::{damaged, locked};

const BOUND_SHEET: u16 = 0x0085;
const CODE_PAGE: u16 = 0x0042;
const DATE_1904: u16 = 0x0022;
const FILE_PASS: u16 = 0x002F;
const FORMAT: u16 = 0x041E;
const SST: u16 = 0x00FC;
const XF: u16 = 0x00E0;
/// The version that Excel 5 and 95 write.
const BIFF5: u16 = 0x0500;

pub struct Globals {
    /// Each with the place where its records start.
    pub sheets: Vec<(Tab, usize)>,
    pub strings: Vec<String>,
    pub script: Script,
    pub counts_from_1904: bool,
    /// Each style's number format.
    styles: Vec<u16>,
    formats: BTreeMap<u16, Moment>,
}

impl Globals {
    pub fn read(stream: &[u8]) -> Result<Self> {
        let mut records = Records::new(stream);
        if records.advance()? != BOF {
            return Err(damaged("its first record is unknown"));
        }
        let script = if records.word()? == BIFF5 { Script::CodePage(WINDOWS_1252) } else { Script::Unicode };
        let (sheets, strings, styles, formats) = Default::default();
        let mut globals = Self { sheets, strings, script, counts_from_1904: false, styles, formats };
        loop {
            match records.advance()? {
                EOF => return Ok(globals),
                FILE_PASS => return Err(locked()),
                BOUND_SHEET => globals.add_sheet(&mut records)?,
                SST => globals.add_strings(&mut records)?,
                DATE_1904 => globals.counts_from_1904 = records.word()? == 1,
                CODE_PAGE if matches!(script, Script::CodePage(_)) => {
                    globals.script = codepage::to_encoding(records.word()?).map_or(script, Script::CodePage);
                }
                FORMAT => {
                    let format = records.word()?;
                    let pattern = match globals.script {
                        Script::Unicode => records.text(script)?,
                        script => records.short_text(script)?,
                    };
                    globals.formats.insert(format, formats::custom(&pattern));
                }
                XF => {
                    limits::STYLES.check(globals.styles.len() + 1)?;
                    let [_font, format] = [records.word()?, records.word()?];
                    globals.styles.push(format);
                }
                _ => {}
            }
        }
    }

    pub fn moment_of(&self, style: u16) -> Moment {
        let format = *self.styles.get(usize::from(style))?;
        self.formats.get(&format).copied().unwrap_or_else(|| formats::built_in(format))
    }

    /// Charts and macros have tabs too, but no cells to read.
    fn add_sheet(&mut self, records: &mut Records) -> Result<()> {
        let (start, [hidden, kind]) = (records.double_word()? as usize, records.bytes()?);
        let name = records.short_text(self.script)?;
        if self.sheets.iter().any(|(tab, other)| *other == start || tab.name == name) {
            return Err(damaged("two sheets have one name or one place"));
        }
        self.sheets.push((Tab { name, is_visible: hidden & 0x03 == 0 && kind == 0 }, start));
        limits::SHEETS.check(self.sheets.len())
    }

    /// The stated counts are often wrong, so the record's end decides.
    fn add_strings(&mut self, records: &mut Records) -> Result<()> {
        let _counts = records.bytes::<8>()?;
        while records.bytes_left() > 0 || records.is_continued() {
            limits::STRINGS.check(self.strings.len() + 1)?;
            self.strings.push(records.text(Script::Unicode)?);
        }
        Ok(())
    }
}
