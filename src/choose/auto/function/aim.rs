//! The fit that aims at the truth: the noise's scale is settled, the truth estimated, and an ordinary fit brought near.

use super::bridges::{bridges, corners};
use super::contest::Contest;
use super::even::even_fits;
use super::nearest::nearest_fit;
use super::noise::{Noise, chance};
use super::profile::level;
use super::reading::Reading;
use super::spikes::levelled;
use super::swings::{swings_across, swings_unwatched};
use super::target::{Probing, Target};
use super::trial::{Setting, Trial};
use crate::data::Range;

/// Fewer readings than this, with under three for each degree of freedom, cannot show their noise and are followed.
const TABLE: usize = 14;
/// A fit misses the readings if its χ² is this for each. Another is better if its χ² is so many times less.
const MISSED: f64 = 1.5;
/// Mending one swing can start the next, so a search may be repeated this often.
const REPEATS: usize = 3;

struct Found {
    probing: Probing,
    target: Target,
    trial: Trial,
    /// χ² of the readings that it misses visibly.
    squares: f64,
}

pub struct Aim<'a> {
    pub readings: &'a [Reading],
    pub noise: &'a Noise,
    pub degree: usize,
    pub corners: Vec<f64>,
    /// The user's, if any.
    pub lambda: Option<f64>,
}

impl Aim<'_> {
    /// A type I marker counts as `emphasis` readings. None if the readings are too few for any trial.
    pub fn fit(&self, emphasis: f64, watch: &mut dyn FnMut(&Trial)) -> Option<Trial> {
        let readings = levelled(self.readings, self.noise);
        let mut search = |probing: Probing| {
            let target = Target::new(&readings, self.noise, emphasis, self.degree, &probing);
            let mut corners = [&self.corners[..], &corners(&target.readings, &probing.bridges)].concat();
            corners.sort_unstable_by(f64::total_cmp);
            corners.dedup();
            let trial = Aim { corners, ..*self }.fit_to(target.clone(), emphasis, watch)?;
            Some(Found { squares: target.visible_squares(&trial.fitted), probing, target, trial })
        };
        let mut best = search(Probing::default())?;
        for _ in 0..REPEATS {
            let Some((probing, swings)) = self.remedy(&best) else { break };
            match search(probing) {
                Some(next) if swings || MISSED * next.squares < best.squares => best = next,
                _ => break,
            }
        }
        Some(best.trial)
    }

    /// What another search should do otherwise, and whether that is for a swing rather than for missed readings.
    fn remedy(&self, Found { probing, target, trial, squares }: &Found) -> Option<(Probing, bool)> {
        let swings = swings_across(self.setting(target), trial);
        let bridges = bridges(target, self.degree, &swings, *squares > MISSED * self.readings.len() as f64);
        // Probes everywhere double the work, and few fits need them.
        let needs_all = !probing.is_everywhere && swings_unwatched(self.setting(target), trial);
        let is_swing = needs_all || target.gaps.iter().zip(swings).any(|(gap, swings)| swings && !gap.is_bridged);
        let bridges = if bridges.is_empty() { probing.bridges.clone() } else { bridges };
        (needs_all || bridges != probing.bridges)
            .then_some((Probing { is_everywhere: probing.is_everywhere || needs_all, bridges }, is_swing))
    }

    fn fit_to(&self, mut target: Target, emphasis: f64, watch: &mut dyn FnMut(&Trial)) -> Option<Trial> {
        let mut evens = even_fits(self.setting(&target), watch);
        let scale = self.pilot_scale(&target, &evens);
        target.rescale(scale);
        evens.iter_mut().for_each(|even| even.misfit /= scale);

        let mut contest = Contest::new(self.setting(&target), &evens, watch);
        let winner = contest.entrants.first()?;
        let scale = match self.scale(&target, &winner.trial.fitted, winner.freedom) {
            _ if self.readings.len() < TABLE && 3.0 * winner.freedom > self.readings.len() as f64 => 0.01,
            scale => scale.unwrap_or(1.0).min(4.0),
        };
        target.rescale(scale);
        if scale.ln().abs() > 1.0 {
            contest = Contest::new(self.setting(&target), &even_fits(self.setting(&target), &mut |_| ()), watch);
        } else {
            contest.rank(scale);
        }
        contest.entrants.first()?;
        let target = target.towards(self.readings, contest.estimate(), emphasis);
        nearest_fit(self.setting(&target), &contest, self.lambda)
    }

    /// Residuals tell the noise better than differences do, unless even knots miss the signal.
    fn pilot_scale(&self, target: &Target, evens: &[Trial]) -> f64 {
        let count = self.readings.len() as f64;
        let validation = |trial: &&Trial| trial.misfit / (count - 1.4 * trial.freedom).powi(2);
        let pilot = evens
            .iter()
            .filter(|even| 1.5 * even.freedom < count)
            .min_by(|a, b| validation(a).total_cmp(&validation(b)));
        let scale = pilot.and_then(|pilot| {
            let square = |&place: &usize| target.weights[place] * (pilot.fitted[place] - target.values[place]).powi(2);
            let squares: Vec<f64> = target.places.iter().map(square).collect();
            // What a few knots miss everywhere alike is noise that neighbours share. A missed signal is in a few places.
            let is_noise = 4.0 * pilot.freedom < count && squares.iter().sum::<f64>() < 1.5 * count * level(&squares);
            let most = if is_noise { 25.0 } else { chance(self.readings.len()).powi(3) };
            self.scale(target, &pilot.fitted, pilot.freedom).filter(|&scale| scale < most)
        });
        scale.unwrap_or(1.0)
    }

    fn setting<'a>(&'a self, target: &'a Target) -> Setting<'a> {
        Setting { target, degree: self.degree, corners: &self.corners }
    }

    /// The variance of a fit's residuals over what the target takes it for, if they can tell.
    fn scale(&self, target: &Target, fitted: &[f64], freedom: f64) -> Option<f64> {
        let count = self.readings.len() as f64;
        let scale = target.squares(fitted) * self.noise.correlation / (count - freedom);
        // A stretch without noise says nothing of the scale elsewhere.
        let variances = Range::of(&self.noise.variances);
        let least = if variances.high > 500.0 * variances.low { 0.9 } else { 0.0 };
        (1.5 * freedom < count && scale > 1e-3).then_some(scale.max(least))
    }
}
