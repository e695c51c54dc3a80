//! Fits in one space at any stiffness, with what cross-validation needs to know of each.

use std::sync::Arc;

use super::assembly::{Assembly, Equations};
use super::cholesky::{Cholesky, MOST_SIDES};
use super::sites::{Sites, add_scaled};
use crate::data::{Result, Samples, dot};
use crate::solve::scaling::Scaling;
use crate::space::surface::{Energy, SurfaceSpace};

/// Added to the diagonal, so that sites on one line still give a definite matrix.
const RIDGE: f64 = 1e-11;

/// The weights are positive, and taken as they are, so they should be near 1.
pub struct Smoother {
    assembly: Assembly,
    cholesky: Cholesky,
    sites: Sites,
    unit: f64,
    points: Equations,
    bending: Vec<f64>,
    /// The weighted sum of the squared values.
    squares: f64,
    /// Bᵀ√W z for some lists z of signs. The mean of zᵀHz estimates the trace of the hat matrix H.
    probes: Vec<f64>,
}

pub struct Smoothed {
    coefficients: Vec<f64>,
    /// The weighted sum of the squared errors.
    pub squares: f64,
    /// The trace of the hat matrix; 0 without probes.
    pub freedom: f64,
}

impl Smoother {
    /// `probes` is 0 or a power of two. With as many as there are points, the trace is exact.
    pub fn new(space: Arc<SurfaceSpace>, samples: &Samples<[f64; 2]>, probes: usize) -> Result<Self> {
        let (assembly, scaling, weights) = (Assembly::new(space.clone())?, Scaling::new(samples), &samples.weights);
        let sites = Sites::new(&space, samples, &scaling, 0..samples.len());
        let mut points = assembly.zeros(samples.values.len());
        assembly.add(&sites, weights, 0.0, &mut points);
        let by_slot = || sites.points.iter().map(|&point| (point as usize, weights[point as usize]));
        let signs = |probe| by_slot().map(|(point, weight)| sign(point, probe) / weight.sqrt()).collect();
        let signs: Vec<Vec<f64>> = (0..probes).map(signs).collect();
        let terms = sites.values.iter().flat_map(|column| column.iter().zip(by_slot()));
        Ok(Self {
            cholesky: Cholesky::new(&assembly.pattern)?,
            bending: assembly.energy(Energy::ThinPlate),
            squares: terms.map(|(value, (_, weight))| weight * value * value).sum(),
            probes: if probes == 0 { Vec::new() } else { sites.gather(&space, weights, &signs) },
            unit: scaling.unit,
            assembly,
            sites,
            points,
        })
    }

    /// `stiffness` is 2λ. `None` if floating point cannot solve it.
    pub fn solve(&mut self, stiffness: f64) -> Option<Smoothed> {
        let (pattern, Equations { matrix, sides }) = (&self.assembly.pattern, &self.points);
        let (size, mut sum) = (pattern.size(), matrix.clone());
        add_scaled(stiffness, &self.bending, &mut sum);
        (0..size).map(|function| pattern.diagonal(function)).for_each(|at| sum[at] += RIDGE + 1e-14 * sum[at]);
        if !self.cholesky.factorize(pattern, &sum) {
            return None;
        }
        let mut coefficients = [&sides[..], &self.probes].concat();
        coefficients.chunks_mut(MOST_SIDES * size).for_each(|sides| self.cholesky.solve(sides));
        let freedom = dot(&coefficients[sides.len()..], &self.probes) / (self.probes.len() / size).max(1) as f64;
        coefficients.truncate(sides.len());
        let mut pull: Vec<f64> = sides.iter().map(|side| -2.0 * side).collect();
        for (column, pull) in coefficients.chunks_exact(size).zip(pull.chunks_exact_mut(size)) {
            pattern.add_product(1.0, matrix, column, pull);
        }
        let squares = (self.squares + dot(&coefficients, &pull)) * self.unit * self.unit;
        (squares + freedom).is_finite().then_some(Smoothed { coefficients, squares: squares.max(0.0), freedom })
    }

    /// The values less the fit, by point. Coordinates beyond the last are 0.
    pub fn residuals(&self, fit: &Smoothed) -> Vec<[f64; 3]> {
        let mut residuals = vec![[0.0; 3]; self.sites.points.len()];
        let fitted = self.sites.evaluate(&self.assembly.space, &fit.coefficients);
        for (axis, (fitted, values)) in fitted.iter().zip(&self.sites.values).enumerate() {
            for (slot, &point) in self.sites.points.iter().enumerate() {
                residuals[point as usize][axis] = (values[slot] - fitted[slot]) * self.unit;
            }
        }
        residuals
    }
}

/// A Hadamard matrix's entry, times a jumbled sign for the point.
fn sign(point: usize, probe: usize) -> f64 {
    let mixed = (point as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let jumble = (mixed ^ (mixed >> 31)).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 63;
    if (u64::from((point & probe).count_ones()) + jumble).is_multiple_of(2) { 1.0 } else { -1.0 }
}
