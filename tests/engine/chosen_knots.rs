//! Knots chosen to meet the tolerances.

use std::f64::consts::TAU;

use markerfit::{ChosenKnots, End, Fit, Knots, Problem, Rule, StopWhen, choose_knots, fit};
use proptest::prelude::*;
use proptest::sample::select;

use crate::common::cases::cases;
use crate::common::{assert_close, grid, map, noise, seeded};

/// Also checks that the figures reported are those of the fit.
fn choose_and_fit(problem: Problem) -> (ChosenKnots, Fit) {
    let chosen = choose_knots(problem.clone()).unwrap();
    let result = fit(problem.knots(Knots::Interior(chosen.interior_knots.clone()))).unwrap();
    assert_eq!((chosen.rmse, chosen.max_error), (result.rmse, result.max_error));
    (chosen, result)
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn met_says_whether_the_fit_meets_the_tolerances(
        case in cases(4..=24, 1..=5, 0),
        rule in select(vec![Rule::Error, Rule::Constant { alpha: 3.0 }, Rule::Optimal, Rule::Irls { p: 1.0, delta: None }]),
        tolerance in 0.05..1.0,
        stop_when in select(vec![StopWhen::Both, StopWhen::Either]),
    ) {
        let problem = case.problem().type_i([0]).type_ii([2]).rule(rule).max_iterations(30).stop_when(stop_when);
        let (chosen, result) = choose_and_fit(problem.tol_i(0.02).tol_ii(tolerance));
        let first = result.errors[0] <= 0.02;
        let second = (0..case.weights.len()).all(|i| i == 2 || case.weights[i] == 0.0 || result.errors[i] <= tolerance);
        prop_assert_eq!(chosen.met, if stop_when == StopWhen::Both { first && second } else { first || second });
    }
}

#[test]
fn a_spline_gives_back_its_own_knots() {
    let spline = |x: f64| x - 40.0 * (x - 0.3).max(0.0).powi(3) + 150.0 * (x - 0.72).max(0.0).powi(3);
    let (chosen, _) = choose_and_fit(Problem::function(grid(200), map(&grid(200), spline)).tol_ii(1e-3));
    assert_close(&chosen.interior_knots, &[0.3, 0.72], 0.01);
}

#[test]
fn a_parabola_takes_as_many_segments_as_theory_says() {
    // A least-squares polyline with segments of length h misses x² by h² / 6.
    let problem = Problem::function(grid(600), map(&grid(600), |x| x * x)).degree(1).tol_ii(1.02 / 600.0);
    let (chosen, _) = choose_and_fit(problem);
    assert!(chosen.met && chosen.interior_knots.len() <= 9, "{chosen:?}");
}

#[test]
fn a_closed_outline_needs_fewer_knots_than_evenly_spaced_ones() {
    let radius = |t: f64| 1.0 + 0.5 * (1.5 * TAU * t).sin().abs();
    let [x, y] = [f64::cos, f64::sin].map(|wave| map(&grid(151)[..150], |t| radius(t) * wave(TAU * t)));
    let problem = Problem::curve(x, y).closed(true).tol_ii(0.01);
    let (chosen, result) = choose_and_fit(problem.clone());
    assert!(chosen.met && result.max_error <= 0.01 && result.notes.is_empty());
    assert!(
        (0..=chosen.interior_knots.len())
            .all(|count| fit(problem.clone().knots(Knots::Uniform(count))).unwrap().max_error > 0.01)
    );
}

#[test]
fn type_ii_points_cause_no_refinement() {
    let mut y = map(&grid(60), |x| x * x * x);
    y[25] += 3.0;
    let problem = Problem::function(grid(60), y).tol_ii(1e-4).rule(Rule::Optimal);
    // A bare `[]` stops compiling, here and for callers, if a library adds comparisons to `f64`.
    assert_eq!(choose_and_fit(problem.clone().type_ii([25])).0.interior_knots, []);
    assert!(choose_and_fit(problem).0.interior_knots.len() >= 5);
}

#[test]
fn a_tight_tolerance_is_met_by_interpolation_with_any_ends() {
    for degree in 1..=5 {
        let (function, curve) = (Problem::function(grid(14), noise(14)), Problem::curve(grid(14), noise(14)));
        let sloped = function.clone().pin_start(End::default().slope([2.0])).pin_end(End::default().slope([0.0]));
        for (index, problem) in [function, sloped, curve.clone(), curve.closed(true)].into_iter().enumerate() {
            let (chosen, result) = choose_and_fit(problem.degree(degree).tol_ii(1e-9));
            assert!(chosen.met && result.max_error <= 1e-9, "degree {degree}, problem {index}");
        }
    }
}

#[test]
fn an_unreachable_tolerance_gives_the_closest_fit() {
    let x = [grid(30), grid(30)].concat();
    let y: Vec<f64> = (0..60).map(|i| (8.0 * x[i]).sin() + if i < 30 { 0.1 } else { -0.1 }).collect();
    for tolerance in [0.05, 0.0] {
        let (chosen, _) = choose_and_fit(Problem::function(&x[..], &y[..]).tol_ii(tolerance));
        assert!(!chosen.met && chosen.max_error < 0.102, "{chosen:?}");
    }
}

#[test]
fn the_knots_do_not_depend_on_units() {
    let knots = |offset: f64, step: f64, unit: f64| {
        let (x, y) = (map(&grid(129), |x| offset + step * x), map(&grid(129), |x| unit * (9.0 * x * x).sin()));
        let problem = Problem::function(x, y).tol_ii(0.01 * unit).lambda_by_gcv();
        map(&choose_and_fit(problem).0.interior_knots, |knot| (knot - offset) / step)
    };
    let expected = knots(0.0, 1.0, 1.0);
    for other in [knots(1.7e9, 128.0 * 3600.0, 1e150), knots(0.0, 1e-150, 1e-150)] {
        assert_close(&other, &expected, 1e-3);
    }
}

#[test]
fn a_tolerance_must_apply() {
    let problem = Problem::function([1.0], [2.0]);
    assert!(choose_knots(problem.clone().tol_i(0.1)).unwrap_err().to_string().starts_with("tolII is missing"));
    assert!(
        choose_knots(problem.clone().tol_ii(0.1).type_ii([0])).unwrap_err().to_string().contains("without a point")
    );
    assert!(choose_and_fit(problem.tol_i(0.1).type_i([0])).0.met);
}
