//! The method: solve, measure, test, and reweight the markers.
//!
//! One set of options, one loop, one run and one result serve every model. `curve`, `surface` and `any_space` add only
//! what is their own: how a problem is stated and checked, which solver it gets, and what there is to say of its fit.

pub mod any_space;
pub mod curve;
mod fixed_space;
mod history;
mod misfit;
mod notes;
pub mod options;
mod outcome;
mod reweighting;
pub mod rules;
mod run;
mod settling;
mod stop;
#[cfg(any(feature = "surfaces", target_arch = "wasm32"))]
pub mod surface;
#[cfg(target_arch = "wasm32")]
mod trace;

pub use notes::{Note, NoteKind};
#[cfg(any(feature = "surfaces", target_arch = "wasm32"))]
pub use outcome::Level;
pub use outcome::{Outcome, Progress};
#[cfg(target_arch = "wasm32")]
pub use run::REJECTED;
pub use run::{Algorithm, Model, Runner};
pub use stop::Stop;
#[cfg(target_arch = "wasm32")]
pub use trace::Trace;
