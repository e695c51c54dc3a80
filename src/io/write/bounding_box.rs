//! Where a drawing lies.

use crate::data::{Error, Range, Result};
use crate::space::{Bezier, Point, Spline};

/// How far the curve may reach beyond its measured box, as a share of the box.
const SLACK: f64 = 0.005;
const DEEPEST_HALVING: usize = 10;
/// Leaves room for differences and margins.
const LARGEST: f64 = 1e300;

/// A box around a spline's graph or curve, in x and y.
pub struct BoundingBox {
    /// Subtracted from a function's x, so that a far origin such as a Unix time's costs no digits.
    pub origin: f64,
    pub ranges: [Range; 2],
}

impl BoundingBox {
    pub fn around(spline: &Spline) -> Result<Self> {
        if spline.coefficients().iter().flatten().any(|value| value.abs() > LARGEST) {
            return Err(Error::Overflow);
        }
        let origin = if spline.coefficients().len() == 1 { spline.domain()[0] } else { 0.0 };
        let mut bounds = Self { origin, ranges: [Range::of(&[]); 2] };
        let pieces = || spline.space.knots.proper_spans().map(|span| Bezier(spline.arc(span..=span, origin).points));
        pieces().flat_map(|piece| piece.ends()).for_each(|end| bounds.include(end));
        pieces().for_each(|piece| bounds.cover(&piece, DEEPEST_HALVING));
        Ok(bounds)
    }

    pub fn middle(&self) -> [f64; 2] {
        self.ranges.map(|range| range.low / 2.0 + range.high / 2.0)
    }

    /// The sides, kept long enough that the rounding in a constant is not magnified into a shape.
    pub fn sides(&self) -> [f64; 2] {
        self.ranges.map(|range| range.length().max(1e-11 * range.low.abs()).max(1e-250))
    }

    fn include(&mut self, point: Point) {
        for (range, value) in self.ranges.iter_mut().zip(point) {
            *range = Range { low: range.low.min(value), high: range.high.max(value) };
        }
    }

    /// The control points of a high degree lie far from the curve, so a piece is halved until they fit.
    fn cover(&mut self, piece: &Bezier, halvings: usize) {
        let (middle, sides) = (self.middle(), self.sides());
        let fits = |point: &Point| (0..2).all(|axis| (point[axis] - middle[axis]).abs() <= (0.5 + SLACK) * sides[axis]);
        if halvings > 0 && !piece.0.iter().all(fits) {
            let halves = piece.halves();
            self.include(halves[1].0[0]);
            halves.iter().for_each(|half| self.cover(half, halvings - 1));
        }
    }
}
