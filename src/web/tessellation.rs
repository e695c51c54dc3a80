use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::models::read_surface;
use super::values::{Float32Array, Uint32Array, plain};
use crate::Basis;
use crate::data::Error;
use crate::io::mesh::{Mesh, SQUARES, active_cells};
use crate::schema::{Field, Setting};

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
#[wasm_bindgen(unchecked_return_type = "Tessellation")]
pub fn tessellate(
    #[wasm_bindgen(unchecked_param_type = "Surface")] surface: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Numbers")] centre: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Numbers")] scale: JsValue,
) -> Result<JsValue, Error> {
    let triple = |key: &str, value: JsValue| <[f64; 3]>::read(&Field::new(key, value));
    let surface = read_surface(surface)?;
    let mesh = Mesh::new(&surface, SQUARES, triple("centre", centre)?, triple("scale", scale)?);
    let cells = active_cells(&surface);
    let outlines = mesh.grid.outlines(&cells, surface.basis() != Basis::Thb);
    let lines = outlines.as_flattened().iter().flat_map(|&vertex| mesh.points[vertex as usize]);
    let cells = cells.iter().flat_map(|cell| mesh.grid.bounds(cell).into_iter().flatten().chain([cell.level as f64]));

    Ok(plain(&Tessellation {
        positions: singles(mesh.points.iter().flatten().copied())?,
        normals: singles(mesh.normals.iter().flatten().copied())?,
        indices: Uint32Array::of(mesh.triangles().as_flattened()),
        lines: singles(lines)?,
        cells: singles(cells)?,
    }))
}

fn singles(numbers: impl Iterator<Item = f64>) -> Result<Float32Array, Error> {
    let singles: Vec<f32> = numbers.map(|number| number as f32).collect();
    if singles.iter().all(|single| single.is_finite()) { Ok(Float32Array::of(singles)) } else { Err(Error::Overflow) }
}
