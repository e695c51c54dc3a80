//! The knots and λ whose ordinary fit, with the user's weights, comes nearest to an estimate of the truth.

use super::contest::Contest;
use super::even::{cheapest, most_knots, spaced};
use super::free_knots::{Effort, improve};
use super::trial::{Setting, Trial};

const EFFORT: Effort = Effort { price: 0.8, sweeps: 6, repeats: false };
/// A fit whose χ² about the estimate is below this for each degree of freedom is near enough.
const NEAR: f64 = 0.05;
/// What a knot adds to χ², so that the simpler of two like fits wins.
const CLUTTER: f64 = 0.02;
/// What turning twice as much as the estimate adds. A wiggle that χ² hardly feels is plain to the eye.
const WIGGLE: f64 = 20.0;

/// The target's goals are the contest's estimate. `lambda` is the user's, if any.
pub fn nearest_fit(setting: Setting, contest: &Contest, lambda: Option<f64>) -> Option<Trial> {
    let finish = |interior: &Vec<f64>| {
        let equations = setting.equations(interior.clone())?;
        lambda.map_or_else(|| equations.smoothed(0.0), |lambda| equations.solve(lambda))
    };
    let turning = setting.target.turning(&setting.target.goals);
    let cost = |trial: &Trial| {
        let excess = (setting.target.turning(&trial.fitted) / turning - 1.0).clamp(0.0, 1.0);
        trial.misfit + CLUTTER * trial.interior.len() as f64 + WIGGLE * excess
    };
    let entrants = contest.entrants.iter().zip(contest.shares()).filter(|(_, share)| *share > 0.03);
    let mut spaces: Vec<&Vec<f64>> = entrants.map(|(entrant, _)| &entrant.trial.interior).collect();
    spaces.sort_by_key(|interior| interior.len());
    spaces.dedup();
    let mut finalists: Vec<Trial> = spaces.iter().copied().filter_map(finish).collect();
    let freedom = contest.entrants.first()?.freedom;
    if !finalists.iter().any(|trial| trial.misfit < NEAR * freedom) {
        let even = spaced(setting, (freedom as usize).saturating_sub(setting.degree).min(most_knots(setting)));
        let layouts = spaces.into_iter().chain(&contest.layouts).chain([&even]);
        let starts: Vec<Trial> = layouts.filter_map(|interior| setting.fit(interior.clone(), 0.0)).collect();
        if let Some(start) = cheapest(&starts, EFFORT.price) {
            let improved = improve(setting, start.clone(), EFFORT, &mut |_| ());
            finalists.extend([&start.interior, &improved.interior].into_iter().filter_map(finish));
        }
    }
    let nearest = finalists.iter().min_by(|a, b| a.misfit.total_cmp(&b.misfit))?;
    let eased = Some(setting.target.with_gap_edges(&nearest.interior)).filter(|knots| *knots != nearest.interior);
    finalists.extend(eased.as_ref().and_then(finish));
    let is_wild = |trial: &Trial| !trial.is_calm(setting.target);
    finalists.into_iter().min_by(|a, b| is_wild(a).cmp(&is_wild(b)).then(cost(a).total_cmp(&cost(b))))
}
