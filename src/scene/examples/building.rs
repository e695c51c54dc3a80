//! The edits that the examples make to a new scene.

use crate::scene::forms::{KnotSetting, Tolerance};
use crate::scene::parts::Scene;

impl Scene {
    pub(super) fn hint(mut self, hint: &str) -> Self {
        self.looks.source.hint = hint.into();
        self
    }

    pub(super) fn axes(mut self, names: [&str; 2]) -> Self {
        self.looks.source.axis_names = names.map(Into::into).into();
        self
    }

    pub(super) fn keeping(mut self, points: impl Into<Vec<usize>>) -> Self {
        self.points.type_i = points.into();
        self
    }

    pub(super) fn even_knots(mut self, count: usize) -> Self {
        self.settings.forms.knots = KnotSetting::Uniform { count: Some(count) };
        self
    }

    pub(super) fn rule(mut self, name: &str) -> Self {
        self.settings.forms.rule = name.into();
        self
    }

    pub(super) fn tol_i(mut self, tolerance: f64) -> Self {
        self.settings.forms.tol_i = Tolerance::of(tolerance);
        self
    }
}

/// To as many digits as read well in the table of points.
pub fn round(value: f64) -> f64 {
    (value * 1e4).round() / 1e4
}
