//! The best fit with every type I marker within its tolerance is a convex problem, whose Lagrange multipliers are the
//! extra weights ω − ω⁰. This is a multiplicative ascent on them.

use super::OptimalRule;
use super::update::{Context, Solve, Update, Varying};
use crate::data::{Error, Marker, Result};

/// It aims this far inside the tolerance, so that it crosses it instead of creeping up to it.
const AIM: f64 = 0.99;
/// It is done when every raised marker's error is at least this share of the tolerance.
const SNUG: f64 = 0.98;

impl Update for OptimalRule {
    fn weight(&self, point: &Varying, weight: f64, error: f64, context: &Context) -> f64 {
        match point.marker {
            Some(Marker::Keep) => point.start.max(weight * (error / (AIM * context.tol_i.unwrap_or(0.0)))),
            Some(Marker::Distrust) => 0.0,
            None => weight,
        }
    }

    fn has_converged(&self, solve: Solve, _: bool, context: &Context) -> bool {
        solve.each().all(|(point, weight, error)| match point.marker {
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
