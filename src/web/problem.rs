//! From the object that `fit` takes to a problem.

use wasm_bindgen::JsValue;

use crate::Problem;
use crate::data::{Observations, Result};
use crate::fit::curve::problem::{CurveOptions, FunctionOptions, SplineOptions};
use crate::fit::options::{Settings, SpaceOptions};
use crate::schema::{Field, Fields, Options};

const POINT_KEYS: &[&str] = &["kind", "x", "y", "weights", "typeI", "typeII"];
/// Each kind that has a spline, and whether it is a curve.
const SPLINES: [(&str, bool); 2] = [("function", false), ("curve", true)];

pub enum AnyProblem {
    Spline(Problem),
    #[cfg(feature = "surfaces")]
    Surface(crate::SurfaceProblem),
}

/// A function or a curve.
pub fn read_spline(problem: &JsValue) -> Result<Problem> {
    let fields = Fields::of_argument("the problem", problem)?;
    spline(&fields, fields.require("kind")?.choice(&SPLINES)?)
}

#[cfg(not(feature = "surfaces"))]
pub fn read_any(problem: &JsValue) -> Result<AnyProblem> {
    read_spline(problem).map(AnyProblem::Spline)
}

#[cfg(feature = "surfaces")]
pub fn read_any(problem: &JsValue) -> Result<AnyProblem> {
    let fields = Fields::of_argument("the problem", problem)?;
    let [function, curve] = SPLINES.map(|(name, is_curve)| (name, Some(is_curve)));
    match fields.require("kind")?.choice(&[function, curve, ("surface", None)])? {
        Some(is_curve) => spline(&fields, is_curve).map(AnyProblem::Spline),
        None => surface(&fields).map(AnyProblem::Surface),
    }
}

fn spline(fields: &Fields, is_curve: bool) -> Result<Problem> {
    let own = if is_curve { [&["z"], CurveOptions::KEYS] } else { [&[], FunctionOptions::KEYS] };
    fields.allow(&[POINT_KEYS, own[0], SpaceOptions::KEYS, SplineOptions::KEYS, own[1], Settings::KEYS].concat())?;
    Ok(Problem {
        points: observations(fields, 2 + usize::from(fields.get("z").is_some()))?,
        is_curve,
        space: Options::read_from(fields)?,
        spline: Options::read_from(fields)?,
        function: Options::read_from(fields)?,
        curve: Options::read_from(fields)?,
        settings: Options::read_from(fields)?,
    })
}

#[cfg(feature = "surfaces")]
fn surface(fields: &Fields) -> Result<crate::SurfaceProblem> {
    use crate::fit::surface::problem::SurfaceOptions;
    let own = &["z", "u", "v", "faces"];
    fields.allow(&[POINT_KEYS, own, SpaceOptions::KEYS, SurfaceOptions::KEYS, Settings::KEYS].concat())?;
    let points = observations(fields, 3)?;
    let parameters = match (fields.get("u").or_else(|| fields.get("v")), fields.get("parameterization")) {
        (None, _) => None,
        (Some(_), None) => Some([fields.require("u")?.column()?, fields.require("v")?.column()?]),
        (Some(_), Some(method)) => return Err(method.refuse("left out when u and v are given")),
    };
    Ok(crate::SurfaceProblem {
        faces: fields.optional("faces", |faces| faces.faces(points.columns[0].len()))?,
        points,
        parameters,
        space: Options::read_from(fields)?,
        surface: Options::read_from(fields)?,
        settings: Options::read_from(fields)?,
    })
}

fn observations(fields: &Fields, coordinates: usize) -> Result<Observations> {
    let columns = ["x", "y", "z"][..coordinates].iter().map(|key| fields.require(key)?.column());
    let columns: Vec<_> = columns.collect::<Result<_>>()?;
    let markers =
        |key| fields.optional(key, |field| field.markers(key, columns[0].len())).map(Option::unwrap_or_default);
    let weights = fields.optional("weights", Field::column)?;
    Ok(Observations { weights, type_i: markers("typeI")?, type_ii: markers("typeII")?, columns })
}
