//! Surfaces: Algorithm 1 on a fixed space, and Algorithm 2, which refines it.
//!
//! A scene holds a surface's options, so those are compiled even where surfaces are not.

#[cfg(feature = "surfaces")]
pub mod check;
#[cfg(feature = "surfaces")]
mod defaults;
#[cfg(feature = "surfaces")]
mod levels;
#[cfg(feature = "surfaces")]
mod notes;
pub mod problem;
#[cfg(feature = "surfaces")]
mod review;
#[cfg(feature = "surfaces")]
mod run;

#[cfg(feature = "surfaces")]
pub use problem::{Adaptive, Flattening, SurfaceProblem};
#[cfg(feature = "surfaces")]
pub use run::{SurfaceFit, SurfaceRun};
