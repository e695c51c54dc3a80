//! What Auto chose for a scene. It is stored, so that the scene gives the same fit even if the search changes.

use super::forms::Shape;
use super::settings::SceneSettings;
use crate::data::{Error, Result};
use crate::fit::curve::problem::{CurveOptions, SplineOptions};
use crate::fit::options::SpaceOptions;
use crate::fit::surface::problem::{Cells, SurfaceOptions};
use crate::schema::{Field, Options};

/// Its `options` are keys of a call, and are passed on as they stand.
pub fn check(chosen: &Field, settings: &SceneSettings) -> Result<()> {
    if !settings.is_auto() {
        return Err(chosen.refuse("null, outside Auto"));
    }
    let chosen = chosen.fields()?;
    chosen.allow(&["options", "noise"])?;
    chosen.require("noise")?.number()?;
    let options = chosen.require("options")?.fields()?;
    let own: &[&[&str]] = match settings.forms.shape {
        Shape::Function => &[&["knots"]],
        Shape::Open | Shape::Closed => &[&["knots", "u"]],
        Shape::Surface => &[SurfaceOptions::KEYS, &["u", "v"]],
    };
    options.allow(&[SpaceOptions::KEYS, &own.concat()].concat())?;
    options.require("lambda")?.number()?;
    SpaceOptions::read_from(&options)?.check_all().and(CurveOptions::read_from(&options)?.check_all())?;
    let (spline, surface) = (SplineOptions::read_from(&options)?, SurfaceOptions::read_from(&options)?);
    spline.check_all().and(surface.check_all())?;
    if spline.knots.interior.is_none() && surface.cells.and_then(Cells::given).is_none() {
        return Err(Error::option("chosen.options", "incomplete", "the knots or the cells themselves"));
    }
    Ok(())
}
