//! Asymmetrically reweighted least squares, arPLS (Baek, Park, Ahn and Choo, 2015). The points below the fit show the
//! noise, and one that stands well above it belongs to a peak.

use wide::f64x2;

use super::BaselineRule;
use super::loss::{FREEZE, Loss, REST, unmarked_residuals};
use super::update::{Aim, Memory, Solve};
use crate::data::{map_lanes, sum_lanes};

/// The logistic function is within rounding of 0 and 1 beyond this.
const STEEPEST: f64 = 40.0;

impl Loss for BaselineRule {
    fn shares(&self, solve: Solve, least_scale: f64, shares: &mut [f64]) -> Memory {
        let Memory { mut scale, mut centre, .. } = solve.memory;
        if solve.iteration <= FREEZE {
            // In these units no square overflows.
            let inverse = f64x2::splat(1.0 / least_scale);
            let [count, total, squares] = sum_lanes(unmarked_residuals(solve, shares), |residual| {
                let below = residual.fast_min(f64x2::ZERO) * inverse;
                [below.simd_lt(f64x2::ZERO) & f64x2::ONE, below, below * below]
            });
            let mean = total / count.max(1.0);
            let variance = if count > 1.0 { (squares - total * mean) / (count - 1.0) } else { squares };
            (centre, scale) = (mean * least_scale, variance.max(1.0).sqrt() * least_scale);
        }
        let [edge, steepness, limit] = [2.0 * scale - centre, 2.0 / scale, STEEPEST].map(f64x2::splat);
        map_lanes(solve.signed, shares, |residual| {
            f64x2::ONE / (f64x2::ONE + ((residual - edge) * steepness).fast_min(limit).fast_max(-limit).exp())
        });
        Memory { scale, centre, is_at_rest: solve.movement <= REST * scale, ..Memory::default() }
    }

    fn aim(&self) -> Aim {
        Aim::Baseline
    }

    fn least_share(&self) -> f64 {
        0.05
    }
}
