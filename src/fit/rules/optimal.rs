//! The best fit with every type I marker within its tolerance is a convex problem, whose Lagrange multipliers are the
//! extra weights ω − ω⁰. Newton's method finds them, and each of its iterates is a plain weighted fit.

use super::OptimalRule;
use super::multipliers::Dual;
use super::update::{Context, Hat, Memory, Solve, Update, Varying};
use crate::data::{Error, Marker, Result};

/// It aims this far inside the tolerance, so that it crosses it instead of creeping up to it.
const AIM: f64 = 0.99;
/// It is done when every raised marker's error is at least this share of the tolerance.
const SNUG: f64 = 0.98;
/// Out of reach, it is done when the worst marker is within this factor of the least that it can be.
const NEAR_LEAST: f64 = 1.002;
/// After this many solves it goes back to the best of them.
const PATIENCE: usize = 55;

impl Update for OptimalRule {
    /// A multiplicative ascent, for Algorithm 2, whose next space no solve can foresee.
    fn weight(&self, point: &Varying, weight: f64, error: f64, context: &Context) -> f64 {
        match point.marker {
            Some(Marker::Keep) => point.start.max(weight * (error / (AIM * context.tol_i.unwrap_or(0.0)))),
            Some(Marker::Distrust) => 0.0,
            None => weight,
        }
    }

    fn reweight(&self, solve: Solve, context: &Context, hat: Hat, next: &mut [f64]) -> Memory {
        for ((point, weight, _), next) in solve.each().zip(&mut *next) {
            *next = if point.marker == Some(Marker::Distrust) { point.least_weight() } else { weight };
        }
        // While the type II points pull, the errors say little of what the others need.
        let Some(tolerance) = context.tol_i.filter(|_| next == solve.weights) else { return Memory::default() };
        let kept = solve.each().filter(|(point, ..)| point.marker == Some(Marker::Keep));
        let worst = kept.map(|(.., error)| error).fold(0.0, f64::max);
        let (before, rest) =
            (solve.memory, Memory { is_at_rest: true, is_out_of_reach: worst > tolerance, ..Memory::default() });
        if before.goes_back {
            return rest;
        }
        if worst <= tolerance && self.has_converged(solve, false, context) {
            return Memory::default();
        }
        let mut dual = Dual::new(solve, hat, worst, AIM * tolerance);
        let (level, is_spent) = (dual.level(), dual.is_spent());
        let is_least = level > tolerance && worst < NEAR_LEAST * level;
        let is_best = before.best_error.is_none_or(|best| worst <= best.max(tolerance));
        let is_given_up = solve.iteration >= PATIENCE;
        if (is_spent && level > AIM * tolerance && (worst <= tolerance || is_least)) || (is_given_up && is_best) {
            return rest;
        }
        if is_given_up {
            return Memory { goes_back: true, ..Memory::default() };
        }
        dual.step(tolerance, next);
        Memory { is_best, best_error: is_best.then_some(worst).or(before.best_error), ..Memory::default() }
    }

    fn has_converged(&self, solve: Solve, stalled: bool, context: &Context) -> bool {
        stalled
            || solve.each().all(|(point, weight, error)| match point.marker {
                Some(Marker::Keep) => weight <= point.start || error >= SNUG * context.tol_i.unwrap_or(0.0),
                _ => solve.iteration > 1,
            })
    }

    fn require(&self, tol_i: Option<f64>, any_kept: bool) -> Result<()> {
        if any_kept && tol_i.unwrap_or(0.0) == 0.0 {
            let value = if tol_i.is_some() { "0" } else { "missing" };
            return Err(Error::option("tolI", value, "positive for the rule optimal with type I markers"));
        }
        Ok(())
    }

    fn is_quick_or_crawls(&self) -> bool {
        true
    }
}
