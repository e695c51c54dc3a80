//! `"auto"`: the space is chosen from the data and the markers, and the run is then an ordinary one in that space.

mod aims;
mod chosen;
mod curve;
mod function;
mod ladder;
mod screening;
mod search;
#[cfg(feature = "surfaces")]
mod surface;

pub use chosen::Verdict;
#[cfg(all(target_arch = "wasm32", feature = "surfaces"))]
pub use chosen::{Choice, ChosenSpline};
