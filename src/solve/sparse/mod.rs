//! Weighted least squares for surfaces, by sparse normal equations.

mod assembly;
mod cholesky;
mod pattern;
mod plane;
mod refinement;
mod sites;
mod smoother;
mod solution;
mod solver;

pub use smoother::{Smoothed, Smoother};
pub use solution::Solution;
pub use solver::SparseSolver;
