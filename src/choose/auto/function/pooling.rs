//! Fewer readings in place of many. Runs of neighbours become their means, except where that would hide a feature.

use std::collections::BinaryHeap;

use super::reading::{Reading, mean, rounding, running_median};
use crate::data::median;

/// More sites than twice this are pooled into this many runs, which are then halved wherever they hide a feature.
const RUNS: usize = 2048;
/// The noise is measured in blocks of this many readings, long enough to show it even if it was filtered,
const BLOCK: usize = 64;
/// and so many blocks on either side have a say.
const AROUND: usize = 4;
/// Noise has at most this many times the median square of its steps. More is signal, as in a train of pulses.
const SMOOTHEST: f64 = 40.0;
/// So many readings on either side of a jump or a gap stay single.
const MARGIN: usize = 4;
/// An interval is a gap if it is this many times as wide as two in five of those around it.
const GAP: f64 = 40.0;
/// The edges of more gaps than this would use up the runs, and their bridges would take minutes.
pub const MOST_GAPS: usize = 300;
/// Steps with more variance than this, about an eighth of the range, are the signal and not its rounding.
const COARSEST: f64 = 1.3e-3;

pub fn pooled(readings: Vec<Reading>) -> Vec<Reading> {
    let count = readings.len();
    if count <= 2 * RUNS {
        return readings;
    }
    let calm = without_spikes(&readings);
    let variances = variances(&readings, &calm);
    let edge = |run: usize| (run as u64 * count as u64 / RUNS as u64) as usize;
    let gaps = (0..RUNS).filter(|&run| has_gap(&readings[edge(run)..count.min(edge(run + 1) + 1)])).count();
    let entry = |start: usize, end: usize| {
        let hidden = match &readings[start..end] {
            [_] => 0.0,
            run if run.iter().any(|one| one.is_kept) => f64::INFINITY,
            run => {
                // Runs shorten step by step towards a sharp feature, or a fit could swing unseen beside it.
                let margin = (run.len() / 2).max(MARGIN);
                let around = &calm[start.saturating_sub(margin)..count.min(end + margin)];
                let block = (start.midpoint(end) / BLOCK).min(variances.len() - 1);
                if gaps <= MOST_GAPS && has_gap(around) {
                    f64::MAX
                } else {
                    smooth_part(run).max(sharp_part(around, variances[block]))
                }
            }
        };
        // The bits of a positive number sort as the number does.
        (hidden.to_bits(), start, end)
    };
    let mut runs: BinaryHeap<_> = (0..RUNS).map(|run| entry(edge(run), edge(run + 1))).collect();
    while runs.len() < (4 * RUNS).max(count / 16) {
        let Some(&(1.., start, end)) = runs.peek() else { break };
        runs.pop();
        runs.extend([entry(start, start.midpoint(end)), entry(start.midpoint(end), end)]);
    }
    let mut runs = runs.into_vec();
    runs.sort_unstable_by_key(|run| run.1);
    runs.into_iter().map(|(_, start, end)| mean(&readings[start..end])).collect()
}

/// The noise's variance around each block.
fn variances(readings: &[Reading], calm: &[Reading]) -> Vec<f64> {
    let own = |(block, calm): (&[Reading], &[Reading])| {
        let line = Line::of(calm);
        let variance = line.squares / BLOCK as f64;
        // Counting is far quicker than a median.
        let is_signal = 2 * line.steps(block).filter(|step| SMOOTHEST * step < variance).count() >= BLOCK;
        if is_signal { SMOOTHEST * median(line.steps(block).collect()).unwrap_or(0.0) } else { variance }
    };
    let own: Vec<f64> = readings.chunks_exact(BLOCK).zip(calm.chunks_exact(BLOCK)).map(own).collect();
    let least = Some(rounding(readings)).filter(|&variance| variance < COARSEST).unwrap_or(0.0);
    let around = |block: usize| median(own[block.saturating_sub(AROUND)..own.len().min(block + AROUND + 1)].to_vec());
    (0..own.len()).map(|block| around(block).unwrap_or(0.0).max(least)).collect()
}

/// A spike does least harm in a long run.
fn without_spikes(readings: &[Reading]) -> Vec<Reading> {
    let values = running_median(&readings.iter().map(|one| one.value).collect::<Vec<_>>());
    readings.iter().zip(values).map(|(&one, value)| Reading { value, ..one }).collect()
}

fn has_gap(run: &[Reading]) -> bool {
    let widths = run.windows(2).map(|pair| pair[1].site - pair[0].site);
    let widest = widths.clone().fold(0.0, f64::max);
    5 * widths.filter(|width| GAP * width < widest).count() > 2 * run.len()
}

/// The squares that a run's mean would hide: those about its line, beyond what its own roughness explains.
fn smooth_part(run: &[Reading]) -> f64 {
    if run.len() < 4 {
        return 0.0;
    }
    let line = Line::of(run);
    let roughness: f64 = line.steps(run).sum();
    // A steep run could hide a jump.
    (line.squares + 0.25 * line.rise - roughness * (1.0 + 4.0 / (run.len() as f64).sqrt())).max(0.0)
}

/// Those beyond what the noise around it explains. A jump or a narrow peak is rough itself, and shows only here.
fn sharp_part(run: &[Reading], variance: f64) -> f64 {
    let count = run.len() as f64;
    (Line::of(run).squares - variance * (count + 8.0 * count.sqrt() + 12.0)).max(0.0)
}

/// The least-squares line of some readings.
struct Line {
    slope: f64,
    /// The squares of the line about their mean, and theirs about the line, less what rounding errors could make up.
    rise: f64,
    squares: f64,
}

impl Line {
    fn of(run: &[Reading]) -> Self {
        let centre = mean(run);
        let sum = |of: &dyn Fn(f64, f64) -> f64| -> f64 {
            run.iter().map(|one| one.weight * of(one.site - centre.site, one.value - centre.value)).sum()
        };
        let spread = sum(&|across, _| across * across);
        let slope = sum(&|across, up| across * up) / spread.max(f64::MIN_POSITIVE);
        let squares = sum(&|across, up| (up - slope * across).powi(2)) - 1e-13 * centre.weight;
        Self { slope, rise: slope * slope * spread, squares }
    }

    /// The squared steps between neighbours, less the line's, each scaled to the variance of a reading of weight 1.
    fn steps(&self, run: &[Reading]) -> impl Iterator<Item = f64> {
        let step = |[a, b]: [Reading; 2]| {
            (b.value - a.value - self.slope * (b.site - a.site)).powi(2) / (1.0 / a.weight + 1.0 / b.weight)
        };
        run.windows(2).map(move |pair| step([pair[0], pair[1]]))
    }
}
