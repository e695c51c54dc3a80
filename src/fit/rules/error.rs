//! The rule of the paper's Algorithm 1. A marker's error falls only like 1/k, and the pace depends on the data's units.

use super::ErrorRule;
use super::update::{Context, Solve, Update, Varying, scaled};

impl Update for ErrorRule {
    fn weight(&self, point: &Varying, weight: f64, error: f64, context: &Context) -> f64 {
        scaled(point, weight, 1.0 + error, error, context)
    }

    fn has_converged(&self, _: Solve, _: bool, _: &Context) -> bool {
        true
    }

    fn advice(&self, has_stalled: bool, _: &str) -> Option<String> {
        (!has_stalled).then(|| "Raise the iteration limit, or choose a faster rule.".into())
    }

    fn faster_rules(&self) -> &'static [&'static str] {
        &["constant", "optimal"]
    }
}
