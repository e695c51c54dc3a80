//! Where a spline goes far beyond the neighbouring points, between two of them.

use super::window::Subject;
use crate::data::Range;
use crate::fit::notes::OVERSHOOT;

/// An overshoot is at least this share of the values' extent,
const VISIBLE: f64 = 0.1;
/// and this many times the extent of its neighbours, unless it passes all the points by [`OVERSHOOT`].
const BEYOND_NEIGHBOURS: f64 = 1.5;
const STEPS: usize = 12;

/// The intervals between points where it does.
pub fn find(subject: &Subject) -> Vec<[f64; 2]> {
    let (knots, sites) = (&subject.fit.model.space.knots, &subject.samples.sites);
    let (mut points, is_sparse) = outline(subject);
    subject.sort(&mut points);
    let mut found: Vec<[f64; 2]> = Vec::new();
    for place in 1..points.len() {
        let [left, right] = [sites[points[place - 1]], sites[points[place]]];
        if left < right && is_sparse[knots.span_of(left.midpoint(right))] && overshoots(subject, &points, place) {
            match found.last_mut() {
                Some([_, end]) if *end == left => *end = right,
                _ => found.push([left, right]),
            }
        }
    }
    found
}

/// A span is sparse if a quarter of it holds no point. This gives all the points of such spans and a few of each other,
/// and which spans are sparse. Without a sparse span it gives no points.
fn outline(Subject { fit, samples, spans, .. }: &Subject) -> (Vec<usize>, Vec<bool>) {
    let knots = &fit.model.space.knots;
    let (mut points, mut is_sparse) = (Vec::with_capacity(4 * knots.span_count()), vec![false; knots.span_count()]);
    for span in knots.proper_spans() {
        let ([left, right], ranks) = (knots.span(span), spans.ranks(span));
        let (scale, eighth, mut quarters) = (4.0 / (right - left), ranks.len() / 8, 0);
        // Four ranks mostly suffice where the sites are sorted.
        let spread = [1, 3, 5, 7].map(|part| ranks.start + part * eighth).into_iter().filter(|_| eighth > 0);
        is_sparse[span] = !spread.chain(ranks).map(|rank| spans.point_at(rank)).any(|point| {
            if samples.weights[point] > 0.0 {
                points.push(point);
                quarters |= 1 << (((samples.sites[point] - left) * scale) as u32).min(3);
            }
            quarters == 0b1111
        });
    }
    if !is_sparse.contains(&true) {
        points.clear();
    }
    (points, is_sparse)
}

/// Between the point at `place` and the one before. Its neighbours lie within the gap's own length of the gap, and are
/// at least three to a side, so that a bridge over a missing crest is no overshoot.
fn overshoots(Subject { fit, samples, .. }: &Subject, points: &[usize], place: usize) -> bool {
    let (spline, sites, ends) = (&fit.model, &samples.sites, [points[place - 1], points[place]]);
    let ([left, right], extent) = (ends.map(|point| sites[point]), samples.counted_extent());
    let columns = spline.space.knots.span_of(left)..=spline.space.knots.span_of(right) + spline.degree();
    let at_ends = |axis: usize| ends.map(|point| fit.fitted[axis][point]);
    // A spline lies within the range of its coefficients, so most gaps need no sampling.
    let may_stray = |(axis, coefficients): (usize, &Vec<f64>)| {
        let range = Range::of(&at_ends(axis));
        coefficients[columns.clone()].iter().any(|&value| range.is_far_from(value, VISIBLE * extent))
    };
    if !spline.coefficients().iter().enumerate().any(may_stray) {
        return false;
    }
    let first = points.partition_point(|&point| sites[point] < left - (right - left)).min(place.saturating_sub(3));
    let end = points.partition_point(|&point| sites[point] <= right + (right - left)).max(place + 3).min(points.len());
    let range = |(axis, values): (usize, &Vec<f64>)| {
        Range::of(&points[first..end].iter().map(|&point| values[point]).chain(at_ends(axis)).collect::<Vec<_>>())
    };
    let near: Vec<Range> = samples.values.iter().enumerate().map(range).collect();
    let margin = near.iter().map(|range| BEYOND_NEIGHBOURS * range.length()).fold(VISIBLE * extent, f64::max);
    (1..STEPS).any(|step| {
        let values = spline.evaluate(left + (right - left) * step as f64 / STEPS as f64);
        values.into_iter().zip(&near).zip(&samples.counted_ranges).any(|((value, near), all)| {
            near.is_far_from(value, margin)
                || (near.is_far_from(value, OVERSHOOT * extent) && all.is_far_from(value, OVERSHOOT * extent))
        })
    })
}
