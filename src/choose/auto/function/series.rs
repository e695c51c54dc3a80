//! The points as the search sees them: in order, one to a site, near unit size, and pooled where they are many.

use super::pooling::pooled;
use super::reading::{Reading, mean};
use crate::data::{Marker, Range};
use crate::fit::curve::check::Checked;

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
