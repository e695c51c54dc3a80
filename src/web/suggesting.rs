//! Suggested markers, for JavaScript.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::problem::{AnyProblem, read_any};
use super::values::plain;
use crate::data::Result;

/// A point to mark, and why.
#[derive(Serialize, Tsify)]
struct Suggestion {
    index: usize,
    /// `"I"` to keep the point, `"II"` to distrust it.
    #[tsify(type = "\"I\" | \"II\"")]
    r#type: &'static str,
    /// What was found there. Only an outlier is of type II.
    #[tsify(type = "\"peak\" | \"dip\" | \"corner\" | \"outlier\"")]
    kind: &'static str,
    /// One sentence for the user, with the evidence.
    reason: String,
}

#[wasm_bindgen(js_name = suggestMarkers, unchecked_return_type = "Suggestion[]")]
pub fn suggest_markers(#[wasm_bindgen(unchecked_param_type = "AnyProblem")] problem: &JsValue) -> Result<JsValue> {
    let suggestions = match read_any(problem)? {
        AnyProblem::Spline(problem) => crate::suggest_markers(problem)?,
        AnyProblem::Surface(problem) => crate::suggest_surface_markers(problem)?,
    };
    let entries = suggestions.into_iter().map(|crate::Suggestion { index, kind, reason }| Suggestion {
        index,
        r#type: if kind.is_type_i() { "I" } else { "II" },
        kind: kind.name(),
        reason,
    });
    Ok(plain(&entries.collect::<Vec<_>>()))
}
