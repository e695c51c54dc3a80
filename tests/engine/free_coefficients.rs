//! Fits that the points do not determine.

use markerfit::{Knots, NoteKind, Parameterization, Problem, fit};
use proptest::prelude::*;

use crate::common::cases::cases;
use crate::common::{assert_close, dense, grid, map, noise, seeded};

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn few_points_give_the_least_bending_fit(case in cases(1..=12, 1..=5, 14)) {
        case.check(&fit(case.problem())?)?;
    }
}

#[test]
fn one_point_gives_a_constant_and_two_a_line() {
    for degree in 1..=15 {
        let values = |x: &[f64], y: &[f64]| {
            let problem = Problem::function(x, y).domain(0.0, 1.0).degree(degree).knots(Knots::Uniform(5));
            let spline = fit(problem).unwrap().spline;
            map(&grid(9), |x| spline.evaluate(x)[0])
        };
        assert_close(&values(&[0.3], &[2.0]), &[2.0; 9], 1e-12);
        assert_close(&values(&[0.3, 0.6], &[-0.2, 0.1]), &map(&grid(9), |x| x - 0.5), 1e-9);
    }
}

#[test]
fn knots_at_the_sites_give_the_natural_spline() {
    let spline = fit(Problem::function([-1.0, 0.0, 1.0], [0.0, 1.0, 0.0]).knots(Knots::Sites)).unwrap().spline;
    let natural = |x: f64| 1.0 - 1.5 * x * x + 0.5 * x.powi(3);
    assert_close(&map(&grid(9), |x| spline.evaluate(x)[0]), &map(&grid(9), natural), 1e-10);
}

#[test]
fn a_long_gap_in_a_line_is_completed_by_the_line() {
    let x = map(&grid(4000), |x| if x < 0.5 { 0.4 * x } else { 0.6 + 0.4 * x });
    let spline = fit(Problem::function(x.clone(), x).knots(Knots::Uniform(199))).unwrap().spline;
    assert_close(&map(&grid(41), |x| spline.evaluate(x)[0]), &grid(41), 1e-7);
}

#[test]
fn a_cut_off_piece_without_points_continues_level_from_its_neighbour() {
    let problem = Problem::function([0.4, 0.6], [1.0, 2.0]).domain(0.0, 1.0).degree(2);
    let spline = fit(problem.knots(Knots::Interior([[0.2; 3], [0.8; 3]].concat()))).unwrap().spline;
    assert_close(&map(&[0.0, 0.1, 0.5, 0.9, 1.0], |x| spline.evaluate(x)[0]), &[0.0, 0.0, 1.5, 3.0, 3.0], 1e-9);
}

#[test]
fn a_smoothed_polyline_passes_through_a_lone_point_on_a_knot() {
    let problem = Problem::function([0.5, 0.8, 0.9], [3.0, 1.0, 2.0]).domain(0.0, 1.0).degree(1).lambda(1.0);
    let spline = fit(problem.knots(Knots::Interior(vec![0.5, 0.7, 0.7]))).unwrap().spline;
    assert_close(&map(&[0.0, 0.5, 0.6, 0.8], |x| spline.evaluate(x)[0]), &[3.0, 3.0, 3.0, 1.0], 1e-12);
}

#[test]
fn faint_smoothing_of_repeated_sites_tends_to_the_least_bending_fit() {
    let x: Vec<f64> = grid(7).into_iter().flat_map(|x| [x * x; 3]).collect();
    for degree in [2, 3, 5] {
        let problem = Problem::function(x.clone(), noise(21)).degree(degree).knots(Knots::Uniform(15));
        for problem in [problem.clone(), problem.type_i([4, 9]).type_ii([5]).max_iterations(4)] {
            let limit = fit(problem.clone()).unwrap().spline;
            for power in 16..=30 {
                let spline = fit(problem.clone().lambda(10f64.powi(-power))).unwrap().spline;
                assert_close(&spline.coefficients()[0], &limit.coefficients()[0], 1e-6);
            }
        }
    }
}

#[test]
fn a_singular_periodic_interpolation_is_regularised() {
    // At an even number of knots, the quadratic with coefficients 1, −1, 1, … vanishes at every knot.
    let values = [noise(8), map(&noise(8), f64::cos)];
    let problem = Problem::curve(values[0].clone(), values[1].clone()).closed(true).degree(2).knots(Knots::Sites);
    let result = fit(problem.parameterization(Parameterization::Uniform)).unwrap();
    let expected = dense::solve(&result.spline, result.parameters.as_ref().unwrap(), &values, &[1.0; 8], 0.0);
    assert_close(&result.errors, &expected.errors, 1e-9);
    assert_close(&result.spline.coefficients()[0][..8], expected.coefficients.column(0).as_slice(), 1e-4);
    assert!(result.notes.iter().any(|note| note.kind() == NoteKind::IllConditioned));
}
