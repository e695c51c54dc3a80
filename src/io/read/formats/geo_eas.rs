//! A table in Geo-EAS, as GSLIB writes it: a title, the number of columns, and a line for the name of each.

use crate::data::Result;
use crate::io::read::geometry::text::lines;
use crate::io::read::source::{Grid, Separator};
use crate::io::read::{Points, Preview, ReadOptions, cell, table};

/// The number of columns, if that many names stand over a row of that many numbers.
pub fn width(opening: &str) -> Option<usize> {
    let mut texts = lines(opening).map(|line| line.text);
    // Rows that start with `NaN` are no names.
    let is_name =
        |text: &&str| text.starts_with(char::is_alphabetic) && !text.split_whitespace().take(1).any(cell::is_missing);
    texts.next().filter(|title| title.contains(char::is_alphabetic))?;
    let width = texts.next()?.split_whitespace().next()?.parse().ok().filter(|width| *width > 0)?;
    let names = texts.by_ref().take(width).filter(is_name).count();
    let mut words = texts.next()?.split_whitespace();
    (names == width && words.clone().count() == width && words.all(|word| word.parse::<f64>().is_ok())).then_some(width)
}

pub fn read(text: &str, width: usize, options: &ReadOptions, preview: &mut Preview) -> Result<Points> {
    let (mut grid, mut rest) = (Grid::new(Separator::Spaces), lines(text).skip(2));
    rest.by_ref().take(width).try_for_each(|line| grid.push(line.text))?;
    grid.end_row(0, false)?;
    for line in rest {
        grid.add_words(line.text, line.number as u32)?;
    }
    table::read_rows(&grid, options.clone(), preview)
}
