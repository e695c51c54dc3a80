//! What makes a result of the rule optimal the optimum, in any space.

use markerfit::{Note, NoteKind, Stop};
use nalgebra::{DMatrix, DVector};
use proptest::prelude::*;

/// What a curve's and a surface's results have in common.
pub struct Ending {
    pub weights: Vec<f64>,
    pub errors: Vec<f64>,
    pub least_tol_i: Option<f64>,
    pub stop: Option<Stop>,
    pub iterations: usize,
    pub notes: Vec<Note>,
}

/// The errors of weighted least squares, by a dense solve. It gives the shortest solution where there are many.
fn dense_errors(collocation: &DMatrix<f64>, values: &[Vec<f64>], weights: &[f64]) -> Vec<f64> {
    let roots = DMatrix::from_diagonal(&DVector::from_column_slice(weights).map(f64::sqrt));
    let values = DMatrix::from_fn(weights.len(), values.len(), |point, axis| values[axis][point]);
    let (matrix, sides) = (&roots * collocation, roots * &values);
    let noise = 1e-14 * matrix.norm();
    let coefficients = matrix.svd(true, true).solve(&sides, noise).unwrap();
    (collocation * coefficients - values).row_iter().map(|miss| miss.norm()).collect()
}

/// For starting weights of 1 and no smoothing. `most_solves` is for a tolerance that is met.
pub fn check(
    fit: &Ending,
    (collocation, values): (&DMatrix<f64>, &[Vec<f64>]),
    kept: &[usize],
    tolerance: f64,
    most_solves: usize,
) -> Result<(), TestCaseError> {
    let multipliers: Vec<f64> = fit.weights.iter().map(|weight| weight - 1.0).collect();
    for (point, &multiplier) in multipliers.iter().enumerate() {
        prop_assert!(multiplier == 0.0 || (multiplier > 0.0 && kept.contains(&point)));
    }
    // Stationarity.
    let errors = dense_errors(collocation, values, &fit.weights);
    super::assert_close(&fit.errors, &errors, 1e-4 * tolerance + 1e-6);
    let worst = kept.iter().map(|&point| fit.errors[point]).fold(0.0, f64::max);

    let Some(least) = fit.least_tol_i else {
        prop_assert_eq!(fit.stop, Some(Stop::Tolerance));
        prop_assert!(fit.iterations <= most_solves, "{} solves", fit.iterations);
        prop_assert!(worst <= tolerance);
        let is_slack = |point: usize| multipliers[point] > 0.0 && fit.errors[point] < 0.98 * tolerance;
        // Close to the least tolerance, the aim inside it is out of reach, and the multipliers are a certificate.
        prop_assert!(
            !kept.iter().copied().any(is_slack) || lower_bound(collocation, values, &multipliers) > 0.98 * tolerance
        );
        return Ok(());
    };
    prop_assert!(fit.iterations <= 60, "{} solves out of reach", fit.iterations);
    prop_assert!(fit.notes.iter().any(|note| note.kind() == NoteKind::ToleranceUnmet));
    prop_assert!(tolerance < worst && worst <= least);
    let bound = lower_bound(collocation, values, &multipliers);
    prop_assert!(least <= 1.01 * bound, "the least is given as {least}, but may be {bound}");
    Ok(())
}

/// By weak duality, no fit's worst marker is below the least weighted root mean square, for any multipliers.
fn lower_bound(collocation: &DMatrix<f64>, values: &[Vec<f64>], multipliers: &[f64]) -> f64 {
    // At the end of the weights' range, the bound is among the fits that such weights can give.
    let start = f64::from(multipliers.iter().any(|&multiplier| multiplier > 0.9e12));
    let errors = dense_errors(collocation, values, &super::map(multipliers, |multiplier| start + multiplier));
    let squares: f64 = errors.iter().zip(multipliers).map(|(error, multiplier)| multiplier * error * error).sum();
    (squares / multipliers.iter().sum::<f64>()).sqrt()
}

/// Every point, a run of neighbours, or points spread over all.
pub fn marked(count: usize) -> impl Strategy<Value = Vec<usize>> {
    prop_oneof![
        Just(Vec::from_iter(0..count)),
        (0..count - 12, 2..12usize).prop_map(|(first, length)| Vec::from_iter(first..first + length)),
        prop::collection::btree_set(0..count, 1..count / 2).prop_map(Vec::from_iter),
    ]
}
