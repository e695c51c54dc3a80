//! Tukey's bisquare (Beaton and Tukey, 1974), which gives a far point no say at all. It is not convex, and would keep
//! what least squares has followed. So a first stage finds the ℓ¹ fit.

use wide::f64x2;

use super::BisquareRule;
use super::loss::{FREEZE, Loss, MEDIAN, REST, robust_scale};
use super::update::{Aim, Memory, Solve, WEIGHT_RANGE};
use crate::data::map_lanes;

/// In standard deviations. On normal noise this keeps 95 % of the efficiency of least squares.
pub const CUTOFF: f64 = 4.685;
/// The ℓ¹ fit is near enough once it moves by this share of the scale, or after this many solves.
const ROUGH_REST: f64 = 0.05;
const FIRST_STAGE: usize = 20;
/// The least error that the ℓ¹ stage divides by, as a share of the scale.
const DELTA: f64 = 0.1;

impl Loss for BisquareRule {
    fn shares(&self, solve: Solve, least_scale: f64, shares: &mut [f64]) -> Memory {
        let mut turn = solve.memory.turn;
        let scale = match self.scale {
            Some(given) if turn > 0 => given,
            None if solve.iteration > FREEZE => solve.memory.scale,
            _ => robust_scale(solve, 2.0 / WEIGHT_RANGE, shares).max(least_scale),
        };
        if turn == 0 && solve.movement > ROUGH_REST * scale && solve.iteration < FIRST_STAGE {
            // The median point keeps its weight, and so λ its meaning.
            let (typical, least) = (f64x2::splat(MEDIAN * scale), f64x2::splat(DELTA * scale));
            map_lanes(solve.errors, shares, |error| typical / error.fast_max(least));
            return Memory { scale, ..Memory::default() };
        }
        let is_at_rest = turn > 0 && solve.movement <= REST * scale;
        turn = if turn > 0 { turn } else { solve.iteration };
        let inverse = f64x2::splat(1.0 / (CUTOFF * self.scale.unwrap_or(scale)));
        map_lanes(solve.errors, shares, |error| {
            let ratio = (error * inverse).fast_min(f64x2::ONE);
            let root = f64x2::ONE - ratio * ratio;
            root * root
        });
        Memory { scale, turn, is_at_rest, ..Memory::default() }
    }

    fn aim(&self) -> Aim {
        Aim::Trend
    }

    fn least_share(&self) -> f64 {
        0.05
    }
}
