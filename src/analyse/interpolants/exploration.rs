//! A curve's interpolants, kept while its weights change. Few are listed in full, and many are sampled.

use std::sync::Arc;

use nalgebra::DMatrix;

use super::collocation::{Collocation, Interpolant, blend, shares, subset_count};
use super::sampling::Sampler;
use super::unisolvence::{ascending, first_unmatched};
use crate::data::{Error, Range, Result, Samples, limits};
use crate::fit::curve::Problem;
use crate::space::{BSplines, Space, Spline};

/// What can be solved and drawn within a frame or so.
const MOST_POINTS: usize = 1000;
const MOST_FUNCTIONS: usize = 100;
const MOST_LISTED: usize = 1000;
const LISTING_EFFORT: f64 = 3e7;
const MOST_DRAWS: usize = 2000;
const BATCH_EFFORT: usize = 4_000_000;
const LARGEST_BATCH: usize = 16;
/// Only a space that the points leave open gives this many draws without one interpolant.
const FRUITLESS: usize = 8;

pub struct Exploration {
    problem: Problem,
    space: Arc<BSplines>,
    pub samples: Samples<f64>,
    collocation: Collocation,
    /// Present if the subsets are too many to list.
    sampler: Option<Sampler>,
    pub interpolants: Vec<Interpolant>,
    /// For each interpolant, its error at each point.
    errors: Vec<Vec<f64>>,
    pub shares: Vec<f64>,
    /// The listed subsets without an interpolant.
    pub lacking: Vec<Vec<usize>>,
    /// The least-squares fit at the sites, solved without the theorem.
    direct: Vec<Vec<f64>>,
    /// After each batch of draws, their number and `gap`.
    pub course: Vec<(f64, f64)>,
}

/// What a subset of the right size has.
pub enum Verdict {
    Interpolant(Spline),
    SharedSite([usize; 2]),
    /// Some B-splines vanish outside a stretch that has fewer of the subset's points.
    Starved {
        stretch: [f64; 2],
        functions: usize,
        points: usize,
    },
    Singular,
}

impl Exploration {
    /// Needs `reweigh` before it has any shares.
    pub fn new(problem: Problem) -> Result<Self> {
        let checked = problem.clone().check_plain()?;
        let (space, samples) = (Arc::new(checked.space), checked.samples);
        limits::check("points", samples.len(), MOST_POINTS)?;
        limits::check("basis functions", space.dimension(), MOST_FUNCTIONS)?;
        let collocation = Collocation::new(space.clone(), samples.sites.clone(), &samples.values);
        let (interpolants, errors, shares, lacking, direct, course) = Default::default();
        let mut exploration = Self {
            problem,
            space,
            samples,
            collocation,
            sampler: None,
            interpolants,
            errors,
            shares,
            lacking,
            direct,
            course,
        };
        if exploration.can_list() {
            for subset in exploration.collocation.subsets() {
                if !exploration.add(&subset) {
                    exploration.lacking.push(subset);
                }
            }
        }
        Ok(exploration)
    }

    /// Listed interpolants stay, and only their shares change. Sampled ones are drawn anew.
    pub fn reweigh(&mut self, weights: Vec<f64>, uniform: impl FnMut() -> f64) -> Result<()> {
        let direct = self.problem.clone().weights(weights).max_iterations(1).check()?.start().finish()?;
        let weights = &direct.weights[..self.samples.len()];
        self.direct = direct.fitted;
        if self.can_list() {
            self.shares = shares(&self.interpolants, weights)?;
            return Ok(());
        }
        self.sampler = Some(Sampler::new(&self.collocation.basis, weights));
        (self.interpolants, self.errors, self.course) = Default::default();
        self.draw_batch(uniform);
        if self.interpolants.is_empty() { Err(Error::NoInterpolant) } else { Ok(()) }
    }

    /// Returns whether more are to be drawn.
    pub fn draw_batch(&mut self, mut uniform: impl FnMut() -> f64) -> bool {
        let Some(sampler) = self.sampler.take() else { return false };
        let batch = (BATCH_EFFORT / (self.samples.len() * self.size().pow(2))).clamp(1, LARGEST_BATCH);
        // The first batches are small, so that the average can be seen to settle.
        let (wanted, mut failures) =
            ((self.interpolants.len() + batch.min(1 + self.course.len() / 4)).min(MOST_DRAWS), 0);
        while self.interpolants.len() < wanted && failures < FRUITLESS {
            let subset = sampler.draw(&mut uniform);
            failures += usize::from(subset.len() < self.size() || !self.add(&subset));
        }
        let drawn = self.interpolants.len();
        (self.sampler, self.shares) = (Some(sampler), vec![1.0 / drawn as f64; drawn]);
        if drawn > 0 {
            self.course.push((drawn as f64, self.gap()));
        }
        drawn == wanted && drawn < MOST_DRAWS
    }

    /// The number of points in a subset.
    pub fn size(&self) -> usize {
        self.space.dimension()
    }

    pub fn subset_count(&self) -> f64 {
        subset_count(self.samples.len(), self.size())
    }

    pub fn can_list(&self) -> bool {
        self.subset_count() <= (LISTING_EFFORT / (self.size() as f64).powi(3)).min(MOST_LISTED as f64)
    }

    pub fn spline(&self, coefficients: &DMatrix<f64>) -> Spline {
        Spline::new(BSplines::clone(&self.space), (coefficients.transpose() * self.collocation.unit).as_slice())
    }

    pub fn blend(&self) -> Spline {
        self.spline(&blend(&self.interpolants, &self.shares))
    }

    /// The largest distance from the blend to the least-squares fit, at the sites.
    pub fn gap(&self) -> f64 {
        Range::of(&self.distances(&blend(&self.interpolants, &self.shares), &self.direct)).high
    }

    /// At each point, the blend's error, and the average of the interpolants' errors, which bounds it.
    pub fn errors_and_bounds(&self) -> Vec<[f64; 2]> {
        let errors = self.distances(&blend(&self.interpolants, &self.shares), &self.samples.values);
        let bound =
            |point: usize| self.errors.iter().zip(&self.shares).map(|(errors, share)| share * errors[point]).sum();
        errors.into_iter().enumerate().map(|(point, error)| [error, bound(point)]).collect()
    }

    /// At evenly spaced sites, the least and greatest derivative of the first coordinate that an interpolant has.
    pub fn envelope(&self, order: usize, steps: usize) -> Vec<(f64, Range)> {
        let [start, end] = self.space.knots.domain();
        let at = |site: f64| {
            let span = self.space.knots.span_of(site);
            let basis = self.space.derivatives(span, site, order);
            let value = |it: &Interpolant| {
                let term = |offset: usize| basis[offset] * it.coefficients[self.space.function_of(span + offset)];
                (0..=self.space.degree()).map(term).sum::<f64>() * self.collocation.unit
            };
            (site, Range::of(&self.interpolants.iter().map(value).collect::<Vec<_>>()))
        };
        (0..=steps).map(|step| at(start + (end - start) * step as f64 / steps as f64)).collect()
    }

    /// The share of the interpolants that pass through all of `points`.
    pub fn share_through(&self, points: &[usize]) -> f64 {
        let through = |interpolant: &Interpolant| points.iter().all(|point| interpolant.subset.contains(point));
        self.interpolants
            .iter()
            .zip(&self.shares)
            .filter(|(it, _)| through(it))
            .fold(0.0, |sum, (_, share)| sum + share)
    }

    pub fn verdict(&self, subset: &[usize]) -> Verdict {
        if let Some(interpolant) = self.collocation.interpolant(subset) {
            return Verdict::Interpolant(self.spline(&interpolant.coefficients));
        }
        let site = |point: usize| self.samples.sites[point];
        let mut pairs = subset.iter().flat_map(|&a| subset.iter().map(move |&b| [a, b]));
        if let Some(pair) = pairs.find(|&[a, b]| a < b && site(a) == site(b)) {
            return Verdict::SharedSite(pair);
        }
        let (sites, knots) = (ascending(subset.iter().copied().map(site)), &self.space.knots);
        let Some(function) = first_unmatched(&self.space, &sites).filter(|_| !knots.is_periodic()) else {
            return Verdict::Singular;
        };
        let (left, right, [start, end]) =
            (knots.all()[function], knots.all()[function + knots.degree() + 1], knots.domain());
        if sites[function] <= left {
            let points = sites.iter().filter(|&&site| site > left).count();
            Verdict::Starved { stretch: [left, end], functions: self.size() - function, points }
        } else {
            let points = sites.iter().filter(|&&site| site < right).count();
            Verdict::Starved { stretch: [start, right], functions: function + 1, points }
        }
    }

    fn add(&mut self, subset: &[usize]) -> bool {
        let Some(interpolant) = self.collocation.interpolant(subset) else { return false };
        self.errors.push(self.distances(&interpolant.coefficients, &self.samples.values));
        self.interpolants.push(interpolant);
        true
    }

    fn distances(&self, coefficients: &DMatrix<f64>, values: &[Vec<f64>]) -> Vec<f64> {
        let fitted = self.collocation.at_sites(coefficients);
        let distance =
            |point: usize| fitted.iter().zip(values).fold(0.0, |sum: f64, (a, b)| sum.hypot(a[point] - b[point]));
        (0..self.samples.len()).map(distance).collect()
    }
}
