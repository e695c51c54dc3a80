//! The space of a function. docs/automatic.md has the method.

mod aim;
mod bridges;
mod contest;
mod corners;
mod design;
mod even;
mod free_knots;
mod missed;
mod moves;
mod nearest;
mod noise;
mod normal;
mod pooling;
mod profile;
mod reading;
mod search;
mod series;
mod smoother;
mod spikes;
mod swings;
mod target;
mod trial;

pub use search::search;
