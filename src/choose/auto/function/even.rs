//! Knots that are evenly spaced, by the readings or by distance.

use super::trial::{Setting, Trial};
use crate::data::limits;

/// As many as interpolate.
pub fn most_knots(setting: Setting) -> usize {
    let taken = setting.degree * (1 + setting.corners.len()) + 1;
    setting.target.readings.len().saturating_sub(taken).min(limits::KNOTS / 2)
}

/// Knots with equally many readings between them. As they near the most, they leave the ends free as an interpolant's do.
pub fn spaced(setting: Setting, count: usize) -> Vec<f64> {
    let intervals = setting.target.readings.len().saturating_sub(1).max(1) as f64;
    let edge = (1.0 / (count + 1) as f64).max((setting.degree + 1) as f64 / 2.0 / intervals).min(0.5);
    let share = |knot: usize| edge + (1.0 - 2.0 * edge) * knot as f64 / (count - 1).max(1) as f64;
    (0..count).map(|knot| setting.target.quantile(share(knot))).collect()
}

/// Ever more knots, until their price alone is more than they could gain. Each fit is closer than the one before.
pub fn even_fits(setting: Setting, watch: &mut dyn FnMut(&Trial)) -> Vec<Trial> {
    let (most, [from, to]) = (most_knots(setting), [0.0, 1.0].map(|share| setting.target.quantile(share)));
    let (mut fits, mut count, mut least) = (Vec::new(), 0, f64::INFINITY);
    loop {
        let by_readings = spaced(setting, count);
        let by_distance: Vec<f64> =
            (1..=count).map(|knot| from + (to - from) * knot as f64 / (count + 1) as f64).collect();
        let is_alike = by_readings.iter().zip(&by_distance).all(|(a, b)| (a - b).abs() * (count as f64) < 0.05);
        for interior in [by_readings, by_distance].into_iter().take(if is_alike { 1 } else { 2 }) {
            let Some(trial) = setting.fit(interior, 0.0) else { continue };
            if trial.risk(4.0) < 0.8 * least {
                watch(&trial);
            }
            least = least.min(trial.risk(4.0));
            if fits.last().is_none_or(|last: &Trial| trial.misfit < last.misfit) {
                fits.push(trial);
            }
        }
        if count == most || 2.0 * count as f64 > least {
            return fits;
        }
        count = (count + 1 + count / 6).min(most);
    }
}

/// The fit whose χ² plus `price` for each degree of freedom is least.
pub fn cheapest(fits: &[Trial], price: f64) -> Option<&Trial> {
    fits.iter().min_by(|a, b| a.risk(price).total_cmp(&b.risk(price)))
}
