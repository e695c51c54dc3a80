//! Meshes and point sets in the formats of geometry tools.

mod gismo;
mod mesh;
mod obj;
mod off;
mod ply;
mod text;

pub(super) use self::mesh::Geometry;
use super::ReadOptions;
use crate::data::Result;

/// How much of a file decides its format, so that a large table is not decoded just to be passed on.
const OPENING_BYTES: usize = 1 << 16;

/// Reads OBJ, OFF, PLY or G+Smo's XML, and gives `None` for anything else.
pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Option<Result<Geometry>> {
    let opening = text::decode(&bytes[..bytes.len().min(OPENING_BYTES)]);
    if ply::recognises(&opening) {
        Some(ply::read(bytes))
    } else if gismo::recognises(&opening) {
        Some(gismo::read(&text::decode(bytes)))
    } else if off::recognises(&opening, options.has_extension("off")) {
        Some(off::read(&text::decode(bytes)))
    } else if obj::recognises(&opening, options.has_extension("obj")) {
        Some(obj::read(&text::decode(bytes)))
    } else {
        None
    }
}
