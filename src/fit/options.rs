//! The options that every model has, and those that all splines have.

use std::fmt::Display;

use super::rules::AnyRule;
use crate::data::{Bounds, Error, Marker, Markers, Result, limits};
use crate::schema::{Options, Setting, choices, options};

pub const CUBIC: usize = 3;
pub const NO_SMOOTHING: Lambda = Lambda::Given(0.0);

options! {
    /// How a run reweights, and when it ends.
    #[derive(Copy)]
    pub struct Settings {
        /// How the weights change after each solve.
        pub rule "rule": AnyRule as "Rule" = AnyRule::default();
        /// The largest error allowed at a type I marker. Refinement releases a marker that is within it.
        pub tol_i "tolI": Option<f64> = None, within Bounds::NOT_NEGATIVE;
        /// The largest error allowed at any point that is neither type II nor rejected. Refinement instead releases a type II marker
        /// whose error reaches it.
        pub tol_ii "tolII": Option<f64> = None, within Bounds::NOT_NEGATIVE;
        /// The most solves to make.
        pub max_iterations "maxIterations": usize = 5000,
            within Bounds::between(1, limits::ITERATIONS).counting("iterations (maxIterations)");
        /// Which tolerances must hold, where both apply. `"settled"` is both, and also waits for the type II points to
        /// lose their pull.
        pub stop_when "stopWhen": StopTest = StopTest::default();
    }
}

options! {
    /// What splines in one variable and in two have in common.
    #[derive(Copy)]
    pub struct SpaceOptions {
        /// The degree of the polynomial pieces. Box splines have their own.
        pub degree "degree": Option<usize> = None, within limits::DEGREES, unset CUBIC;
        /// The weight of the bending energy, on the domain scaled to a longest side of 1. For a function, `"gcv"`
        /// chooses it by generalised cross-validation.
        pub lambda "lambda": Option<Lambda> as "number | \"gcv\"" = None, within Bounds::NOT_NEGATIVE, unset NO_SMOOTHING;
    }
}

choices! {
    /// Which of the two tolerances must be met, where both apply.
    #[derive(Default)]
    pub enum StopWhen {
        /// Both of them.
        #[default]
        Both = "both",
        /// One of them.
        Either = "either",
    }
}

choices! {
    /// What a run waits for.
    #[derive(Default)]
    pub enum StopTest {
        /// Both tolerances.
        #[default]
        Both = "both",
        /// One of them.
        Either = "either",
        /// Both, and for the type II points to lose their pull.
        Settled = "settled",
    }
}

impl StopTest {
    pub(crate) fn of(stop_when: StopWhen) -> Self {
        match stop_when {
            StopWhen::Both => Self::Both,
            StopWhen::Either => Self::Either,
        }
    }
}

/// The setters of a problem that has `points` and `settings`, and with `splines` also `space`.
macro_rules! shared_setters {
    () => {
        /// The starting weights; 1 by default. A weight of zero leaves its point out of the fit and of the stop tests.
        pub fn weights(mut self, weights: impl Into<Vec<f64>>) -> Self {
            self.points.weights = Some(weights.into());
            self
        }

        /// The points to keep.
        pub fn type_i(mut self, points: impl Into<Vec<usize>>) -> Self {
            self.points.type_i = points.into();
            self
        }

        /// The points to distrust.
        pub fn type_ii(mut self, points: impl Into<Vec<usize>>) -> Self {
            self.points.type_ii = points.into();
            self
        }

        /// How the weights change.
        pub fn rule(mut self, rule: $crate::Rule) -> Self {
            self.settings.rule = rule.into();
            self
        }

        /// The largest error allowed at a type I marker.
        pub fn tol_i(mut self, tolerance: f64) -> Self {
            self.settings.tol_i = Some(tolerance);
            self
        }

        /// The largest error allowed at any point that is not type II.
        pub fn tol_ii(mut self, tolerance: f64) -> Self {
            self.settings.tol_ii = Some(tolerance);
            self
        }

        /// The most solves to make.
        pub fn max_iterations(mut self, max_iterations: usize) -> Self {
            self.settings.max_iterations = max_iterations;
            self
        }

        /// Whether both tolerances must be met, or one.
        pub fn stop_when(mut self, stop_when: $crate::StopWhen) -> Self {
            self.settings.stop_when = $crate::fit::options::StopTest::of(stop_when);
            self
        }

        /// In place of [`stop_when`](Self::stop_when): waits for both tolerances, and until the fit is within a
        /// thousandth of the values' extent of the fit without its type II points.
        pub fn until_settled(mut self) -> Self {
            self.settings.stop_when = $crate::fit::options::StopTest::Settled;
            self
        }
    };
    (splines) => {
        $crate::fit::options::shared_setters!();

        /// The degree of the polynomial pieces.
        pub fn degree(mut self, degree: usize) -> Self {
            self.space.degree = Some(degree);
            self
        }

        /// The weight λ of the bending energy, on the domain scaled to a longest side of 1.
        pub fn lambda(mut self, lambda: f64) -> Self {
            self.space.lambda = Some($crate::fit::options::Lambda::Given(lambda));
            self
        }
    };
}

pub(super) use shared_setters;

impl SpaceOptions {
    /// `None` leaves it to cross-validation.
    pub fn lambda(&self) -> Option<f64> {
        self.lambda.unwrap_or(NO_SMOOTHING).given()
    }
}

impl Settings {
    /// `coordinates` are those that are fitted.
    pub fn check_with(&self, markers: &Markers, coordinates: usize) -> Result<()> {
        self.check_all()?;
        if coordinates > 1 && self.rule.aim(false).is_one_sided() {
            let expected = "another rule where several coordinates are fitted, since it needs an above and a below";
            return Err(Error::option("rule.name", format!("{:?}", self.rule.name()), expected));
        }
        self.rule.require(self.tol_i, markers.of_type(Marker::Keep).next().is_some())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize))]
pub enum Lambda {
    #[cfg_attr(target_arch = "wasm32", serde(rename = "gcv"))]
    CrossValidated,
    #[cfg_attr(target_arch = "wasm32", serde(untagged))]
    Given(f64),
}

impl Lambda {
    pub fn given(self) -> Option<f64> {
        if let Self::Given(lambda) = self { Some(lambda) } else { None }
    }
}

#[cfg(target_arch = "wasm32")]
crate::schema::formatted!(Lambda, "number-or-gcv");

impl Setting for Lambda {
    fn check(&self, key: &dyn Display, bounds: Option<Bounds>) -> Result<()> {
        self.given().check(key, bounds)
    }

    #[cfg(target_arch = "wasm32")]
    fn read(field: &crate::schema::Field) -> Result<Self> {
        let lambda = field.number().map(Self::Given).or_else(|_| field.choice(&[("gcv", Self::CrossValidated)]));
        lambda.map_err(|_| field.refuse("a number or \"gcv\""))
    }
}
