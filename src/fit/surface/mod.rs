//! Surfaces: Algorithm 1 on a fixed space, and Algorithm 2, which refines it.

mod adaptive;
pub mod check;
mod defaults;
mod levels;
mod notes;
mod problem;
mod run;

pub use adaptive::Adaptive;
pub use problem::{Flattening, SurfaceProblem};
pub use run::{Level, SurfaceFit, SurfaceRun, fit_surface};
