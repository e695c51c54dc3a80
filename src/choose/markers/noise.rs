//! The noise level at each point, and how far noise alone reaches.

use crate::data::median;

/// Points share a level in blocks of this many, measured over the block and the one to each side.
const BLOCK: usize = 16;

/// A standard deviation for each point, from offsets in `freedom` directions. An offset of `None` says nothing.
///
/// The level of the whole is the more precise, so it stands unless the nearby offsets clearly disagree.
pub fn levels(offsets: &[Option<f64>], freedom: usize, least: f64) -> Vec<f64> {
    let level = |offsets: &[Option<f64>]| deviation(offsets.iter().flatten().copied().collect(), freedom);
    let overall = level(offsets);
    let mut levels = Vec::with_capacity(offsets.len());
    for start in (0..offsets.len()).step_by(BLOCK) {
        let end = (start + 2 * BLOCK).max(3 * BLOCK).min(offsets.len());
        let nearby = level(&offsets[end.saturating_sub(3 * BLOCK)..end]);
        let level = if nearby > 1.4 * overall { nearby } else { overall.min(2.5 * nearby) };
        levels.resize((start + BLOCK).min(offsets.len()), level.max(least));
    }
    levels
}

/// The root mean square of the offsets that the median deems ordinary, which is steadier than the median itself.
fn deviation(mut offsets: Vec<f64>, freedom: usize) -> f64 {
    // For normal noise: the median length, a cut that 99 % lie below, and the root mean square below it.
    let [typical, cut, below] = if freedom == 1 { [0.674, 2.576, 0.962] } else { [1.177, 3.035, 1.381] };
    let limit = median(offsets.clone()).unwrap_or(0.0) / typical * cut;
    offsets.retain(|&offset| offset <= limit);
    (offsets.iter().map(|offset| offset * offset).sum::<f64>() / offsets.len().max(1) as f64).sqrt() / below
}

/// The number of standard deviations that noise exceeds, at any of `count` points, in few data sets of a hundred.
pub fn reach(count: usize, freedom: usize) -> f64 {
    (2.0 * (100.0 * count as f64).ln()).sqrt() + 0.4 * (freedom - 1) as f64
}
