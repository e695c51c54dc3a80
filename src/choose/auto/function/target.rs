//! What a trial spline is fitted to, and what it is judged by.

use super::noise::Noise;
use super::series::{Reading, Series};
use crate::data::Range;

/// With few readings every interval is watched for swings. With many, only the gaps are.
const FEW: usize = 400;

/// The readings, and between them probes: sites without weight, at which a swing counts against a trial.
#[derive(Clone, Default)]
pub struct Target {
    pub sites: Vec<f64>,
    pub values: Vec<f64>,
    /// The weights of the fit, which are the user's. The noise has a say only in judging it.
    pub weights: Vec<f64>,
    /// What the fit should be, and one over the variance of that.
    pub goals: Vec<f64>,
    pub precisions: Vec<f64>,
    /// The sites of the readings alone.
    pub readings: Vec<f64>,
}

impl Target {
    /// A type I marker counts as `emphasis` readings.
    pub fn new(series: &Series, noise: &Noise, emphasis: f64) -> Self {
        let readings = &series.readings;
        let mut target = Self { readings: readings.iter().map(|one| one.site).collect(), ..Self::default() };
        for (index, one) in readings.iter().enumerate() {
            let variance = noise.variances[index] * noise.correlation / one.weight;
            let factor = if one.is_kept { emphasis } else { 1.0 };
            target.push(one.site, one.value, one.weight * factor, factor / variance);
            if index + 1 < readings.len() {
                target.probe(readings, index, variance);
            }
        }
        target
    }

    fn push(&mut self, site: f64, value: f64, weight: f64, precision: f64) {
        self.sites.push(site);
        self.values.push(value);
        self.goals.push(value);
        self.weights.push(weight);
        self.precisions.push(precision);
    }

    /// A fit may leave the chord of an interval by about as much as the readings vary over a like distance.
    fn probe(&mut self, readings: &[Reading], index: usize, variance: f64) {
        let (left, right) = (readings[index], readings[index + 1]);
        let width = right.site - left.site;
        let first = readings.partition_point(|one| one.site < left.site - width).min(index.saturating_sub(1));
        let end = readings.partition_point(|one| one.site <= right.site + width).max(index + 3).min(readings.len());
        let is_gap = end - first > 7;
        if !is_gap && readings.len() > FEW {
            return;
        }
        let near = readings[first..end].iter().step_by(1 + (end - first) / 256);
        let range = Range::of(&near.chain([&left, &right]).map(|one| one.value).collect::<Vec<_>>());
        let leeway = 16.0 * variance + (0.4 * range.length()).powi(2);
        for share in if is_gap { &[0.25, 0.5, 0.75][..] } else { &[0.5] } {
            self.push(left.site + share * width, left.value + share * (right.value - left.value), 0.0, 1.0 / leeway);
        }
    }

    /// χ² of fitted values, the first of which belongs to site `first`.
    pub fn misfit(&self, first: usize, fitted: &[f64]) -> f64 {
        let goals = self.goals[first..].iter().zip(&self.precisions[first..]);
        fitted.iter().zip(goals).map(|(fitted, (goal, precision))| precision * (fitted - goal).powi(2)).sum()
    }

    /// The site below which this share of the readings lies.
    pub fn quantile(&self, share: f64) -> f64 {
        let place = share * (self.readings.len() - 1) as f64;
        let (left, right) = (self.readings[place as usize], self.readings[place.ceil() as usize]);
        left + place.fract() * (right - left)
    }
}
