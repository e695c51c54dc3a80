use std::sync::Arc;

use super::assembly::{Assembly, Equations};
use super::cholesky::Cholesky;
use super::refinement::Refinement;
use super::sites::Sites;
use super::solution::{Diagnosis, Solution};
use crate::data::{Range, Result, Samples, median};
use crate::solve::scaling::Scaling;
use crate::solve::{Misses, Residuals, Solver};
use crate::space::surface::{Energy, SurfaceSpace};

/// One factorisation is trusted up to this condition number, which leaves eight digits.
const CONDITION: f64 = 1e8;
/// A function counts as weakly held if its diagonal entry is below this, however well it is conditioned.
const FAINT: f64 = 1e-4;
/// Normal equations lose the other points beside a weight beyond this.
const HEAVIEST: f64 = 1e13;
/// Any λ beyond this gives the same plane.
const STIFFEST: f64 = 1e60;

/// The pattern, the order and the symbolic factorisation stand as long as the space does.
/// Weights and stiffness are held as multiples of the median starting weight.
pub struct SparseSolver {
    assembly: Assembly,
    cholesky: Cholesky,
    /// Assembled on its own only if refinement needs it.
    bending: Option<Vec<f64>>,
    scaling: Scaling,
    median_weight: f64,
    stiffness: f64,
    sites: Sites,
    /// By point.
    weights: Vec<f64>,
    varying: Vec<usize>,
    varying_sites: Sites,
    /// For each slot of `varying_sites`, its place in `varying`.
    places: Vec<usize>,
    /// The bending energy and the points that do not vary.
    fixed: Equations,
    solution: Solution,
}

impl SparseSolver {
    /// Needs `load` before it can solve.
    pub fn new(space: Arc<SurfaceSpace>, samples: Arc<Samples<[f64; 2]>>, lambda: f64) -> Result<Self> {
        let assembly = Assembly::new(space.clone())?;
        let (scaling, median_weight) = (Scaling::new(&samples), median_weight(&samples));
        Ok(Self {
            cholesky: Cholesky::new(&assembly.pattern)?,
            bending: None,
            stiffness: (2.0 * (lambda / median_weight)).min(STIFFEST),
            sites: Sites::new(&space, &samples, &scaling, 0..samples.len()),
            weights: Vec::new(),
            varying: Vec::new(),
            varying_sites: Sites::new(&space, &samples, &scaling, 0..0),
            places: Vec::new(),
            fixed: Equations::default(),
            solution: Solution { space, samples, lambda, diagnosis: Diagnosis::default(), scaled: Vec::new() },
            assembly,
            scaling,
            median_weight,
        })
    }

    /// Takes the same points at other sites. Needs `load` again.
    pub fn move_sites(&mut self, samples: Arc<Samples<[f64; 2]>>) {
        self.sites = Sites::new(self.space(), &samples, &self.scaling, 0..samples.len());
        self.solution.samples = samples;
    }

    /// Assembles all but the `varying` points, which ascend, with a weight for every point.
    pub fn load(&mut self, weights: &[f64], varying: &[usize]) {
        self.weights = weights.iter().map(|&weight| self.relative(weight)).collect();
        varying.iter().for_each(|&point| self.weights[point] = 0.0);
        self.varying = varying.to_vec();
        self.varying_sites = Sites::new(self.space(), self.samples(), &self.scaling, varying.iter().copied());
        let place = |&point: &u32| varying.partition_point(|&other| other < point as usize);
        self.places = self.varying_sites.points.iter().map(place).collect();
        self.fixed = self.assembly.zeros(self.sites.values.len());
        self.assembly.add(&self.sites, &self.weights, self.stiffness, &mut self.fixed);
    }

    /// Solves once, with a weight for every point.
    pub fn solve_with(&mut self, weights: &[f64]) {
        self.load(weights, &[]);
        self.solve(&[], &mut Misses::default());
    }

    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    fn relative(&self, weight: f64) -> f64 {
        (weight / self.median_weight).min(HEAVIEST)
    }

    /// Solves for one more side, a fixed jumble. How much that grows estimates the condition number.
    fn solve_directly(&mut self, Equations { matrix, sides }: &Equations) -> Option<Vec<f64>> {
        let pattern = &self.assembly.pattern;
        let diagonal = || (0..pattern.size()).map(|function| matrix[pattern.diagonal(function)]);
        if diagonal().any(|entry| entry <= 0.0) || !self.cholesky.factorize(pattern, matrix) {
            return None;
        }
        let scales = || diagonal().map(|entry| entry.max(FAINT).sqrt());
        let jumble =
            (1u32..).map(|index| f64::from(index.wrapping_mul(index).wrapping_mul(0x9E37_79B9) >> 16) / 32768.0 - 0.9);
        let mut solutions: Vec<f64> = sides.iter().copied().chain(scales().zip(jumble).map(|(a, b)| a * b)).collect();
        self.cholesky.solve(&mut solutions);
        let growth: f64 =
            solutions.drain(sides.len()..).zip(scales()).map(|(value, scale)| (value * scale).powi(2)).sum();
        (growth.sqrt() <= CONDITION).then_some(solutions)
    }

    fn solve_by_refinement(&mut self, matrix: &[f64]) -> (Vec<f64>, Diagnosis) {
        let Solution { space, samples, .. } = &self.solution;
        let refinement = Refinement {
            assembly: &self.assembly,
            bending: self.bending.get_or_insert_with(|| self.assembly.energy(Energy::ThinPlate)),
            matrix,
            stiffness: self.stiffness,
            sites: &self.sites,
            shares: self.sites.points.iter().map(|&point| space.shares(samples.sites[point as usize])).collect(),
            weights: &self.weights,
        };
        refinement.solve(&mut self.cholesky)
    }
}

impl Solver for SparseSolver {
    type Space = SurfaceSpace;

    fn space(&self) -> &SurfaceSpace {
        &self.solution.space
    }

    fn samples(&self) -> &Samples<[f64; 2]> {
        &self.solution.samples
    }

    fn solve(&mut self, weights: &[f64], misses: &mut Misses) {
        for (slot, &weight) in weights.iter().enumerate() {
            self.weights[self.varying[slot]] = self.relative(weight);
        }
        let mut equations = self.fixed.clone();
        self.assembly.add(&self.varying_sites, &self.weights, 0.0, &mut equations);
        (self.solution.scaled, self.solution.diagnosis) = match self.solve_directly(&equations) {
            Some(coefficients) => (coefficients, Diagnosis::default()),
            None => self.solve_by_refinement(&equations.matrix),
        };
        let heaviest = Range::of(&self.weights).high;
        self.solution.diagnosis.is_uneven = heaviest > CONDITION.sqrt();
        self.solution.diagnosis.is_capped = heaviest >= HEAVIEST;

        let fitted = self.varying_sites.evaluate(self.space(), &self.solution.scaled);
        for (axis, (fitted, values)) in fitted.iter().zip(&self.varying_sites.values).enumerate() {
            for ((place, fitted), value) in self.places.iter().zip(fitted).zip(values) {
                misses.signed[axis * weights.len() + place] = value - fitted;
            }
        }
        misses.restore(self.scaling.unit);
    }

    /// After a solve by refinement, the factor is that of a nearby matrix.
    fn apply_hat(&mut self, values: &mut [f64]) {
        let (space, sites) = (&*self.solution.space, &self.varying_sites);
        let roots: Vec<f64> = sites.points.iter().map(|&point| self.weights[point as usize].sqrt()).collect();
        let loads = self.places.iter().zip(&roots).map(|(&place, root)| values[place] / root.max(f64::MIN_POSITIVE));
        let mut coefficients = sites.gather(space, &self.weights, &[loads.collect()]);
        self.cholesky.solve(&mut coefficients);
        for ((&place, root), value) in self.places.iter().zip(roots).zip(&sites.evaluate(space, &coefficients)[0]) {
            values[place] = root * value;
        }
    }

    fn error_at(&self, point: usize) -> f64 {
        let site = Sites::new(self.space(), self.samples(), &self.scaling, point..point + 1);
        self.solution.errors_at(&site, &self.scaling)[0]
    }

    fn residuals(&self) -> Residuals {
        self.solution.residuals_at(&self.sites, &self.scaling)
    }
}

fn median_weight(samples: &Samples<[f64; 2]>) -> f64 {
    if samples.weight_range.length() == 0.0 {
        return samples.weight_range.low;
    }
    median(samples.weights.iter().copied().filter(|&weight| weight > 0.0).collect()).unwrap_or(1.0)
}
