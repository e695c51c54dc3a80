//! Validated points, weights and markers, and the errors that refuse bad ones.

mod diagnostic;
mod error;
pub mod limits;
mod markers;
mod median;
mod number;
mod samples;

pub use diagnostic::{Change, Diagnostic, Fact, Remedy};
pub use error::{Error, Result};
pub use markers::{Marker, Markers};
pub use median::median;
pub use number::{Exact, Rounded};
#[cfg(any(feature = "surfaces", all(feature = "page", target_arch = "wasm32")))]
pub use samples::check_length;
pub use samples::{Range, Samples, check_column, check_not_negative, check_points, check_weights};
