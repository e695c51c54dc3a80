//! A surface as triangles, for mesh files and the page's 3D view.

mod clipping;
mod outline;
mod triangulation;

use clipping::Clipped;
use nalgebra::Vector3;
pub use outline::Outline;
use triangulation::Triangulation;

use crate::data::Range;
use crate::space::surface::{Cell, Surface};

/// With the fans at changes of level, this makes up to about 150,000 triangles.
pub const SQUARES: usize = 60_000;

pub struct Mesh {
    pub points: Vec<[f64; 3]>,
    /// The surface's own, of length 1, on the side from which the triangles run counter-clockwise.
    pub normals: Vec<[f64; 3]>,
    /// Over the whole domain.
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page draws edges"))]
    pub grid: Triangulation,
    pub clipped: Clipped,
}

impl Mesh {
    /// The mesh of (surface − `centre`) · `scale`, within an outline if there is one. A height field's points are x, y and z.
    pub fn new(
        surface: &Surface,
        squares: usize,
        centre: [f64; 3],
        scale: [f64; 3],
        outline: Option<&Outline>,
    ) -> Self {
        let grid = Triangulation::new(surface.cells(), &active_cells(surface), squares);
        let clipped = Clipped::new(&grid, outline);
        let (centre, scale) = (Vector3::from(centre), Vector3::from(scale));
        let (space, mut evaluator) = (&surface.space, surface.evaluator());
        let [width, depth] = space.lengths();
        let (mut points, mut normals) = (Vec::new(), Vec::new());
        for &shares in &clipped.sites {
            let mut frame = [[0, 0], [1, 0], [0, 1]].map(|order| evaluator.at(shares, order));
            if surface.coefficients().len() == 1 {
                let ([x, y], [z, along_x, along_y]) = (space.site(shares), frame.map(|[height, ..]| height));
                frame = [[x, y, z], [width, 0.0, along_x], [0.0, depth, along_y]];
            }
            let [point, along_u, along_v] = frame.map(Vector3::from);
            points.push((point - centre).component_mul(&scale).into());
            normals.push(normal(along_u.component_mul(&scale), along_v.component_mul(&scale)));
        }

        // Where the surface pinches, it has no normal of its own.
        let mut mesh = Self { points, normals: Vec::new(), grid, clipped };
        for &triangle in mesh.triangles() {
            for vertex in triangle.map(|vertex| vertex as usize) {
                normals[vertex] = normals[vertex].or_else(|| mesh.facing(triangle));
            }
        }
        mesh.normals = normals.into_iter().map(|normal| normal.unwrap_or([0.0, 0.0, 1.0])).collect();
        mesh
    }

    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.clipped.triangles
    }

    pub fn corners(&self, triangle: [u32; 3]) -> [[f64; 3]; 3] {
        triangle.map(|vertex| self.points[vertex as usize])
    }

    /// A triangle's unit normal, if it has an area.
    pub fn facing(&self, triangle: [u32; 3]) -> Option<[f64; 3]> {
        let [a, b, c] = self.corners(triangle).map(Vector3::from);
        normal(b - a, c - a)
    }

    /// The sides of the bounding box.
    pub fn extents(&self) -> [f64; 3] {
        [0, 1, 2].map(|axis| {
            let Range { low, high } = Range::of(&self.points.iter().map(|point| point[axis]).collect::<Vec<_>>());
            high - low
        })
    }
}

/// The cells that are not split.
pub fn active_cells(surface: &Surface) -> Vec<Cell> {
    let hierarchy = &surface.space.hierarchy;
    hierarchy.leaves().map(|leaf| hierarchy.cell(leaf)).collect()
}

fn normal(first: Vector3<f64>, second: Vector3<f64>) -> Option<[f64; 3]> {
    // Brought near 1 at each step, so that no product overflows or vanishes.
    let tamed = |vector: Vector3<f64>| vector / vector.amax();
    let normal = tamed(tamed(first).cross(&tamed(second))).normalize();
    normal.iter().all(|part| part.is_finite()).then(|| normal.into())
}
