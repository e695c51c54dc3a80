//! Few knots that meet the tolerances: refine until they hold, then remove and move knots while they still do.

mod moving;
mod pruning;
mod ranks;
mod refining;
mod trial;

use self::trial::Judge;
use crate::data::Result;
use crate::fit::curve::Problem;
use crate::space::Knots;

/// What [`choose_knots`] found.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify), serde(rename_all = "camelCase"))]
#[non_exhaustive]
pub struct ChosenKnots {
    /// Ascending. Given back as the interior knots, they give that run.
    pub interior_knots: Vec<f64>,
    /// Whether the run with these knots meets the tolerances. If not, they came closest.
    pub met: bool,
    /// The root mean square of that run's errors, over all points.
    pub rmse: f64,
    /// The largest of those errors.
    pub max_error: f64,
}

/// The fewest knots found with which the problem's run meets its tolerances. The problem's own knots are ignored.
///
/// The search is local, and ends after a fixed amount of arithmetic, so fewer knots may exist.
///
/// ```
/// use markerfit::{Knots, Problem, choose_knots, fit};
///
/// let x: Vec<f64> = (0..=100).map(f64::from).collect();
/// let y: Vec<f64> = x.iter().map(|x| (x / 8.0).sin()).collect();
/// let problem = Problem::function(x, y).tol_ii(1e-3);
/// let chosen = choose_knots(problem.clone())?;
///
/// assert!(chosen.met);
/// assert!(fit(problem.knots(Knots::Interior(chosen.interior_knots)))?.max_error <= 1e-3);
/// # Ok::<(), markerfit::Error>(())
/// ```
pub fn choose_knots(problem: Problem) -> Result<ChosenKnots> {
    let mut judge = Judge::new(problem.knots(Knots::AutomaticUniform).check()?)?;
    let mut best = refining::refine(&mut judge)?;
    if best.met {
        best = pruning::prune(&mut judge, best);
    }
    let interior_knots = judge.ranks.sites_at(&best.knots);
    Ok(ChosenKnots { interior_knots, met: best.met, rmse: best.rmse, max_error: best.max_error })
}
