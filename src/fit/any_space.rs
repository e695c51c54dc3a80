//! The method in a space that the caller brings.

use super::fixed_space::{FixedSpace, ModelSolver};
use super::notes::{Note, NoteKind};
use super::options::{Settings, shared_setters};
use super::outcome::Outcome;
use super::reweighting::Reweighting;
use super::run::{Described, Model, Runner};
use crate::data::{Error, Markers, Observations, Remedy, Result, Samples, check_column, check_weights, limits};
use crate::solve::{DenseSolver, Design};
use crate::space::{Expansion, Space};

/// Points to fit in any [`Space`], and how to reweight. Nothing is checked until it is run.
///
/// The solver is dense. It refuses more than 1,000 basis functions, or more than 20 million points times functions.
/// With n points, k of them reweighted, and m functions, the first solve costs O(n m²) and each later one
/// O((k + m) m²). Where the points leave coefficients free it takes the smallest, and says so in a note.
///
/// ```
/// use markerfit::{Rule, Space, SpaceProblem};
///
/// struct Decays;
///
/// impl Space for Decays {
///     type Site = f64;
///
///     fn dimension(&self) -> usize {
///         2
///     }
///
///     fn basis(&self, time: f64, mut visit: impl FnMut(usize, f64)) {
///         visit(0, (-time).exp());
///         visit(1, (-3.0 * time).exp());
///     }
/// }
///
/// let problem = SpaceProblem::new(Decays, [0.0, 0.5, 1.0, 2.0], [[3.0, 1.2, 0.9, 0.1]]);
/// let fit = problem.type_i([2]).tol_i(1e-3).rule(Rule::Optimal).fit()?;
/// assert!((fit.model.evaluate(1.0)[0] - 0.9).abs() <= 1e-3);
/// # Ok::<(), markerfit::Error>(())
/// ```
#[must_use]
pub struct SpaceProblem<S: Space> {
    space: S,
    sites: Vec<S::Site>,
    points: Observations,
    settings: Settings,
}

/// A problem that has passed every check.
pub(crate) struct Checked<S: Space> {
    pub design: Design<S>,
    pub samples: Samples<S::Site>,
    markers: Markers,
}

impl<S: Space> SpaceProblem<S> {
    /// `values` has one list for each coordinate, with an entry for each site.
    pub fn new(
        space: S,
        sites: impl Into<Vec<S::Site>>,
        values: impl IntoIterator<Item = impl Into<Vec<f64>>>,
    ) -> Self {
        let points = Observations::new(values.into_iter().map(Into::into).collect());
        Self { space, sites: sites.into(), points, settings: Settings::default() }
    }

    shared_setters!();

    /// Runs the problem to its end.
    pub fn fit(self) -> Result<Outcome<Expansion<S>>> {
        self.start()?.finish()
    }

    /// Checks the problem, and makes the first iteration: the ordinary fit.
    pub fn start(self) -> Result<Runner<Expansion<S>>> {
        let settings = self.settings;
        let Checked { design, samples, markers } = self.check()?;
        let solver = |samples, varying: &[usize]| DenseSolver::new(design, samples, varying);
        Ok(Runner::new(FixedSpace::start(Reweighting::new(samples, markers, settings, solver)), false))
    }

    pub(crate) fn check(self) -> Result<Checked<S>> {
        let Self { space, sites, points: Observations { columns, weights, type_i, type_ii }, settings } = self;
        let count = sites.len();
        limits::check("points", count, limits::POINTS)?;
        if count == 0 || columns.is_empty() {
            return Err(Error::NoPoints);
        }
        let weights = weights.unwrap_or_else(|| vec![1.0; count]);
        for (key, column) in columns.iter().map(|column| ("values", column)).chain([("weights", &weights)]) {
            if column.len() != count {
                return Err(Error::option(
                    key,
                    format!("{} long", column.len()),
                    format!("{count} long, as the sites are"),
                ));
            }
            check_column(key, column)?;
        }
        check_weights(&weights)?;
        let markers = Markers::new(&type_i, &type_ii, count, count)?;
        settings.check_with(&markers, columns.len())?;
        Ok(Checked { design: Design::new(space, &sites)?, samples: Samples::new(sites, columns, weights), markers })
    }
}

impl<S: Space> Model for Expansion<S> {
    type Site = S::Site;
    type Algorithm = FixedSpace<DenseSolver<S>>;

    fn all_coefficients(&self) -> &[Vec<f64>] {
        self.coefficients()
    }
}

impl<S: Space> ModelSolver for DenseSolver<S> {
    type Model = Expansion<S>;

    const PIECES: &str = "basis functions";
    const MORE_FREEDOM: &[Remedy] = &[];
    const FUNCTION_COST: usize = 100;

    fn standing_notes(&self) -> Vec<Note> {
        let (rank, dimension) = (self.rank(), self.space.dimension());
        let text = format!(
            "The points determine only {rank} of the {dimension} coefficients. \
             Of the fits that are equally good, this one has the smallest."
        );
        let note = || Note::new(NoteKind::TooFewPoints, text).with("rank", rank).with("dofs", dimension);
        (rank < dimension).then(note).into_iter().collect()
    }

    fn describe(&self) -> Described<Expansion<S>> {
        let model = Expansion { space: self.space.clone(), coefficients: self.coefficients() };
        Described { model, parameters: Vec::new(), lambda: None, notes: Vec::new() }
    }
}
