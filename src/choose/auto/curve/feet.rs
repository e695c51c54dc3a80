//! Foot points, and how far a curve strays between them.

use super::point::{Point, Vector, distance, dot, minus, to_segment, unit};
use super::shape::{Piece, Shape};

const NEWTON_STEPS: usize = 5;

#[derive(Clone, Copy)]
struct Foot {
    piece: usize,
    offset: f64,
    residual: Vector,
    slope: Vector,
    /// Whether a corner or an end stopped it.
    stopped: bool,
}

pub struct Track {
    pieces: Vec<Piece>,
    closed: bool,
}

impl Track {
    pub fn of(shape: &Shape) -> Self {
        Self { pieces: shape.pieces(), closed: shape.closed }
    }

    fn next(&self, piece: usize) -> Option<usize> {
        if piece + 1 < self.pieces.len() { Some(piece + 1) } else { self.closed.then_some(0) }
    }

    fn previous(&self, piece: usize) -> Option<usize> {
        piece.checked_sub(1).or(self.closed.then(|| self.pieces.len() - 1))
    }

    /// The piece that holds `u`, sought from one nearby.
    fn find(&self, mut piece: usize, u: f64) -> usize {
        while piece > 0 && u < self.pieces[piece].start {
            piece -= 1;
        }
        while self.pieces.get(piece + 1).is_some_and(|next| next.start <= u) {
            piece += 1;
        }
        piece
    }

    fn foot(&self, point: &Point, piece: usize, offset: f64, stopped: bool) -> Foot {
        let (value, slope) = self.pieces[piece].at(offset);
        Foot { piece, offset, residual: minus(point.at, value), slope, stopped }
    }

    /// Gauss–Newton steps that bring the curve nearer, and pass no corner.
    fn descend(&self, point: &Point, mut foot: Foot) -> Foot {
        let mut reach = 2.0 * point.reach;
        for _ in 0..NEWTON_STEPS {
            let (pull, square) = (dot(foot.residual, foot.slope), dot(foot.residual, foot.residual));
            let speed = dot(foot.slope, foot.slope);
            if pull * pull <= 1e-3 * square * speed {
                break;
            }
            let step = (pull / speed).max(-reach).min(reach);
            let (mut piece, mut offset) = (foot.piece, foot.offset + step);
            while offset > self.pieces[piece].length {
                let Some(next) = self.next(piece).filter(|&next| !self.pieces[next].starts_at_corner) else { break };
                (piece, offset) = (next, offset - self.pieces[piece].length);
            }
            while offset < 0.0 && !self.pieces[piece].starts_at_corner {
                let Some(previous) = self.previous(piece) else { break };
                (piece, offset) = (previous, offset + self.pieces[previous].length);
            }
            let within = offset.clamp(0.0, self.pieces[piece].length);
            let moved = self.foot(point, piece, within, within != offset);
            if dot(moved.residual, moved.residual) <= square {
                foot = moved;
            } else {
                reach = step.abs() / 3.0;
            }
            if foot.stopped {
                break;
            }
        }
        foot
    }

    /// The foot on the point's own side of any corner, or on the other side of one close by.
    fn nearest(&self, point: &Point, start: Foot) -> Foot {
        let foot = self.descend(point, start);
        let (piece, near) = (&self.pieces[foot.piece], 2.0 * point.reach);
        let before = self.previous(foot.piece).filter(|_| piece.starts_at_corner && foot.offset < near);
        let after = self.next(foot.piece).filter(|&next| self.pieces[next].starts_at_corner);
        let after = after.filter(|_| piece.length - foot.offset < near);
        let mut best = foot;
        for (piece, offset) in
            before.map(|at| (at, self.pieces[at].length)).into_iter().chain(after.map(|at| (at, 0.0)))
        {
            let other = self.descend(point, self.foot(point, piece, offset, false));
            if dot(other.residual, other.residual) < dot(best.residual, best.residual) {
                best = other;
            }
        }
        best
    }

    /// Sets the residuals and the tangents, and moves each parameter that is not held to its foot point.
    pub fn project(&self, points: &mut [Point]) {
        let mut piece = 0;
        for point in points {
            piece = self.find(piece, point.u);
            let mut foot = self.foot(point, piece, point.u - self.pieces[piece].start, true);
            if !point.held {
                foot = self.nearest(point, Foot { stopped: false, ..foot });
                point.u = self.pieces[foot.piece].start + foot.offset;
            }
            point.residual = foot.residual;
            point.tangent = if foot.stopped { [0.0; 3] } else { unit(foot.slope) };
        }
    }

    /// Sets `stray` in points of ascending parameter. Between two points, a curve may leave their chord by `slack`, and
    /// by about what an arc would that turns as they do. A corner may lie a step beyond them.
    pub fn measure_strays(&self, points: &mut [Point], slack: f64) {
        let mut piece = 0;
        let last = &self.pieces[self.pieces.len() - 1];
        let period = last.start + last.length - self.pieces[0].start;
        for index in 0..points.len().saturating_sub(usize::from(!self.closed)) {
            let wraps = index + 1 == points.len();
            let (from, to) = (&points[index], &points[if wraps { 0 } else { index + 1 }]);
            let end = if wraps { to.u + period } else { to.u };
            let [a, b] = [from, to].map(|point| minus(point.at, point.residual));
            let mut allowed = slack + 0.12 * (from.turn + to.turn) * distance(a, b);
            let mut farthest: f64 = 0.0;
            piece = self.find(piece, from.u);
            let (mut at, mut start, mut left) = (piece, from.u - self.pieces[piece].start, end - from.u);
            loop {
                let part = left.min(self.pieces[at].length - start);
                farthest = farthest.max(to_segment(self.pieces[at].at(start + part / 2.0).0, a, b));
                let Some(next) = self.next(at).filter(|_| part < left) else { break };
                (at, start, left) = (next, 0.0, left - part);
                farthest = farthest.max(to_segment(self.pieces[at].at(0.0).0, a, b));
                if self.pieces[at].starts_at_corner {
                    allowed = allowed.max(slack + (from.turn + to.turn).min(1.0) * from.reach.max(to.reach));
                }
            }
            points[index].stray = (farthest - allowed).max(0.0);
        }
    }
}
