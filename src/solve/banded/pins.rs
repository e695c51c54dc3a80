//! The coefficients that pinned ends fix or tie. They leave the problem by elimination.

use super::rows::Rows;
use crate::solve::scaling::Scaling;
use crate::space::{BSplines, Ends, Tie};

/// Only open splines have any, so a function's number is also its column and its unknown.
pub struct Pins {
    /// How many functions are fixed or tied at the start and at the end.
    pub counts: [usize; 2],
    /// Each fixed function with its coefficient, in the data's units.
    pub coefficients: Vec<(usize, Vec<f64>)>,
    pub ties: Vec<Tie>,
}

impl Pins {
    /// Also makes room for them in the scaling.
    pub fn new(ends: &Ends, space: &BSplines, scaling: &mut Scaling) -> Self {
        let (coefficients, ties) = (ends.coefficients(space), ends.ties(space));
        coefficients.iter().for_each(|(_, coefficient)| scaling.include(coefficient));
        ties.iter().flat_map(|tie| &tie.offset).for_each(|offset| scaling.include_distance(offset.abs()));
        Self { counts: ends.counts(), coefficients, ties }
    }

    /// For each end, whether its function is tied to the next.
    pub fn tied(&self) -> [bool; 2] {
        [true, false].map(|is_start| self.ties.iter().any(|tie| (tie.outer == 0) == is_start))
    }

    /// Whether a straight line may be unable to meet the pins.
    pub fn can_force_bend(&self) -> bool {
        self.counts[0] + self.counts[1] > 2 || self.ties.len() == 2
    }

    /// Adds each tied column to the one that it follows, and moves its offset to the right-hand sides.
    pub fn merge_ties(&self, rows: &mut Rows, scaling: &Scaling) {
        for Tie { outer, inner, offset } in &self.ties {
            for number in 0..rows.len() {
                let Some(entry) = rows.take(number, *outer).filter(|&entry| entry != 0.0) else { continue };
                rows.add(number, *inner, entry);
                for (side, offset) in rows.sides_mut(number).iter_mut().zip(offset) {
                    *side -= entry * (offset / scaling.unit);
                }
            }
        }
    }

    /// Merges the tied columns, and moves the fixed ones to the right-hand sides. The rows need sorting afterwards.
    pub fn eliminate(&self, rows: &mut Rows, scaling: &Scaling) {
        // A tie may follow a coefficient that the other end fixes.
        self.merge_ties(rows, scaling);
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
        self.fill_ties(solution, scaling.unit);
    }

    /// Sets the tied coefficients from those that they follow, which are measured in `unit`.
    pub fn fill_ties(&self, solution: &mut [f64], unit: f64) {
        for Tie { outer, inner, offset } in &self.ties {
            for (axis, value) in offset.iter().enumerate() {
                solution[outer * offset.len() + axis] = solution[inner * offset.len() + axis] + value / unit;
            }
        }
    }
}
