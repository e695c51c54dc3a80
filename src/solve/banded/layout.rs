use super::r_factor::RFactor;
use super::rows::{Row, Rows};
use crate::space::{BSplines, Space};

/// Numbers the unknowns so that the matrix is banded.
///
/// A periodic spline couples its last functions to its first. Taking them alternately from both ends turns that
/// cyclic band into a plain one of twice the width, so one solver serves open and closed curves.
#[derive(Clone, Copy)]
pub struct Layout {
    size: usize,
    width: usize,
    sides: usize,
    folded: bool,
}

impl Layout {
    /// `reach` is the most consecutive B-spline columns that a row touches.
    pub fn new(space: &BSplines, reach: usize, sides: usize) -> Self {
        let (size, folded) = (space.dimension(), space.knots.is_periodic());
        Self { size, width: size.min(if folded { 2 * reach - 1 } else { reach }), sides, folded }
    }

    /// The unknown for a column of the B-splines.
    pub fn unknown(&self, column: usize) -> usize {
        match column % self.size {
            function if !self.folded => function,
            function if 2 * function < self.size => 2 * function,
            function => 2 * (self.size - 1 - function) + 1,
        }
    }

    /// The least unknown for `count` columns from `first` on.
    pub fn first_unknown(&self, first: usize, count: usize) -> usize {
        (first..first + count).map(|column| self.unknown(column)).min().unwrap_or(0)
    }

    pub fn rows(&self) -> Rows {
        Rows::new(self.width, self.sides)
    }

    pub fn r_factor(&self) -> RFactor {
        RFactor::new(self.size, self.width, self.sides)
    }

    /// Adds a row that is given over B-spline columns. Missing right-hand sides are zero.
    pub fn push(&self, rows: &mut Rows, row: Row) {
        let unknowns = (row.first..row.first + row.band.len()).map(|column| self.unknown(column));
        let first = self.first_unknown(row.first, row.band.len());
        let (band, sides) = rows.push(first);
        for (unknown, entry) in unknowns.zip(row.band) {
            band[unknown - first] += entry;
        }
        sides[..row.sides.len()].copy_from_slice(row.sides);
    }
}
