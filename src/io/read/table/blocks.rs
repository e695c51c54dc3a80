//! Several tables in one grid. A new one starts after a break in the rows, where the shape changes or x starts again.

use std::ops::Range;

use super::rough::{has_value, is_ordered, rough_number};
use crate::data::Result;
use crate::io::read::cell::{self, Content};
use crate::io::read::limits;
use crate::io::read::source::{Grid, Row, Separator};

/// Fewer rows in a row are details of a header, or strays.
const LEAST_ROWS: usize = 3;
/// So many rows at each end of a run show its order.
const SAMPLED_ROWS: usize = 50;

pub struct Block {
    /// With what stands above the data.
    rows: Range<usize>,
    data: Range<usize>,
}

impl Block {
    pub fn name(&self, grid: &Grid, number: usize) -> String {
        let mut above =
            (self.rows.start.max(self.data.start.saturating_sub(3))..self.data.start).map(|index| grid.row(index));
        let title = above.find(|row| row.cells().any(|text| text.contains(char::is_alphabetic)));
        let title = title.map_or(String::new(), |row| format!(": {:.40}", row.excerpt().replace('\t', " ").trim()));
        format!("block {number}, from line {}{title}", grid.row(self.data.start).line)
    }

    /// One without names of its own takes those of the `first`.
    pub fn grid(&self, grid: &Grid, first: &Self) -> Result<Grid> {
        let has_names = (self.rows.start..self.data.start).any(|index| is_names(grid.row(index)));
        let borrows = !has_names && self.rows != first.rows && width(grid, &self.data) == width(grid, &first.data);
        let rows = if borrows { [0..first.data.start, self.data.clone()] } else { [0..0, self.rows.clone()] };
        grid.only(rows.into_iter().flatten())
    }
}

/// None unless there are several.
pub fn find(grid: &Grid) -> Vec<Block> {
    let mut runs = runs(grid);
    let longest = runs.iter().map(Range::len).max().unwrap_or(0);
    let is_detail = |run: &&Range<usize>| run.len() < 6 && 20 * run.len() < longest;
    runs.drain(..runs.iter().take_while(is_detail).count());
    // Where most rows of values start with a label, these runs are not the tables.
    let in_runs: usize = runs.iter().map(Range::len).sum();
    if runs.len() < 2 || is_airfoil(grid, &runs) || (2 * in_runs < grid.len() && labelled_rows(grid) > 4 * in_runs) {
        return Vec::new();
    }
    let mut blocks = vec![Block { rows: 0..grid.len(), data: runs[0].clone() }];
    for pair in runs.windows(2) {
        let (before, after) = (&pair[0], &pair[1]);
        let Some(last) = blocks.last_mut().filter(|_| parts(grid, before, after)) else { continue };
        last.rows.end = before.end;
        if blocks.len() == limits::SHEETS.most {
            break;
        }
        blocks.push(Block { rows: before.end..grid.len(), data: after.clone() });
    }
    if blocks.len() < 2 { Vec::new() } else { blocks }
}

/// The stretches of rows that start with a value, with no other line between them.
fn runs(grid: &Grid) -> Vec<Range<usize>> {
    let (mut runs, mut start) = (Vec::new(), 0);
    for index in 0..=grid.len() {
        let is_data = index < grid.len() && starts_with_value(grid.row(index));
        let follows = is_data && index > start && grid.row(index).line == grid.row(index - 1).line + 1;
        if !follows {
            runs.extend((index - start >= LEAST_ROWS).then_some(start..index));
            start = index + usize::from(!is_data);
        }
    }
    runs.retain(|run| {
        let count = |wanted| grid.row(run.start).cells().filter(|text| Content::of(text) == wanted).count();
        count(Content::Text) <= count(Content::Number) + count(Content::Date)
    });
    runs
}

/// By its first character, since this is asked of every row.
fn starts_with_value(row: Row) -> bool {
    let first = row.cells().find(|text| !text.is_empty()).unwrap_or_default();
    !row.is_comment && first.trim_start_matches(['-', '+', '.', '−']).starts_with(|first: char| first.is_ascii_digit())
}

fn labelled_rows(grid: &Grid) -> usize {
    let is_labelled =
        |row: &Row| !starts_with_value(*row) && row.cells().filter(|text| cell::is_value(text)).count() > 1;
    (0..grid.len()).map(|index| grid.row(index)).filter(is_labelled).count()
}

fn parts(grid: &Grid, before: &Range<usize>, after: &Range<usize>) -> bool {
    let between = || (before.end..after.start).map(|index| grid.row(index));
    let has_names = between().any(|row| !row.is_comment && is_names(row));
    let lines_between = grid.row(after.start).line - grid.row(before.end - 1).line - 1;
    // Rows that only have a damaged first cell are no break.
    if between().filter(|row| !row.is_comment && has_value(*row)).count() == lines_between as usize {
        return false;
    }
    // A sheet's rows end at their last filled cell.
    if width(grid, before) != width(grid, after) && (has_names || grid.separator != Separator::Cells) {
        return true;
    }
    if names_over(grid, before).zip(names_over(grid, after)).is_some_and(|(one, other)| {
        one.cells().ne(other.cells()) && one.is_comment == other.is_comment && lines_between > 1
    }) {
        return true;
    }
    let tail = before.end.saturating_sub(SAMPLED_ROWS).max(before.start)..before.end;
    let [sites, next] = [0, 1].map(|place| numbers(grid, tail.clone(), place));
    let is_constant = |numbers: &[f64]| numbers.windows(2).all(|pair| pair[0] == pair[1]);
    // A line of a grid, or a row of a matrix, as gnuplot sets them apart.
    if width(grid, before) > 2 && !has_names && (is_constant(&sites) || is_constant(&next)) {
        return false;
    }
    let onward = numbers(grid, after.start..after.end.min(after.start + SAMPLED_ROWS), 0);
    match (&sites[..], &onward[..]) {
        ([first, .., last], [start, .., end]) if is_ordered(&sites) && !is_constant(&sites) => {
            // Neither the way back along an outline is a new start, nor a few scattered points that chance to be in order.
            let way = (last - first).signum();
            let is_sweep = is_ordered(&onward) && way * (end - start) > 0.0 && sites.len().min(onward.len()) >= 5;
            way * (start - (first + last) / 2.0) < 0.0 && (is_sweep || has_names)
        }
        _ => has_names && lines_between > 1,
    }
}

/// The two sides, under a row of their counts.
fn is_airfoil(grid: &Grid, runs: &[Range<usize>]) -> bool {
    let [upper, lower] = runs else { return false };
    let is_counts = |index: usize| {
        let counts = [0, 1].map(|place| numbers(grid, index..index + 1, place));
        counts.iter().all(|count| count.first().is_some_and(|count| *count >= 2.0 && count.fract() == 0.0))
    };
    width(grid, lower) == 2 && (upper.start.saturating_sub(1)..=upper.start).any(is_counts)
}

/// The row just above a run, if it has a name for each column and perhaps a word before them.
fn names_over<'a>(grid: &'a Grid, run: &Range<usize>) -> Option<Row<'a>> {
    let row = grid.row(run.start.checked_sub(1)?);
    let width = width(grid, run);
    (is_names(row) && width > 2 && (width..=width + 1).contains(&row.width())).then_some(row)
}

fn is_names(row: Row) -> bool {
    !has_value(row) && row.cells().filter(|text| Content::of(text) == Content::Text).count() > 1
}

/// That of most rows.
fn width(grid: &Grid, run: &Range<usize>) -> usize {
    // Empty cells at a row's end count where they are written out.
    let width_of = |row: Row| if grid.separator == Separator::Cells { row.filled_width() } else { row.width() };
    let mut widths: Vec<usize> = run.clone().take(SAMPLED_ROWS).map(|index| width_of(grid.row(index))).collect();
    widths.sort_unstable();
    widths[widths.len() / 2]
}

/// The number at a place among each row's filled cells.
fn numbers(grid: &Grid, rows: Range<usize>, place: usize) -> Vec<f64> {
    let number = |index| rough_number(grid.row(index).cells().filter(|text| !text.is_empty()).nth(place)?);
    rows.filter_map(number).collect()
}
