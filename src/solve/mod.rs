//! Weighted least squares in a space, for weights that change at a few points between solves.

mod assembly;
mod banded;
mod block;
mod bridge;
mod covariance;
mod coverage;
mod dense;
mod gcv;
mod grouped;
mod hat;
mod layout;
mod matching;
mod penalty;
mod pins;
mod pool;
mod rows;
mod scaling;
mod spans;
#[cfg(feature = "surfaces")]
pub mod sparse;
mod system;
mod triangle;

pub use banded::BandedSolver;
pub use dense::{DenseSolver, Design};
pub use gcv::cross_validated_lambda;
pub use grouped::Grouped;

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
