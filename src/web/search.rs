//! The search behind `"auto"`, apart from the run, so that the page can watch it and keep its answer through a drag.

use js_sys::Function;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::problem::{AnyProblem, read_any};
use super::values::{Float64Array, Raw, plain};
use crate::choose::auto::{Choice, ChosenSpline, Verdict};
use crate::data::Error;
use crate::fit::curve::problem::KnotOptions;

#[derive(Serialize, Tsify)]
struct Found {
    #[tsify(type = "ChosenOptions")]
    chosen: Raw,
    noise: f64,
    /// False if a tolerance that the search aimed at is missed.
    met: bool,
}

/// `watch` is shown the best options so far, with the share of the search that is done.
#[wasm_bindgen(unchecked_return_type = "Found")]
pub fn search(
    #[wasm_bindgen(unchecked_param_type = "AnyProblem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "(chosen: ChosenOptions, done: number) => void")] watch: &Function,
) -> Result<JsValue, Error> {
    let show = |chosen: JsValue, done: f64| drop(watch.call2(&JsValue::NULL, &chosen, &done.into()));
    let (chosen, Verdict { noise, met }) = match read_any(problem)? {
        AnyProblem::Spline(problem) => {
            let Choice { options, verdict } = problem.search(&mut |options, done| show(spline(options), done))?;
            (spline(&options), verdict)
        }
        AnyProblem::Surface(problem) => {
            let Choice { options, verdict } = problem.search(&mut |options, done| show(plain(options), done))?;
            (plain(&options), verdict)
        }
    };
    Ok(plain(&Found { chosen: Raw(chosen), noise, met }))
}

fn spline(ChosenSpline { interior, lambda, u }: &ChosenSpline) -> JsValue {
    #[derive(Serialize)]
    struct Keys {
        knots: KnotOptions,
        lambda: f64,
        #[serde(skip_serializing_if = "Option::is_none")]
        u: Option<Float64Array>,
    }

    let knots = KnotOptions { interior: Some(interior.clone()), ..KnotOptions::default() };
    plain(&Keys { knots, lambda: *lambda, u: u.as_ref().map(Float64Array::of) })
}
