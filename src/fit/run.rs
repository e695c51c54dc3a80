use super::notes::{self, Note};
use super::problem::{Checked, Problem};
use super::reweighting::{Reweighting, Varying};
use super::settings::Stop;
use crate::data::{Error, Marker, Markers, Range, Result, Samples};
use crate::solve::{BandedSolver, Grouped, Residuals, Solver, cross_validated_lambda};
use crate::space::{Space, Spline};

/// The state of a run after one of its solves. Lists have one entry for each point, in the order given.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The fitted function or curve.
    pub spline: Spline,
    /// The spline at the sites: one list for a function, and one a coordinate for a curve.
    pub fitted: Vec<Vec<f64>>,
    /// The parameters of a curve's points.
    pub parameters: Option<Vec<f64>>,
    /// The distance from each point to its fitted value.
    pub errors: Vec<f64>,
    /// The weights of this solve.
    pub weights: Vec<f64>,
    /// The root mean square of the errors, unweighted.
    pub rmse: f64,
    /// The largest error.
    pub max_error: f64,
    /// The largest error at a type I marker, if there is one.
    pub max_error_i: Option<f64>,
    /// The number of solves up to this one. The first is the ordinary fit.
    pub iterations: usize,
    /// Why the run ended here; `None` for an earlier iteration.
    pub stop: Option<Stop>,
    /// The number of basis functions.
    pub dofs: usize,
    /// The weight λ of the bending energy, as given or as cross-validation chose it.
    pub lambda: f64,
    /// What the user should know about this fit.
    pub notes: Vec<Note>,
}

/// Runs a problem to its end.
///
/// ```
/// use markerfit::{Knots, Problem, Rule, Stop, fit};
///
/// let x: Vec<f64> = (0..=40).map(|i| f64::from(i) / 40.0).collect();
/// let tent: Vec<f64> = x.iter().map(|x| 1.0 - (2.0 * x - 1.0).abs()).collect();
/// let result = fit(Problem::function(x, tent).knots(Knots::Uniform(4)).type_i([20]).tol_i(1e-3).rule(Rule::Optimal))?;
///
/// assert_eq!(result.stop, Some(Stop::Tolerance));
/// assert!((result.spline.evaluate(0.5)[0] - 1.0).abs() <= 1e-3);
/// # Ok::<(), markerfit::Error>(())
/// ```
pub fn fit(problem: Problem) -> Result<Fit> {
    let mut run = Run::new(problem)?;
    while run.step() {}
    run.at(run.iterations())
}

/// A fit made one solve at a time, which can show any iteration again.
///
/// ```
/// use markerfit::{Knots, Problem, Rule, Run};
///
/// let problem = Problem::function([0.0, 1.0, 2.0], [0.0, 3.0, 0.0]).degree(1).knots(Knots::Uniform(0));
/// let mut run = Run::new(problem.type_i([1]).rule(Rule::Constant { alpha: 2.0 }).max_iterations(4))?;
/// while run.step() {}
///
/// assert_eq!(run.iterations(), 4);
/// assert_eq!(run.at(3)?.weights, [1.0, 4.0, 1.0]);
/// # Ok::<(), markerfit::Error>(())
/// ```
pub struct Run {
    pub(crate) state: Reweighting<BandedSolver>,
    repeats_first: bool,
    notes_on_sites: Vec<Note>,
}

impl Run {
    /// Checks the problem, and makes the first iteration: the ordinary fit.
    pub fn new(problem: Problem) -> Result<Self> {
        problem.check().map(Self::start)
    }

    pub(crate) fn start(problem: Checked) -> Self {
        let Checked { space, samples, markers, lambda, cross_validates, ends, settings, repeats_first } = problem;
        let solver = |samples, varying: &[usize]| {
            let data = Grouped::new(space, samples, &ends);
            let lambda = if cross_validates { cross_validated_lambda(&data) } else { lambda };
            BandedSolver::new(data, lambda, varying)
        };
        let mut state = Reweighting::new(samples, markers, settings, solver);
        state.step();
        Self { notes_on_sites: notes::on_sites(&state.solver), state, repeats_first }
    }

    /// Makes one more iteration and returns true, or returns false if the run has stopped.
    /// It costs the markers and the coefficients, and the other points only when the second tolerance may hold.
    pub fn step(&mut self) -> bool {
        let running = self.state.stop.is_none();
        self.state.step();
        running
    }

    /// The number of iterations made so far.
    pub fn iterations(&self) -> usize {
        self.state.iterations()
    }

    /// Why the run has ended, once it has.
    pub fn stop(&self) -> Option<Stop> {
        self.state.stop
    }

    /// The fit at an iteration from 1 to `iterations()`. It is solved again from stored weights, to the same bits.
    pub fn at(&mut self, iteration: usize) -> Result<Fit> {
        check_iteration(iteration, self.iterations())?;
        self.state.show(iteration);
        let state = &self.state;
        let (space, samples) = (state.solver.space(), state.solver.samples());
        let coefficients = state.solver.coefficients();
        let Residuals { mut fitted, mut errors } = state.solver.residuals();
        let max_error = Range::of(&errors).high;
        let rmse = root_mean_square(&errors, max_error);
        if !(rmse.is_finite() && coefficients.iter().all(|coefficient| coefficient.is_finite())) {
            return Err(Error::Overflow);
        }

        let mut weights = Varying::all_weights(&state.varying, &state.weights, samples);
        let mut parameters = (samples.values.len() > 1).then(|| samples.sites.clone());
        if self.repeats_first {
            let lists = fitted.iter_mut().chain([&mut errors, &mut weights]).chain(&mut parameters);
            lists.for_each(|list| list.push(list[0]));
        }

        let spline = Spline::new(space.clone(), &coefficients);
        let stop = state.stop.filter(|_| iteration == state.iterations());
        let mut notes = self.notes_on_sites.clone();
        notes.extend(notes::on_swings(&spline, &state.solver));
        notes.extend(stop.into_iter().flat_map(|stop| notes::on_tolerances(state, stop, "knots")));
        Ok(Fit {
            max_error_i: state.markers.of_type(Marker::Keep).map(|point| errors[point]).reduce(f64::max),
            iterations: iteration,
            dofs: space.dimension(),
            lambda: state.solver.lambda(),
            spline,
            fitted,
            parameters,
            errors,
            weights,
            rmse,
            max_error,
            stop,
            notes,
        })
    }

    pub(crate) fn samples(&self) -> &Samples<f64> {
        self.state.solver.samples()
    }

    pub(crate) fn markers(&self) -> &Markers {
        &self.state.markers
    }

    /// The errors at an iteration already made, and the weights of `points`.
    pub(crate) fn progress(&mut self, iteration: usize, points: &[usize]) -> Progress {
        self.state.show(iteration);
        let (state, starts) = (&self.state, &self.samples().weights);
        let weight = |&point: &usize| {
            let slot = state.varying.binary_search_by_key(&point, |varying| varying.point);
            slot.map_or(starts[point], |slot| state.weights[slot])
        };
        Progress::new(state.solver.residuals().errors, &state.markers, starts, points.iter().map(weight).collect())
    }
}

/// One iteration, without the lists that have an entry for every point.
pub(crate) struct Progress {
    pub rmse: f64,
    pub max_error: f64,
    pub worst_kept: Option<f64>,
    /// The largest error at a point of positive weight that is not type II.
    pub worst_trusted: Option<f64>,
    pub weights: Vec<f64>,
}

impl Progress {
    pub fn new(mut errors: Vec<f64>, markers: &Markers, starts: &[f64], weights: Vec<f64>) -> Self {
        let max_error = Range::of(&errors).high;
        let rmse = root_mean_square(&errors, max_error);
        let worst_kept = markers.of_type(Marker::Keep).map(|point| errors[point]).reduce(f64::max);
        // `Range` passes over NaN.
        markers.of_type(Marker::Distrust).for_each(|point| errors[point] = f64::NAN);
        errors.iter_mut().zip(starts).for_each(|(error, &start)| *error = if start > 0.0 { *error } else { f64::NAN });
        let worst_trusted = Some(Range::of(&errors).high).filter(|&worst| worst >= 0.0);
        Self { rmse, max_error, worst_kept, worst_trusted, weights }
    }
}

pub(super) fn check_iteration(iteration: usize, made: usize) -> Result<()> {
    if (1..=made).contains(&iteration) {
        Ok(())
    } else {
        Err(Error::option("iteration", iteration, format!("from 1 to {made}")))
    }
}

/// Scales by the largest value, so that the squares neither overflow nor vanish.
pub(super) fn root_mean_square(values: &[f64], largest: f64) -> f64 {
    let unit = largest.max(f64::MIN_POSITIVE);
    let square = |value: f64| (value * (1.0 / unit)).powi(2);
    let (groups, rest) = values.as_chunks::<8>();
    let sums = groups.iter().fold([0.0; 8], |sums, group| std::array::from_fn(|lane| sums[lane] + square(group[lane])));
    let total: f64 = sums.into_iter().chain(rest.iter().copied().map(square)).sum();
    unit * (total / values.len() as f64).sqrt()
}
