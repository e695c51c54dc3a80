//! Shapes that must hold, against a dense solve under inequalities.

use markerfit::{Curvature, End, Fit, Knots, Monotone, NoteKind, Problem, Rule, Spline, fit};
use nalgebra::{DMatrix, DVector, RowDVector};
use proptest::prelude::*;
use proptest::{option, sample::select};

use crate::common::basis::Basis;
use crate::common::{assert_close, grid, inequalities, map, noise, noisy, seeded};

#[derive(Clone, Copy, Debug)]
struct Shape {
    slope: Option<f64>,
    bend: Option<f64>,
    min: Option<f64>,
    max: Option<f64>,
}

fn shapes() -> impl Strategy<Value = Shape> {
    let sign = || option::of(select(&[1.0, -1.0]));
    (sign(), sign(), option::of(-0.8..0.0), option::of(0.1..0.9))
        .prop_map(|(slope, bend, min, max)| Shape { slope, bend, min, max })
        .prop_filter("some shape", |shape| !shape.conditions().is_empty())
}

impl Shape {
    fn apply(self, mut problem: Problem) -> Problem {
        let way = |sign: f64| if sign > 0.0 { Monotone::Increasing } else { Monotone::Decreasing };
        let bend = |sign: f64| if sign > 0.0 { Curvature::Convex } else { Curvature::Concave };
        problem = self.slope.map(way).into_iter().fold(problem, Problem::monotone);
        problem = self.bend.map(bend).into_iter().fold(problem, Problem::curvature);
        problem = self.min.into_iter().fold(problem, Problem::at_least);
        self.max.into_iter().fold(problem, Problem::at_most)
    }

    /// A derivative's order, and a sign and a bound: the sign times the derivative is at least the bound.
    fn conditions(self) -> Vec<(usize, f64, f64)> {
        let bounds = [self.min.map(|min| (0, 1.0, min)), self.max.map(|max| (0, -1.0, -max))];
        let ways = [self.slope.map(|sign| (1, sign, 0.0)), self.bend.map(|sign| (2, sign, 0.0))];
        bounds.into_iter().chain(ways).flatten().collect()
    }

    /// By differences of the values, which also see a jump or a corner that goes the wrong way.
    fn assert_holds(self, spline: &Spline) {
        let values = map(&grid(2001), |site| spline.evaluate(site)[0]);
        for (order, sign, bound) in self.conditions() {
            let differences =
                (0..order).fold(values.clone(), |all, _| all.windows(2).map(|it| it[1] - it[0]).collect());
            let least = differences.iter().map(|difference| sign * difference).fold(f64::INFINITY, f64::min);
            assert!(least >= bound - 1e-11, "order {order}: {least} is below {bound}");
        }
    }
}

/// The matrix and the sides of the penalised problem, at a fit's weights.
fn least_squares(fit: &Fit, y: &[f64], lambda: f64) -> (DMatrix<f64>, DVector<f64>) {
    let (basis, roots) = (Basis::of(&fit.spline), DVector::from_column_slice(&fit.weights).map(f64::sqrt));
    let (data, bending) = (DMatrix::from_diagonal(&roots) * basis.collocation(&grid(y.len())), basis.bending());
    let mut matrix = data.resize_vertically(y.len() + bending.nrows(), 0.0);
    matrix.rows_mut(y.len(), bending.nrows()).copy_from(&(bending * (2.0 * lambda).sqrt()));
    let sides = DVector::from_column_slice(y).component_mul(&roots).resize_vertically(matrix.nrows(), 0.0);
    (matrix, sides)
}

/// The shape at `steps` sites in each of `spans` even spans, which asks no more than the shape does.
fn sampled(shape: Shape, spline: &Spline, spans: usize, steps: usize) -> (DMatrix<f64>, DVector<f64>) {
    let (basis, sites) = (Basis::of(spline), grid(spans * steps + 1));
    let (mut rows, mut least) = (Vec::<RowDVector<f64>>::new(), Vec::new());
    for (order, sign, bound) in shape.conditions() {
        // Where the derivative is not continuous, differences of the one below stand for it.
        let differences = order.saturating_sub(spline.degree() - 1);
        let at_sites: Vec<_> = sites.iter().map(|&site| basis.row(site, order - differences) * sign).collect();
        let all = (0..differences).fold(at_sites, |all, _| all.windows(2).map(|it| &it[1] - &it[0]).collect());
        rows.extend(all.into_iter().filter(|row| row.norm() > 1e-9));
        least.resize(rows.len(), bound);
    }
    (DMatrix::from_fn(rows.len(), basis.size(), |row, column| rows[row][column]), least.into())
}

fn wave(seed: u64, count: usize) -> Vec<f64> {
    noisy(&grid(count), |x| ((2 + seed % 6) as f64 * x + seed as f64).sin(), 0.1, seed)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_shape_holds_everywhere_at_the_least_cost(
        shape in shapes(),
        (seed, degree, knots) in (0..1000u64, 1..=5usize, 1..12usize),
        lambda in select(&[0.0, 1e-6, 1e-3]),
        rule in select(&[Rule::Error, Rule::Optimal, Rule::Huber { scale: None }]),
    ) {
        let y = wave(seed, 60);
        let problem = Problem::function(grid(60), &y[..]).degree(degree).knots(Knots::Uniform(knots)).lambda(lambda);
        let result = fit(shape.apply(problem).type_i([11]).type_ii([40]).tol_i(0.05).rule(rule).max_iterations(3))?;
        shape.assert_holds(&result.spline);

        // Up to this degree the conditions are piecewise linear, so that the knots alone decide them.
        let order = if shape.bend.is_some() { 2 } else { usize::from(shape.slope.is_some()) };
        let has_inner_extreme = shape.slope.is_none() && shape.min.or(shape.max).is_some();
        let is_exact = degree <= if has_inner_extreme { 1 } else { order + 1 };
        let (conditions, least) = sampled(shape, &result.spline, knots + 1, if is_exact { 1 } else { 16 });
        let (matrix, sides) = least_squares(&result, &y, lambda);
        let best = inequalities::solve(matrix.clone(), &sides, &conditions, &least);
        let ours = DVector::from_column_slice(&result.spline.coefficients()[0]);
        if is_exact {
            assert_close(ours.as_slice(), best.as_slice(), 1e-6);
        } else {
            let cost = |coefficients: &DVector<f64>| (&matrix * coefficients - &sides).norm();
            prop_assert!((1.0 - 1e-9..1.02).contains(&(cost(&ours) / cost(&best))), "{} beside {}", cost(&ours), cost(&best));
        }
    }

    #[test]
    fn it_holds_with_too_few_points_and_repeated_knots(
        shape in shapes(),
        (seed, count, degree) in (0..1000u64, 2..12usize, 1..=4usize),
        places in prop::collection::btree_map(1..20u32, 1..=4usize, 0..8),
    ) {
        let most = degree + usize::from(shape.bend.is_none());
        let knots = places.iter().flat_map(|(&place, &times)| vec![f64::from(place) / 20.0; times.min(most)]);
        let y = wave(seed, count);
        let problem = Problem::function(grid(count), &y[..]).degree(degree).knots(Knots::Interior(knots.collect()));
        let result = fit(shape.apply(problem.clone()))?;
        shape.assert_holds(&result.spline);
        // The space holds every straight line.
        let line = fit(shape.apply(problem.degree(1).knots(Knots::Uniform(0))))?;
        prop_assert!(result.rmse <= line.rmse + 1e-6, "{} beside {}", result.rmse, line.rmse);
    }
}

#[test]
fn a_polyline_through_the_sites_is_isotonic_regression() {
    let problem = Problem::function(grid(7), [1.0, 3.0, 2.0, 4.0, 7.0, 3.0, 2.0]).degree(1).knots(Knots::Uniform(5));
    let result = fit(problem.monotone(Monotone::Increasing)).unwrap();
    assert_close(&result.fitted[0], &[1.0, 2.5, 2.5, 4.0, 4.0, 4.0, 4.0], 1e-5);
}

#[test]
fn a_bound_that_does_not_bind_changes_nothing() {
    // Mehrotra's steps alone go round in a circle here.
    let knots = Knots::Interior(vec![0.05, 0.05, 0.5, 0.5, 0.5, 0.6, 0.6, 0.85, 0.85]);
    let (y, shape) = (wave(489, 3), Shape { slope: Some(1.0), bend: Some(-1.0), min: None, max: Some(0.507) });
    let result = fit(shape.apply(Problem::function(grid(3), &y[..]).knots(knots))).unwrap();
    let pooled = (y[1] + y[2]) / 2.0;
    assert_close(&result.fitted[0], &[y[0], pooled, pooled], 1e-8);
}

#[test]
fn a_shape_that_holds_already_changes_nothing() {
    let problem = Problem::function(grid(50), map(&grid(50), f64::exp)).knots(Knots::Uniform(5));
    let shaped = problem.clone().monotone(Monotone::Increasing).curvature(Curvature::Convex).at_least(0.0);
    assert_eq!(fit(shaped).unwrap().spline, fit(problem).unwrap().spline);
}

#[test]
fn pinned_ends_hold_with_it_or_are_named_as_the_cause() {
    let ends = |start: f64, end: f64| {
        let problem = Problem::function(grid(40), noise(40)).knots(Knots::Uniform(6)).at_least(-5.0);
        let pinned = problem.pin_start(End::default().value([start])).pin_end(End::default().value([end]));
        fit(pinned.monotone(Monotone::Increasing))
    };
    let spline = ends(-1.0, 1.0).unwrap().spline;
    assert_close(&[spline.evaluate(0.0)[0], spline.evaluate(1.0)[0]], &[-1.0, 1.0], 1e-14);
    Shape { slope: Some(1.0), bend: None, min: None, max: None }.assert_holds(&spline);
    let message = ends(1.0, -1.0).unwrap_err().to_string();
    assert!(message.contains("constraints.monotone (increasing) and the pinned ends"), "{message}");
    assert!(!message.contains("constraints.min"), "{message}");
}

#[test]
fn a_marker_that_the_shape_puts_out_of_reach_is_noted() {
    let y = map(&grid(41), |x| (6.0 * x).sin());
    let problem = Problem::function(grid(41), y).at_most(0.5).type_i([10]).tol_i(0.01).rule(Rule::Optimal);
    let result = fit(problem).unwrap();
    let note = result.notes.iter().find(|note| note.kind() == NoteKind::ToleranceUnmet).unwrap();
    assert!(note.to_string().contains("constraints"), "{note}");
    assert_close(&[result.least_tol_i.unwrap()], &[1.5f64.sin() - 0.5], 2e-3);
}
