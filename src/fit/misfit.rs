//! When a fit's errors are far above the noise, for every model.

use super::notes::{Note, NoteKind};
use super::outcome::{Outcome, worst_trusted};
use crate::data::{Marker, Markers, Range, Remedy, Rounded, Samples};

/// An error below this share of the values' extent is not worth a note, however exact the data are.
const NEGLIGIBLE: f64 = 0.01;

/// The errors and the noise in one neighbourhood.
#[derive(Clone, Copy)]
pub struct Misfit {
    pub error: f64,
    pub noise: f64,
}

impl Misfit {
    /// `pieces` are knots or cells.
    pub fn note(self, pieces: &str, remedies: &[Remedy]) -> Note {
        let [error, noise] = [self.error, self.noise].map(|value| Rounded { value, resolution: value / 10.0 });
        let text = format!(
            "In places the fit misses the points by {error}, far above their noise of about {noise}. \
             Let the {pieces} be chosen from the data."
        );
        Note::new(NoteKind::AboveNoise, text).with("error", self.error).with("noise", self.noise).offering(remedies)
    }
}

/// A fit's errors, with what it takes to tell whose count.
pub struct Errors<'a> {
    pub all: &'a [f64],
    largest: f64,
    dofs: usize,
    markers: &'a Markers,
    starts: &'a [f64],
    weights: &'a [f64],
    /// The least error worth a note.
    pub floor: f64,
}

impl<'a> Errors<'a> {
    /// Errors within `tol_ii` are what the caller asked for.
    pub fn new<M, Site>(
        fit: &'a Outcome<M>,
        samples: &'a Samples<Site>,
        markers: &'a Markers,
        tol_ii: Option<f64>,
    ) -> Self {
        let sizes = samples.counted_ranges.iter().map(|range| range.low.abs().max(range.high.abs()));
        let rounding = 1e-9 * sizes.fold(0.0, f64::max);
        let floor = (NEGLIGIBLE * samples.counted_extent()).max(rounding).max(tol_ii.unwrap_or(0.0));
        let (starts, weights) = (&samples.weights, &fit.weights);
        Self { all: &fit.errors, largest: fit.max_error, dofs: fit.dofs, markers, starts, weights, floor }
    }

    pub fn are_negligible(&self) -> bool {
        self.largest <= self.floor
    }

    pub fn is_trusted(&self, point: usize) -> bool {
        self.starts[point] > 0.0 && self.markers.get(point) != Some(Marker::Distrust)
    }

    /// The trusted point whose error is largest.
    pub fn worst(&self) -> Option<usize> {
        // A block's range compiles to SIMD, which a search does not.
        let block = self.all.chunks(256).position(|block| Range::of(block).high == self.largest)?;
        let point = (256 * block..self.all.len()).find(|&point| self.all[point] == self.largest);
        let other = || worst_trusted(self.all.to_vec(), self.markers, self.starts).map(|(point, _)| point);
        point.filter(|&point| self.is_trusted(point)).or_else(other)
    }

    /// How far outliers may have drawn the fit from their neighbours, if the tallest unmarked one is `spike` high.
    /// Other knots would not mend that. The share is a few times the mean leverage.
    pub fn pull_of(&self, spike: f64) -> f64 {
        let distrusted = self.markers.of_type(Marker::Distrust).filter(|&point| self.starts[point] > 0.0);
        let pulls = distrusted.map(|point| self.all[point] * (self.weights[point] / self.starts[point]).min(1.0));
        pulls.fold(spike, f64::max) * (4.0 * self.dofs as f64 / self.all.len() as f64).clamp(0.15, 0.6)
    }
}
