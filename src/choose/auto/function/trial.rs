//! A fit of the whole target on given knots, at any λ.

use std::cell::OnceCell;

use super::design::Design;
use super::normal::{Band, Factor};
use super::target::Target;
use crate::solve::bending_rows;
use crate::space::BSplines;

#[derive(Clone)]
pub struct Trial {
    pub interior: Vec<f64>,
    pub lambda: f64,
    pub coefficients: Vec<f64>,
    pub fitted: Vec<f64>,
    pub misfit: f64,
    /// The trace of the hat matrix.
    pub freedom: f64,
}

impl Trial {
    pub fn risk(&self, price: f64) -> f64 {
        self.misfit + price * self.freedom
    }

    /// Whether it goes up and down no more than its readings can account for.
    pub fn is_calm(&self, target: &Target) -> bool {
        let variation = |values: &[f64]| values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum::<f64>();
        let order = self.coefficients.len() - self.interior.len();
        variation(&self.coefficients) < 4.0 * (variation(&target.values) + order as f64)
    }
}

/// What all trials of a search share.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub target: &'a Target,
    pub degree: usize,
    /// The user's corners, ascending.
    pub corners: &'a [f64],
}

impl<'a> Setting<'a> {
    pub fn clamped(&self, interior: &[f64]) -> Vec<f64> {
        [&vec![0.0; self.degree + 1], interior, &vec![1.0; self.degree + 1]].concat()
    }

    /// The equations on these knots, which take the corners in.
    pub fn equations(&self, mut interior: Vec<f64>) -> Option<Equations<'a>> {
        interior.retain(|knot| 0.0 < *knot && *knot < 1.0);
        for corner in self.corners {
            let missing = self.degree.saturating_sub(interior.iter().filter(|&knot| knot == corner).count());
            interior.extend(std::iter::repeat_n(corner, missing));
        }
        interior.sort_unstable_by(f64::total_cmp);
        let (mut design, target) = (Design::default(), self.target);
        let space = design.set(self.degree, &self.clamped(&interior), &target.sites)?;
        let (gram, side) = design.normal_equations(&target.weights, &target.values);
        Some(Equations { target, interior, design, gram, side, space, bending: OnceCell::new() })
    }

    pub fn fit(&self, interior: Vec<f64>, lambda: f64) -> Option<Trial> {
        self.equations(interior)?.solve(lambda)
    }
}

pub struct Equations<'a> {
    pub target: &'a Target,
    pub interior: Vec<f64>,
    design: Design,
    pub gram: Band,
    pub side: Vec<f64>,
    space: BSplines,
    bending: OnceCell<Band>,
}

impl Equations<'_> {
    /// The coefficients, and the values at the sites.
    pub fn spline(&self, factor: &Factor) -> (Vec<f64>, Vec<f64>) {
        let (mut coefficients, mut fitted) = (self.side.clone(), vec![0.0; self.target.sites.len()]);
        factor.solve(&mut coefficients);
        self.design.add(1.0, &coefficients, &mut fitted);
        (coefficients, fitted)
    }

    pub fn trial(&self, factor: &Factor, lambda: f64) -> Option<Trial> {
        let (coefficients, fitted) = self.spline(factor);
        let freedom = if lambda > 0.0 { factor.inverse().trace_with(&self.gram) } else { coefficients.len() as f64 };
        let misfit = Some(self.target.misfit(0, &fitted)).filter(|misfit| misfit.is_finite())?;
        Some(Trial { interior: self.interior.clone(), lambda, coefficients, fitted, misfit, freedom })
    }

    fn bending(&self) -> &Band {
        self.bending.get_or_init(|| {
            let mut bending = Band::new(self.gram.size(), self.gram.width);
            bending_rows(&self.space, |first, row| bending.add_square(first, row, 1.0));
            bending
        })
    }

    fn factor(&self, lambda: f64) -> Option<Factor> {
        if lambda > 0.0 { self.gram.plus(2.0 * lambda, self.bending()) } else { self.gram.clone() }.factor()
    }

    pub fn solve(&self, lambda: f64) -> Option<Trial> {
        self.trial(&self.factor(lambda)?, lambda)
    }

    /// The fit whose λ makes χ² plus `price` for each degree of freedom least.
    pub fn smoothed(&self, price: f64) -> Option<Trial> {
        let mut best = (f64::INFINITY, 0.0);
        let consider = |best: &mut (f64, f64), lambda: f64| {
            let Some(factor) = self.factor(lambda) else { return };
            let freedom = if price > 0.0 { factor.inverse().trace_with(&self.gram) } else { 0.0 };
            let risk = self.target.misfit(0, &self.spline(&factor).1) + price * freedom;
            if risk < best.0 - 1e-3 {
                *best = (risk, lambda);
            }
        };
        consider(&mut best, 0.0);
        // From a straight line, down to where the penalty is no longer felt.
        let ratios = self.gram.diagonal().zip(self.bending().diagonal()).map(|(gram, bending)| gram / bending);
        let softest = 1e-4 * ratios.filter(|&ratio| ratio > 0.0).fold(f64::INFINITY, f64::min);
        let stiffest = 10.0 * self.target.weights.iter().sum::<f64>();
        for lambda in
            (0..40).map(|step| stiffest / 10f64.powi(step)).take_while(|&lambda| lambda > softest || lambda == stiffest)
        {
            consider(&mut best, lambda);
        }
        for factor in [3.2, 1.8, 1.3] {
            let centre = best.1;
            [centre * factor, centre / factor]
                .into_iter()
                .filter(|&lambda| lambda > 0.0)
                .for_each(|lambda| consider(&mut best, lambda));
        }
        self.solve(best.1)
    }
}
