//! The best mesh without refinement: how many cells, in what proportion, and under which penalty.

use super::trial::{Bench, Trial};
use crate::space::Penalty;
use crate::space::surface::Hierarchy;

const LADDER: [usize; 13] = [1, 2, 4, 6, 8, 11, 16, 22, 32, 45, 64, 90, 128];
/// Meshes up to this one are tried even if the coarser ones found nothing, since they may have been too coarse to.
const ALWAYS: usize = 22;
/// What a change of proportion must gain.
const MARGIN: f64 = 2.0;

/// `penalties` has the likeliest first. `show` sees each rung that is the best so far.
pub fn best(bench: &Bench, penalties: &[Penalty], budget: f64, show: &mut dyn FnMut(&Trial)) -> Option<Trial> {
    let mut best = bench.tuned(Hierarchy::new([1, 1], &[]).ok()?, penalties[0], 1.0)?;
    let mut previous = best.clone();
    for count in LADDER.into_iter().skip(1) {
        // Where the stiffness has flattened the fit, the score has no slope to follow.
        let lively = 0.1 * bench.cloud.samples.weights.iter().sum::<f64>() / (count * count) as f64;
        let start = carried(&previous, [count; 2]).min(lively);
        let Some(trial) = Hierarchy::new([count; 2], &[]).ok().and_then(|mesh| bench.tuned(mesh, penalties[0], start))
        else {
            break;
        };
        let is_ample = trial.freedom < 0.4 * trial.dofs() as f64;
        if trial.score < best.score {
            best = trial.clone();
            show(&best);
        }
        if (count >= ALWAYS && (is_ample || best.cells() != trial.cells())) || bench.work.get() > budget {
            break;
        }
        previous = trial;
    }
    best = proportioned(bench, best, 0.7 * budget);
    for &penalty in &penalties[1..] {
        let rival = bench.tuned(best.space.hierarchy.clone(), penalty, best.stiffness);
        best = rival.filter(|rival| rival.score < best.score).unwrap_or(best);
    }
    Some(best)
}

/// Trades cells along one side for cells along the other, since the units tell nothing of the proportion.
fn proportioned(bench: &Bench, mut best: Trial, budget: f64) -> Trial {
    const MOVES: [[f64; 2]; 6] = [[1.3, 0.77], [0.77, 1.3], [0.6, 1.0], [1.0, 0.6], [1.4, 1.0], [1.0, 1.4]];
    let (mut seen, mut failures, mut turn) = (vec![best.cells()], 0, 0);
    while failures < MOVES.len() && bench.work.get() < budget {
        let cells = scaled(best.cells(), MOVES[turn % MOVES.len()]);
        let trial = if seen.contains(&cells) { None } else { resized(bench, &best, cells) };
        seen.push(cells);
        match trial.filter(|trial| trial.score < best.score - MARGIN) {
            Some(trial) => (best, failures) = (trial, 0),
            None => (failures, turn) = (failures + 1, turn + 1),
        }
    }
    best
}

/// Each side changes by at least one cell, if it changes and can.
pub fn scaled(cells: [usize; 2], factors: [f64; 2]) -> [usize; 2] {
    [0, 1].map(|axis| {
        let (count, factor) = (cells[axis] as f64, factors[axis]);
        let step = (count * (factor - 1.0)).abs().round().max(f64::from(factor != 1.0));
        ((count + step.copysign(factor - 1.0)) as usize).max(1)
    })
}

pub fn resized(bench: &Bench, like: &Trial, cells: [usize; 2]) -> Option<Trial> {
    bench.tuned(Hierarchy::new(cells, &[]).ok()?, like.penalty, carried(like, cells))
}

/// The stiffness that smooths about as much on other cells.
fn carried(from: &Trial, cells: [usize; 2]) -> f64 {
    let ratio = (cells[0] * cells[1]) as f64 / (from.cells()[0] * from.cells()[1]) as f64;
    match from.penalty {
        Penalty::Square => from.stiffness,
        Penalty::Second => from.stiffness * ratio,
        Penalty::Third => from.stiffness * ratio * ratio,
    }
}
