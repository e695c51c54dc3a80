//! What is chosen from the data: knots and markers.

mod knots;
mod markers;

pub use knots::{ChosenKnots, choose_knots};
pub use markers::*;
