//! From the search's own terms to the options of a fit.

use super::corners;
use super::draft::Draft;
use super::point::{Point, pace, survey};
use super::trace::Trace;
use crate::choose::auto::chosen::ChosenSpline;
use crate::data::{Range, limits, median};

/// A path that turns by more than this at a point, in radians, overshoots with chord lengths as parameters.
const SHARP: f64 = 1.0;
/// Knots keep this share of the domain from its ends.
const CLEARANCE: f64 = 1e-9;

pub struct Plan {
    /// The interior knots, or all those of a period.
    joints: Vec<f64>,
    domain: [f64; 2],
    pub points: Vec<Point>,
    /// For points of weight 1.
    lambda: f64,
}

impl Plan {
    /// Its λ is about the search's weak prior.
    pub fn of(draft: &Draft) -> Self {
        let Draft { shape, points, aim } = draft;
        let span = median(shape.spans().map(|(_, [start, end])| end - start).collect()).unwrap_or(0.0);
        let lambda = if shape.degree > 1 { 0.25 * aim.noise.powi(2) * span / shape.length().powi(3) } else { 0.0 };
        Self { joints: shape.joints().to_vec(), domain: shape.domain(), points: points.clone(), lambda }
    }

    /// Corners are free of the bending energy, so a large λ only straightens the sides.
    pub fn of_polygon(polygon: &Draft, degree: usize) -> Self {
        let plan = Self::of(polygon);
        let longest = polygon.shape.spans().map(|(_, [start, end])| end - start).fold(0.0, f64::max);
        let weight: f64 = plan.points.iter().map(|point| point.weight).sum();
        let lambda = if degree > 1 { 10.0 * weight * (longest / polygon.shape.length()).powi(4) } else { 0.0 };
        Self { joints: plan.joints.iter().flat_map(|&joint| vec![joint; degree]).collect(), lambda, ..plan }
    }

    /// The curve through the points that bends least, with the corners that are evident.
    pub fn through(trace: &Trace, mut points: Vec<Point>) -> Self {
        let closed = trace.closed;
        survey(&mut points, closed);
        if trace.slides {
            // A corner between two points takes part as a point without weight.
            let with_corner = |index: usize| [Some(points[index]), corners::after(&points, closed, index)];
            points = (0..points.len()).flat_map(with_corner).flatten().collect();
            survey(&mut points, closed);
        }
        let count = points.len();
        let is_corner: Vec<bool> =
            (0..count).map(|index| points[index].is_corner || corners::is_evident(&points, closed, index)).collect();
        let is_gentle = points.iter().zip(&is_corner).all(|(point, &is_corner)| is_corner || point.turn < SHARP);
        let length =
            if trace.slides { pace(&mut points, closed, if is_gentle { 1.0 } else { 0.5 }) } else { trace.length };
        let length = if length > 0.0 { length } else { 1.0 };
        // A gentle curve keeps its bend to the end by the not-a-knot condition, where least bending would flatten it.
        let bends_to_ends = !closed && is_gentle && count > 12 && trace.degree == 3;
        let is_knot = |&index: &usize| {
            let is_inner = closed || (0.0 < points[index].u && points[index].u < length);
            is_inner && (is_corner[index] || !bends_to_ends || (2..count - 2).contains(&index))
        };
        let repeated = |index: usize| vec![points[index].u; if is_corner[index] { trace.degree } else { 1 }];
        let joints = (0..count).filter(is_knot).flat_map(repeated).collect();
        points.retain(|point| point.weight > 0.0);
        let shortest = points.windows(2).map(|pair| (pair[1].u - pair[0].u) / length).fold(1.0, f64::min).max(1e-6);
        let lightest = points.iter().map(|point| point.weight).fold(1.0, f64::min);
        Self { joints, domain: [0.0, length], points, lambda: 1e-9 * lightest * shortest.powi(3) }
    }

    /// A closed curve's seam: a simple knot, or else the middle of the longest span.
    fn seam(&self, degree: usize) -> f64 {
        let (period, runs) = (self.domain[1] - self.domain[0], self.joints.chunk_by(|a, b| a == b));
        let is_given = |joint: f64| {
            self.points.iter().any(|point| point.is_corner && (point.u - joint).abs() < CLEARANCE * period)
        };
        let first = self.points.iter().min_by(|a, b| a.rank.total_cmp(&b.rank)).map_or(0.0, |point| point.u);
        let from_first = |joint: &f64| ((joint - first + period / 2.0).rem_euclid(period) - period / 2.0).abs();
        let simple = runs.filter(|run| run.len() == 1 && (degree > 1 || !is_given(run[0]))).map(|run| run[0]);
        simple.min_by(|a, b| from_first(a).total_cmp(&from_first(b))).unwrap_or_else(|| {
            let ends = self.joints.iter().skip(1).copied().chain(self.joints.first().map(|first| first + period));
            let longest = self.joints.iter().zip(ends).max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)));
            longest.map_or(0.0, |(start, end)| (start + end) / 2.0)
        })
    }

    /// `u` has a value for each distinct point.
    pub fn options(&self, trace: &Trace) -> ChosenSpline {
        let [start, end] = self.domain;
        let origin = match (trace.slides, trace.closed) {
            (true, true) => self.seam(trace.degree),
            (true, false) => start,
            (false, _) => 0.0,
        };
        let scaled = |u: f64| {
            let share = (u - origin) / (end - start);
            if trace.closed {
                Some(share.rem_euclid(1.0)).filter(|&share| share < 1.0).unwrap_or(0.0)
            } else {
                share.clamp(0.0, 1.0)
            }
        };
        let mut interior: Vec<f64> = Vec::new();
        for run in self.joints.chunk_by(|a, b| a == b) {
            let knot = scaled(run[0]);
            if (CLEARANCE..1.0 - CLEARANCE).contains(&knot) {
                interior.extend(vec![knot; run.len()]);
            } else if trace.closed && run.len() > 1 && trace.all.iter().all(|point| !point.is_corner || point.u > 0.0) {
                // Given parameters fix the seam, whose knot is simple, so a corner there goes just beside it.
                interior.extend(vec![CLEARANCE; run.len()]);
            }
        }
        let mut points = trace.all.clone();
        let u = trace.slides.then(|| {
            trace.interpolate(&self.points, end - start, &mut points);
            let mut u = vec![0.0; points.len()];
            points.iter().zip(&trace.order).for_each(|(point, &index)| u[index] = scaled(point.u));
            if !trace.closed {
                let Range { low, high } = Range::of(&u);
                for (extreme, wanted, rank) in [(low, 0.0, 0), (high, 1.0, u.len() - 1)] {
                    if extreme != wanted && u.len() > 1 {
                        u[trace.order[rank]] = wanted;
                    }
                }
            }
            u
        });
        interior.sort_by(f64::total_cmp);
        if interior.len() > limits::KNOTS / 2 {
            let step = interior.len().div_ceil(limits::KNOTS / 2);
            interior = interior.into_iter().step_by(step).collect();
        }
        ChosenSpline { interior, lambda: (self.lambda * trace.weight).min(limits::MAGNITUDE), u }
    }
}
