//! The stored form of a scene, and the migrations from its earlier versions. docs/scenes.md describes it.

use serde::Serialize;

use super::chosen;
use super::forms::{Shape, Sites};
use super::parts::{Looks, Scene};
use super::points::ScenePoints;
use super::problem::Tolerances;
use super::settings::SceneSettings;
use crate::data::{Bounds, Diagnostic, Error, Result, limits};
use crate::schema::{Field, Fields, Options, Setting};

const FORMAT: &str = "markerfit-scene";
/// A new key, a new value or wider bounds raise it, so that an earlier release says "later" and not "damaged".
const VERSION: usize = 2;

/// The keys of version 1, at the top and under `surface`. Those in each first list must be there in every version, though a call could leave them out.
const FIRST_KEYS: [[&[&str]; 2]; 2] = [
    [
        &["degree", "parameterization", "lambda", "alpha", "p", "maxIterations", "stopWhen"],
        &[
            "format",
            "version",
            "iteration",
            "source",
            "points",
            "layers",
            "picture",
            "shape",
            "knots",
            "gcv",
            "smoothingLambda",
            "ends",
            "rule",
            "tolI",
            "tolII",
            "surface",
        ],
    ],
    [
        &["basis", "levels", "extension", "corrections", "keepMarkers", "refineAtTypeII"],
        &["cells", "boxes", "sites", "epsilon"],
    ],
];

/// A scene, with what the page had worked out from it.
pub struct Saved {
    pub scene: Scene,
    /// Stored even where they follow the data, so that the scene gives the same fit if the page's defaults change.
    pub tolerances: Tolerances,
    /// The iteration on show; `None` for the last.
    pub iteration: Option<usize>,
    pub chosen: Option<Field>,
    pub notes: Vec<Diagnostic>,
}

/// All of a stored scene but its points.
#[derive(Serialize)]
pub struct Document {
    format: &'static str,
    version: usize,
    #[serde(flatten)]
    looks: Looks,
    #[serde(flatten)]
    settings: SceneSettings,
    iteration: Option<usize>,
}

pub fn write(mut settings: SceneSettings, looks: Looks, used: Tolerances, iteration: Option<usize>) -> Document {
    for (tolerance, used) in settings.tolerances_mut().into_iter().zip([used.tol_i, used.tol_ii, used.epsilon]) {
        tolerance.automatic = Some(tolerance.value.replace(used).is_none());
    }
    Document { format: FORMAT, version: VERSION, looks, settings, iteration }
}

pub fn read(document: &Field) -> std::result::Result<Saved, Diagnostic> {
    let is_scene = |fields: &Fields| fields.get("format").is_some_and(|format| format.text().as_deref() == Ok(FORMAT));
    let Some(fields) = Fields::of_argument(&document.key, &document.value).ok().filter(is_scene) else {
        let message = format!("it is not a markerfit scene, which has \"format\": \"{FORMAT}\"");
        return Err(Diagnostic::new("not-a-scene", message));
    };
    let damaged = |error: Error| Diagnostic { message: format!("the scene is damaged: {error}"), ..error.diagnostic() };
    let version = fields.require("version").and_then(|version| version.count()).map_err(damaged)?;
    version.check(&"version", Some(Bounds::at_least(1.0))).map_err(damaged)?;
    if version > VERSION {
        let message =
            format!("the scene is from a later markerfit (format version {version}; this one reads up to {VERSION})");
        return Err(Diagnostic::new("later-version", message).with("version", version).with("limit", VERSION));
    }
    migrate(version, fields).and_then(|[scene, surface]| read_current(&scene, &surface)).map_err(damaged)
}

/// The scene and its `surface`, as the current version would have them. A key that a version lacks takes the call's
/// default, which never changes.
fn migrate(version: usize, mut scene: Fields) -> Result<[Fields; 2]> {
    // Version 1 passed over the keys that it did not know, and some of those have a meaning now.
    if version == 1 {
        scene = scene.lenient().only(FIRST_KEYS[0].concat())?;
    }
    let surface = scene.require("surface")?.fields()?;
    Ok([scene, if version == 1 { surface.only(FIRST_KEYS[1].concat())? } else { surface }])
}

fn read_current(scene: &Fields, surface: &Fields) -> Result<Saved> {
    let [keys, surface_keys] = SceneSettings::keys();
    scene.allow(&[&["format", "version", "iteration", "points", "chosen"], Looks::KEYS, &keys].concat())?;
    surface.allow(&surface_keys)?;
    for (fields, [required, _]) in [scene, surface].into_iter().zip(FIRST_KEYS) {
        required.iter().try_for_each(|key| fields.require(key).map(drop))?;
    }

    let (looks, mut settings) = (Looks::read_from(scene)?, SceneSettings::read(scene, surface)?);
    looks.check_all().and(settings.check())?;
    let iteration = scene.optional("iteration", Field::count)?;
    iteration.check(&"iteration", Some(Bounds::between(1, limits::ITERATIONS)))?;
    let points = ScenePoints::read(&scene.require("points")?.fields()?)?;
    if settings.forms.shape == Shape::Surface && points.z.is_none() {
        return Err(Error::option("points.z", "missing", "a list, for a surface"));
    }
    if settings.surface.forms.sites == Sites::Given && points.u.is_none() {
        return Err(Error::option("points.u", "missing", "a list, for sites that are given"));
    }

    if let Some(corner) = settings.spline.corners.iter().flatten().find(|&&corner| corner >= points.x.len()) {
        return Err(Error::option("corners", corner, "indices of points"));
    }
    scene.optional("chosen", |chosen| chosen::check(chosen, &settings))?;

    let mut used = [0.0; 3];
    let keys = ["tolI.value", "tolII.value", "surface.epsilon.value"];
    for ((tolerance, used), key) in settings.tolerances_mut().into_iter().zip(&mut used).zip(keys) {
        *used = tolerance.value.ok_or_else(|| Error::option(key, "missing", "given"))?;
        if tolerance.automatic.take() == Some(true) {
            tolerance.value = None;
        }
    }
    let [tol_i, tol_ii, epsilon] = used;
    let notes = on_strays(&scene.strays()).into_iter().collect();
    Ok(Saved {
        scene: Scene { points, settings, looks },
        tolerances: Tolerances { tol_i, tol_ii, epsilon },
        iteration,
        chosen: scene.get("chosen"),
        notes,
    })
}

fn on_strays(keys: &[String]) -> Option<Diagnostic> {
    const NAMED: usize = 5;
    let named = keys.iter().take(NAMED).map(|key| format!("{key:.40}")).collect::<Vec<_>>().join(", ");
    let message = match keys.len() {
        0 => return None,
        1 => format!("The scene has an unknown key, which was ignored: {named}."),
        count @ ..=NAMED => format!("The scene has {count} unknown keys, which were ignored: {named}."),
        count => format!("The scene has {count} unknown keys, which were ignored, such as {named}."),
    };
    Some(Diagnostic::new("unknown-key", message).with("keys", named).with("count", keys.len()))
}
