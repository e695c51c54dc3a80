//! How an option is declared: its name, type, default, bounds and help text, in one place.
//!
//! [`options!`] and [`choices!`] derive the rest. On every target that is the defaults and the checks. On wasm it is also
//! the reader of a caller's object, the writer (serde), the TypeScript type (tsify), and the JSON Schema (schemars) that
//! drives the command's flags, the page's controls and the reference tables.

mod declare;
#[cfg(target_arch = "wasm32")]
mod fields;
#[cfg(target_arch = "wasm32")]
mod json_schema;
#[cfg(target_arch = "wasm32")]
mod lists;
mod setting;
#[cfg(target_arch = "wasm32")]
mod verbatim;

pub(crate) use declare::{choices, nested, options};
#[cfg(target_arch = "wasm32")]
pub use fields::{Field, Fields};
#[cfg(target_arch = "wasm32")]
pub(crate) use json_schema::formatted;
pub use setting::{Choice, Options, Setting};
#[cfg(target_arch = "wasm32")]
pub use verbatim::Verbatim;
