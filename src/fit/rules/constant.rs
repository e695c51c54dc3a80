//! The paper's fixed factor, as in its experiments on surfaces.

use super::ConstantRule;
use super::update::{Context, Solve, Update, Varying, scaled};

impl Update for ConstantRule {
    fn weight(&self, point: &Varying, weight: f64, error: f64, context: &Context) -> f64 {
        scaled(point, weight, self.alpha, error, context)
    }

    fn has_converged(&self, _: Solve, _: bool, _: &Context) -> bool {
        true
    }
}
