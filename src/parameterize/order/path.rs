//! A short path through nodes: the longest path in their minimum spanning tree, with the rest put in where they fit.

use super::nodes::{Place, distance};
use crate::data::{median, sort_by_number};

/// So few nodes show no shape, and any short path will do.
pub const FEW: usize = 16;
const PASSES: usize = 6;
/// How many places along the path a node or a reversal may reach.
const REACH: usize = 40;

#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    Apart,
    /// Two loops, which the path joins by going across and back.
    Loops,
    Branches,
    Area,
}

/// Each node's neighbours in the minimum spanning tree, by Prim's method.
fn spanning_tree(places: &[Place]) -> Vec<Vec<usize>> {
    let mut tree = vec![Vec::new(); places.len()];
    let (mut outside, mut last): (Vec<_>, _) = ((1..places.len()).map(|node| (f64::INFINITY, node, 0)).collect(), 0);
    while !outside.is_empty() {
        let mut nearest = 0;
        for index in 0..outside.len() {
            let (known, node, _) = outside[index];
            let length = distance(places[node], places[last]);
            if length < known {
                outside[index] = (length, node, last);
            }
            nearest = if outside[index].0 < outside[nearest].0 { index } else { nearest };
        }
        let (_, node, parent) = outside.swap_remove(nearest);
        tree[node].push(parent);
        tree[parent].push(node);
        last = node;
    }
    tree
}

#[derive(Clone, Copy)]
struct Visit {
    node: usize,
    parent: usize,
    depth: f64,
}

/// The nodes from the roots outwards, each after its parent.
fn walk(places: &[Place], tree: &[Vec<usize>], roots: &[usize]) -> Vec<Visit> {
    let mut visits: Vec<Visit> = roots.iter().map(|&node| Visit { node, parent: node, depth: 0.0 }).collect();
    let (mut seen, mut index) = (vec![false; places.len()], 0);
    roots.iter().for_each(|&root| seen[root] = true);
    while let Some(&Visit { node: parent, depth, .. }) = visits.get(index) {
        for &node in &tree[parent] {
            if !std::mem::replace(&mut seen[node], true) {
                visits.push(Visit { node, parent, depth: depth + distance(places[node], places[parent]) });
            }
        }
        index += 1;
    }
    visits
}

fn longest_path(places: &[Place], tree: &[Vec<usize>]) -> Vec<usize> {
    let deepest =
        |visits: &[Visit]| visits.iter().max_by(|a, b| a.depth.total_cmp(&b.depth)).map_or(0, |visit| visit.node);
    let visits = walk(places, tree, &[deepest(&walk(places, tree, &[0]))]);
    let mut path = vec![deepest(&visits)];
    for visit in visits[1..].iter().rev() {
        if path.last() == Some(&visit.node) {
            path.push(visit.parent);
        }
    }
    path
}

struct Path<'a> {
    places: &'a [Place],
    nodes: Vec<usize>,
    closed: bool,
}

impl Path<'_> {
    /// The node at a position, which may be one beyond either end.
    fn at(&self, position: isize) -> Option<usize> {
        let count = self.nodes.len() as isize;
        (self.closed || (0..count).contains(&position)).then(|| self.nodes[position.rem_euclid(count) as usize])
    }

    fn length(&self, from: Option<usize>, to: Option<usize>) -> f64 {
        from.zip(to).map_or(0.0, |(from, to)| distance(self.places[from], self.places[to]))
    }

    /// Puts a node where it lengthens the path least.
    fn insert(&mut self, node: usize, positions: impl Iterator<Item = usize>) {
        let detour = |position: usize| {
            let (before, after) = (self.at(position as isize - 1), self.at(position as isize));
            (self.length(before, Some(node)) + self.length(Some(node), after) - self.length(before, after), position)
        };
        let best = positions.map(detour).min_by(|a, b| a.0.total_cmp(&b.0));
        self.nodes.insert(best.map_or(0, |(_, position)| position), node);
    }

    /// Reverses stretches and moves single nodes, wherever that shortens the path.
    fn shorten(&mut self) {
        let count = self.nodes.len();
        for _ in 0..if count > 3 { PASSES } else { 0 } {
            for first in 0..count {
                for last in first + 1..count.min(first + REACH).min(first + count - 1) {
                    let [a, b, c, d] =
                        [first as isize - 1, first as isize, last as isize, last as isize + 1].map(|at| self.at(at));
                    if self.length(a, c) + self.length(b, d) < self.length(a, b) + self.length(c, d) {
                        self.nodes[first..=last].reverse();
                    }
                }
                let node = self.nodes.remove(first);
                self.insert(node, first.saturating_sub(REACH)..count.min(first + REACH));
            }
            if self.closed {
                self.nodes.rotate_left(count / 3);
            }
        }
    }

    fn steps(&self) -> Vec<f64> {
        (0..self.nodes.len() as isize - isize::from(!self.closed))
            .map(|at| self.length(self.at(at), self.at(at + 1)))
            .collect()
    }

    /// Whether both ends run into the path itself, far from either end, and so close two loops.
    fn has_two_loops(&self, step: f64) -> bool {
        let count = self.nodes.len();
        let middle = &self.nodes[count / 6..count - count / 6];
        let touches = |&end: &usize| middle.iter().any(|&node| self.length(Some(end), Some(node)) < 2.5 * step);
        !self.closed && count > 2 * FEW && [self.nodes[0], self.nodes[count - 1]].iter().all(touches)
    }

    /// Whether the two longest steps are long, and run side by side.
    fn goes_across_and_back(&self, step: f64) -> bool {
        let mut steps: Vec<(isize, f64)> = (0..).zip(self.steps()).collect();
        sort_by_number(&mut steps, |&(_, length)| length);
        let [.., (one, length), (other, _)] = steps[..] else { return false };
        let is_near = |a: isize, b: isize| self.length(self.at(a), self.at(b)) < 0.4 * length;
        length > 4.0 * step && is_near(one, other + 1) && is_near(one + 1, other) && (one - other).abs() > FEW as isize
    }

    /// The share of the nodes that lie as near to a distant part of the path as to their own neighbours.
    fn tangled_share(&self) -> f64 {
        let count = self.nodes.len() as isize;
        let is_tangled = |&at: &isize| {
            let own = self.length(self.at(at - 1), self.at(at + 1)) * 0.7;
            (4..count - 3).any(|step| self.length(self.at(at), self.at((at + step) % count)) < own)
        };
        let tried = (0..count).step_by(count as usize / 200 + 1);
        tried.clone().filter(is_tangled).count() as f64 / tried.count() as f64
    }
}

pub fn through(places: &[Place], closed: bool) -> Result<Vec<usize>, Fault> {
    let (tree, is_judged) = (spanning_tree(places), places.len() > FEW);
    let mut path = Path { places, nodes: longest_path(places, &tree), closed };
    let twigs = walk(places, &tree, &path.nodes).split_off(path.nodes.len());
    let (length, step) = (path.steps().iter().sum::<f64>(), median(path.steps()).unwrap_or(0.0));
    if is_judged && twigs.len() * 2 > places.len() {
        return Err(Fault::Area);
    }
    if is_judged && twigs.iter().any(|twig| twig.depth > (0.05 * length).max(3.0 * step)) {
        return Err(Fault::Branches);
    }
    if is_judged && twigs.len() * 5 > places.len() {
        return Err(Fault::Area);
    }
    for twig in twigs {
        path.insert(twig.node, 0..=path.nodes.len());
    }
    path.shorten();
    if is_judged && path.tangled_share() > 0.3 {
        return Err(Fault::Area);
    }
    if path.has_two_loops(step) {
        return Err(Fault::Branches);
    }
    if closed && path.goes_across_and_back(step) {
        return Err(Fault::Loops);
    }
    // A closed curve may be asked for across one gap.
    let mut steps = path.steps();
    steps.sort_unstable_by(f64::total_cmp);
    let longest = steps.iter().rev().nth(usize::from(closed)).copied().unwrap_or(0.0);
    if is_judged && longest > (0.05 * length).max(12.0 * length / places.len() as f64) {
        Err(Fault::Apart)
    } else {
        Ok(path.nodes)
    }
}
