use std::array::from_fn;

use super::nodes::{Nodes, Place, cluster, distance};
use super::path::{FEW, Fault, through};
use crate::data::{Error, Range, Result, sort_by_number};

/// The spanning tree costs the square of this.
const MOST_NODES: usize = 3000;
/// Clusters grow by this factor until they are as wide as the noise.
const GROWTH: f64 = 1.6;
/// A coarser look at the points than this shows an area or a branching as a curve.
const FEWEST_NODES: usize = 30;

/// The indices of the points in their order along one curve. It runs from the earlier of its two ends, or from point 0.
pub fn along_curve(columns: &[Vec<f64>], closed: bool) -> Result<Vec<usize>> {
    let ranges: Vec<Range> = columns.iter().map(|column| Range::of(column)).collect();
    let size = ranges.iter().map(|range| range.length()).fold(f64::MIN_POSITIVE, f64::max);
    let place = |point: usize| {
        from_fn(|axis| columns.get(axis).map_or(0.0, |column| (column[point] - ranges[axis].low) / size))
    };
    let points: Vec<Place> = (0..columns[0].len()).map(place).collect();
    let (mut radius, mut known, mut faults) = (1e-9, usize::MAX, Vec::new());
    while radius < 1.0 {
        let nodes = cluster(&points, radius, MOST_NODES).filter(|nodes| nodes.places.len() < known - known / 8);
        radius = (radius * GROWTH).max(0.3 / MOST_NODES as f64);
        let Some(nodes) = nodes else { continue };
        known = nodes.places.len();
        if !faults.is_empty() && known < FEWEST_NODES.min(points.len() / 3).max(FEW + 1) {
            break;
        }
        match through(&nodes.places, closed) {
            Ok(path) => return Ok(sorted(&points, &nodes, &path, closed)),
            Err(Fault::Loops) => return Err(Error::NotACurve { reason: "they form more than one loop".into() }),
            Err(fault) => faults.push(fault),
        }
        // Wider clusters would only hide a fault that is plain twice over.
        if matches!(faults[..], [.., a, b] if a == b && a == Fault::Apart) {
            break;
        }
    }
    let most_common = faults.iter().max_by_key(|&fault| faults.iter().filter(|&other| other == fault).count());
    let reason = match most_common {
        Some(Fault::Apart) => "they lie in separate pieces",
        Some(Fault::Branches) => "they branch, cross, or form more than one loop",
        _ => "they fill an area",
    };
    Err(Error::NotACurve { reason: reason.into() })
}

/// By node, and within one along the line between its neighbours.
fn sorted(points: &[Place], nodes: &Nodes, path: &[usize], closed: bool) -> Vec<usize> {
    let (count, mut positions) = (path.len(), vec![0; path.len()]);
    path.iter().enumerate().for_each(|(position, &node)| positions[node] = position);
    let key = |(index, (&point, &node)): (usize, (&Place, &usize))| {
        let position = positions[node];
        let (before, after) = match closed {
            true => ((position + count - 1) % count, (position + 1) % count),
            false => (position.saturating_sub(1), (position + 1).min(count - 1)),
        };
        let [behind, ahead] = [before, after].map(|at| distance(point, nodes.places[path[at]]).powi(2));
        (position, behind - ahead, index)
    };
    let mut keys: Vec<(usize, f64, usize)> = points.iter().zip(&nodes.of_point).enumerate().map(key).collect();
    sort_by_number(&mut keys, |&(_, lead, _)| lead);
    sort_by_number(&mut keys, |&(position, ..)| position as f64);
    let mut order: Vec<usize> = keys.into_iter().map(|(.., index)| index).collect();
    if closed {
        let first = order.iter().position(|&index| index == 0).unwrap_or(0);
        order.rotate_left(first);
    } else if order.first() > order.last() {
        order.reverse();
    }
    order
}
