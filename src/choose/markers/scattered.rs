//! Scattered data over a plane of sites: a height field, or a surface in space over its parameters.

use super::layout::Layout;
use super::local_fit::{Sample, Terms, scale_sites};
use super::nearest::{self, Nearest, Site};
use super::points::{Points, Value, sorted};
use crate::data::Samples;

pub struct Scattered {
    pub points: Points,
    pub nearest: Nearest,
}

impl Scattered {
    pub fn new(samples: &Samples<Site>, indices: &[usize]) -> Self {
        let mut items = even_sites(&samples.sites, indices);
        nearest::arrange(&mut items);
        let (sites, indices): (Vec<Site>, Vec<usize>) = items.into_iter().unzip();
        Self { points: Points::new(&samples.values, indices), nearest: Nearest::new(sites) }
    }

    pub fn sample(&self, point: usize) -> Sample {
        Sample { site: self.nearest.sites[point], value: self.points.values[point] }
    }
}

/// The sites on the unit square, whatever the units of each axis. A grid is stretched until its cells are square.
fn even_sites(sites: &[Site], indices: &[usize]) -> Vec<(Site, usize)> {
    if indices.is_empty() {
        return Vec::new();
    }
    let lines = [0, 1].map(|axis| {
        let mut lines = sorted(indices.iter().map(|&index| sites[index][axis]));
        lines.dedup();
        lines
    });
    let counts = lines.each_ref().map(|lines| lines.len() as f64);
    let is_grid = counts[0] * counts[1] <= 4.0 * indices.len() as f64;
    let place = |index: usize, axis: usize| {
        let (low, high) = (lines[axis][0], lines[axis][lines[axis].len() - 1]);
        let side = if is_grid { counts[axis] / counts[0].max(counts[1]) } else { 1.0 };
        // A tiny nudge parts repeated sites, which would slow the search, and settles ties the same in any units.
        let nudge = (index as f64 * [0.754_877_666_246_692_7, 0.569_840_290_998_053_2][axis]).fract().powi(2);
        side * (sites[index][axis] - low) / (high - low).max(f64::MIN_POSITIVE) + 1e-10 * nudge
    };
    indices.iter().map(|&index| ([place(index, 0), place(index, 1)], index)).collect()
}

/// Fills `samples` with the `others` as seen from `centre`, and returns how far they reach. In space, only the part
/// of each value along the normal is kept.
pub fn chart(centre: Sample, others: impl Iterator<Item = Sample>, is_graph: bool, samples: &mut Vec<Sample>) -> f64 {
    samples.clear();
    samples.extend(others.map(|Sample { site, value }| Sample {
        site: [site[0] - centre.site[0], site[1] - centre.site[1]],
        value: value - centre.value,
    }));
    let radius = scale_sites(samples);
    if !is_graph {
        let [along_u, along_v] = [0, 1].map(|axis| {
            let middle = samples.iter().map(|sample| sample.site[axis]).sum::<f64>() / samples.len() as f64;
            samples.iter().map(|sample| sample.value * (sample.site[axis] - middle)).sum::<Value>()
        });
        let normal = along_u.cross(&along_v).try_normalize(0.0).unwrap_or_default();
        samples.iter_mut().for_each(|sample| sample.value = normal * sample.value.dot(&normal));
    }
    radius
}

impl Layout for Scattered {
    const NEIGHBOURS: usize = nearest::NEIGHBOURS;
    const WINDOW: usize = 56;
    const CLOSE: usize = 10;
    const ADJACENT: usize = 5;
    const SUPPORTERS: usize = 3;
    const TERMS: [usize; 3] = [3, 6, 10];

    fn points(&self) -> &Points {
        &self.points
    }

    fn freedom(&self) -> usize {
        1
    }

    fn neighbours(&self, point: usize, wanted: impl Fn(usize) -> bool + Copy) -> impl Iterator<Item = usize> {
        self.nearest.of(point).filter(move |&other| wanted(other))
    }

    fn beyond_neighbours(&self, point: usize) -> impl Iterator<Item = usize> {
        self.nearest.to(self.nearest.sites[point]).take(Self::WINDOW).skip(Self::NEIGHBOURS + 1)
    }

    fn chart(&self, point: usize, others: &[usize], samples: &mut Vec<Sample>) -> Sample {
        chart(self.sample(point), others.iter().map(|&other| self.sample(other)), self.points.is_graph, samples);
        Sample { site: [0.0; 2], value: Value::zeros() }
    }

    fn window(&self, point: usize, samples: &mut Vec<Sample>) -> Vec<usize> {
        let members: Vec<usize> = self.nearest.to(self.nearest.sites[point]).take(Self::WINDOW).collect();
        // Outliers would tilt a normal, so the values stay whole.
        chart(self.sample(point), members.iter().map(|&other| self.sample(other)), true, samples);
        members
    }

    fn basis([u, v]: Site) -> Terms {
        [1.0, u, v, u * u, u * v, v * v, u * u * u, u * u * v, u * v * v, v * v * v]
    }
}
