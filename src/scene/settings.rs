//! All of a scene that bears on its fit, but for the points.

use serde::Serialize;

use super::forms::{Forms, KnotSetting, Shape, Sites, SurfaceForms, Tolerance};
use crate::data::Result;
use crate::fit::curve::problem::{CurveOptions, FunctionOptions, SplineOptions};
use crate::fit::options::{CUBIC, Lambda, NO_SMOOTHING, Settings, SpaceOptions};
use crate::fit::rules::{AnyRule, RuleParameters};
use crate::fit::surface::problem::{Adaptive, Cells, SurfaceOptions};
use crate::schema::{Fields, Options, Setting};

/// The page's. It does not depend on the data's units, and its pace is one that can be watched.
pub const USUAL_RULE: &str = "constant";
/// The options that have a form of their own, or follow from one.
const IN_FORMS: &[&str] = &["knots", "ends", "rule", "tolI", "tolII", "closed", "u", "ordered"];
const IN_SURFACE_FORMS: &[&str] = &["epsilon", "adaptive", "parameterization"];

/// The forms come last, and so replace the options of the same name.
#[derive(Clone, Serialize)]
pub struct SceneSettings {
    #[serde(flatten)]
    pub space: SpaceOptions,
    #[serde(flatten)]
    pub spline: SplineOptions,
    #[serde(flatten)]
    pub function: FunctionOptions,
    #[serde(flatten)]
    pub curve: CurveOptions,
    #[serde(flatten)]
    pub run: Settings,
    #[serde(flatten)]
    pub parameters: RuleParameters,
    #[serde(flatten)]
    pub forms: Forms,
    pub surface: SurfaceSettings,
}

#[derive(Clone, Serialize)]
pub struct SurfaceSettings {
    #[serde(flatten)]
    pub options: SurfaceOptions,
    #[serde(flatten)]
    pub adaptive: Adaptive,
    #[serde(flatten)]
    pub forms: SurfaceForms,
}

impl SceneSettings {
    /// The keys that it takes from a scene, and those from the scene's `surface`.
    pub fn keys() -> [Vec<&'static str>; 2] {
        let groups =
            [SpaceOptions::KEYS, SplineOptions::KEYS, FunctionOptions::KEYS, CurveOptions::KEYS, Settings::KEYS];
        let parameters = AnyRule::READERS.iter().flat_map(|(_, (_, keys))| *keys);
        let options = groups.into_iter().flatten().chain(parameters).filter(|key| !IN_FORMS.contains(key));
        let surface = SurfaceOptions::KEYS.iter().chain(Adaptive::KEYS).filter(|key| !IN_SURFACE_FORMS.contains(key));
        [
            options.chain(Forms::KEYS).chain(&["surface"]).copied().collect(),
            surface.chain(SurfaceForms::KEYS).copied().collect(),
        ]
    }

    /// From a scene as the page holds it.
    pub fn of(scene: &Fields) -> Result<Self> {
        Self::read(scene, &scene.require("surface")?.fields()?)
    }

    pub fn read(scene: &Fields, surface: &Fields) -> Result<Self> {
        let (options, surface_options) = (&scene.without(IN_FORMS), &surface.without(IN_SURFACE_FORMS));
        let mut settings = Self {
            space: Options::read_from(options)?,
            spline: Options::read_from(options)?,
            function: Options::read_from(options)?,
            curve: Options::read_from(options)?,
            run: Options::read_from(options)?,
            parameters: RuleParameters::read_from(options)?,
            forms: Options::read_from(scene)?,
            surface: SurfaceSettings {
                options: Options::read_from(surface_options)?,
                adaptive: Options::read_from(surface_options)?,
                forms: Options::read_from(surface)?,
            },
        };
        scene.require("rule")?.choice(AnyRule::READERS)?;
        if settings.space.lambda == Some(Lambda::CrossValidated) {
            (settings.space.lambda, settings.forms.gcv) = (None, true);
        }
        settings.spell_out();
        Ok(settings)
    }

    /// The page has a control for these, which must show a value.
    pub fn spell_out(&mut self) {
        self.space.lambda.get_or_insert(NO_SMOOTHING);
        self.space.degree.get_or_insert(CUBIC);
        self.curve.parameterization.get_or_insert_default();
    }

    /// Holds every value against the bounds that it has in a call, also those that are not in use.
    pub fn check(&self) -> Result<()> {
        let Self { space, spline, function, curve, run, parameters, forms, surface } = self;
        space.check_all().and(spline.check_all()).and(function.check_all()).and(curve.check_all())?;
        run.check_all().and(forms.check_all())?;
        parameters.rules().try_for_each(|(_, rule)| rule.check(&"rule", None))?;
        let SurfaceSettings { options, adaptive, forms } = surface;
        options.check_under(&"surface.").and(adaptive.check_under(&"surface.")).and(forms.check_under(&"surface."))
    }

    /// Whether the space is left to a search.
    pub fn is_auto(&self) -> bool {
        match self.forms.shape {
            Shape::Surface => self.surface.options.cells == Some(Cells::Auto),
            _ => matches!(self.forms.knots, KnotSetting::Auto),
        }
    }

    /// The rules that suit the shape.
    pub fn rules(&self) -> impl Iterator<Item = (&'static str, AnyRule)> {
        let has_heights = match self.forms.shape {
            Shape::Function => true,
            Shape::Surface => self.surface.forms.sites == Sites::Heights,
            Shape::Open | Shape::Closed => false,
        };
        self.parameters.rules().filter(move |(_, rule)| has_heights || !rule.aim(false).is_one_sided())
    }

    /// One that does not suit the shape waits in the scene, and the page's own stands in.
    pub fn rule(&self) -> AnyRule {
        let named = |wanted: &str| self.rules().find(|(name, _)| *name == wanted).map(|(_, rule)| rule);
        named(&self.forms.rule).or_else(|| named(USUAL_RULE)).unwrap_or_default()
    }

    /// tol I, tol II and ε.
    pub fn tolerances_mut(&mut self) -> [&mut Tolerance; 3] {
        [&mut self.forms.tol_i, &mut self.forms.tol_ii, &mut self.surface.forms.epsilon]
    }
}
