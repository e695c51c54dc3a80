//! The residuals at a few neighbouring points, and the noise that their differences show.

use std::array::from_fn;

use crate::data::{Markers, Samples, median, sort_by_number};
use crate::fit::misfit::Errors;
use crate::fit::outcome::Outcome;
use crate::fit::rules::MEDIAN;
use crate::solve::Spans;
use crate::space::Spline;

/// A window holds this many points to each side of its centre.
const REACH: usize = 24;

type Vector = [f64; 3];

/// A fit and its points. A point's *rank* is its place when the points are grouped by span.
pub struct Subject<'a> {
    pub fit: &'a Outcome<Spline>,
    pub samples: &'a Samples<f64>,
    pub spans: &'a Spans,
    pub markers: &'a Markers,
    pub errors: Errors<'a>,
}

impl Subject<'_> {
    /// In units of the errors' floor, so that its square is in range.
    pub fn residual(&self, point: usize) -> Vector {
        let (values, fitted) = (&self.samples.values, &self.fit.fitted);
        from_fn(|axis| values.get(axis).map_or(0.0, |values| (values[point] - fitted[axis][point]) / self.errors.floor))
    }

    pub fn rank_of(&self, point: usize) -> usize {
        self.spans.rank_of(point, self.fit.model.space.knots.span_of(self.samples.sites[point]))
    }

    pub fn sort(&self, points: &mut [usize]) {
        sort_by_number(points, |&point| self.samples.sites[point]);
    }

    /// The trusted points at some ranks, in the order of their sites.
    pub fn trusted(&self, ranks: std::ops::Range<usize>) -> Vec<usize> {
        let mut points = Vec::with_capacity(ranks.len());
        points.extend(ranks.map(|rank| self.spans.point_at(rank)).filter(|&point| self.errors.is_trusted(point)));
        self.sort(&mut points);
        points
    }

    /// A curve's residual without its part along the curve, which says only that the parameter is off.
    fn across(&self, point: usize, [before, after]: [usize; 2]) -> Vector {
        let (residual, fitted) = (self.residual(point), &self.fit.fitted);
        if fitted.len() == 1 {
            return residual;
        }
        let step = |column: &Vec<f64>| (column[after] - column[before]) / self.errors.floor;
        let tangent = from_fn(|axis| fitted.get(axis).map_or(0.0, step));
        let share = dot(residual, tangent) / dot(tangent, tangent).max(f64::MIN_POSITIVE);
        from_fn(|axis| residual[axis] - share * tangent[axis])
    }
}

/// All in units of the errors' floor.
pub struct Window {
    residuals: Vec<Vector>,
    pub errors: Vec<f64>,
    /// The sizes of the residuals' fourth differences, which hold the noise and little of any signal.
    pub roughness: Vec<f64>,
    pub noise: f64,
}

impl Window {
    pub fn around(subject: &Subject, rank: usize) -> Self {
        let (count, sites) = (subject.samples.len(), &subject.samples.sites);
        // Unsorted points are a random draw from their spans, and it takes more of them to show a shape.
        let reach = if subject.spans.is_sorted() { REACH } else { 2 * REACH };
        let end = (rank.max(reach) + reach + 1).min(count);
        let points = subject.trusted(end.saturating_sub(2 * reach + 1)..end);
        let beside = |place: usize| [points[place.saturating_sub(2)], points[(place + 2).min(points.len() - 1)]];
        let residuals: Vec<Vector> =
            (0..points.len()).map(|place| subject.across(points[place], beside(place))).collect();
        let roughness = |(points, residuals): (&[usize], &[Vector])| {
            combined(residuals, &fourth_difference(from_fn(|place| sites[points[place]])))
        };
        let roughness: Vec<f64> = points.windows(5).zip(residuals.windows(5)).map(roughness).collect();
        let errors = residuals.iter().map(|&residual| dot(residual, residual).sqrt()).collect();
        Self { noise: median(roughness.clone()).unwrap_or(f64::INFINITY) / MEDIAN, residuals, errors, roughness }
    }

    /// The height of the tallest outlier: a residual that neither side leads up to, as one does at a corner or a jump,
    /// and that is not the top of a smooth peak.
    pub fn spike(&self) -> f64 {
        let difference = |place: usize, back: usize, shares: &[f64]| {
            let residuals = place.checked_sub(back).and_then(|first| self.residuals.get(first..first + shares.len()));
            residuals.map_or(f64::INFINITY, |residuals| combined(residuals, shares))
        };
        let height = |place: usize| {
            let [left, right] = [2, 0].map(|back| difference(place, back, &[1.0, -2.0, 1.0]));
            left.min(right).min(difference(place, 2, &[1.0, -4.0, 6.0, -4.0, 1.0]) / 3.0).min(2.0 * self.errors[place])
        };
        (0..self.residuals.len()).map(height).fold(0.0, f64::max)
    }
}

/// The divided difference at five ascending sites, scaled so that it keeps the deviation of independent noise.
fn fourth_difference(sites: [f64; 5]) -> [f64; 5] {
    let width = (sites[4] - sites[0]).max(f64::MIN_POSITIVE);
    // Repeated sites are moved apart a little, which leaves the difference of their values.
    let places: [f64; 5] = from_fn(|index| (sites[index] - sites[0]) / width + 1e-6 * index as f64);
    let shares: [f64; 5] =
        from_fn(|index| 1.0 / (1..5).map(|other| places[index] - places[(index + other) % 5]).product::<f64>());
    let scale = 1.0 / shares.iter().map(|share| share * share).sum::<f64>().sqrt();
    shares.map(|share| share * scale)
}

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The length of a combination of vectors.
fn combined(vectors: &[Vector], shares: &[f64]) -> f64 {
    let sum = from_fn(|axis| vectors.iter().zip(shares).map(|(vector, share)| share * vector[axis]).sum());
    dot(sum, sum).sqrt()
}
