//! The points that take part, free of units and offsets.

use nalgebra::Vector3;

use crate::data::{Marker, Markers, Samples};

/// A point in space, or a height in the first coordinate.
pub type Value = Vector3<f64>;

/// In units of the values' spread. Anything finer is not worth a marker.
const LEAST_NOISE: f64 = 5e-5;
/// In the same units. Keeps squares and sums finite and precise beside a wild value.
const FARTHEST: f64 = 1e9;

pub struct Points {
    /// Each point's index in the problem.
    pub indices: Vec<usize>,
    pub values: Vec<Value>,
    /// Whether the values are heights over the sites, rather than places in space.
    pub is_graph: bool,
    /// The noise that rounding alone accounts for.
    pub least_noise: f64,
}

/// The points of positive weight that are not distrusted already.
pub fn taking_part<Site>(samples: &Samples<Site>, markers: &Markers) -> Vec<usize> {
    let takes_part = |&index: &usize| samples.weights[index] > 0.0 && markers.get(index) != Some(Marker::Distrust);
    (0..samples.len()).filter(takes_part).collect()
}

impl Points {
    pub fn new(columns: &[Vec<f64>], indices: Vec<usize>) -> Self {
        let mut centre = Value::zeros();
        let (mut spread, mut extent, mut step) = (0.0_f64, f64::MIN_POSITIVE, 0.0_f64);
        for (axis, column) in columns.iter().enumerate().filter(|_| !indices.is_empty()) {
            let sorted = sorted(indices.iter().map(|&index| column[index]));
            let (last, tail) = (sorted.len() - 1, (sorted.len() / 50).max(2).min(sorted.len() / 2));
            centre[axis] = sorted[last / 2];
            spread = spread.max(sorted[last - tail] - sorted[tail]);
            extent = extent.max(sorted[last] - sorted[0]);
            step = step.max(rounding_step(&sorted)).max(4.0 * f64::EPSILON * centre[axis].abs());
        }
        // Beside one wild value the spread is the better unit, but a flat base has none.
        let unit = if spread > 0.0 { spread } else { extent };
        let value = |index: usize| {
            Value::from_fn(|axis, _| columns.get(axis).map_or(0.0, |column| (column[index] - centre[axis]) / unit))
                .map(|coordinate| coordinate.clamp(-FARTHEST, FARTHEST))
        };
        Self {
            values: indices.iter().map(|&index| value(index)).collect(),
            indices,
            is_graph: columns.len() == 1,
            least_noise: (step / unit / 12.0_f64.sqrt()).max(LEAST_NOISE),
        }
    }
}

pub fn sorted(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// The least gap between values. Among few levels only those that recur count, or a spike would pass for rounding.
fn rounding_step(sorted: &[f64]) -> f64 {
    let runs = || sorted.chunk_by(|a, b| a == b);
    let least_run = if runs().count() < 8 { 2 } else { 1 };
    let levels: Vec<f64> = runs().filter(|run| run.len() >= least_run).map(|run| run[0]).collect();
    levels.windows(2).map(|pair| pair[1] - pair[0]).reduce(f64::min).unwrap_or(0.0)
}
