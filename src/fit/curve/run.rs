use super::check::Checked;
use super::notes;
use crate::data::Remedy;
use crate::fit::fixed_space::{FixedSpace, ModelSolver};
use crate::fit::notes::Note;
use crate::fit::outcome::{Outcome, outcome};
use crate::fit::reweighting::Reweighting;
use crate::fit::run::{Described, Model, Runner, runner_methods};
use crate::solve::{BandedSolver, Grouped, Misses, Solver, cross_validated_lambda};
use crate::space::Spline;

outcome! {
    /// The state of a run after one of its solves. Lists have one entry for each point, in the order given.
    pub struct Fit {
        /// The fitted function or curve.
        pub spline: Spline,
        /// The parameters of a curve's points.
        pub parameters: Option<Vec<f64>>,
        /// The weight λ of the bending energy, as given or as cross-validation chose it.
        pub lambda: f64,
    }
}

impl Fit {
    pub(crate) fn of(mut outcome: Outcome<Spline>) -> Self {
        let (parameters, lambda) = (outcome.parameters.pop(), outcome.lambda.unwrap_or_default());
        outcome!(from outcome to Self { spline: outcome.model, parameters: parameters, lambda: lambda })
    }
}

/// A fit made one solve at a time, which can show any iteration again.
/// A step costs the markers and the coefficients, and the other points only when the second tolerance may hold.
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
pub struct Run(pub(crate) Runner<Spline>);

impl Run {
    runner_methods!(Fit);
}

impl Checked {
    pub fn start(self) -> Runner<Spline> {
        let Self { space, samples, markers, lambda, cross_validates, ends, shape, settings, repeats_first, .. } = self;
        let solver = |samples, varying: &[usize]| {
            let data = Grouped::new(space, samples, &ends, shape);
            let lambda = if cross_validates { cross_validated_lambda(&data) } else { lambda };
            BandedSolver::new(data, lambda, varying)
        };
        let mut state = Reweighting::new(samples, markers, settings, solver);
        state.context.chose_lambda = cross_validates;
        Runner::new(FixedSpace::start(state), repeats_first)
    }
}

impl Model for Spline {
    type Site = f64;
    type Algorithm = FixedSpace<BandedSolver>;

    fn all_coefficients(&self) -> &[Vec<f64>] {
        self.coefficients()
    }
}

impl ModelSolver for BandedSolver {
    type Model = Spline;

    const PIECES: &str = "knots";
    const MORE_FREEDOM: &[Remedy] = &[Remedy::raise("knots.count"), Remedy::lower("lambda")];
    const FUNCTION_COST: usize = 10;

    fn standing_notes(&self) -> Vec<Note> {
        notes::on_sites(self)
    }

    fn without_constraints(&self, varying: usize) -> Option<Misses> {
        self.unconstrained_misses(varying)
    }

    fn describe(&self) -> Described<Spline> {
        let (model, samples) = (Spline::new(self.space().clone(), &self.coefficients()), self.samples());
        Described {
            parameters: (samples.values.len() > 1).then(|| samples.sites.clone()).into_iter().collect(),
            lambda: Some(self.lambda()),
            notes: notes::on_swings(&model, self).into_iter().collect(),
            model,
        }
    }
}
