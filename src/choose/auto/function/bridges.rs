//! Straight lines across gaps. Where the points need close knots, no smooth piece can take up their bend and stay calm
//! for a long way, so a fit either swings or gives the points up. With a corner at either edge it need do neither.

use super::swings::swings_across;
use super::target::{Gap, Target};
use super::trial::{Setting, Trial};

/// A gap with this many readings within its width may be why a fit misses them,
const WIDE: usize = 24;
/// which it does if its χ² is this for each reading, and this many times that of the bridged fit.
const MISSED: f64 = 1.5;
/// Corners at one gap can set the next one swinging.
const ROUNDS: usize = 3;

/// `search` finds the fit with the given corners.
pub fn bridged(setting: Setting, mut trial: Trial, mut search: impl FnMut(&[f64]) -> Option<Trial>) -> Trial {
    let target = setting.target;
    let mut is_bridged = vec![false; target.gaps.len()];
    for _ in 0..ROUNDS {
        let squares = target.visible_squares(&trial.fitted);
        let is_missed = squares > MISSED * target.readings.len() as f64;
        let (mut is_new, mut swings) = (false, false);
        for ((gap, is_swing), is_bridged) in target.gaps.iter().zip(swings_across(setting, &trial)).zip(&mut is_bridged)
        {
            if !*is_bridged && (is_swing || (is_missed && gap.near[1] - gap.near[0] >= WIDE)) {
                (*is_bridged, is_new, swings) = (true, true, swings || is_swing);
            }
        }
        let gaps: Vec<&Gap> = target.gaps.iter().zip(&is_bridged).filter(|(_, is)| **is).map(|(gap, _)| gap).collect();
        match is_new.then(|| search(&corners(setting, &gaps))).flatten() {
            Some(next) if swings || MISSED * target.visible_squares(&next.fitted) < squares => trial = next,
            _ => break,
        }
    }
    trial
}

/// The user's, and one at either end of each stretch between the gaps, unless it has too few readings for a piece of its own.
fn corners(Setting { target: Target { readings: sites, .. }, degree, corners }: Setting, gaps: &[&Gap]) -> Vec<f64> {
    let starts = [0].into_iter().chain(gaps.iter().map(|gap| gap.reading + 1));
    let lasts = gaps.iter().map(|gap| gap.reading).chain([sites.len() - 1]);
    // A little way into the gap, so that rounding leaves no point on the line.
    let beside = |edge: usize, inner: usize, across: f64| {
        let width = across - sites[edge];
        sites[edge] + 0.1 * (sites[edge] - sites[inner]).abs().min(width.abs()).copysign(width)
    };
    let mut corners = corners.to_vec();
    for (first, last) in starts.zip(lasts).filter(|(first, last)| last - first > degree) {
        corners.extend(first.checked_sub(1).map(|before| beside(first, first + 1, sites[before])));
        corners.extend(sites.get(last + 1).map(|&after| beside(last, last - 1, after)));
    }
    corners.sort_unstable_by(f64::total_cmp);
    corners
}
