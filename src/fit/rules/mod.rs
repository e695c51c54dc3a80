//! The rules. Each is listed here with its parameters, and implements [`Update`] in a file of its own.

mod constant;
mod declare;
mod error;
mod irls;
mod optimal;
mod update;

pub use update::{Context, Solve, Update, Varying};

use crate::data::Bounds;

declare::rules! {
    /// Type I is multiplied by 1 + e, and type II divided by it.
    #[default]
    Error "error" ErrorRule, "ω × (1 + e)";

    /// Type I is multiplied by `alpha`, and type II divided by it.
    Constant "constant" ConstantRule, "ω × α" {
        /// The factor of the rule constant.
        alpha "alpha": f64 = 1.25, within Bounds::above(1.0), slider ("Factor α", 1.01, 3.0, 0.01);
    };

    /// Seeks the best fit with every type I marker within its tolerance, and drops type II at once.
    Optimal "optimal" OptimalRule, "just enough";

    /// ω = ω⁰ max(δ, e)^(p − 2) on type II, or on every point if none is type II. This minimises Σ ω⁰ eᵖ.
    Irls "irls" IrlsRule, "robust ℓᵖ fit" {
        /// The exponent of the rule irls.
        p "p": f64 = 1.0, within Bounds::at_least(1.0).below(2.0), slider ("Exponent p", 1.0, 1.95, 0.05);
        /// The least error that the rule irls divides by. Without it, a millionth of the values' extent.
        delta "delta": Option<f64> = None, within Bounds::POSITIVE;
    };
}
