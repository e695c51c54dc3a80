//! The three functions of the paper's section 6.2, at sites that are denser around their sharp features.

use std::f64::consts::{PI, TAU};

use crate::scene::forms::{KnotSetting, Shape};
use crate::scene::parts::Scene;
use crate::scene::points::ScenePoints;

/// The share by which the spacing shrinks at a feature.
const CLUSTERING: f64 = 0.7;
/// A stretch shorter than this lies within a feature, and is sampled evenly.
const SHORT: f64 = 0.1;

/// Samples `f` from 0 to 1. Each stretch is its end and its number of steps, and a marker stands where two meet.
fn sampled(f: fn(f64) -> f64, stretches: &[(f64, usize)], knots: usize, hint: &str) -> Scene {
    let (mut x, mut type_i, mut start) = (Vec::new(), Vec::new(), 0.0);
    for (index, &(end, steps)) in stretches.iter().enumerate() {
        let (is_first, is_last) = (index == 0, index + 1 == stretches.len());
        type_i.extend((!is_first).then_some(x.len()));
        // The spacing follows a wave with a trough at each feature, so an outer stretch takes only half of one.
        let (from, to) = (if is_first { 0.5 } else { 0.0 }, if is_last { 0.5 } else { 1.0 });
        let clustering = if end - start < SHORT { 0.0 } else { CLUSTERING };
        for phase in (0..steps).map(|step| from + (to - from) * step as f64 / steps as f64) {
            let along = (phase - from - clustering * (TAU * phase).sin() / TAU) / (to - from);
            x.push(if x.is_empty() { 0.0 } else { start + (end - start) * along });
        }
        start = end;
    }
    x.push(1.0);
    // MATLAB minimises p Σ e² + (1 − p) ∫ v″², by default near p = 1 / (1 + h³/6). So 2λ = (1 − p) / p = h³/6.
    let mean_spacing = 1.0 / (x.len() - 1) as f64;
    let y = x.iter().copied().map(f).collect();
    let points = ScenePoints { x, y, type_i, ..Default::default() };
    let mut scene = Scene::new(Shape::Function, points).rule("optimal").tol_i(1e-4).hint(hint);
    scene.settings.forms.knots = KnotSetting::Averaging { count: Some(knots) };
    (scene.looks.layers.smoothing, scene.looks.smoothing_lambda) = (true, Some(mean_spacing.powi(3) / 12.0));
    scene
}

pub fn cusps() -> Scene {
    sampled(
        |x| (9.0 * (3.0 * PI * x).sin() / ((1.0 - 1.5 * x).tanh() + 1.0)).abs(),
        &[(1.0 / 3.0, 20), (2.0 / 3.0, 22), (1.0, 19)],
        37,
        "Zoom in on a cusp: the smoothing spline rounds it off, though it has more coefficients.",
    )
}

pub fn spike() -> Scene {
    sampled(
        |x| (-((x - 0.5) / 0.02).powi(2)).exp() / (0.02 * PI.sqrt()),
        &[(0.46, 32), (0.5, 12), (0.54, 12), (1.0, 31)],
        47,
        "The smoothing spline falls short of the top, and dips at the feet.",
    )
}

pub fn steps() -> Scene {
    sampled(
        |x| ((TAU * x).cos() / 0.05).tanh(),
        &[(0.23, 13), (0.27, 8), (0.73, 28), (0.77, 8), (1.0, 13)],
        47,
        "Zoom in on a shoulder: the smoothing spline overshoots beside each step.",
    )
}
