//! Spaces of functions of two variables, on a hierarchy of rectangular cells.

mod box_splines;
mod creases;
mod evaluator;
mod family;
mod hierarchy;
mod space;
mod spline;
mod tensor;
mod truncation;
mod uniform;

pub use super::Basis;
pub use creases::Crease;
pub use evaluator::Evaluator;
pub use family::Family;
pub use hierarchy::{Cell, Hierarchy};
pub use space::{Energy, SurfaceSpace};
pub use spline::Surface;
