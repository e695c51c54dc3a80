//! Parameters by projection on the least-squares plane.

use super::{
    Flat,
    cloud::{Frame, align, distinct, normalised},
    fault::Fault,
};
use crate::data::Result;

/// Points narrower than this share of their length are a line. The eigenvalues resolve about 1e-8.
const LEAST_WIDTH: f64 = 1e-6;
/// How many of the hull's edges, longest first, are tried as a side of the box.
const SIDES_TRIED: usize = 256;

/// Projects on the best plane, turned so that the box around the parameters has the least area.
pub(crate) fn plane(columns: &[Vec<f64>]) -> Result<Vec<[f64; 2]>> {
    let points = normalised(columns);
    if points.len() < 3 || points.iter().all(|point| *point == points[0]) {
        return Err(Fault::TooFew { found: distinct(&points).0.len(), needed: 3 }.into());
    }
    let frame = Frame::of(points.iter().copied());
    if frame.spread[1] <= LEAST_WIDTH * frame.spread[0] {
        return Err(Fault::Curve.into());
    }
    let projected: Vec<Flat> = points.iter().map(|&point| frame.project(point)).collect();
    let turn = tightest_turn(&convex_hull(projected.clone()));
    let (low, size) = bounds(&projected, turn);
    let sites = projected.iter().map(|point| (point * turn - low) / size.re.max(size.im));
    let mut parameters: Vec<_> = sites.map(|site| [site.re, site.im]).collect();
    align(&points, &mut parameters, false);
    Ok(parameters)
}

/// The smallest box has a side along an edge of the hull.
fn tightest_turn(hull: &[Flat]) -> Flat {
    let mut edges: Vec<Flat> = hull.iter().zip(hull.iter().cycle().skip(1)).map(|(from, to)| to - from).collect();
    edges.sort_by(|a, b| b.norm_sqr().total_cmp(&a.norm_sqr()));
    let turns = edges.iter().take(SIDES_TRIED).filter(|edge| edge.norm() > 0.0).map(|edge| edge.conj() / edge.norm());
    let areas = turns.map(|turn| (turn, bounds(hull, turn).1)).map(|(turn, size)| (turn, size.re * size.im));
    areas.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(Flat::ONE, |(turn, _)| turn)
}

/// The low corner and the size of the box around the turned points.
fn bounds(points: &[Flat], turn: Flat) -> (Flat, Flat) {
    let (mut low, mut high) = (points[0] * turn, points[0] * turn);
    for point in points.iter().map(|point| point * turn) {
        low = Flat::new(low.re.min(point.re), low.im.min(point.im));
        high = Flat::new(high.re.max(point.re), high.im.max(point.im));
    }
    (low, high - low)
}

/// Andrew's monotone chain.
fn convex_hull(mut points: Vec<Flat>) -> Vec<Flat> {
    points.sort_unstable_by(|a, b| a.re.total_cmp(&b.re).then(a.im.total_cmp(&b.im)));
    let mut hull = Vec::new();
    for _lower_then_upper in 0..2 {
        let mut chain: Vec<Flat> = Vec::new();
        for &point in &points {
            while matches!(chain[..], [.., a, b] if ((b - a).conj() * (point - b)).im <= 0.0) {
                chain.pop();
            }
            chain.push(point);
        }
        hull.extend(&chain[..chain.len() - 1]);
        points.reverse();
    }
    hull
}
