//! What can be said of a fit: its confidence band, and the interpolants that it averages.

mod band;
pub mod interpolants;
mod student;

pub use band::{Band, confidence_band};
