//! The coefficients that pinned ends fix. They leave the problem by elimination.

use super::rows::Rows;
use crate::solve::scaling::Scaling;

/// Only open splines have any, so a function's number is also its column and its unknown.
pub struct Pins {
    /// How many functions are fixed at the start and at the end.
    pub counts: [usize; 2],
    /// Each fixed function with its coefficient, in the data's units.
    pub coefficients: Vec<(usize, Vec<f64>)>,
}

impl Pins {
    /// Moves the fixed columns to the right-hand sides.
    pub fn eliminate(&self, rows: &mut Rows, scaling: &Scaling) {
        for (function, coefficient) in &self.coefficients {
            for number in 0..rows.len() {
                let Some(entry) = rows.take(number, *function) else { continue };
                for (axis, side) in rows.sides_mut(number).iter_mut().enumerate() {
                    *side -= entry * scaling.shrink(axis)(coefficient[axis]);
                }
            }
        }
    }

    /// Writes the scaled coefficients into a solution.
    pub fn fill(&self, solution: &mut [f64], scaling: &Scaling) {
        for (function, coefficient) in &self.coefficients {
            for (axis, &value) in coefficient.iter().enumerate() {
                solution[function * coefficient.len() + axis] = scaling.shrink(axis)(value);
            }
        }
    }
}
