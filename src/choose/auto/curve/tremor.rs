//! Noise that is correlated over many points, such as a hand's. To differences it looks like signal. It shows itself in
//! that a much simpler curve leaves residuals that are small, and alike all along.

use super::draft::{Aim, Draft, SHALLOW};
use super::noise::correlation;
use super::point::{Point, distance, stepped, to_segment, turn};
use super::shape::Shape;
use crate::data::median;

/// The largest deviation of a tremor, as a share of the extent.
const LARGEST: f64 = 0.012;
/// Following a tremor takes at least this many knots. Fewer are more likely the shape.
const SPARED: f64 = 16.0;
/// The shares of the extent within which a polygon is sought.
const POLYGON_WIDTHS: [f64; 3] = [0.05, 0.03, 0.015];
/// The least number of points on a polygon's side.
const SIDE: usize = 5;

pub fn deviation(draft: &Draft) -> f64 {
    let square = |point: &Point| point.error().powi(2);
    (draft.points.iter().map(square).sum::<f64>() / draft.points.len() as f64).sqrt()
}

fn typical_error(draft: &Draft) -> f64 {
    median(draft.points.iter().map(Point::error).collect()).unwrap_or(0.0)
}

/// The detail that a simpler curve misses is in a few places, and noise is everywhere.
fn is_even(draft: &Draft) -> bool {
    let deviation = deviation(draft);
    deviation < LARGEST && typical_error(draft) > 0.5 * deviation && draft.worst() < 4.5 * deviation
}

/// Whether the residuals soon forget their past, unlike the shape itself, and do not come back in step like a gear's teeth.
fn is_irregular(points: &[Point]) -> bool {
    let mut lags = (1..(points.len() / 4).min(200)).map(|lag| correlation(points, lag));
    let memory = lags.position(|correlation| correlation < 0.1);
    memory.is_some_and(|memory| memory < points.len() / 25) && lags.all(|correlation| correlation < 0.6)
}

/// A much simpler curve than `fine`, if all that it leaves out looks like noise.
pub fn smoothed(fine: &Draft) -> Option<Draft> {
    let (size, error) = (|draft: &Draft| draft.size() + 2.0, deviation(fine));
    let (mut draft, mut best) = (fine.clone(), None::<Draft>);
    while size(fine) >= SPARED + 6.0 && size(&draft) > 6.0 && draft.aim.price < draft.points.len() as f64 {
        draft.aim.price *= 3.5;
        draft.prune();
        let (saving, growth) = (size(fine) / size(&draft), deviation(&draft) / error);
        if deviation(&draft) > LARGEST || growth > 12.0 || growth > 2.0 * saving.powf(1.5) {
            break;
        }
        let merit = |draft: &Draft| deviation(draft) * size(draft);
        let is_best = best.as_ref().is_none_or(|best| merit(&draft) < merit(best));
        if saving >= 2.0
            && size(fine) - size(&draft) >= SPARED
            && growth < saving.powf(1.1)
            && is_best
            && is_even(&draft)
            && is_irregular(&draft.points)
        {
            best = Some(draft.clone());
        }
    }
    best
}

/// The vertices that Douglas and Peucker's method keeps, less those that then prove needless.
fn vertices(points: &[Point], closed: bool, width: f64) -> Vec<usize> {
    let count = points.len();
    let farthest = |from: usize, to: usize| {
        let off = |index: usize| {
            (to_segment(points[index % count].at, points[from % count].at, points[to % count].at), index)
        };
        (from + 1..to).map(off).max_by(|a, b| a.0.total_cmp(&b.0)).filter(|(off, _)| *off > width)
    };
    let first = if closed { farthest(0, count).map_or(0, |(_, index)| index) } else { 0 };
    let (mut kept, mut pending) = (vec![first], vec![first + count - usize::from(!closed)]);
    while let Some(&to) = pending.last() {
        match farthest(kept[kept.len() - 1], to) {
            Some((_, index)) => pending.push(index),
            None => kept.extend(pending.pop()),
        }
    }
    let mut index = 1;
    while index + 1 < kept.len() {
        if farthest(kept[index - 1], kept[index + 1]).is_none() {
            kept.remove(index);
        } else {
            index += 1;
        }
    }
    kept.pop();
    let mut kept: Vec<usize> = kept.into_iter().skip(usize::from(!closed)).map(|index| index % count).collect();
    kept.sort_unstable();
    kept
}

/// Whether the points make most of each of the polygon's turns close to its vertex, as those of an arc do not.
fn is_angular(polygon: &Draft) -> bool {
    let (Draft { shape, points, .. }, closed) = (polygon, polygon.shape.closed);
    let index_at = |u: f64| points.partition_point(|point| point.u < shape.wrapped(u)).min(points.len() - 1);
    let is_sharp = |knot: usize| {
        let [before, at, after] = [knot - 1, knot, knot + 1].map(|knot| shape.knots[knot]);
        let (arm, vertex, whole) = (0.2 * (at - before).min(after - at), index_at(at), shape.turn_at(knot - 1));
        let end = |way: isize| {
            let far = index_at(at + way as f64 * arm);
            points[if far == vertex { stepped(vertex, way, points.len(), closed) } else { far }].at
        };
        let tip = [-1, 0].map(|step| points[stepped(vertex, step, points.len(), closed)].at);
        whole > SHALLOW && tip.iter().any(|&tip| turn(end(-1), tip, end(1)) > 0.6 * whole)
    };
    let is_straight = |(span, [start, end]): (usize, [f64; 2])| {
        let side =
            &points[points.partition_point(|point| point.u < start)..points.partition_point(|point| point.u <= end)];
        let square = side.iter().map(|point| point.error().powi(2)).sum::<f64>() / side.len() as f64;
        side.len() >= SIDE && square.sqrt() < 0.025 * distance(shape.controls[span], shape.controls[span + 1])
    };
    shape.joint_range().all(is_sharp) && shape.spans().all(is_straight)
}

/// The polygon that the points were meant to be, if `fine` only adds noise to one, or wobbles about it.
pub fn polygon(fine: &Draft, points: &[Point], length: f64) -> Option<Draft> {
    let closed = fine.shape.closed;
    let fit = |corners: Vec<usize>| {
        let joints: Vec<f64> = corners.iter().map(|&corner| points[corner].u).collect();
        let aim = Aim { price: 0.0, ..fine.aim };
        let mut polygon = Draft::new(Shape::new(1, closed, [0.0, length], &joints), points.to_vec(), aim);
        polygon.relax(&[0.01, 0.01]);
        polygon
    };
    let with_given = |mut corners: Vec<usize>| {
        for given in (0..points.len())
            .filter(|&index| points[index].is_corner && (closed || (1..points.len() - 1).contains(&index)))
        {
            corners.retain(|&corner| points[corner].is_corner || corner.abs_diff(given) >= SIDE);
            corners.push(given);
        }
        corners.sort_unstable();
        corners.dedup();
        corners
    };
    let explains = |polygon: &Draft| {
        let sides = polygon.shape.spans().count() as f64;
        let spare = (fine.shape.dimension() as f64 - polygon.shape.dimension() as f64).max(1.0);
        let is_as_close = polygon.loss() - fine.loss() < 0.4 * fine.aim.price * spare;
        // A side that is one clean arc needs hardly a knot, and is meant.
        let bends = fine.shape.spans().count() as f64 - sides;
        let wobbles = bends >= (0.8 * sides).max(4.0) && typical_error(polygon) > 0.4 * deviation(polygon);
        let is_small = deviation(polygon) < LARGEST && polygon.worst() < 6.0 * deviation(polygon);
        is_as_close || (wobbles && is_small && sides > 1.0)
    };
    let found = POLYGON_WIDTHS.into_iter().map(|width| with_given(vertices(points, closed, width)));
    let possible = found.filter(|corners| (!closed || corners.len() >= 3) && corners.len() * SIDE < points.len());
    possible.map(fit).find(|polygon| is_angular(polygon) && explains(polygon))
}
