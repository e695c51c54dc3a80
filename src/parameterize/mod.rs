//! Sites for points that come without any: along a curve, and over a cloud or a mesh.

mod curve;
#[cfg(feature = "surfaces")]
pub mod foot_points;
mod order;
#[cfg(feature = "surfaces")]
pub mod patch;

pub use curve::Parameterization;
