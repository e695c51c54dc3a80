//! Splits cells where the residuals still have a shape, for as long as the score falls.

use super::trial::{Bench, Trial};
use crate::data::{Samples, limits};
use crate::space::surface::Hierarchy;

/// A leaf's residuals are averaged over this many parts along each side. Two would miss a spline's own ripple.
const PARTS: usize = 3;
/// A leaf stands out if its parts' means exceed what noise gives by this many deviations.
const EVIDENCE: f64 = 2.0;
/// What a refinement must gain, since it was picked from many.
const MARGIN: f64 = 4.0;
const FEWEST_POINTS: usize = 3;
/// Failed refinements in a row that end the search.
const PATIENCE: usize = 3;

pub fn refined(bench: &Bench, mut best: Trial, budget: f64) -> Trial {
    let (mut refused, mut failures, mut share) = (Vec::new(), 0, 0.25);
    while failures < PATIENCE && bench.work.get() < budget {
        let mut leaves = shaped(&bench.cloud.samples, &best);
        leaves.retain(|(leaf, _)| !refused.contains(leaf));
        let most = leaves.iter().map(|&(_, excess)| excess).fold(0.0, f64::max);
        let chosen: Vec<usize> = leaves.iter().filter(|(_, excess)| *excess >= share * most).map(|it| it.0).collect();
        let Some(mesh) = split(&best.space.hierarchy, &chosen, bench.rings()) else { break };
        match bench.tuned(mesh, best.penalty, best.stiffness).filter(|trial| trial.score < best.score - MARGIN) {
            Some(trial) => (best, failures) = (trial, 0),
            None => {
                failures += 1;
                if chosen.len() == 1 || share == 1.0 {
                    refused.extend(chosen);
                }
                share = f64::min(1.0, share * 2.5);
            }
        }
    }
    best
}

/// `None` if none of the leaves can be split.
pub fn split(hierarchy: &Hierarchy, leaves: &[usize], rings: usize) -> Option<Hierarchy> {
    let mut finer = hierarchy.clone();
    for cell in leaves.iter().map(|&leaf| hierarchy.cell(leaf)).filter(|cell| cell.level + 1 < limits::LEVELS) {
        finer.split_around(cell, rings).ok()?;
    }
    (finer.node_count() > hierarchy.node_count()).then_some(finer)
}

#[derive(Clone, Default)]
struct Tally {
    /// Of each part: the weight, and the weighted sum of the residuals.
    parts: [(f64, [f64; 3]); PARTS * PARTS],
    squares: f64,
    points: usize,
}

/// The leaves whose residuals stand out from noise, each with the squared error that finer cells might remove.
fn shaped(samples: &Samples<[f64; 2]>, trial: &Trial) -> Vec<(usize, f64)> {
    let hierarchy = &trial.space.hierarchy;
    let mut tallies = vec![Tally::default(); hierarchy.node_count()];
    for ((&site, &weight), residual) in samples.sites.iter().zip(&samples.weights).zip(&trial.residuals) {
        let (leaf, local) = hierarchy.locate(site);
        let [i, j] = local.map(|local| ((local * PARTS as f64) as usize).min(PARTS - 1));
        let Tally { parts, squares, points } = &mut tallies[leaf];
        let (total, sums) = &mut parts[i + PARTS * j];
        sums.iter_mut().zip(residual).for_each(|(sum, part)| *sum += weight * part);
        (*total, *squares, *points) = (*total + weight, *squares + weight * square(residual), *points + 1);
    }
    let excess = |(leaf, Tally { parts, squares, points }): (usize, &Tally)| {
        let filled = || parts.iter().filter(|(weight, _)| *weight > 0.0);
        let (count, between) = (filled().count(), filled().map(|(weight, sums)| square(sums) / weight).sum::<f64>());
        // The scatter within the parts tells of noise that is larger here, and of a lone outlier.
        let within = if *points >= count + FEWEST_POINTS { (squares - between) / (points - count) as f64 } else { 0.0 };
        let variance = within.max(trial.variance);
        let excess = between - 0.8 * count as f64 * variance;
        let stands_out = excess > EVIDENCE * variance * (2.0 * count as f64).sqrt();
        (*points >= FEWEST_POINTS && stands_out).then_some((leaf, excess))
    };
    tallies.iter().enumerate().filter_map(excess).collect()
}

fn square(vector: &[f64; 3]) -> f64 {
    vector.iter().map(|part| part * part).sum()
}
