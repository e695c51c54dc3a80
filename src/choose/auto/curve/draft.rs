//! A curve with its points, and trials of other knots that refit only the spans around them.

use std::ops::Range;

use super::feet::Track;
use super::point::Point;
use super::shape::Shape;
use super::solve::{roughness, solve};

/// A corner that turns by less than this, in radians, is more likely a bend.
pub const SHALLOW: f64 = 0.35;

#[derive(Clone, Copy)]
pub struct Aim {
    pub axes: usize,
    /// Whether the parameters are the search's to choose.
    pub slides: bool,
    /// The deviation of a point of weight 1.
    pub noise: f64,
    /// What a knot must take off the sum of squares.
    pub price: f64,
    /// No trial may take an error beyond it.
    pub tolerance: Option<f64>,
    pub doubts_corners: bool,
}

#[derive(Clone)]
pub struct Draft {
    pub shape: Shape,
    /// By ascending parameter.
    pub points: Vec<Point>,
    pub aim: Aim,
}

pub struct Trial {
    part: Draft,
    /// The control points and the points that `part` replaces, unless it is the whole.
    place: Option<(Range<usize>, Range<usize>)>,
    pub gain: f64,
}

impl Draft {
    pub fn new(shape: Shape, mut points: Vec<Point>, aim: Aim) -> Self {
        points.iter_mut().for_each(|point| point.u = shape.wrapped(point.u));
        points.sort_by(|a, b| a.u.total_cmp(&b.u));
        let mut draft = Self { shape, points, aim };
        draft.relax(&[1.0, 0.1, 0.03]);
        draft
    }

    /// The same points on other knots.
    pub fn with_joints(self, mut joints: Vec<f64>) -> Self {
        joints.sort_by(f64::total_cmp);
        Self::new(Shape::new(self.shape.degree, self.shape.closed, self.shape.domain(), &joints), self.points, self.aim)
    }

    /// Solves and projects, once for each drag.
    pub fn relax(&mut self, drags: &[f64]) {
        let Aim { axes, slides, noise, tolerance, .. } = self.aim;
        for &drag in &drags[..if slides { drags.len() } else { 1 }] {
            solve(&mut self.shape, &self.points, axes, drag, noise * noise);
            let track = Track::of(&self.shape);
            track.project(&mut self.points);
            if !self.points.is_sorted_by(|a, b| a.u <= b.u) {
                self.points.sort_by(|a, b| a.u.total_cmp(&b.u));
            }
            track.measure_strays(&mut self.points, tolerance.unwrap_or(noise));
        }
    }

    pub fn loss(&self) -> f64 {
        self.points.iter().map(Point::loss).sum()
    }

    pub fn worst(&self) -> f64 {
        self.points.iter().map(|point| point.error().max(point.stray)).fold(0.0, f64::max)
    }

    /// In how many directions a point can miss the curve.
    pub fn directions(&self) -> f64 {
        (self.aim.axes - usize::from(self.aim.slides)) as f64
    }

    /// The number of knots. A sharp corner counts for less than its repeats, and a shallow one for more.
    pub fn size(&self) -> f64 {
        let Shape { degree, knots, .. } = &self.shape;
        let range = self.shape.joint_range();
        let is_corner = |&first: &usize| *degree > 1 && knots[first] == knots[first + degree - 1];
        let surcharge = |first: usize| match self.shape.turn_at(first - 1) {
            _ if self.aim.doubts_corners => 1.5,
            1.2.. => -0.2 * *degree as f64,
            0.7.. => -0.05,
            _ if !self.aim.slides => 0.2,
            SHALLOW.. => 0.7,
            _ => 2.0,
        };
        range.len() as f64 + range.filter(is_corner).map(surcharge).sum::<f64>()
    }

    fn empty_spans(&self) -> usize {
        let below = |u: f64| self.points.partition_point(|point| point.u < u);
        self.shape.spans().filter(|&(_, [start, end])| below(start) == below(end)).count()
    }

    fn score(&self) -> f64 {
        self.loss()
            + self.aim.noise.powi(2) * roughness(&self.shape)
            + self.aim.price * (self.size() + 0.5 * self.empty_spans() as f64)
    }

    /// The repeats of the joint at `u`, if there still is one. A closed curve's seam is first turned away from it.
    pub fn focus(&mut self, u: f64) -> Option<Range<usize>> {
        let find = |shape: &Shape| {
            let close = 1e-11 * shape.length();
            let u = shape.wrapped(u + close);
            let index = shape.knots.partition_point(|&knot| knot <= u).checked_sub(1)?;
            (u - shape.knots[index] < 2.0 * close && shape.joint_range().contains(&index)).then(|| shape.repeats(index))
        };
        let (found, degree, count) = (find(&self.shape)?, self.shape.degree, self.shape.dimension());
        if !self.shape.closed || (found.start >= 3 * degree + 4 && found.end + degree + 6 <= count) {
            return Some(found);
        }
        let (shape, period) = (&self.shape, self.shape.length());
        let shift = shape.repeats(degree + (found.start - degree + count.div_ceil(2)) % count).start - degree;
        // Stepping back by a period at times keeps the parameters small.
        let back = if shape.joints()[shift] > period { period } else { 0.0 };
        let seam = shape.joints()[shift];
        let moved = |u: f64| if u < seam { u + period - back } else { u - back };
        let mut joints: Vec<f64> = shape.joints().iter().map(|&joint| moved(joint)).collect();
        joints.rotate_left(shift);
        let controls = (0..count + degree).map(|control| shape.controls[(control + shift) % count]).collect();
        self.shape = Shape { controls, ..Shape::new(degree, true, [0.0, period], &joints) };
        let first = self.points.partition_point(|point| point.u < seam);
        self.points.iter_mut().for_each(|point| point.u = moved(point.u));
        self.points.rotate_left(first);
        find(&self.shape)
    }

    /// What comes of putting `new` in the place of the knots `old`.
    pub fn attempt(&self, old: Range<usize>, new: &[f64]) -> Option<Trial> {
        let (shape, degree, all) = (&self.shape, self.shape.degree, self.shape.controls.len());
        let range = shape.joint_range();
        let is_between = |knot: &f64| shape.knots[old.start - 1] < *knot && *knot < shape.knots[old.end];
        let too_few = shape.closed && range.len() + new.len() < old.len() + degree.max(2) + 1;
        if old.start < range.start || old.end > range.end || too_few || !new.iter().all(is_between) {
            return None;
        }
        let margin = if self.aim.tolerance.is_some() { 3 } else { 1 };
        let free = old.start.saturating_sub(degree + 1 + margin)..all.min(old.end + margin);
        let (before, mut part, place);
        if shape.closed && (free.start < degree || free.end + degree > all) {
            let joints = [&shape.knots[range.start..old.start], new, &shape.knots[old.end..range.end]].concat();
            let shape = Shape::new(degree, true, shape.domain(), &joints);
            (before, part, place) =
                ((self.score(), self.worst()), Self { shape, points: self.points.clone(), aim: self.aim }, None);
            if old.start == range.start {
                part.points.iter_mut().for_each(|point| point.u = part.shape.wrapped(point.u));
                part.points.sort_by(|a, b| a.u.total_cmp(&b.u));
            }
        } else {
            let controls = free.start.saturating_sub(degree)..all.min(free.end + degree);
            let (knots, fixed) = (
                shape.knots[controls.start..=controls.end + degree].to_vec(),
                [free.start - controls.start, controls.end - free.end],
            );
            let window =
                Shape { degree, closed: false, knots, controls: shape.controls[controls.clone()].to_vec(), fixed };
            let [start, end] = window.domain();
            let below = |u: f64| self.points.partition_point(|point| point.u < u);
            let first = if start == shape.domain()[0] { 0 } else { below(start) };
            let points = first..if end == shape.domain()[1] { self.points.len() } else { below(end) };
            part = Self { shape: window, points: self.points[points.clone()].to_vec(), aim: self.aim };
            before = (part.score(), part.worst());
            part.shape.knots.splice(old.start - controls.start..old.end - controls.start, new.iter().copied());
            let count = free.len() + new.len() - old.len();
            part.shape.controls.splice(fixed[0]..fixed[0] + free.len(), vec![[0.0; 3]; count]);
            place = Some((controls, points));
        }
        let gain = part.converge(before)?;
        Some(Trial { part, place, gain })
    }

    /// Relaxes while that may yet beat a score and a worst error, and returns the gain if it does.
    fn converge(&mut self, (to_beat, worst): (f64, f64)) -> Option<f64> {
        let limit = self.aim.tolerance.map(|tolerance| tolerance.max(worst));
        let (drags, mut last): (&[f64], _) =
            (if limit.is_some() { &[0.02, 0.005, 0.002, 0.002, 0.002] } else { &[0.03, 0.01, 0.01] }, f64::INFINITY);
        for &drag in drags {
            self.relax(&[drag]);
            let (score, excess) = (self.score(), limit.map_or(0.0, |limit| self.worst() / limit));
            if score < to_beat && excess <= 1.0 {
                return Some(to_beat - score);
            }
            let is_hopeless = score - to_beat > (3.0 * (last - score)).min(10.0 * self.aim.price);
            if !self.aim.slides || excess > 4.0 || is_hopeless {
                break;
            }
            last = score;
        }
        None
    }

    pub fn accept(&mut self, Trial { part, place, .. }: Trial) {
        let Some((controls, points)) = place else { return *self = part };
        self.shape.knots.splice(controls.start..=controls.end + self.shape.degree, part.shape.knots);
        self.shape.controls.splice(controls, part.shape.controls);
        self.points[points].copy_from_slice(&part.points);
    }
}
