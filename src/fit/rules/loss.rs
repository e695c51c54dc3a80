//! What the rules for unmarked points share. Each gives such a point a share of its starting weight, free of units.

use super::update::{Aim, Context, Hat, Memory, Solve, Update, Varying, weigh_shares};
use crate::data::{Marker, median_of_numbers};

/// The median size of normal noise, in standard deviations.
pub const MEDIAN: f64 = 0.6745;
/// A fit is at rest once it moves by less than this share of the errors' scale.
pub const REST: f64 = 1e-4;
/// After this many solves a scale stands, since one point going in and out could keep it swinging for ever.
pub const FREEZE: usize = 50;
/// No scale is below this share of the values' extent, so that rounding is no outlier.
const FINEST: f64 = 1e-7;
/// A type I marker is raised towards this share of its tolerance.
const AIM: f64 = 0.9;

pub trait Loss {
    /// Writes a share for every varying point. Those of the markers are ignored.
    fn shares(&self, solve: Solve, least_scale: f64, shares: &mut [f64]) -> Memory;

    fn aim(&self) -> Aim;

    /// See [`Update::rejects_below`].
    fn least_share(&self) -> f64;
}

impl<L: Loss> Update for L {
    fn weight(&self, point: &Varying, weight: f64, error: f64, context: &Context) -> f64 {
        marker_weight(point, weight, error, context)
    }

    fn reweight(&self, solve: Solve, context: &Context, _: Hat, next: &mut [f64]) -> Memory {
        let memory = self.shares(solve, (FINEST * context.extent).max(1e-300), next);
        let are_markers_still = weigh(solve, context, next);
        Memory { is_at_rest: memory.is_at_rest && are_markers_still, ..memory }
    }

    fn has_converged(&self, _: Solve, stalled: bool, _: &Context) -> bool {
        stalled
    }

    fn reweights_unmarked(&self, _: &Context) -> bool {
        true
    }

    fn comes_to_rest(&self) -> bool {
        true
    }

    fn aim(&self, _: bool) -> Aim {
        Loss::aim(self)
    }

    fn rejects_below(&self) -> f64 {
        self.least_share()
    }
}

fn marker_weight(point: &Varying, weight: f64, error: f64, context: &Context) -> f64 {
    match (point.marker, context.tol_i) {
        (Some(Marker::Keep), Some(tolerance)) if error > tolerance => weight * (error / (AIM * tolerance)),
        (Some(Marker::Distrust), _) => 0.0,
        _ => weight,
    }
}

/// Turns the shares into weights, and says whether every marker keeps its own.
fn weigh(solve: Solve, context: &Context, next: &mut [f64]) -> bool {
    weigh_shares(solve.points, next);
    for &slot in solve.marked {
        let point = &solve.points[slot];
        next[slot] = point.held(marker_weight(point, solve.weights[slot], solve.errors[slot], context));
    }
    solve.marked.iter().all(|&slot| next[slot] == solve.weights[slot])
}

/// The standard deviation that the median error stands for, over the unmarked points with at least `least_share` of
/// their weight. `spare` has room for every point.
pub fn robust_scale(solve: Solve, least_share: f64, spare: &mut [f64]) -> f64 {
    if least_share > 0.0 {
        for ((point, weight, error), spare) in solve.each().zip(&mut *spare) {
            // A table in place of a branch, which would be taken at random.
            *spare = error + [f64::NAN, 0.0][usize::from(weight >= least_share * point.start)];
        }
    } else {
        spare.copy_from_slice(solve.errors);
    }
    solve.marked.iter().for_each(|&slot| spare[slot] = f64::NAN);
    median_of_numbers(spare).unwrap_or(0.0) / MEDIAN
}

/// The signed residuals, with zero at the markers.
pub fn unmarked_residuals<'a>(solve: Solve<'a>, spare: &'a mut [f64]) -> &'a [f64] {
    if solve.marked.is_empty() {
        return solve.signed;
    }
    spare.copy_from_slice(&solve.signed[..spare.len()]);
    solve.marked.iter().for_each(|&slot| spare[slot] = 0.0);
    spare
}
