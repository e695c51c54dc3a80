//! Weighted least squares in a space, for weights that change at a few points between solves.

mod banded;
mod dense;
mod scaling;
#[cfg(feature = "surfaces")]
pub mod sparse;

pub use banded::{BandedSolver, Grouped, Spans, bending_rows, cross_validated_lambda};
pub use dense::{DenseSolver, Design};

use crate::data::Samples;
use crate::space::Space;

/// The last solution at every site.
#[derive(Clone)]
pub struct Residuals {
    /// One column a coordinate.
    pub fitted: Vec<Vec<f64>>,
    pub errors: Vec<f64>,
}

/// Solves one problem again and again. It is told once which points are *varying*; the rest keep their weights.
pub trait Solver {
    type Space: Space;

    fn space(&self) -> &Self::Space;

    fn samples(&self) -> &Samples<<Self::Space as Space>::Site>;

    /// Solves with these positive weights on the varying points, and writes those points' errors.
    fn solve(&mut self, weights: &[f64], errors: &mut [f64]);

    /// The last solution's error at one point.
    fn error_at(&self, point: usize) -> f64;

    /// Costs a pass over all points.
    fn residuals(&self) -> Residuals;
}
