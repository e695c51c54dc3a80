//! The noise of each reading, from divided differences, which a smooth signal hardly enters.

use super::profile::{level, profile};
use super::reading::{Reading, mean, rounding};
use super::series::Series;

/// No data are taken for more exact than this share of their range.
const FINEST: f64 = 1e-8;
/// Below this many sites, replicates tell the noise better than differences do.
const FEW_SITES: usize = 48;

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
            if felt(&higher) < 0.7 / chance(count) * felt(&squares) {
                squares = higher;
            }
        }
        let (scatter, repeats) = series.replicates;
        let is_replicated = count < FEW_SITES && 2 * repeats >= count && scatter > 0.0;
        let least = rounding(readings).max(FINEST * FINEST);
        let variances = match count {
            _ if is_replicated => vec![scatter; count],
            // So few readings cannot tell noise from signal, and are followed.
            ..5 => vec![0.0; count],
            _ => profile(&squares, count, least, 6.0),
        };
        let variances = variances.into_iter().map(|variance| variance.max(least)).collect();
        Self { variances, correlation: correlation(readings) }
    }
}

/// The level where there is any, so that a flat stretch does not hide the rest.
fn felt(squares: &[f64]) -> f64 {
    level(&squares.iter().copied().filter(|&square| square > 1e-28).collect::<Vec<_>>())
}

/// The factor by which a level from this many differences is typically off.
pub fn chance(count: usize) -> f64 {
    (6.0 / count as f64).sqrt().exp()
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

/// As readings are pooled in pairs, the level of independent noise stays, that of correlated noise rises ever more
/// slowly, and that of a signal ever faster.
fn correlation(readings: &[Reading]) -> f64 {
    let mut levels = vec![level(&differences(readings, 4))];
    let (mut pooled, mut steepest) = (readings.to_vec(), 0.0);
    while pooled.len() >= 64 {
        pooled = pooled.chunks_exact(2).map(mean).collect();
        let (last, next) = (levels[levels.len() - 1], level(&differences(&pooled, 4)));
        let rise = next / last;
        if !(last > FINEST * FINEST && rise < 6.0) {
            break;
        }
        if rise < 1.4 || (pooled.len() < 128 && rise < 0.6 * steepest) {
            return if last > 2.0 * levels[0] { next.max(last) * rise.clamp(1.0, 2.0) / levels[0] } else { 1.0 };
        }
        steepest = rise.max(steepest);
        levels.push(next);
    }
    1.0
}
