//! The points as the search sees them: in order, one to a site, near unit size, and pooled where they are many.

use std::collections::BinaryHeap;

use crate::data::{Marker, Range};
use crate::fit::curve::check::Checked;

/// More sites than this are pooled into this many runs, which are then halved wherever they hide a feature.
const RUNS: usize = 2048;

#[derive(Clone, Copy)]
pub struct Reading {
    pub site: f64,
    pub value: f64,
    pub weight: f64,
    pub is_kept: bool,
}

pub struct Series {
    /// Ascending, on the domain scaled to [0, 1].
    pub readings: Vec<Reading>,
    /// The variance among points that share a site, with its degrees of freedom.
    pub replicates: (f64, usize),
    /// What a value of 1 and a weight of 1 stand for.
    pub unit: f64,
    pub weight_unit: f64,
}

impl Series {
    pub fn new(problem: &Checked) -> Self {
        let (samples, knots) = (&problem.samples, &problem.space.knots);
        let is_counted = |point: &usize| samples.weights[*point] > 0.0;
        let is_trusted = |point: &usize| problem.markers.get(*point) != Some(Marker::Distrust);
        let mut points: Vec<usize> = (0..samples.len()).filter(is_counted).filter(is_trusted).collect();
        if points.is_empty() {
            points = (0..samples.len()).filter(is_counted).collect();
        }
        let range = Range::of(&points.iter().map(|&point| samples.values[0][point]).collect::<Vec<_>>());
        let unit = if range.length() > 0.0 { range.length() } else { 1.0 };
        let weight_unit = points.iter().map(|&point| samples.weights[point]).fold(0.0, f64::max);
        let read = |point: usize| Reading {
            site: (samples.sites[point] - knots.domain()[0]) / knots.length(),
            value: (samples.values[0][point] - range.low) / unit,
            weight: (samples.weights[point] / weight_unit).max(1e-100),
            is_kept: problem.markers.get(point) == Some(Marker::Keep),
        };
        let mut all: Vec<Reading> = points.into_iter().map(read).collect();
        all.sort_unstable_by(|a, b| a.site.total_cmp(&b.site).then(a.value.total_cmp(&b.value)));

        let (mut scatter, mut readings) = (0.0, Vec::new());
        for shared in all.chunk_by(|a, b| a.site == b.site) {
            let centre = mean(shared);
            scatter += shared.iter().map(|one| one.weight * (one.value - centre.value).powi(2)).sum::<f64>();
            readings.push(centre);
        }
        let repeats = all.len() - readings.len();
        Self { readings: pooled(readings), replicates: (scatter / repeats.max(1) as f64, repeats), unit, weight_unit }
    }
}

pub fn mean(run: &[Reading]) -> Reading {
    let (first, weight) = (run[0], run.iter().map(|one| one.weight).sum::<f64>());
    let offset =
        |of: fn(&Reading) -> f64| run.iter().map(|one| one.weight / weight * (of(one) - of(&first))).sum::<f64>();
    Reading {
        site: first.site + offset(|one| one.site),
        value: first.value + offset(|one| one.value),
        weight,
        is_kept: run.iter().any(|one| one.is_kept),
    }
}

fn pooled(readings: Vec<Reading>) -> Vec<Reading> {
    let count = readings.len();
    if count <= 2 * RUNS {
        return readings;
    }
    // The bits of a positive number sort as the number does.
    let entry = |start: usize, end: usize| (hidden(&readings[start..end]).to_bits(), start, end);
    let mut runs: BinaryHeap<_> = (0..RUNS as u64)
        .map(|run| [run, run + 1].map(|edge| (edge * count as u64 / RUNS as u64) as usize))
        .map(|[start, end]| entry(start, end))
        .collect();
    while runs.len() < (4 * RUNS).max(count / 16) {
        let Some(&(1.., start, end)) = runs.peek() else { break };
        runs.pop();
        runs.extend([entry(start, start.midpoint(end)), entry(start.midpoint(end), end)]);
    }
    let mut runs = runs.into_vec();
    runs.sort_unstable_by_key(|run| run.1);
    runs.into_iter().map(|(_, start, end)| mean(&readings[start..end])).collect()
}

/// The squares that a run's mean would hide: those about its line, beyond what its own roughness explains.
fn hidden(run: &[Reading]) -> f64 {
    if run.len() > 1 && run.iter().any(|one| one.is_kept) {
        return f64::INFINITY;
    }
    if run.len() < 4 {
        return 0.0;
    }
    let centre = mean(run);
    let sum = |of: &dyn Fn(f64, f64) -> f64| -> f64 {
        run.iter().map(|one| one.weight * of(one.site - centre.site, one.value - centre.value)).sum()
    };
    let slope = sum(&|across, up| across * up) / sum(&|across, _| across * across).max(f64::MIN_POSITIVE);
    let squares = sum(&|across, up| (up - slope * across).powi(2));
    let step = |[a, b]: [Reading; 2]| {
        (b.value - a.value - slope * (b.site - a.site)).powi(2) / (1.0 / a.weight + 1.0 / b.weight)
    };
    let roughness: f64 = run.windows(2).map(|pair| step([pair[0], pair[1]])).sum();
    // A steep run could hide a jump.
    let rise = 0.25 * sum(&|across, _| (slope * across).powi(2));
    (squares + rise - roughness * (1.0 + 4.0 / (run.len() as f64).sqrt()) - 1e-13 * centre.weight).max(0.0)
}
