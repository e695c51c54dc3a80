//! Finite-dimensional spaces of functions.

mod arc;
#[cfg(any(feature = "surfaces", target_arch = "wasm32"))]
mod basis;
mod bezier;
mod bsplines;
mod derivative;
mod ends;
mod expansion;
mod knots;
#[cfg(any(feature = "surfaces", target_arch = "wasm32"))]
mod penalty;
mod placement;
mod polynomials;
mod quadrature;
mod shape;
mod spline;
#[cfg(feature = "surfaces")]
pub mod surface;

pub use arc::{Arc, Point};
#[cfg(any(feature = "surfaces", target_arch = "wasm32"))]
pub use basis::Basis;
pub use bezier::Bezier;
pub use bsplines::BSplines;
pub use ends::{Ends, Pin, Tie};
pub use expansion::Expansion;
pub use knots::KnotVector;
#[cfg(any(feature = "surfaces", target_arch = "wasm32"))]
pub use penalty::Penalty;
pub use placement::Knots;
pub use polynomials::Polynomials;
pub use quadrature::gauss_legendre;
pub use shape::Shape;
pub use spline::Spline;

/// A space of real functions with a basis. A fit takes one member of it for each coordinate.
///
/// Implement it to run the method in a space of your own, through [`SpaceProblem`](crate::SpaceProblem).
pub trait Space {
    /// A place in the domain.
    type Site: Copy;

    /// The number of basis functions.
    fn dimension(&self) -> usize;

    /// Visits the index, below the dimension, and the value of each basis function that may be non-zero at `site`.
    /// An index can come more than once; its values then add up.
    fn basis(&self, site: Self::Site, visit: impl FnMut(usize, f64));
}
