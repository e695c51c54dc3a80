//! The reweighting loop, for any space that has a solver.

use std::borrow::Borrow;

use wide::f64x4;

use super::history::History;
use super::options::{Settings, StopTest};
use super::outcome::worst_trusted;
use super::rules::{Context, Memory, Solve, Varying};
use super::settling::Undisturbed;
use super::stop::Stop;
use crate::data::{Marker, Markers, Samples};
use crate::solve::{Misses, Solver};
use crate::space::Space;

/// An update that changes no weight by more than this share of itself has stalled.
const STALL: f64 = 1e-9;

/// The points that the rule reweights, ascending, and what it needs to know of the problem.
pub fn prepare<Site>(samples: &Samples<Site>, markers: &Markers, settings: &Settings) -> (Vec<Varying>, Context) {
    let (starts, Settings { rule, tol_i, tol_ii, .. }) = (&samples.weights, *settings);
    let any_distrusted = markers.of_type(Marker::Distrust).any(|point| starts[point] > 0.0);
    let settles = any_distrusted && settings.stop_when == StopTest::Settled;
    let context =
        Context { tol_i, tol_ii, extent: samples.counted_extent(), any_distrusted, settles, chose_lambda: false };
    let at = |point: usize, marker| Varying { point, marker, start: starts[point] };
    let marked = markers.points().map(|point| at(point, markers.get(point)));
    let mut varying: Vec<Varying> = if rule.reweights_unmarked(&context) {
        let mut all: Vec<Varying> = (0..starts.len()).map(|point| at(point, None)).collect();
        marked.for_each(|marked| all[marked.point].marker = marked.marker);
        all
    } else {
        marked.collect()
    };
    varying.retain(|point| point.start > 0.0);
    (varying, context)
}

/// Every point's weight, given those of the varying ones.
pub fn all_weights<Site>(varying: &[Varying], weights: &[f64], samples: &Samples<Site>) -> Vec<f64> {
    let mut all = samples.weights.clone();
    varying.iter().zip(weights).for_each(|(varying, &weight)| all[varying.point] = weight);
    all
}

/// The points that the rule rejects at these weights.
pub fn rejected(varying: &[Varying], weights: &[f64], settings: &Settings) -> impl Iterator<Item = usize> {
    let share = settings.rule.rejects_below();
    varying.iter().zip(weights).filter(move |(point, weight)| point.is_below(**weight, share)).map(|(it, _)| it.point)
}

/// Brings `latest` up to date, and returns the largest change.
fn follow(latest: &mut [f64], signed: &[f64]) -> f64 {
    let (mut most, signed) = (f64x4::ZERO, &signed[..latest.len()]);
    let ((quads, rest), (new_quads, new_rest)) = (latest.as_chunks_mut::<4>(), signed.as_chunks::<4>());
    for (quad, &new) in quads.iter_mut().zip(new_quads) {
        most = most.fast_max((f64x4::new(new) - f64x4::new(std::mem::replace(quad, new))).abs());
    }
    let changes = rest.iter_mut().zip(new_rest).map(|(old, &new)| (new - std::mem::replace(old, new)).abs());
    changes.chain(most.to_array()).fold(0.0, f64::max)
}

/// What a run keeps of each iteration, beside the weights.
#[derive(Clone, Copy)]
pub struct Record {
    /// The largest error at a type I marker.
    pub worst_kept: f64,
    movement: f64,
    pub memory: Memory,
}

/// A run of Algorithm 1. The solver always holds the iteration `shown`.
pub struct Reweighting<S> {
    pub solver: S,
    pub markers: Markers,
    /// Without the tolerances that have no points to test.
    pub settings: Settings,
    pub varying: Vec<Varying>,
    /// The weights and misses of the varying points at the iteration shown.
    pub weights: Vec<f64>,
    misses: Misses,
    /// The signed misses at the last iteration made, for a rule that comes to rest.
    latest: Vec<f64>,
    shown: usize,
    pub context: Context,
    /// The places of the markers among the varying points.
    marked: Vec<usize>,
    /// The weights for the first iteration not yet made.
    upcoming: Vec<f64>,
    /// Those of the iteration that the rule last called the best.
    best: Vec<f64>,
    pub history: History,
    pub records: Vec<Record>,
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
        let misses = Misses::new(varying.len(), samples.borrow().values.len());
        let solver = solver(samples, &points);
        Self {
            context,
            weights: upcoming.clone(),
            latest: if settings.rule.comes_to_rest() { vec![f64::INFINITY; misses.signed.len()] } else { Vec::new() },
            marked: (0..varying.len()).filter(|&slot| varying[slot].marker.is_some()).collect(),
            misses,
            best: Vec::new(),
            history: History::new(varying.len()),
            records: Vec::new(),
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
        self.records.len()
    }

    /// Makes one more iteration, unless the run has stopped.
    pub fn step(&mut self) {
        if self.stop.is_some() {
            return;
        }
        std::mem::swap(&mut self.weights, &mut self.upcoming);
        self.solver.solve(&self.weights, &mut self.misses);
        self.shown = self.iterations() + 1;
        self.history.record(self.shown, &self.weights);

        let (worst_kept, movement) = (self.worst_kept(&self.misses), follow(&mut self.latest, &self.misses.signed));
        self.records.push(Record { worst_kept, movement, memory: Memory::default() });
        let mut upcoming = std::mem::take(&mut self.upcoming);
        let memory = self.reweight(&mut upcoming);
        (self.upcoming, self.records[self.shown - 1].memory) = (upcoming, memory);
        if memory.is_best {
            self.best.clone_from(&self.weights);
        }
        let is_still = |(next, weight): (&f64, &f64)| (next - weight).abs() <= STALL * weight;
        let stalled = memory.is_at_rest || self.upcoming.iter().zip(&self.weights).all(is_still);

        let (rule, context) = (self.settings.rule, self.context);
        let is_met = !self.varying.is_empty()
            && rule.has_converged(self.shown_solve().0, stalled, &context)
            && self.tolerances_hold(worst_kept);
        self.is_unsettled = is_met && context.settles && {
            let mut undisturbed = std::mem::take(&mut self.undisturbed);
            let (solve, solver) = self.shown_solve();
            let is_near = undisturbed.is_near(solver, solve);
            self.undisturbed = undisturbed;
            !is_near
        };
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

    /// The largest error at a type I marker.
    pub fn worst_kept(&self, misses: &Misses) -> f64 {
        let kept = self.marked.iter().filter(|&&slot| self.varying[slot].marker == Some(Marker::Keep));
        kept.map(|&slot| misses.errors[slot]).fold(0.0, |worst, error| if error > worst { error } else { worst })
    }

    fn shown_solve(&mut self) -> (Solve<'_>, &mut S) {
        let Self { shown, varying, marked, weights, misses: Misses { signed, errors }, records, solver, .. } = self;
        let memory = shown.checked_sub(2).map(|before| records[before].memory).unwrap_or_default();
        let movement = records[*shown - 1].movement;
        (Solve { iteration: *shown, points: varying, marked, weights, errors, signed, movement, memory }, solver)
    }

    /// Writes the weights that follow the iteration shown.
    fn reweight(&mut self, next: &mut [f64]) -> Memory {
        let (rule, context) = (self.settings.rule, self.context);
        let (solve, solver) = self.shown_solve();
        let memory = rule.reweight(solve, &context, &mut |values| solver.apply_hat(values), next);
        if memory.goes_back {
            next.copy_from_slice(&self.best);
        }
        memory
    }

    /// Puts the solver back at an iteration already made.
    pub fn show(&mut self, iteration: usize) {
        let (kept, weights) = self.history.at_or_before(iteration);
        if !(kept..=iteration).contains(&self.shown) {
            self.weights.copy_from_slice(weights);
            self.solver.solve(&self.weights, &mut self.misses);
            self.shown = kept;
        }
        while self.shown < iteration {
            let mut next = self.weights.clone();
            self.reweight(&mut next);
            self.weights = next;
            self.solver.solve(&self.weights, &mut self.misses);
            self.shown += 1;
        }
    }

    /// The point and the error that the second tolerance is tested on, at the iteration shown.
    /// A point that the rule rejects is not tested.
    pub fn worst_trusted(&self) -> (usize, f64) {
        let (mut errors, starts) = (self.solver.residuals().errors, &self.solver.samples().weights);
        rejected(&self.varying, &self.weights, &self.settings).for_each(|point| errors[point] = 0.0);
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
        self.witness = Some(point).filter(|_| self.settings.rule.rejects_below() == 0.0);
        error <= tolerance
    }
}
