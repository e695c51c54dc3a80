//! Least squares in any space, by dense QR.
//!
//! The points whose weights never change are reduced once, to one row for each function. Rows are factorised heaviest
//! first and with column pivoting, which keeps the light ones beside weights of 1e12 (Cox and Higham, 1998).

use std::sync::Arc;

use nalgebra::{DMatrix, DVector};

use super::{Misses, Residuals, Solver};
use crate::data::{Error, Exact, Result, Samples, limits};
use crate::space::Space;

/// A pivot below this share of the first, among columns of equal size, is rounding.
const RANK_TOLERANCE: f64 = 1e-12;

/// A basis at some sites, with a row for each site and a column for each function.
pub struct Design<S> {
    pub space: Arc<S>,
    pub matrix: DMatrix<f64>,
}

impl<S: Space> Design<S> {
    /// Refuses a size past the limits before it calls the space, and then anything unusable that the space gives.
    pub fn new(space: S, sites: &[S::Site]) -> Result<Self> {
        let dimension = space.dimension();
        if dimension == 0 {
            return Err(Error::option("the space's dimension", 0, "at least 1"));
        }
        limits::check("basis functions in a dense solve", dimension, limits::DENSE_DOFS)?;
        let entries = dimension.saturating_mul(sites.len());
        limits::check("points times basis functions in a dense solve", entries, limits::DENSE_ENTRIES)?;

        let (mut matrix, mut fault) = (DMatrix::zeros(sites.len(), dimension), None);
        for (point, &site) in sites.iter().enumerate() {
            space.basis(site, |function, value| match matrix.get_mut((point, function)) {
                Some(entry) if value.abs() <= limits::MAGNITUDE => *entry += value,
                Some(_) => {
                    let key = format!("basis function {function} at site {point}");
                    fault = Some(Error::option(key, Exact(value), "a finite number"));
                }
                None => {
                    let key = format!("the index of a basis function at site {point}");
                    fault = Some(Error::option(key, function, format!("below the dimension, {dimension}")));
                }
            });
            fault.take().map_or(Ok(()), Err)?;
        }
        Ok(Self { space: Arc::new(space), matrix })
    }
}

pub struct DenseSolver<S: Space> {
    pub space: Arc<S>,
    samples: Samples<S::Site>,
    /// From the unknowns to the coefficients. The points of positive weight determine every unknown.
    unknowns: DMatrix<f64>,
    /// For each point, the basis in terms of the unknowns, and then its values over `unit`.
    rows: DMatrix<f64>,
    unit: f64,
    varying: Vec<usize>,
    /// The other points, weighted and reduced.
    fixed: DMatrix<f64>,
    solution: DMatrix<f64>,
    /// The last solve's weights, R, and the order of its columns.
    last: Option<(Vec<f64>, DMatrix<f64>, Order)>,
}

impl<S: Space> DenseSolver<S> {
    /// `varying` lists points of positive weight, in ascending order.
    pub fn new(Design { space, matrix }: Design<S>, samples: Samples<S::Site>, varying: &[usize]) -> Self {
        let counted: Vec<usize> = (0..samples.len()).filter(|&point| samples.weights[point] > 0.0).collect();
        let unknowns = determined_directions(matrix.select_rows(&counted));
        let (rank, coordinates) = (unknowns.ncols(), samples.values.len());
        let sizes = samples.counted_ranges.iter().map(|range| range.low.abs().max(range.high.abs()));
        let unit = sizes.fold(1e-300, f64::max).log2().ceil().exp2();
        let mut rows = (matrix * &unknowns).resize_horizontally(rank + coordinates, 0.0);
        for (axis, values) in samples.values.iter().enumerate() {
            rows.column_mut(rank + axis).iter_mut().zip(values).for_each(|(entry, value)| *entry = value / unit);
        }
        let (fixed, solution) = (DMatrix::zeros(0, rank + coordinates), DMatrix::zeros(rank, coordinates));
        let mut solver =
            Self { space, samples, unknowns, rows, unit, varying: varying.to_vec(), fixed, solution, last: None };

        let others: Vec<usize> = counted.into_iter().filter(|point| varying.binary_search(point).is_err()).collect();
        if !others.is_empty() && rank > 0 {
            let weights: Vec<f64> = others.iter().map(|&point| solver.samples.weights[point]).collect();
            let (mut triangle, sides, order) = solver.factorise(&others, &weights);
            order.inv_permute_columns(&mut triangle);
            solver.fixed = triangle.resize_horizontally(rank + coordinates, 0.0);
            solver.fixed.columns_mut(rank, coordinates).copy_from(&sides);
        }
        solver
    }

    /// How many combinations of the basis functions the points determine.
    pub fn rank(&self) -> usize {
        self.unknowns.ncols()
    }

    /// The last solution, with one list a coordinate.
    pub fn coefficients(&self) -> Vec<Vec<f64>> {
        columns(&(&self.unknowns * &self.solution * self.unit))
    }

    fn row_factors(&self, weights: &[f64]) -> Vec<f64> {
        let heaviest = self.samples.weight_range.high.sqrt();
        weights.iter().map(|weight| weight.sqrt() / heaviest).collect()
    }

    /// The value less the fit, over `unit`.
    fn miss(&self, point: usize, axis: usize) -> f64 {
        let (row, rank) = (self.rows.row(point), self.rank());
        row[rank + axis] - row.columns(0, rank).tr_dot(&self.solution.column(axis))
    }

    /// R, Qᵀ times the values, and the order of R's columns, for some weighted points together with the fixed rows.
    fn factorise(&self, points: &[usize], weights: &[f64]) -> (DMatrix<f64>, DMatrix<f64>, Order) {
        let (rank, fixed) = (self.rank(), self.fixed.nrows());
        let factors = self.row_factors(weights);
        let entry = |row: usize, column: usize| match row.checked_sub(fixed) {
            Some(slot) => factors[slot] * self.rows[(points[slot], column)],
            None => self.fixed[(row, column)],
        };
        let size = |row: usize| (0..rank).map(|column| entry(row, column).abs()).fold(0.0, f64::max);
        let mut order: Vec<(f64, usize)> = (0..fixed + points.len()).map(|row| (size(row), row)).collect();
        order.sort_by(|a, b| b.0.total_cmp(&a.0));
        let part = |first: usize, count: usize| {
            DMatrix::from_fn(order.len(), count, |row, column| entry(order[row].1, first + column))
        };
        let (factorisation, mut sides) = (part(0, rank).col_piv_qr(), part(rank, self.solution.ncols()));
        factorisation.q_tr_mul(&mut sides);
        let triangle = factorisation.r();
        let sides = sides.rows(0, triangle.nrows()).into_owned();
        (triangle, sides, factorisation.p().clone())
    }
}

type Order = nalgebra::PermutationSequence<nalgebra::Dyn>;

/// Independent combinations of the functions that span all that the sites can tell apart. That does not depend on the
/// weights. Among equal fits it leaves the least coefficients, each measured by its function's size at the sites.
fn determined_directions(mut matrix: DMatrix<f64>) -> DMatrix<f64> {
    let scales: Vec<f64> = matrix.column_iter().map(|column| 1.0 / column.amax().max(1e-300)).collect();
    matrix.column_iter_mut().zip(&scales).for_each(|(mut column, &scale)| column *= scale);
    let factorisation = matrix.col_piv_qr();
    let mut triangle = factorisation.r();
    let least = RANK_TOLERANCE * triangle[(0, 0)].abs();
    let rank = (0..triangle.nrows()).take_while(|&step| triangle[(step, step)].abs() > least).count();
    factorisation.p().inv_permute_columns(&mut triangle);
    let mut directions = match rank {
        _ if rank == scales.len() => DMatrix::identity(rank, rank),
        0 => DMatrix::zeros(scales.len(), 0),
        _ => triangle.rows(0, rank).transpose().qr().q(),
    };
    for (function, (mut row, &scale)) in directions.row_iter_mut().zip(&scales).enumerate() {
        // A function that vanishes at every site has no size to be measured by.
        row *= if triangle.column(function).amax() > 0.0 { scale } else { 0.0 };
    }
    directions
}

fn columns(matrix: &DMatrix<f64>) -> Vec<Vec<f64>> {
    matrix.column_iter().map(|column| column.iter().copied().collect()).collect()
}

impl<S: Space> Solver for DenseSolver<S> {
    type Space = S;

    fn space(&self) -> &S {
        &self.space
    }

    fn samples(&self) -> &Samples<S::Site> {
        &self.samples
    }

    fn solve(&mut self, weights: &[f64], misses: &mut Misses) {
        if self.rank() > 0 {
            let (triangle, mut sides, order) = self.factorise(&self.varying, weights);
            // A pivot can vanish only by underflow. The run then reports that floating point does not suffice.
            if !triangle.solve_upper_triangular_mut(&mut sides) {
                sides.fill(f64::NAN);
            }
            order.inv_permute_rows(&mut sides);
            (self.solution, self.last) = (sides, Some((weights.to_vec(), triangle, order)));
        }
        let places = (0..self.solution.ncols()).flat_map(|axis| self.varying.iter().map(move |&point| (point, axis)));
        misses.signed.iter_mut().zip(places).for_each(|(miss, (point, axis))| *miss = self.miss(point, axis));
        misses.restore(self.unit);
    }

    fn apply_hat(&mut self, values: &mut [f64]) {
        let Some((weights, triangle, order)) = &self.last else { return values.fill(0.0) };
        let (factors, rank) = (self.row_factors(weights), self.rank());
        let rows = || {
            self.varying.iter().zip(&factors).map(|(&point, factor)| (self.rows.view((point, 0), (1, rank)), factor))
        };
        let mut unknowns = DVector::zeros(rank);
        for ((row, factor), value) in rows().zip(&*values) {
            unknowns.iter_mut().zip(&row).for_each(|(sum, entry)| *sum += entry * factor * value);
        }
        order.permute_rows(&mut unknowns);
        triangle.tr_solve_upper_triangular_mut(&mut unknowns);
        triangle.solve_upper_triangular_mut(&mut unknowns);
        order.inv_permute_rows(&mut unknowns);
        rows().zip(values).for_each(|((row, factor), value)| *value = factor * row.tr_dot(&unknowns));
    }

    fn error_at(&self, point: usize) -> f64 {
        self.unit * (0..self.solution.ncols()).map(|axis| self.miss(point, axis)).fold(0.0, f64::hypot)
    }

    fn residuals(&self) -> Residuals {
        Residuals {
            fitted: columns(&(self.rows.columns(0, self.rank()) * &self.solution * self.unit)),
            errors: (0..self.samples.len()).map(|point| self.error_at(point)).collect(),
        }
    }
}
