//! Records, and the numbers and texts in them.

use encoding_rs::Encoding;

use crate::data::{Error, Result};
use crate::io::read::source::workbook::damage::damaged;
use crate::io::read::source::workbook::value::shortened;

/// These open and close the workbook's globals, a sheet, or a chart within a sheet.
pub const BOF: u16 = 0x0809;
pub const EOF: u16 = 0x000A;
/// Holds what did not fit the record before it.
const CONTINUE: u16 = 0x003C;

/// How a workbook stores its texts.
#[derive(Clone, Copy)]
pub enum Script {
    /// From Excel 97 on.
    Unicode,
    CodePage(&'static Encoding),
}

/// A stream, with a place in one of its records.
pub struct Records<'a> {
    unread: &'a [u8],
    later: &'a [u8],
}

impl<'a> Records<'a> {
    pub fn new(stream: &'a [u8]) -> Self {
        Self { unread: &[], later: stream }
    }

    /// Moves on to the next record, and gives its kind.
    pub fn advance(&mut self) -> Result<u16> {
        let (&[kind @ .., low, high], rest) = self.later.split_first_chunk::<4>().ok_or_else(cut_short)?;
        let length = u16::from_le_bytes([low, high]).into();
        (self.unread, self.later) = rest.split_at_checked(length).ok_or_else(cut_short)?;
        Ok(u16::from_le_bytes(kind))
    }

    /// In this record alone.
    pub fn bytes_left(&self) -> usize {
        self.unread.len()
    }

    pub fn is_continued(&self) -> bool {
        self.later.starts_with(&CONTINUE.to_le_bytes())
    }

    pub fn bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        for byte in &mut bytes {
            while self.unread.is_empty() && self.is_continued() {
                self.advance()?;
            }
            *byte = *self.unread.split_off_first().ok_or_else(cut_short)?;
        }
        Ok(bytes)
    }

    pub fn byte(&mut self) -> Result<u8> {
        self.bytes().map(u8::from_le_bytes)
    }

    pub fn word(&mut self) -> Result<u16> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub fn double_word(&mut self) -> Result<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// After its length in a word.
    pub fn text(&mut self, script: Script) -> Result<String> {
        self.word().and_then(|length| self.characters(length, script))
    }

    /// After its length in a byte.
    pub fn short_text(&mut self, script: Script) -> Result<String> {
        self.byte().and_then(|length| self.characters(length.into(), script))
    }

    fn characters(&mut self, length: u16, script: Script) -> Result<String> {
        Ok(shortened(&match script {
            // Some writers leave out the flags of an empty text at a record's end.
            Script::Unicode if length == 0 && self.unread.is_empty() => String::new(),
            Script::Unicode => self.unicode(length)?,
            Script::CodePage(encoding) => {
                let bytes: Vec<u8> = (0..length).map(|_| self.byte()).collect::<Result<_>>()?;
                encoding.decode_without_bom_handling(&bytes).0.into()
            }
        }))
    }

    /// UTF-16, whose high bytes are left out unless a flag asks for them. Each further record starts with a new flag.
    fn unicode(&mut self, length: u16) -> Result<String> {
        let (wide, phonetic, rich) = (0x01, 0x04, 0x08);
        let mut flags = self.byte()?;
        let runs = if flags & rich == 0 { 0 } else { self.word()? };
        let phonetic_bytes = if flags & phonetic == 0 { 0 } else { self.double_word()? };
        let mut units = Vec::new();
        for _ in 0..length {
            if self.unread.is_empty() {
                flags = self.byte()?;
            }
            units.push(if flags & wide == 0 { self.byte()?.into() } else { self.word()? });
        }
        for _ in 0..4 * u64::from(runs) + u64::from(phonetic_bytes) {
            self.byte()?;
        }
        Ok(String::from_utf16_lossy(&units))
    }
}

fn cut_short() -> Error {
    damaged("a record is cut short")
}
