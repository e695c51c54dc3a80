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
        /// Only the search orders points. The run is given their parameters.
        #[serde(skip_serializing_if = "Option::is_none")]
        ordered: Option<bool>,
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

    /// Whether the call takes the points' `t`, if they have it, as its `u`.
    pub fn takes_parameters(&self) -> bool {
        matches!(self.forms.shape, Shape::Open | Shape::Closed) && !self.is_auto()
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
                let (mut curve, ordered) = (self.curve.clone(), (self.is_auto() && !forms.ordered).then_some(false));
                if self.is_auto() && (forms.choose_parameters || !forms.ordered) {
                    curve.parameterization = None;
                }
                ModelOptions::Curve { spline: self.spline_options(ranges), curve, ordered }
            }
            Shape::Surface => {
                space.degree = space.degree.filter(|_| self.surface.options.basis == Basis::Thb);
                ModelOptions::Surface(self.surface_options(tolerances.epsilon))
            }
        };
        space.lambda = space.lambda.filter(|_| !self.is_auto());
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
        let end = |EndSetting { pinned, slope, slope_alone }: &EndSetting| {
            let slope = slope.clone().filter(|slope| slope.len() == self.fitted(ranges).len());
            match slope {
                _ if *pinned => Some(slope.into_iter().fold(End::default(), End::slope)),
                Some(slope) if *slope_alone => Some(End::default().free_value().slope(slope)),
                _ => None,
            }
        };
        let is_closed = shape == Shape::Closed || (shape == Shape::Function && self.forms.periodic);
        let ends = Ends { start: end(&ends.start), end: end(&ends.end) };
        let mut spline = self.spline.clone();
        spline.knots = self.knot_options(ranges[0]);
        spline.closed = (is_closed || shape != Shape::Function).then_some(is_closed);
        spline.ends = (!is_closed && (ends.start.is_some() || ends.end.is_some())).then_some(ends);
        spline
    }

    fn knot_options(&self, x: Range) -> KnotOptions {
        let placed = |placement, count| KnotOptions { placement: Some(placement), count, interior: None };
        let interior = match &self.forms.knots {
            KnotSetting::Uniform { count } => return placed(Placement::Uniform, *count),
            KnotSetting::Averaging { count } => return placed(Placement::Averaging, *count),
            KnotSetting::Sites => return placed(Placement::Sites, None),
            KnotSetting::Auto => return KnotOptions::AUTO,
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
        let mut options = surface.options.clone();
        if self.is_auto() {
            // What an earlier search left in the scene must not bind this one.
            let SurfaceOptions { basis, cells, mark_above, .. } = options;
            options = SurfaceOptions { basis, cells, mark_above, ..SurfaceOptions::default() };
        }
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
            ..options
        }
    }
}
