//! The noise of each reading, from divided differences, which a smooth signal hardly enters.

use super::series::{Reading, Series, mean};
use crate::data::median;

/// No data are taken for more exact than this share of their range.
const FINEST: f64 = 1e-8;
/// The fewest differences from which a stretch gets a noise level of its own.
const STRETCH: usize = 24;

pub struct Noise {
    /// Of a reading of weight 1, at each reading.
    pub variances: Vec<f64>,
    /// How many times more the noise moves a mean of many readings than it would if they were independent.
    pub correlation: f64,
}

impl Noise {
    pub fn of(series: &Series) -> Self {
        let readings = &series.readings;
        let count = readings.len();
        // A higher order lets less of a fast signal through, but says less, so it must earn its place.
        let mut squares = differences(readings, 2);
        for order in [3, 4, 6, 8].into_iter().filter(|order| count >= 2 * order + 2) {
            let higher = differences(readings, order);
            if level(&higher) < 0.6 * level(&squares) {
                squares = higher;
            }
        }
        let (scatter, repeats) = series.replicates;
        let is_replicated = count < 2 * STRETCH && 2 * repeats >= count && scatter > 0.0;
        let variances = match count {
            _ if is_replicated => vec![scatter; count],
            // So few readings cannot tell noise from signal, and are followed.
            ..5 => vec![0.0; count],
            _ => along(&squares, count),
        };
        let least = rounding(readings).max(FINEST * FINEST);
        let variances = variances.into_iter().map(|variance| variance.max(least)).collect();
        Self { variances, correlation: correlation(readings) }
    }
}

/// The squared divided differences, each scaled to the variance of a reading of weight 1.
fn differences(readings: &[Reading], order: usize) -> Vec<f64> {
    let square = |run: &[Reading]| {
        let width = run[order].site - run[0].site;
        let (mut sum, mut variance) = (0.0, 0.0);
        for (index, one) in run.iter().enumerate() {
            let others = run[..index].iter().chain(&run[index + 1..]);
            let factor = 1.0 / others.map(|other| (one.site - other.site) / width).product::<f64>();
            sum += factor * (one.value - run[0].value);
            variance += factor * factor / one.weight;
        }
        Some(sum * sum / variance).filter(|square| square.is_finite()).unwrap_or(0.0)
    };
    readings.windows(order + 1).map(square).collect()
}

/// The variance that these squares of normal errors have, with those of peaks and jumps left out.
fn level(squares: &[f64]) -> f64 {
    // The median of χ² with one degree of freedom, and its mean below 7.
    const MEDIAN: f64 = 0.455;
    const TRIMMED: f64 = 0.936;
    let mut level = median(squares.to_vec()).unwrap_or(0.0) / MEDIAN;
    for _ in 0..2 {
        let within = squares.iter().filter(|&&square| square <= 7.0 * level);
        level = within.clone().sum::<f64>() / within.count().max(1) as f64 / TRIMMED;
    }
    level
}

/// One level for all, unless the stretches differ by more than chance.
fn along(squares: &[f64], count: usize) -> Vec<f64> {
    let stretches = (squares.len() / STRETCH).min(squares.len().isqrt() / 2).max(1);
    let edge = |stretch: usize| stretch * squares.len() / stretches;
    let logs: Vec<f64> = (0..stretches)
        .map(|stretch| level(&squares[edge(stretch)..edge(stretch + 1)]).max(FINEST * FINEST).ln())
        .collect();
    let middle = median(logs.clone()).unwrap_or(0.0);
    let spread = median(logs.iter().map(|log| (log - middle).abs()).collect()).unwrap_or(0.0);
    let chance = (6.0 * stretches as f64 / squares.len() as f64).sqrt();
    let is_apart = |pair: &[f64]| pair.iter().all(|log| middle - log > 3.0 * chance);
    if spread < 1.3 * chance && !logs.windows(2).any(is_apart) && logs.iter().all(|log| middle - log < 6.0 * chance) {
        return vec![level(squares); count];
    }
    let at = |reading: usize| {
        let place = ((reading as f64 + 0.5) * stretches as f64 / count as f64 - 0.5).clamp(0.0, (stretches - 1) as f64);
        let (left, share) = (place as usize, place.fract());
        (logs[left] * (1.0 - share) + logs[(left + 1).min(stretches - 1)] * share).exp()
    };
    (0..count).map(at).collect()
}

/// The variance of rounding, where values climb in visible steps and so most differences are zero.
fn rounding(readings: &[Reading]) -> f64 {
    let steps = readings.windows(2).map(|pair| (pair[1].value - pair[0].value).abs());
    let rises: Vec<f64> = steps.filter(|&step| step > 0.0).collect();
    let least = rises.iter().copied().fold(f64::INFINITY, f64::min);
    let single = rises.iter().filter(|&&rise| rise < 1.5 * least).count();
    let is_stepped = single >= 8 && 4 * single >= rises.len() && 5 * rises.len() <= 4 * readings.len();
    let weight = median(readings.iter().map(|one| one.weight).collect()).unwrap_or(1.0);
    if is_stepped { weight * least * least / 12.0 } else { 0.0 }
}

/// As readings are pooled in pairs, the level of independent noise stays, that of correlated noise rises ever more
/// slowly, and that of a signal ever faster.
fn correlation(readings: &[Reading]) -> f64 {
    let mut levels = vec![level(&differences(readings, 4))];
    let mut pooled = readings.to_vec();
    while pooled.len() >= 96 {
        pooled = pooled.chunks_exact(2).map(mean).collect();
        let (last, next) = (levels[levels.len() - 1], level(&differences(&pooled, 4)));
        let rise = next / last;
        if !(last > FINEST * FINEST && rise < 6.0) {
            break;
        }
        if rise < 1.4 {
            return if levels.len() > 1 && last > 2.0 * levels[0] { next.max(last) / levels[0] } else { 1.0 };
        }
        levels.push(next);
    }
    1.0
}
