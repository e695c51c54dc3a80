//! Iteratively reweighted least squares for the ℓᵖ norm: the paper's Remark 3, with the exponent p − 2 on ω.

use super::IrlsRule;
use super::update::{Context, Solve, Update, Varying, WEIGHT_RANGE, released_by_tolerance};
use crate::data::Marker;

/// The default δ, as a share of the values' extent.
const DELTA: f64 = 1e-6;

impl Update for IrlsRule {
    fn weight(&self, point: &Varying, weight: f64, error: f64, context: &Context) -> f64 {
        let (everywhere, extent) = (self.reweights_unmarked(context), context.extent);
        if !everywhere && point.marker != Some(Marker::Distrust) {
            return weight;
        }
        // In very large or small units every weight would stand at one end of its range, which is plain least squares.
        let is_in_range = extent == 0.0 || (1.0 / (DELTA * WEIGHT_RANGE)..=WEIGHT_RANGE).contains(&extent);
        let unit = if everywhere && !is_in_range { extent } else { 1.0 };
        point.start * (error.max(self.delta.unwrap_or(DELTA * extent)) / unit).powf(self.p - 2.0)
    }

    fn has_converged(&self, _: Solve, stalled: bool, _: &Context) -> bool {
        stalled
    }

    fn reweights_unmarked(&self, context: &Context) -> bool {
        !context.any_distrusted
    }

    /// Type I is as unmarked.
    fn releases(&self, marker: Marker, error: f64, context: &Context) -> bool {
        marker == Marker::Distrust && released_by_tolerance(marker, error, context)
    }

    fn advice(&self, has_stalled: bool, pieces: &str) -> Option<String> {
        has_stalled.then(|| format!("The rule irls does not aim at tolerances: choose another, or add {pieces}."))
    }

    fn faster_rules(&self) -> &'static [&'static str] {
        &["constant", "optimal"]
    }
}
