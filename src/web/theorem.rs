use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::problem::{AnyProblem, read_any};
use super::result::{Exposed, coordinates};
use super::values::{Float64Array, Raw, plain};
use crate::data::Result;
use crate::schema::{Fields, Setting};
use crate::{Functions, Spline, Surface};

/// A weighted least-squares fit, as an average of interpolants.
#[derive(Serialize, Tsify)]
struct AnyDecomposition {
    /// The subsets of the points that have an interpolant. Each ascends, and they are in lexicographic order.
    subsets: Vec<Vec<usize>>,
    /// Each subset's part in the average. They sum to 1.
    shares: Float64Array,
    #[tsify(type = "Coordinates | SurfaceCoordinates")]
    fitted: Raw,
}

#[wasm_bindgen(unchecked_return_type = "AnyDecomposition")]
pub fn decompose(
    #[wasm_bindgen(unchecked_param_type = "AnyProblem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "{ space?: Functions }")] options: &JsValue,
) -> Result<JsValue> {
    let (problem, options) = (read_any(problem)?, Fields::of_argument("options", options)?);
    options.allow(&["space"])?;
    let functions = options.optional("space", Functions::read)?.unwrap_or_default();
    Ok(match problem {
        AnyProblem::Spline(problem) => write::<Spline>(problem.decompose(functions)?),
        AnyProblem::Surface(problem) => write::<Surface>(problem.decompose(functions)?),
    })
}

fn write<M: Exposed>(crate::Decomposition { subsets, shares, fitted }: crate::Decomposition) -> JsValue {
    plain(&AnyDecomposition { subsets, shares: Float64Array::of(shares), fitted: Raw(coordinates::<M>(&fitted)) })
}
