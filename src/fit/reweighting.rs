//! The reweighting loop, for any space that has a solver.

use std::borrow::Borrow;

use super::history::History;
use super::options::{Settings, StopTest};
use super::outcome::worst_trusted;
use super::rules::{Context, Solve, Varying};
use super::settling::Undisturbed;
use super::stop::Stop;
use crate::data::{Marker, Markers, Samples};
use crate::solve::Solver;
use crate::space::Space;

/// An update that changes no weight by more than this share of itself has stalled.
const STALL: f64 = 1e-9;

/// The points that the rule reweights, ascending, and what it needs to know of the problem.
pub fn prepare<Site>(samples: &Samples<Site>, markers: &Markers, settings: &Settings) -> (Vec<Varying>, Context) {
    let (starts, Settings { rule, tol_i, tol_ii, .. }) = (&samples.weights, *settings);
    let any_distrusted = markers.of_type(Marker::Distrust).any(|point| starts[point] > 0.0);
    let settles = any_distrusted && settings.stop_when == StopTest::Settled;
    let context = Context { tol_i, tol_ii, extent: samples.counted_extent(), any_distrusted, settles };
    let mut points: Vec<usize> =
        if rule.reweights_unmarked(&context) { (0..starts.len()).collect() } else { markers.points().collect() };
    points.retain(|&point| starts[point] > 0.0);
    let varying = points.into_iter().map(|point| Varying { point, marker: markers.get(point), start: starts[point] });
    (varying.collect(), context)
}

/// Every point's weight, given those of the varying ones.
pub fn all_weights<Site>(varying: &[Varying], weights: &[f64], samples: &Samples<Site>) -> Vec<f64> {
    let mut all = samples.weights.clone();
    varying.iter().zip(weights).for_each(|(varying, &weight)| all[varying.point] = weight);
    all
}

/// A run of Algorithm 1. The solver always holds the iteration `shown`.
pub struct Reweighting<S> {
    pub solver: S,
    pub markers: Markers,
    /// Without the tolerances that have no points to test.
    pub settings: Settings,
    pub varying: Vec<Varying>,
    /// The weights and errors of the varying points at the iteration shown.
    pub weights: Vec<f64>,
    errors: Vec<f64>,
    shown: usize,
    context: Context,
    /// The weights for the first iteration not yet made.
    upcoming: Vec<f64>,
    pub history: History,
    /// For each iteration made, the largest error at a type I marker.
    pub worst_kept: Vec<f64>,
    /// The point that last broke the second tolerance. While it still does, no other needs to be measured.
    witness: Option<usize>,
    undisturbed: Undisturbed,
    /// Whether only the pull of the type II points kept the last iteration from ending the run.
    pub is_unsettled: bool,
    pub stop: Option<Stop>,
}

impl<S: Solver> Reweighting<S> {
    /// `solver` is called with the samples and the varying points.
    pub fn new<Held: Borrow<Samples<<S::Space as Space>::Site>>>(
        samples: Held,
        markers: Markers,
        mut settings: Settings,
        solver: impl FnOnce(Held, &[usize]) -> S,
    ) -> Self {
        let starts = &samples.borrow().weights;
        let counted = |marker: Marker| markers.of_type(marker).filter(|&point| starts[point] > 0.0).count();
        settings.tol_i = settings.tol_i.filter(|_| counted(Marker::Keep) > 0);
        settings.tol_ii =
            settings.tol_ii.filter(|_| starts.iter().filter(|&&start| start > 0.0).count() > counted(Marker::Distrust));

        let (varying, context) = prepare(samples.borrow(), &markers, &settings);
        let (points, upcoming): (Vec<usize>, Vec<f64>) = varying.iter().map(|it| (it.point, it.start)).unzip();
        let solver = solver(samples, &points);
        Self {
            context,
            weights: upcoming.clone(),
            errors: vec![0.0; varying.len()],
            history: History::new(varying.len()),
            worst_kept: Vec::new(),
            shown: 0,
            witness: None,
            undisturbed: Undisturbed::default(),
            is_unsettled: false,
            stop: None,
            solver,
            markers,
            settings,
            varying,
            upcoming,
        }
    }

    pub fn iterations(&self) -> usize {
        self.worst_kept.len()
    }

    /// Makes one more iteration, unless the run has stopped.
    pub fn step(&mut self) {
        if self.stop.is_some() {
            return;
        }
        std::mem::swap(&mut self.weights, &mut self.upcoming);
        self.solver.solve(&self.weights, &mut self.errors);
        self.shown = self.iterations() + 1;
        self.history.record(self.shown, &self.weights);

        let solve =
            Solve { iteration: self.shown, points: &self.varying, weights: &self.weights, errors: &self.errors };
        self.settings.rule.reweight(solve, &self.context, &mut self.upcoming);
        let (mut worst_kept, mut stalled) = (0.0, true);
        for ((point, weight, error), next) in solve.each().zip(&self.upcoming) {
            stalled &= (next - weight).abs() <= STALL * weight;
            if point.marker == Some(Marker::Keep) && error > worst_kept {
                worst_kept = error;
            }
        }
        self.worst_kept.push(worst_kept);

        let is_met = !self.varying.is_empty()
            && self.settings.rule.has_converged(solve, stalled, &self.context)
            && self.tolerances_hold(worst_kept);
        let solve =
            Solve { iteration: self.shown, points: &self.varying, weights: &self.weights, errors: &self.errors };
        self.is_unsettled = is_met && self.context.settles && !self.undisturbed.is_near(&mut self.solver, solve);
        self.stop = if self.varying.is_empty() {
            Some(Stop::NoMarkers)
        } else if is_met && !self.is_unsettled {
            Some(Stop::Tolerance)
        } else if stalled {
            Some(Stop::Stalled)
        } else {
            (self.shown >= self.settings.max_iterations).then_some(Stop::MaxIterations)
        };
    }

    /// Puts the solver back at an iteration already made.
    pub fn show(&mut self, iteration: usize) {
        let (kept, weights) = self.history.at_or_before(iteration);
        if !(kept..=iteration).contains(&self.shown) {
            self.weights.copy_from_slice(weights);
            self.solver.solve(&self.weights, &mut self.errors);
            self.shown = kept;
        }
        while self.shown < iteration {
            let weights = &self.weights.clone();
            let solve = Solve { iteration: self.shown, points: &self.varying, weights, errors: &self.errors };
            self.settings.rule.reweight(solve, &self.context, &mut self.weights);
            self.solver.solve(&self.weights, &mut self.errors);
            self.shown += 1;
        }
    }

    /// The point and the error that the second tolerance is tested on, at the iteration shown.
    pub fn worst_trusted(&self) -> (usize, f64) {
        let (errors, starts) = (self.solver.residuals().errors, &self.solver.samples().weights);
        worst_trusted(errors, &self.markers, starts).unwrap_or_default()
    }

    /// The second test costs a pass over all points, so it is made only when it decides.
    fn tolerances_hold(&mut self, worst_kept: f64) -> bool {
        let first = self.settings.tol_i.map(|tolerance| worst_kept <= tolerance);
        match (first, self.settings.tol_ii, self.settings.stop_when) {
            (Some(false), _, StopTest::Both | StopTest::Settled) | (None, None, _) => false,
            (Some(true), _, StopTest::Either) => true,
            (Some(holds), None, _) => holds,
            (_, Some(tolerance), _) => self.trusted_within(tolerance),
        }
    }

    fn trusted_within(&mut self, tolerance: f64) -> bool {
        if self.witness.is_some_and(|point| self.solver.error_at(point) > tolerance) {
            return false;
        }
        let (point, error) = self.worst_trusted();
        self.witness = Some(point);
        error <= tolerance
    }
}
