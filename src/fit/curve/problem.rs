//! How a function or a curve is asked for.

use super::constraints::{Constraints, Curvature, Monotone};
use super::ends::{End, Ends};
use crate::data::{Bounds, Observations, limits};
use crate::fit::options::{Lambda, Settings, SpaceOptions, shared_setters};
use crate::parameterize::Parameterization;
use crate::schema::{choices, options};
use crate::space::Knots;

options! {
    /// The options of both functions and curves.
    pub struct SplineOptions {
        /// The interior knots. A curve's lie between 0 and 1. `"auto"` is short for `{ placement: "auto" }`.
        pub knots "knots": KnotOptions as "Knots" = KnotOptions::default(), word ("auto", KnotOptions::AUTO);
        /// Indices of the points where the spline has a true corner, beside any other knots.
        pub corners "corners": Option<Vec<usize>> as "Numbers" = None, longest ("corners", limits::KNOTS);
        /// Makes a function or a curve periodic. A function's domain is one period. A curve's last point, if it equals
        /// the first, counts once.
        pub closed "closed": Option<bool> = None, unset false;
        /// Pins the ends of a function or an open curve exactly.
        pub ends "ends": Option<Ends> = None;
    }
}

options! {
    /// The options of a function alone.
    pub struct FunctionOptions {
        /// The interval of x. Without it, from the least site to the greatest.
        pub domain "domain": Option<[f64; 2]> as "readonly [number, number]" = None;
        /// The shape that the function must have on its whole domain.
        pub constraints "constraints": Option<Constraints> = None;
    }
}

options! {
    /// The options of a curve alone.
    pub struct CurveOptions {
        /// How a curve's points get their parameters.
        pub parameterization "parameterization": Option<Parameterization> = None, unset Parameterization::default();
        /// The points' own parameters, such as times, in place of a parameterization. They are rescaled to run from 0 to 1.
        pub u "u": Option<Vec<f64>> as "Numbers" = None, longest ("points", limits::POINTS);
        /// False if the points come in no order, which is then found. Results stay in the order given.
        pub ordered "ordered": Option<bool> = None, unset true;
    }
}

options! {
    /// The knots themselves, or how to place them.
    pub struct KnotOptions {
        /// The number of interior knots. Without it, one that suits the points.
        pub count "count": Option<usize> = None, within Bounds::between(0, limits::KNOTS).counting("knots");
        /// Where the knots go. `"auto"` chooses them, and λ, from the values and the markers.
        pub placement "placement": Option<Placement> = None, unset Placement::default();
        /// The knots themselves, in any order, in place of a count and a placement.
        pub interior "interior": Option<Vec<f64>> as "Numbers" = None, longest ("knots", limits::KNOTS);
    }
}

choices! {
    #[derive(Default)]
    pub enum Placement {
        /// Evenly spaced.
        Uniform = "uniform",
        /// As dense as the sites are.
        #[default]
        Averaging = "averaging",
        /// One at every distinct inner site. It takes no count.
        Sites = "sites",
        /// Chosen from the values and the markers, with their number and repeats, and with λ unless that is given.
        Auto = "auto",
    }
}

impl KnotOptions {
    pub const AUTO: Self = Self { count: None, placement: Some(Placement::Auto), interior: None };

    pub fn is_auto(&self) -> bool {
        self.placement == Some(Placement::Auto)
    }
}

/// Points to fit, the spline to fit to them, and how to reweight. Nothing is checked until it is run.
#[derive(Clone, Debug)]
#[must_use]
pub struct Problem {
    /// Its columns are x, y and perhaps z.
    pub(crate) points: Observations,
    pub(crate) is_curve: bool,
    pub(crate) space: SpaceOptions,
    pub(crate) spline: SplineOptions,
    pub(crate) function: FunctionOptions,
    pub(crate) curve: CurveOptions,
    pub(crate) settings: Settings,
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
        let (space, spline, function, curve, settings) = Default::default();
        Self { points: Observations::new(columns), is_curve, space, spline, function, curve, settings }
    }

    shared_setters!(splines);

    /// Makes a function or a curve periodic. A function's domain is one period. A curve's last point, if it equals the
    /// first, counts once, with the first one's weight.
    pub fn closed(mut self, closed: bool) -> Self {
        self.spline.closed = Some(closed);
        self
    }

    /// How a curve's points get their parameters.
    pub fn parameterization(mut self, parameterization: Parameterization) -> Self {
        self.curve.parameterization = Some(parameterization);
        self
    }

    /// A curve's own parameters, such as times. They are rescaled to run from 0 to 1.
    pub fn u(mut self, u: impl Into<Vec<f64>>) -> Self {
        self.curve.u = Some(u.into());
        self
    }

    /// False if a curve's points come in no order, which is then found. Results stay in the order given.
    pub fn ordered(mut self, ordered: bool) -> Self {
        self.curve.ordered = Some(ordered);
        self
    }

    /// The points where the spline has a true corner, beside any other knots.
    pub fn corners(mut self, points: impl Into<Vec<usize>>) -> Self {
        self.spline.corners = Some(points.into());
        self
    }

    /// A function's domain; by default from the least site to the greatest.
    pub fn domain(mut self, start: f64, end: f64) -> Self {
        self.function.domain = Some([start, end]);
        self
    }

    /// The interior knots. A curve's lie between 0 and 1.
    pub fn knots(mut self, knots: Knots) -> Self {
        let (count, placement, interior) = match knots {
            Knots::FromData => {
                return Self { spline: SplineOptions { knots: KnotOptions::AUTO, ..self.spline }, ..self };
            }
            Knots::Automatic => (None, Some(Placement::Averaging), None),
            Knots::AutomaticUniform => (None, Some(Placement::Uniform), None),
            Knots::Uniform(count) => (Some(count), Some(Placement::Uniform), None),
            Knots::Averaging(count) => (Some(count), Some(Placement::Averaging), None),
            Knots::Sites => (None, Some(Placement::Sites), None),
            Knots::Interior(interior) => (None, None, Some(interior)),
        };
        self.spline.knots = KnotOptions { count, placement, interior };
        self
    }

    /// Chooses a function's λ by generalised cross-validation, at the starting weights.
    pub fn lambda_by_gcv(mut self) -> Self {
        self.space.lambda = Some(Lambda::CrossValidated);
        self
    }

    /// Keeps a function from ever falling, or from ever rising.
    ///
    /// ```
    /// use markerfit::{Monotone, Problem, fit};
    ///
    /// let steps = Problem::function([0.0, 1.0, 2.0, 3.0, 4.0, 5.0], [0.0, 0.1, 0.0, 1.0, 0.9, 1.0]);
    /// let spline = fit(steps.monotone(Monotone::Increasing).at_least(0.0))?.spline;
    ///
    /// assert!((0..=50).all(|step| spline.derivative(f64::from(step) / 10.0, 1)[0] > -1e-12));
    /// # Ok::<(), markerfit::Error>(())
    /// ```
    pub fn monotone(mut self, way: Monotone) -> Self {
        self.function.constraints.get_or_insert_default().monotone = Some(way);
        self
    }

    /// Keeps a function convex, or concave.
    pub fn curvature(mut self, way: Curvature) -> Self {
        self.function.constraints.get_or_insert_default().curvature = Some(way);
        self
    }

    /// A function's least value, on its whole domain.
    pub fn at_least(mut self, min: f64) -> Self {
        self.function.constraints.get_or_insert_default().min = Some(min);
        self
    }

    /// A function's greatest value, on its whole domain.
    pub fn at_most(mut self, max: f64) -> Self {
        self.function.constraints.get_or_insert_default().max = Some(max);
        self
    }

    /// Pins the start of a function or an open curve exactly.
    pub fn pin_start(mut self, start: End) -> Self {
        self.spline.ends.get_or_insert_default().start = Some(start);
        self
    }

    /// Pins the end of a function or an open curve exactly.
    pub fn pin_end(mut self, end: End) -> Self {
        self.spline.ends.get_or_insert_default().end = Some(end);
        self
    }
}
