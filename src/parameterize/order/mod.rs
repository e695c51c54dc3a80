//! The order of points that lie along one curve.

mod nodes;
mod path;
mod sorting;

pub use sorting::along_curve;
