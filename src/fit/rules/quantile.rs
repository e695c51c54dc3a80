//! Quantile regression (Koenker and Bassett, 1978): the least pinball loss, as reweighted least squares.

use wide::f64x2;

use super::QuantileRule;
use super::loss::{FREEZE, Loss, unmarked_residuals};
use super::update::{Aim, Memory, Solve};
use crate::data::{map_lanes, sum_lanes};

/// The least error to divide by, as a share of the mean error. The loss is rounded off within it.
const DELTA: f64 = 1e-3;
/// The last steps are slow, and gain next to nothing in loss. So it rests at this share of the mean error.
const REST: f64 = 3e-4;

impl Loss for QuantileRule {
    fn shares(&self, solve: Solve, least_scale: f64, shares: &mut [f64]) -> Memory {
        let mut scale = solve.memory.scale;
        if solve.iteration <= FREEZE {
            // The fit passes through as many points as it has coefficients, which would take a median to zero.
            let terms = |residual: f64x2| [residual.abs(), residual.simd_ne(f64x2::ZERO) & f64x2::ONE];
            let [total, count] = sum_lanes(unmarked_residuals(solve, shares), terms);
            scale = (total / count.max(1.0)).max(least_scale);
        }
        // The weights are of the size of their starts, whatever τ is.
        let unit = scale / (2.0 * (self.tau * (1.0 - self.tau)).sqrt());
        let [above, below, least] = [self.tau * unit, (1.0 - self.tau) * unit, DELTA * scale].map(f64x2::splat);
        map_lanes(solve.signed, shares, |residual| {
            residual.simd_gt(f64x2::ZERO).select(above, below) / residual.abs().fast_max(least)
        });
        Memory { scale, is_at_rest: solve.movement <= REST * scale, ..Memory::default() }
    }

    fn aim(&self) -> Aim {
        Aim::Quantile(self.tau)
    }

    fn least_share(&self) -> f64 {
        0.0
    }
}
