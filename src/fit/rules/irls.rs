//! Iteratively reweighted least squares for the ℓᵖ norm: the paper's Remark 3, with the exponent p − 2 on ω.

use wide::f64x2;

use super::IrlsRule;
use super::loss::{MEDIAN, robust_scale};
use super::update::{
    Aim, Context, Hat, Memory, Solve, Update, Varying, WEIGHT_RANGE, released_by_tolerance, weigh_shares,
};
use crate::data::{Marker, map_lanes};

/// The default δ, as a share of the values' extent.
const DELTA: f64 = 1e-6;

impl IrlsRule {
    fn delta(&self, context: &Context) -> f64 {
        self.delta.unwrap_or(DELTA * context.extent)
    }

    /// In very large or small units every weight would stand at one end of its range, which is plain least squares.
    fn unit(&self, context: &Context) -> f64 {
        let extent = context.extent;
        let is_in_range = extent == 0.0 || (1.0 / (DELTA * WEIGHT_RANGE)..=WEIGHT_RANGE).contains(&extent);
        if self.reweights_unmarked(context) && !is_in_range { extent } else { 1.0 }
    }
}

impl Update for IrlsRule {
    fn weight(&self, point: &Varying, weight: f64, error: f64, context: &Context) -> f64 {
        if !self.reweights_unmarked(context) && point.marker != Some(Marker::Distrust) {
            return weight;
        }
        point.start * (error.max(self.delta(context)) / self.unit(context)).powf(self.p - 2.0)
    }

    /// The same in SIMD lanes. A λ that was chosen keeps its meaning if the median point keeps its weight.
    fn reweight(&self, solve: Solve, context: &Context, _: Hat, next: &mut [f64]) -> Memory {
        if !self.reweights_unmarked(context) {
            self.reweight_each(solve, context, next);
            return Memory::default();
        }
        let delta = self.delta(context).max(f64::MIN_POSITIVE);
        let scale = match (context.chose_lambda, solve.iteration) {
            (false, _) => self.unit(context),
            (true, 1) => (MEDIAN * robust_scale(solve, 0.0, next)).max(delta),
            (true, _) => solve.memory.scale,
        };
        let [least, unit, exponent] = [delta, scale, 2.0 - self.p].map(f64x2::splat);
        let share = |error: f64x2| unit / error.fast_max(least);
        if self.p == 1.0 {
            map_lanes(solve.errors, next, share);
        } else {
            map_lanes(solve.errors, next, |error| (share(error).ln() * exponent).exp());
        }
        weigh_shares(solve.points, next);
        Memory { scale, ..Memory::default() }
    }

    fn aim(&self, any_distrusted: bool) -> Aim {
        if any_distrusted { Aim::Mean } else { Aim::Trend }
    }

    fn has_units(&self) -> bool {
        true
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
