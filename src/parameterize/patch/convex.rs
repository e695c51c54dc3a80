//! Floater's map: the boundary goes to a rectangle, and every other point to a convex combination of its neighbours.

use std::f64::consts::PI;

use faer::Mat;

use super::{
    Point,
    corners::on_rectangle,
    disk::{Disk, ring_edges},
    fault::Fault,
    linear::{Entry, lu, solve},
};

/// Keeps the weights of a degenerate triangle positive and finite.
const LEAST_ANGLE: f64 = 1e-7;
const SHORTEST_EDGE: f64 = 1e-14;
const SPREADING_ROUNDS: usize = 6;
const SPREADING_POWER: f64 = 0.75;
/// Spreading makes the map less smooth, so it is kept for maps whose `stretch` exceeds this.
const TOLERATED_STRETCH: f64 = 1.5;
const SMOOTHING_PASSES: usize = 10;
/// A long row, as at the hub of a fan, would make the factors dense. So the rest of its sum becomes one more unknown.
const LONGEST_ROW: usize = 48;

/// A site for each point that a triangle uses. Angles are measured on `shape`, which has the disk's points in any
/// conformal position.
pub fn convex_map(disk: &Disk, shape: &[Point]) -> Result<Vec<Option<[f64; 2]>>, Fault> {
    let mut angle_sums = vec![0.0; shape.len()];
    let mut weights = Vec::with_capacity(6 * disk.triangles.len());
    for [at, a, b] in disk.triangles.iter().flat_map(|&[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]]) {
        let (to_a, to_b) = (shape[a] - shape[at], shape[b] - shape[at]);
        let angle = to_a.cross(&to_b).norm().atan2(to_a.dot(&to_b)).clamp(LEAST_ANGLE, PI - LEAST_ANGLE);
        angle_sums[at] += angle;
        let mean_value = |edge: Point| (angle / 2.0).tan() / edge.norm().max(SHORTEST_EDGE);
        weights.extend([Entry::new(at, a, mean_value(to_a)), Entry::new(at, b, mean_value(to_b))]);
    }
    let lengths: Vec<f64> = ring_edges(&disk.boundary).map(|[a, b]| (disk.points[a] - disk.points[b]).norm()).collect();
    let turns: Vec<f64> = disk.boundary.iter().map(|&index| PI - angle_sums[index]).collect();
    let mut fixed: Vec<_> = angle_sums.iter().map(|&sum| (sum == 0.0).then_some([0.0; 2])).collect();
    for (&index, site) in disk.boundary.iter().zip(on_rectangle(&lengths, &turns)) {
        fixed[index] = Some(site);
    }
    weights.retain(|weight| fixed[weight.row].is_none());

    let mut sites = balance(&weights, &fixed)?;
    let mut distortion = Distortion::of(disk, &sites);
    // A harmonic map shrinks the bottom of a cup exponentially. Slacker springs there let it spread.
    for _ in 0..SPREADING_ROUNDS {
        if distortion.stretch <= TOLERATED_STRETCH {
            break;
        }
        for weight in &mut weights {
            weight.val *= (distortion.scales[weight.row] * distortion.scales[weight.col]).powf(SPREADING_POWER);
        }
        let spread = balance(&weights, &fixed)?;
        let spread_distortion = Distortion::of(disk, &spread);
        if spread_distortion.stretch > 0.95 * distortion.stretch {
            break;
        }
        (sites, distortion) = (spread, spread_distortion);
    }
    Ok(sites.into_iter().zip(angle_sums).map(|(site, sum)| (sum > 0.0).then_some(site)).collect())
}

/// Puts each point that is not fixed at the weighted mean of its neighbours.
fn balance(weights: &[Entry], fixed: &[Option<[f64; 2]>]) -> Result<Vec<[f64; 2]>, Fault> {
    let count = fixed.len();
    let mut totals = vec![0.0; count];
    weights.iter().for_each(|weight| totals[weight.row] += weight.val);
    let mut entries: Vec<Entry> = (0..count).map(|index| Entry::new(index, index, 1.0)).collect();
    // For each point, the row that takes its next term and the terms there so far.
    let (mut rows, mut unknowns): (Vec<_>, _) = ((0..count).map(|row| (row, 0)).collect(), count);
    for weight in weights {
        let (row, terms) = &mut rows[weight.row];
        if *terms == LONGEST_ROW {
            entries.extend([Entry::new(*row, unknowns, -1.0), Entry::new(unknowns, unknowns, 1.0)]);
            (*row, *terms, unknowns) = (unknowns, 0, unknowns + 1);
        }
        entries.push(Entry::new(*row, weight.col, -weight.val / totals[weight.row]));
        *terms += 1;
    }
    let side = |row: usize, axis: usize| fixed.get(row).copied().flatten().map_or(0.0, |site| site[axis]);
    let solved = solve(&lu(unknowns, &entries)?, Mat::from_fn(unknowns, 2, side))?;
    let size = [0, 1].map(|axis| fixed.iter().flatten().map(|site| site[axis]).fold(0.0, f64::max));
    let inner = |index: usize| [0, 1].map(|axis| solved[(index, axis)].clamp(0.0, size[axis]));
    Ok((0..count).map(|index| fixed[index].unwrap_or_else(|| inner(index))).collect())
}

/// How much of the rectangle each part of the surface gets.
struct Distortion {
    /// Length in the rectangle over length in space, around each point.
    scales: Vec<f64>,
    /// The surface's mean of 1 / scale², relative to an even map: 1 at best.
    stretch: f64,
}

impl Distortion {
    fn of(disk: &Disk, sites: &[[f64; 2]]) -> Self {
        let area = |[a, b, c]: [Point; 3]| (b - a).cross(&(c - a)).norm().max(SHORTEST_EDGE * SHORTEST_EDGE);
        let mut areas = vec![[0.0; 2]; sites.len()];
        for triangle in &disk.triangles {
            let in_space = area(triangle.map(|index| disk.points[index]));
            let flat = area(triangle.map(|index| Point::new(sites[index][0], sites[index][1], 0.0)));
            triangle.iter().for_each(|&index| areas[index] = [areas[index][0] + in_space, areas[index][1] + flat]);
        }

        let mut logs: Vec<f64> = areas.iter().map(|[space, flat]| (flat / space).ln() / 2.0).collect();
        for _ in 0..SMOOTHING_PASSES {
            let mut sums = vec![(0.0, 0.0); logs.len()];
            for triangle in &disk.triangles {
                let sum: f64 = triangle.iter().map(|&index| logs[index]).sum();
                triangle.iter().for_each(|&index| sums[index] = (sums[index].0 + sum, sums[index].1 + 3.0));
            }
            logs = sums.into_iter().map(|(sum, count)| sum / count).collect();
        }
        let scales: Vec<f64> = logs.into_iter().map(f64::exp).collect();
        let used = || areas.iter().zip(&scales).filter(|([space, _], _)| *space > 0.0);
        let moment = |power: i32| used().map(|([space, _], scale)| space * scale.powi(power)).sum::<f64>();
        Self { stretch: moment(-2) * moment(2) / moment(0).powi(2), scales }
    }
}
