//! Algorithm 1: solve, measure, test, and reweight the markers.

mod ends;
mod history;
mod notes;
pub mod problem;
mod reweighting;
mod rule;
mod run;
pub mod settings;
#[cfg(feature = "surfaces")]
pub mod surface;
#[cfg(target_arch = "wasm32")]
mod trace;

pub use ends::End;
pub use notes::{Note, NoteKind};
pub use problem::Problem;
pub use rule::Rule;
pub(crate) use run::Progress;
pub use run::{Fit, Run, fit};
pub use settings::{Stop, StopWhen};
#[cfg(feature = "surfaces")]
pub use surface::{Adaptive, Flattening, Level, SurfaceFit, SurfaceProblem, SurfaceRun, fit_surface};
#[cfg(all(target_arch = "wasm32", any(feature = "page", feature = "surfaces")))]
pub use trace::Trace;
