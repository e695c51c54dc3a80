//! Theorem 1, against the direct solvers and closed forms.
#![cfg(all(not(target_arch = "wasm32"), feature = "surfaces"))]

#[allow(dead_code, reason = "most of it serves the engine's tests")]
mod common;

use common::cases::cases;
use common::{assert_close, grid, map, noise, seeded};
use markerfit::{Basis, Error, Functions, Knots, Problem, SurfaceProblem, fit, fit_surface};
use nalgebra::{DMatrix, DVector};
use proptest::collection::vec;
use proptest::prelude::*;

fn scattered(count: usize) -> impl Strategy<Value = [Vec<f64>; 4]> {
    [vec(0.0..1.0, count), vec(0.0..1.0, count), vec(-1.0..1.0, count), vec(0.01..100.0, count)]
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_blend_is_the_direct_fit(case in cases(1..=12, 1..=4, 4)) {
        let problem = case.problem().lambda(0.0);
        let direct = fit(problem.clone()).unwrap();
        match problem.decompose(Functions::Splines) {
            Ok(parts) => {
                // A fit that was regularised is no longer the plain one, but only a bad condition number excuses that.
                if direct.notes.iter().any(|note| note.kind() == markerfit::NoteKind::IllConditioned) {
                    let plain = common::cases::Case { lambda: 0.0, ..case };
                    prop_assert!(plain.reference(&direct, &direct.weights).condition >= 1e6);
                    return Err(TestCaseError::reject("ill-conditioned"));
                }
                assert_close(&[parts.shares.iter().sum()], &[1.0], 1e-12);
                assert!(parts.subsets.is_sorted_by(|a, b| a < b) && parts.subsets.iter().all(|it| it.is_sorted()));
                for (blend, direct_column) in parts.fitted.iter().zip(&direct.fitted) {
                    let counted = |column: &[f64]| column.iter().zip(&case.weights).map(|(a, b)| a * b.min(1.0)).collect::<Vec<_>>();
                    assert_close(&counted(blend), &counted(direct_column), 1e-8);
                }
            }
            Err(error) => assert!(error == Error::NoInterpolant && !direct.notes.is_empty(), "{error}"),
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_blend_is_the_direct_fit_of_a_surface([u, v, z, weights] in scattered(17), space in 0..4, in_space: bool) {
        let problem = SurfaceProblem::new(&u[..], &v[..], &z[..]).weights(weights).cells(1, 1);
        let problem = if in_space { problem.parameters(&v[..], map(&u, f64::sqrt)) } else { problem };
        let problem = match space {
            0 => problem.degree(3),
            1 => problem.degree(2).cells(2, 2),
            2 => problem.degree(1).cells(2, 2).boxes([[1, 0, 0, 2, 2]]),
            _ => problem.basis(Basis::Box),
        };
        let direct = fit_surface(problem.clone()).unwrap();
        prop_assume!(direct.notes.iter().all(|note| note.kind() == markerfit::NoteKind::Swing));
        let parts = problem.decompose(Functions::Splines).unwrap();
        assert!(parts.subsets.iter().all(|subset| subset.len() == direct.dofs));
        assert_close(&parts.fitted.concat(), &direct.fitted.concat(), 1e-6);
    }

    #[test]
    fn the_blend_of_polynomials_is_a_dense_solve([x, y, z, weights] in scattered(10)) {
        let monomials = |i: usize| [1.0, x[i], y[i], x[i] * x[i], x[i] * y[i], y[i] * y[i]];
        let basis = DMatrix::from_fn(10, 6, |point, term| monomials(point)[term]);
        let roots = DMatrix::from_diagonal(&DVector::from_vec(map(&weights, f64::sqrt)));
        let coefficients = (&roots * &basis).svd(true, true).solve(&(roots * DVector::from_row_slice(&z)), 0.0).unwrap();
        let parts = SurfaceProblem::new(x, y, z).weights(weights).degree(2).decompose(Functions::Polynomials).unwrap();
        assert_eq!(parts.subsets.len(), 210);
        assert_close(&parts.fitted[0], (basis * coefficients).as_slice(), 1e-8);
    }

    #[test]
    fn shares_are_those_of_vandermonde_determinants([x, y, _, weights] in scattered(8), degree in 1..6usize) {
        let problem = Problem::function(&x[..], y).weights(&weights[..]).degree(degree).knots(Knots::Uniform(0));
        for functions in [Functions::Polynomials, Functions::Splines] {
            let parts = problem.clone().decompose(functions).unwrap();
            let mass = |subset: &Vec<usize>| {
                let others = |a: usize| subset.iter().filter(|&&b| b != a).map(|&b| (x[a] - x[b]).abs()).product::<f64>();
                subset.iter().map(|&point| weights[point] * others(point)).product::<f64>()
            };
            let masses: Vec<f64> = parts.subsets.iter().map(mass).collect();
            assert_close(&parts.shares, &map(&masses, |mass| mass / masses.iter().sum::<f64>()), 1e-9);
        }
    }
}

#[test]
fn points_in_a_line_have_no_plane() {
    let (x, y): (Vec<f64>, Vec<f64>) = (0..9).map(|i| (0.1 * f64::from(i % 3), 7.0 + 0.3 * f64::from(i / 3))).unzip();
    let parts = SurfaceProblem::new(x, y, noise(9)).degree(1).decompose(Functions::Polynomials).unwrap();
    // Three rows, three columns and two diagonals.
    assert_eq!(parts.subsets.len(), 84 - 8);
}

#[test]
fn a_site_just_inside_a_support_has_an_interpolant_and_one_on_its_edge_has_none() {
    let count = |site: f64| {
        let problem = Problem::function([0.0, 0.1, 0.2, 0.3, site, 1.0], noise(6)).knots(Knots::Interior(vec![0.5]));
        problem.decompose(Functions::Splines).unwrap().subsets.len()
    };
    assert_eq!([count(0.5), count(0.5 + 1e-12)], [5, 6]);
}

#[test]
fn no_size_of_weight_value_or_determinant_overflows() {
    // Each determinant has 120 small factors, and each product of weights is near 1e±18000.
    let (x, y) = (grid(121), map(&grid(121), |x| (9.0 * x).sin()));
    let problem = |scale: f64| {
        let problem = Problem::function(map(&x, |x| x * scale), map(&y, |y| y / scale)).weights([scale; 121]);
        problem.degree(15).knots(Knots::Averaging(104))
    };
    let expected = fit(problem(1.0)).unwrap().fitted.concat();
    for scale in [1e-150, 1e150] {
        let parts = problem(scale).decompose(Functions::Splines).unwrap();
        assert_eq!(parts.subsets.len(), 121);
        assert_close(&map(&parts.fitted[0], |y| y * scale), &expected, 1e-9);
    }
}

#[test]
fn a_weight_without_bound_leaves_only_the_interpolants_through_its_point() {
    let weights = [1.0, 1.0, 1e100, 1.0, 1.0, 1.0];
    let problem = Problem::function(grid(6), noise(6)).weights(weights).degree(2);
    let parts = problem.decompose(Functions::Polynomials).unwrap();
    assert!(parts.subsets.iter().zip(&parts.shares).all(|(subset, &share)| subset.contains(&2) == (share > 1e-50)));
    assert_close(&parts.fitted[0][2..3], &noise(6)[2..3], 1e-14);
}

#[test]
fn what_the_theorem_does_not_cover_is_refused() {
    let code = |problem: Problem| problem.decompose(Functions::Splines).unwrap_err().code();
    let problem = |count: usize| Problem::function(grid(count), noise(count)).knots(Knots::Uniform(2));
    assert_eq!(code(problem(5)), "no-interpolant");
    assert_eq!(code(problem(6).weights([1.0, 0.0, 1.0, 1.0, 1.0, 1.0])), "no-interpolant");
    assert_eq!(code(problem(9).lambda(1e-3)), "invalid-option");
    assert_eq!(code(problem(40)), "limit");
    assert_eq!(code(problem(100_000).knots(Knots::Uniform(50_000))), "limit");
    assert_eq!(code(problem(5000).knots(Knots::Uniform(4996))), "limit");
}
