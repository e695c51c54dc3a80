//! A fit of the whole target on given knots, at any λ.

use super::design::Design;
use super::normal::Band;
use super::target::Target;
use crate::solve::bending_rows;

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

/// What all trials of a search share.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub target: &'a Target,
    pub degree: usize,
    /// The user's corners, ascending.
    pub corners: &'a [f64],
}

impl Setting<'_> {
    pub fn clamped(&self, interior: &[f64]) -> Vec<f64> {
        [&vec![0.0; self.degree + 1], interior, &vec![1.0; self.degree + 1]].concat()
    }

    /// The equations on these knots, which take the corners in.
    pub fn equations(&self, mut interior: Vec<f64>) -> Option<Equations<'_>> {
        interior.retain(|knot| 0.0 < *knot && *knot < 1.0);
        for corner in self.corners {
            let missing = self.degree.saturating_sub(interior.iter().filter(|&knot| knot == corner).count());
            interior.extend(std::iter::repeat_n(corner, missing));
        }
        interior.sort_unstable_by(f64::total_cmp);
        let (mut design, target) = (Design::default(), self.target);
        let space = design.set(self.degree, &self.clamped(&interior), &target.sites)?;
        let (gram, side) = design.normal_equations(&target.weights, &target.values);
        let mut bending = Band::new(gram.size(), gram.width);
        bending_rows(&space, |first, row| {
            for (offset, entry) in row.iter().enumerate() {
                let entries = bending.entries[(first + offset) * gram.width..].iter_mut();
                entries.zip(&row[offset..]).for_each(|(sum, other)| *sum += entry * other);
            }
        });
        Some(Equations { target, interior, design, gram, side, bending })
    }

    pub fn fit(&self, interior: Vec<f64>, lambda: f64) -> Option<Trial> {
        self.equations(interior)?.solve(lambda)
    }
}

pub struct Equations<'a> {
    target: &'a Target,
    interior: Vec<f64>,
    design: Design,
    gram: Band,
    side: Vec<f64>,
    bending: Band,
}

impl Equations<'_> {
    pub fn solve(&self, lambda: f64) -> Option<Trial> {
        let factor = self.gram.plus(2.0 * lambda, &self.bending).factor()?;
        let (mut coefficients, mut fitted) = (self.side.clone(), vec![0.0; self.target.sites.len()]);
        factor.solve(&mut coefficients);
        self.design.add(1.0, &coefficients, &mut fitted);
        let freedom = if lambda > 0.0 { factor.trace_with(&self.gram) } else { coefficients.len() as f64 };
        let misfit = Some(self.target.misfit(0, &fitted)).filter(|misfit| misfit.is_finite())?;
        Some(Trial { interior: self.interior.clone(), lambda, coefficients, fitted, misfit, freedom })
    }

    /// The fit whose λ makes χ² plus `price` for each degree of freedom least.
    pub fn smoothed(&self, price: f64) -> Option<Trial> {
        let risk = |trial: &Trial| trial.misfit + price * trial.freedom;
        let mut best = self.solve(0.0);
        let consider = |best: &mut Option<Trial>, trial: Trial| {
            if best.as_ref().is_none_or(|best| risk(&trial) < risk(best) - 1e-3) {
                *best = Some(trial);
            }
        };
        // From a straight line, down to where the penalty is no longer felt.
        let mut lambda = self.target.weights.iter().sum::<f64>();
        for _ in 0..40 {
            if let Some(trial) = self.solve(lambda) {
                let is_spent = trial.freedom > self.side.len() as f64 - 0.01;
                let is_hopeless = best.as_ref().is_some_and(|best| price * trial.freedom > risk(best));
                consider(&mut best, trial);
                if is_spent || is_hopeless {
                    break;
                }
            }
            lambda /= 10.0;
        }
        for factor in [3.2, 1.8, 1.3] {
            let centre = best.as_ref().map(|best| best.lambda).filter(|&lambda| lambda > 0.0);
            for lambda in centre.into_iter().flat_map(|centre| [centre * factor, centre / factor]) {
                self.solve(lambda).into_iter().for_each(|trial| consider(&mut best, trial));
            }
        }
        best
    }
}
