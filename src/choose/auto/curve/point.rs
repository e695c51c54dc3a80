//! Points as the search holds them: in a box of size 1, and in three coordinates, of which the last may be zero.

use std::array::from_fn;

pub type Vector = [f64; 3];

#[derive(Clone, Copy, Default)]
pub struct Point {
    pub at: Vector,
    pub weight: f64,
    /// Its place in the order of the given points, or the mean place of those that it stands for.
    pub rank: f64,
    /// Its parameter, which runs about as the arc length does.
    pub u: f64,
    /// Whether the parameter must stay, as at an end or at a given corner.
    pub held: bool,
    pub is_corner: bool,
    /// The distance to its farther neighbour.
    pub reach: f64,
    /// The angle by which the polyline turns here.
    pub turn: f64,
    /// The curve's unit tangent at the foot point, or zero if the point cannot slide.
    pub tangent: Vector,
    pub residual: Vector,
    /// How much farther than the points warrant the curve goes on its way to the next.
    pub stray: f64,
}

impl Point {
    pub fn error(&self) -> f64 {
        norm(self.residual)
    }

    pub fn loss(&self) -> f64 {
        self.weight * (dot(self.residual, self.residual) + 4.0 * self.stray * self.stray)
    }
}

pub fn minus(a: Vector, b: Vector) -> Vector {
    from_fn(|axis| a[axis] - b[axis])
}

pub fn scaled(a: Vector, factor: f64) -> Vector {
    a.map(|value| value * factor)
}

/// `a + factor b`.
pub fn along(a: Vector, factor: f64, b: Vector) -> Vector {
    from_fn(|axis| a[axis] + factor * b[axis])
}

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn norm(a: Vector) -> f64 {
    dot(a, a).sqrt()
}

pub fn distance(a: Vector, b: Vector) -> f64 {
    norm(minus(a, b))
}

pub fn unit(a: Vector) -> Vector {
    let length = norm(a);
    if length > 0.0 { scaled(a, 1.0 / length) } else { a }
}

/// The angle by which a path through three points turns.
pub fn turn(before: Vector, at: Vector, after: Vector) -> f64 {
    let (a, b) = (minus(at, before), minus(after, at));
    let lengths = norm(a) * norm(b);
    if lengths > 0.0 { (dot(a, b) / lengths).clamp(-1.0, 1.0).acos() } else { 0.0 }
}

pub fn to_segment(at: Vector, from: Vector, to: Vector) -> f64 {
    let (offset, side) = (minus(at, from), minus(to, from));
    let share = (dot(offset, side) / dot(side, side).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    norm(along(offset, -share, side))
}

/// The index `step` places on: around a closed curve, or at most to the end of an open one.
pub fn stepped(index: usize, step: isize, count: usize, closed: bool) -> usize {
    let (index, count) = (index as isize + step, count as isize);
    (if closed { index.rem_euclid(count) } else { index.clamp(0, count - 1) }) as usize
}

/// Sets each point's `reach` and `turn`.
pub fn survey(points: &mut [Point], closed: bool) {
    for index in 0..points.len() {
        let [before, at, after] = [-1, 0, 1].map(|step| points[stepped(index, step, points.len(), closed)].at);
        points[index].reach = distance(before, at).max(distance(at, after));
        points[index].turn = turn(before, at, after);
    }
}

/// Sets parameters in steps of the distance to a power, and returns the end of their domain.
pub fn pace(points: &mut [Point], closed: bool, power: f64) -> f64 {
    let mut total = 0.0;
    for index in 0..points.len() {
        points[index].u = total;
        total += distance(points[index].at, points[stepped(index, 1, points.len(), closed)].at).powf(power);
    }
    total
}
