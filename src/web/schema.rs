//! What drives the page's controls, the command's flags and the reference tables.

use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::values::plain;
use crate::data::limits;
use crate::fit::curve::problem::{CurveOptions, FunctionOptions, SplineOptions};
use crate::fit::options::{Settings, SpaceOptions};
use crate::fit::surface::problem::SurfaceOptions;
use crate::scene::defaults::PAGE;

/// Every group of options. `kinds` are the problems that take it.
#[derive(JsonSchema)]
#[schemars(rename_all = "camelCase")]
#[expect(dead_code, reason = "only its schema is used")]
struct Groups {
    #[schemars(extend("kinds" = ["function", "curve", "surface"]))]
    space: SpaceOptions,
    #[schemars(extend("kinds" = ["function", "curve", "surface"]))]
    settings: Settings,
    #[schemars(extend("kinds" = ["function", "curve"]))]
    spline: SplineOptions,
    #[schemars(extend("kinds" = ["function"]))]
    function: FunctionOptions,
    #[schemars(extend("kinds" = ["curve"]))]
    curve: CurveOptions,
    #[schemars(extend("kinds" = ["surface"]))]
    surface: SurfaceOptions,
    #[cfg(feature = "readers")]
    reading: crate::ReadOptions,
    #[cfg(feature = "readers")]
    exporting: crate::ExportOptions,
    #[cfg(feature = "readers")]
    spline_format: crate::Format,
    #[cfg(feature = "readers")]
    surface_format: crate::SurfaceFormat,
    #[cfg(feature = "readers")]
    shape: crate::scene::Shape,
}

/// A JSON Schema with a property for each group of options.
#[wasm_bindgen(unchecked_return_type = "JsonSchema")]
pub fn schema() -> JsValue {
    let settings = SchemaSettings::draft2020_12().with(|settings| settings.inline_subschemas = true);
    plain(&settings.into_generator().subschema_for::<Groups>())
}

#[wasm_bindgen(js_name = pageDefaults, unchecked_return_type = "PageDefaults")]
pub fn page_defaults() -> JsValue {
    plain(&PAGE)
}

/// The limits that JavaScript must hold a file or a typed number against before the engine sees it.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Limits {
    file_bytes: usize,
    scene_bytes: usize,
    scene_depth: usize,
    scene_lists: usize,
    magnitude: f64,
    /// The `fading` of a point that a rule rejects.
    rejected: u8,
}

#[wasm_bindgen(unchecked_return_type = "Limits")]
pub fn limits() -> JsValue {
    plain(&Limits {
        file_bytes: limits::FILE_BYTES,
        scene_bytes: limits::SCENE_BYTES,
        scene_depth: limits::SCENE_DEPTH,
        scene_lists: limits::SCENE_LISTS,
        magnitude: limits::MAGNITUDE,
        rejected: crate::fit::REJECTED,
    })
}
