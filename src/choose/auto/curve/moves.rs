//! Adding, dropping, merging and moving knots, and trading them for corners.

use std::ops::Range;

use super::draft::Draft;
use super::point::Point;
use crate::data::limits;

/// Knots to take out, and those to put in their place.
type Move = (Range<usize>, Vec<f64>);

/// A bend is tried as a corner if its control polygon turns by this much, in radians.
const BEND: f64 = 0.5;
const REFINEMENTS: usize = 12;

impl Draft {
    /// Makes the best of the moves at each joint in turn, if it gains. Returns how many it made.
    fn sweep(&mut self, moves: fn(&Self, Range<usize>) -> Vec<Move>) -> usize {
        let mut joints = self.shape.joints().to_vec();
        joints.dedup();
        let mut made = 0;
        // Every other one first, so that the knots thin out evenly.
        for &joint in joints.iter().step_by(2).chain(joints.iter().skip(1).step_by(2)) {
            let Some(repeats) = self.focus(joint) else { continue };
            let allowed = moves(self, repeats).into_iter().filter(|(old, _)| !self.has_given_corner(old));
            let best =
                allowed.filter_map(|(old, new)| self.attempt(old, &new)).max_by(|a, b| a.gain.total_cmp(&b.gain));
            if let Some(trial) = best {
                made += usize::from(trial.gain > 0.1 * self.aim.price);
                self.accept(trial);
            }
        }
        made
    }

    fn has_given_corner(&self, knots: &Range<usize>) -> bool {
        let close = 1e-10 * self.shape.length();
        let is_given = |&knot: &f64| {
            let from = self.points.partition_point(|point| point.u < knot - close);
            self.points[from..].iter().take_while(|point| point.u <= knot + close).any(|point| point.is_corner)
        };
        self.shape.knots[knots.clone()].iter().any(is_given)
    }

    /// Whether these are all joints, and none is repeated.
    fn are_simple(&self, knots: &Range<usize>) -> bool {
        knots.end <= self.shape.controls.len()
            && self.shape.knots[knots.start - 1..=knots.end].is_sorted_by(|a, b| a < b)
    }

    fn drops(&self, at: Range<usize>) -> Vec<Move> {
        if at.len() == 1 { vec![(at, vec![])] } else { vec![] }
    }

    /// The moves that leave fewer knots, or make or undo a corner.
    fn trades(&self, at: Range<usize>) -> Vec<Move> {
        let (knots, degree) = (&self.shape.knots, self.shape.degree);
        let (before, knot, after) = (knots[at.start - 1], knots[at.start], knots[at.end]);
        let mut moves = vec![(at.clone(), vec![])];
        if at.len() > 1 {
            let step = 0.15 * (knot - before).min(after - knot);
            let [back, on] = [before, after].map(|other| knot + 0.4 * (other - knot));
            let mut bends = vec![vec![knot], vec![knot - step, knot + step], vec![back, on], vec![back, knot, on]];
            if self.shape.turn_at(at.start - 1) < 2.0 * BEND {
                bends.push(
                    (1..=degree + 1)
                        .map(|part| before + (after - before) * part as f64 / (degree + 2) as f64)
                        .collect(),
                );
            }
            moves.extend(bends.into_iter().map(|knots| (at.clone(), knots)));
            return moves;
        }
        for run in (1..=3).map(|count| at.start..at.start + count).filter(|run| self.are_simple(run)) {
            let turns: Vec<f64> = run.clone().map(|knot| self.shape.turn_at(knot - degree.div_ceil(2))).collect();
            let total: f64 = turns.iter().sum();
            if run.len() == 2 {
                moves.push((run.clone(), vec![(knot + after) / 2.0]));
            }
            // Only knots that crowd together stand for a corner.
            let around = knots[run.end] - before;
            if degree > 1 && total > BEND && knots[run.end - 1] - knot < 0.4 * around {
                let middle = knots[run.clone()].iter().zip(&turns).map(|(knot, turn)| knot * turn).sum::<f64>() / total;
                moves.push((run, vec![middle; degree]));
            }
        }
        moves
    }

    fn roundings(&self, at: Range<usize>) -> Vec<Move> {
        let knots = &self.shape.knots;
        let (knot, copies) = (knots[at.start], at.len());
        let spread = |reach: f64| {
            let [from, to] = [knots[at.start - 1], knots[at.end]].map(|end| knot + reach * (end - knot));
            (at.clone(), (1..=copies).map(|part| from + (to - from) * part as f64 / (copies + 1) as f64).collect())
        };
        if copies > 1 { vec![spread(1.0), spread(0.6)] } else { vec![] }
    }

    fn shifts(&self, at: Range<usize>) -> Vec<Move> {
        let knots = &self.shape.knots;
        let (knot, is_corner) = (knots[at.start], at.len() >= self.shape.degree);
        // Where the points slide, a corner finds its place by itself.
        let shares: &[f64] = match (is_corner, self.aim.slides) {
            (true, true) => &[],
            (true, false) => &[0.3, 0.1, 0.03, 0.01],
            (false, _) => &[0.25],
        };
        let towards = |other: f64| shares.iter().map(move |share| knot + share * (other - knot));
        towards(knots[at.start - 1]).chain(towards(knots[at.end])).map(|to| (at.clone(), vec![to; at.len()])).collect()
    }

    fn additions(&self, at: Range<usize>) -> Vec<Move> {
        let knots = &self.shape.knots;
        let middle = |next: usize| (next..next, vec![(knots[next - 1] + knots[next]) / 2.0]);
        let is_first = at.start == self.shape.joint_range().start && !self.shape.closed;
        is_first.then(|| middle(at.start)).into_iter().chain([middle(at.end)]).collect()
    }

    /// Splits the spans whose points ask for it, until none does or they hold too few.
    pub fn refined(mut self, asks: impl Fn(&[Point]) -> bool) -> Self {
        for _ in 0..REFINEMENTS {
            let (mut joints, least) = (self.shape.joints().to_vec(), 1e-8 * self.shape.length());
            for (_, [start, end]) in self.shape.spans() {
                let below = |u: f64| self.points.partition_point(|point| point.u < u);
                let points = &self.points[below(start)..below(end + least)];
                if points.len() >= 2 && asks(points) {
                    let middle = (points[(points.len() - 1) / 2].u + points[points.len() / 2].u) / 2.0;
                    joints.extend((start + least < middle && middle < end - least).then_some(middle));
                }
            }
            if joints.len() == self.shape.joints().len() || joints.len() > self.points.len().min(limits::KNOTS / 2) {
                break;
            }
            self = self.with_joints(joints);
        }
        self
    }

    /// Drops the knots that are worth far less than `price`, the cheapest first.
    pub fn thin(&mut self, price: f64) {
        for share in [0.1, 0.4] {
            self.aim.price = share * price;
            self.sweep(Self::drops);
        }
        self.aim.price = price;
    }

    /// Keeps only the knots and corners that are worth the price.
    pub fn prune(&mut self) {
        self.sweep(Self::drops);
        self.sweep(Self::trades);
        self.relax(&[0.01]);
    }

    /// Rounds off each corner that is not clearly better than as many simple knots, spread over the spans beside it.
    pub fn confirm_corners(&mut self) {
        self.aim.doubts_corners = true;
        self.sweep(Self::roundings);
        self.aim.doubts_corners = false;
    }

    /// Tries every kind of move, for at most some rounds.
    pub fn polish(&mut self, rounds: usize) {
        for _ in 0..rounds {
            let mut made = self.sweep(Self::shifts);
            if self.aim.tolerance.is_none() {
                made += self.sweep(Self::additions);
            }
            made += self.sweep(Self::trades);
            if made == 0 {
                break;
            }
        }
    }
}
