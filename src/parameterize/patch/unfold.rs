//! Lays a cloud flat with a free boundary, as nearly conformally as it can. In the plane its boundary is plain to see.

use faer::Mat;

use super::{
    Flat, Point,
    fault::Fault,
    linear::{Entry, cholesky, solve},
    skeleton::{Anchor, Skeleton},
};

/// Makes the energy definite: a translation costs nothing, nor does a plane's own layout.
const SHIFT: f64 = 1e-10;
const INVERSE_ITERATIONS: usize = 30;
/// The share of neighbourhoods that may come out mirrored, as some do at sharp creases.
const MIRRORED_SHARE: f64 = 0.02;
const STRAY_SHARE: f64 = 0.15;
const BLENDED_CHARTS: usize = 8;

/// Where a point lands, and how far a neighbourhood reaches there.
#[derive(Clone, Copy)]
pub struct Image {
    pub position: Flat,
    pub flat_reach: f64,
    pub reach: f64,
    /// The point is too far from the patch to have a say in its shape.
    pub stray: bool,
}

/// The similarity from an anchor's tangent plane to the layout.
struct Chart {
    origin: Flat,
    factor: Flat,
    mirrored: bool,
}

pub fn unfold(skeleton: &Skeleton, points: &[Point]) -> Result<Vec<Image>, Fault> {
    let layout = layout(skeleton)?;
    let charts: Vec<Chart> = skeleton.anchors.iter().map(|anchor| chart(skeleton, anchor, &layout)).collect();
    if charts.iter().filter(|chart| chart.mirrored).count() as f64 > MIRRORED_SHARE * charts.len() as f64 {
        return Err(Fault::Overlap);
    }
    let images: Vec<Image> = points.iter().map(|&point| blend(skeleton, &charts, point)).collect();
    let strays = images.iter().filter(|image| image.stray).count();
    if strays as f64 > STRAY_SHARE * images.len() as f64 { Err(Fault::Overlap) } else { Ok(images) }
}

/// The neighbours in the tangent plane, about their centroid, and the sum of their squares.
fn tangent_coordinates(skeleton: &Skeleton, anchor: &Anchor) -> (Vec<Flat>, f64) {
    let local: Vec<Flat> =
        anchor.neighbours.iter().map(|&at| anchor.frame.project(skeleton.anchors[at].point)).collect();
    let squares = local.iter().map(Flat::norm_sqr).sum::<f64>().max(f64::MIN_POSITIVE);
    (local, squares)
}

/// The squared distance of each laid-out neighbourhood from a similar copy of itself, summed.
/// Only the lower triangle. Unknowns 2i and 2i + 1 are the coordinates of anchor i.
fn energy(skeleton: &Skeleton) -> Vec<Entry> {
    let mut rows = vec![Vec::<(usize, Flat)>::new(); skeleton.anchors.len()];
    for anchor in &skeleton.anchors {
        let (local, squares) = tangent_coordinates(skeleton, anchor);
        let [length, _, thickness] = anchor.frame.spread;
        // A neighbourhood far from flat is distorted by its projection.
        let trust = 1.0 / (1.0 + (5.0 * thickness / length.max(f64::MIN_POSITIVE)).powi(4));
        for (&row, a) in anchor.neighbours.iter().zip(&local) {
            for (&column, b) in anchor.neighbours.iter().zip(&local).filter(|&(&column, _)| column <= row) {
                let value = (f64::from(row == column) - 1.0 / local.len() as f64 - a * b.conj() / squares) * trust;
                match rows[row].iter_mut().find(|entry| entry.0 == column) {
                    Some(entry) => entry.1 += value,
                    None => rows[row].push((column, value)),
                }
            }
        }
    }
    let mut entries: Vec<Entry> = (0..2 * rows.len()).map(|index| Entry::new(index, index, SHIFT)).collect();
    for (row, values) in rows.iter().enumerate() {
        for &(column, Flat { re, im }) in values {
            let block = [(0, 0, re), (0, 1, -im), (1, 0, im), (1, 1, re)];
            entries.extend(block.map(|(i, j, value)| Entry::new(2 * row + i, 2 * column + j, value)));
        }
    }
    entries.retain(|entry| entry.col <= entry.row);
    entries
}

/// The layout of unit size with the least energy, by inverse iteration. Pinning points instead would pinch it there.
fn layout(skeleton: &Skeleton) -> Result<Vec<Flat>, Fault> {
    let size = 2 * skeleton.anchors.len();
    let factors = cholesky(size, &energy(skeleton))?;
    let start = |point: Point| Flat::new(point.x + 0.6 * point.z, 0.8 * point.y + 0.3 * point.z);
    let mut layout: Vec<Flat> = skeleton.anchors.iter().map(|anchor| start(anchor.point)).collect();
    standardise(&mut layout);
    for _ in 0..INVERSE_ITERATIONS {
        let next = solve(&factors, Mat::from_fn(size, 1, |row, _| [layout[row / 2].re, layout[row / 2].im][row % 2]))?;
        layout = (0..size / 2).map(|index| Flat::new(next[(2 * index, 0)], next[(2 * index + 1, 0)])).collect();
        standardise(&mut layout);
    }
    Ok(layout)
}

fn standardise(layout: &mut [Flat]) {
    let mean = layout.iter().sum::<Flat>() / layout.len() as f64;
    let size = layout.iter().map(|position| (position - mean).norm()).fold(f64::MIN_POSITIVE, f64::max);
    layout.iter_mut().for_each(|position| *position = (*position - mean) / size);
}

fn chart(skeleton: &Skeleton, anchor: &Anchor, layout: &[Flat]) -> Chart {
    let (local, squares) = tangent_coordinates(skeleton, anchor);
    let origin = anchor.neighbours.iter().map(|&index| layout[index]).sum::<Flat>() / local.len() as f64;
    let pairs = || local.iter().zip(&anchor.neighbours).map(|(from, &to)| (from, layout[to] - origin));
    let direct: Flat = pairs().map(|(from, to)| from.conj() * to).sum();
    let mirror: Flat = pairs().map(|(from, to)| from * to).sum();
    Chart { origin, factor: direct / squares, mirrored: mirror.norm() >= direct.norm() }
}

/// The weights fall to zero at the farthest chart, so the map is continuous.
fn blend(skeleton: &Skeleton, charts: &[Chart], point: Point) -> Image {
    let near: Vec<(usize, f64)> = skeleton.search.nearest(point).take(BLENDED_CHARTS).collect();
    let radius = 1.001 * near[near.len() - 1].1 + f64::MIN_POSITIVE;
    let weight = |distance: f64| (1.0 - (distance / radius).powi(2)).powi(2);
    let total: f64 = near.iter().map(|&(_, distance)| weight(distance)).sum();
    let Anchor { frame, reach, .. } = &skeleton.anchors[near[0].0];
    let stray = near[0].1 > *reach || frame.height(point) > 0.5 * reach;
    let mut image = Image { position: Flat::ZERO, flat_reach: 0.0, reach: 0.0, stray };
    for (index, distance) in near {
        let (anchor, chart, share) = (&skeleton.anchors[index], &charts[index], weight(distance) / total);
        image.position += (chart.origin + chart.factor * anchor.frame.project(point)) * share;
        image.flat_reach += chart.factor.norm() * anchor.reach * share;
        image.reach += anchor.reach * share;
    }
    image
}
