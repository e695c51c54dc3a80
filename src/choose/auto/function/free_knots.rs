//! Adds, drops, merges and moves knots while χ² plus their price falls.
//!
//! A change is judged by solving again for the few coefficients near it, so a sweep costs a fixed number of passes
//! over the points, however many knots there are.

use std::ops::Range;

use super::design::Design;
use super::moves::Place;
use super::swings::overshoot;
use super::trial::{Setting, Trial};

/// How many coefficients on either side of those that a change touches are solved for too.
const MARGIN: usize = 2;
/// A knot is visited again after a change near it has gained this share of a knot's price.
const NOTABLE: f64 = 0.12;
/// The share of a simple knot's price that is for its place. The rest is for its coefficient, which a repeat pays too.
const PLACE: f64 = 0.6;

/// The knots, counted as simple ones.
pub fn knot_count(knots: &[f64]) -> f64 {
    PLACE * knots.chunk_by(|a, b| a == b).count() as f64 + (1.0 - PLACE) * knots.len() as f64
}

/// How many times three knots are so close, beside the spans around them, that they look like a corner.
fn pinches(knots: &[f64]) -> usize {
    knots.windows(5).filter(|run| 2.0 * (run[3] - run[1]) < (run[1] - run[0]).min(run[4] - run[3])).count()
}

#[derive(Clone, Copy)]
pub struct Effort {
    /// Of a simple knot.
    pub price: f64,
    pub sweeps: usize,
    /// Whether knots may come to repeat, or all but.
    pub repeats: bool,
}

/// `watch` is shown each sweep's fit.
pub fn improve(setting: Setting, start: Trial, effort: Effort, watch: &mut dyn FnMut(&Trial)) -> Trial {
    let cost = |trial: &Trial| trial.misfit + effort.price * knot_count(&trial.interior);
    let (mut best, mut current, mut changed) = (start.clone(), start, None::<Vec<f64>>);
    let mut design = Design::default();
    let mut sweeps = effort.sweeps;
    while sweeps > 0 {
        let Trial { interior, coefficients, fitted, .. } = current;
        let mut sweep = Sweep { setting, effort, knots: setting.clamped(&interior), coefficients, fitted };
        let changes = sweep.run(&mut design, changed.as_deref());
        let order = setting.degree + 1;
        let Some(next) = setting.fit(sweep.knots[order..sweep.knots.len() - order].to_vec(), 0.0) else { break };
        if cost(&next) < cost(&best) {
            best = next.clone();
            watch(&best);
        }
        if changes.is_empty() {
            break;
        }
        // A sweep can only halve the knots, so those that thin out a dense start are not counted.
        sweeps -= usize::from(5 * next.interior.len() >= 4 * interior.len());
        (current, changed) = (next, Some(changes));
    }
    best
}

/// Lowers the price step by step, so that the few knots which explain most come first. Gives up beyond `most` knots.
pub fn grow(setting: Setting, mut trial: Trial, effort: Effort, most: usize) -> Trial {
    for _ in 0..12 {
        let price = (trial.misfit / (4 * trial.interior.len() + 20) as f64).max(effort.price);
        let before = trial.misfit;
        trial = improve(setting, trial, Effort { price, sweeps: 3, ..effort }, &mut |_| ());
        if 2 * trial.interior.len() > most {
            return trial;
        }
        if price == effort.price || trial.misfit > 0.9 * before {
            break;
        }
    }
    improve(setting, trial, effort, &mut |_| ())
}

struct Sweep<'a> {
    setting: Setting<'a>,
    effort: Effort,
    knots: Vec<f64>,
    coefficients: Vec<f64>,
    fitted: Vec<f64>,
}

/// The functions that are solved for again, with the fit of all others at their sites.
struct Window {
    functions: Range<usize>,
    /// The knots that may change.
    open: Range<usize>,
    sites: Range<usize>,
    others: Vec<f64>,
    remainder: Vec<f64>,
    shortfall: usize,
}

struct Change {
    knots: Vec<f64>,
    coefficients: Vec<f64>,
    fitted: Vec<f64>,
    cost: f64,
}

impl Sweep<'_> {
    /// Visits the knots near `changed`, or all. Returns the sites where it gained something, ascending.
    fn run(&mut self, design: &mut Design, changed: Option<&[f64]>) -> Vec<f64> {
        let (mut changes, mut site) = (Vec::new(), 0.0);
        while site < 1.0 {
            let end = self.knots.partition_point(|&knot| knot <= site);
            let (from, right) = (self.knots[end.saturating_sub(4)], self.knots[end]);
            let to = self.knots[(end + 2).min(self.knots.len() - 1)];
            let is_due = changed.is_none_or(|sites| {
                sites.get(sites.partition_point(|&site| site < from)).is_some_and(|&site| site <= to)
            });
            if is_due && self.visit(design, site).is_some_and(|gain| gain > NOTABLE * self.effort.price) {
                changes.push(site);
            }
            site = self.knots[self.knots.partition_point(|&knot| knot < right)];
        }
        changes
    }

    fn visit(&mut self, design: &mut Design, site: f64) -> Option<f64> {
        let Setting { target, degree, corners } = self.setting;
        let copies = |site: f64| {
            let is_fixed = site == 0.0 || site == 1.0 || corners.contains(&site);
            if is_fixed {
                0
            } else {
                self.knots.partition_point(|&k| k <= site) - self.knots.partition_point(|&k| k < site)
            }
        };
        let end = self.knots.partition_point(|&knot| knot <= site);
        let (repeats, right) = (copies(site), self.knots[end]);
        let place = Place { left: self.knots[end - repeats - 1], site, right, repeats, next: copies(right) };
        let window = self.window(design, end - repeats..end + place.next)?;
        let mut attempt = |knots: Vec<f64>| self.attempt(design, &window, knots);
        let mut best = attempt(self.knots[window.open.clone()].to_vec())?;
        let before = best.cost;

        let mut consider = |best: &mut Change, knots: Vec<f64>| {
            let change = attempt(knots)?;
            let cost = change.cost;
            if cost < best.cost {
                *best = change;
            }
            Some(cost)
        };
        if repeats > 0 {
            let moved = |to: f64| [vec![to; repeats], vec![right; place.next]].concat();
            let step = 0.2 * (site - place.left).min(right - site);
            if let [Some(below), Some(above)] = [-step, step].map(|step| consider(&mut best, moved(site + step))) {
                // The vertex of the parabola through the three costs.
                let shift = step * (below - above) / (2.0 * (below + above - 2.0 * before).max(1e-9));
                consider(&mut best, moved(site + shift.clamp(0.6 * (place.left - site), 0.6 * (right - site))));
            }
        }
        for knots in place.moves(target, if self.effort.repeats { degree + 1 } else { 1 }) {
            consider(&mut best, knots);
        }
        let gain = before - best.cost;
        self.knots.splice(window.open, best.knots);
        self.coefficients.splice(window.functions, best.coefficients);
        self.fitted[window.sites].copy_from_slice(&best.fitted);
        Some(gain)
    }

    fn window(&self, design: &mut Design, open: Range<usize>) -> Option<Window> {
        let Setting { target, degree, .. } = self.setting;
        let functions =
            open.start.saturating_sub(degree + 1 + MARGIN)..(open.end + MARGIN).min(self.coefficients.len());
        let knots = &self.knots[functions.start..=functions.end + degree];
        let (from, to) = (knots[0], knots[knots.len() - 1]);
        let sites = target.sites.partition_point(|&site| site < from)
            ..target.sites.partition_point(|&site| site < to || to == 1.0);
        design.set(degree, knots, &target.sites[sites.clone()])?;
        let mut others = self.fitted[sites.clone()].to_vec();
        design.add(-1.0, &self.coefficients[functions.clone()], &mut others);
        let remainder = target.values[sites.clone()].iter().zip(&others).map(|(value, other)| value - other).collect();
        let shortfall = self.shortfall(&open, &self.knots[open.clone()]);
        Some(Window { functions, open, sites, others, remainder, shortfall })
    }

    /// That of the spans which change when `knots` replace the `open` ones.
    fn shortfall(&self, open: &Range<usize>, knots: &[f64]) -> usize {
        let (left, right) = (self.knots[open.start - 1], self.knots[open.end]);
        let before = &self.knots[self.knots.partition_point(|&knot| knot < left)..open.start];
        let after = &self.knots[open.end..self.knots.partition_point(|&knot| knot <= right)];
        self.setting.target.shortfall(&[before, knots, after].concat())
    }

    fn attempt(&self, design: &mut Design, window: &Window, knots: Vec<f64>) -> Option<Change> {
        let Setting { target, degree, .. } = self.setting;
        let Window { functions, open, sites, .. } = window;
        let (before, after) =
            (&self.knots[functions.start..open.start], &self.knots[open.end..=functions.end + degree]);
        let local = [before, &knots, after].concat();
        // Knots closer than this would be one in the user's units.
        if local.windows(2).any(|pair| pair[0] != pair[1] && pair[1] - pair[0] < 1e-9 * pair[1])
            || self.shortfall(open, &knots) > window.shortfall
            || (!self.effort.repeats
                && pinches(&local) > pinches(&self.knots[functions.start..=functions.end + degree]))
        {
            return None;
        }
        design.set(degree, &local, &target.sites[sites.clone()])?;
        let (gram, mut coefficients) = design.normal_equations(&target.weights[sites.clone()], &window.remainder);
        gram.factor()?.solve(&mut coefficients);
        let mut fitted = window.others.clone();
        design.add(1.0, &coefficients, &mut fitted);
        let misfit = target.misfit(sites.start, &fitted) + overshoot(target, &local, &coefficients);
        let cost = misfit + self.effort.price * knot_count(&knots);
        // A spline stays within its coefficients, so wild ones betray a swing that no site sees.
        let is_tame = coefficients.iter().all(|coefficient| (coefficient - 0.5).abs() < 2.0 * (degree as f64).exp2());
        is_tame.then_some(Change { knots, coefficients, fitted, cost })
    }
}
