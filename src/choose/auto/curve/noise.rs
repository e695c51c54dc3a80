//! The noise of points along a curve, before there is a fit.

use super::point::{Point, along, dot, minus, unit};
use crate::data::median;

/// Exact points are followed to this share of their extent.
pub const FLOOR: f64 = 1e-6;
/// The median of χ² with one, two and three degrees of freedom.
const MEDIAN_SQUARE: [f64; 3] = [0.455, 1.386, 2.366];
const MOST_WINDOWS: usize = 2000;

/// The deviation of a point of weight 1, from divided differences of an order. Where the parameters are only chord
/// lengths, the part along the curve says nothing.
fn from_differences(points: &[Point], order: usize, axes: usize, slides: bool) -> Option<f64> {
    let square = |window: &[Point]| {
        let (mut sum, mut variance, width) = ([0.0; 3], 0.0, window[order].u - window[0].u);
        for (index, point) in window.iter().enumerate() {
            let others = window.iter().enumerate().filter(|(other, _)| *other != index);
            let factor = 1.0 / others.map(|(_, other)| (point.u - other.u) / width).product::<f64>();
            sum = along(sum, factor, minus(point.at, window[0].at));
            variance += factor * factor / point.weight;
        }
        if slides {
            let tangent = unit(minus(window[order / 2 + 1].at, window[order / 2 - 1].at));
            sum = along(sum, -dot(sum, tangent), tangent);
        }
        dot(sum, sum) / variance
    };
    let windows = points.windows(order + 1).step_by(points.len() / MOST_WINDOWS + 1);
    let middle = median(windows.map(square).filter(|square| square.is_finite()).collect())?;
    Some((middle / MEDIAN_SQUARE[axes - 1 - usize::from(slides)]).sqrt())
}

pub struct Estimate {
    pub noise: f64,
    /// Whether the differences keep falling with their order, as those of a smooth curve do and those of noise do not.
    pub is_smooth: bool,
}

pub fn estimate(points: &[Point], axes: usize, slides: bool) -> Estimate {
    let [second, fourth, sixth] = [2, 4, 6].map(|order| from_differences(points, order, axes, slides).unwrap_or(0.0));
    Estimate { noise: second.min(fourth).min(1.2 * sixth).max(FLOOR), is_smooth: sixth < 0.5 * fourth }
}

/// The deviation that rounding adds, if the points lie on a fine grid such as a screen's pixels.
pub fn of_rounding(points: &[Point]) -> f64 {
    let steps = || points.windows(2).flat_map(|pair| minus(pair[1].at, pair[0].at)).map(f64::abs);
    let pixel = steps().filter(|&step| step > 1e-9).fold(1.0, f64::min);
    let is_whole = |step: f64| (step / pixel - (step / pixel).round()).abs() < 0.02;
    if pixel < 0.03 && steps().all(is_whole) { pixel / 12f64.sqrt() } else { 0.0 }
}

/// The correlation of residuals that are `lag` points apart.
pub fn correlation(points: &[Point], lag: usize) -> f64 {
    let product = |(a, b): (&Point, &Point)| (a.weight * b.weight).sqrt() * dot(a.residual, b.residual);
    let sum = |lag: usize| points.iter().zip(points.iter().skip(lag)).map(product).sum::<f64>();
    sum(lag) / sum(0).max(f64::MIN_POSITIVE)
}
