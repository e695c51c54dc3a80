//! The change of settings that the page offers as a note's way out.

use super::forms::{KnotSetting, Shape, Tolerance};
use super::record::record;
use super::settings::SceneSettings;
use crate::data::{Change, Exact, Rounded, limits};
use crate::fit::curve::constraints::Monotone;
use crate::fit::options::{Lambda, Settings};
use crate::fit::surface::problem::Cells;

record! {
    /// What a remedy needs to know of the fit.
    #[derive(Copy)]
    pub struct FitSize {
        points "points": usize;
        knots "knots": usize;
        least_tol_i "leastTolI": Option<f64> as "number | undefined" = None;
        /// The λ in use, which may have been chosen.
        lambda "lambda": Option<f64> as "number | undefined" = None;
        /// The tolerance that the note finds unmet.
        tolerance "tolerance": Option<f64> as "number | undefined" = None;
        /// The error that the note finds far above the noise.
        misfit "misfit": Option<f64> as "number | undefined" = None;
        /// A surface's ε, and the levels that it has been refined to.
        epsilon "epsilon": Option<f64> as "number | undefined" = None;
        levels "levels": usize = 0;
    }
}

impl SceneSettings {
    /// Applies a remedy and returns its button's label, or leaves the settings alone if it cannot help here.
    /// `knots` are those in use, with any that the note proposes.
    pub fn apply(
        &mut self,
        option: &str,
        change: Change,
        choice: Option<&str>,
        size: FitSize,
        knots: &[f64],
    ) -> Option<String> {
        let (is_auto, is_surface, forms) = (self.is_auto(), self.forms.shape == Shape::Surface, &mut self.forms);
        Some(match (option, change) {
            // The search took the detail for noise, and a tolerance overrules that.
            ("knots", Change::Set) if is_auto && !is_surface && size.misfit.is_some() => {
                let value = size.misfit? / 3.0;
                let value = Rounded { value, resolution: value / 2.0 }.get();
                forms.tol_ii = Tolerance::of(value);
                format!("Follow the points within {}", Exact(value))
            }
            // These are the search's to set.
            ("knots" | "knots.count" | "knots.placement" | "knots.interior" | "cells" | "lambda" | "adaptive", _)
                if is_auto =>
            {
                return None;
            }
            ("knots", Change::Set) if choice == Some("auto") && !is_surface => {
                forms.knots = KnotSetting::Auto;
                "Fit automatically".into()
            }
            ("cells", Change::Set) if choice == Some("auto") && is_surface => {
                (self.surface.options.cells, self.surface.forms.epsilon.on) = (Some(Cells::Auto), false);
                "Fit automatically".into()
            }
            ("knots.interior", Change::Set) if (size.knots + 1..=limits::KNOTS).contains(&knots.len()) => {
                let mut interior = knots.to_vec();
                interior.sort_unstable_by(f64::total_cmp);
                forms.knots = KnotSetting::Custom { interior };
                "Add knots there".into()
            }
            ("ordered", Change::Set) if choice == Some("false") && (forms.ordered || !is_auto) => {
                (forms.ordered, forms.knots) = (false, KnotSetting::Auto);
                "Put the points in order".into()
            }
            ("rule.name", Change::Set) if !is_surface && choice? != forms.rule => {
                forms.rule = choice?.into();
                format!("Use the rule {}", forms.rule)
            }
            ("tolI", Change::Set) => {
                // Rounded up, and far enough from the least for the weights to stay moderate.
                let value = size.least_tol_i? * 1.07;
                let value = Rounded { value, resolution: value / 10.0 }.get();
                forms.tol_i = Tolerance::of(value);
                format!("Use {}", Exact(value))
            }
            ("constraints", Change::Set) => {
                self.function.constraints = Some(Default::default());
                "Drop the constraints".into()
            }
            ("constraints.min", Change::Set) => {
                self.function.constraints.get_or_insert_default().min = Some(0.0);
                "Keep it at 0 or above".into()
            }
            ("constraints.monotone", Change::Set) => {
                let way = if choice? == "increasing" { Monotone::Increasing } else { Monotone::Decreasing };
                self.function.constraints.get_or_insert_default().monotone = Some(way);
                format!("Keep it {}", choice?)
            }
            ("maxIterations", Change::Raise) if !is_surface => {
                let usual =
                    Some(Settings::default().max_iterations).filter(|&usual| usual > self.run.max_iterations)?;
                self.run.max_iterations = usual;
                format!("Allow {},{:03}", usual / 1000, usual % 1000)
            }
            ("knots.count", Change::Raise) if size.knots < size.points.min(limits::KNOTS) => {
                let (KnotSetting::Uniform { count } | KnotSetting::Averaging { count }) = &mut forms.knots else {
                    return None;
                };
                *count = Some(((1.4 * size.knots as f64).ceil() as usize + 1).min(limits::KNOTS));
                "Add knots".into()
            }
            ("knots.count", Change::Lower) => {
                let (KnotSetting::Uniform { count } | KnotSetting::Averaging { count }) = &mut forms.knots else {
                    return None;
                };
                // A count that follows the data is already low, and a loop needs a few knots to be one.
                let fewest = if forms.shape == Shape::Closed || forms.periodic { 3 } else { 0 };
                let now = count.filter(|&now| now > fewest)?;
                *count = Some((now * 7 / 10).min(size.points / 3).max(fewest));
                "Use fewer knots".into()
            }
            ("knots.placement", Change::Set) if !matches!(forms.knots, KnotSetting::Averaging { .. }) => {
                let are_too_many = 2 * size.knots > size.points;
                forms.knots = KnotSetting::Averaging { count: (!are_too_many).then_some(size.knots) };
                "Place knots by the data".into()
            }
            ("lambda", Change::Raise) => {
                let lambda = (100.0 * size.lambda.or(self.space.lambda()).unwrap_or_default()).max(1e-7);
                let lambda = Rounded { value: lambda, resolution: lambda / 10.0 }.get();
                (self.space.lambda, forms.gcv) = (Some(Lambda::Given(lambda)), false);
                "Add smoothing".into()
            }
            ("adaptive", Change::Set) | ("adaptive.epsilon", Change::Lower) if size.levels < limits::LEVELS => {
                // Only an error above ε splits a cell, and only while there is a level left.
                let epsilon = size.tolerance?.min(size.epsilon?);
                self.surface.forms.epsilon = Tolerance::of(epsilon);
                self.surface.adaptive.levels = self.surface.adaptive.levels.max(size.levels.max(1) + 1);
                format!("Refine to ε = {}", Exact(epsilon))
            }
            ("adaptive.levels", Change::Raise) if self.surface.adaptive.levels < limits::LEVELS => {
                self.surface.adaptive.levels += 1;
                "Add a level".into()
            }
            _ => return None,
        })
    }
}
