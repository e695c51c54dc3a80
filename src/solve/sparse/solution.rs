use std::sync::Arc;

use super::sites::Sites;
use crate::data::Samples;
use crate::solve::Residuals;
use crate::solve::scaling::Scaling;
use crate::space::Space;
use crate::space::surface::{Surface, SurfaceSpace};

/// What stood in the way of a plain solve.
#[derive(Clone, Copy, Default)]
pub struct Diagnosis {
    /// Least bending chose what the points left open, if they left anything.
    pub is_regularised: bool,
    /// The sites lie on one line, or in one place.
    pub on_one_line: bool,
    /// Fewer than about seven digits of the fitted values are sure.
    pub is_inexact: bool,
    /// Some weights are so far above the median that they alone can call for refinement.
    pub is_uneven: bool,
    /// The heaviest weights were lowered.
    pub is_capped: bool,
}

/// One solve's answer. It shares the space and the points, so it is cheap to keep.
#[derive(Clone)]
pub struct Solution {
    pub space: Arc<SurfaceSpace>,
    pub samples: Arc<Samples<[f64; 2]>>,
    pub lambda: f64,
    pub diagnosis: Diagnosis,
    /// For the scaled values, one coordinate after another.
    pub(super) scaled: Vec<f64>,
}

impl Solution {
    pub fn surface(&self) -> Surface {
        let scaling = Scaling::new(&self.samples);
        let columns = self.scaled.chunks_exact(self.space.dimension()).enumerate();
        let restored = columns.map(|(axis, column)| column.iter().copied().map(scaling.restore(axis)).collect());
        Surface::new(self.space.clone(), restored.collect())
    }

    /// The same bits as the solver gave.
    pub fn residuals(&self) -> Residuals {
        let scaling = Scaling::new(&self.samples);
        self.residuals_at(&Sites::new(&self.space, &self.samples, &scaling, 0..self.samples.len()), &scaling)
    }

    /// `sites` holds every point.
    pub(super) fn residuals_at(&self, sites: &Sites, scaling: &Scaling) -> Residuals {
        let scaled = sites.evaluate(&self.space, &self.scaled);
        let by_point = |by_slot: &mut dyn Iterator<Item = f64>| {
            let mut list = vec![0.0; sites.points.len()];
            sites.points.iter().zip(by_slot).for_each(|(&point, value)| list[point as usize] = value);
            list
        };
        let restored =
            |(axis, column): (usize, &Vec<f64>)| by_point(&mut column.iter().copied().map(scaling.restore(axis)));
        Residuals {
            fitted: scaled.iter().enumerate().map(restored).collect(),
            errors: by_point(&mut distances(sites, &scaled, scaling)),
        }
    }

    /// The errors of some sites, by slot.
    pub(super) fn errors_at(&self, sites: &Sites, scaling: &Scaling) -> Vec<f64> {
        distances(sites, &sites.evaluate(&self.space, &self.scaled), scaling).collect()
    }
}

fn distances(sites: &Sites, fitted: &[Vec<f64>], scaling: &Scaling) -> impl Iterator<Item = f64> {
    (0..sites.points.len()).map(move |slot| {
        let squares = fitted.iter().zip(&sites.values).map(|(fitted, values)| (fitted[slot] - values[slot]).powi(2));
        scaling.unit * squares.sum::<f64>().sqrt()
    })
}
