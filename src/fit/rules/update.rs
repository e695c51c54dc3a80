//! What a rule is.

use crate::data::{Marker, Result};

/// A weight stays within this factor of its start, up or down.
pub const WEIGHT_RANGE: f64 = 1e12;

/// A point whose weight may change, or whose error is needed after every solve.
pub struct Varying {
    pub point: usize,
    pub marker: Option<Marker>,
    pub start: f64,
}

impl Varying {
    /// A weight that starts near underflow does not reach zero.
    pub fn least_weight(&self) -> f64 {
        (self.start / WEIGHT_RANGE).max(self.start.min(f64::MIN_POSITIVE))
    }
}

/// All that a rule knows of its problem.
#[derive(Clone, Copy)]
pub struct Context {
    pub tol_i: Option<f64>,
    pub tol_ii: Option<f64>,
    /// The longest side of the box around the values.
    pub extent: f64,
    /// Whether any point of positive weight is type II.
    pub any_distrusted: bool,
    /// Whether the run waits for such points to lose their pull.
    pub settles: bool,
}

/// One solve, with a weight and an error for each varying point.
#[derive(Clone, Copy)]
pub struct Solve<'a> {
    /// From 1.
    pub iteration: usize,
    pub points: &'a [Varying],
    pub weights: &'a [f64],
    pub errors: &'a [f64],
}

impl<'a> Solve<'a> {
    pub fn each(self) -> impl Iterator<Item = (&'a Varying, f64, f64)> {
        let all = self.points.iter().zip(self.weights).zip(self.errors);
        all.map(|((point, &weight), &error)| (point, weight, error))
    }
}

pub trait Update {
    /// The point's weight in the next solve. It is held within [`WEIGHT_RANGE`] afterwards.
    fn weight(&self, point: &Varying, weight: f64, error: f64, context: &Context) -> f64;

    /// Whether the run may end here if the tolerances hold. It has `stalled` if the update changes next to nothing.
    fn has_converged(&self, solve: Solve, stalled: bool, context: &Context) -> bool;

    /// Refuses a problem that the rule cannot run.
    fn require(&self, _tol_i: Option<f64>, _any_kept: bool) -> Result<()> {
        Ok(())
    }

    fn reweights_unmarked(&self, _context: &Context) -> bool {
        false
    }

    /// Whether refinement stops reweighting a marker with this error.
    fn releases(&self, marker: Marker, error: f64, context: &Context) -> bool {
        released_by_tolerance(marker, error, context)
    }

    /// What to tell the user of an unmet tolerance, if the usual advice does not suit. `pieces` are knots or cells.
    fn advice(&self, _has_stalled: bool, _pieces: &str) -> Option<String> {
        None
    }

    /// The names of the rules that would meet a tolerance sooner.
    fn faster_rules(&self) -> &'static [&'static str] {
        &[]
    }

    /// Whether a run either meets its tolerances soon or crawls, so that a search may give up on a long one.
    fn is_quick_or_crawls(&self) -> bool {
        false
    }

    /// Writes the weights of the next solve.
    fn reweight(&self, solve: Solve, context: &Context, next: &mut [f64]) {
        for ((point, weight, error), next) in solve.each().zip(next) {
            *next =
                self.weight(point, weight, error, context).min(point.start * WEIGHT_RANGE).max(point.least_weight());
        }
    }
}

/// Algorithm 2's test. A marker without a tolerance stays.
pub fn released_by_tolerance(marker: Marker, error: f64, context: &Context) -> bool {
    match marker {
        Marker::Keep => context.tol_i.is_some_and(|tolerance| error <= tolerance),
        Marker::Distrust => context.tol_ii.is_some_and(|tolerance| error >= tolerance),
    }
}

/// Type I is multiplied by `factor`, and type II divided by it. While a run settles, type I within its tolerance rests.
pub fn scaled(point: &Varying, weight: f64, factor: f64, error: f64, context: &Context) -> f64 {
    match point.marker {
        Some(Marker::Keep) if context.settles && context.tol_i.is_some_and(|tolerance| error <= tolerance) => weight,
        Some(Marker::Keep) => weight * factor,
        Some(Marker::Distrust) => weight / factor,
        None => weight,
    }
}
