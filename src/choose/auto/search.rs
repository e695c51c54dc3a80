use super::chosen::{Choice, ChosenSpline, Verdict, Watcher};
use super::ladder::{Ladder, Tried};
use super::{aims, curve, function};
use crate::choose::markers::{Suggestion, suggest_markers};
use crate::data::{Error, Observations, Result};
use crate::fit::Outcome;
use crate::fit::curve::Problem;
use crate::fit::options::{CUBIC, Settings, SpaceOptions};
use crate::parameterize::Parameterization;
use crate::space::Knots;

/// The knots of a smoothed baseline.
const FINE: usize = 40;

/// The page's first module leaves the search to the second, and so does not carry its code.
const CAN_SEARCH: bool = !cfg!(all(target_arch = "wasm32", not(feature = "surfaces")));

impl Problem {
    pub(crate) fn search(&self, watch: Watcher<ChosenSpline>) -> Result<Choice<ChosenSpline>> {
        if !CAN_SEARCH {
            return Err(Error::option("knots", "\"auto\"", "chosen before this module is called"));
        }
        aims::search(self, watch)
    }

    /// The same problem with what `"auto"` chooses spelled out.
    pub(crate) fn chosen(self) -> Result<(Self, Option<Verdict>)> {
        if !self.spline.knots.is_auto() {
            return Ok((self, None));
        }
        let Choice { options, verdict } = self.search(&mut |_, _| ())?;
        Ok((self.with(options), Some(verdict)))
    }

    pub(super) fn with(mut self, ChosenSpline { interior, lambda, u }: ChosenSpline) -> Self {
        if u.is_some() {
            self.curve.u = u;
        }
        self.knots(Knots::Interior(interior)).lambda(lambda)
    }

    /// These knots, with the λ that leaves a smoothing spline this many degrees of freedom unless one is given.
    fn placed(&self, knots: Knots, freedom: f64) -> Option<ChosenSpline> {
        let checked = self.clone().knots(knots).check().ok()?;
        let total: f64 = checked.samples.weights.iter().sum();
        // The equivalent kernel's trace is 1 + (Σω / 2λ)^¼ / √8. A polyline's penalty lacks the knots' spacing.
        let spacing = if checked.space.degree() == 1 { checked.space.knots.span_count() as f64 } else { 1.0 };
        let smoothing = spacing * total / (128.0 * (freedom - 1.0).powi(4));
        let lambda = self.space.lambda.and_then(|lambda| lambda.given()).unwrap_or(smoothing);
        Some(ChosenSpline { interior: checked.space.knots.interior().to_vec(), lambda, u: None })
    }
}

impl Ladder for Problem {
    type Options = ChosenSpline;

    const VARIABLES: i32 = 1;
    const REPEATS: usize = 2;

    fn check_all(&self) -> Result<()> {
        self.clone().check().map(drop)
    }

    fn parts(&mut self) -> (&mut Observations, &mut SpaceOptions, &mut Settings) {
        (&mut self.points, &mut self.space, &mut self.settings)
    }

    fn search_for_mean(&self, watch: Watcher<ChosenSpline>) -> Result<Choice<ChosenSpline>> {
        if self.is_curve { curve::search(self, watch) } else { function::search(self, watch) }
    }

    fn run_in(&self, options: &ChosenSpline) -> Result<Tried> {
        let mut problem = self.clone().with(options.clone());
        if self.is_curve && problem.curve.u.is_none() && problem.curve.ordered != Some(false) {
            // An outlier lengthens the path, and so spoils the parameters that follow it.
            problem.curve.parameterization.get_or_insert(Parameterization::Uniform);
        }
        let Outcome { errors, fitted, parameters, dofs, .. } = problem.check()?.start().finish()?;
        if self.is_curve {
            return Ok(Tried { residuals: errors.clone(), errors, sites: parameters, dofs });
        }
        let columns = &self.points.columns;
        let residuals = columns[1].iter().zip(&fitted[0]).map(|(value, fitted)| value - fitted).collect();
        Ok(Tried { errors, residuals, sites: vec![columns[0].clone()], dofs })
    }

    fn even(&self, dofs: usize) -> Option<ChosenSpline> {
        let order = self.space.degree.unwrap_or(CUBIC) + 1;
        // Fewer than a polynomial has are left to the smoothing.
        let freedom = if dofs < order { dofs as f64 - 0.5 } else { 10.0 * dofs as f64 };
        let knots = if self.is_curve { Knots::Uniform } else { Knots::Averaging };
        self.placed(knots(dofs.saturating_sub(order)), freedom)
    }

    fn smoothed(&self, freedom: f64) -> Option<ChosenSpline> {
        self.placed(Knots::Uniform(FINE), freedom)
    }

    fn suggestions(self) -> Result<Vec<Suggestion>> {
        suggest_markers(self)
    }

    fn takes_even(&self) -> bool {
        !self.is_curve
    }
}
