//! Maps a closed boundary to the edge of a rectangle, by chord length between four corners.

use std::f64::consts::FRAC_PI_2;

use super::Flat;

/// The boundary is cut into this many stretches, and the sharpest point of each may become a corner.
const STRETCHES: usize = 40;
/// Sharpness is measured over this share of the perimeter to either side, which looks past a ragged edge.
const WINDOW: f64 = 0.03;
/// What opposite sides of unequal length cost, in radians of sharpness for a difference of the whole perimeter.
const MISMATCH_COST: f64 = 6.0;
/// A slight preference for a square, which decides on a boundary without corners.
const SQUARENESS_GAIN: f64 = 0.5;

/// `lengths[i]` leads from point i to the next, and `turns[i]` is the angle by which the boundary turns left at i.
pub fn on_rectangle(lengths: &[f64], turns: &[f64]) -> Vec<[f64; 2]> {
    let count = lengths.len();
    if count == 3 {
        return vec![[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];
    }
    let perimeter: f64 = lengths.iter().sum();
    // Three laps, so that a window or a side can run past the seam.
    let mut arcs = vec![0.0];
    for index in 0..3 * count {
        arcs.push(arcs[index] + (lengths[index % count] / perimeter).max(1e-12));
    }
    let [a, b, c, d] = corners(&arcs[..count], &sharpness(&arcs, turns));
    let ends = [a, b, c, d, a + count];
    let side = |index: usize| arcs[ends[index + 1]] - arcs[ends[index]];
    let (width, height) = (side(0) + side(2), side(1) + side(3));
    let (width, height) = (width / width.max(height), height / width.max(height));
    let mut sites = vec![[0.0; 2]; count];
    for index in 0..4 {
        for point in ends[index]..ends[index + 1] {
            let t = (arcs[point] - arcs[ends[index]]) / side(index);
            sites[point % count] =
                [[t * width, 0.0], [width, t * height], [(1.0 - t) * width, height], [0.0, (1.0 - t) * height]][index];
        }
    }
    sites
}

/// The angle between the chords behind and ahead of each point, on the boundary rolled out in the plane.
fn sharpness(arcs: &[f64], turns: &[f64]) -> Vec<f64> {
    let count = turns.len();
    let (mut path, mut heading) = (vec![Flat::ZERO], 0.0);
    for index in 0..3 * count {
        heading += turns[index % count];
        path.push(path[index] + Flat::from_polar(arcs[index + 1] - arcs[index], heading));
    }
    let angle = |index: usize| {
        let behind = arcs.partition_point(|&arc| arc <= arcs[index] - WINDOW) - 1;
        let ahead = arcs.partition_point(|&arc| arc < arcs[index] + WINDOW);
        ((path[ahead] - path[index]) * (path[index] - path[behind]).conj()).arg()
    };
    (count..2 * count).map(angle).collect()
}

fn corners(arcs: &[f64], sharpness: &[f64]) -> [usize; 4] {
    let all: Vec<usize> = (0..arcs.len()).collect();
    let stretch = |index: usize| (arcs[index] * STRETCHES as f64) as usize;
    let sharpest = |points: &[usize]| points.iter().copied().max_by(|&a, &b| sharpness[a].total_cmp(&sharpness[b]));
    let candidates: Vec<usize> = all.chunk_by(|&a, &b| stretch(a) == stretch(b)).filter_map(sharpest).collect();
    let score = |corners: [usize; 4]| {
        let [a, b, c, d] = corners.map(|index| arcs[index]);
        let sides = [b - a, c - b, d - c, 1.0 + a - d];
        corners.iter().map(|&index| sharpness[index].min(1.2 * FRAC_PI_2)).sum::<f64>()
            - MISMATCH_COST * ((sides[0] - sides[2]).abs() + (sides[1] - sides[3]).abs())
            + SQUARENESS_GAIN * sides.iter().product::<f64>().ln()
    };
    let mut best = (f64::NEG_INFINITY, [0, 1, 2, 3].map(|quarter| quarter * arcs.len() / 4));
    for d in 0..candidates.len() {
        for c in 0..d {
            for b in 0..c {
                for a in 0..b {
                    let corners = [a, b, c, d].map(|index| candidates[index]);
                    let score = score(corners);
                    if score > best.0 {
                        best = (score, corners);
                    }
                }
            }
        }
    }
    best.1
}
