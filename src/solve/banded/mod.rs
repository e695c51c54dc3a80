//! Least squares for B-splines in one variable, by banded QR.
//!
//! The points whose weights never change are reduced once, to one row for each coefficient. A solve then merges the
//! varying points' rows into those, at a cost that does not depend on the number of other points.

mod assembly;
mod block;
mod completion;
mod conditions;
mod covariance;
mod coverage;
mod gcv;
mod grouped;
mod hat;
mod interior_point;
mod layout;
mod matching;
mod penalty;
mod pins;
mod pool;
mod r_factor;
mod rows;
mod solver;
mod spans;
mod system;
mod varying;

pub use conditions::can_hold;
pub use gcv::cross_validated_lambda;
pub use grouped::Grouped;
pub use penalty::bending_rows;
pub use solver::BandedSolver;
pub use spans::Spans;
