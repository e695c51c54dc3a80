//! From an [`Outcome`] to the object that `fit` returns.

use js_sys::Object;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::JsValue;

use super::values::{Float64Array, merged, plain, set};
use crate::data::Diagnostic;
use crate::io::write::Tabulated;
use crate::{Outcome, Stop};

/// A model as JavaScript sees it.
pub trait Exposed: Tabulated {
    /// The name of the one coordinate that a function or a height field fits.
    const HEIGHT: &str;

    /// The keys of a result that only this model has.
    fn parts(outcome: &Outcome<Self>) -> JsValue;
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
struct CommonResult<'a> {
    errors: Float64Array,
    /// The weights of this solve.
    weights: Float64Array,
    rmse: f64,
    max_error: f64,
    /// The largest error at a type I marker, or null without one.
    max_error_i: Option<f64>,
    /// Solves made. The first is the ordinary fit.
    iterations: usize,
    stop: Option<Stop>,
    dofs: usize,
    /// With `"auto"`, the estimated standard deviation of a point of weight 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(optional)]
    noise: Option<f64>,
    /// If the rule `optimal` found `tolI` out of reach, the least that this space can meet.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(optional)]
    least_tol_i: Option<f64>,
    /// What the user should know, in sentences.
    notes: Vec<String>,
    /// The same notes as data. Every result has them.
    #[tsify(optional)]
    diagnostics: Vec<&'a Diagnostic>,
}

pub fn write<M: Exposed>(outcome: &Outcome<M>) -> JsValue {
    let Outcome { ref errors, ref weights, rmse, max_error, max_error_i, iterations, stop, dofs, ref notes, .. } =
        *outcome;
    let common = CommonResult {
        errors: Float64Array::of(errors),
        weights: Float64Array::of(weights),
        notes: notes.iter().map(ToString::to_string).collect(),
        diagnostics: notes.iter().map(|note| note.diagnostic()).collect(),
        rmse,
        max_error,
        max_error_i,
        iterations,
        stop,
        dofs,
        noise: outcome.noise,
        least_tol_i: outcome.least_tol_i,
    };
    merged(plain(&common), &M::parts(outcome))
}

pub fn coordinates<M: Exposed>(columns: &[Vec<f64>]) -> JsValue {
    let object = Object::new();
    let axes: &[&str] = if columns.len() == 1 { &[M::HEIGHT] } else { &["x", "y", "z"] };
    axes.iter().zip(columns).for_each(|(axis, column)| set(&object, axis, js_sys::Float64Array::from(&column[..])));
    object.into()
}
