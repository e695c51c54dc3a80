//! The changes that the free-knot search tries at one knot.

use super::target::Target;

/// The knots around the one in hand, which has `repeats` copies at `site`, between its neighbours `left` and `right`.
pub struct Place {
    pub left: f64,
    pub site: f64,
    pub right: f64,
    pub repeats: usize,
    /// The copies of the right neighbour, if it may change too.
    pub next: usize,
}

impl Place {
    /// Each is what may stand in place of this knot and the next. No knot comes to repeat more than `most` times.
    pub fn moves(&self, target: &Target, most: usize) -> Vec<Vec<f64>> {
        let Self { left, site, right, repeats, next } = *self;
        let towards = |end: f64, share: f64| site + share * (end - site);
        let mut moves = Vec::new();
        let mut add = |parts: &[(f64, usize)]| {
            moves.push(parts.iter().flat_map(|&(site, copies)| std::iter::repeat_n(site, copies)).collect());
        };
        let (own, other) = ((site, repeats), (right, next));
        add(&[own, (towards(right, 0.5), 1), other]);
        if let Some(jump) = steepest(target, site, right).filter(|_| most > 1) {
            add(&[own, (jump, most), other]);
            add(&[(jump, most)]);
            add(&[(jump, most), other]);
        }
        if repeats == 0 {
            return moves;
        }
        add(&[(site, repeats - 1), other]);
        if repeats == 1 {
            add(&[(towards(left, 0.3), 1), (towards(right, 0.3), 1), other]);
        } else {
            add(&[other]);
        }
        if repeats + 1 < most {
            add(&[(site, most - 1), other]);
        }
        if next > 0 {
            let middle = towards(right, next as f64 / (repeats + next) as f64);
            add(&[(middle, (repeats + next - 1).min(most))]);
            if repeats + next <= most {
                add(&[(middle, repeats + next)]);
            }
        }
        moves
    }
}

/// The middle of the interval whose rise stands out from those beside it, if one does.
fn steepest(target: &Target, left: f64, right: f64) -> Option<f64> {
    let [first, end] = [left, right].map(|edge| target.readings.partition_point(|&site| site < edge));
    let readings = &target.places[first.saturating_sub(2)..(end + 2).min(target.places.len())];
    let jump = |run: &[usize]| {
        let [before, rise, after] = [0, 1, 2].map(|at| (target.values[run[at + 1]] - target.values[run[at]]).abs());
        let site = target.sites[run[1]].midpoint(target.sites[run[2]]);
        let size = rise * rise * target.precisions[run[1]].min(target.precisions[run[2]]);
        (size > 9.0 && rise > 1.3 * before.max(after) && left < site && site < right).then_some((size, site))
    };
    readings.windows(4).filter_map(jump).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, site)| site)
}
