//! The rules for unmarked points: what each minimises, and that none depends on units.

use markerfit::{Fit, Knots, Problem, Rule, Run, Stop, fit};
use nalgebra::DVector;
use proptest::prelude::*;
use proptest::sample::select;

use crate::common::basis::Basis;
use crate::common::{assert_close, gaussian, grid, map, noisy, seeded};

const COUNT: usize = 400;
const SIGMA: f64 = 0.05;
const RULES: [Rule; 4] =
    [Rule::Huber { scale: None }, Rule::Bisquare { scale: None }, Rule::Quantile { tau: 0.8 }, Rule::Baseline];

fn truth(x: f64) -> f64 {
    (5.0 * x).sin()
}

/// About a fifth of the points lie far above the others.
fn spoiled(seed: u64) -> Vec<f64> {
    let lift = |draw: f64| if draw > 0.85 { 2.0 * draw } else { 0.0 };
    noisy(&grid(COUNT), truth, SIGMA, seed)
        .iter()
        .zip(gaussian(seed + 5000, COUNT))
        .map(|(y, draw)| y + lift(draw))
        .collect()
}

fn problem(y: &[f64], rule: Rule) -> Problem {
    Problem::function(grid(y.len()), y).knots(Knots::Uniform(5)).rule(rule)
}

/// The largest entry of the gradient of a loss whose derivative is `pull`.
fn gradient(result: &Fit, y: &[f64], pull: impl Fn(f64) -> f64) -> f64 {
    let pulls = DVector::from_fn(y.len(), |point, _| pull(y[point] - result.fitted[0][point]));
    (Basis::of(&result.spline).collocation(&grid(y.len())).transpose() * pulls).amax()
}

fn distance(result: &Fit, truth: impl Fn(f64) -> f64) -> f64 {
    let misses = grid(result.errors.len()).into_iter().zip(&result.fitted[0]).map(|(x, y)| (y - truth(x)).powi(2));
    (misses.sum::<f64>() / result.errors.len() as f64).sqrt()
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn huber_and_bisquare_end_where_their_losses_are_stationary(seed in 0..1000u64) {
        let y = spoiled(seed);
        let huber = fit(problem(&y, Rule::Huber { scale: Some(SIGMA) }))?;
        prop_assert!(gradient(&huber, &y, |residual| (residual / SIGMA).clamp(-1.345, 1.345)) < 5e-3);
        let bisquare = fit(problem(&y, Rule::Bisquare { scale: Some(SIGMA) }))?;
        let pull = |residual: f64| residual / SIGMA * (1.0 - (residual / (4.685 * SIGMA)).powi(2)).max(0.0).powi(2);
        prop_assert!(gradient(&bisquare, &y, pull) < 5e-3);
    }

    #[test]
    fn bisquare_is_as_good_as_knowing_the_outliers(seed in 0..1000u64) {
        let y = spoiled(seed);
        let is_sound = grid(COUNT).into_iter().zip(&y).map(|(x, y)| f64::from(y - truth(x) < 1.0));
        let known = fit(problem(&y, Rule::Error).weights(Vec::from_iter(is_sound)))?;
        let found = fit(problem(&y, Rule::Bisquare { scale: None }))?;
        prop_assert!(distance(&found, truth) <= distance(&known, truth) + 0.1 * SIGMA);
    }

    #[test]
    fn a_quantile_leaves_its_share_below(seed in 0..1000u64, tau in 0.05..0.95) {
        let y = spoiled(seed);
        let result = fit(problem(&y, Rule::Quantile { tau }))?;
        let below = y.iter().zip(&result.fitted[0]).filter(|(y, fitted)| y < fitted).count();
        // The exact optimum passes through as many points as it has coefficients, which may count either way.
        prop_assert!((below as f64 - tau * COUNT as f64).abs() <= result.dofs as f64);
    }

    #[test]
    fn the_baseline_runs_through_the_noise_under_the_peaks(seed in 0..1000u64) {
        let peaks = |x: f64| [0.2, 0.47, 0.8].map(|centre| 5.0 * (-((x - centre) / 0.015).powi(2)).exp()).iter().sum::<f64>();
        let y = noisy(&grid(COUNT), |x| truth(x) + peaks(x), SIGMA, seed);
        prop_assert!(distance(&fit(problem(&y, Rule::Baseline))?, truth) < 0.5 * SIGMA);
    }

    #[test]
    fn no_rule_depends_on_units(
        seed in 0..1000u64,
        rule in select([&RULES[..], &[Rule::Irls { p: 1.0, delta: None }]].concat()),
        unit in select(&[1e-6, 1e3, 1e9]),
    ) {
        let run = |unit: f64| {
            let y = map(&spoiled(seed), |y| y * unit);
            let fitted = fit(problem(&y, rule).knots(Knots::Uniform(20)).lambda_by_gcv().max_iterations(15)).unwrap().fitted;
            map(&fitted[0], |value| value / unit)
        };
        assert_close(&run(unit), &run(1.0), 1e-5);
    }

    #[test]
    fn markers_outrank_the_rule_and_every_iteration_replays(seed in 0..1000u64, rule in select(&RULES)) {
        let mut y = spoiled(seed);
        y[200] = truth(0.5) + 0.6;
        let mut run = Run::new(problem(&y, rule).type_i([200]).type_ii([50]).tol_i(0.05))?;
        let mut seen = vec![run.at(1)?];
        while run.step() {
            seen.push(run.at(run.iterations())?);
        }
        let last = &seen[seen.len() - 1];
        prop_assert_eq!(last.stop, Some(Stop::Tolerance));
        prop_assert!(last.errors[200] <= 0.05 && last.weights[50] <= 1e-12);
        for expected in seen.iter().rev() {
            prop_assert_eq!(&run.at(expected.iterations)?, expected);
        }
    }
}

#[test]
fn exact_data_are_no_outliers() {
    let y = map(&grid(50), |x| x.powi(3) - x);
    for rule in RULES {
        let result = fit(problem(&y, rule)).unwrap();
        assert!(result.iterations <= 5 && result.max_error < 1e-12, "{rule:?}");
    }
}

#[test]
fn a_curve_has_no_side_to_keep_to() {
    for rule in [Rule::Quantile { tau: 0.5 }, Rule::Baseline] {
        assert_eq!(fit(Problem::curve(grid(9), grid(9)).rule(rule)).unwrap_err().code(), "invalid-option");
    }
}
