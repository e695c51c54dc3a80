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
            falling_logistic(((residual - edge) * steepness).fast_min(limit).fast_max(-limit))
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

/// 1 / (1 + eᶻ), with eᶻ as the 64th power of Padé's (3, 3) approximant. That is right to 10⁻¹², at a third of the cost of `exp`.
#[inline(always)]
fn falling_logistic(z: f64x2) -> f64x2 {
    let x = z * (1.0 / 64.0);
    let (even, odd) = (1.0 + x * x * 0.1, x * (0.5 + x * x * (1.0 / 120.0)));
    let (rise, fall) = (0..6).fold((even + odd, even - odd), |(rise, fall), _| (rise * rise, fall * fall));
    fall / (fall + rise)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_logistic_function_matches_its_definition() {
        for z in (-400..=400).map(|step| f64::from(step) / 10.0) {
            let (share, exact) = (falling_logistic(f64x2::splat(z)).to_array()[0], 1.0 / (1.0 + z.exp()));
            assert!((share - exact).abs() <= 1e-12f64.min(1e-4 * exact), "at {z}");
        }
    }
}
