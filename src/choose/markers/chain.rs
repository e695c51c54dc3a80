//! Points in a row: a function's in order of x, or a curve's as given.

use super::layout::Layout;
use super::local_fit::{Sample, Terms, scale_sites};
use super::points::{Points, Value};
use crate::data::{Markers, Range, Samples};

pub struct Chain {
    pub points: Points,
    /// From 0 to 1. A curve's are not used, since its outliers have bent them.
    pub sites: Vec<f64>,
    pub closed: bool,
    freedom: usize,
}

impl Chain {
    pub fn new(samples: &Samples<f64>, markers: &Markers, indices: &[usize], closed: bool) -> Self {
        let Samples { sites, values, .. } = samples;
        let mut indices = indices.to_vec();
        if values.len() == 1 {
            indices.sort_by(|&a, &b| sites[a].total_cmp(&sites[b]));
        } else {
            // A pen at rest repeats its point, which says nothing of the noise or the direction.
            indices.dedup_by(|a, b| values.iter().all(|column| column[*a] == column[*b]) && markers.get(*a).is_none());
        }
        let sites: Vec<f64> = indices.iter().map(|&index| sites[index]).collect();
        let range = Range::of(&sites);
        let sites = sites.iter().map(|site| (site - range.low) / range.length().max(f64::MIN_POSITIVE)).collect();
        Self { points: Points::new(values, indices), sites, closed, freedom: (values.len() - 1).max(1) }
    }

    /// The trend of the points with their number, which is the curve's direction.
    fn heading(&self, point: usize, others: &[usize]) -> Value {
        let count = self.sites.len();
        let steps = |other: usize| match self.closed {
            true => ((other + count + count / 2 - point) % count) as f64,
            false => other as f64,
        };
        let values = &self.points.values;
        let centre = others.iter().map(|&other| values[other]).sum::<Value>() / others.len() as f64;
        let spread = |other: usize| (values[other] - centre).norm_squared();
        // A stray neighbour would turn the heading towards itself, and so pass for a point on the curve.
        let limit = 3.5 * others.iter().map(|&other| spread(other)).sum::<f64>() / others.len() as f64;
        let ordinary = || others.iter().copied().filter(|&other| spread(other) <= limit);
        let middle = ordinary().map(steps).sum::<f64>() / ordinary().count() as f64;
        let trend: Value = ordinary().map(|other| (values[other] - centre) * (steps(other) - middle)).sum();
        trend.try_normalize(0.0).unwrap_or_else(Value::x)
    }
}

impl Layout for Chain {
    const NEIGHBOURS: usize = 12;
    const WINDOW: usize = 25;
    const CLOSE: usize = 4;
    const ADJACENT: usize = 2;
    const SUPPORTERS: usize = 2;
    const TERMS: [usize; 3] = [2, 3, 4];

    fn points(&self) -> &Points {
        &self.points
    }

    fn freedom(&self) -> usize {
        self.freedom
    }

    /// From each side in turn.
    fn neighbours(&self, point: usize, wanted: impl Fn(usize) -> bool + Copy) -> impl Iterator<Item = usize> {
        let count = self.sites.len();
        let room = if self.closed { [(count - 1) / 2; 2] } else { [point, count - 1 - point] };
        let [behind, ahead] = room.map(|room| 1..=room.min(Self::NEIGHBOURS));
        let mut behind = behind.map(move |steps| (point + count - steps) % count).filter(move |&other| wanted(other));
        let mut ahead = ahead.map(move |steps| (point + steps) % count).filter(move |&other| wanted(other));
        (0..Self::NEIGHBOURS).map_while(move |turn| match turn % 2 {
            0 => behind.next().or_else(|| ahead.next()),
            _ => ahead.next().or_else(|| behind.next()),
        })
    }

    fn chart(&self, point: usize, others: &[usize], samples: &mut Vec<Sample>) -> Sample {
        let Points { values, is_graph, .. } = &self.points;
        let heading = (!is_graph).then(|| self.heading(point, others));
        samples.clear();
        samples.extend(others.iter().map(|&other| {
            let value = values[other] - values[point];
            match heading {
                Some(heading) => {
                    Sample { site: [value.dot(&heading), 0.0], value: value - heading * value.dot(&heading) }
                }
                None => Sample { site: [self.sites[other] - self.sites[point], 0.0], value },
            }
        }));
        let mut own = Sample { site: [0.0; 2], value: Value::zeros() };
        let is_inner = self.closed || (2..self.sites.len() - 2).contains(&point);
        if let Some(heading) = heading.filter(|_| is_inner && !others.is_empty()) {
            // A point thrown along the curve, past all its neighbours, is off by that much.
            let along = || samples.iter().map(|sample| sample.site[0]);
            let nearest = 0.0_f64.max(along().fold(f64::MAX, f64::min)).min(along().fold(f64::MIN, f64::max));
            samples.iter_mut().for_each(|sample| sample.site[0] -= nearest);
            own.value = -heading * nearest;
        }
        scale_sites(samples);
        own
    }

    fn window(&self, point: usize, samples: &mut Vec<Sample>) -> Vec<usize> {
        let (count, values) = (self.sites.len(), &self.points.values);
        let first = point.saturating_sub(Self::WINDOW / 2).min(count.saturating_sub(Self::WINDOW));
        let members = first..count.min(first + Self::WINDOW);
        let site = |other: usize| if self.is_numbered() { other as f64 } else { self.sites[other] };
        samples.clear();
        samples.extend(
            members.clone().map(|other| Sample { site: [site(other) - site(point), 0.0], value: values[other] }),
        );
        scale_sites(samples);
        members.collect()
    }

    fn is_numbered(&self) -> bool {
        !self.points.is_graph
    }

    fn basis([t, _]: [f64; 2]) -> Terms {
        [1.0, t, t * t, t * t * t, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]
    }
}
