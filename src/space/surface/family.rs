use std::fmt::Debug;

use super::Cell;

/// A uniform basis on every level of a hierarchy, seen one cell at a time. Selection and truncation are not its job.
///
/// A level's functions have two indices. Those that can be non-zero on the cell (i, j) are (i + a, j + b) for a and b
/// below `width`. They are the cell's *shapes*, numbered `a + width * b`. On every level they are non-negative and sum
/// to one. *Local* coordinates run from 0 to 1 across a cell, and all derivatives and integrals here are taken in them.
pub trait Family: Debug + Send + Sync {
    fn width(&self) -> usize;

    /// False for a shape that is zero on the whole cell, as two corners of a box spline's window are.
    fn touches(&self, _shape: usize) -> bool {
        true
    }

    /// Writes each shape's partial derivative, of these orders in u and v.
    fn shapes(&self, cell: Cell, local: [f64; 2], order: [usize; 2], values: &mut [f64]);

    /// Writes the values of all shapes at one site, then those at the next.
    fn values(&self, cell: Cell, locals: &[[f64; 2]], values: &mut [f64]) {
        for (&local, values) in locals.iter().zip(values.chunks_exact_mut(self.width().pow(2))) {
            self.shapes(cell, local, [0, 0], values);
        }
    }

    /// For every two shapes, adds `factor` times the integral over the cell of the product of their derivatives.
    /// The two orders add up to 1, 2 or 3.
    fn add_products(&self, cell: Cell, order: [usize; 2], factor: f64, matrix: &mut [f64]);

    /// Writes a row for each shape of the parent of `child`: its coefficients in the shapes of `child`.
    /// Zeros must be exact, since they decide where a truncated function ends.
    fn refinement(&self, child: Cell, matrix: &mut [f64]);

    /// A function's coefficients in the expansions of u and of v, measured in cells of its level.
    fn anchor(&self, level: usize, function: [usize; 2]) -> [f64; 2];
}
