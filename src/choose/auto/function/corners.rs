//! Knots that gather at a tight bend may stand for a corner, which no change of one or two of them would reach.

use super::free_knots::{Effort, knot_count};
use super::trial::{Setting, Trial};

/// A cluster has at most this many knots, and is narrower than this share of either span beside it.
const LARGEST: usize = 6;
const TIGHT: f64 = 0.6;
/// Each cluster costs a dozen whole fits, so no more than this many are tried.
const MOST: usize = 12;

/// The fit with a corner in place of each cluster of knots where that costs less.
pub fn sharpened(setting: Setting, mut best: Trial, effort: Effort) -> Trial {
    let cost = |trial: &Trial| trial.misfit + effort.price * knot_count(&trial.interior);
    let (mut first, mut tried) = (0, 0);
    while setting.degree > 1 && first < best.interior.len() && tried < MOST {
        let Some(end) = cluster_end(&best.interior, first) else {
            first += 1;
            continue;
        };
        tried += 1;
        let (before, after) = (&best.interior[..first], &best.interior[end..]);
        let with_corner = |site: f64| setting.fit([before, &vec![site; setting.degree], after].concat(), 0.0);
        match least_within([best.interior[first], best.interior[end - 1]], with_corner) {
            Some(corner) if cost(&corner) < cost(&best) => (best, first) = (corner, first + setting.degree),
            _ => first = end,
        }
    }
    best
}

fn cluster_end(knots: &[f64], first: usize) -> Option<usize> {
    let before = knots[first] - first.checked_sub(1).map_or(0.0, |before| knots[before]);
    (first + 2..=(first + LARGEST).min(knots.len())).rev().find(|&end| {
        let (width, after) = (knots[end - 1] - knots[first], knots.get(end).unwrap_or(&1.0) - knots[end - 1]);
        0.0 < width && width < TIGHT * before.min(after)
    })
}

/// By bisection towards the least χ².
fn least_within([from, to]: [f64; 2], fit: impl Fn(f64) -> Option<Trial>) -> Option<Trial> {
    let mut site = from.midpoint(to);
    let mut best = fit(site)?;
    for halvings in 2..8 {
        let step = (to - from) / f64::from(1 << halvings);
        let better = |site: f64| Some((site, fit(site).filter(|trial| trial.misfit < best.misfit)?));
        if let Some(found) = better(site - step).or_else(|| better(site + step)) {
            (site, best) = found;
        }
    }
    Some(best)
}
