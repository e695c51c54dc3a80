//! The knots and λ whose ordinary fit, with the user's weights, comes nearest to an estimate of the truth.

use super::contest::Contest;
use super::even::{cheapest, most_knots, spaced};
use super::free_knots::{Effort, improve};
use super::trial::{Setting, Trial};

const EFFORT: Effort = Effort { price: 0.3, sweeps: 6, repeats: false };
/// A fit whose χ² about the estimate is below this for each degree of freedom is near enough.
const NEAR: f64 = 0.05;
/// What a knot adds to χ², so that the simpler of two like fits wins.
const CLUTTER: f64 = 0.02;

/// The target's goals are the contest's estimate. `lambda` is the user's, if any.
pub fn nearest_fit(setting: Setting, contest: &Contest, lambda: Option<f64>) -> Option<Trial> {
    let finish = |interior: &Vec<f64>| {
        let equations = setting.equations(interior.clone())?;
        lambda.map_or_else(|| equations.smoothed(0.0), |lambda| equations.solve(lambda))
    };
    let cost = |trial: &Trial| trial.misfit + CLUTTER * trial.interior.len() as f64;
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
            finalists.extend(finish(&improve(setting, start.clone(), EFFORT, &mut |_| ()).interior));
        }
    }
    let nearest = finalists.iter().min_by(|a, b| cost(a).total_cmp(&cost(b)));
    finalists.extend(nearest.and_then(|trial| finish(&setting.target.with_gap_edges(&trial.interior))));
    let is_wild = |trial: &Trial| !setting.target.is_calm(trial);
    finalists.into_iter().min_by(|a, b| is_wild(a).cmp(&is_wild(b)).then(cost(a).total_cmp(&cost(b))))
}
