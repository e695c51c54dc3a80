use std::ops::Range;

use crate::data::{Samples, dot};
use crate::solve::scaling::Scaling;
use crate::space::Space;
use crate::space::surface::SurfaceSpace;

/// The most sites whose shapes are held at once.
const BATCH: usize = 64;

/// Some of the points, sorted by the leaf that they lie in. Lists of *slots* are in that order.
pub struct Sites {
    /// Each node's first slot.
    starts: Vec<usize>,
    /// The point in each slot.
    pub points: Vec<u32>,
    locals: Vec<[f64; 2]>,
    /// Scaled, with one list a coordinate.
    pub values: Vec<Vec<f64>>,
}

impl Sites {
    pub fn new(
        space: &SurfaceSpace,
        samples: &Samples<[f64; 2]>,
        scaling: &Scaling,
        chosen: impl Iterator<Item = usize> + Clone,
    ) -> Self {
        let locate = |point: usize| space.hierarchy.locate(space.shares(samples.sites[point]));
        let places: Vec<_> = chosen.clone().map(locate).collect();
        let mut starts = vec![0; space.hierarchy.node_count() + 2];
        places.iter().for_each(|&(leaf, _)| starts[leaf + 2] += 1);
        (2..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let (mut points, mut locals) = (vec![0; places.len()], vec![[0.0; 2]; places.len()]);
        for (point, (leaf, local)) in chosen.zip(places) {
            let slot = &mut starts[leaf + 1];
            (points[*slot], locals[*slot]) = (point as u32, local);
            *slot += 1;
        }
        let scaled = |(axis, column): (usize, &Vec<f64>)| {
            points.iter().map(|&point| column[point as usize]).map(scaling.shrink(axis)).collect()
        };
        Self { values: samples.values.iter().enumerate().map(scaled).collect(), starts, points, locals }
    }

    pub fn slots(&self, leaf: usize) -> Range<usize> {
        self.starts[leaf]..self.starts[leaf + 1]
    }

    /// Visits a leaf's slots in batches, with the values of all shapes at one site, then those at the next.
    #[inline]
    pub fn visit(
        &self,
        space: &SurfaceSpace,
        leaf: usize,
        buffer: &mut Vec<f64>,
        mut visit: impl FnMut(Range<usize>, &[f64]),
    ) {
        let (slots, size) = (self.slots(leaf), space.shape_count());
        buffer.resize(BATCH * size, 0.0);
        for start in slots.clone().step_by(BATCH) {
            let batch = start..slots.end.min(start + BATCH);
            let shapes = &mut buffer[..batch.len() * size];
            space.family.values(space.hierarchy.cell(leaf), &self.locals[batch.clone()], shapes);
            visit(batch, shapes);
        }
    }

    /// The values in each slot, of the functions whose coefficients are given one coordinate after another.
    pub fn evaluate(&self, space: &SurfaceSpace, coefficients: &[f64]) -> Vec<Vec<f64>> {
        let size = space.shape_count();
        let mut columns = vec![vec![0.0; self.points.len()]; coefficients.len() / space.dimension()];
        let (mut nets, mut buffer) = (vec![0.0; size * columns.len()], Vec::new());
        for leaf in self.occupied(space) {
            for (net, column) in nets.chunks_exact_mut(size).zip(coefficients.chunks_exact(space.dimension())) {
                space.restrict(leaf, column, net);
            }
            self.visit(space, leaf, &mut buffer, |slots, shapes| {
                for (column, net) in columns.iter_mut().zip(nets.chunks_exact(size)) {
                    let values = column[slots.clone()].iter_mut();
                    values.zip(shapes.chunks_exact(size)).for_each(|(value, shapes)| *value = dot(net, shapes));
                }
            });
        }
        columns
    }

    /// The transpose of `evaluate`, applied to `columns` times `weights`. Those are listed by point.
    pub fn gather(&self, space: &SurfaceSpace, weights: &[f64], columns: &[Vec<f64>]) -> Vec<f64> {
        let size = space.shape_count();
        let mut sides = vec![0.0; space.dimension() * columns.len()];
        let (mut nets, mut buffer) = (vec![0.0; size * columns.len()], Vec::new());
        for leaf in self.occupied(space) {
            nets.fill(0.0);
            self.visit(space, leaf, &mut buffer, |slots, shapes| {
                self.add_moments(slots, shapes, weights, columns, &mut nets)
            });
            spread(space, leaf, &nets, &mut sides);
        }
        sides
    }

    /// Adds each shape's weighted sum of each column over a batch.
    #[inline]
    pub fn add_moments(
        &self,
        slots: Range<usize>,
        shapes: &[f64],
        weights: &[f64],
        columns: &[Vec<f64>],
        nets: &mut [f64],
    ) {
        let size = nets.len() / columns.len();
        for (net, column) in nets.chunks_exact_mut(size).zip(columns) {
            for (slot, shapes) in slots.clone().zip(shapes.chunks_exact(size)) {
                add_scaled(weights[self.points[slot] as usize] * column[slot], shapes, net);
            }
        }
    }

    fn occupied(&self, space: &SurfaceSpace) -> impl Iterator<Item = usize> {
        space.hierarchy.leaves().filter(|&leaf| !self.slots(leaf).is_empty())
    }
}

/// Adds sums over a leaf's shapes to those over the basis functions, for each coordinate.
pub fn spread(space: &SurfaceSpace, leaf: usize, nets: &[f64], sides: &mut [f64]) {
    for (net, side) in nets.chunks_exact(space.shape_count()).zip(sides.chunks_exact_mut(space.dimension())) {
        for (function, terms) in space.functions.on(leaf) {
            side[function] += terms.iter().map(|&(shape, share)| share * net[shape]).sum::<f64>();
        }
    }
}

#[inline]
pub fn add_scaled(factor: f64, addend: &[f64], sum: &mut [f64]) {
    sum.iter_mut().zip(addend).for_each(|(sum, addend)| *sum += factor * addend);
}
