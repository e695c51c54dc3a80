//! A caller's own space, against closed forms and against the banded solver.

use std::f64::consts::TAU;

use markerfit::{Knots, NoteKind, Problem, Rule, Space, SpaceProblem, Spline, Stop, fit};

/// Any functions of one variable.
struct Span<F>(usize, F);

impl<F: Fn(usize, f64) -> f64> Space for Span<F> {
    type Site = f64;

    fn dimension(&self) -> usize {
        self.0
    }

    fn basis(&self, site: f64, mut visit: impl FnMut(usize, f64)) {
        (0..self.0).for_each(|function| visit(function, self.1(function, site)));
    }
}

fn powers(count: usize) -> Span<impl Fn(usize, f64) -> f64> {
    Span(count, |power, site: f64| site.powi(power as i32))
}

fn assert_near(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(expected) {
        assert!((found - expected).abs() <= tolerance * expected.abs().max(1.0), "{found} is not {expected}");
    }
}

#[test]
fn a_cosine_series_has_the_discrete_fourier_coefficients() {
    let angles: Vec<f64> = (0..64).map(|step| TAU * f64::from(step) / 64.0).collect();
    let values: Vec<f64> = angles.iter().map(|angle| (angle - 2.0).abs()).collect();
    let cosine = |harmonic: usize, angle: f64| (harmonic as f64 * angle).cos();
    let coefficient = |harmonic: usize| {
        let sum: f64 = angles.iter().zip(&values).map(|(&angle, value)| value * cosine(harmonic, angle)).sum();
        sum / if harmonic == 0 { 64.0 } else { 32.0 }
    };
    let expected: Vec<f64> = (0..9).map(coefficient).collect();
    let result = SpaceProblem::new(Span(9, cosine), angles.clone(), [values.clone()]).fit().unwrap();
    assert_near(&result.model.coefficients()[0], &expected, 1e-13);
    assert_near(&result.model.evaluate(angles[5]), &result.fitted[0][5..6], 1e-13);
    assert_eq!((result.stop, result.dofs, result.notes.len()), (Some(Stop::NoMarkers), 9, 0));
}

#[test]
fn every_rule_runs_as_it_does_on_the_banded_solver() {
    let x: Vec<f64> = (0..50).map(|step| f64::from(step) / 49.0).collect();
    let mut y: Vec<f64> = x.iter().map(|x| (9.0 * x).sin() + (x - 0.4).abs()).collect();
    y[35] += 2.0;
    let weights: Vec<f64> = (0..50).map(|point| f64::from(point % 4)).collect();
    let rules = [
        Rule::Error,
        Rule::Constant { alpha: 3.0 },
        Rule::Optimal,
        Rule::Irls { p: 1.3, delta: None },
        Rule::Huber { scale: None },
        Rule::Bisquare { scale: None },
        Rule::Quantile { tau: 0.3 },
        Rule::Baseline,
    ];
    for (rule, distrusted) in rules.into_iter().flat_map(|rule| [(rule, vec![35]), (rule, vec![])]) {
        let banded = Problem::function(x.clone(), y.clone()).knots(Knots::Uniform(5)).weights(weights.clone());
        let banded = banded.type_i([19, 21]).type_ii(distrusted.clone()).rule(rule).tol_i(1e-4).max_iterations(30);
        let banded = fit(banded).unwrap();
        let b_spline = |function: usize, site: f64| {
            let unit = (0..9).map(|other| f64::from(other == function)).collect();
            Spline::from_parts(3, banded.spline.knots().to_vec(), vec![unit], false).unwrap().evaluate(site)[0]
        };
        let dense = SpaceProblem::new(Span(9, b_spline), x.clone(), [y.clone()]).weights(weights.clone());
        let dense = dense.type_i([19, 21]).type_ii(distrusted).rule(rule).tol_i(1e-4).max_iterations(30).fit().unwrap();
        assert!(banded.iterations > 1, "{rule:?}");
        assert_eq!((dense.iterations, dense.stop), (banded.iterations, banded.stop), "{rule:?}");
        assert_near(&dense.fitted[0], &banded.fitted[0], 1e-9);
        assert_near(&dense.weights, &banded.weights, 1e-6);
    }
}

#[test]
fn a_heavy_point_does_not_round_the_others_away() {
    // With the middle pinned at 3, the slope is that of the outer two alone.
    for heavy in [1e12, 1e24] {
        let problem = SpaceProblem::new(powers(2), [0.0, 1.0, 2.0], [[0.0, 3.0, 1.0]]).weights([1.0, heavy, 1.0]);
        assert_near(&problem.fit().unwrap().model.coefficients()[0], &[2.5, 0.5], 1e-10);
    }
}

#[test]
fn several_coordinates_share_their_weights_and_measure_a_distance() {
    let problem = SpaceProblem::new(powers(1), [0.0, 1.0], [[0.0, 6.0], [0.0, 8.0]]);
    let result = problem.type_i([1]).max_iterations(2).fit().unwrap();
    assert_near(&result.weights, &[1.0, 6.0], 1e-14);
    assert_near(&result.errors, &[60.0 / 7.0, 10.0 / 7.0], 1e-14);
}

#[test]
fn free_coefficients_are_the_smallest_and_get_a_note() {
    let twins = Span(3, |function, site: f64| if function < 2 { site } else { 0.0 });
    let result = SpaceProblem::new(twins, [1.0, 2.0], [[4.0, 8.0]]).fit().unwrap();
    assert_near(&result.model.coefficients()[0], &[2.0, 2.0, 0.0], 1e-14);
    assert_eq!(result.notes.iter().map(|note| note.kind()).collect::<Vec<_>>(), [NoteKind::TooFewPoints]);

    let few = SpaceProblem::new(powers(5), [1.0, 2.0], [[4.0, 7.0]]).type_i([0, 1]).max_iterations(2).fit().unwrap();
    assert_near(&few.fitted[0], &[4.0, 7.0], 1e-13);
    let nothing = SpaceProblem::new(Span(2, |_, _| 0.0), [1.0, 2.0], [[4.0, 7.0]]).type_i([0]).max_iterations(2);
    assert_eq!(nothing.fit().unwrap().errors, [4.0, 7.0]);
}

#[test]
fn the_fit_is_the_average_of_its_interpolants() {
    let problem = || {
        let decays = Span(3, |rate, time: f64| (-(rate as f64) * time).exp());
        SpaceProblem::new(decays, [0.0, 0.3, 0.3, 1.0, 1.5, 2.5], [[3.0, 2.0, 2.4, 1.0, 1.2, 0.1]])
            .weights([1.0, 2.0, 0.5, 9.0, 1.0, 3.0])
    };
    let parts = problem().decompose().unwrap();
    // Four of the twenty triples hold both points at 0.3.
    assert_eq!(parts.subsets.len(), 16);
    assert_near(&parts.fitted[0], &problem().fit().unwrap().fitted[0], 1e-12);
}

#[test]
fn a_space_that_is_too_large_or_faulty_is_refused() {
    let refusal = |dimension: usize, points: usize, value: f64| {
        let problem = SpaceProblem::new(Span(dimension, |_, _| value), vec![0.0; points], [vec![0.0; points]]);
        problem.fit().err().map(|error| format!("{}: {error}", error.code())).unwrap()
    };
    assert_eq!(refusal(1001, 2, 1.0), "limit: 1001 basis functions in a dense solve are more than the limit of 1000");
    assert!(refusal(1000, 20_001, 1.0).starts_with("limit: 20001000 points times basis functions"));
    assert!(refusal(usize::MAX, 2, 1.0).starts_with("limit"));
    assert!(refusal(0, 2, 1.0).contains("dimension is 0"));
    assert!(refusal(2, 0, 1.0).starts_with("no-points"));
    assert!(refusal(2, 2, f64::NAN).contains("at site 0 is NaN"));

    struct Stray;
    impl Space for Stray {
        type Site = ();

        fn dimension(&self) -> usize {
            1
        }

        fn basis(&self, (): (), mut visit: impl FnMut(usize, f64)) {
            visit(1, 1.0);
        }
    }
    let message = |values: Vec<f64>| SpaceProblem::new(Stray, [()], [values]).fit().err().unwrap().to_string();
    assert!(message(vec![0.0]).contains("is 1, but must be below the dimension"));
    assert!(message(vec![0.0, 1.0]).starts_with("values is 2 long"));
}
