//! Which points of a robust fit are outliers, and which only belong to a feature that its space lacks.

use super::ladder::Tried;
use crate::data::{Range, median, sort_by_number};
use crate::fit::rules::{CUTOFF, MEDIAN};

/// The points in one bin of a surface's sites.
const BIN: usize = 10;

/// The deviation of the points that are left when those beyond the cutoff are taken out, again and again.
pub fn trimmed_scale(errors: &[f64]) -> f64 {
    let within = |scale: f64| errors.iter().copied().filter(|&error| error <= CUTOFF * scale).collect();
    (0..5).fold(f64::INFINITY, |scale, _| median(within(scale)).unwrap_or(0.0) / MEDIAN)
}

/// Ascending. `counted` are the points with a say, and `least_scale` is what counts as exact.
pub fn outliers(fit: &Tried, counted: &[usize], least_scale: f64) -> Vec<usize> {
    let errors: Vec<f64> = counted.iter().map(|&point| fit.errors[point]).collect();
    let cutoff = CUTOFF * trimmed_scale(&errors).max(least_scale);
    let is_far = |point: usize| fit.errors[point] > cutoff;
    let share = errors.iter().filter(|&&error| error > cutoff).count() as f64 / counted.len() as f64;

    let (mut order, mut found) = (counted.to_vec(), Vec::new());
    sort_by_number(&mut order, |&point| fit.sites[0][point]);
    if let [_, across] = &fit.sites[..] {
        for strip in order.chunks_mut(BIN * (counted.len() / BIN).isqrt().max(1)) {
            sort_by_number(strip, |&point| across[point]);
            for bin in strip.chunks(BIN) {
                let far: Vec<usize> = bin.iter().copied().filter(|&point| is_far(point)).collect();
                let is_feature = far.len() as f64 >= (0.6 + share) * BIN as f64;
                found.extend(far.into_iter().filter(|_| !is_feature));
            }
        }
    } else {
        // Chance seldom lines up this many.
        let longest = ((0.2 / counted.len() as f64).ln() / share.min(0.5).ln()).clamp(3.0, 8.0);
        for run in order.chunk_by(|&a, &b| is_far(a) == is_far(b)).filter(|run| is_far(run[0])) {
            let residuals: Vec<f64> = run.iter().map(|&point| fit.residuals[point]).collect();
            let course = running_median(&residuals);
            let is_feature = run.len() as f64 > longest && is_hill(&course);
            let strays =
                |place: usize| (residuals[place] - course[place]).abs() > cutoff.max(0.6 * course[place].abs());
            found.extend((0..run.len()).filter(|&place| !is_feature || strays(place)).map(|place| run[place]));
        }
    }
    found.sort_unstable();
    found
}

/// Of five, or of three at the ends.
fn running_median(values: &[f64]) -> Vec<f64> {
    let around = |place: usize| {
        let reach = if (2..values.len().saturating_sub(2)).contains(&place) { 2 } else { 1 };
        let first = place.saturating_sub(reach).min(values.len().saturating_sub(2 * reach + 1));
        median(values[first..].iter().copied().take(2 * reach + 1).collect()).unwrap_or(0.0)
    };
    (0..values.len()).map(around).collect()
}

/// Whether residuals in a row are led up to from at least one side, and go up and down smoothly. A glitch starts at once.
fn is_hill(residuals: &[f64]) -> bool {
    let Range { low, high } = Range::of(residuals);
    let top = high.max(-low);
    let bends = residuals.windows(3).map(|run| (run[0] - 2.0 * run[1] + run[2]).abs());
    let travel: f64 = residuals.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
    let is_smooth =
        travel < 2.0 * top || (residuals.len() > 12 && median(bends.collect()).is_some_and(|bend| bend < 0.1 * top));
    residuals[0].abs().min(residuals[residuals.len() - 1].abs()) < 0.5 * top && is_smooth
}
