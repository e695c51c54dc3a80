//! The one run, for every model and both algorithms.

use std::panic::{RefUnwindSafe, UnwindSafe};

use super::notes::Note;
use super::options::Settings;
use super::outcome::{ErrorSummary, Outcome, Progress, worst_trusted};
use super::stop::Stop;
use crate::data::{Error, Markers, Result, Samples};
use crate::solve::Residuals;

#[cfg(target_arch = "wasm32")]
pub const REJECTED: u8 = 3;

/// What a run fits: a spline, a surface, or a member of a caller's space.
pub trait Model: Sized {
    /// A place in the domain.
    type Site;
    /// What makes the iterations.
    type Algorithm: Algorithm<Self> + ?Sized;

    /// One list a coordinate.
    fn all_coefficients(&self) -> &[Vec<f64>];
}

/// Algorithm 1 in a fixed space, or Algorithm 2, which refines it.
pub trait Algorithm<M: Model> {
    /// Makes one more iteration and returns true, unless the run has stopped.
    fn step(&mut self) -> bool;

    fn iterations(&self) -> usize;

    fn stop(&self) -> Option<Stop>;

    /// As they were at the start.
    fn samples(&self) -> &Samples<M::Site>;

    /// As they were at the start.
    fn markers(&self) -> &Markers;

    fn settings(&self) -> &Settings;

    /// The least first tolerance that the space can meet, once the rule has found the given one out of reach.
    fn least_tol_i(&self) -> Option<f64> {
        None
    }

    /// Whether any weight can change.
    fn reweights(&self) -> bool;

    /// Goes back to an iteration already made.
    fn measure(&mut self, iteration: usize) -> Measured;

    /// For the iteration last measured, given its errors.
    fn describe(&self, iteration: usize, errors: &[f64]) -> Described<M>;

    /// The ε of Algorithm 2, and its solves so far.
    #[cfg(any(feature = "surfaces", target_arch = "wasm32"))]
    fn refinement(&self) -> Option<(f64, Vec<super::outcome::Level>)> {
        None
    }

    /// The course of Algorithm 1.
    #[cfg(target_arch = "wasm32")]
    fn trace(&mut self) -> Option<super::trace::Trace> {
        None
    }
}

pub struct Measured {
    pub residuals: Residuals,
    /// Of every point.
    pub weights: Vec<f64>,
    pub dofs: usize,
}

/// The part of an [`Outcome`] that depends on the model.
pub struct Described<M> {
    pub model: M,
    pub parameters: Vec<Vec<f64>>,
    /// Where the run may have chosen it.
    pub lambda: Option<f64>,
    pub notes: Vec<Note>,
}

/// Holds a fit against its points, and gives the notes on that.
type Review<M> = dyn Fn(&<M as Model>::Algorithm, &Outcome<M>) -> Vec<Note> + Send + Sync + UnwindSafe + RefUnwindSafe;

/// A fit made one solve at a time, which can show any iteration again.
pub struct Runner<M: Model> {
    pub(crate) algorithm: Box<M::Algorithm>,
    /// Whether a closed curve's last point repeats its first, and so was left out of the samples.
    repeats_first: bool,
    /// What the search for the space found, if there was one.
    pub(crate) noise: Option<f64>,
    /// These hold at every iteration, and come first.
    pub(super) notes_on_points: Vec<Note>,
    pub(super) review: Option<Box<Review<M>>>,
}

impl<M: Model> Runner<M> {
    /// `algorithm` has made its first iteration.
    pub(super) fn new(algorithm: Box<M::Algorithm>, repeats_first: bool) -> Self {
        Self { algorithm, repeats_first, noise: None, notes_on_points: Vec::new(), review: None }
    }

    /// Makes one more iteration and returns true, or returns false if the run has stopped.
    pub fn step(&mut self) -> bool {
        self.algorithm.step()
    }

    /// The number of iterations made so far.
    pub fn iterations(&self) -> usize {
        self.algorithm.iterations()
    }

    /// Why the run has ended, once it has.
    pub fn stop(&self) -> Option<Stop> {
        self.algorithm.stop()
    }

    /// Runs to the end.
    pub fn finish(mut self) -> Result<Outcome<M>> {
        while self.step() {}
        self.at(self.iterations())
    }

    /// The fit at an iteration from 1 to `iterations()`, to the same bits whenever it is asked for.
    pub fn at(&mut self, iteration: usize) -> Result<Outcome<M>> {
        let made = self.iterations();
        if !(1..=made).contains(&iteration) {
            return Err(Error::option("iteration", iteration, format!("from 1 to {made}")));
        }
        let Measured { residuals: Residuals { fitted, errors }, weights, dofs } = self.algorithm.measure(iteration);
        let ErrorSummary { rmse, max_error, worst_kept } = ErrorSummary::of(&errors, self.algorithm.markers());
        let Described { model, parameters, lambda, mut notes } = self.algorithm.describe(iteration, &errors);
        notes.retain(|note| self.noise.is_none() || !note.kind().doubts_the_space());
        if !(rmse.is_finite() && model.all_coefficients().iter().flatten().all(|coefficient| coefficient.is_finite())) {
            return Err(Error::Overflow);
        }
        let mut fit = Outcome {
            stop: self.stop().filter(|_| iteration == made),
            iterations: iteration,
            max_error_i: worst_kept,
            model,
            parameters,
            lambda,
            fitted,
            errors,
            weights,
            rmse,
            max_error,
            dofs,
            noise: self.noise,
            least_tol_i: self.algorithm.least_tol_i().filter(|_| iteration == made),
            notes: [&self.notes_on_points[..], &notes].concat(),
        };
        if let Some(review) = &self.review {
            fit.notes.extend(review(&self.algorithm, &fit));
        }
        if self.repeats_first {
            let lists = fit.fitted.iter_mut().chain([&mut fit.errors, &mut fit.weights]).chain(&mut fit.parameters);
            lists.for_each(|list| list.push(list[0]));
        }
        Ok(fit)
    }

    /// How far the rule has faded each point at these weights: from 0 for not at all, to [`REJECTED`].
    /// `None` if the rule rejects nothing.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn fading(&self, weights: &[f64]) -> Option<Vec<u8>> {
        let least = Some(self.algorithm.settings().rule.rejects_below()).filter(|&least| least > 0.0)?;
        let starts = &self.algorithm.samples().weights;
        let fade = |(weight, start): (&f64, &f64)| match weight / start {
            share if share < least => REJECTED,
            share => u8::from(share < 0.7) + u8::from(share < 0.4),
        };
        let mut fading: Vec<u8> = weights.iter().zip(starts).map(fade).collect();
        self.algorithm.markers().points().for_each(|point| fading[point] = 0);
        fading.extend(fading.first().copied().filter(|_| self.repeats_first));
        Some(fading)
    }

    /// The errors at an iteration already made, and the weights of `points`.
    pub(crate) fn progress(&mut self, iteration: usize, points: &[usize]) -> Progress {
        let Measured { residuals: Residuals { errors, .. }, weights, dofs } = self.algorithm.measure(iteration);
        let (markers, starts) = (self.algorithm.markers(), &self.algorithm.samples().weights);
        Progress {
            dofs,
            errors: ErrorSummary::of(&errors, markers),
            worst_trusted: worst_trusted(errors, markers, starts).map(|(_, error)| error),
            weights: points.iter().map(|&point| weights[point]).collect(),
        }
    }
}

/// The methods of a run that wraps a [`Runner`], and whose result is another shape of its [`Outcome`].
macro_rules! runner_methods {
    ($fit:ty) => {
        /// Makes one more iteration and returns true, or returns false if the run has stopped.
        pub fn step(&mut self) -> bool {
            self.0.step()
        }

        /// The number of iterations made so far.
        pub fn iterations(&self) -> usize {
            self.0.iterations()
        }

        /// Why the run has ended, once it has.
        pub fn stop(&self) -> Option<$crate::Stop> {
            self.0.stop()
        }

        /// The fit at an iteration from 1 to `iterations()`, to the same bits whenever it is asked for.
        pub fn at(&mut self, iteration: usize) -> $crate::data::Result<$fit> {
            self.0.at(iteration).map(<$fit>::of)
        }
    };
}

pub(super) use runner_methods;
