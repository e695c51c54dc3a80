//! From a problem as it was given to one that can be solved.

use super::ends::End;
use super::problem::{KnotOptions, Placement, Problem};
use super::sites;
use crate::data::{
    Error, Exact, Markers, Observations, Range, Result, Samples, check_column, check_points, check_weights,
};
use crate::fit::options::{CUBIC, Settings};
use crate::schema::Options;
use crate::space::{BSplines, Ends, Knots, Shape};

/// A problem that has passed every check.
#[derive(Clone)]
pub struct Checked {
    pub space: BSplines,
    pub samples: Samples<f64>,
    pub markers: Markers,
    /// Ascending points. Their knots are in `space`.
    pub corners: Vec<usize>,
    /// Zero if the run is to choose it.
    pub lambda: f64,
    pub cross_validates: bool,
    pub ends: Ends,
    pub shape: Shape,
    pub settings: Settings,
    /// Whether a last point that repeats the first was left out of `samples`.
    pub repeats_first: bool,
}

impl Checked {
    /// Whether the fit is least squares alone, without smoothing, pinned ends or constraints.
    pub fn is_plain(&self) -> bool {
        self.lambda == 0.0 && !self.cross_validates && self.ends.count() == 0 && self.shape.is_free()
    }
}

impl Problem {
    pub(crate) fn check(self) -> Result<Checked> {
        check_points(&self.points.columns, self.points.weights.as_deref())?;
        self.check_options()?;
        let Self { points: Observations { mut columns, weights, type_i, type_ii }, settings, .. } = self;
        let (closed, degree) = (self.spline.closed.unwrap_or_default(), self.space.degree.unwrap_or(CUBIC));
        let count = columns[0].len();
        let is_loop = closed && self.is_curve;
        let repeats_first = is_loop && count > 1 && columns.iter().all(|column| column[0] == column[count - 1]);
        let distinct = count - usize::from(repeats_first);
        let mut weights = weights.unwrap_or_else(|| vec![1.0; count]);
        columns.iter_mut().chain([&mut weights]).for_each(|column| column.truncate(distinct));
        if repeats_first {
            check_weights(&weights)?;
        }
        let markers = Markers::new(&type_i, &type_ii, count, distinct)?;
        settings.check_with(&markers, if self.is_curve { columns.len() } else { 1 })?;
        let corners = checked_corners(self.spline.corners.unwrap_or_default(), count, distinct)?;

        let (sites, domain) = if self.is_curve {
            let mut sites = match self.curve.u {
                Some(u) => sites::rescaled(u, count, distinct, closed)?,
                None if self.curve.ordered == Some(false) => {
                    self.curve.parameterization.unwrap_or_default().assign_unordered(&columns, closed)?
                }
                None => self.curve.parameterization.unwrap_or_default().assign(&columns, closed),
            };
            if closed {
                sites::clear_seam(&mut sites, &corners);
            }
            (sites, [0.0, 1.0])
        } else {
            let sites = columns.remove(0);
            let domain = function_domain(&sites, self.function.domain)?;
            if closed && degree > 1 {
                check_seam(&sites, &corners, domain)?;
            }
            (sites, domain)
        };
        let samples = Samples::new(sites, columns, weights);
        let ends = self.spline.ends.unwrap_or_default().resolve(&samples, self.function.domain)?;
        let (coordinates, fewest) = (samples.values.len(), ends.fewest_knots(degree));
        let knots = self.spline.knots.resolve()?.place(&samples.sites, coordinates, degree, domain, closed, fewest)?;
        let space = BSplines { knots: knots.with_corners(corners.iter().map(|&corner| samples.sites[corner]))? };
        End::check_room(&ends, &space)?;
        let shape = self.function.constraints.unwrap_or_default().resolve(&space, &samples, &ends)?;
        let lambda = self.space.lambda();
        let (lambda, cross_validates) = (lambda.unwrap_or(0.0), lambda.is_none());
        Ok(Checked { space, samples, markers, corners, lambda, cross_validates, ends, shape, settings, repeats_first })
    }

    fn check_options(&self) -> Result<()> {
        let Self { is_curve, space, spline, function, curve, .. } = self;
        space.check_all().and(spline.check_all()).and(function.check_all()).and(curve.check_all())?;
        let closed = spline.closed.unwrap_or_default();
        let is_pinned = spline.ends.as_ref().is_some_and(|ends| ends.start.is_some() || ends.end.is_some());
        let (key, value, expected) = match is_curve {
            true if function.domain.is_some() => {
                ("domain", "given", "left out for a curve, whose parameters run from 0 to 1")
            }
            true if function.constraints.is_some() => {
                ("constraints", "given", "left out for a curve; they are for functions")
            }
            false if curve.parameterization.is_some() => {
                ("parameterization", "given", "left out for a function, whose sites are x")
            }
            false if curve.u.is_some() => ("u", "given", "left out for a function, whose sites are x"),
            false if curve.ordered.is_some() => ("ordered", "given", "left out for a function, whose sites are x"),
            true if space.lambda().is_none() => {
                ("lambda", "\"gcv\"", "a number for a curve; cross-validation is for functions")
            }
            true if closed && is_pinned => ("ends", "given", "left out for a closed curve, which has none"),
            false if closed && is_pinned => ("ends", "given", "left out for a periodic function, which has none"),
            _ => return Ok(()),
        };
        Err(Error::option(key, value, expected))
    }
}

impl KnotOptions {
    pub(crate) fn resolve(self) -> Result<Knots> {
        let beside =
            |key: &str, known: &str| Err(Error::UnknownKey { key: format!("knots.{key}"), known: known.into() });
        Ok(match (self.interior, self.placement.unwrap_or_default(), self.count) {
            (Some(_), _, Some(_)) => return beside("count", "interior"),
            (Some(_), ..) if self.placement.is_some() => return beside("placement", "interior"),
            (Some(interior), ..) => Knots::Interior(interior),
            (None, Placement::Sites | Placement::Auto, Some(_)) => return beside("count", "placement"),
            (None, Placement::Auto, None) => Knots::FromData,
            (None, Placement::Sites, None) => Knots::Sites,
            (None, Placement::Uniform, count) => count.map_or(Knots::AutomaticUniform, Knots::Uniform),
            (None, Placement::Averaging, count) => count.map_or(Knots::Automatic, Knots::Averaging),
        })
    }
}

fn checked_corners(mut corners: Vec<usize>, count: usize, distinct: usize) -> Result<Vec<usize>> {
    if let Some(index) = corners.iter().position(|&corner| corner >= count) {
        return Err(Error::MarkerOutOfRange { key: "corners", index, value: corners[index] as f64, last: count - 1 });
    }
    corners.iter_mut().for_each(|corner| *corner %= distinct);
    corners.sort_unstable();
    corners.dedup();
    Ok(corners)
}

/// The knot at a periodic function's seam is simple, so it cannot make a corner.
fn check_seam(sites: &[f64], corners: &[usize], domain: [f64; 2]) -> Result<()> {
    let Some(&corner) = corners.iter().find(|&&corner| domain.contains(&sites[corner])) else { return Ok(()) };
    let value = format!("point {corner}, at x = {}", Exact(sites[corner]));
    let expected = "inside the period, since a periodic function is smooth at its ends; start the period elsewhere";
    Err(Error::option("one of corners", value, expected))
}

fn function_domain(sites: &[f64], given: Option<[f64; 2]>) -> Result<[f64; 2]> {
    let Some(domain @ [start, end]) = given else {
        let Range { low, high } = Range::of(sites);
        // A single site has no extent, so it is put in the middle of a domain of its own size.
        let margin = if low < high { 0.0 } else { low.abs().max(1.0) / 2.0 };
        return Ok([low - margin, high + margin]);
    };
    check_column("domain", &domain)?;
    if start >= end {
        return Err(Error::option("domain", format!("[{}, {}]", Exact(start), Exact(end)), "[a, b] with a below b"));
    }
    match sites.iter().position(|site| !(start..=end).contains(site)) {
        Some(index) => Err(Error::SiteOutsideDomain { index, value: sites[index], domain }),
        None => Ok(domain),
    }
}
