//! Narrow peaks, pulses and jumps that the free knots missed. No one knot gains anything there, so several come at once.

use std::ops::Range;

use super::free_knots::{Effort, improve, knot_count};
use super::reading::running_median;
use super::target::{Target, VISIBLE};
use super::trial::{Setting, Trial};

const ROUNDS: usize = 3;
/// Among fewer readings the even knots come close enough to see any feature.
const FEWEST: usize = 4 * WIDEST;
/// The most readings in a stretch. What is wider, the even knots have seen.
const WIDEST: usize = 64;
/// The mean residual of a missed stretch has a χ² of at least this many times a knot's price.
const EVIDENT: f64 = 3.0;
/// More stretches than this are the roughness of the signal, and only the worst get knots.
const MOST: usize = 64;

/// The fit with knots for each stretch whose residuals stand out, where those pay.
pub fn completed(setting: Setting, mut best: Trial, effort: Effort) -> Trial {
    let cost = |trial: &Trial| trial.misfit + effort.price * knot_count(&trial.interior);
    for _ in 0..if setting.target.readings.len() < FEWEST { 0 } else { ROUNDS } {
        let stretches = missed(setting.target, &best.fitted, EVIDENT * effort.price);
        if stretches.is_empty() {
            break;
        }
        let knots =
            stretches.into_iter().fold(best.interior.clone(), |knots, stretch| resolving(setting, knots, stretch));
        let next = setting.fit(knots, 0.0).map(|start| improve(setting, start, effort, &mut |_| ()));
        match next.filter(|next| cost(next) < cost(&best) - effort.price && next.is_calm(setting.target)) {
            Some(next) => best = next,
            None => break,
        }
    }
    best
}

/// Stretches of the readings that lie apart, the worst first.
fn missed(target: &Target, fitted: &[f64], least: f64) -> Vec<Range<usize>> {
    let residuals: Vec<f64> = target.places.iter().map(|&place| target.values[place] - fitted[place]).collect();
    let (residuals, count) = (running_median(&residuals), residuals.len());
    let mut found = Vec::new();
    for width in (1..=WIDEST.ilog2()).map(|power| 1 << power) {
        for start in (0..=count - width).step_by(width / 2) {
            let weights = target.places[start..start + width].iter().map(|&place| target.precisions[place]);
            let sum: f64 = weights.clone().zip(&residuals[start..]).map(|(weight, residual)| weight * residual).sum();
            let mean = sum / weights.sum::<f64>();
            let square = mean * sum;
            if square > least && mean.abs() > VISIBLE {
                found.push((square, start..start + width));
            }
        }
    }
    found.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut apart: Vec<Range<usize>> = Vec::new();
    for (_, stretch) in found {
        let wide = widened(&stretch, count);
        if apart.len() < MOST && apart.iter().all(|other| other.end <= wide.start || wide.end <= other.start) {
            apart.push(stretch);
        }
    }
    apart
}

fn widened(stretch: &Range<usize>, count: usize) -> Range<usize> {
    let margin = stretch.len().max(6);
    stretch.start.saturating_sub(margin)..count.min(stretch.end + margin)
}

/// The knots, with close ones in place of those in and beside a stretch.
fn resolving(Setting { target, degree, .. }: Setting, mut knots: Vec<f64>, stretch: Range<usize>) -> Vec<f64> {
    let (sites, wide) = (&target.readings, widened(&stretch, target.readings.len()));
    knots.retain(|&knot| knot < sites[wide.start] || sites[wide.end - 1] < knot);
    // The functions at the ends need readings of their own.
    let inner = (wide.start + 1).max(degree)..(wide.end - 1).min(sites.len() - degree);
    knots.extend(inner.step_by((stretch.len() / 4).max(1)).map(|reading| sites[reading]));
    knots
}
