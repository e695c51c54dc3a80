//! The solve for equations that one factorisation cannot be trusted with: free coefficients, huge weights or a huge λ.
//!
//! A nearby matrix that is safely definite is factorised, and corrections are solved from the points' true residuals.
//! What makes it definite is a trace of bending energy. That never moves the limit off the least-squares solutions,
//! and among them it leads to the one that bends least.

use super::assembly::Assembly;
use super::cholesky::Cholesky;
use super::plane::{Plane, Planes, height};
use super::sites::{Sites, add_scaled};
use super::solution::Diagnosis;
use crate::data::{Range, dot};
use crate::space::surface::Energy;

/// The trace of bending, against the points' share of a diagonal entry. Rounding in free coefficients grows with its
/// inverse, and functions that the points hold more weakly than this converge slowly.
const TRACE: f64 = 1e-8;
/// The least trace against the heaviest weight, whose rounding it has to outweigh.
const TRACE_OF_HEAVIEST: f64 = 1e-14;
/// The shares of itself that are added to the diagonal, in turn, until the corrections converge.
const SHIFTS: [f64; 6] = [0.0, 1e-15, 1e-14, 1e-12, 1e-8, 1e-2];
const ROUNDS: usize = 20;
/// Changes of the fitted values, as shares of the values' extent.
const SETTLED: f64 = 1e-12;
const ACCURATE: f64 = 1e-7;

pub struct Refinement<'a> {
    pub assembly: &'a Assembly,
    pub bending: &'a [f64],
    /// The points' matrix plus `stiffness` times `bending`.
    pub matrix: &'a [f64],
    pub stiffness: f64,
    pub sites: &'a Sites,
    /// By slot.
    pub shares: Vec<[f64; 2]>,
    /// By point.
    pub weights: &'a [f64],
}

/// A surface as planes plus a rest. Only the rest meets the bending matrix, whose rounding would tilt the planes.
struct Split {
    planes: Vec<Plane>,
    rest: Vec<f64>,
}

impl Refinement<'_> {
    /// The coefficients, one coordinate after another.
    pub fn solve(&self, cholesky: &mut Cholesky) -> (Vec<f64>, Diagnosis) {
        let pattern = &self.assembly.pattern;
        let planes =
            Planes::new(&self.shares, self.sites.points.iter().map(|&point| self.weights[point as usize]).collect());
        let mut diagnosis =
            Diagnosis { on_one_line: planes.free.is_some() || planes.are_level(), ..Diagnosis::default() };
        let mut split = self.best_planes(&planes);
        if !planes.are_level() {
            let (trace, springs) = (self.trace(), self.springs(&planes));
            let outcome = SHIFTS.into_iter().find_map(|shift| {
                let mut matrix = self.matrix.to_vec();
                add_scaled(trace, self.bending, &mut matrix);
                springs.iter().for_each(|&function| matrix[pattern.diagonal(function)] *= 2.0);
                (0..pattern.size()).for_each(|function| matrix[pattern.diagonal(function)] *= 1.0 + shift);
                let (split, change) =
                    cholesky.factorize(pattern, &matrix).then(|| self.iterate(cholesky, &planes))??;
                Some((split, shift == 0.0 && change <= ACCURATE))
            });
            diagnosis.is_regularised = trace > 0.0;
            diagnosis.is_inexact = !matches!(outcome, Some((_, true)));
            split = outcome.map_or(split, |(split, _)| split);
        }

        let Split { planes: removed, rest: mut coefficients } = split;
        for (column, plane) in coefficients.chunks_exact_mut(pattern.size()).zip(removed) {
            add_scaled(1.0, &self.coefficients_of(plane), column);
        }
        if let Some(free) = planes.free {
            self.level(free, &mut coefficients);
        }
        (coefficients, diagnosis)
    }

    fn best_planes(&self, planes: &Planes) -> Split {
        let best = self.sites.values.iter().map(|column| planes.remove_from(&mut column.clone())).collect();
        Split { planes: best, rest: vec![0.0; self.sites.values.len() * self.assembly.pattern.size()] }
    }

    fn bending_diagonal(&self) -> impl Iterator<Item = f64> {
        (0..self.assembly.pattern.size()).map(|function| self.bending[self.assembly.pattern.diagonal(function)])
    }

    /// The stiffness to add.
    fn trace(&self) -> f64 {
        let mut diagonal: Vec<f64> = self.bending_diagonal().collect();
        let size = diagonal.len();
        let typical = *diagonal.select_nth_unstable_by(size / 2, f64::total_cmp).1;
        let points_each = self.weights.iter().map(|weight| weight.min(1.0)).sum::<f64>() / size as f64;
        let wanted = (TRACE * points_each.max(1.0) / 4.0).max(TRACE_OF_HEAVIEST * Range::of(self.weights).high);
        (wanted / typical - self.stiffness).max(0.0)
    }

    /// The functions to hold back, so that no plane is left for rounding to decide.
    fn springs(&self, planes: &Planes) -> Vec<usize> {
        let anchors = &self.assembly.space.functions.anchors;
        let farthest = |plane: Plane| {
            let distance = |function: &usize| height(plane, anchors[*function]).abs();
            (0..anchors.len()).max_by(|a, b| distance(a).total_cmp(&distance(b)))
        };
        let rounding = f64::EPSILON * self.stiffness * self.bending_diagonal().sum::<f64>();
        if rounding > 1e-4 * self.weights.iter().map(|weight| weight.min(1.0)).sum::<f64>() {
            [[3.0, -1.0, -1.0], [3.0, 1.0, -1.0], [3.0, -1.0, 1.0]].into_iter().filter_map(farthest).collect()
        } else {
            planes.free.and_then(farthest).into_iter().collect()
        }
    }

    /// Also returns the last change. `None` if the corrections grow.
    fn iterate(&self, cholesky: &mut Cholesky, planes: &Planes) -> Option<(Split, f64)> {
        let (space, pattern) = (&*self.assembly.space, &self.assembly.pattern);
        let mut split = self.best_planes(planes);
        let mut fitted = vec![vec![0.0; self.shares.len()]; split.planes.len()];
        let (mut change, mut least) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..ROUNDS {
            let residuals = self.residuals(planes, &mut split.planes, &fitted);
            let mut step = self.sites.gather(space, self.weights, &residuals);
            for (side, rest) in step.chunks_exact_mut(pattern.size()).zip(split.rest.chunks_exact(pattern.size())) {
                pattern.add_product(-self.stiffness, self.bending, rest, side);
            }
            cholesky.solve(&mut step);
            add_scaled(1.0, &step, &mut split.rest);
            let before = std::mem::replace(&mut fitted, self.sites.evaluate(space, &split.rest));
            change = self.largest_change(&before, &fitted);
            if !step.iter().all(|step| step.is_finite()) || change > (2.0 * least).max(10.0 * ACCURATE) {
                return None;
            }
            if change <= SETTLED || (change <= ACCURATE / 100.0 && change > least / 2.0) {
                break;
            }
            least = least.min(change);
        }
        self.residuals(planes, &mut split.planes, &fitted);
        Some((split, change))
    }

    /// What is left of the values after `fitted` and the best planes, to which `current` is moved.
    fn residuals(&self, planes: &Planes, current: &mut [Plane], fitted: &[Vec<f64>]) -> Vec<Vec<f64>> {
        let residual = |((plane, values), fitted): ((&mut Plane, &Vec<f64>), &Vec<f64>)| {
            let slots = values.iter().zip(fitted).zip(&self.shares);
            let mut left: Vec<f64> =
                slots.map(|((value, fitted), &site)| value - height(*plane, site) - fitted).collect();
            add_scaled(1.0, &planes.remove_from(&mut left), plane);
            left
        };
        current.iter_mut().zip(&self.sites.values).zip(fitted).map(residual).collect()
    }

    fn largest_change(&self, before: &[Vec<f64>], after: &[Vec<f64>]) -> f64 {
        let slots =
            before.iter().zip(after).flat_map(|(before, after)| before.iter().zip(after).zip(&self.sites.points));
        let counted = slots.filter(|&(_, &point)| self.weights[point as usize] > 0.0);
        counted.map(|((before, after), _)| (before - after).abs()).fold(0.0, f64::max)
    }

    fn coefficients_of(&self, plane: Plane) -> Vec<f64> {
        self.assembly.space.functions.anchors.iter().map(|&anchor| height(plane, anchor)).collect()
    }

    /// Turns the surface about the sites' line until its squared slope is least.
    fn level(&self, free: Plane, coefficients: &mut [f64]) {
        let free = self.coefficients_of(free);
        let mut pull = vec![0.0; free.len()];
        self.assembly.pattern.add_product(1.0, &self.assembly.energy(Energy::Membrane), &free, &mut pull);
        let norm = dot(&pull, &free);
        for column in coefficients.chunks_exact_mut(free.len()).filter(|_| norm > 0.0) {
            add_scaled(-dot(&pull, column) / norm, &free, column);
        }
    }
}
