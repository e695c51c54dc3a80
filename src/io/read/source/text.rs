//! From a text file to a grid.

use super::dialect::detect_separator;
use super::records::{comment_in, line_end, records, without_remark};
use super::split::Splitter;
use super::{Grid, Row, Separator, disguise, encoding};
use crate::data::Result;
use crate::io::read::ReadOptions;

const LINE_ENDS: [char; 2] = ['\n', '\r'];
const OPENING_ROWS: usize = 1000;

/// The grid, and whether the text's code page is a guess.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<(Grid, bool)> {
    let (text, is_guessed) = encoding::decode(bytes, options.encoding.as_deref())?;
    // DOS ends a file with Ctrl-Z, and loggers pad theirs with zeros.
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    let declared = records(text).next().and_then(|(_, first)| declared_separator(first));
    let separator = declared.unwrap_or_else(|| detect_separator(sample(text)));
    let mut grid = split(text, separator, usize::from(declared.is_some()))?;
    if declared.is_none() {
        if disguise::is_one_column(&grid, options.decimal)? {
            grid = split(text, Separator::Lines, 0)?;
        } else if disguise::is_aligned_by_tabs(&grid) {
            grid = split(text, Separator::Spaces, 0)?;
        } else if disguise::has_quoted_rows(&grid, options.decimal)? {
            let unquoted: Vec<_> = (0..grid.len()).map(|index| grid.row(index)).filter(|row| !row.is_comment).collect();
            grid = split(&as_lines(&unquoted), Separator::COMMA, 0)?;
        }
    }
    Ok((grid, is_guessed))
}

fn split(text: &str, separator: Separator, skipped: usize) -> Result<Grid> {
    let (mut grid, mut splitter) = (Grid::new(separator), Splitter::new(separator));
    for (line, record) in records(text).skip(skipped) {
        let comment = comment_in(record);
        let record = comment.unwrap_or_else(|| without_remark(record, separator));
        splitter.split(record, |cell| grid.push(cell))?;
        grid.end_row(line, comment.is_some())?;
        if grid.opening.len() < grid.len().min(OPENING_ROWS) {
            grid.opening.push(record.chars().take(2000).collect());
        }
    }
    Ok(grid)
}

/// Each row's one cell, on the line that it came from.
fn as_lines(rows: &[Row]) -> String {
    let (mut text, mut line) = (String::new(), 1);
    for row in rows {
        text.extend((line..row.line).map(|_| '\n'));
        text.push_str(row.cell(0));
        line = row.line;
    }
    text
}

/// Excel's first line `sep=;`.
fn declared_separator(line: &str) -> Option<Separator> {
    let (key, mark) = line.trim_matches('"').split_once('=')?;
    let mark = mark.bytes().next().filter(|mark| mark.is_ascii() && key.eq_ignore_ascii_case("sep"))?;
    Some(if mark == b' ' { Separator::Spaces } else { Separator::Mark(mark) })
}

/// Lines from the start, the middle and the end, so that a long preamble cannot outvote the table.
fn sample(text: &str) -> impl Iterator<Item = &str> {
    const LINES: usize = 60;
    let middle = &text[line_end(text, text.len() / 2)..];
    let is_candidate = |line: &&str| !line.trim().is_empty() && comment_in(line).is_none();
    let onwards =
        [text, middle].into_iter().flat_map(move |part| part.split(LINE_ENDS).filter(is_candidate).take(LINES));
    let lines = onwards.chain(text.rsplit(LINE_ENDS).filter(is_candidate).take(LINES));
    lines.map(|line| line.char_indices().nth(2000).map_or(line, |(end, _)| &line[..end]))
}
