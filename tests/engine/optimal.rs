//! The rule optimal, against the optimality conditions of a dense solve.

use markerfit::{Fit, Knots, Monotone, Problem, Rule, Run, Stop, fit};
use proptest::prelude::*;

use crate::common::basis::Basis;
use crate::common::optimality::{Ending, check, marked};
use crate::common::{grid, map, noisy, seeded};

const COUNT: usize = 90;

#[derive(Clone, Debug)]
struct Case {
    seed: u64,
    coordinates: usize,
    sigma: f64,
    degree: usize,
    knots: usize,
    kept: Vec<usize>,
    /// The tolerance, as a share of the ordinary fit's worst marker.
    share: f64,
}

fn cases() -> impl Strategy<Value = Case> {
    let sigma = prop::sample::select(&[0.0, 0.005, 0.05]);
    (0..1000u64, 1..=3usize, sigma, 1..=4usize, 2..16usize, marked(COUNT), 0.05..0.98).prop_map(
        |(seed, coordinates, sigma, degree, knots, kept, share)| Case {
            seed,
            coordinates,
            sigma,
            degree,
            knots,
            kept,
            share,
        },
    )
}

impl Case {
    fn values(&self) -> Vec<Vec<f64>> {
        let column = |axis: u64| {
            let (pace, cusp) = ((3 + (self.seed + 2 * axis) % 7) as f64, ((self.seed + axis) as f64 * 0.618).fract());
            noisy(&grid(COUNT), |x| 0.4 * (pace * x).sin() + (x - cusp).abs(), self.sigma, self.seed + 1000 * axis)
        };
        (0..self.coordinates as u64).map(column).collect()
    }

    fn problem(&self) -> Problem {
        let problem = match &self.values()[..] {
            [y] => Problem::function(grid(COUNT), &y[..]),
            [x, y] => Problem::curve(&x[..], &y[..]).u(grid(COUNT)),
            all => Problem::space_curve(&all[0][..], &all[1][..], &all[2][..]).u(grid(COUNT)),
        };
        problem.degree(self.degree).knots(Knots::Uniform(self.knots))
    }

    fn worst(&self, fit: &Fit) -> f64 {
        self.kept.iter().map(|&point| fit.errors[point]).fold(0.0, f64::max)
    }

    /// The problem with its markers, and their tolerance.
    fn marked(&self, plain: Problem) -> (Problem, f64) {
        let tolerance = self.share * self.worst(&fit(plain.clone()).unwrap());
        (plain.type_i(&self.kept[..]).tol_i(tolerance).rule(Rule::Optimal), tolerance)
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn it_finds_the_optimum_or_the_least_tolerance(case in cases()) {
        let (problem, tolerance) = case.marked(case.problem());
        let result = fit(problem.clone())?;
        let collocation = Basis::of(&result.spline).collocation(&grid(COUNT));
        let Fit { weights, errors, least_tol_i, stop, iterations, notes, .. } = result.clone();
        check(&Ending { weights, errors, least_tol_i, stop, iterations, notes }, (&collocation, &case.values()), &case.kept, tolerance, 30)?;
        if let Some(least) = result.least_tol_i {
            let again = fit(problem.tol_i(least))?;
            prop_assert_eq!(again.stop, Some(Stop::Tolerance));
            prop_assert!(case.worst(&again) <= least);
        }
    }

    #[test]
    fn under_a_shape_it_ends_at_its_best_solve(mut case in cases()) {
        case.coordinates = 1;
        let (problem, tolerance) = case.marked(case.problem().monotone(Monotone::Increasing));
        let mut run = Run::new(problem)?;
        while run.step() {}
        let last = run.at(run.iterations())?;
        let best = (1..=run.iterations()).map(|iteration| case.worst(&run.at(iteration).unwrap())).fold(f64::INFINITY, f64::min);
        prop_assert!(case.worst(&last) <= tolerance.max(1.01 * best));
        prop_assert_eq!(last.stop == Some(Stop::Tolerance), case.worst(&last) <= tolerance);
        prop_assert!(last.iterations <= 60, "{} solves", last.iterations);
        prop_assert_eq!(run.at(run.iterations())?, last);
    }
}

#[test]
fn out_of_reach_it_finds_chebyshevs_polynomial() {
    // The best cubic to x⁴ on [−1, 1] misses by 1/8, at five of these sites.
    let x = map(&grid(41), |share| (std::f64::consts::PI * share).cos());
    let problem = Problem::function(&x[..], map(&x, |x| x.powi(4))).knots(Knots::Uniform(0));
    let result = fit(problem.type_i(Vec::from_iter(0..41)).tol_i(0.01).rule(Rule::Optimal)).unwrap();
    assert!((0.125..0.1255).contains(&result.least_tol_i.unwrap()));
}
