//! A function's shape as linear inequalities on the unknowns of its least-squares problem.

use super::interior_point::minimise;
use super::layout::Layout;
use super::penalty;
use super::pins::Pins;
use super::r_factor::RFactor;
use super::rows::{Row, Rows};
use crate::data::Samples;
use crate::solve::scaling::Scaling;
use crate::space::{BSplines, Ends, Shape};

/// A condition is missed by rounding alone up to this share of the values' extent.
const ROUNDING: f64 = 1e-15;
/// The fit stays this far inside a bound, so that rounding leaves it no value of −1e-17.
const MARGIN: f64 = 1e-14;
/// Conditions that cannot be met more closely than this contradict each other.
const CONTRADICTION: f64 = 1e-10;
/// A bound further off than this many extents acts as if it were here.
const FARTHEST: f64 = 1e9;

/// Each row times the solution is at least its side.
pub struct Conditions {
    rows: Rows,
    /// By how much the pinned coefficients miss the conditions that hold nothing else.
    pinned_miss: f64,
}

impl Conditions {
    pub fn new(space: &BSplines, shape: Shape, layout: Layout, pins: &Pins, scaling: &Scaling) -> Self {
        let margin = if shape.min == shape.max { 0.0 } else { MARGIN };
        let mut all = layout.rows();
        shape.conditions(space, &mut |first, band, bound| {
            let least = |(sign, bound): (f64, f64)| (sign * scaling.shrink(0)(bound)).max(-FARTHEST) + margin;
            layout.push(&mut all, Row { first, band, sides: &[bound.map_or(0.0, least)] });
        });
        pins.eliminate(&mut all, scaling);
        let (mut rows, mut pinned_miss) = (layout.rows(), 0.0f64);
        for row in (0..all.len()).map(|number| all.get(number)) {
            if penalty::size(&row) > MARGIN {
                rows.push_copy(row);
            } else {
                pinned_miss = pinned_miss.max(row.sides[0]);
            }
        }
        Self { rows, pinned_miss }
    }

    fn worst_miss(&self, solution: &[f64]) -> f64 {
        let rows = (0..self.rows.len()).map(|number| self.rows.get(number));
        rows.map(|row| row.sides[0] - row.times(solution, 0)).fold(0.0, f64::max)
    }

    pub fn hold_for(&self, solution: &[f64]) -> bool {
        self.worst_miss(solution) <= ROUNDING
    }

    /// Moves the solution of `r_factor` and of the `further` rows to the best one that meets them.
    /// `r_factor` then has the conditions that bind as heavy rows.
    pub fn enforce(&self, r_factor: &mut RFactor, further: &Rows, solution: &mut [f64]) {
        let mut rows = self.rows.clone();
        r_factor.rows().chain((0..further.len()).map(|number| further.get(number))).for_each(|row| rows.push_copy(row));
        minimise(rows, self.rows.len(), r_factor, solution);
    }
}

/// Whether any function of the space has both the shape and the pinned ends.
pub fn can_hold(space: &BSplines, samples: &Samples<f64>, ends: &Ends, shape: Shape) -> bool {
    let mut scaling = Scaling::new(samples);
    let pins = Pins::new(ends, space, &mut scaling);
    scaling.include_bounds(shape);
    let layout = Layout::new(space, penalty::reach(space), 1);
    let (conditions, mut r_factor) = (Conditions::new(space, shape, layout, &pins, &scaling), layout.r_factor());
    let (mut anchors, mut solution) = (layout.rows(), r_factor.zero_solution());
    if !conditions.hold_for(&solution) {
        (0..r_factor.size()).for_each(|first| anchors.push_copy(Row { first, band: &[1.0], sides: &[0.0] }));
        conditions.enforce(&mut r_factor, &anchors, &mut solution);
    }
    conditions.pinned_miss.max(conditions.worst_miss(&solution)) <= CONTRADICTION
}
