//! Dense least squares under inequalities, by Lawson and Hanson's active sets. The engine uses an interior point.

use nalgebra::{DMatrix, DVector};

/// The x with the least ‖`matrix` x − `sides`‖ and `conditions` x ≥ `least`. The matrix has full rank.
pub fn solve(
    matrix: DMatrix<f64>,
    sides: &DVector<f64>,
    conditions: &DMatrix<f64>,
    least: &DVector<f64>,
) -> DVector<f64> {
    let (size, qr) = (matrix.ncols(), matrix.qr());
    let inverse = qr.r().try_inverse().unwrap();
    let free = &inverse * qr.q().transpose() * sides;
    // The shortest step from the free solution is the residual of a problem without negative unknowns.
    let mut dual = (conditions * &inverse).transpose().resize_vertically(size + 1, 0.0);
    dual.set_row(size, &(least - conditions * &free).transpose());
    dual.column_iter_mut().for_each(|mut column| column /= column.norm().max(1e-300));
    let target = DVector::from_fn(size + 1, |row, _| f64::from(row == size));
    let residual = &dual * nonnegative(&dual, &target) - target;
    free - inverse * residual.rows(0, size) / residual[size]
}

fn nonnegative(matrix: &DMatrix<f64>, target: &DVector<f64>) -> DVector<f64> {
    let (mut solution, mut active) = (DVector::zeros(matrix.ncols()), Vec::new());
    for _ in 0..10 * matrix.ncols() {
        let (steepest, slope) = (matrix.transpose() * (target - matrix * &solution)).argmax();
        if slope <= 1e-13 || active.contains(&steepest) {
            return solution;
        }
        active.push(steepest);
        loop {
            let qr = matrix.select_columns(&active).qr();
            let trial = qr.r().solve_upper_triangular(&(qr.q().transpose() * target)).unwrap();
            let falling = active.iter().zip(&trial).filter(|(_, next)| **next <= 0.0);
            let shares = falling.map(|(&index, next)| (solution[index] / (solution[index] - next), index));
            let blocked = shares.min_by(|a, b| a.0.total_cmp(&b.0));
            let share = blocked.map_or(1.0, |(share, _)| share);
            active.iter().zip(&trial).for_each(|(&index, next)| solution[index] += share * (next - solution[index]));
            let Some((_, leaving)) = blocked else { break };
            solution[leaving] = 0.0;
            active.retain(|&index| index != leaving);
        }
    }
    panic!("the active sets go round in a circle");
}
