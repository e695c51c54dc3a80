//! What separates a text table's cells.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// One ASCII character.
    Mark(u8),
    /// Any run of spaces and tabs.
    Spaces,
    /// A line is one cell.
    Lines,
    /// A workbook's cells, which cannot slip into another column.
    Cells,
}

impl Separator {
    pub const COMMA: Self = Self::Mark(b',');
    pub const SEMICOLON: Self = Self::Mark(b';');
    pub const TAB: Self = Self::Mark(b'\t');

    pub(super) fn ends_cell(self, byte: u8) -> bool {
        self == Self::Mark(byte) || (self == Self::Spaces && byte.is_ascii_whitespace())
    }
}
