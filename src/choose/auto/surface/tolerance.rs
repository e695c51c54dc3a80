//! Cells for the tolerances: few that meet tol II, and those that the type I points need.

use super::refining::split;
use super::trial::{Bench, EXACT, SOFTEST, Trial};
use crate::space::Penalty;
use crate::space::surface::Hierarchy;

/// The level-0 meshes to start from, as the root of their number of cells.
const STARTS: [f64; 11] = [4.0, 6.0, 3.0, 5.0, 8.0, 2.0, 1.0, 11.0, 16.0, 22.0, 32.0];
const ROUNDS: usize = 40;
/// A type I point that is this many deviations from the fit is a feature that the mesh lacks.
const FEATURE: f64 = 3.0;

pub fn worst_error(trial: &Trial) -> f64 {
    (0..trial.residuals.len()).map(|point| trial.error(point)).fold(0.0, f64::max)
}

/// The smallest space found that meets the tolerance. `smooth` is the fit that aims at the truth.
pub fn fewest(bench: &Bench, smooth: &Trial, tolerance: f64, budget: f64) -> Option<Trial> {
    let mut best = (worst_error(smooth) <= tolerance).then(|| smooth.clone());
    let stretch = (smooth.cells()[0] as f64 / smooth.cells()[1] as f64).sqrt();
    let even = |root: f64| [root * stretch, root / stretch].map(|count| (count.round() as usize).max(1));
    for cells in STARTS.map(even).into_iter().chain([smooth.cells()]) {
        let most_dofs = best.as_ref().map_or(bench.most_dofs, |best| best.dofs() - 1);
        let bench_within = Bench { most_dofs, work: bench.work.clone(), ..*bench };
        let start = bench_within.fitted(
            Hierarchy::new(cells, &[]).ok()?,
            smooth.penalty,
            slack(smooth.penalty, cells, tolerance),
        );
        let found = start.map(|start| tightened(&bench_within, start, tolerance));
        best = found.filter(|found| found.dofs() <= most_dofs && worst_error(found) <= tolerance).or(best);
        bench.work.set(bench_within.work.get());
        if bench.work.get() > budget {
            break;
        }
    }
    best
}

/// A stiffness that costs little of the tolerance, and still calms the surface between the points.
fn slack(penalty: Penalty, cells: [usize; 2], tolerance: f64) -> f64 {
    let per_cell = (0.02 * tolerance).clamp(SOFTEST, 1e-2).log2().round().exp2();
    if penalty == Penalty::Square { per_cell / (cells[0] * cells[1]) as f64 } else { per_cell }
}

/// Splits where the errors are worst, until all are within the tolerance or no more can be split.
pub fn tightened(bench: &Bench, start: Trial, tolerance: f64) -> Trial {
    let softer = slack(start.penalty, start.cells(), tolerance).min(start.stiffness);
    split_while(bench, start, softer, |trial| {
        // Far from the goal, or with many cells already, small steps would only take longer.
        let share = if trial.dofs() > 1000 { 0.1 } else { 0.5 };
        let bound = tolerance.max(share * worst_error(trial));
        (0..bench.points()).filter(|&point| trial.error(point) > bound).collect()
    })
}

/// Refines around the type I points, so that raising their weights moves the fit only near them, and can meet tol I.
pub fn keeping(bench: &Bench, start: Trial, variance: f64, tolerance: Option<f64>) -> Trial {
    let (samples, kept, stiffness) = (&bench.cloud.samples, &bench.cloud.kept, start.stiffness);
    let shaped = split_while(bench, start, stiffness, |trial| {
        let hierarchy = &trial.space.hierarchy;
        let mut counts = vec![0; hierarchy.node_count()];
        samples.sites.iter().for_each(|&site| counts[hierarchy.locate(site).0] += 1);
        let is_missed = |&point: &usize| {
            let noise = (variance / samples.weights[point]).sqrt();
            trial.error(point) > (FEATURE * noise).max(tolerance.unwrap_or(0.0)).max(10.0 * EXACT)
                && counts[hierarchy.locate(samples.sites[point]).0] > 1
        };
        kept.iter().copied().filter(is_missed).collect()
    });
    let Some(tolerance) = tolerance else { return shaped };
    let cloud = bench.cloud.with_kept_pinned();
    let pinned = Bench { cloud: &cloud, work: bench.work.clone(), ..*bench };
    let is_missed = |trial: &Trial, point: usize| trial.error(point) > (0.5 * tolerance).max(EXACT);
    let missed = |trial: &Trial| kept.iter().copied().filter(|&point| is_missed(trial, point)).collect::<Vec<_>>();
    let start = pinned.fitted(shaped.space.hierarchy.clone(), shaped.penalty, stiffness);
    let reached = start.map(|start| split_while(&pinned, start, stiffness, missed));
    let finer = reached.filter(|reached| reached.dofs() > shaped.dofs() && missed(reached).is_empty());
    finer.and_then(|finer| bench.fitted(finer.space.hierarchy.clone(), shaped.penalty, stiffness)).unwrap_or(shaped)
}

fn split_while(bench: &Bench, mut trial: Trial, stiffness: f64, missed: impl Fn(&Trial) -> Vec<usize>) -> Trial {
    for _ in 0..ROUNDS {
        let hierarchy = &trial.space.hierarchy;
        let leaf = |point: usize| hierarchy.locate(bench.cloud.samples.sites[point]).0;
        let mut leaves: Vec<usize> = missed(&trial).into_iter().map(leaf).collect();
        leaves.sort_unstable();
        leaves.dedup();
        let finer = split(hierarchy, &leaves, bench.rings());
        let Some(next) = finer.and_then(|finer| bench.fitted(finer, trial.penalty, stiffness)) else { break };
        trial = next;
    }
    trial
}
