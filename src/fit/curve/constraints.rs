//! The shape that a function must have, and the check that it can.

use crate::data::{Bounds, Error, Exact, Result, Samples, limits};
use crate::schema::{Choice, choices, options};
use crate::solve::can_hold;
use crate::space::{BSplines, Ends, Shape};

const FINITE: Bounds = Bounds::at_least(-limits::MAGNITUDE).up_to(limits::MAGNITUDE);

options! {
    /// What a function must be on its whole domain, in any combination.
    #[derive(Copy)]
    pub struct Constraints {
        /// Keeps the function from ever falling, or from ever rising.
        pub monotone "monotone": Option<Monotone> = None;
        /// Keeps its slope from ever falling, or from ever rising.
        pub curvature "curvature": Option<Curvature> = None;
        /// Its least value.
        pub min "min": Option<f64> = None, within FINITE;
        /// Its greatest value.
        pub max "max": Option<f64> = None, within FINITE;
    }
}

choices! {
    /// The one way that a function may go.
    pub enum Monotone {
        /// It never falls.
        Increasing = "increasing",
        /// It never rises.
        Decreasing = "decreasing",
    }
}

choices! {
    /// The one way that a function may bend.
    pub enum Curvature {
        /// Its slope never falls.
        Convex = "convex",
        /// Its slope never rises.
        Concave = "concave",
    }
}

impl Constraints {
    fn shape(self) -> Shape {
        Shape {
            slope: self.monotone.map(|way| if way == Monotone::Increasing { 1.0 } else { -1.0 }),
            bend: self.curvature.map(|way| if way == Curvature::Convex { 1.0 } else { -1.0 }),
            min: self.min,
            max: self.max,
        }
    }

    /// Each that is given, as a message names it.
    fn names(self) -> Vec<String> {
        let ways =
            [("monotone", self.monotone.map(|way| way.key())), ("curvature", self.curvature.map(|way| way.key()))];
        let ways = ways.into_iter().filter_map(|(key, way)| Some(format!("constraints.{key} ({})", way?)));
        let bounds = [("min", self.min), ("max", self.max)].into_iter();
        ways.chain(bounds.filter_map(|(key, bound)| Some(format!("constraints.{key} ({})", Exact(bound?))))).collect()
    }

    pub(super) fn resolve(self, space: &BSplines, samples: &Samples<f64>, ends: &Ends) -> Result<Shape> {
        let refuse = |these: Self, other: Option<String>| {
            let mut names: Vec<String> = these.names().into_iter().chain(other).collect();
            let last = names.pop().unwrap_or_default();
            Err(Error::Contradiction { conditions: format!("{} and {last}", names.join(", ")) })
        };
        let (bounds, ways) = (Self { monotone: None, curvature: None, ..self }, Self { min: None, max: None, ..self });
        if self.min.zip(self.max).is_some_and(|(min, max)| min > max) {
            return refuse(bounds, None);
        }
        if space.knots.is_periodic() && !ways.shape().is_free() {
            return refuse(ways, Some("closed (periodic)".into()));
        }
        let jump = || space.knots.joints().find(|(left, right)| right - left > space.degree());
        if let Some((_, span)) = self.curvature.and_then(|_| jump()) {
            let jump = format!("the jump at the knot {}", Exact(space.knots.span(span)[0]));
            return refuse(Self { monotone: None, ..ways }, Some(jump));
        }

        // Without pins, a constant has any shape.
        let holds =
            |these: Self| ends.count() == 0 || these.shape().is_free() || can_hold(space, samples, ends, these.shape());
        if holds(self) {
            return Ok(self.shape());
        }
        let drops: [fn(Self) -> Self; 4] = [
            |these| Self { monotone: None, ..these },
            |these| Self { curvature: None, ..these },
            |these| Self { min: None, ..these },
            |these| Self { max: None, ..these },
        ];
        let needed = drops.into_iter().fold(self, |these, drop| if holds(drop(these)) { these } else { drop(these) });
        refuse(needed, Some("the pinned ends (ends)".into()))
    }
}
