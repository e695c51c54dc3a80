//! Whether the type II points have lost their pull on the fit.

use super::rules::{Solve, Varying};
use crate::data::Marker;
use crate::solve::{Misses, Solver};

/// A fit has settled within this share of the values' extent of the fit without its type II points.
const SETTLED: f64 = 1e-3;

/// The fit without the type II points. It stands while the other weights do, as they mostly do while a run waits.
#[derive(Default)]
pub struct Undisturbed {
    weights: Vec<f64>,
    misses: Misses,
    fitted: Vec<Vec<f64>>,
}

impl Undisturbed {
    /// Whether `solve`, which the solver holds before and after, is that close at every point of positive weight.
    pub fn is_near(&mut self, solver: &mut impl Solver, solve: Solve) -> bool {
        let without = |(point, weight, _): (&Varying, f64, f64)| match point.marker {
            Some(Marker::Distrust) => point.least_weight(),
            _ => weight,
        };
        let weights: Vec<f64> = solve.each().map(without).collect();
        if weights == solve.weights {
            return true;
        }
        if weights != self.weights {
            self.misses = Misses::new(weights.len(), solver.samples().values.len());
            solver.solve(&weights, &mut self.misses);
            (self.weights, self.fitted) = (weights, solver.residuals().fitted);
            solver.solve(solve.weights, &mut self.misses.clone());
        }
        let limit = SETTLED * solver.samples().counted_extent();
        // Two fits are at least as far apart as their errors are, which mostly saves the pass over all points.
        if solve.errors.iter().zip(&self.misses.errors).any(|(a, b)| (a - b).abs() > limit) {
            return false;
        }
        let (fitted, starts) = (solver.residuals().fitted, &solver.samples().weights);
        let distance =
            |point: usize| fitted.iter().zip(&self.fitted).map(|(a, b)| a[point] - b[point]).fold(0.0, f64::hypot);
        (0..starts.len()).all(|point| starts[point] == 0.0 || distance(point) <= limit)
    }
}
