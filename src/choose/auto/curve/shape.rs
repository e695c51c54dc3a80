//! A spline that is cheap to cut, edit and turn about its seam.

use std::ops::Range;

use super::point::{Vector, along, distance, scaled, stepped, turn};
use crate::data::limits;

pub const ORDER: usize = limits::DEGREE + 1;

#[derive(Clone)]
pub struct Shape {
    pub degree: usize,
    /// A closed shape's last `degree` control points repeat its first.
    pub closed: bool,
    /// With `degree` more beyond each end of the domain.
    pub knots: Vec<f64>,
    pub controls: Vec<Vector>,
    /// How many control points at each end belong to the rest of a longer curve, and stay.
    pub fixed: [usize; 2],
}

/// One span of positive length, as a polynomial in the distance from its start.
pub struct Piece {
    pub start: f64,
    pub length: f64,
    pub starts_at_corner: bool,
    terms: Vec<Vector>,
}

impl Piece {
    /// The point and the derivative.
    pub fn at(&self, offset: f64) -> (Vector, Vector) {
        let horner = |(value, slope), &term| (along(term, offset, value), along(value, offset, slope));
        self.terms.iter().rev().fold(([0.0; 3], [0.0; 3]), horner)
    }
}

impl Shape {
    /// `joints` are the ascending interior knots, or all those of one period, which then begins at the first.
    pub fn new(degree: usize, closed: bool, [start, end]: [f64; 2], joints: &[f64]) -> Self {
        let knots: Vec<f64> = if closed {
            let count = joints.len() as isize;
            let knot = |at: isize| joints[at.rem_euclid(count) as usize] + at.div_euclid(count) as f64 * (end - start);
            (-(degree as isize)..=count + degree as isize).map(knot).collect()
        } else {
            [&vec![start; degree + 1], joints, &vec![end; degree + 1]].concat()
        };
        Self { degree, closed, controls: vec![[0.0; 3]; knots.len() - degree - 1], knots, fixed: [0; 2] }
    }

    pub fn domain(&self) -> [f64; 2] {
        [self.knots[self.degree], self.knots[self.controls.len()]]
    }

    pub fn length(&self) -> f64 {
        self.knots[self.controls.len()] - self.knots[self.degree]
    }

    pub fn dimension(&self) -> usize {
        self.controls.len() - if self.closed { self.degree } else { 0 }
    }

    /// Where in `knots` the joints are.
    pub fn joint_range(&self) -> Range<usize> {
        self.degree + usize::from(!self.closed)..self.controls.len()
    }

    pub fn joints(&self) -> &[f64] {
        &self.knots[self.joint_range()]
    }

    /// The same place, within a closed shape's domain.
    pub fn wrapped(&self, u: f64) -> f64 {
        let [start, end] = self.domain();
        if self.closed && !(start..end).contains(&u) { start + (u - start).rem_euclid(end - start) } else { u }
    }

    /// The knots that equal the one at `index`.
    pub fn repeats(&self, index: usize) -> Range<usize> {
        let knot = self.knots[index];
        self.knots.partition_point(|&other| other < knot)..self.knots.partition_point(|&other| other <= knot)
    }

    /// Whether the curve has a corner at this control point.
    pub fn is_corner(&self, control: usize) -> bool {
        self.knots[control + 1] == self.knots[control + self.degree]
    }

    /// The angle by which the control polygon turns at a control point.
    pub fn turn_at(&self, control: usize) -> f64 {
        let at = |step: isize| self.controls[stepped(control, step, self.dimension(), self.closed)];
        // A very short leg may point anywhere without showing in the curve.
        let end = |way: isize| {
            let is_short = self.degree > 2 && distance(at(0), at(way)) < 0.2 * distance(at(way), at(2 * way));
            if is_short && self.is_corner(control) { at(2 * way) } else { at(way) }
        };
        turn(end(-1), at(0), end(1))
    }

    /// The B-splines of a span as polynomials in the distance from its start: `degree + 1` terms for each.
    pub fn basis(&self, span: usize, terms: &mut Vec<f64>) {
        let (order, first) = (self.degree + 1, span + self.degree);
        terms.clear();
        terms.resize(order * order, 0.0);
        terms[0] = 1.0;
        for level in 1..order {
            for function in (0..level).rev() {
                let [left, right] = [first + function + 1 - level, first + function + 1].map(|at| self.knots[at]);
                let (inverse, origin) = (1.0 / (right - left), self.knots[first]);
                let (own, next) = terms[function * order..].split_at_mut(order);
                for power in (0..=level).rev() {
                    let (same, lower) = (own[power] * inverse, if power > 0 { own[power - 1] * inverse } else { 0.0 });
                    next[power] += lower + (origin - left) * same;
                    own[power] = (right - origin) * same - lower;
                }
            }
        }
    }

    /// The spans of positive length, with their ends.
    pub fn spans(&self) -> impl Iterator<Item = (usize, [f64; 2])> {
        let ends = self.knots[self.degree..=self.controls.len()].windows(2);
        ends.map(|ends| [ends[0], ends[1]]).enumerate().filter(|(_, [start, end])| start < end)
    }

    pub fn pieces(&self) -> Vec<Piece> {
        let (order, mut basis) = (self.degree + 1, Vec::new());
        let piece = |(span, [start, end]): (usize, [f64; 2])| {
            self.basis(span, &mut basis);
            let term = |power: usize| {
                let first = scaled(self.controls[span], basis[power]);
                (1..order).fold(first, |sum, at| along(sum, basis[at * order + power], self.controls[span + at]))
            };
            let terms = (0..order).map(term).collect();
            Piece { start, length: end - start, starts_at_corner: self.is_corner(span), terms }
        };
        self.spans().map(piece).collect()
    }
}
