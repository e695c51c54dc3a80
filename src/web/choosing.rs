//! Knot placement and confidence bands, for JavaScript.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::problem::read_spline;
use super::values::{Float64Array, plain};
use crate::data::{Error, limits};
use crate::schema::Fields;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Band {
    x: Float64Array,
    /// −Infinity where the points leave the fit free, as in a long gap without smoothing.
    lower: Float64Array,
    /// Infinity at the same sites.
    upper: Float64Array,
    /// The estimated standard deviation of a point of weight 1.
    sigma: f64,
    /// The trace of the hat matrix.
    effective_dofs: f64,
}

#[wasm_bindgen(js_name = confidenceBand, unchecked_return_type = "Band")]
pub fn confidence_band(
    #[wasm_bindgen(unchecked_param_type = "AutoFunctionProblem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "{ sites?: Numbers }")] options: &JsValue,
) -> Result<JsValue, Error> {
    let problem = read_spline(problem)?;
    let options = Fields::of_argument("options", options)?;
    options.allow(&["sites"])?;
    let sites = options.optional("sites", |sites| sites.numbers("sites", limits::POINTS))?;
    let crate::Band { x, lower, upper, sigma, effective_dofs } = crate::confidence_band(problem, sites.as_deref())?;
    let [x, lower, upper] = [x, lower, upper].map(Float64Array::of);
    Ok(plain(&Band { x, lower, upper, sigma, effective_dofs }))
}

#[cfg(feature = "surfaces")]
#[wasm_bindgen(js_name = chooseKnots, unchecked_return_type = "ChosenKnots")]
pub fn choose_knots(#[wasm_bindgen(unchecked_param_type = "AutoProblem")] problem: &JsValue) -> Result<JsValue, Error> {
    Ok(plain(&crate::choose_knots(read_spline(problem)?)?))
}
