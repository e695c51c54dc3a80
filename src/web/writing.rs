use wasm_bindgen::prelude::*;

use super::models;
use crate::data::Error;
use crate::schema::{Field, Fields, Options, Setting};
use crate::{ExportOptions, Format};

#[wasm_bindgen(js_name = exportSpline)]
pub fn export_spline(
    #[wasm_bindgen(unchecked_param_type = "Spline")] spline: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Format")] format: JsValue,
    #[wasm_bindgen(unchecked_param_type = "ExportOptions | undefined")] options: &JsValue,
) -> Result<String, Error> {
    let format = Format::read(&Field::new("format", format))?;
    models::read_spline(spline)?.export(format, &read_options(options, |_| true)?)
}

#[cfg(feature = "surfaces")]
#[wasm_bindgen(js_name = exportSurface)]
pub fn export_surface(
    #[wasm_bindgen(unchecked_param_type = "Surface")] surface: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "SurfaceFormat")] format: JsValue,
    #[wasm_bindgen(
        unchecked_param_type = "(Omit<ExportOptions, \"tolerance\"> & { sites?: { u: Numbers; v: Numbers } }) | undefined"
    )]
    options: &JsValue,
) -> Result<Vec<u8>, Error> {
    let format = crate::SurfaceFormat::read(&Field::new("format", format))?;
    let surface = models::read_surface(surface)?;
    if options.is_null_or_undefined() {
        return surface.export(format, &ExportOptions::default());
    }
    let fields = Fields::of_argument("options", options)?;
    let keys = ExportOptions::KEYS.iter().copied().filter(|&key| key != "tolerance");
    fields.allow(&keys.chain(["sites"]).collect::<Vec<_>>())?;
    let sites = fields.optional("sites", models::read_sites)?;
    let outline = sites.map(|[u, v]| crate::io::mesh::Outline::new(&surface, &u, &v)).transpose()?.flatten();
    surface.export_within(format, &ExportOptions::read_from(&fields)?.on_one_line(), outline.as_ref())
}

/// Refuses the keys that the caller's export `takes` no notice of.
pub fn read_options(value: &JsValue, takes: fn(&str) -> bool) -> Result<ExportOptions, Error> {
    if value.is_null_or_undefined() {
        return Ok(ExportOptions::default());
    }
    let fields = Fields::of_argument("options", value)?;
    fields.allow(&ExportOptions::KEYS.iter().copied().filter(|key| takes(key)).collect::<Vec<_>>())?;
    Ok(ExportOptions::read_from(&fields)?.on_one_line())
}
