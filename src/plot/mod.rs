//! Drawing: the stage and the knot strip through a [`Pen`], and the charts through plotters.

mod axes;
mod chart_axis;
mod chart_backend;
pub mod charts;
mod cloud;
mod colour;
mod dates;
mod domain;
mod figure;
mod flatten;
mod glyphs;
mod overlays;
mod path;
mod pen;
mod picking;
mod raster;
mod residuals;
mod space;
mod stage;
mod strip;
mod subjects;
mod theme;
mod theorem;
mod ticks;
mod viewport;

pub use chart_backend::Backend;
pub use cloud::{Cloud, Shape, Shown};
pub use colour::Colour;
pub use path::{Path, Segment};
pub use pen::{Align, Pen, StrokeStyle};
pub use raster::Raster;
pub use stage::{Backdrop, Layers, Stage};
pub use subjects::{Cells, Focus, Overlays, Theorem};
pub use theme::Theme;
pub use viewport::Pixel;
