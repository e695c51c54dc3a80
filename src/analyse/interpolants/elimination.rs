//! Gaussian elimination that tells a small determinant from a zero one.

use nalgebra::DMatrix;

/// An entry that has cancelled to this share of the terms that made it is rounding.
const CANCELLED: f64 = 1e-13;

/// Solves in place of `sides`, and returns the logarithm of the determinant's size, which cannot overflow.
///
/// No threshold on a pivot's size would do: a site just inside a B-spline's support gives a tiny pivot that is exact.
/// So each entry carries the size of its terms. If the matrix `is_regular` for certain, nothing counts as zero.
pub fn solve(mut matrix: DMatrix<f64>, sides: &mut DMatrix<f64>, is_regular: bool) -> Option<f64> {
    let (size, mut terms, mut log_determinant) = (matrix.nrows(), matrix.abs(), 0.0);
    for step in 0..size {
        for row in (step..size).filter(|_| !is_regular) {
            if matrix[(row, step)].abs() <= CANCELLED * terms[(row, step)] {
                matrix[(row, step)] = 0.0;
            }
        }
        let rank = |row: usize| (matrix[(row, step)].abs(), terms[(row, step)]);
        let best = (step..size).fold(step, |best, row| if rank(row) > rank(best) { row } else { best });
        for rows in [&mut matrix, &mut terms, &mut *sides] {
            rows.swap_rows(step, best);
        }
        if matrix[(step, step)] == 0.0 && is_regular {
            matrix[(step, step)] = f64::EPSILON * terms[(step, step)];
        }
        let pivot = Some(matrix[(step, step)]).filter(|&pivot| pivot != 0.0)?;
        log_determinant += pivot.abs().ln();

        for row in step + 1..size {
            let (factor, factor_terms) = (matrix[(row, step)] / pivot, terms[(row, step)] / pivot.abs());
            if factor == 0.0 {
                continue;
            }
            for column in step + 1..size {
                let above = matrix[(step, column)];
                matrix[(row, column)] -= factor * above;
                let inherited = (factor.abs() * terms[(step, column)]).max(factor_terms * above.abs());
                terms[(row, column)] = terms[(row, column)].max(inherited);
            }
            (0..sides.ncols()).for_each(|axis| sides[(row, axis)] -= factor * sides[(step, axis)]);
        }
    }
    matrix.solve_upper_triangular_mut(sides);
    sides.iter().all(|coefficient| coefficient.is_finite()).then_some(log_determinant)
}
