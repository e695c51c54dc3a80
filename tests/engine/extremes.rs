//! Weights, values and λ at the ends of floating point, against their limits.

use markerfit::{Knots, Problem, Rule, fit};
use proptest::prelude::*;

use crate::common::cases::cases;
use crate::common::{assert_close, grid, map, noise, seeded};

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn every_result_is_finite(
        mut case in cases(2..=30, 1..=15, 20),
        size in -150..=150,
        lambda in prop::option::of(-300..=300),
        weights in prop::collection::vec(prop::sample::select(&[0, 0, 0, -200, -12, 12, 199]), 30),
        rule in prop::sample::select(&[Rule::Error, Rule::Constant { alpha: 1e9 }, Rule::Optimal, Rule::Irls { p: 1.0, delta: None }, Rule::Huber { scale: None }, Rule::Bisquare { scale: None }]),
    ) {
        case.columns[1] = map(&case.columns[1], |y| y * 10f64.powi(size));
        case.lambda = lambda.map_or(0.0, |power| 10f64.powi(power));
        case.weights.iter_mut().zip(weights).for_each(|(weight, power)| *weight *= 10f64.powi(power));
        let result = fit(case.problem().type_i([0]).type_ii([1]).rule(rule).tol_i(1e-9).max_iterations(4))?;
        let lists = result.fitted.iter().chain(result.spline.coefficients()).chain([&result.errors, &result.weights]);
        prop_assert!(lists.flatten().all(|value| value.is_finite()));
    }
}

#[test]
fn a_large_lambda_gives_the_regression_line() {
    let problem = Problem::function(grid(60), noise(60));
    let line = fit(problem.clone().degree(1).knots(Knots::Uniform(0))).unwrap();
    for degree in [1, 2, 3, 7, 15] {
        for lambda in [1e12, 1e20, 1e40, f64::MAX] {
            let result = fit(problem.clone().degree(degree).knots(Knots::Uniform(20)).lambda(lambda)).unwrap();
            assert_close(&result.fitted[0], &line.fitted[0], 1e-9);
        }
    }
}

#[test]
fn a_very_heavy_point_is_a_constraint() {
    let (x, y) = (grid(21), noise(21));
    // The best line through point 7.
    let moment = |values: &[f64]| (0..21).map(|i| (x[i] - x[7]) * (values[i] - values[7])).sum::<f64>();
    let line = map(&x, |site| y[7] + moment(&y) / moment(&x) * (site - x[7]));
    for (light, heavy) in [(1.0, 1e16), (1e-12, 1e12), (1e-150, 1e150), (1e-200, 1e200)] {
        let mut weights = [light; 21];
        weights[7] = heavy;
        let problem = Problem::function(x.clone(), y.clone()).weights(weights).degree(1).knots(Knots::Uniform(0));
        assert_close(&fit(problem.clone()).unwrap().fitted[0], &line, 1e-13);
        assert_close(&fit(problem.type_i([7]).max_iterations(1)).unwrap().fitted[0], &line, 1e-13);
    }
}

#[test]
fn very_light_points_still_decide_where_they_are_alone() {
    let (x, cubic) = (grid(200), |x: f64| x * x * x - x);
    for light in [1e-24, 1e-200] {
        let weights = map(&x, |x| if x < 0.5 { 1.0 / light } else { light });
        let result =
            fit(Problem::function(x.clone(), map(&x, cubic)).weights(weights).knots(Knots::Uniform(9))).unwrap();
        assert!(result.max_error < 1e-12, "{light:e}: {}", result.max_error);
    }
}

#[test]
fn a_point_without_weight_has_no_effect_however_far_away() {
    let (mut y, mut weights) = (noise(30), [1.0; 30]);
    weights[11] = 0.0;
    let near = fit(Problem::function(grid(30), y.clone()).weights(weights).type_i([3]).max_iterations(3)).unwrap();
    y[11] = 1e200;
    let far = fit(Problem::function(grid(30), y).weights(weights).type_i([3]).max_iterations(3)).unwrap();
    assert_close(&far.fitted[0], &near.fitted[0], 1e-14);
    assert_close(&far.errors[..11], &near.errors[..11], 1e-14);
    assert_eq!(far.errors[11], 1e200);
}
