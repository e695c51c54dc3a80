//! Functions and curves: B-splines in one variable.

pub mod check;
pub mod constraints;
mod ends;
mod notes;
pub mod problem;
mod review;
mod run;
mod sites;

pub use ends::End;
#[cfg(target_arch = "wasm32")]
pub use ends::Ends;
pub use problem::Problem;
pub use run::{Fit, Run};
