//! The text of every cell, in one string.

use super::Separator;
use crate::data::Result;
use crate::io::read::limits;

/// Rows of trimmed cells. Blank rows are not kept.
pub struct Grid {
    pub separator: Separator,
    /// The first rows as written, for names that contain the spaces which separate them.
    pub opening: Vec<String>,
    text: String,
    /// Where each cell starts in `text`, and where the last ends.
    bounds: Vec<u32>,
    rows: Vec<Span>,
}

struct Span {
    line: u32,
    end: u32,
    is_comment: bool,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// Counted from 1.
    pub line: u32,
    pub is_comment: bool,
    grid: &'a Grid,
    bounds: &'a [u32],
}

impl Grid {
    pub fn new(separator: Separator) -> Self {
        Self { separator, opening: Vec::new(), text: String::new(), bounds: vec![0], rows: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let Span { line, end, is_comment } = self.rows[index];
        Row { line, is_comment, grid: self, bounds: &self.bounds[self.start_of(index)..=end as usize] }
    }

    pub fn row_at(&self, line: u32) -> Option<Row<'_>> {
        self.rows.binary_search_by_key(&line, |span| span.line).ok().map(|index| self.row(index))
    }

    /// A grid of some ascending rows.
    pub fn only(&self, rows: impl Iterator<Item = usize>) -> Result<Self> {
        let mut part = Self::new(self.separator);
        for index in rows {
            let row = self.row(index);
            row.cells().try_for_each(|cell| part.push(cell))?;
            part.end_row(row.line, row.is_comment)?;
            part.opening.extend(self.opening.get(index).cloned());
        }
        Ok(part)
    }

    /// The number of cells pushed since the last row ended.
    pub fn open_width(&self) -> usize {
        self.bounds.len() - 1 - self.start_of(self.len())
    }

    pub fn push(&mut self, cell: &str) -> Result<()> {
        limits::COLUMNS.check(self.open_width() + 1)?;
        limits::CELLS.check(self.bounds.len())?;
        limits::TEXT_BYTES.check(self.text.len() + cell.len())?;
        self.text.push_str(cell.trim_matches(|character: char| character.is_whitespace() || character == '\u{feff}'));
        self.bounds.push(self.text.len() as u32);
        Ok(())
    }

    /// A whole row, of the words in a line.
    pub fn add_words(&mut self, text: &str, line: u32) -> Result<()> {
        text.split_whitespace().try_for_each(|word| self.push(word))?;
        self.end_row(line, false)
    }

    pub fn end_row(&mut self, line: u32, is_comment: bool) -> Result<()> {
        let start = self.start_of(self.len());
        if self.bounds[start] as usize == self.text.len() {
            self.bounds.truncate(start + 1);
            return Ok(());
        }
        limits::ROWS.check(self.len() + 1)?;
        self.rows.push(Span { line, end: self.bounds.len() as u32 - 1, is_comment });
        Ok(())
    }

    fn start_of(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |previous| self.rows[previous].end as usize)
    }
}

impl<'a> Row<'a> {
    pub fn width(self) -> usize {
        self.bounds.len() - 1
    }

    /// The width without empty cells at the end.
    pub fn filled_width(self) -> usize {
        (0..self.width()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }

    /// Empty beyond the row's end.
    pub fn cell(self, column: usize) -> &'a str {
        if column < self.width() {
            &self.grid.text[self.bounds[column] as usize..self.bounds[column + 1] as usize]
        } else {
            ""
        }
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> {
        (0..self.width()).map(move |column| self.cell(column))
    }

    /// The start of the row, to show to a person.
    pub fn excerpt(self) -> String {
        let gap = if let Separator::Mark(mark) = self.grid.separator { char::from(mark) } else { ' ' };
        let characters = self.cells().flat_map(|cell| [gap].into_iter().chain(cell.chars()));
        characters.skip(1).take(200).collect()
    }
}
