//! What a person needs to see, to check or change how a file is read.

use serde::Serialize;

use super::Layout;
use crate::data::Diagnostic;

const LISTED_LEFT_OUT: usize = 200;

/// How a file was understood, as far as reading got. For the page; not public API.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub struct Preview {
    /// For people, such as "table" or "Excel workbook".
    pub format: &'static str,
    /// A workbook's sheets, by name.
    pub sheets: Vec<String>,
    /// The one that was read.
    pub sheet: Option<usize>,
    /// Absent for a format that leaves nothing to choose.
    pub layout: Option<Layout>,
    /// The first 60.
    pub columns: Vec<Heading>,
    /// All the table's columns; 0 if no table was found.
    pub column_count: usize,
    /// The column in each role.
    pub chosen: Chosen,
    /// The first 30 rows of data.
    pub rows: Vec<ShownRow>,
    /// The first 200 rows that gave no point.
    pub left_out: Vec<LeftOut>,
    /// All the rows that gave no point.
    pub left_out_count: usize,
    /// Whether a person should look before accepting, because the points have doubts.
    pub doubtful: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Heading {
    /// Empty without a header.
    pub name: String,
    /// Dates and times count as numeric.
    pub numeric: bool,
}

/// The column in each role.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Chosen {
    /// Without one, x counts the rows.
    pub x: Option<usize>,
    pub y: Option<usize>,
    pub z: Option<usize>,
    pub weight: Option<usize>,
    pub sigma: Option<usize>,
    pub marker: Option<usize>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ShownRow {
    pub line: u32,
    pub cells: Vec<String>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct LeftOut {
    pub line: u32,
    pub reason: String,
    pub text: String,
}

impl Preview {
    /// Counts a row, and describes it only while the list has room.
    pub(super) fn leave_out(&mut self, describe: impl FnOnce() -> LeftOut) {
        self.left_out_count += 1;
        if self.left_out.len() < LISTED_LEFT_OUT {
            self.left_out.push(describe());
        }
    }

    pub(super) fn left_out_note(&self) -> Option<Diagnostic> {
        const NAMED: usize = 3;
        let named = self.left_out.iter().take(NAMED).map(|row| format!("line {} ({})", row.line, row.reason));
        let named = named.collect::<Vec<_>>().join(", ");
        let text = match self.left_out_count {
            0 => return None,
            1 => format!("1 row was left out: {named}."),
            count @ ..=NAMED => format!("{count} rows were left out: {named}."),
            count => format!("{count} rows were left out: {named} and {} more.", count - NAMED),
        };
        let lines: Vec<f64> = self.left_out.iter().take(NAMED).map(|row| row.line.into()).collect();
        Some(Diagnostic::new("rows-left-out", text).with("count", self.left_out_count).with("lines", lines))
    }
}
