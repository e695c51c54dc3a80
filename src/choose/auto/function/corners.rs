//! Corners that the free knots missed, and those that they made up. No change of one or two knots would mend either.

use super::free_knots::{Effort, improve, knot_count};
use super::trial::{Setting, Trial};

/// A cluster has at most this many knots, and is narrower than this share of either span beside it.
const LARGEST: usize = 6;
const TIGHT: f64 = 0.6;
/// Each cluster costs a dozen whole fits, so no more than this many are tried.
const MOST: usize = 12;

/// A corner or a jump must lower χ² by this much more than as many simple knots do.
const EVIDENT: f64 = 6.0;

/// The fit with simple knots in place of each repeated one that only served as several at a lower price.
pub fn softened(setting: Setting, mut best: Trial, effort: Effort) -> Trial {
    let runs = best.interior.chunk_by(|a, b| a == b).filter(|run| run.len() > 1 && !setting.corners.contains(&run[0]));
    let (runs, before): (Vec<_>, _) = (runs.map(|run| (run[0], run.len())).take(8 * MOST).collect(), best.misfit);
    for (site, copies) in runs {
        let first = best.interior.partition_point(|&knot| knot < site);
        let (before, after) = (&best.interior[..first], &best.interior[first + copies..]);
        let spread = |reach: f64| {
            let [from, to] =
                [before.last().unwrap_or(&0.0), after.first().unwrap_or(&1.0)].map(|end| site + reach * (end - site));
            let simple: Vec<f64> =
                (1..=copies).map(|knot| from + (to - from) * knot as f64 / (copies + 1) as f64).collect();
            let trial = setting.fit([before, &simple, after].concat(), 0.0)?;
            (trial.misfit < best.misfit + EVIDENT && trial.is_calm(setting.target)).then_some(trial)
        };
        best = spread(1.0).or_else(|| spread(0.5)).unwrap_or(best);
    }
    if best.misfit == before {
        best
    } else {
        improve(setting, best, Effort { sweeps: 4, repeats: false, ..effort }, &mut |_| ())
    }
}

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
