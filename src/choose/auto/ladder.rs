//! What the search for a rule's space needs of a model.

use super::chosen::{Choice, Watcher};
use crate::choose::markers::Suggestion;
use crate::data::{Observations, Result};
use crate::fit::options::{Settings, SpaceOptions};

/// A run in some space.
pub struct Tried {
    pub errors: Vec<f64>,
    /// Each value less the fit. For a curve they are the errors.
    pub residuals: Vec<f64>,
    /// The points' sites, with one list a variable.
    pub sites: Vec<Vec<f64>>,
    pub dofs: usize,
}

pub trait Ladder: Clone {
    type Options: Clone;

    const VARIABLES: i32;
    /// How often the search may be repeated without the points that its last answer rejects.
    const REPEATS: usize;

    fn check_all(&self) -> Result<()>;

    fn parts(&mut self) -> (&mut Observations, &mut SpaceOptions, &mut Settings);

    /// The search for the mean of all points that are not type II.
    fn search_for_mean(&self, watch: Watcher<Self::Options>) -> Result<Choice<Self::Options>>;

    fn run_in(&self, options: &Self::Options) -> Result<Tried>;

    /// An even space with about this many degrees of freedom, and hardly any smoothing unless λ is given.
    fn even(&self, dofs: usize) -> Option<Self::Options>;

    /// A fine even space, smoothed to about this many degrees of freedom along each variable.
    fn smoothed(&self, freedom: f64) -> Option<Self::Options>;

    fn suggestions(self) -> Result<Vec<Suggestion>>;

    /// Whether an even space is a whole answer. A curve's lacks its parameters.
    fn takes_even(&self) -> bool {
        true
    }
}
