//! What a 3D renderer needs in order to show the stage's points as the viewport sees them.

use nalgebra::{Point3, Vector3};
use serde::Serialize;
use tsify::Tsify;

use super::Stage;
use crate::data::Range;

/// The map p ↦ (p − centre) · scale, which brings the points within ±½, where single precision is enough.
#[derive(Serialize, Tsify)]
pub struct Space {
    centre: [f64; 3],
    scale: [f64; 3],
}

/// A point s of that space is `origin + pixels · (rotation · s)` on screen, with y up.
#[derive(Serialize, Tsify)]
pub struct Sight {
    rotation: Vec<f64>,
    origin: [f64; 2],
    pub(super) pixels: f64,
}

impl Stage {
    pub fn space(&self) -> Space {
        let scale = self.viewport.stretch / self.longest_side();
        Space { centre: self.middle().into(), scale: scale.into() }
    }

    pub fn sight(&self) -> Sight {
        Sight {
            rotation: self.viewport.rotation().iter().copied().collect(),
            origin: self.viewport.project(self.middle()).into(),
            pixels: self.viewport.scale.x * self.longest_side(),
        }
    }

    pub fn points_in_space(&self) -> Vec<f32> {
        let Space { centre, scale } = self.space();
        let scaled = |point: Point3<f64>| [0, 1, 2].map(|axis| ((point[axis] - centre[axis]) * scale[axis]) as f32);
        (0..self.cloud.len()).flat_map(|index| scaled(self.cloud.point(index))).collect()
    }

    fn middle(&self) -> Point3<f64> {
        self.ranges.map(|range| range.low + range.length() / 2.0).into()
    }

    fn longest_side(&self) -> f64 {
        Vector3::from(self.ranges.map(Range::length)).component_mul(&self.viewport.stretch).max().max(1e-290)
    }
}
