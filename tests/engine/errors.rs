//! Every refusal, with its code and message.

use markerfit::{Knots, Parameterization, Problem, Rule, fit};

fn line() -> Problem {
    Problem::function([0.0, 1.0, 2.0], [0.0, 1.0, 2.0])
}

#[track_caller]
fn assert_refused(problem: Problem, code: &str, message: &str) {
    let error = fit(problem).unwrap_err();
    assert_eq!((error.code(), error.to_string().as_str()), (code, message));
}

#[test]
fn bad_points() {
    assert_refused(Problem::function([], []), "no-points", "there are no points to fit");
    assert_refused(Problem::function([1.0, 2.0], [1.0]), "length-mismatch", "y has 1 values, but x has 2");
    for (value, text) in [(f64::NAN, "NaN"), (f64::NEG_INFINITY, "-Infinity"), (1e201, "1e201")] {
        let message = format!("z[1] is {text}, but must be a finite number of size at most 1e200");
        assert_refused(Problem::space_curve([0.0; 2], [0.0; 2], [0.0, value]), "not-finite", &message);
    }
    assert_refused(line().domain(0.0, 1.5), "site-outside-domain", "x[2] is 2, outside the domain from 0 to 1.5");
}

#[test]
fn bad_weights() {
    assert_refused(line().weights([1.0; 4]), "length-mismatch", "weights has 4 values, but x has 3");
    assert_refused(
        line().weights([1.0, -0.5, 1.0]),
        "negative-weight",
        "weights[1] is -0.5, but a weight cannot be negative",
    );
    let none_left = "all weights are zero, so no point is left to fit";
    assert_refused(line().weights([0.0; 3]), "all-weights-zero", none_left);
    let only_the_repeat = Problem::curve([0.0, 1.0, 0.0], [0.0; 3]).closed(true).weights([0.0, 0.0, 1.0]);
    assert_refused(only_the_repeat, "all-weights-zero", none_left);
}

#[test]
fn bad_markers() {
    assert_refused(line().type_ii([0, 3]), "marker-out-of-range", "typeII[1] is 3, but the points are numbered 0 to 2");
    assert_refused(line().type_i([1]).type_ii([1]), "marker-conflict", "point 1 is in both typeI and typeII");
}

#[test]
fn bad_knots() {
    let outside = "knots.interior[1] is 2, but a knot must lie strictly between 0 and 2";
    assert_refused(line().knots(Knots::Interior(vec![1.0, 2.0])), "knot-outside-domain", outside);
    let repeated = "the knot 1 is repeated 5 times in knots.interior, but degree 3 allows 4";
    assert_refused(line().knots(Knots::Interior(vec![1.0; 5])), "knot-repeated", repeated);
    let crowded = "knots.count is 50, but must be small enough for floating point to tell the knots apart";
    assert_refused(
        Problem::function([1e16, 1e16 + 2.0], [0.0; 2]).knots(Knots::Uniform(50)),
        "invalid-option",
        crowded,
    );
}

#[test]
fn bad_options() {
    let curve = || Problem::curve([0.0, 1.0], [0.0, 1.0]);
    for (problem, message) in [
        (line().degree(16), "degree is 16, but must be from 1 to 15"),
        (line().lambda(-1.0), "lambda is -1, but must be a finite number, not below 0"),
        (line().domain(2.0, 2.0), "domain is [2, 2], but must be [a, b] with a below b"),
        (
            line().closed(true).corners([0]),
            "one of corners is point 0, at x = 0, but must be inside the period, since a periodic function is smooth \
             at its ends; start the period elsewhere",
        ),
        (
            line().parameterization(Parameterization::Chord),
            "parameterization is given, but must be left out for a function, whose sites are x",
        ),
        (
            curve().domain(0.0, 1.0),
            "domain is given, but must be left out for a curve, whose parameters run from 0 to 1",
        ),
        (line().tol_ii(f64::NAN), "tolII is NaN, but must be a finite number, not below 0"),
        (line().max_iterations(0), "maxIterations is 0, but must be at least 1"),
        (line().rule(Rule::Constant { alpha: 1.0 }), "rule.alpha is 1, but must be a finite number greater than 1"),
        (line().rule(Rule::Irls { p: 2.0, delta: None }), "rule.p is 2, but must be at least 1 and less than 2"),
        (
            line().rule(Rule::Irls { p: 1.0, delta: Some(0.0) }),
            "rule.delta is 0, but must be a finite number greater than 0",
        ),
        (
            line().type_i([0]).rule(Rule::Optimal),
            "tolI is missing, but must be positive for the rule optimal with type I markers",
        ),
    ] {
        assert_refused(problem, "invalid-option", message);
    }
}

#[test]
fn overflow() {
    let message = "the fit overflows floating point; use fewer knots, a lower degree or some smoothing";
    for degree in 1..=4 {
        let problem = Problem::function([0.0, 5e-324, 0.0], [0.0, 3.0, 0.0]).degree(degree).knots(Knots::Uniform(0));
        assert_refused(problem.type_i([1]).max_iterations(3), "overflow", message);
    }
}

#[test]
fn limits() {
    let zeros = vec![0.0; 2_000_001];
    assert_refused(
        Problem::function(zeros.clone(), zeros),
        "limit",
        "2000001 points are more than the limit of 2000000",
    );
    assert_refused(line().knots(Knots::Uniform(100_001)), "limit", "100001 knots are more than the limit of 100000");
    let iterations = "100001 iterations (maxIterations) are more than the limit of 100000";
    assert_refused(line().max_iterations(100_001), "limit", iterations);
}
