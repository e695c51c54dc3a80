//! The notes that hold a function or a curve against its points. A search's trials go without them.

mod noise;
mod order;
mod overshoot;
mod ringing;
mod shape;
mod window;

use self::window::Subject;
use super::notes::{self, AUTOMATIC};
use crate::data::{Marker, Remedy};
use crate::fit::fixed_space::{FixedSpace, ModelSolver};
use crate::fit::misfit::Errors;
use crate::fit::notes::{Note, NoteKind};
use crate::fit::outcome::Outcome;
use crate::fit::run::Runner;
use crate::solve::{BandedSolver, Solver};
use crate::space::Spline;

impl Runner<Spline> {
    /// Needs the run to be at its first iteration. `assumes_order` if a curve's parameters follow the points' order.
    pub(crate) fn reviewed(mut self, assumes_order: bool) -> Self {
        let state = &self.algorithm.state;
        if assumes_order && order::looks_unordered(state.solver.samples()) {
            // Whatever else is wrong with the fit follows from this.
            self.notes_on_points.insert(0, order::note());
        } else if self.noise.is_some() {
            self.review = Some(Box::new(|run, fit| shape::note(&run.state, &fit.model).into_iter().collect()));
        } else {
            let any_kept = state.markers.of_type(Marker::Keep).next().is_some();
            let ordinary = any_kept.then(|| state.solver.describe().model);
            self.review = Some(Box::new(move |run, fit| review(run, fit, ordinary.as_ref())));
        }
        self
    }
}

fn review(run: &FixedSpace<BandedSolver>, fit: &Outcome<Spline>, ordinary: Option<&Spline>) -> Vec<Note> {
    let (solver, markers) = (&run.state.solver, &run.state.markers);
    let samples = solver.samples();
    let errors = Errors::new(fit, samples, markers, &run.state.settings);
    let subject = Subject { fit, samples, spans: solver.spans(), markers, errors };
    let mut found = Vec::new();
    if fit.notes.iter().all(|note| note.kind() != NoteKind::Swing) {
        found.extend(notes::swing(&overshoot::find(&subject), solver));
    }
    // Errors that a shape forces are what the caller asked for, and a tolerance out of reach has its own note.
    if !subject.errors.are_negligible() && !solver.is_bound() && fit.least_tol_i.is_none() {
        found.extend(ordinary.and_then(|ordinary| ringing::note(&subject, ordinary)));
        let smoother = (solver.lambda() > 0.0).then_some(Remedy::lower("lambda"));
        found.extend(noise::worst_misfit(&subject).map(|misfit| {
            misfit.note("knots", &[AUTOMATIC, Remedy::raise("knots.count")]).offering(smoother.as_slice())
        }));
    }
    // A shape would only hide a fault that another note names.
    if found.is_empty() {
        found.extend(shape::note(&run.state, &fit.model));
    }
    found
}
