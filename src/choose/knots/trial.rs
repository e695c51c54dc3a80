//! Runs the problem with given knots, says where it misses, and counts the work spent.

use super::ranks::Ranks;
use crate::data::{Error, Marker, Result};
use crate::fit::curve::check::Checked;
use crate::fit::options::StopTest;
use crate::fit::{NoteKind, Runner};
use crate::space::{BSplines, KnotVector, Spline};

/// Work is counted in rows times the square of the order. Pruning ends after this much.
const PRUNING_WORK: f64 = 3e8;
/// A large problem may go on to this many trials, within `LARGE_PRUNING_WORK`.
const FEWEST_TRIALS: usize = 200;
const LARGE_PRUNING_WORK: f64 = 1e9;
/// Refinement decides whether the tolerances are met at all, so it gets more.
const REFINING_WORK: f64 = 5e9;
/// Pruning gives up on a rule that is quick or crawls after this many solves, or twice as many as a success has taken.
const PATIENCE: usize = 40;

/// One run's outcome. An error's *excess* is its ratio to its tolerance.
#[derive(Clone)]
pub struct Trial {
    /// As ranks.
    pub knots: Vec<f64>,
    pub met: bool,
    /// Whether the fit swings or is barely determined.
    pub is_wild: bool,
    pub rmse: f64,
    pub max_error: f64,
    /// The largest excess in each span.
    pub worst: Vec<f64>,
    /// The sum of excess⁸ in each span, which follows the largest but changes smoothly.
    pub burden: Vec<f64>,
}

impl Trial {
    pub fn excess(&self) -> f64 {
        self.worst.iter().copied().fold(0.0, f64::max)
    }

    /// Whether this may take the place of a trial that meets the tolerances.
    pub fn can_replace(&self, other: &Self) -> bool {
        self.met && (other.is_wild || !self.is_wild)
    }
}

struct Test {
    tolerance: f64,
    /// In the order of their sites.
    points: Vec<usize>,
    /// Reweighting holds type I just within its tolerance, so a smaller excess there says nothing of the knots.
    is_held: bool,
}

pub struct Judge {
    pub problem: Checked,
    pub ranks: Ranks,
    tests: Vec<Test>,
    work: f64,
    trials: usize,
    /// The most solves that a run took to meet the tolerances.
    slowest: Option<usize>,
}

impl Judge {
    pub fn new(problem: Checked) -> Result<Self> {
        let Checked { samples, markers, settings, .. } = &problem;
        let mut order: Vec<usize> = (0..samples.len()).filter(|&point| samples.weights[point] > 0.0).collect();
        order.sort_unstable_by(|&a, &b| samples.sites[a].total_cmp(&samples.sites[b]));
        let test = |tolerance: Option<f64>, is_held: bool| {
            let is_tested = |&point: &usize| markers.get(point).map_or(!is_held, |marker| marker == Marker::Keep);
            let test =
                Test { tolerance: tolerance?, points: order.iter().copied().filter(is_tested).collect(), is_held };
            (!test.points.is_empty()).then_some(test)
        };
        let tests: Vec<Test> = test(settings.tol_i, true).into_iter().chain(test(settings.tol_ii, false)).collect();
        if tests.is_empty() {
            let value = if settings.tol_ii.is_some() { "without a point to test" } else { "missing" };
            return Err(Error::option("tolII", value, "given to choose knots, unless tolI and type I markers are"));
        }
        Ok(Self { ranks: Ranks::new(&problem), problem, tests, work: 0.0, trials: 0, slowest: None })
    }

    pub fn degree(&self) -> usize {
        self.problem.space.degree()
    }

    pub fn fewest_knots(&self) -> usize {
        self.problem.ends.fewest_knots(self.degree())
    }

    pub fn can_refine(&self) -> bool {
        self.work < REFINING_WORK
    }

    pub fn can_prune(&self) -> bool {
        self.work < PRUNING_WORK || (self.trials < FEWEST_TRIALS && self.work < LARGE_PRUNING_WORK)
    }

    /// A trial, if there is work left for one and the knots can be used.
    pub fn attempt(&mut self, knots: Vec<f64>) -> Option<Trial> {
        self.can_prune().then(|| self.run(knots).ok()).flatten()
    }

    pub fn run(&mut self, knots: Vec<f64>) -> Result<Trial> {
        let (like, interior) = (&self.problem.space.knots, self.ranks.sites_at(&knots));
        let space = BSplines { knots: KnotVector::new(like.degree(), like.domain(), interior, like.is_periodic())? };
        let mut run = Checked { space, ..self.problem.clone() }.start();
        let slowest = self.slowest.filter(|_| self.problem.settings.rule.is_quick_or_crawls());
        let patience = slowest.map_or(usize::MAX, |solves| PATIENCE.max(2 * solves));
        while run.iterations() < patience && run.step() {}
        self.charge(&run, knots.len());
        let fit = run.at(run.iterations())?;

        let largest = |test: &Test| test.points.iter().map(|&point| fit.errors[point]).fold(0.0, f64::max);
        let mut tests: Vec<(&Test, f64)> = self.tests.iter().map(|test| (test, largest(test))).collect();
        if let (StopTest::Either, &[(first, a), (second, b)]) = (self.problem.settings.stop_when, &tests[..]) {
            let first_is_nearer =
                a <= first.tolerance || (b > second.tolerance && a / first.tolerance < b / second.tolerance);
            tests.remove(usize::from(first_is_nearer));
        }
        let met = fit.stop.is_some() && tests.iter().all(|(test, largest)| *largest <= test.tolerance);
        let (mut worst, mut burden) = (vec![0.0f64; knots.len() + 1], vec![0.0; knots.len() + 1]);
        let (samples, interior) = (&self.problem.samples, fit.model.interior_knots());
        for (test, _) in tests {
            let unit = test.tolerance.max(f64::EPSILON * samples.counted_extent()).max(f64::MIN_POSITIVE);
            let mut span = 0;
            for &point in &test.points {
                while interior.get(span).is_some_and(|&knot| knot <= samples.sites[point]) {
                    span += 1;
                }
                let excess = (fit.errors[point] / unit).min(1e30);
                if excess > 1.0 || !test.is_held {
                    worst[span] = worst[span].max(excess);
                    burden[span] += excess.powi(8);
                }
            }
        }
        if met {
            self.slowest = self.slowest.max(Some(fit.iterations));
        }
        let is_wild = fit.notes.iter().any(|note| matches!(note.kind(), NoteKind::Swing | NoteKind::IllConditioned));
        Ok(Trial { knots, met, is_wild, rmse: fit.rmse, max_error: fit.max_error, worst, burden })
    }

    /// The factors are rough costs beside that of reducing one point.
    fn charge(&mut self, run: &Runner<Spline>, knots: usize) {
        let Checked { space, samples, cross_validates, .. } = &self.problem;
        let (points, coefficients) = (samples.len() as f64, (knots + space.degree() + 1) as f64);
        let band = if space.knots.is_periodic() { 3.0 } else { 1.0 };
        let solves = 3.0 * band * run.iterations() as f64 * (coefficients + run.algorithm.state.varying.len() as f64);
        let search = f64::from(*cross_validates) * (4.0 * points + 1000.0 * coefficients);
        let rows = points + 25.0 * band * coefficients + solves + search;
        self.work += rows * (space.degree().max(3) + 1).pow(2) as f64;
        self.trials += 1;
    }
}
