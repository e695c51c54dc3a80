use std::cell::RefCell;
use std::rc::Rc;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::models::{read_sites, read_surface};
use super::values::{Float32Array, Uint32Array, plain};
use crate::data::Error;
use crate::io::mesh::{Mesh, Outline, SQUARES, active_cells};
use crate::schema::{Field, Setting};
use crate::{Basis, Surface};

#[derive(Serialize, Tsify)]
struct Tessellation {
    positions: Float32Array,
    normals: Float32Array,
    indices: Uint32Array,
    /// The two ends of each segment of the hierarchical mesh.
    lines: Float32Array,
    /// For each active cell: u0, v0, u1, v1 as shares of the domain, and its level.
    cells: Float32Array,
}

/// What the page draws of (surface − `centre`) · `scale`, which single precision can hold whatever the data's units.
/// With `sites`, the triangles and lines end where those do.
#[wasm_bindgen(unchecked_return_type = "Tessellation")]
pub fn tessellate(
    #[wasm_bindgen(unchecked_param_type = "Surface")] surface: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Numbers")] centre: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Numbers")] scale: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "{ u: Numbers; v: Numbers }")] sites: JsValue,
) -> Result<JsValue, Error> {
    let triple = |key: &str, value: JsValue| <[f64; 3]>::read(&Field::new(key, value));
    let surface = read_surface(surface)?;
    let sites = (!sites.is_null_or_undefined()).then(|| read_sites(&Field::new("sites", sites))).transpose()?;
    let outline = sites.map(|sites| outline(&surface, sites)).transpose()?.flatten();
    let mesh = Mesh::new(&surface, SQUARES, triple("centre", centre)?, triple("scale", scale)?, outline.as_deref());
    let cells = active_cells(&surface);
    let outlines = mesh.grid.outlines(&cells, surface.basis() != Basis::Thb);
    let lines = outlines
        .into_iter()
        .filter_map(|edge| mesh.clipped.edge(edge))
        .flatten()
        .flat_map(|vertex| mesh.points[vertex as usize]);
    let cells = cells.iter().flat_map(|cell| mesh.grid.bounds(cell).into_iter().flatten().chain([cell.level as f64]));

    Ok(plain(&Tessellation {
        positions: singles(mesh.points.iter().flatten().copied())?,
        normals: singles(mesh.normals.iter().flatten().copied())?,
        indices: Uint32Array::of(mesh.triangles().as_flattened()),
        lines: singles(lines)?,
        cells: singles(cells)?,
    }))
}

/// Frame after frame has the same sites, so the last outline is kept.
fn outline(surface: &Surface, sites: [Vec<f64>; 2]) -> Result<Option<Rc<Outline>>, Error> {
    type Key = ([[f64; 2]; 2], [Vec<f64>; 2]);
    thread_local!(static LAST: RefCell<Option<(Key, Option<Rc<Outline>>)>> = const { RefCell::new(None) });
    let key = (surface.domain(), sites);
    let outline = match LAST.take() {
        Some((known, outline)) if known == key => outline,
        _ => Outline::new(surface, &key.1[0], &key.1[1])?.map(Rc::new),
    };
    LAST.set(Some((key, outline.clone())));
    Ok(outline)
}

fn singles(numbers: impl Iterator<Item = f64>) -> Result<Float32Array, Error> {
    let singles: Vec<f32> = numbers.map(|number| number as f32).collect();
    if singles.iter().all(|single| single.is_finite()) { Ok(Float32Array::of(singles)) } else { Err(Error::Overflow) }
}
