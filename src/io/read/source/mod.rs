//! Text files and workbooks, both brought to a grid of cells.

mod dialect;
mod disguise;
pub mod encoding;
mod grid;
mod records;
mod separator;
mod split;
pub mod text;
pub mod workbook;

pub use dialect::detect_separator;
pub use grid::{Grid, Row};
pub use separator::Separator;
pub use split::Splitter;
