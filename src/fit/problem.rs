use super::End;
use super::settings::Settings;
use super::{Rule, StopWhen};
use crate::data::{
    Error, Exact, Markers, Range, Result, Samples, check_column, check_not_negative, check_points, check_weights,
    limits,
};
use crate::parameterize::Parameterization;
use crate::space::{BSplines, Ends, Knots};

/// Points to fit, the spline to fit to them, and how to reweight. Nothing is checked until it is run.
#[derive(Clone, Debug)]
#[must_use]
pub struct Problem {
    /// x, y and perhaps z.
    columns: Vec<Vec<f64>>,
    is_curve: bool,
    closed: bool,
    parameterization: Option<Parameterization>,
    domain: Option<[f64; 2]>,
    weights: Option<Vec<f64>>,
    type_i: Vec<usize>,
    type_ii: Vec<usize>,
    degree: usize,
    knots: Knots,
    /// Chosen by cross-validation if absent.
    lambda: Option<f64>,
    ends: [Option<End>; 2],
    settings: Settings,
}

/// A problem that has passed every check.
#[derive(Clone)]
pub(crate) struct Checked {
    pub space: BSplines,
    pub samples: Samples<f64>,
    pub markers: Markers,
    /// Zero if the run is to choose it.
    pub lambda: f64,
    pub cross_validates: bool,
    pub ends: Ends,
    pub settings: Settings,
    /// Whether a last point that repeats the first was left out of `samples`.
    pub repeats_first: bool,
}

impl Checked {
    /// Whether the fit is least squares alone, without smoothing or pinned ends.
    pub fn is_plain(&self) -> bool {
        self.lambda == 0.0 && !self.cross_validates && self.ends.count() == 0
    }
}

impl Problem {
    /// A function y(x). The sites `x` come in any order, and may repeat.
    pub fn function(x: impl Into<Vec<f64>>, y: impl Into<Vec<f64>>) -> Self {
        Self::new(vec![x.into(), y.into()], false)
    }

    /// A plane curve through the points in their order.
    pub fn curve(x: impl Into<Vec<f64>>, y: impl Into<Vec<f64>>) -> Self {
        Self::new(vec![x.into(), y.into()], true)
    }

    /// A space curve through the points in their order.
    pub fn space_curve(x: impl Into<Vec<f64>>, y: impl Into<Vec<f64>>, z: impl Into<Vec<f64>>) -> Self {
        Self::new(vec![x.into(), y.into(), z.into()], true)
    }

    fn new(columns: Vec<Vec<f64>>, is_curve: bool) -> Self {
        Self {
            columns,
            is_curve,
            closed: false,
            parameterization: None,
            domain: None,
            weights: None,
            type_i: Vec::new(),
            type_ii: Vec::new(),
            degree: 3,
            knots: Knots::default(),
            lambda: Some(0.0),
            ends: [None, None],
            settings: Settings::default(),
        }
    }

    /// Makes a curve periodic. A last point equal to the first then counts once, with the first one's weight.
    pub fn closed(self, closed: bool) -> Self {
        Self { closed, ..self }
    }

    /// How a curve's points get their parameters; centripetal by default.
    pub fn parameterization(self, parameterization: Parameterization) -> Self {
        Self { parameterization: Some(parameterization), ..self }
    }

    /// A function's domain; by default from the least site to the greatest.
    pub fn domain(self, start: f64, end: f64) -> Self {
        Self { domain: Some([start, end]), ..self }
    }

    /// The starting weights; 1 by default. A weight of zero leaves its point out of the fit and of the stop tests.
    pub fn weights(self, weights: impl Into<Vec<f64>>) -> Self {
        Self { weights: Some(weights.into()), ..self }
    }

    /// The points to keep.
    pub fn type_i(self, points: impl Into<Vec<usize>>) -> Self {
        Self { type_i: points.into(), ..self }
    }

    /// The points to distrust.
    pub fn type_ii(self, points: impl Into<Vec<usize>>) -> Self {
        Self { type_ii: points.into(), ..self }
    }

    /// From 1 to 15; 3 by default.
    pub fn degree(self, degree: usize) -> Self {
        Self { degree, ..self }
    }

    /// The interior knots. A curve's lie between 0 and 1.
    pub fn knots(self, knots: Knots) -> Self {
        Self { knots, ..self }
    }

    /// The weight λ of the bending energy, taken on a domain of length 1; 0 by default.
    pub fn lambda(self, lambda: f64) -> Self {
        Self { lambda: Some(lambda), ..self }
    }

    /// Chooses a function's λ by generalised cross-validation, at the starting weights.
    pub fn lambda_by_gcv(self) -> Self {
        Self { lambda: None, ..self }
    }

    /// Pins the start of a function or an open curve exactly.
    pub fn pin_start(mut self, start: End) -> Self {
        self.ends[0] = Some(start);
        self
    }

    /// Pins the end of a function or an open curve exactly.
    pub fn pin_end(mut self, end: End) -> Self {
        self.ends[1] = Some(end);
        self
    }

    /// How the markers' weights change.
    pub fn rule(self, rule: Rule) -> Self {
        Self { settings: Settings { rule, ..self.settings }, ..self }
    }

    /// The largest error allowed at a type I marker.
    pub fn tol_i(self, tolerance: f64) -> Self {
        Self { settings: Settings { tol_i: Some(tolerance), ..self.settings }, ..self }
    }

    /// The largest error allowed at any point that is not type II.
    pub fn tol_ii(self, tolerance: f64) -> Self {
        Self { settings: Settings { tol_ii: Some(tolerance), ..self.settings }, ..self }
    }

    /// The most solves to make; 5,000 by default.
    pub fn max_iterations(self, max_iterations: usize) -> Self {
        Self { settings: Settings { max_iterations, ..self.settings }, ..self }
    }

    /// Whether both tolerances must be met, as by default, or one.
    pub fn stop_when(self, stop_when: StopWhen) -> Self {
        Self { settings: Settings { stop_when, ..self.settings }, ..self }
    }

    pub(crate) fn check(self) -> Result<Checked> {
        check_points(&self.columns, self.weights.as_deref())?;
        self.check_options()?;
        let Self { mut columns, closed, degree, lambda, settings, .. } = self;
        let count = columns[0].len();
        let repeats_first = closed && count > 1 && columns.iter().all(|column| column[0] == column[count - 1]);
        let distinct = count - usize::from(repeats_first);
        let mut weights = self.weights.unwrap_or_else(|| vec![1.0; count]);
        columns.iter_mut().chain([&mut weights]).for_each(|column| column.truncate(distinct));
        if repeats_first {
            check_weights(&weights)?;
        }
        let markers = Markers::new(&self.type_i, &self.type_ii, count, distinct)?;
        settings.check(&markers)?;

        let (sites, domain) = if self.is_curve {
            (self.parameterization.unwrap_or_default().assign(&columns, closed), [0.0, 1.0])
        } else {
            let sites = columns.remove(0);
            let domain = function_domain(&sites, self.domain)?;
            (sites, domain)
        };
        let samples = Samples::new(sites, columns, weights);
        let ends = End::resolve(self.ends, &samples, self.domain)?;
        let (coordinates, fewest) = (samples.values.len(), ends.fewest_knots(degree));
        let space = BSplines { knots: self.knots.place(&samples.sites, coordinates, degree, domain, closed, fewest)? };
        End::check_room(&ends, &space)?;
        let (lambda, cross_validates) = (lambda.unwrap_or(0.0), lambda.is_none());
        Ok(Checked { space, samples, markers, lambda, cross_validates, ends, settings, repeats_first })
    }

    fn check_options(&self) -> Result<()> {
        limits::check_degree(self.degree)?;
        check_not_negative("lambda", self.lambda.unwrap_or(0.0))?;
        match self {
            Self { is_curve: true, domain: Some(_), .. } => {
                Err(Error::option("domain", "given", "left out for a curve, whose parameters run from 0 to 1"))
            }
            Self { is_curve: false, closed: true, .. } => Err(Error::option("closed", true, "false for a function")),
            Self { is_curve: false, parameterization: Some(_), .. } => {
                Err(Error::option("parameterization", "given", "left out for a function, whose sites are x"))
            }
            Self { is_curve: true, lambda: None, .. } => {
                Err(Error::option("lambda", "\"gcv\"", "a number for a curve; cross-validation is for functions"))
            }
            Self { closed: true, ends: [Some(_), _] | [_, Some(_)], .. } => {
                Err(Error::option("ends", "given", "left out for a closed curve, which has none"))
            }
            _ => Ok(()),
        }
    }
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
