//! Huber's M-estimate (1964): least squares for small errors, and ℓ¹ for large ones. It is convex.

use wide::f64x2;

use super::HuberRule;
use super::loss::{FREEZE, Loss, REST, robust_scale};
use super::update::{Aim, Memory, Solve};
use crate::data::map_lanes;

/// In standard deviations. On normal noise this keeps 95 % of the efficiency of least squares.
const CORNER: f64 = 1.345;

impl Loss for HuberRule {
    fn shares(&self, solve: Solve, least_scale: f64, shares: &mut [f64]) -> Memory {
        let scale = match self.scale {
            Some(given) => given,
            None if solve.iteration > FREEZE => solve.memory.scale,
            None => robust_scale(solve, 0.0, shares).max(least_scale),
        };
        let corner = f64x2::splat(CORNER * scale);
        map_lanes(solve.errors, shares, |error| corner / error.fast_max(corner));
        Memory { scale, is_at_rest: solve.movement <= REST * scale, ..Memory::default() }
    }

    fn aim(&self) -> Aim {
        Aim::Trend
    }

    /// Where the bisquare would reject.
    fn least_share(&self) -> f64 {
        CORNER / super::bisquare::CUTOFF
    }
}
