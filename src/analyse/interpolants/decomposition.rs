use std::sync::Arc;

use super::collocation::{Collocation, blend, shares, subset_count};
use super::unisolvence::Unisolvence;
use crate::data::{Error, Result, Samples, limits};
use crate::fit::any_space::{self, SpaceProblem};
use crate::fit::curve::Problem;
use crate::fit::curve::check::Checked;
use crate::schema::choices;
use crate::space::{Polynomials, Space};

choices! {
    /// The space that a fit is decomposed in.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Functions {
        /// The problem's own splines.
        #[default]
        Splines = "splines",
        /// The polynomials of the problem's degree, which for a surface is their total degree.
        Polynomials = "polynomials",
    }
}

/// A weighted least-squares fit, as an average of interpolants.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Decomposition {
    /// The subsets of the points that have an interpolant. Each ascends, and they are in lexicographic order.
    pub subsets: Vec<Vec<usize>>,
    /// Each subset's part in the average. They sum to 1.
    pub shares: Vec<f64>,
    /// The average at the sites, with one list for each fitted coordinate.
    pub fitted: Vec<Vec<f64>>,
}

impl Problem {
    /// Writes the fit at the starting weights as an average of interpolants.
    ///
    /// ```
    /// use markerfit::{Functions, Problem};
    ///
    /// // A line through the outer two points has twice the determinant, and so four times the share.
    /// let parts = Problem::function([0.0, 1.0, 2.0], [0.0, 3.0, 0.0]).degree(1).decompose(Functions::Polynomials)?;
    /// assert_eq!(parts.subsets, [[0, 1], [0, 2], [1, 2]]);
    /// assert!((parts.shares[1] - 4.0 / 6.0).abs() < 1e-15 && (parts.fitted[0][1] - 1.0).abs() < 1e-15);
    /// # Ok::<(), markerfit::Error>(())
    /// ```
    pub fn decompose(self, functions: Functions) -> Result<Decomposition> {
        let Checked { space, samples, repeats_first, .. } = self.check_plain()?;
        let mut parts = match functions {
            Functions::Splines => decompose(Arc::new(space), &samples, |site| site),
            Functions::Polynomials if space.knots.is_periodic() => {
                Err(Error::option("closed", true, "false, since a polynomial does not close"))
            }
            Functions::Polynomials => {
                decompose(Arc::new(Polynomials::new(space.degree(), [space.knots.domain()])), &samples, |site| [site])
            }
        }?;
        parts.fitted.iter_mut().filter(|_| repeats_first).for_each(|column| column.push(column[0]));
        Ok(parts)
    }

    pub(super) fn check_plain(self) -> Result<Checked> {
        Some(self.chosen()?.0.check()?).filter(Checked::is_plain).ok_or(Error::NotPlain)
    }
}

#[cfg(feature = "surfaces")]
impl crate::SurfaceProblem {
    /// Writes the fit at the starting weights, on the starting cells, as an average of interpolants.
    pub fn decompose(self, functions: Functions) -> Result<Decomposition> {
        let (problem, _) = self.chosen()?;
        if problem.space.lambda() != Some(0.0) {
            return Err(Error::NotPlain);
        }
        let checked = problem.check()?;
        let (space, samples) = (checked.space, &checked.samples);
        match functions {
            Functions::Splines => decompose(space, samples, |site| site),
            Functions::Polynomials => {
                decompose(Arc::new(Polynomials::new(space.degree, space.domain)), samples, |site| site)
            }
        }
    }
}

impl<S: Space> SpaceProblem<S> {
    /// Writes the fit at the starting weights as an average of interpolants.
    pub fn decompose(self) -> Result<Decomposition> {
        let any_space::Checked { design, samples, .. } = self.check()?;
        check_subsets(samples.len(), design.matrix.ncols())?;
        average(&Collocation::of_basis(design.matrix, &samples.values), &samples.weights)
    }
}

fn decompose<S: Unisolvence + 'static, Site: Copy>(
    space: Arc<S>,
    samples: &Samples<Site>,
    convert: fn(Site) -> S::Site,
) -> Result<Decomposition> {
    check_subsets(samples.len(), space.dimension())?;
    let sites = samples.sites.iter().copied().map(convert).collect();
    average(&Collocation::new(space, sites, &samples.values), &samples.weights)
}

fn check_subsets(points: usize, size: usize) -> Result<()> {
    let limit = limits::SUBSETS.min((limits::ELIMINATION / (size as f64).powi(3)) as usize);
    match subset_count(points, size) {
        0.0 => Err(Error::NoInterpolant),
        count if count > limit as f64 => Err(Error::TooManySubsets { points, size, limit }),
        _ => Ok(()),
    }
}

fn average(collocation: &Collocation, weights: &[f64]) -> Result<Decomposition> {
    let interpolants: Vec<_> = collocation.subsets().filter_map(|subset| collocation.interpolant(&subset)).collect();
    let shares = shares(&interpolants, weights)?;
    let fitted = collocation.at_sites(&blend(&interpolants, &shares));
    if !fitted.iter().flatten().all(|value| value.is_finite()) {
        return Err(Error::Overflow);
    }
    Ok(Decomposition { subsets: interpolants.into_iter().map(|it| it.subset).collect(), shares, fitted })
}
