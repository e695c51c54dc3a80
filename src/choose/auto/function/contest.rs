//! An estimate of the truth. A line, smoothers and free knots are averaged by their estimated risks, with the
//! exponential weights of Leung and Barron (2006).

use super::corners::{sharpened, softened};
use super::even::{cheapest, most_knots, spaced};
use super::free_knots::{Effort, grow, improve, knot_count};
use super::missed::completed;
use super::smoother::Smoother;
use super::trial::{Setting, Trial};

/// What a degree of freedom adds to χ². Mallows's 2 is unbiased, but too often favours a fit that chance has favoured.
const PRICE: f64 = 4.0;
/// The degrees of freedom that a knot's place costs.
const FREE_KNOT: f64 = 1.4;
/// A straight line is common in data, and is given this many.
const LINE_BONUS: f64 = 1.8;
/// A smoother's stiffness has a node for this many.
const STRETCH: f64 = 3.5;
/// Data are nearly exact if a coarse fit's χ² is this for each reading.
const EXACT: f64 = 1e4;

pub struct Entrant {
    pub trial: Trial,
    /// With the degrees of freedom that went into choosing its knots.
    pub freedom: f64,
}

impl Entrant {
    fn risk(&self) -> f64 {
        self.trial.misfit + PRICE * self.freedom
    }
}

pub struct Contest {
    /// The best first.
    pub entrants: Vec<Entrant>,
    /// Knots that are as dense as a smoother bends.
    pub layouts: Vec<Vec<f64>>,
}

impl Contest {
    /// `evens` are the fits on even knots. `watch` is shown the fits on the way.
    pub fn new(setting: Setting, evens: &[Trial], watch: &mut dyn FnMut(&Trial)) -> Self {
        let mut contest = Self { entrants: Vec::new(), layouts: Vec::new() };
        let rigid = 1e3 * setting.target.weights.iter().sum::<f64>();
        contest.enter(setting.fit(Vec::new(), rigid), -LINE_BONUS);
        let even_knots = cheapest(evens, 3.0).map_or(0, |even| even.interior.len());
        contest.enter_smoothers(Setting { degree: 3, ..setting }, 3 * even_knots + 20);

        let price = 1.5 * (setting.target.readings.len().max(20) as f64).ln();
        let layouts = contest.layouts.iter().chain(cheapest(evens, price).map(|even| &even.interior));
        let starts: Vec<Trial> = layouts.filter_map(|layout| setting.fit(layout.clone(), 0.0)).collect();
        let effort = Effort { price, sweeps: 8, repeats: true };
        let pruned = cheapest(&starts, 3.0).map(|start| improve(setting, start.clone(), effort, watch));
        // On nearly exact data any of many knots is missed, so a corner or a jump is found only on the way up.
        let coarse = evens
            .iter()
            .take(6)
            .next_back()
            .filter(|coarse| coarse.misfit > EXACT * setting.target.readings.len() as f64);
        let grown = coarse
            .map(|coarse| grow(setting, coarse.clone(), effort, pruned.as_ref().map_or(0, |free| free.interior.len())));
        for free in pruned.into_iter().chain(grown).filter(|free| free.is_calm(setting.target)) {
            let free = completed(setting, free, effort);
            let free = sharpened(setting, softened(setting, free, effort), effort);
            let searched = FREE_KNOT * knot_count(&free.interior) + 1.0;
            // Between jumps and corners there is often little left to bend.
            let smoothed = setting.equations(free.interior.clone()).and_then(|equations| equations.smoothed(PRICE));
            contest.enter(smoothed.or(Some(free)), searched);
        }
        contest.rank(1.0);
        contest
    }

    fn enter(&mut self, trial: Option<Trial>, searched: f64) {
        self.entrants.extend(trial.map(|trial| Entrant { freedom: trial.freedom + searched, trial }));
    }

    fn enter_smoothers(&mut self, setting: Setting, knots: usize) {
        let interior = setting.target.with_gap_edges(&spaced(setting, knots.min(most_knots(setting))));
        let Some(equations) = setting.equations(interior) else { return };
        for order in [2, 3] {
            let smoother = Smoother::new(setting, &equations, order);
            let Some(stiffness) = smoother.likeliest() else { continue };
            let Some(even) = smoother.even(stiffness) else { continue };
            let stretches = (even.freedom / STRETCH).round() as usize;
            if let Some((varying, layout)) = (stretches > 1).then(|| smoother.varying(stiffness, stretches)).flatten() {
                self.enter(Some(varying), 0.0);
                self.layouts.push(layout);
            }
            self.enter(Some(even), 0.0);
        }
    }

    /// `scale` is the noise's variance, as a multiple of what the target took it for.
    pub fn rank(&mut self, scale: f64) {
        self.entrants.iter_mut().for_each(|entrant| entrant.trial.misfit /= scale);
        self.entrants.sort_by(|a, b| a.risk().total_cmp(&b.risk()));
    }

    /// Each entrant's share of the estimate.
    pub fn shares(&self) -> Vec<f64> {
        let Some(winner) = self.entrants.first() else { return Vec::new() };
        let heat = winner.freedom.max(1.0).sqrt();
        let odds = self.entrants.iter().map(|entrant| ((winner.risk() - entrant.risk()) / heat).exp());
        let total: f64 = odds.clone().sum();
        odds.map(|odds| odds / total).collect()
    }

    /// At every site of the target.
    pub fn estimate(&self) -> Vec<f64> {
        let shares = self.shares();
        let at =
            |site: usize| self.entrants.iter().zip(&shares).map(|(one, share)| share * one.trial.fitted[site]).sum();
        (0..self.entrants.first().map_or(0, |winner| winner.trial.fitted.len())).map(at).collect()
    }
}
