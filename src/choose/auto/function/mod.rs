//! The space of a function. docs/choosing.md has the method.

mod contest;
mod design;
mod free_knots;
mod moves;
mod noise;
mod normal;
mod search;
mod series;
mod target;
mod trial;

pub use search::search;
