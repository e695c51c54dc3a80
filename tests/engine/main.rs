//! The curve engine, through its public calls. One binary keeps the build short.
#![cfg(not(target_arch = "wasm32"))]

#[path = "../common/mod.rs"]
mod common;

mod any_space;
mod awkward;
mod bands;
mod chosen_knots;
mod constraints;
mod ends;
mod errors;
mod extremes;
mod free_coefficients;
mod gcv;
mod hat;
mod invariance;
mod least_squares;
mod notes;
mod optimal;
mod placement;
mod replay;
mod reweighting;
mod robust;
mod splines;
