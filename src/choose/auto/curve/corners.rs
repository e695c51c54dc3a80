//! Where the points themselves suggest corners.

use super::point::{Point, distance, stepped, turn};

/// The least turn of a corner, in radians.
const LEAST_TURN: f64 = 0.45;
/// Over arms of this many deviations, noise turns a path by about a third of `LEAST_TURN`.
const ARM: f64 = 16.0;
const LONGEST_ARM: isize = 40;

/// The given corners, and the points where the path turns sharply and more than nearby. The search drops the false ones.
pub fn candidates(points: &[Point], closed: bool, noise: f64) -> Vec<usize> {
    let count = points.len();
    let at = |index: usize, step: isize| stepped(index, step, count, closed);
    let arm = |index: usize, way: isize| {
        let length = ARM * noise / points[index].weight.sqrt();
        let longest = LONGEST_ARM.min(count as isize / 6).max(2);
        (2..longest).find(|steps| distance(points[at(index, way * steps)].at, points[index].at) > length).unwrap_or(longest)
    };
    let arms: Vec<[isize; 2]> = (0..count).map(|index| [-arm(index, -1), arm(index, 1)]).collect();
    let turn_at = |index: usize| turn(points[at(index, arms[index][0])].at, points[index].at, points[at(index, arms[index][1])].at);
    let turns: Vec<f64> = (0..count).map(turn_at).collect();
    let stands_out = |index: usize| {
        let ([back, on], own) = (arms[index], turns[index]);
        let beats = |other: usize| !points[other].is_corner && (turns[other], other) <= (own, index);
        let beside = turns[at(index, back - 1)].min(turns[at(index, on + 1)]);
        own > LEAST_TURN && own > 2.5 * beside && (back..=on).all(|step| beats(at(index, step)))
    };
    let is_inner = |index: usize, margin: usize| closed || (margin..count.saturating_sub(margin)).contains(&index);
    (0..count).filter(|&index| if points[index].is_corner { is_inner(index, 1) } else { is_inner(index, 2) && stands_out(index) }).collect()
}

/// Whether a sparse path has a corner at a point: it turns there, and runs nearly straight on both sides.
pub fn is_evident(points: &[Point], closed: bool, index: usize) -> bool {
    let [before, own, after] = [-1, 0, 1].map(|step| points[stepped(index, step, points.len(), closed)].turn);
    let has_sides = points.len() >= 5 && (closed || (2..points.len() - 2).contains(&index));
    let doubles_back = own > 2.6 && points.len() >= 8;
    has_sides && own > LEAST_TURN && (own > 5.0 * before.max(after) || doubles_back && own > 2.0 * before.max(after))
}
