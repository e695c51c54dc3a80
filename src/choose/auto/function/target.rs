//! What a trial spline is fitted to, and what it is judged by.

use super::noise::Noise;
use super::reading::Reading;
use crate::data::Range;

/// The least share of the values' range that shows in a plot.
pub const VISIBLE: f64 = 0.003;
/// With few readings every interval is watched for swings. With many, only the gaps are,
const FEW: usize = 400;
/// and so many intervals on either side of a sharp bend, where knots crowd.
const BESIDE: usize = 5;
/// At a sharp bend a reading leaves the chord of its neighbours visibly, and by this many deviations.
const SHARP: f64 = 6.0;
/// The share of a probe's precision with which it draws an estimate towards the chord of a gap.
const PULL: f64 = 0.15;
/// Across a bridged gap an ordinary fit is free, and bends least. Probes of this weight do the same for a trial.
const TIE: f64 = 1e-20;
/// An ordinary fit is held to the estimate at a probe by this many times the probe's precision,
const HOLD: f64 = 30.0;
/// and by at least this share of a reading's.
const BETWEEN: f64 = 0.02;

/// The readings, and between them probes: sites of little or no weight, at which a swing counts against a trial.
#[derive(Clone, Default)]
pub struct Target {
    pub sites: Vec<f64>,
    pub values: Vec<f64>,
    pub weights: Vec<f64>,
    /// What the fit should be, and one over the variance of that.
    pub goals: Vec<f64>,
    pub precisions: Vec<f64>,
    /// The sites of the readings alone, and their places among all sites.
    pub readings: Vec<f64>,
    pub places: Vec<usize>,
    pub gaps: Vec<Gap>,
}

/// An interval between two readings that is far wider than those beside it.
#[derive(Clone, Copy)]
pub struct Gap {
    /// The reading before it.
    pub reading: usize,
    /// The first reading within its width of it, and the one after the last.
    pub near: [usize; 2],
    /// The variance of a fit about its chord.
    pub leeway: f64,
    pub is_bridged: bool,
}

/// Where a target has probes, beyond those that it places itself.
#[derive(Clone, Default)]
pub struct Probing {
    pub is_everywhere: bool,
    /// The intervals that have a corner at either edge, by the reading before each, ascending.
    pub bridges: Vec<usize>,
}

impl Target {
    /// For an estimate of the truth, which weighs the readings by their noise. A type I marker counts as `emphasis` readings.
    pub fn new(readings: &[Reading], noise: &Noise, emphasis: f64, degree: usize, probing: &Probing) -> Self {
        let mut target = Self { readings: readings.iter().map(|one| one.site).collect(), ..Self::default() };
        let variance = |index: usize| noise.variances[index] * noise.correlation / readings[index].weight;
        let watched = watched(readings, variance);
        for (index, one) in readings.iter().enumerate() {
            let variance = variance(index);
            let factor = if one.is_kept { emphasis } else { 1.0 };
            target.places.push(target.sites.len());
            target.push(one.site, one.value, factor / variance, factor / variance);
            if index + 1 < readings.len() {
                let is_bridged = probing.bridges.binary_search(&index).is_ok();
                target.probe(readings, index, variance, degree, probing.is_everywhere || watched[index], is_bridged);
            }
        }
        target
    }

    /// For an ordinary fit, which weighs the readings as the user does and should come near to `goals`.
    pub fn towards(&self, readings: &[Reading], goals: Vec<f64>, emphasis: f64) -> Self {
        let mut target = Self { goals, ..self.clone() };
        let places = &self.places;
        target.weights.fill(0.0);
        for gap in self.gaps.iter().filter(|gap| gap.is_bridged) {
            target.weights[places[gap.reading] + 1..places[gap.reading + 1]].fill(TIE);
        }
        let weight = |one: &Reading| one.weight * if one.is_kept { emphasis } else { 1.0 };
        let variances = places.iter().zip(readings).map(|(&place, one)| weight(one) / self.precisions[place]);
        let typical = variances.sum::<f64>() / places.len() as f64;
        for (index, (&place, one)) in places.iter().zip(readings).enumerate() {
            // A miss matters by its size, and also beside the noise around it.
            let precision = self.precisions[place].powf(0.25) * (weight(one) / typical).powf(0.75);
            (target.values[place], target.weights[place], target.precisions[place]) =
                (one.value, weight(one), precision);
            for probe in place + 1..*places.get(index + 1).unwrap_or(&0) {
                target.precisions[probe] =
                    (HOLD * self.precisions[probe]).max(BETWEEN * precision.min(one.weight / typical));
            }
        }
        target
    }

    /// Takes the noise's variance for `scale` times what it was.
    pub fn rescale(&mut self, scale: f64) {
        for &place in &self.places {
            self.weights[place] /= scale;
            self.precisions[place] /= scale;
        }
    }

    /// The weighted squares of the readings about a fit.
    pub fn squares(&self, fitted: &[f64]) -> f64 {
        fitted
            .iter()
            .zip(&self.values)
            .zip(&self.weights)
            .map(|((fitted, value), weight)| weight * (fitted - value).powi(2))
            .sum()
    }

    /// The same over only those readings that it misses visibly.
    pub fn visible_squares(&self, fitted: &[f64]) -> f64 {
        let misses = self.places.iter().map(|&place| (self.weights[place], fitted[place] - self.values[place]));
        misses.filter(|(_, miss)| miss.abs() > VISIBLE).map(|(weight, miss)| weight * miss * miss).sum()
    }

    fn push(&mut self, site: f64, value: f64, weight: f64, precision: f64) {
        self.sites.push(site);
        self.values.push(value);
        self.goals.push(value);
        self.weights.push(weight);
        self.precisions.push(precision);
    }

    /// A fit may leave the chord of an interval by about as much as the readings vary over a like distance.
    fn probe(
        &mut self,
        readings: &[Reading],
        index: usize,
        variance: f64,
        degree: usize,
        is_watched: bool,
        is_bridged: bool,
    ) {
        let (left, right) = (readings[index], readings[index + 1]);
        let width = right.site - left.site;
        let first = readings.partition_point(|one| one.site < left.site - width).min(index.saturating_sub(1));
        let end = readings.partition_point(|one| one.site <= right.site + width).max(index + 3).min(readings.len());
        let is_gap = is_bridged || end - first > 7;
        if !is_gap && !is_watched {
            return;
        }
        let near = readings[first..end].iter().step_by(1 + (end - first) / 256);
        let range = Range::of(&near.chain([&left, &right]).map(|one| one.value).collect::<Vec<_>>());
        let leeway = 16.0 * variance + (0.4 * range.length()).powi(2);
        let pull = if is_gap { PULL } else { 0.0 };
        self.gaps.extend(is_gap.then_some(Gap { reading: index, near: [first, end], leeway, is_bridged }));
        // Enough to settle a piece that has no readings.
        let parts = if is_gap { degree.max(3) + 1 } else { 2 };
        for share in (1..parts).map(|part| part as f64 / parts as f64) {
            self.push(
                left.site + share * width,
                left.value + share * (right.value - left.value),
                pull / leeway,
                1.0 / leeway,
            );
        }
    }

    /// These knots and one at each edge of a gap, so that the bend of the readings need not go on across it.
    pub fn with_gap_edges(&self, interior: &[f64]) -> Vec<f64> {
        let mut knots = interior.to_vec();
        for gap in &self.gaps {
            let [start, end] = [self.readings[gap.reading], self.readings[gap.reading + 1]];
            let is_near = |edge: f64, knot: f64| (knot - edge).abs() < 1e-3 * (end - start);
            for edge in [start, end] {
                if !knots.iter().any(|&knot| is_near(edge, knot)) {
                    knots.push(edge);
                }
            }
        }
        knots
    }

    /// χ² of fitted values, the first of which belongs to site `first`.
    pub fn misfit(&self, first: usize, fitted: &[f64]) -> f64 {
        let goals = self.goals[first..].iter().zip(&self.precisions[first..]);
        fitted.iter().zip(goals).map(|(fitted, (goal, precision))| precision * (fitted - goal).powi(2)).sum()
    }

    /// The whole angle by which values at the sites turn, in a plot three times as wide as high. Never quite zero.
    pub fn turning(&self, values: &[f64]) -> f64 {
        let steps = self.sites.windows(2).zip(values.windows(2));
        let angles: Vec<f64> =
            steps.map(|(sites, values)| (values[1] - values[0]).atan2(3.0 * (sites[1] - sites[0]))).collect();
        angles.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum::<f64>() + 0.1
    }

    /// How many readings the spans of these knots lack. Without them, a spline can spike between two sites unseen.
    pub fn shortfall(&self, knots: &[f64]) -> usize {
        let runs = || knots.chunk_by(|a, b| a == b);
        let below = |run: &[f64]| self.readings.partition_point(|&site| site < run[0] || run[0] == 1.0);
        let lack = |(left, right): (&[f64], &[f64])| {
            ((left.len() + right.len()) / 2).saturating_sub(below(right) - below(left))
        };
        runs().zip(runs().skip(1)).map(lack).sum()
    }

    /// The site below which this share of the readings lies.
    pub fn quantile(&self, share: f64) -> f64 {
        let place = share * (self.readings.len() - 1) as f64;
        let (left, right) = (self.readings[place as usize], self.readings[place.ceil() as usize]);
        left + place.fract() * (right - left)
    }
}

/// Whether the interval after each reading is watched for swings, even if it is no gap.
fn watched(readings: &[Reading], variance: impl Fn(usize) -> f64) -> Vec<bool> {
    let mut watched = vec![readings.len() <= FEW; readings.len()];
    for (index, run) in (1usize..).zip(readings.windows(3)) {
        let share = (run[1].site - run[0].site) / (run[2].site - run[0].site);
        let bend = (run[1].value - run[0].value - share * (run[2].value - run[0].value)).abs();
        if bend > (SHARP * variance(index).sqrt()).max(VISIBLE) {
            watched[index.saturating_sub(BESIDE)..readings.len().min(index + BESIDE)].fill(true);
        }
    }
    watched
}
