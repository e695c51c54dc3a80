//! When a fit's errors are far above the noise, for every model.

use super::notes::{Note, NoteKind};
use super::options::Settings;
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
            "In places the fit misses the points by {error}, far above their point-to-point noise of about {noise}."
        );
        let note = Note::new(NoteKind::AboveNoise, text).with("error", self.error).with("noise", self.noise);
        note.advising(&format!("Let the {pieces} be chosen from the data."), remedies)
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
    rejects_below: f64,
    /// The least error worth a note.
    pub floor: f64,
}

impl<'a> Errors<'a> {
    /// Errors within the second tolerance are what the caller asked for, and so are those of a one-sided rule.
    pub fn new<M, Site>(
        fit: &'a Outcome<M>,
        samples: &'a Samples<Site>,
        markers: &'a Markers,
        Settings { tol_ii, rule, .. }: &Settings,
    ) -> Self {
        let sizes = samples.counted_ranges.iter().map(|range| range.low.abs().max(range.high.abs()));
        let rounding = 1e-9 * sizes.fold(0.0, f64::max);
        let floor = (NEGLIGIBLE * samples.counted_extent()).max(rounding).max(tol_ii.unwrap_or(0.0));
        let (starts, weights) = (&samples.weights, &fit.weights);
        let (largest, rejects_below) =
            (if rule.aim(false).is_one_sided() { 0.0 } else { fit.max_error }, rule.rejects_below());
        Self { all: &fit.errors, largest, dofs: fit.dofs, markers, starts, weights, rejects_below, floor }
    }

    pub fn are_negligible(&self) -> bool {
        self.largest <= self.floor
    }

    pub fn is_trusted(&self, point: usize) -> bool {
        let is_rejected = self.weights[point] < self.rejects_below * self.starts[point];
        self.starts[point] > 0.0 && !is_rejected && self.markers.get(point) != Some(Marker::Distrust)
    }

    /// The trusted point whose error is largest.
    pub fn worst(&self) -> Option<usize> {
        // A block's range compiles to SIMD, which a search does not.
        let block = self.all.chunks(256).position(|block| Range::of(block).high == self.largest)?;
        let point = (256 * block..self.all.len()).find(|&point| self.all[point] == self.largest);
        let other = || {
            let kept = self.all.iter().zip(self.weights).zip(self.starts);
            let errors = kept
                .map(|((&error, &weight), start)| if weight < self.rejects_below * start { f64::NAN } else { error });
            worst_trusted(errors.collect(), self.markers, self.starts).map(|(point, _)| point)
        };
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
