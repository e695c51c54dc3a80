//! What is chosen from the data: the space, knots and markers.

pub mod auto;
mod knots;
mod markers;

pub use knots::{ChosenKnots, choose_knots};
pub use markers::*;
