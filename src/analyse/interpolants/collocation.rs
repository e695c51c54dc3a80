//! The theorem itself. It sees a space only through the values of its basis at the sites.

use std::sync::Arc;

use nalgebra::DMatrix;

use super::elimination;
use super::unisolvence::Unisolvence;
use crate::data::{Error, Result};

type Criterion = Box<dyn Fn(&[usize]) -> Option<bool>>;

pub struct Collocation {
    /// A row for each point, and a column for each function.
    pub basis: DMatrix<f64>,
    /// A column for each coordinate, divided by `unit` so that a wild interpolant still has room.
    values: DMatrix<f64>,
    pub unit: f64,
    criterion: Criterion,
}

pub struct Interpolant {
    /// Ascending.
    pub subset: Vec<usize>,
    log_determinant: f64,
    /// A row for each function, in the collocation's unit.
    pub coefficients: DMatrix<f64>,
}

impl Collocation {
    pub fn new<S: Unisolvence + 'static>(space: Arc<S>, sites: Vec<S::Site>, values: &[Vec<f64>]) -> Self {
        let mut basis = DMatrix::zeros(sites.len(), space.dimension());
        for (point, &site) in sites.iter().enumerate() {
            space.basis(site, |function, value| basis[(point, function)] += value);
        }
        let criterion = move |subset: &[usize]| {
            space.interpolates_at(&subset.iter().map(|&point| sites[point]).collect::<Vec<_>>())
        };
        Self { criterion: Box::new(criterion), ..Self::of_basis(basis, values) }
    }

    /// For a space of which nothing else is known, so that the determinant decides which subsets have an interpolant.
    pub fn of_basis(basis: DMatrix<f64>, values: &[Vec<f64>]) -> Self {
        let values = DMatrix::from_fn(basis.nrows(), values.len(), |point, axis| values[axis][point]);
        let unit = values.amax().max(1e-300).log2().ceil().exp2();
        Self { basis, values: values / unit, unit, criterion: Box::new(|_| None) }
    }

    /// Every subset with as many points as there are functions, in lexicographic order.
    pub fn subsets(&self) -> impl Iterator<Item = Vec<usize>> + use<> {
        let (points, size) = self.basis.shape();
        std::iter::successors((size <= points).then(|| (0..size).collect()), move |subset: &Vec<usize>| {
            let place = (0..size).rfind(|&place| subset[place] < points - size + place)?;
            Some(subset[..place].iter().copied().chain(subset[place] + 1..).take(size).collect())
        })
    }

    pub fn interpolant(&self, subset: &[usize]) -> Option<Interpolant> {
        let known = (self.criterion)(subset);
        if known == Some(false) {
            return None;
        }
        let mut coefficients = self.values.select_rows(subset);
        let log_determinant = elimination::solve(self.basis.select_rows(subset), &mut coefficients, known.is_some())?;
        Some(Interpolant { subset: subset.to_vec(), log_determinant, coefficients })
    }

    /// The values at the sites, with one list a coordinate.
    pub fn at_sites(&self, coefficients: &DMatrix<f64>) -> Vec<Vec<f64>> {
        let column =
            |axis: usize| self.basis.row_iter().map(move |row| row.tr_dot(&coefficients.column(axis)) * self.unit);
        (0..coefficients.ncols()).map(|axis| column(axis).collect()).collect()
    }
}

/// The binomial coefficient, which may round, or overflow to infinity.
pub fn subset_count(points: usize, size: usize) -> f64 {
    let Some(left_out) = points.checked_sub(size) else { return 0.0 };
    (0..size.min(left_out)).fold(1.0, |count, step| (count * (points - step) as f64 / (step + 1) as f64).round())
}

/// Each interpolant's squared determinant times its points' weights, as a share of the sum of these.
pub fn shares(interpolants: &[Interpolant], weights: &[f64]) -> Result<Vec<f64>> {
    let logs: Vec<f64> = weights.iter().map(|weight| weight.ln()).collect();
    let log_share =
        |it: &Interpolant| 2.0 * it.log_determinant + it.subset.iter().map(|&point| logs[point]).sum::<f64>();
    let largest = interpolants.iter().map(log_share).fold(f64::NEG_INFINITY, f64::max);
    if largest == f64::NEG_INFINITY {
        return Err(Error::NoInterpolant);
    }
    let relative: Vec<f64> = interpolants.iter().map(|interpolant| (log_share(interpolant) - largest).exp()).collect();
    let sum: f64 = relative.iter().sum();
    Ok(relative.into_iter().map(|share| share / sum).collect())
}

/// The coefficients of the average of at least one interpolant.
pub fn blend(interpolants: &[Interpolant], shares: &[f64]) -> DMatrix<f64> {
    let terms = interpolants.iter().zip(shares).map(|(interpolant, &share)| &interpolant.coefficients * share);
    terms.reduce(|sum, term| sum + term).unwrap_or_default()
}
