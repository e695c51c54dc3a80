//! The rules. Each is listed here with its parameters, and implements [`Update`] in a file of its own.

mod baseline;
mod bisquare;
mod constant;
mod declare;
mod error;
mod huber;
mod irls;
mod loss;
mod multipliers;
mod optimal;
mod quantile;
mod update;

pub use bisquare::CUTOFF;
pub use loss::MEDIAN;
pub use update::{Aim, Context, Memory, Solve, Update, Varying};

use crate::data::Bounds;

#[cfg(target_arch = "wasm32")]
const MARKERS: &str = "Follow my markers";
#[cfg(target_arch = "wasm32")]
const OUTLIERS: &str = "Resist outliers";
#[cfg(target_arch = "wasm32")]
const ONE_SIDE: &str = "Keep to one side";

declare::rules! {
    /// Type I is multiplied by 1 + e, and type II divided by it.
    #[default]
    Error "error" ErrorRule, MARKERS: "ω × (1 + e)", "Choose it to see the paper's own rule. It is slow, and depends on units.";

    /// Type I is multiplied by `alpha`, and type II divided by it.
    Constant "constant" ConstantRule, MARKERS: "ω × α", "Choose it to watch the weights work, at a steady pace." {
        /// The factor of the rule constant.
        alpha "alpha": f64 = 1.25, within Bounds::above(1.0), slider ("Factor α", 1.01, 3.0, 0.01);
    };

    /// Finds the best fit with every type I marker within its tolerance, and drops type II at once.
    Optimal "optimal" OptimalRule, MARKERS: "just enough", "Choose it for the best fit that meets tolerance I, in a few solves.";

    /// ω = ω⁰ max(δ, e)^(p − 2) on type II, or on every point if none is type II. This minimises Σ ω⁰ eᵖ.
    Irls "irls" IrlsRule, OUTLIERS: "robust ℓᵖ fit", "Choose it for the least sum of the errors to the power p." {
        /// The exponent of the rule irls.
        p "p": f64 = 1.0, within Bounds::at_least(1.0).below(2.0), slider ("Exponent p", 1.0, 1.95, 0.05);
        /// The least error that the rule irls divides by. Without it, a millionth of the values' extent.
        delta "delta": Option<f64> = None, within Bounds::POSITIVE;
    };

    /// ω = ω⁰ min(1, 1.345 s / e) on every unmarked point, which limits the pull of each.
    Huber "huber" HuberRule, OUTLIERS: "limit them", "Choose it for noise with heavy tails, where every point should still count." {
        /// The noise's standard deviation s, for the rules huber and bisquare. Without it, the median error over 0.6745.
        scale "scale": Option<f64> = None, within Bounds::POSITIVE;
    };

    /// ω = ω⁰ (1 − (e / 4.685 s)²)² on every unmarked point, and none beyond. It starts from the ℓ¹ fit.
    Bisquare "bisquare" BisquareRule, OUTLIERS: "reject them", "Choose it for gross outliers that are too many to mark one by one." {
        /// The noise's standard deviation s, for the rules huber and bisquare. Without it, the median error over 0.6745.
        scale "scale": Option<f64> = None, within Bounds::POSITIVE;
    };

    /// Leaves the share `tau` of a function's or a height field's points below the fit.
    Quantile "quantile" QuantileRule, ONE_SIDE: "a share below", "Choose it for a median or an envelope, with the share τ of the points below." {
        /// The share of the points that the rule quantile leaves below the fit.
        tau "tau": f64 = 0.5, within Bounds::above(0.0).below(1.0), slider ("Share τ", 0.01, 0.99, 0.01);
    };

    /// Runs under the peaks of a function or a height field, through the middle of the noise.
    Baseline "baseline" BaselineRule, ONE_SIDE: "under peaks", "Choose it for the background of a spectrum, to take it off the data.";
}
