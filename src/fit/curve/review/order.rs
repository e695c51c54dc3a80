//! Whether a curve's points seem to come in no order.

use std::array::from_fn;

use super::window::dot;
use crate::data::{Remedy, Samples};
use crate::fit::notes::{Note, NoteKind};

const FEWEST_POINTS: usize = 10;
const STEPS_SAMPLED: usize = 48;
const NEIGHBOURS_SAMPLED: usize = 256;
/// The mean step of unordered points is at least this share of their extent, which noise does not reach,
const LONG_STEP: f64 = 0.12;
/// and this many times the way to the nearest point, which that of a coarse outline is not.
const PAST_NEIGHBOURS: f64 = 2.5;
/// They also turn back at this share of the points, which a curve of many laps does not.
const REVERSALS: f64 = 0.3;

pub fn looks_unordered(samples: &Samples<f64>) -> bool {
    let (count, extent) = (samples.len(), samples.extent());
    if count < FEWEST_POINTS || extent == 0.0 {
        return false;
    }
    let step = |from: usize, to: usize| {
        from_fn(|axis| samples.values.get(axis).map_or(0.0, |column| (column[to] - column[from]) / extent))
    };
    let distance = |from: usize, to: usize| dot(step(from, to), step(from, to)).sqrt();
    // An odd stride does not keep step with points that alternate between two sides.
    let mean = |measure: &dyn Fn(usize) -> f64| {
        let points = (1..count - 1).step_by((count / STEPS_SAMPLED) | 1);
        points.clone().map(measure).sum::<f64>() / points.len() as f64
    };
    let nearest = |point: usize| {
        let others = (0..count).step_by((count / NEIGHBOURS_SAMPLED) | 1).map(|other| distance(point, other));
        others.filter(|&distance| distance > 0.0).fold(1.0, f64::min)
    };
    let mean_step = mean(&|point| distance(point, point + 1));
    mean_step > LONG_STEP
        && mean(&|point| f64::from(dot(step(point - 1, point), step(point, point + 1)) < 0.0)) > REVERSALS
        && mean_step > PAST_NEIGHBOURS * mean(&nearest)
}

pub fn note() -> Note {
    let text = "The points look unordered, and the curve follows them as they come. Let it find their order.";
    Note::new(NoteKind::Unordered, text).offering(&[Remedy::set("ordered", &["false"])])
}
