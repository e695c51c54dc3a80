//! One step of tangent distance minimisation: a residual counts in full across the curve, and little along it.

use super::point::{Point, Vector, along, dot};
use super::shape::{ORDER, Shape};
use super::skyline::Skyline;

/// A symmetric matrix by xx, yy, xy, zz, xz and yz.
type Metric = [f64; 6];
const ENTRY: [[usize; 3]; 3] = [[0, 2, 4], [2, 1, 5], [4, 5, 3]];

struct Equations<'a> {
    shape: &'a Shape,
    axes: usize,
    matrix: Skyline,
}

impl Equations<'_> {
    fn unknown(&self, control: usize) -> Option<usize> {
        let Shape { fixed: [head, tail], controls, closed, .. } = self.shape;
        if *closed {
            return Some(control % self.shape.dimension() * self.axes);
        }
        (*head..controls.len() - tail).contains(&control).then(|| (control - head) * self.axes)
    }

    fn couple(&mut self, control: usize, other: usize, metric: &Metric) {
        let Some(row) = self.unknown(control) else { return };
        let column = self.unknown(other);
        for (axis, entries) in ENTRY.iter().enumerate().take(self.axes) {
            match column {
                Some(column) if column > row => return,
                Some(column) => {
                    (0..self.axes).for_each(|at| self.matrix.add(row + axis, column + at, metric[entries[at]]))
                }
                None => self.matrix.side[row + axis] -= dot(entries.map(|at| metric[at]), self.shape.controls[other]),
            }
        }
    }

    fn pull(&mut self, control: usize, pull: Vector) {
        if let Some(row) = self.unknown(control) {
            (0..self.axes).for_each(|axis| self.matrix.side[row + axis] += pull[axis]);
        }
    }
}

/// The changes in velocity along the control polygon, each as the factors of three control points from the first.
/// At a corner they hardly count.
fn bends(shape: &Shape) -> impl Iterator<Item = (usize, [f64; 3])> {
    let (count, degree) = (shape.dimension(), shape.degree);
    let rate = move |control: usize| {
        let control = control % count;
        degree as f64 / (shape.knots[control + degree + 1] - shape.knots[control + 1]).max(1e-9)
    };
    (0..if shape.closed { count } else { count - 2 }).map(move |first| {
        let share = if shape.is_corner((first + 1) % count) { 0.01 } else { 1.0 };
        let (before, after) = (share * rate(first), share * rate(first + 1));
        (first, [before, -before - after, after])
    })
}

/// A weak prior, in units of the noise's variance. It keeps the speed even, and spans without points calm.
pub fn roughness(shape: &Shape) -> f64 {
    let control = |control: usize| shape.controls[control % shape.dimension()];
    let change = |(first, factors): (usize, [f64; 3])| {
        (0..3).fold([0.0; 3], |sum, at| along(sum, factors[at], control(first + at)))
    };
    bends(shape).map(change).map(|change| dot(change, change)).sum()
}

/// Sets the control points. `drag` is what a residual along the curve counts for, and `prior` the weight of `roughness`.
pub fn solve(shape: &mut Shape, points: &[Point], axes: usize, drag: f64, prior: f64) {
    let (order, band, closed) = (shape.degree + 1, shape.degree.max(2), shape.closed);
    let count = shape.dimension() - shape.fixed[0] - shape.fixed[1];
    let first_column = |row: usize| {
        if closed && row / axes + band >= count { 0 } else { (row / axes).saturating_sub(band) * axes }
    };
    let mut equations = Equations { shape, axes, matrix: Skyline::new(count * axes, first_column) };
    let (mut basis, mut blocks, mut rest) = (Vec::new(), vec![[0.0; 6]; order * (order + 1) / 2], points);
    for (span, [start, end]) in shape.spans() {
        let inside = if end == shape.domain()[1] { rest.len() } else { rest.partition_point(|point| point.u < end) };
        let mut pulls = [[0.0; 3]; ORDER];
        shape.basis(span, &mut basis);
        blocks.fill([0.0; 6]);
        let (own, later) = rest.split_at(inside);
        rest = later;
        if order == 4 {
            gather(4, own, start, drag, &basis, &mut blocks, &mut pulls);
        } else {
            gather(order, own, start, drag, &basis, &mut blocks, &mut pulls);
        }
        for (row, &pull) in pulls[..order].iter().enumerate() {
            equations.pull(span + row, pull);
            for column in 0..order {
                let (high, low) = (row.max(column), row.min(column));
                equations.couple(span + row, span + column, &blocks[high * (high + 1) / 2 + low]);
            }
        }
    }
    for (first, factors) in bends(shape) {
        for (row, column) in (0..9).map(|at| (at / 3, at % 3)) {
            let value = prior * factors[row] * factors[column];
            equations.couple(first + row, first + column, &[value, value, 0.0, value, 0.0, 0.0]);
        }
    }
    // The sides of a thin wedge say little of where they meet, but it is within a step of the nearest point.
    for control in (0..shape.dimension()).filter(|&control| shape.is_corner(control)) {
        let u = shape.wrapped(shape.knots[control + 1]);
        let next = points.partition_point(|point| point.u < u);
        let beside = &points[next.saturating_sub(1)..points.len().min(next + 1)];
        if let Some(point) = beside.iter().min_by(|a, b| (a.u - u).abs().total_cmp(&(b.u - u).abs())) {
            let weight = prior / (prior / point.weight + (0.3 * point.reach).powi(2));
            equations.couple(control, control, &[weight, weight, 0.0, weight, 0.0, 0.0]);
            equations.pull(control, point.at.map(|value| weight * value));
        }
    }
    let (solution, [head, tail]) = (equations.matrix.solve(), shape.fixed);
    for control in head..shape.controls.len() - tail {
        shape.controls[control][..axes].copy_from_slice(&solution[(control - head) % count * axes..][..axes]);
    }
}

/// Sums one span's share of the normal equations. It is inlined so that the cubic's loops unroll.
#[inline(always)]
fn gather(
    order: usize,
    points: &[Point],
    start: f64,
    drag: f64,
    basis: &[f64],
    blocks: &mut [Metric],
    pulls: &mut [Vector; ORDER],
) {
    let (basis, blocks) = (&basis[..order * order], &mut blocks[..order * (order + 1) / 2]);
    let mut values = [0.0; ORDER];
    for point in points {
        let (offset, weight, [x, y, z]) = (point.u - start, point.weight, point.tangent);
        let slip = weight * (drag - 1.0);
        let metric = [
            weight + slip * x * x,
            weight + slip * y * y,
            slip * x * y,
            weight + slip * z * z,
            slip * x * z,
            slip * y * z,
        ];
        let pull = ENTRY.map(|entries| dot(entries.map(|at| metric[at]), point.at));
        for row in 0..order {
            values[row] = (0..order).rev().fold(0.0, |sum, power| sum * offset + basis[row * order + power]);
            pulls[row] = along(pulls[row], values[row], pull);
            for column in 0..=row {
                let (block, product) = (&mut blocks[row * (row + 1) / 2 + column], values[row] * values[column]);
                (0..6).for_each(|at| block[at] += product * metric[at]);
            }
        }
    }
}
