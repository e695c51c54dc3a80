use super::student::critical_value;
use crate::data::{Error, Exact, Markers, Result, Rounded, check_column, limits};
use crate::fit::curve::Problem;
use crate::fit::curve::check::Checked;
use crate::fit::options::Settings;

const LEVEL: f64 = 0.95;
const DEFAULT_STEPS: u32 = 400;

/// A pointwise 95 % band around a function's ordinary fit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Band {
    /// The sites.
    pub x: Vec<f64>,
    /// The lower edge at each site; −∞ where the points leave the fit free.
    pub lower: Vec<f64>,
    /// The upper edge at each site; ∞ where the points leave the fit free.
    pub upper: Vec<f64>,
    /// The estimated standard deviation of a point of weight 1.
    pub sigma: f64,
    /// The trace of the hat matrix.
    pub effective_dofs: f64,
}

/// The band at `sites` in the domain, or else at 401 evenly spaced ones.
///
/// It takes the errors to be independent and normal, with variances inverse to the starting weights. Markers play no
/// part. With smoothing it is the Bayesian band, whose coverage holds on average over the sites.
///
/// ```
/// use markerfit::{Knots, Problem, confidence_band};
///
/// let line = Problem::function([0.0, 1.0, 2.0, 3.0], [0.1, 0.9, 2.1, 2.9]).degree(1).knots(Knots::Uniform(0));
/// let band = confidence_band(line, Some(&[1.5]))?;
///
/// assert!(band.lower[0] < 1.5 && 1.5 < band.upper[0]);
/// # Ok::<(), markerfit::Error>(())
/// ```
pub fn confidence_band(problem: Problem, sites: Option<&[f64]>) -> Result<Band> {
    let problem = problem.chosen()?.0.check()?;
    if problem.samples.values.len() > 1 {
        return Err(Error::option("kind", "\"curve\"", "\"function\""));
    }
    let x = sites_within(problem.space.knots.domain(), sites)?;
    let mut run = Checked { markers: Markers::default(), settings: Settings::default(), ..problem }.start();
    let centres = run.at(1)?.model.sample(&x, 0)?.remove(0);
    let spread = run.algorithm.state.solver.uncertainty(&x);
    if !spread.residual_dofs.is_finite() {
        return Err(Error::Overflow);
    }
    if spread.residual_dofs < 1.0 - 1e-6 {
        let left = Rounded { value: spread.residual_dofs.max(0.0), resolution: 1e-3 };
        let expected = "at least 1 for a band; use fewer knots, more smoothing or more points";
        return Err(Error::option("the number of degrees of freedom left by the fit", left, expected));
    }
    let factor = critical_value(LEVEL, spread.residual_dofs);
    let edge = |factor: f64| centres.iter().zip(&spread.standard_errors).map(|(y, error)| y + factor * error).collect();
    Ok(Band {
        x,
        lower: edge(-factor),
        upper: edge(factor),
        sigma: spread.sigma,
        effective_dofs: spread.effective_dofs,
    })
}

fn sites_within([start, end]: [f64; 2], given: Option<&[f64]>) -> Result<Vec<f64>> {
    let Some(sites) = given else {
        let site = |step: u32| start + (end - start) * f64::from(step) / f64::from(DEFAULT_STEPS);
        return Ok((0..DEFAULT_STEPS).map(site).chain([end]).collect());
    };
    limits::check("sites", sites.len(), limits::POINTS)?;
    check_column("sites", sites)?;
    let Some(index) = sites.iter().position(|site| !(start..=end).contains(site)) else { return Ok(sites.to_vec()) };
    let expected = format!("in the domain, from {} to {}", Exact(start), Exact(end));
    Err(Error::option(format!("sites[{index}]"), Exact(sites[index]), expected))
}
