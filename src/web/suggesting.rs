//! Suggested markers, for JavaScript.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::problem::{AnyProblem, read_any};
use super::values::plain;
use crate::data::Result;
use crate::schema::Fields;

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
    /// Set where the shape alone cannot tell. Then `type` is only the likelier one, and the point is best left unmarked.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(optional)]
    doubtful: Option<bool>,
}

#[wasm_bindgen(js_name = suggestMarkers, unchecked_return_type = "Suggestion[]")]
pub fn suggest_markers(
    #[wasm_bindgen(unchecked_param_type = "AnyProblem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "{ doubtful?: boolean }")] options: &JsValue,
) -> Result<JsValue> {
    let problem = read_any(problem)?;
    let options = Fields::of_argument("options", options)?;
    options.allow(&["doubtful"])?;
    let with_doubts = options.optional("doubtful", |doubtful| doubtful.flag())?.unwrap_or(false);
    let suggestions = match problem {
        AnyProblem::Spline(problem) if with_doubts => crate::suggest_markers_with_doubts(problem)?,
        AnyProblem::Surface(problem) if with_doubts => crate::suggest_surface_markers_with_doubts(problem)?,
        AnyProblem::Spline(problem) => crate::suggest_markers(problem)?,
        AnyProblem::Surface(problem) => crate::suggest_surface_markers(problem)?,
    };
    let entries = suggestions.into_iter().map(|crate::Suggestion { index, kind, reason, doubtful }| Suggestion {
        index,
        r#type: if kind.is_type_i() { "I" } else { "II" },
        kind: kind.name(),
        reason,
        doubtful: doubtful.then_some(true),
    });
    Ok(plain(&entries.collect::<Vec<_>>()))
}
