//! `knots: "auto"` for curves: knots, corners, λ and parameters.

mod corners;
mod draft;
mod feet;
mod mend;
mod moves;
mod noise;
mod plan;
mod point;
mod search;
mod shape;
mod skyline;
mod solve;
mod stages;
mod trace;
mod tremor;

pub use search::search;
