//! Random problems of every shape.

use std::ops::RangeInclusive;

use markerfit::{Fit, Knots, NoteKind, Parameterization, Problem};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::dense::{self, Condition, Solution};
use super::{assert_close, basis::Basis};

/// Sites and knots lie on a lattice, so that they often coincide and never nearly do.
const LATTICE: u32 = 48;

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Function,
    Curve { coordinates: usize, closed: bool, parameterization: Parameterization },
}

#[derive(Clone, Debug)]
pub struct Case {
    pub shape: Shape,
    /// x, y and z, of which the shape may use only two.
    pub columns: [Vec<f64>; 3],
    pub weights: Vec<f64>,
    pub degree: usize,
    pub knots: Knots,
    pub lambda: f64,
    /// For the reference alone. A test pins the problem's ends itself.
    pub conditions: Vec<Condition>,
}

impl Case {
    pub fn problem(&self) -> Problem {
        let [x, y, z] = self.columns.clone();
        let problem = match self.shape {
            Shape::Function => Problem::function(x, y).domain(0.0, 1.0),
            Shape::Curve { coordinates, closed, parameterization } => {
                let curve = if coordinates == 2 { Problem::curve(x, y) } else { Problem::space_curve(x, y, z) };
                curve.closed(closed).parameterization(parameterization)
            }
        };
        problem.weights(self.weights.clone()).degree(self.degree).knots(self.knots.clone()).lambda(self.lambda)
    }

    /// Solves densely, with the knots and parameters of `fit`.
    pub fn reference(&self, fit: &Fit, weights: &[f64]) -> Solution {
        let sites = fit.parameters.as_ref().unwrap_or(&self.columns[0]);
        dense::solve_under(&self.conditions, &fit.spline, sites, self.values(), weights, self.lambda)
    }

    pub fn values(&self) -> &[Vec<f64>] {
        match self.shape {
            Shape::Function => &self.columns[1..2],
            Shape::Curve { coordinates, .. } => &self.columns[..coordinates],
        }
    }

    /// Rejects a case so badly conditioned that the dense solve is no judge of it. The engine has no say in that.
    pub fn check(&self, fit: &Fit) -> Result<(), TestCaseError> {
        let expected = self.reference(fit, &fit.weights);
        prop_assume!(expected.condition < 1e6 && expected.undecided == 0);
        let is_regularised = fit.notes.iter().any(|note| note.kind() == NoteKind::IllConditioned);
        prop_assert!(!is_regularised, "called ill-conditioned at a condition number of {:e}", expected.condition);
        let size = expected.coefficients.amax().max(1.0);
        let functions = Basis::of(&fit.spline).size();
        assert_eq!(fit.dofs, functions);
        for (actual, expected) in fit.spline.coefficients().iter().zip(expected.coefficients.column_iter()) {
            assert_close(&actual[..functions], expected.as_slice(), 1e-6 * size);
        }
        assert_close(&fit.errors, &expected.errors, 1e-6 * size);
        Ok(())
    }
}

pub fn cases(
    points: RangeInclusive<usize>,
    degrees: RangeInclusive<usize>,
    most_knots: usize,
) -> impl Strategy<Value = Case> {
    let point = (0..=LATTICE, -1.0..1.0, -1.0..1.0, select(&[1.0, 1.0, 1.0, 0.0, 0.1, 7.0]));
    let lambda = prop_oneof![Just(0.0), (-8.0..1.0).prop_map(|power| 10f64.powf(power))];
    let space = degrees.prop_flat_map(move |degree| (Just(degree), knots(degree, most_knots)));
    (shapes(), vec(point, points), space, lambda).prop_map(|(shape, points, (degree, knots), lambda)| {
        let x = points.iter().map(|point| f64::from(point.0) / f64::from(LATTICE)).collect();
        let (y, z) = points.iter().map(|point| (point.1, point.2)).unzip();
        let weights = [1.0].into_iter().chain(points[1..].iter().map(|point| point.3)).collect();
        Case { shape, columns: [x, y, z], weights, degree, knots, lambda, conditions: Vec::new() }
    })
}

fn shapes() -> impl Strategy<Value = Shape> {
    let parameterizations =
        select(&[Parameterization::Uniform, Parameterization::Centripetal, Parameterization::Chord]);
    let curves = (2..=3usize, any::<bool>(), parameterizations)
        .prop_map(|(coordinates, closed, parameterization)| Shape::Curve { coordinates, closed, parameterization });
    prop_oneof![1 => Just(Shape::Function), 2 => curves]
}

fn knots(degree: usize, most: usize) -> impl Strategy<Value = Knots> {
    let repeated =
        proptest::collection::btree_map(1..LATTICE, select(vec![1, 1, 1, 2, degree, degree + 1]), 0..=most / 3);
    let interior = repeated.prop_map(|repeated| {
        let repeat = |(place, times)| std::iter::repeat_n(f64::from(place) / f64::from(LATTICE), times);
        Knots::Interior(repeated.into_iter().flat_map(repeat).collect())
    });
    prop_oneof![
        2 => (0..=most).prop_map(Knots::Uniform),
        2 => (0..=most).prop_map(Knots::Averaging),
        1 => select(vec![Knots::Automatic, Knots::AutomaticUniform, Knots::Sites]),
        3 => interior,
    ]
}
