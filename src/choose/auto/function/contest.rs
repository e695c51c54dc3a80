//! Even knots, many knots with smoothing, and free knots compete by their estimated distance from the truth.

use super::free_knots::{improve, knot_count};
use super::trial::{Setting, Trial};
use crate::data::limits;

pub fn knob(index: u32, default: f64) -> f64 {
    js_sys::Reflect::get(&js_sys::global(), &format!("P{index}").into()).ok().and_then(|v| v.as_f64()).unwrap_or(default)
}

struct Entrant {
    trial: Trial,
    /// The degrees of freedom that went into choosing the knots.
    searched: f64,
}

impl Entrant {
    fn risk(&self) -> f64 {
        self.trial.misfit + 2.0 * (self.trial.freedom + self.searched)
    }
}

/// `lambda` is the user's, if any. `watch` is shown the fits on the way.
pub fn best_fit(setting: Setting, lambda: Option<f64>, watch: &mut dyn FnMut(&Trial)) -> Option<Trial> {
    let count = setting.target.readings.len();
    let finish = |interior: Vec<f64>, price: f64| {
        let equations = setting.equations(interior)?;
        lambda.map_or_else(|| equations.smoothed(price), |lambda| equations.solve(lambda))
    };
    let price = knob(0, 1.25) * (count.max(20) as f64).ln();
    let smooth = knob(1, 2.8);
    let mut entrants = Vec::new();
    let mut enter = |trial: Option<Trial>, searched: f64| entrants.extend(trial.map(|trial| Entrant { trial, searched }));

    let evens = even_fits(setting, watch);
    let least = |price: f64| {
        let cost = |trial: &Trial| trial.misfit + price * trial.freedom;
        evens.iter().min_by(|a, b| cost(a).total_cmp(&cost(b)))
    };
    let even = least(knob(2, 3.0));
    let knots = even.map_or(0, |even| even.interior.len());
    enter(finish(Vec::new(), knob(8, 4.0)), knob(9, -1.0));
    enter(even.and_then(|even| finish(even.interior.clone(), smooth)), knob(3, 1.0));
    enter(finish(spaced(setting, (3 * knots + 12).min(most_knots(setting))), smooth), knob(4, 0.0));
    let mut last = None;
    for start in [least(price), least(knob(10, 1.2))].into_iter().flatten().take(knob(11, 2.0) as usize) {
        if last.replace(start.interior.len()) == Some(start.interior.len()) {
            continue;
        }
        let free = improve(setting, start.clone(), price, watch);
        let searched = knob(5, 1.5) * knot_count(&free.interior) + knob(12, 0.0);
        enter(finish(free.interior, 2.0), searched);
    }
    entrants.sort_by(|a, b| a.risk().total_cmp(&b.risk()));
    let winner = entrants.first()?;
    if knob(6, 0.0) == 0.0 || lambda.is_some() {
        return Some(winner.trial.clone());
    }
    let heat = knob(6, 0.0) * (winner.trial.freedom + winner.searched).max(1.0).powf(knob(13, 0.5));
    let shares: Vec<f64> = entrants.iter().map(|one| ((winner.risk() - one.risk()) / heat).exp()).collect();
    let total: f64 = shares.iter().sum();
    let mut blend = setting.target.clone();
    for (index, goal) in blend.goals.iter_mut().enumerate() {
        *goal = entrants.iter().zip(&shares).map(|(one, share)| one.trial.fitted[index] * share / total).sum();
    }
    let near = Setting { target: &blend, ..setting };
    let mut finalists: Vec<Trial> = Vec::new();
    for one in &entrants {
        finalists.extend(near.equations(one.trial.interior.clone()).and_then(|equations| equations.smoothed(0.0)));
    }
    if knob(7, 0.0) > 0.0 {
        let start = entrants.iter().filter_map(|one| near.fit(one.trial.interior.clone(), 0.0)).min_by(|a, b| a.misfit.total_cmp(&b.misfit));
        if let Some(start) = start {
            let polished = improve(near, start, knob(7, 0.0), &mut |_| ());
            finalists.extend(near.equations(polished.interior).and_then(|equations| equations.smoothed(0.0)));
        }
    }
    finalists.into_iter().min_by(|a, b| a.misfit.total_cmp(&b.misfit))
}

/// As many as interpolate.
fn most_knots(setting: Setting) -> usize {
    setting.target.readings.len().saturating_sub(setting.degree * (1 + setting.corners.len()) + 1).min(limits::KNOTS / 2)
}

/// Knots with equally many readings between them. As they near the most, they leave the ends free as an interpolant's do.
fn spaced(setting: Setting, count: usize) -> Vec<f64> {
    let intervals = setting.target.readings.len().saturating_sub(1).max(1) as f64;
    let edge = (1.0 / (count + 1) as f64).max((setting.degree + 1) as f64 / 2.0 / intervals).min(0.5);
    let share = |knot: usize| edge + (1.0 - 2.0 * edge) * knot as f64 / (count - 1).max(1) as f64;
    (0..count).map(|knot| setting.target.quantile(share(knot))).collect()
}

/// Ever more knots, spaced by the readings or by distance, until their price alone is more than they could gain.
fn even_fits(setting: Setting, watch: &mut dyn FnMut(&Trial)) -> Vec<Trial> {
    let (most, [from, to]) = (most_knots(setting), [0.0, 1.0].map(|share| setting.target.quantile(share)));
    let (mut fits, mut count, mut least) = (Vec::new(), 0, f64::INFINITY);
    loop {
        let by_readings = spaced(setting, count);
        let by_distance: Vec<f64> = (1..=count).map(|knot| from + (to - from) * knot as f64 / (count + 1) as f64).collect();
        let is_alike = by_readings.iter().zip(&by_distance).all(|(a, b)| (a - b).abs() * (count as f64) < 0.05);
        for interior in [by_readings, by_distance].into_iter().take(if is_alike { 1 } else { 2 }) {
            let Some(trial) = setting.fit(interior, 0.0) else { continue };
            if trial.misfit + 4.0 * trial.freedom < 0.8 * least {
                watch(&trial);
            }
            least = least.min(trial.misfit + 4.0 * trial.freedom);
            // Only the fits that some price prefers are of use.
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
