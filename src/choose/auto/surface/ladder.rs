//! A surface's trial spaces, for the rules that reject points or keep to one side.

use super::search::ChosenSurface;
use crate::choose::auto::chosen::{Choice, Watcher};
use crate::choose::auto::ladder::{Ladder, Tried};
use crate::choose::markers::{Suggestion, suggest_surface_markers};
use crate::data::{Observations, Result};
use crate::fit::options::{CUBIC, Settings, SpaceOptions};
use crate::fit::surface::SurfaceProblem;
use crate::space::Penalty;

/// The cells along each side of a smoothed baseline.
const FINE: usize = 10;

impl SurfaceProblem {
    /// With the λ that leaves a thin plate this many degrees of freedom, unless one is given.
    fn square(&self, cells: usize, freedom: f64) -> ChosenSurface {
        let points = &self.points;
        let total = points.weights.as_ref().map_or(points.columns[0].len() as f64, |weights| weights.iter().sum());
        // Beside the plane's three, the equivalent kernel's trace is √(Σω / 2λ) / 8.
        let smoothing = total / (128.0 * (freedom - 3.0).max(0.1).powi(2));
        let lambda = self.space.lambda.and_then(|lambda| lambda.given()).unwrap_or(smoothing);
        ChosenSurface { cells: [cells; 2], boxes: Vec::new(), lambda, penalty: Penalty::Square }
    }
}

impl Ladder for SurfaceProblem {
    type Options = ChosenSurface;

    const VARIABLES: i32 = 2;
    const REPEATS: usize = 1;

    fn check_all(&self) -> Result<()> {
        self.on_one_cell().map(drop)
    }

    fn parts(&mut self) -> (&mut Observations, &mut SpaceOptions, &mut Settings) {
        (&mut self.points, &mut self.space, &mut self.settings)
    }

    fn search_for_mean(&self, watch: Watcher<ChosenSurface>) -> Result<Choice<ChosenSurface>> {
        Ok(self.search_among(&self.on_one_cell()?, watch))
    }

    fn run_in(&self, options: &ChosenSurface) -> Result<Tried> {
        let mut problem = self.clone().with(options.clone());
        problem.surface.adaptive = None;
        let fit = problem.start()?.finish()?;
        let residuals =
            self.points.columns[2].iter().zip(&fit.fitted[0]).map(|(value, fitted)| value - fitted).collect();
        Ok(Tried { errors: fit.errors, residuals, sites: fit.parameters, dofs: fit.dofs })
    }

    fn suggestions(self) -> Result<Vec<Suggestion>> {
        suggest_surface_markers(self)
    }

    fn even(&self, dofs: usize) -> Option<ChosenSurface> {
        let cells = dofs.isqrt().saturating_sub(self.space.degree.unwrap_or(CUBIC));
        Some(self.square(cells.max(1), if cells == 0 { dofs as f64 } else { 10.0 * dofs as f64 }))
    }

    fn smoothed(&self, freedom: f64) -> Option<ChosenSurface> {
        (freedom < FINE as f64).then(|| self.square(FINE, freedom * freedom))
    }
}
