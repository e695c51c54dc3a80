use super::block::MAX_ROWS;
use super::coverage::Coverage;
use super::grouped::Grouped;
use super::hat::Hat;
use super::spans::Spans;
use super::system::System;
use crate::data::Samples;
use crate::solve::{Misses, Residuals, Solver};
use crate::space::{BSplines, Shape, Space};

pub struct BandedSolver {
    data: Grouped,
    system: System,
    lambda: f64,
    /// The factor on the penalty's rows, with any regularisation.
    bending: f64,
    is_regularised: bool,
}

/// How far noise in the points moves a function's fit, if the starting weights are their relative precisions.
pub struct Uncertainty {
    /// The trace of the hat matrix.
    pub effective_dofs: f64,
    /// The number of points of positive weight, less that trace.
    pub residual_dofs: f64,
    /// The estimated deviation of a point of weight 1.
    pub sigma: f64,
    /// The standard error at each site asked for; infinite where the points leave the fit free.
    pub standard_errors: Vec<f64>,
}

impl BandedSolver {
    /// `varying` lists points of positive weight, in ascending order.
    pub fn new(data: Grouped, lambda: f64, varying: &[usize]) -> Self {
        let weights = &data.samples.weights;
        let mut bending = data.scaling.row_factor()(lambda) * std::f64::consts::SQRT_2;
        // A shape ties the free coefficients to the others, so least bending must be part of the same problem.
        if !data.shape.is_free() && Coverage::new(&data).free_functions().contains(&true) {
            bending = bending.max(data.regularisation().unwrap_or(0.0));
        }
        let mut system = System::new(&data, weights, bending, varying);

        // Unequal weights raise the condition number too, but row pivoting copes with those.
        let singular = system.is_singular(&data, weights, varying) && {
            let lightest = data.samples.weight_range.low;
            let equal: Vec<f64> = weights.iter().map(|&weight| if weight > 0.0 { lightest } else { 0.0 }).collect();
            System::new(&data, &equal, bending, &[]).is_singular(&data, &equal, &[])
        };
        let regularisation =
            singular.then(|| data.regularisation()).flatten().filter(|&regularisation| regularisation > bending);
        if let Some(regularisation) = regularisation {
            // Two of the largest systems would not fit in wasm's memory.
            drop(system);
            system = System::new(&data, weights, regularisation, varying);
        }
        Self {
            data,
            system,
            lambda,
            bending: regularisation.unwrap_or(bending),
            is_regularised: regularisation.is_some(),
        }
    }

    pub fn lambda(&self) -> f64 {
        self.lambda
    }

    pub fn spans(&self) -> &Spans {
        &self.data.spans
    }

    /// For a function. Means nothing unless `residual_dofs` is positive.
    pub fn uncertainty(&self, sites: &[f64]) -> Uncertainty {
        let (hat, scaling) = (Hat::new(&self.data, self.bending, 1.0), &self.data.scaling);
        let effective_dofs = hat.trace();
        let residual_dofs = self.data.counted() as f64 - effective_dofs;
        let deviation = scaling.unit * (hat.squares() / residual_dofs).sqrt();
        let error = |variance: f64| if variance.is_finite() { deviation * variance.sqrt() } else { f64::INFINITY };
        let standard_errors = hat.variances(sites).into_iter().map(error).collect();
        Uncertainty { effective_dofs, residual_dofs, sigma: deviation / scaling.row_factor()(1.0), standard_errors }
    }

    pub fn shape(&self) -> Shape {
        self.data.shape
    }

    /// Whether the shape has moved the last solution.
    pub fn is_bound(&self) -> bool {
        self.system.unconstrained.is_some()
    }

    /// If it has, how the same weights would miss this many varying points without the shape.
    pub fn unconstrained_misses(&self, varying: usize) -> Option<Misses> {
        let mut misses = Misses::new(varying, 1);
        self.system.measure(&self.data, self.system.unconstrained.as_ref()?, &mut misses);
        Some(misses)
    }

    /// The values that the ends are pinned to.
    pub fn pinned_values(&self) -> impl Iterator<Item = &[f64]> {
        let ends = [0, self.data.space.dimension() - 1];
        let pinned = self.data.pins.coefficients.iter().filter(move |(function, _)| ends.contains(function));
        pinned.map(|(_, value)| &value[..])
    }

    /// Whether the sites pin the spline down so poorly that a trace of smoothing was added.
    pub fn is_regularised(&self) -> bool {
        self.is_regularised
    }

    /// For each basis function, whether least bending had to choose its coefficient.
    pub fn free_functions(&self) -> &[bool] {
        &self.system.free
    }

    /// The sites of positive weight in a span.
    pub fn sites_in(&self, span: usize) -> impl Iterator<Item = f64> {
        let Samples { sites, weights, .. } = &self.data.samples;
        self.data.spans.points(span).filter(|&point| weights[point] > 0.0).map(|point| sites[point])
    }

    /// The last solution: all coordinates of one coefficient, then those of the next.
    pub fn coefficients(&self) -> Vec<f64> {
        let scaled =
            (0..self.data.space.dimension()).flat_map(|function| self.scaled_coefficient(function).iter().enumerate());
        let mut all: Vec<f64> = scaled.map(|(axis, &value)| self.data.scaling.restore(axis)(value)).collect();
        // Scaling there and back can cost the last bit.
        for (function, pinned) in &self.data.pins.coefficients {
            all[function * pinned.len()..][..pinned.len()].copy_from_slice(pinned);
        }
        self.data.pins.fill_ties(&mut all, 1.0);
        all
    }

    fn scaled_coefficient(&self, column: usize) -> &[f64] {
        let coordinates = self.data.samples.values.len();
        &self.system.solution[self.system.layout.unknown(column) * coordinates..][..coordinates]
    }
}

impl Solver for BandedSolver {
    type Space = BSplines;

    fn space(&self) -> &BSplines {
        &self.data.space
    }

    fn samples(&self) -> &Samples<f64> {
        &self.data.samples
    }

    fn solve(&mut self, weights: &[f64], misses: &mut Misses) {
        self.system.solve(&self.data, weights, misses);
    }

    fn apply_hat(&mut self, values: &mut [f64]) {
        self.system.apply_hat(&self.data, values);
    }

    fn error_at(&self, point: usize) -> f64 {
        let Grouped { space, samples, scaling, .. } = &self.data;
        let miss = |axis: usize| {
            let mut miss = -scaling.shrink(axis)(samples.values[axis][point]);
            space
                .basis(samples.sites[point], |function, share| miss += share * self.scaled_coefficient(function)[axis]);
            miss
        };
        scaling.unit * (0..samples.values.len()).map(|axis| miss(axis).powi(2)).sum::<f64>().sqrt()
    }

    fn residuals(&self) -> Residuals {
        let Grouped { space, samples, spans, scaling, .. } = &self.data;
        let mut fitted: Vec<Vec<f64>> = samples.values.iter().map(|_| spans.blank_column()).collect();
        let (mut errors, unit) = (spans.blank_column(), scaling.unit);
        let mut basis = vec![0.0; MAX_ROWS * (space.degree() + 1)];
        let [mut spare, mut values, mut squares] = [[0.0; MAX_ROWS]; 3];
        for (span, chunk) in spans.chunks() {
            let count = chunk.len();
            let (values, squares) = (&mut values[..count], &mut squares[..count]);
            for (axis, fitted) in fitted.iter_mut().enumerate() {
                let coefficient = |column: usize| self.scaled_coefficient(column)[axis];
                space.combine_span(span, coefficient, chunk.view(&samples.sites, &mut spare), &mut basis, values);
                chunk.store(values.iter().copied().map(scaling.restore(axis)), fitted);
                let (wanted, shrink) = (chunk.view(&samples.values[axis], &mut spare), scaling.shrink(axis));
                let misses = values.iter().zip(wanted).map(|(value, &wanted)| value - shrink(wanted));
                match (axis, samples.values.len()) {
                    (_, 1) => chunk.store(misses.map(|miss| unit * miss.abs()), &mut errors),
                    (0, _) => squares.iter_mut().zip(misses).for_each(|(square, miss)| *square = miss * miss),
                    _ => squares.iter_mut().zip(misses).for_each(|(square, miss)| *square += miss * miss),
                }
            }
            if samples.values.len() > 1 {
                chunk.store(squares.iter().map(|square| unit * square.sqrt()), &mut errors);
            }
        }
        Residuals { fitted, errors }
    }
}
