//! Theorem 1: a weighted least-squares fit is an average of the interpolants of its subsets of points.

mod collocation;
mod decomposition;
mod elimination;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod exploration;
#[cfg(any(test, all(target_arch = "wasm32", feature = "page")))]
mod sampling;
mod unisolvence;

pub use decomposition::{Decomposition, Functions};
#[cfg(all(target_arch = "wasm32", feature = "page"))]
pub use exploration::{Exploration, Verdict};
