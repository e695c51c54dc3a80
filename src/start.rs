//! The calls that start a run. They first choose whatever was left to `"auto"`.

use crate::choose::auto::Verdict;
use crate::data::Result;
use crate::fit::curve::{Fit, Problem, Run};
#[cfg(feature = "surfaces")]
use crate::fit::surface::{SurfaceFit, SurfaceProblem, SurfaceRun};
use crate::fit::{Model, Runner};

/// Runs a problem to its end.
///
/// ```
/// use markerfit::{Knots, Problem, Rule, Stop, fit};
///
/// let x: Vec<f64> = (0..=40).map(|i| f64::from(i) / 40.0).collect();
/// let tent: Vec<f64> = x.iter().map(|x| 1.0 - (2.0 * x - 1.0).abs()).collect();
/// let result = fit(Problem::function(x, tent).knots(Knots::Uniform(4)).type_i([20]).tol_i(1e-3).rule(Rule::Optimal))?;
///
/// assert_eq!(result.stop, Some(Stop::Tolerance));
/// assert!((result.spline.evaluate(0.5)[0] - 1.0).abs() <= 1e-3);
/// # Ok::<(), markerfit::Error>(())
/// ```
pub fn fit(problem: Problem) -> Result<Fit> {
    Run::new(problem)?.0.finish().map(Fit::of)
}

impl Run {
    /// Checks the problem, and makes the first iteration: the ordinary fit.
    pub fn new(problem: Problem) -> Result<Self> {
        let assumes_order = problem.is_curve && problem.curve.u.is_none() && problem.curve.ordered != Some(false);
        let (problem, verdict) = problem.chosen()?;
        Ok(Self(with_verdict(problem.check()?.start(), verdict).reviewed(assumes_order)))
    }
}

/// Runs a surface's problem to its end.
///
/// ```
/// use markerfit::{Adaptive, Stop, SurfaceProblem, fit_surface};
///
/// let (x, y): (Vec<f64>, Vec<f64>) = (0..1600).map(|i| (f64::from(i % 40) / 39.0, f64::from(i / 40) / 39.0)).unzip();
/// let z: Vec<f64> = x.iter().zip(&y).map(|(x, y)| (-30.0 * (x * x + y * y)).exp()).collect();
/// let result = fit_surface(SurfaceProblem::new(x, y, z).cells(4, 4).adaptive(Adaptive::default().epsilon(1e-3)))?;
///
/// assert_eq!(result.stop, Some(Stop::Tolerance));
/// assert!((result.surface.evaluate(0.0, 0.0)[0] - 1.0).abs() <= 1e-3);
/// # Ok::<(), markerfit::Error>(())
/// ```
#[cfg(feature = "surfaces")]
pub fn fit_surface(problem: SurfaceProblem) -> Result<SurfaceFit> {
    SurfaceRun::new(problem)?.0.finish().map(SurfaceFit::of)
}

#[cfg(feature = "surfaces")]
impl SurfaceRun {
    /// Checks the problem, and makes the first iteration: the ordinary fit.
    pub fn new(problem: SurfaceProblem) -> Result<Self> {
        let (problem, verdict) = problem.chosen()?;
        Ok(Self(with_verdict(problem.start()?, verdict).reviewed()))
    }
}

fn with_verdict<M: Model>(mut runner: Runner<M>, verdict: Option<Verdict>) -> Runner<M> {
    runner.noise = verdict.map(|verdict| verdict.noise);
    runner
}
