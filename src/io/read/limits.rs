//! The largest files accepted. Each limit is checked before memory is taken for what it counts.

use crate::data::{Error, Result, limits};

pub const POINTS: Limit = Limit::new(limits::POINTS, "points");

/// Leaves room for titles and comments.
pub const ROWS: Limit = Limit::new(limits::POINTS + 100_000, "rows");
pub const COLUMNS: Limit = Limit::new(16_384, "columns");
pub const CELLS: Limit = Limit::new(30_000_000, "cells");
pub const TEXT_BYTES: Limit = Limit::new(2 * limits::FILE_BYTES, "bytes of text");

/// A closed surface has about two triangles a vertex, so this leaves room for double-sided ones.
pub const TRIANGLES: Limit = Limit::new(4 * limits::POINTS, "triangles");
pub const RECORD_VALUES: Limit = Limit::new(16_384, "values in one vertex or face");
pub const DECLARATIONS: Limit = Limit::new(16_384, "elements and properties");

pub const GZIP_BYTES: Limit = Limit::new(limits::FILE_BYTES, "unpacked bytes");
pub const BLOCKS: Limit = Limit::new(10_000, "blocks, tables or tracks");
pub const GEOJSON_NESTING: Limit = Limit::new(8, "levels of GeoJSON");

pub const NESTING: Limit = Limit::new(1000, "levels of XML");
/// In a G+Smo file.
pub const XML_NODES: Limit = Limit::new(1_000_000, "XML tags and texts");

pub const PARTS: Limit = Limit::new(10_000, "parts of a workbook");
pub const UNPACKED_BYTES: Limit = Limit::new(400 << 20, "unpacked bytes");
pub const NODE_BYTES: Limit = Limit::new(16 << 20, "bytes in one XML tag or text");
pub const SHEETS: Limit = Limit::new(1000, "sheets");
/// These are held whole: the first as far as each sheet's last filled row and column, the second without its blanks.
pub const HELD_CELLS: Limit = Limit::new(4_000_000, "cells of an .ods workbook or an .xls sheet");
pub const STRINGS: Limit = Limit::new(5_000_000, "shared strings, names and links");
pub const STYLES: Limit = Limit::new(200_000, "styles");
/// Each style takes a copy of its font's name and its number format.
pub const STYLE_BYTES: Limit = Limit::new(1024, "bytes in a font's name or a number format");
/// Each sheet takes a copy of its link.
pub const LINK_BYTES: Limit = Limit::new(65_536, "bytes in a link");

#[derive(Clone, Copy)]
pub struct Limit {
    pub most: usize,
    what: &'static str,
}

impl Limit {
    const fn new(most: usize, what: &'static str) -> Self {
        Self { most, what }
    }

    pub fn check(self, count: usize) -> Result<()> {
        limits::check(self.what, count, self.most)
    }

    /// For a count that a header states, which may not fit the 32 bits of a `usize` in wasm.
    pub fn admit(self, count: u64) -> Result<usize> {
        let admitted = usize::try_from(count).ok().filter(|count| *count <= self.most);
        admitted.ok_or(Error::Limit { what: self.what, count: count as f64, limit: self.most })
    }
}
