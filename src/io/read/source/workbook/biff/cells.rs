//! The cells of one sheet.

use calamine::{CellErrorType, DataRef, ExcelDateTime};

use super::globals::Globals;
use super::records::{BOF, EOF, Records};
use crate::data::Result;
use crate::io::read::limits;
use crate::io::read::source::workbook::book::Cell;
use crate::io::read::source::workbook::damage::damaged;

const BOOL_ERR: u16 = 0x0205;
const FORMULA: u16 = 0x0006;
const LABEL: u16 = 0x0204;
const LABEL_SST: u16 = 0x00FD;
const MUL_RK: u16 = 0x00BD;
const NUMBER: u16 = 0x0203;
const RICH_LABEL: u16 = 0x00D6;
const RK: u16 = 0x027E;
/// The result of the formula before it.
const STRING: u16 = 0x0207;
const ERROR: DataRef = DataRef::Error(CellErrorType::NA);

pub fn read<'a>(stream: &[u8], globals: &'a Globals) -> Result<Vec<Cell<'a>>> {
    let (mut records, mut cells) = (Records::new(stream), Vec::new());
    if records.advance()? != BOF {
        return Err(damaged("a sheet is not where the workbook says"));
    }
    // A chart within the sheet has records like cells.
    let mut depth = 1_usize;
    while depth > 0 {
        match records.advance()? {
            BOF => depth += 1,
            EOF => depth -= 1,
            _ if depth > 1 => {}
            kind @ (BOOL_ERR | FORMULA | LABEL | LABEL_SST | MUL_RK | NUMBER | RICH_LABEL | RK) => {
                add(kind, &mut records, globals, &mut cells)?;
            }
            STRING => {
                let text = records.text(globals.script)?;
                if let Some((_, value @ DataRef::Empty)) = cells.last_mut() {
                    *value = DataRef::String(text);
                }
            }
            _ => {}
        }
        limits::HELD_CELLS.check(cells.len())?;
    }
    // Some writers go column by column, and a cell that is written again replaces the earlier one.
    cells.reverse();
    cells.sort_by_key(|(place, _)| *place);
    cells.dedup_by_key(|(place, _)| *place);
    Ok(cells)
}

fn add<'a>(kind: u16, records: &mut Records, globals: &'a Globals, cells: &mut Vec<Cell<'a>>) -> Result<()> {
    let (row, mut column, mut style) = (records.word()?.into(), records.word()?.into(), records.word()?);
    let styled = |number, style| match globals.moment_of(style) {
        Some(moment) => DataRef::DateTime(ExcelDateTime::new(number, moment, globals.counts_from_1904)),
        None => DataRef::Float(number),
    };
    // A run of styles and numbers, before the last one's column.
    while kind == MUL_RK && records.bytes_left() > 6 {
        cells.push(((row, column), styled(unpacked(records.double_word()?), style)));
        (column, style) = (column + 1, records.word()?);
    }
    let value = match kind {
        RK | MUL_RK => styled(unpacked(records.double_word()?), style),
        LABEL | RICH_LABEL => DataRef::String(records.text(globals.script)?),
        LABEL_SST => {
            let text = globals.strings.get(records.double_word()? as usize);
            DataRef::SharedString(text.ok_or_else(|| damaged("a cell's text is missing"))?)
        }
        BOOL_ERR => match records.bytes()? {
            [flag, 0] => DataRef::Bool(flag != 0),
            _ => ERROR,
        },
        // A formula's other results are spelled as NaN.
        _ => match records.bytes()? {
            [1, _, flag, _, _, _, 0xFF, 0xFF] => DataRef::Bool(flag != 0),
            [2, .., 0xFF, 0xFF] => ERROR,
            [.., 0xFF, 0xFF] => DataRef::Empty,
            number => styled(f64::from_le_bytes(number), style),
        },
    };
    cells.push(((row, column), value));
    Ok(())
}

/// An RK number: a whole number or the top of a double, in 30 bits, and perhaps in hundredths.
fn unpacked(bits: u32) -> f64 {
    let (hundredths, whole) = (0x01, 0x02);
    let number = if bits & whole == 0 {
        f64::from_bits(u64::from(bits & !0x03) << 32)
    } else {
        (bits.cast_signed() >> 2).into()
    };
    if bits & hundredths == 0 { number } else { number / 100.0 }
}
