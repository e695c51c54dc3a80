//! Parameters for points in space that come without any. They fill a box from the origin whose longer side is 1.

mod cloud;
mod convex;
mod corners;
mod disk;
mod fault;
mod linear;
mod meshless;
mod outline;
mod plane;
mod skeleton;
mod unfold;

pub(crate) use meshless::meshless;
pub(crate) use plane::plane;

type Point = nalgebra::Vector3<f64>;
/// A position in the plane. As a complex number it is turned and scaled by one product.
type Flat = nalgebra::Complex<f64>;
