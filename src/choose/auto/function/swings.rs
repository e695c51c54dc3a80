//! Swings that no reading sees: across a gap, between two neighbours, and beside a jump.

use super::design::Design;
use super::target::{Gap, Target};
use super::trial::{Setting, Trial};
use crate::data::Range;

/// A gap is looked at in this many parts, since a fit can swing between its probes too.
const PARTS: usize = 32;
/// A fit swings across a gap if it leaves the chord by this many of the gap's deviations, more than a hidden crest does.
const ACROSS: f64 = 3.0;
/// Half as much is a swing if the readings beside the gap are too short a stretch to show a crest,
const SHORT: f64 = 0.6;
/// and a tenth if the fit goes up and down there by this many deviations, since its course is then anyone's guess.
const BUSY: f64 = 20.0;
/// It swings between two neighbours if it leaves their chord by this much more than it varies at the nearest four.
const BETWEEN: f64 = 0.01;
/// From its last reading to a jump it may go on by this share of the jump, and by this many deviations of the noise.
const SLANT: f64 = 0.25;
const CHANCE: f64 = 6.0;

/// For each gap.
pub fn swings_across(setting: Setting, trial: &Trial) -> Vec<bool> {
    let (target, sites) = (setting.target, &setting.target.readings);
    let along = |[from, to]: [f64; 2]| (1..PARTS).map(move |part| from + (to - from) * part as f64 / PARTS as f64);
    let inner: Vec<f64> =
        target.gaps.iter().flat_map(|gap| along([sites[gap.reading], sites[gap.reading + 1]])).collect();
    let swings = |(&Gap { reading, near: [first, end], leeway, .. }, values): (&Gap, &[f64])| {
        let fitted = |reading: usize| trial.fitted[target.places[reading]];
        let variation: f64 = (first + 1..end).map(|next| (fitted(next) - fitted(next - 1)).abs()).sum();
        let width = sites[reading + 1] - sites[reading];
        let share = match sites[end - 1] - sites[first] - width {
            _ if variation > BUSY * leeway.sqrt() => 0.1,
            beside if beside < SHORT * width => 0.5,
            _ => 1.0,
        };
        let chord = along([fitted(reading), fitted(reading + 1)]);
        chord.zip(values).any(|(chord, value)| (value - chord).abs() > share * ACROSS * leeway.sqrt())
    };
    target.gaps.iter().zip(values_at(setting, trial, &inner).chunks_exact(PARTS - 1)).map(swings).collect()
}

/// Whether it swings midway between two readings that have no probe between them.
pub fn swings_unwatched(setting: Setting, trial: &Trial) -> bool {
    let target = setting.target;
    let middles: Vec<f64> = target.readings.windows(2).map(|pair| pair[0].midpoint(pair[1])).collect();
    let midway = values_at(setting, trial, &middles);
    let fitted: Vec<f64> = target.places.iter().map(|&place| trial.fitted[place]).collect();
    (0..midway.len()).filter(|&left| target.places[left + 1] == target.places[left] + 1).any(|left| {
        let near = Range::of(&fitted[left.saturating_sub(1)..fitted.len().min(left + 3)]);
        (midway[left] - fitted[left].midpoint(fitted[left + 1])).abs() > BETWEEN + near.length()
    })
}

/// χ² of the spikes beside a spline's jumps. On either side it should end near the last reading.
pub fn overshoot(target: &Target, knots: &[f64], coefficients: &[f64]) -> f64 {
    let (Target { readings, places, goals, precisions, .. }, order) = (target, knots.len() - coefficients.len());
    let at_jump = |first: usize| {
        let next = readings.partition_point(|&site| site < knots[first]);
        let &[before, after] = places.get(next.checked_sub(1)?..=next)? else { return None };
        let slack = SLANT * (goals[after] - goals[before]).abs();
        let beyond = |place: usize, limit: f64| {
            let deviations = ((limit - goals[place]).abs() - slack) * precisions[place].sqrt();
            (deviations - CHANCE).max(0.0).powi(2)
        };
        Some(beyond(before, coefficients[first - 1]) + beyond(after, coefficients[first]))
    };
    (1..coefficients.len()).filter(|&first| knots[first] == knots[first + order - 1]).filter_map(at_jump).sum()
}

/// At ascending sites.
fn values_at(setting: Setting, trial: &Trial, sites: &[f64]) -> Vec<f64> {
    let (mut design, mut values) = (Design::default(), vec![0.0; sites.len()]);
    if design.set(setting.degree, &setting.clamped(&trial.interior), sites).is_some() {
        design.add(1.0, &trial.coefficients, &mut values);
    }
    values
}
