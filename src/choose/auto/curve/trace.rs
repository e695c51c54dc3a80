//! The given points in their order along the curve, and the fewer that stand for them in the search.

use super::draft::Draft;
use super::feet::Track;
use super::noise::{self, Estimate};
use super::point::{Point, along, distance, minus, pace, survey};
use crate::data::{Marker, median};
use crate::fit::curve::check::Checked;

/// The search takes up to `PLENTY` points as they are, and more, up to `MOST`, only if their detail asks for it.
const PLENTY: usize = 1000;
const MOST: usize = 16_000;
/// Noise is not averaged away below this many points.
const FEWEST: usize = 48;
/// In the search, a pinned end is a point of this weight.
const PIN: f64 = 1e4;

pub struct Trace {
    /// The index of the point at each rank.
    pub order: Vec<usize>,
    /// By rank. Those without a say have no weight.
    pub all: Vec<Point>,
    pub closed: bool,
    pub degree: usize,
    pub axes: usize,
    pub slides: bool,
    /// Whether the order was found. Dense points then zigzag across the curve, and hide their noise.
    was_unordered: bool,
    /// The length and the weight that count as 1.
    pub size: f64,
    pub weight: f64,
    /// The length of the domain, where the parameters are given.
    pub length: f64,
}

impl Trace {
    pub fn new(checked: &Checked, slides: bool, was_unordered: bool) -> Self {
        let Checked { samples, markers, corners, space, ends, .. } = checked;
        let mut order: Vec<usize> = (0..samples.len()).collect();
        order.sort_by(|&a, &b| samples.sites[a].total_cmp(&samples.sites[b]));
        let mut weights = samples.weights.clone();
        markers.of_type(Marker::Distrust).for_each(|point| weights[point] = 0.0);
        if weights.iter().all(|&weight| weight == 0.0) {
            weights.clone_from(&samples.weights);
        }
        let counted = || order.iter().copied().filter(|&point| weights[point] > 0.0);
        let weight = median(counted().map(|point| weights[point]).collect()).unwrap_or(1.0);
        let range =
            |column: &Vec<f64>| crate::data::Range::of(&counted().map(|point| column[point]).collect::<Vec<_>>());
        let ranges: Vec<_> = samples.values.iter().map(range).collect();
        let size = ranges.iter().map(|range| range.length()).fold(f64::MIN_POSITIVE, f64::max);
        let point = |(rank, &index): (usize, &usize)| {
            let mut at = [0.0; 3];
            for ((at, column), range) in at.iter_mut().zip(&samples.values).zip(&ranges) {
                *at = ((column[index] - range.low) / size).clamp(-1e6, 1e6);
            }
            let weight = if weights[index] > 0.0 { (weights[index] / weight).clamp(1e-8, 1e8) } else { 0.0 };
            let is_corner = corners.binary_search(&index).is_ok();
            // A given corner needs a place on the curve, even if it has no say.
            let weight = if is_corner { weight.max(1e-8) } else { weight };
            Point {
                at,
                weight,
                rank: rank as f64,
                u: samples.sites[index],
                held: !slides || is_corner,
                is_corner,
                ..Point::default()
            }
        };
        let mut all: Vec<Point> = order.iter().enumerate().map(point).collect();
        let closed = space.knots.is_periodic();
        if !closed {
            let outermost =
                [all.iter().position(|point| point.weight > 0.0), all.iter().rposition(|point| point.weight > 0.0)];
            for (rank, pin) in outermost.into_iter().flatten().zip(&ends.0) {
                all[rank].held = true;
                all[rank].weight *= if pin.is_some() { PIN } else { 1.0 };
            }
        }
        let mut sample: Vec<Point> =
            all.iter().filter(|point| point.weight > 0.0).step_by(all.len() / MOST + 1).copied().collect();
        let length = pace(&mut sample, closed, 1.0).max(1.0);
        all.iter_mut().for_each(|point| point.u *= length);
        Self {
            order,
            all,
            closed,
            degree: space.degree(),
            axes: samples.values.len(),
            slides,
            was_unordered,
            size,
            weight,
            length,
        }
    }

    pub fn counted(&self) -> Vec<Point> {
        self.all.iter().filter(|point| point.weight > 0.0).copied().collect()
    }

    /// Gives points their first parameters, and returns the end of the domain.
    pub fn lay_out(&self, points: &mut [Point]) -> f64 {
        survey(points, self.closed);
        if self.slides { pace(points, self.closed, 1.0) } else { self.length }
    }

    /// The points that have a say, with those at one place as one.
    pub fn distinct(&self) -> Vec<Point> {
        let together = |a: &Point, b: &Point| if self.slides { distance(a.at, b.at) < 1e-9 } else { b.u - a.u < 1e-12 };
        let mut points = merged(&self.counted(), |group, _, next| together(group, next));
        while self.closed && self.slides && points.len() > 1 && together(&points[0], &points[points.len() - 1]) {
            points[0].is_corner |= points.pop().is_some_and(|last| last.is_corner);
            points[0].held = points[0].is_corner;
        }
        points
    }

    fn estimate(&self, points: &mut [Point]) -> Estimate {
        self.lay_out(points);
        noise::estimate(points, self.axes, self.slides)
    }

    /// Averages neighbours until the steps stand clear of the noise, and until the points are few enough.
    pub fn thinned(&self, mut points: Vec<Point>) -> (Vec<Point>, Estimate) {
        let rounding = noise::of_rounding(&points);
        let is_loose = |point: &Point| !point.is_corner && (!self.slides || !point.held);
        loop {
            let Estimate { noise, is_smooth } = self.estimate(&mut points);
            let (count, noise) = (points.len(), noise.max(rounding));
            let clearance = |pair: &[Point]| distance(pair[0].at, pair[1].at) * pair[0].weight.sqrt() / noise;
            let clearance = median(points.windows(2).map(clearance).collect()).unwrap_or(0.0);
            let zigzags = || median(points.iter().map(|point| point.turn).collect()) > Some(0.7);
            let is_blurred = self.slides && (clearance < 3.0 || self.was_unordered && zigzags()) && count >= 2 * FEWEST;
            let is_ample = count > PLENTY && {
                let mut coarse: Vec<Point> = points.iter().step_by(8).copied().collect();
                count > MOST || self.estimate(&mut coarse).noise < 1.5 * noise
            };
            if is_blurred || is_ample {
                let group = (count / MOST).max(2);
                // A mean cuts the corner that it spans, which exact points would show.
                points = if clearance > 50.0 || noise <= noise::FLOOR {
                    let is_kept =
                        |(index, point): &(usize, &Point)| index % group == 0 || index + 1 == count || !is_loose(point);
                    points.iter().enumerate().filter(is_kept).map(|(_, point)| *point).collect()
                } else {
                    merged(&points, |mean, members, next| members < group && is_loose(mean) && is_loose(next))
                };
            }
            if points.len() > count * 3 / 4 {
                // Where a hand or a vehicle rests, the points only jitter.
                if self.slides && count >= FEWEST {
                    let rests =
                        |mean: &Point, next: &Point| distance(mean.at, next.at) * next.weight.sqrt() < 2.0 * noise;
                    points = merged(&points, |mean, _, next| is_loose(mean) && is_loose(next) && rests(mean, next));
                }
                return (points, Estimate { noise, is_smooth });
            }
        }
    }

    /// Gives points of ascending rank the parameters that lie between those of `known`, by rank.
    pub fn interpolate(&self, known: &[Point], period: f64, points: &mut [Point]) {
        let mut known: Vec<[f64; 3]> = known.iter().map(|point| [point.rank, point.u, point.reach]).collect();
        known.sort_by(|a, b| a[0].total_cmp(&b[0]));
        if self.closed {
            let (lap, first, last) = (self.all.len() as f64, known[0], known[known.len() - 1]);
            known.insert(0, [last[0] - lap, last[1], last[2]]);
            known.push([first[0] + lap, first[1], first[2]]);
        }
        let mut index = 0;
        for point in points {
            while known.get(index + 1).is_some_and(|next| next[0] <= point.rank) {
                index += 1;
            }
            let ([rank, u, reach], [next_rank, next_u, _]) = (known[index], known[(index + 1).min(known.len() - 1)]);
            let share = if next_rank > rank { ((point.rank - rank) / (next_rank - rank)).max(0.0) } else { 0.0 };
            let step = next_u - u;
            let step = if self.closed { (step + period / 4.0).rem_euclid(period) - period / 4.0 } else { step };
            (point.u, point.reach) = (u + share * step, reach);
        }
    }

    /// The draft with every point that has a say.
    pub fn lifted(&self, draft: Draft) -> Draft {
        let (Draft { shape, points: known, aim }, mut points) = (draft, self.counted());
        if points.len() == known.len() {
            return Draft { shape, points: known, aim };
        }
        survey(&mut points, self.closed);
        if self.slides {
            self.interpolate(&known, shape.length(), &mut points);
            for corner in known.iter().filter(|point| point.held) {
                let index = points.partition_point(|point| point.rank < corner.rank - 0.5);
                points[index..].iter_mut().take(1).filter(|point| point.held).for_each(|point| point.u = corner.u);
            }
        }
        points.iter_mut().for_each(|point| point.u = shape.wrapped(point.u));
        Track::of(&shape).project(&mut points);
        points.sort_by(|a, b| a.u.total_cmp(&b.u));
        let mut draft = Draft { shape, points, aim };
        draft.relax(&[0.05]);
        draft
    }
}

/// Runs of points as their weighted means. `joins` is given the mean so far, its members, and the next point.
fn merged(points: &[Point], joins: impl Fn(&Point, usize, &Point) -> bool) -> Vec<Point> {
    let (mut means, mut members) = (Vec::<Point>::new(), 0);
    for point in points {
        match means.last_mut().filter(|mean| joins(mean, members, point)) {
            Some(mean) => {
                mean.weight += point.weight;
                let share = point.weight / mean.weight;
                mean.at = along(mean.at, share, minus(point.at, mean.at));
                mean.u += share * (point.u - mean.u);
                mean.rank += share * (point.rank - mean.rank);
                (mean.held, mean.is_corner) = (mean.held || point.held, mean.is_corner || point.is_corner);
                members += 1;
            }
            None => {
                means.push(*point);
                members = 1;
            }
        }
    }
    means
}
