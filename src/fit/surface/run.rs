use super::check::Checked;
use super::levels::Levels;
use super::notes;
use super::problem::{SurfaceOptions, SurfaceProblem};
use crate::data::{Marker, Remedy, Result};
use crate::fit::fixed_space::{FixedSpace, ModelSolver};
use crate::fit::outcome::{Level, Outcome, outcome};
use crate::fit::reweighting::Reweighting;
use crate::fit::run::{Algorithm, Described, Model, Runner, runner_methods};
use crate::solve::Solver;
use crate::solve::sparse::SparseSolver;
use crate::space::Penalty;
use crate::space::surface::Surface;

outcome! {
    /// The state of a surface's run after one of its solves. Lists have one entry for each point, in the order given.
    pub struct SurfaceFit {
        /// The fitted surface.
        pub surface: Surface,
        /// Each point's place in the domain as of this solve: x and y for a height field, else u and v.
        pub sites: Vec<[f64; 2]>,
        /// The λ used: as given, or as it was chosen with the cells.
        pub lambda: f64,
        /// What λ weighs, likewise. `None` is the thin-plate energy.
        pub penalty: Option<Penalty>,
    }
}

impl SurfaceFit {
    pub(crate) fn of(outcome: Outcome<Surface>) -> Self {
        let sites = outcome.parameters[0].iter().zip(&outcome.parameters[1]).map(|(&u, &v)| [u, v]).collect();
        let (lambda, penalty) = (outcome.lambda.unwrap_or_default(), outcome.model.space.penalty);
        outcome!(from outcome to Self { surface: outcome.model, sites: sites, lambda: lambda, penalty: penalty })
    }
}

/// A surface's fit made one solve at a time, which can show any of them again.
///
/// In Algorithm 2 a solve is a level. It also stops, with a note on its last level, when the next would pass a limit.
pub struct SurfaceRun(pub(crate) Runner<Surface>);

impl SurfaceRun {
    runner_methods!(SurfaceFit);

    /// The error above which Algorithm 2 refines; `None` for Algorithm 1.
    pub fn epsilon(&self) -> Option<f64> {
        self.0.algorithm.refinement().map(|(epsilon, _)| epsilon)
    }

    /// The solves of Algorithm 2 so far; none for Algorithm 1.
    pub fn levels(&self) -> Vec<Level> {
        self.0.algorithm.refinement().map(|(_, levels)| levels).unwrap_or_default()
    }

    /// The points that started as type I, with those that `mark_above` added.
    pub fn type_i(&self) -> Vec<usize> {
        self.0.algorithm.markers().of_type(Marker::Keep).collect()
    }
}

impl SurfaceProblem {
    /// Checks the problem, and makes the first iteration: the ordinary fit.
    pub(crate) fn start(self) -> Result<Runner<Surface>> {
        let Self { settings, surface: SurfaceOptions { adaptive, mark_above, .. }, .. } = self;
        let Checked { space, samples, mut markers, lambda } = self.check()?;
        let mut solver = SparseSolver::new(space, samples.clone(), lambda)?;
        if adaptive.is_some() || mark_above.is_some() {
            solver.solve_with(&samples.weights);
        }
        if let Some(threshold) = mark_above {
            let errors = solver.residuals().errors;
            markers.keep_unmarked((0..errors.len()).filter(|&point| errors[point] > threshold));
            settings.check_with(&markers, samples.values.len())?;
        }
        let algorithm: Box<<Surface as Model>::Algorithm> = match adaptive {
            Some(adaptive) => Box::new(Levels::new(&solver, markers, settings, adaptive, lambda)),
            None => FixedSpace::start(Reweighting::new(samples, markers, settings, |samples, varying| {
                solver.load(&samples.weights, varying);
                solver
            })),
        };
        Ok(Runner::new(algorithm, false))
    }
}

impl Model for Surface {
    type Site = [f64; 2];
    type Algorithm = dyn Algorithm<Self> + Send + Sync;

    fn all_coefficients(&self) -> &[Vec<f64>] {
        self.coefficients()
    }
}

impl ModelSolver for SparseSolver {
    type Model = Surface;

    const PIECES: &str = "cells";
    const MORE_FREEDOM: &[Remedy] = &[Remedy::set("adaptive", &[]), Remedy::raise("cells"), Remedy::lower("lambda")];
    const FUNCTION_COST: usize = 120;

    fn describe(&self) -> Described<Surface> {
        notes::describe(self.solution())
    }
}
