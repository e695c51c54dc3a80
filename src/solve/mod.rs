//! Weighted least squares in a space, for weights that change at a few points between solves.

mod banded;
mod dense;
mod scaling;
#[cfg(feature = "surfaces")]
pub mod sparse;

pub use banded::{BandedSolver, Grouped, Spans, bending_rows, can_hold, cross_validated_lambda};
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

/// How a solution misses the varying points.
#[derive(Clone, Default)]
pub struct Misses {
    /// Each value less the fit, one coordinate after another.
    pub signed: Vec<f64>,
    pub errors: Vec<f64>,
}

impl Misses {
    pub fn new(points: usize, coordinates: usize) -> Self {
        Self { signed: vec![0.0; points * coordinates], errors: vec![0.0; points] }
    }

    /// Completes them, once `signed` has been written in multiples of `unit`.
    fn restore(&mut self, unit: f64) {
        let Self { signed, errors } = self;
        if signed.len() == errors.len() {
            for (miss, error) in signed.iter_mut().zip(errors) {
                *miss *= unit;
                *error = miss.abs();
            }
            return;
        }
        errors.fill(0.0);
        for column in signed.chunks_exact_mut(errors.len()) {
            for (miss, square) in column.iter_mut().zip(errors.iter_mut()) {
                *square += *miss * *miss;
                *miss *= unit;
            }
        }
        errors.iter_mut().for_each(|square| *square = unit * square.sqrt());
    }
}

/// Solves one problem again and again. It is told once which points are *varying*; the rest keep their weights.
pub trait Solver {
    type Space: Space;

    fn space(&self) -> &Self::Space;

    fn samples(&self) -> &Samples<<Self::Space as Space>::Site>;

    /// Solves with these positive weights on the varying points, and writes how it misses them.
    fn solve(&mut self, weights: &[f64], misses: &mut Misses);

    /// Multiplies a value for each varying point by the last solve's hat matrix among them, W^½ B (BᵀWB + 2λG)⁻¹ BᵀW^½.
    /// It is symmetric, with eigenvalues from 0 to 1, and costs no factorisation.
    fn apply_hat(&mut self, values: &mut [f64]);

    /// The last solution's error at one point.
    fn error_at(&self, point: usize) -> f64;

    /// Costs a pass over all points.
    fn residuals(&self) -> Residuals;
}
