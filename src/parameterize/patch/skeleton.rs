//! A thinned copy of a cloud without its outliers, with a neighbourhood and a tangent plane at each point.

use std::collections::BinaryHeap;

use super::{
    Point,
    cloud::{Frame, Search, main_piece, pieces},
    fault::Fault,
};

/// Points in a neighbourhood, its own included: about two rings.
const NEIGHBOURS: usize = 14;
const FEWEST_NEIGHBOURS: usize = 6;
/// A neighbourhood narrower than this share of its length has no tangent plane.
const LEAST_WIDTH: f64 = 0.15;
/// Nor has one thicker than this share of its width.
const MOST_THICKNESS: f64 = 0.45;
/// A point is an outlier if its neighbourhood is this many times as wide as those of its neighbours.
const ISOLATION: f64 = 5.0;

pub struct Anchor {
    pub point: Point,
    /// Nearest first, starting with the anchor itself.
    pub neighbours: Vec<usize>,
    /// The distance to the last neighbour.
    pub reach: f64,
    pub frame: Frame,
}

pub struct Skeleton {
    pub anchors: Vec<Anchor>,
    pub search: Search,
}

/// The centroids of groups of `group` neighbours that cover the points. This follows the density and averages noise.
pub fn thinned(points: &[Point], search: &Search, group: usize) -> Vec<Point> {
    let mut covered = vec![false; points.len()];
    let mut centroids = Vec::new();
    for (index, &point) in points.iter().enumerate() {
        if !covered[index] {
            let mut sum = Point::zeros();
            for (member, _) in search.nearest(point).take(group) {
                covered[member] = true;
                sum += points[member];
            }
            centroids.push(sum / group as f64);
        }
    }
    centroids
}

impl Skeleton {
    /// One connected piece whose tangent planes all face the same side.
    pub fn new(points: &[Point]) -> Result<Self, Fault> {
        let all = Self::link(points.to_vec())?;
        let inliers = all.keep(|index| !all.is_outlier(&all.anchors[index]))?;
        if inliers.share(|[length, width, _]| width <= LEAST_WIDTH * length) > 0.5 {
            return Err(Fault::Curve);
        }
        if inliers.share(|[_, width, thickness]| thickness > MOST_THICKNESS * width) > 0.5 {
            return Err(Fault::Overlap);
        }
        let pieces = pieces(inliers.anchors.len(), inliers.edges());
        let main = main_piece(pieces.iter().copied())?;
        let mut skeleton = inliers.keep(|index| pieces[index] == main)?;
        skeleton.orient();
        Ok(skeleton)
    }

    /// Whether nearly every neighbourhood is a flat, round piece of surface.
    pub fn is_clear(&self) -> bool {
        self.share(|[length, width, thickness]| width > 0.4 * length && thickness < 0.25 * width) > 0.9
    }

    /// The share of neighbourhoods whose spread passes a test.
    fn share(&self, test: impl Fn([f64; 3]) -> bool) -> f64 {
        self.anchors.iter().filter(|anchor| test(anchor.frame.spread)).count() as f64 / self.anchors.len() as f64
    }

    fn link(points: Vec<Point>) -> Result<Self, Fault> {
        if points.len() < FEWEST_NEIGHBOURS {
            return Err(Fault::Curve);
        }
        let search = Search::new(points.iter().copied().enumerate());
        let count = (points.len() / 3).clamp(FEWEST_NEIGHBOURS, NEIGHBOURS);
        let anchor = |&point: &Point| {
            let neighbours: Vec<usize> = search.nearest(point).take(count).map(|(index, _)| index).collect();
            let frame = Frame::of(neighbours.iter().map(|&index| points[index]));
            Anchor { point, reach: (points[neighbours[count - 1]] - point).norm(), neighbours, frame }
        };
        Ok(Self { anchors: points.iter().map(anchor).collect(), search })
    }

    fn keep(&self, wanted: impl Fn(usize) -> bool) -> Result<Self, Fault> {
        Self::link((0..self.anchors.len()).filter(|&index| wanted(index)).map(|at| self.anchors[at].point).collect())
    }

    fn is_outlier(&self, anchor: &Anchor) -> bool {
        let mut others: Vec<&Anchor> = anchor.neighbours[1..].iter().map(|&index| &self.anchors[index]).collect();
        others.sort_by(|a, b| a.reach.total_cmp(&b.reach));
        let usual_reach = others[others.len() / 2].reach;
        let is_above = |other: &Anchor| other.frame.height(anchor.point) > 0.6 * usual_reach;
        anchor.reach > ISOLATION * usual_reach
            || 2 * others.iter().filter(|other| is_above(other)).count() > others.len()
    }

    fn edges(&self) -> impl Iterator<Item = [usize; 2]> {
        self.anchors.iter().enumerate().flat_map(|(from, anchor)| anchor.neighbours.iter().map(move |&to| [from, to]))
    }

    /// Passes the side from plane to plane along the safest links first, as Hoppe and others do.
    fn orient(&mut self) {
        let mut links = vec![Vec::new(); self.anchors.len()];
        for [from, to] in self.edges() {
            links[from].push(to);
            links[to].push(from);
        }
        let mut done = vec![false; links.len()];
        let mut queue = BinaryHeap::from([(0, 0, 0)]);
        while let Some((_, from, to)) = queue.pop() {
            if std::mem::replace(&mut done[to], true) {
                continue;
            }
            if self.anchors[from].frame.normal().dot(&self.anchors[to].frame.normal()) < 0.0 {
                self.anchors[to].frame.axes[1].neg_mut();
            }
            let (point, normal) = (self.anchors[to].point, self.anchors[to].frame.normal());
            for &next in links[to].iter().filter(|&&next| !done[next]) {
                let other = &self.anchors[next];
                // A link along the normal joins two sheets of a fold, whose planes are parallel but opposed.
                let steepness = (other.point - point).try_normalize(0.0).map_or(0.0, |link| link.dot(&normal).abs());
                let safety = normal.dot(&other.frame.normal()).abs() * (1.0 - steepness).max(0.0);
                queue.push((safety.to_bits(), to, next));
            }
        }
    }
}
