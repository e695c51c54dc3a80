//! A value at a site, which may stand for several points.

use crate::data::median;

#[derive(Clone, Copy)]
pub struct Reading {
    pub site: f64,
    pub value: f64,
    pub weight: f64,
    pub is_kept: bool,
}

pub fn mean(run: &[Reading]) -> Reading {
    let (first, weight) = (run[0], run.iter().map(|one| one.weight).sum::<f64>());
    let offset =
        |of: fn(&Reading) -> f64| run.iter().map(|one| one.weight / weight * (of(one) - of(&first))).sum::<f64>();
    Reading {
        site: first.site + offset(|one| one.site),
        value: first.value + offset(|one| one.value),
        weight,
        is_kept: run.iter().any(|one| one.is_kept),
    }
}

/// The variance of rounding, where values climb in visible steps and so most differences are zero.
pub fn rounding(readings: &[Reading]) -> f64 {
    let rises = readings.windows(2).map(|pair| (pair[1].value - pair[0].value).abs()).filter(|&step| step > 0.0);
    let count = rises.clone().count();
    if 5 * count > 4 * readings.len() {
        return 0.0;
    }
    let least = rises.clone().fold(f64::INFINITY, f64::min);
    let single = rises.filter(|&rise| rise < 1.5 * least).count();
    let is_stepped = single >= 8 && 4 * single >= count;
    let weight = || median(readings.iter().map(|one| one.weight).collect()).unwrap_or(1.0);
    if is_stepped { weight() * least * least / 12.0 } else { 0.0 }
}

/// Each inner value replaced by the median of itself and its neighbours. A jump stays, and a lone spike goes.
pub fn running_median(values: &[f64]) -> Vec<f64> {
    let mut medians = values.to_vec();
    for (median, run) in medians.iter_mut().skip(1).zip(values.windows(3)) {
        *median = run[1].max(run[0].min(run[2])).min(run[0].max(run[2]));
    }
    medians
}
