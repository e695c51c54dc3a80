//! How the noise varies along the sites, from squares of normal errors among which peaks and jumps have left large ones.

use crate::data::median;

/// The median of χ² with one degree of freedom.
const MEDIAN: f64 = 0.455;
/// A square beyond this many variances is taken for signal. `TRIMMED` is the mean of χ² below it.
const CUT: f64 = 9.0;
const TRIMMED: f64 = 0.973;
/// The fewest squares between two nodes of a profile.
const STRETCH: usize = 16;

/// One variance for all the squares.
pub fn level(squares: &[f64]) -> f64 {
    let mut level = median(squares.to_vec()).unwrap_or(0.0) / MEDIAN;
    for _ in 0..3 {
        let within = squares.iter().filter(|&&square| square <= CUT * level);
        level = within.clone().sum::<f64>() / within.count().max(1) as f64 / TRIMMED;
    }
    level
}

/// A variance at each of `count` places, at least `least`. Its logarithm is a polyline, with as many nodes as lower
/// the squares' deviance by more than `price` each.
pub fn profile(squares: &[f64], count: usize, least: f64, price: f64) -> Vec<f64> {
    // The least variance, as a share of the greatest. Few squares are trusted with little contrast.
    let contrast = (13.0 / squares.len() as f64).powi(2).clamp(1e-4, 1.0);
    // A stretch without any noise must not outweigh all others.
    let loudest = squares.chunks_exact(STRETCH).map(level).fold(0.0, f64::max);
    let floor = (0.1 * least).max(1e-2 * contrast * loudest);
    let squares: Vec<f64> = squares.iter().map(|square| square.max(floor)).collect();
    let cost = |nodes: &Vec<f64>| {
        let variances = along(nodes, squares.len());
        let deviance: f64 = variances.zip(&squares).map(|(log, square)| log + tempered(square / log.exp())).sum();
        deviance + price * nodes.len() as f64
    };
    let stretches = [1, 2, 3, 4, 6, 9, 14, 22].into_iter().filter(|stretches| stretches * STRETCH <= squares.len());
    let polylines = stretches.map(|stretches| fitted(&squares, stretches));
    let candidates = [vec![level(&squares).max(least).ln()]].into_iter().chain(polylines);
    let best = candidates.map(|nodes| (cost(&nodes), nodes)).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1;
    let least = best.iter().map(|log| contrast * log.exp()).fold(least, f64::max);
    along(&best, count).map(|log| log.exp().max(least)).collect()
}

/// A square's part of the deviance. Beyond the cut it is as if it had a variance of its own.
fn tempered(ratio: f64) -> f64 {
    if ratio > CUT { CUT + (ratio / CUT).ln() } else { ratio }
}

/// The node before a place, and the share of the way to the next.
fn locate(place: usize, places: usize, nodes: usize) -> (usize, f64) {
    let position = (place as f64 + 0.5) / places as f64 * (nodes - 1) as f64;
    (position as usize, position.fract())
}

fn along(nodes: &[f64], places: usize) -> impl Iterator<Item = f64> {
    (0..places).map(move |place| {
        let (node, share) = locate(place, places, nodes.len());
        nodes[node] + share * (nodes[(node + 1).min(nodes.len() - 1)] - nodes[node])
    })
}

/// Starts from the level around each node, and goes on by scoring.
fn fitted(squares: &[f64], stretches: usize) -> Vec<f64> {
    let count = squares.len();
    let edge = |half: usize| half.saturating_sub(1).min(2 * stretches) * count / (2 * stretches);
    let mut nodes: Vec<f64> =
        (0..=stretches).map(|node| level(&squares[edge(2 * node)..edge(2 * node + 2)]).ln()).collect();
    for _ in 0..6 {
        // A trace of the present level keeps a node whose squares are all cut where it is.
        let mut sums = vec![[0.1; 2]; nodes.len()];
        for (place, log) in along(&nodes, count).enumerate() {
            let ((node, share), ratio) = (locate(place, count, nodes.len()), squares[place] / log.exp());
            for (node, share) in [(node, 1.0 - share), (node + 1, share)].into_iter().filter(|_| ratio <= CUT) {
                sums[node] = [sums[node][0] + share * ratio / TRIMMED, sums[node][1] + share];
            }
        }
        nodes.iter_mut().zip(sums).for_each(|(node, [ratios, shares])| *node += (ratios / shares).ln());
    }
    nodes
}
