//! Where the points themselves suggest corners.

use super::point::{Point, along, distance, minus, stepped, turn, unit};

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
        (2..longest)
            .find(|steps| distance(points[at(index, way * steps)].at, points[index].at) > length)
            .unwrap_or(longest)
    };
    let arms: Vec<[isize; 2]> = (0..count).map(|index| [-arm(index, -1), arm(index, 1)]).collect();
    let turn_at = |index: usize| {
        turn(points[at(index, arms[index][0])].at, points[index].at, points[at(index, arms[index][1])].at)
    };
    let turns: Vec<f64> = (0..count).map(turn_at).collect();
    let stands_out = |index: usize| {
        let ([back, on], own) = (arms[index], turns[index]);
        let beats = |other: usize| !points[other].is_corner && (turns[other], other) <= (own, index);
        let beside = turns[at(index, back - 1)].min(turns[at(index, on + 1)]);
        own > LEAST_TURN && own > 2.5 * beside && (back..=on).all(|step| beats(at(index, step)))
    };
    let is_inner = |index: usize, margin: usize| closed || (margin..count.saturating_sub(margin)).contains(&index);
    (0..count)
        .filter(
            |&index| if points[index].is_corner { is_inner(index, 1) } else { is_inner(index, 2) && stands_out(index) },
        )
        .collect()
}

/// Whether a sparse path has a corner at a point: it turns there, and runs nearly straight on both sides.
pub fn is_evident(points: &[Point], closed: bool, index: usize) -> bool {
    let [before, own, after] = [-1, 0, 1].map(|step| points[stepped(index, step, points.len(), closed)].turn);
    let has_sides = points.len() >= 5 && (closed || (2..points.len() - 2).contains(&index));
    let doubles_back = own > 2.6 && points.len() >= 8;
    has_sides && own > LEAST_TURN && (own > 5.0 * before.max(after) || doubles_back && own > 2.0 * before.max(after))
}

/// Holds the points that take a corner's whole turn. They are its tip, which a loose fit of its sides would pass.
pub fn hold_tips(points: &mut [Point], closed: bool) {
    for index in 0..points.len() {
        let [before, own, after] = [-1, 0, 1].map(|step| points[stepped(index, step, points.len(), closed)].turn);
        points[index].held |= own > LEAST_TURN && own > 12.0 * before.max(after);
    }
}

/// The corner between a point of a sparse path and the next, if the two share a turn that stands alone.
pub fn after(points: &[Point], closed: bool, index: usize) -> Option<Point> {
    let near = [-2, -1, 0, 1, 2, 3].map(|step| &points[stepped(index, step, points.len(), closed)]);
    let [earlier, before, first, second, after, later] = near.map(|point| point.turn);
    let (whole, beside) = (first + second, before.max(after));
    let has_sides = points.len() > 12 && (closed || (2..points.len() - 3).contains(&index));
    let is_shared = first.min(second) > 1.5 * beside + 0.01 && near.iter().all(|point| !point.is_corner);
    // Towards a tight bend, such as a wing's nose, the turns grow.
    let stands_alone = whole > 6.0 * beside && before < 2.0 * earlier + 0.02 && after < 2.0 * later + 0.02;
    let [into, out] = [minus(near[2].at, near[1].at), minus(near[4].at, near[3].at)].map(unit);
    let is_one_way = turn(minus([0.0; 3], into), [0.0; 3], out) > 0.95 * whole;
    let lead = distance(near[2].at, near[3].at) * second.sin() / whole.sin();
    let is_near = lead < 1.5 * near[2].reach.max(near[3].reach);
    (has_sides && is_shared && stands_alone && is_one_way && is_near && (LEAST_TURN..3.0).contains(&whole))
        .then(|| Point { at: along(near[2].at, lead, into), is_corner: true, ..Point::default() })
}
