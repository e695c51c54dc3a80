//! From a scene to the call that it stands for.

use serde::Serialize;

use super::defaults::PAGE;
use super::forms::{EndSetting, KnotSetting, Shape, Sites};
use super::record::record;
use super::settings::SceneSettings;
use crate::data::{Range, round_up};
use crate::fit::curve::problem::{CurveOptions, FunctionOptions, KnotOptions, Placement, SplineOptions};
use crate::fit::curve::{End, Ends};
use crate::fit::options::{CUBIC, Lambda, Settings, SpaceOptions};
use crate::fit::surface::problem::{Adaptive, Flattening, SurfaceOptions};
use crate::space::Basis;

record! {
    /// A number for each tolerance, whether or not it is in use.
    #[derive(Copy)]
    pub struct Tolerances {
        tol_i "tolI": f64;
        tol_ii "tolII": f64;
        epsilon "epsilon": f64;
    }
}

/// A call's keys, but for its lists of points.
#[derive(Serialize)]
pub struct Call {
    #[serde(flatten)]
    model: ModelOptions,
    #[serde(flatten)]
    space: SpaceOptions,
    #[serde(flatten)]
    settings: Settings,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum ModelOptions {
    Function {
        #[serde(flatten)]
        spline: SplineOptions,
        #[serde(flatten)]
        function: FunctionOptions,
    },
    Curve {
        #[serde(flatten)]
        spline: SplineOptions,
        #[serde(flatten)]
        curve: CurveOptions,
    },
    Surface(SurfaceOptions),
}

/// Each method takes `ranges`, those of x, y and perhaps z.
impl SceneSettings {
    pub fn tolerances(&self, ranges: &[Range]) -> Tolerances {
        let extent = self.fitted(ranges).iter().map(|range| range.length()).fold(0.0, f64::max);
        let share = |share: f64| round_up(share * if extent > 1e-290 { extent } else { 1.0 });
        let (forms, surface) = (&self.forms, &self.surface.forms);
        let epsilon = if surface.sites == Sites::Heights { PAGE.epsilon_of_heights } else { PAGE.epsilon };
        Tolerances {
            tol_i: forms.tol_i.value.unwrap_or_else(|| share(PAGE.tol_i)),
            tol_ii: forms.tol_ii.value.unwrap_or_else(|| share(PAGE.tol_ii)),
            epsilon: surface.epsilon.value.unwrap_or_else(|| share(epsilon)),
        }
    }

    /// Whether the rule cannot do without the first tolerance.
    pub fn needs_tol_i(&self) -> bool {
        self.rule().require(None, true).is_err()
    }

    /// The lists of points that the call takes, of those that the scene has.
    pub fn lists(&self) -> &'static [&'static str] {
        match (self.forms.shape, self.surface.forms.sites) {
            (Shape::Function, _) => &["x", "y", "weights"],
            (Shape::Surface, Sites::Given) => &["x", "y", "z", "weights", "u", "v"],
            (Shape::Surface, Sites::Meshless) => &["x", "y", "z", "weights", "faces"],
            _ => &["x", "y", "z", "weights"],
        }
    }

    pub fn call(&self, ranges: &[Range], tolerances: Tolerances) -> Call {
        let (forms, mut space) = (&self.forms, self.space);
        let settings = Settings {
            rule: self.rule(),
            tol_i: (forms.tol_i.on || self.needs_tol_i()).then_some(tolerances.tol_i),
            tol_ii: forms.tol_ii.on.then_some(tolerances.tol_ii),
            ..self.run
        };
        let model = match forms.shape {
            Shape::Function => {
                space.lambda = if forms.gcv { Some(Lambda::CrossValidated) } else { space.lambda };
                ModelOptions::Function { spline: self.spline_options(ranges), function: self.function.clone() }
            }
            Shape::Open | Shape::Closed => {
                ModelOptions::Curve { spline: self.spline_options(ranges), curve: self.curve.clone() }
            }
            Shape::Surface => {
                space.degree = space.degree.filter(|_| self.surface.options.basis == Basis::Thb);
                ModelOptions::Surface(self.surface_options(tolerances.epsilon))
            }
        };
        Call { model, space, settings }
    }

    /// The ranges of the coordinates that are fitted.
    fn fitted<'a>(&self, ranges: &'a [Range]) -> &'a [Range] {
        match (self.forms.shape, self.surface.forms.sites) {
            (Shape::Function, _) => &ranges[1..2],
            (Shape::Surface, Sites::Heights) => &ranges[2..],
            _ => ranges,
        }
    }

    fn spline_options(&self, ranges: &[Range]) -> SplineOptions {
        let (shape, ends) = (self.forms.shape, &self.forms.ends);
        // A slope that was given for another shape waits in the scene.
        let end = |EndSetting { pinned, slope }: &EndSetting| {
            let slope = slope.clone().filter(|slope| slope.len() == self.fitted(ranges).len());
            pinned.then(|| slope.into_iter().fold(End::default(), End::slope))
        };
        let is_pinned = shape != Shape::Closed && (ends.start.pinned || ends.end.pinned);
        let mut spline = self.spline.clone();
        spline.knots = self.knot_options(ranges[0]);
        spline.closed = (shape != Shape::Function).then_some(shape == Shape::Closed);
        spline.ends = is_pinned.then(|| Ends { start: end(&ends.start), end: end(&ends.end) });
        spline
    }

    fn knot_options(&self, x: Range) -> KnotOptions {
        let placed = |placement, count| KnotOptions { placement: Some(placement), count, interior: None };
        let interior = match &self.forms.knots {
            KnotSetting::Uniform { count } => return placed(Placement::Uniform, *count),
            KnotSetting::Averaging { count } => return placed(Placement::Averaging, *count),
            KnotSetting::Sites => return placed(Placement::Sites, None),
            KnotSetting::Custom { interior } => interior,
        };
        // Of the knots placed by hand, those that the points and the degree allow now. The rest wait in the scene.
        let [start, end] = match self.forms.shape {
            Shape::Function => self.function.domain.unwrap_or([x.low, x.high]),
            _ => [0.0, 1.0],
        };
        let repeats = interior.chunk_by(|a, b| a == b).filter(|repeats| start < repeats[0] && repeats[0] < end);
        let usable = repeats.flat_map(|repeats| repeats.iter().take(self.space.degree.unwrap_or(CUBIC) + 1));
        KnotOptions { interior: Some(usable.copied().collect()), ..KnotOptions::default() }
    }

    fn surface_options(&self, epsilon: f64) -> SurfaceOptions {
        let (surface, sites) = (&self.surface, self.surface.forms.sites);
        let corrections = if sites == Sites::Heights { 0 } else { surface.adaptive.corrections };
        SurfaceOptions {
            adaptive: surface.forms.epsilon.on.then_some(Adaptive {
                epsilon: Some(epsilon),
                corrections,
                ..surface.adaptive
            }),
            parameterization: match sites {
                Sites::Heights | Sites::Given => None,
                Sites::Plane => Some(Flattening::Plane),
                Sites::Meshless => Some(Flattening::Meshless),
            },
            ..surface.options.clone()
        }
    }
}
