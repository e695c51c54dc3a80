//! The hat matrix H of a function's fit at its starting weights, as the smoothing varies. All in scaled values.

use super::assembly::Assembly;
use super::covariance::Covariance;
use super::grouped::Grouped;
use super::r_factor::RFactor;
use super::rows::Row;
use crate::data::sort_by_number;
use crate::space::Space;

/// The points are reduced once, so that another amount of smoothing costs only the coefficients.
pub struct Hat<'a> {
    data: &'a Grouped,
    assembly: Assembly,
    r_factor: RFactor,
    solution: Vec<f64>,
    /// The part of Σ ω e² that the reduction left behind, which no smoothing changes.
    scatter: f64,
}

impl<'a> Hat<'a> {
    /// Starts at `share` of `bending`, which should be the least share that will be asked for.
    pub fn new(data: &'a Grouped, bending: f64, share: f64) -> Self {
        let assembly = Assembly::new(data, &data.samples.weights, bending, &[]);
        let r_factor = assembly.layout.r_factor();
        let mut hat = Self { data, assembly, solution: r_factor.zero_solution(), r_factor, scatter: 0.0 };
        hat.smooth(share);
        hat.scatter = (hat.squares_at_points() - hat.squares()).max(0.0);
        hat
    }

    /// Solves with the bending rows multiplied by `share`.
    pub fn smooth(&mut self, share: f64) {
        let Assembly { fixed, point_rows, .. } = &self.assembly;
        self.r_factor.clear();
        let mut factors = vec![share; fixed.len()];
        factors[..*point_rows].fill(1.0);
        self.r_factor.absorb(fixed, &factors);
        self.r_factor.back_substitute(&mut self.solution);
    }

    /// Σ ω e².
    pub fn squares(&self) -> f64 {
        let misses = self.point_rows().map(|row| row.times(&self.solution, 0) - row.sides[0]);
        self.scatter + misses.map(|miss| miss * miss).sum::<f64>()
    }

    /// tr H. A site that the fit passes through counts 1.
    pub fn trace(&self) -> f64 {
        let mut covariance = Covariance::new(&self.r_factor);
        let leverage: f64 = self.point_rows().map(|row| covariance.variance(row)).sum();
        leverage + self.assembly.passed.len() as f64
    }

    /// bᵀ(BᵀWB + 2λG)⁻¹b for the basis b at each site. It is infinite where the points leave the fit free.
    pub fn variances(&self, sites: &[f64]) -> Vec<f64> {
        let Grouped { space, scaling, pins, .. } = self.data;
        let Assembly { layout, free, passed, .. } = &self.assembly;
        let first_unknown = |site: f64| layout.first_unknown(space.knots.span_of(site), space.degree() + 1);
        let mut order: Vec<(usize, usize)> = sites.iter().map(|&site| first_unknown(site)).zip(0..).collect();
        sort_by_number(&mut order, |&(first, _)| first as f64);
        let (mut covariance, mut variances) = (Covariance::new(&self.r_factor), vec![f64::INFINITY; sites.len()]);
        let (mut rows, [start, end]) = (layout.rows(), space.knots.domain());
        for (_, index) in order.into_iter().rev() {
            let first = space.knots.span_of(sites[index]);
            let band = &space.values(first, sites[index])[..=space.degree()];
            let site = if space.knots.is_periodic() && sites[index] == end { start } else { sites[index] };
            let nearest = passed.get(passed.partition_point(|&(other, _)| other < site));
            if !band.iter().zip(first..).any(|(&share, column)| free[space.function_of(column)] && share != 0.0) {
                rows.clear();
                layout.push(&mut rows, Row { first, band, sides: &[] });
                pins.eliminate(&mut rows, scaling);
                variances[index] = covariance.variance(rows.get(0));
            } else if let Some(&(_, weight)) = nearest.filter(|(other, _)| *other == site) {
                variances[index] = scaling.row_factor()(weight).powi(-2);
            }
        }
        variances
    }

    /// From the last to the first.
    fn point_rows(&self) -> impl Iterator<Item = Row<'_>> {
        let Assembly { fixed, point_rows, .. } = &self.assembly;
        let numbers = fixed.sequence().iter().rev().map(|&number| number as usize);
        numbers.filter(move |number| number < point_rows).map(|number| fixed.get(number))
    }

    fn squares_at_points(&mut self) -> f64 {
        let Grouped { space, samples, scaling, pins, .. } = self.data;
        let (mut solution, layout) = (self.solution.clone(), self.assembly.layout);
        pins.fill(&mut solution, scaling);
        if let Some(completion) = &mut self.assembly.completion {
            completion.complete(&mut solution, self.data, &[]);
        }
        let square = |point: usize| {
            let mut miss = -scaling.shrink(0)(samples.values[0][point]);
            space.basis(samples.sites[point], |function, share| miss += share * solution[layout.unknown(function)]);
            (scaling.row_factor()(samples.weights[point]) * miss).powi(2)
        };
        (0..samples.len()).map(square).sum()
    }
}
