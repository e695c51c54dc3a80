use super::Adaptive;
use crate::fit::settings::Settings;
use crate::fit::{Rule, StopWhen};
use crate::space::surface::Basis;

/// How a cloud in space gets its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flattening {
    /// By projection on the plane that fits it best.
    Plane,
    /// By the method of Floater and Reimers, which also unfolds a patch that overhangs its plane.
    Meshless,
}

#[derive(Clone, Debug)]
pub(super) enum Parameters {
    /// x and y.
    HeightField,
    Given([Vec<f64>; 2]),
    Found(Flattening),
}

/// Points to fit, the surface to fit to them, and how to reweight and refine. Nothing is checked until it is run.
#[derive(Clone, Debug)]
#[must_use]
pub struct SurfaceProblem {
    /// x, y and z.
    pub(super) columns: Vec<Vec<f64>>,
    pub(super) parameters: Parameters,
    pub(super) faces: Option<Vec<[u32; 3]>>,
    pub(super) weights: Option<Vec<f64>>,
    pub(super) type_i: Vec<usize>,
    pub(super) type_ii: Vec<usize>,
    pub(super) mark_above: Option<f64>,
    pub(super) basis: Basis,
    pub(super) degree: Option<usize>,
    pub(super) cells: Option<[usize; 2]>,
    pub(super) boxes: Vec<[usize; 5]>,
    pub(crate) lambda: f64,
    pub(super) settings: Settings,
    pub(super) adaptive: Option<Adaptive>,
}

impl SurfaceProblem {
    /// A height field z(x, y), or with `parameters` or `flattening` a surface in space.
    pub fn new(x: impl Into<Vec<f64>>, y: impl Into<Vec<f64>>, z: impl Into<Vec<f64>>) -> Self {
        Self {
            columns: vec![x.into(), y.into(), z.into()],
            parameters: Parameters::HeightField,
            faces: None,
            weights: None,
            type_i: Vec::new(),
            type_ii: Vec::new(),
            mark_above: None,
            basis: Basis::default(),
            degree: None,
            cells: None,
            boxes: Vec::new(),
            lambda: 0.0,
            settings: Settings::default(),
            adaptive: None,
        }
    }

    /// Fits x, y and z over these parameters.
    pub fn parameters(self, u: impl Into<Vec<f64>>, v: impl Into<Vec<f64>>) -> Self {
        Self { parameters: Parameters::Given([u.into(), v.into()]), ..self }
    }

    /// Fits x, y and z over parameters found this way.
    pub fn flattening(self, flattening: Flattening) -> Self {
        Self { parameters: Parameters::Found(flattening), ..self }
    }

    /// A mesh's triangles, which [`Flattening::Meshless`] then takes for the points' neighbourhoods.
    pub fn faces(self, faces: impl Into<Vec<[u32; 3]>>) -> Self {
        Self { faces: Some(faces.into()), ..self }
    }

    /// The starting weights; 1 by default. A weight of zero leaves its point out of the fit and of the stop tests.
    pub fn weights(self, weights: impl Into<Vec<f64>>) -> Self {
        Self { weights: Some(weights.into()), ..self }
    }

    /// The points to keep.
    pub fn type_i(self, points: impl Into<Vec<usize>>) -> Self {
        Self { type_i: points.into(), ..self }
    }

    /// The points to distrust.
    pub fn type_ii(self, points: impl Into<Vec<usize>>) -> Self {
        Self { type_ii: points.into(), ..self }
    }

    /// Also keeps every unmarked point whose error in the ordinary fit exceeds this.
    pub fn mark_above(self, error: f64) -> Self {
        Self { mark_above: Some(error), ..self }
    }

    /// THB-splines by default.
    pub fn basis(self, basis: Basis) -> Self {
        Self { basis, ..self }
    }

    /// From 1 to 15 for B-splines, and 3 by default.
    pub fn degree(self, degree: usize) -> Self {
        Self { degree: Some(degree), ..self }
    }

    /// The cells at level 0. By default they are nearly square, in a number that suits the points.
    pub fn cells(self, along_u: usize, along_v: usize) -> Self {
        Self { cells: Some([along_u, along_v]), ..self }
    }

    /// Regions refined from the start, each `[level, i0, j0, i1, j1]` in that level's grid lines.
    pub fn boxes(self, boxes: impl Into<Vec<[usize; 5]>>) -> Self {
        Self { boxes: boxes.into(), ..self }
    }

    /// The weight λ of the thin-plate energy, taken on the domain scaled to a longest side of 1; 0 by default.
    pub fn lambda(self, lambda: f64) -> Self {
        Self { lambda, ..self }
    }

    /// Selects Algorithm 2, which has its own ends and so ignores `max_iterations` and `stop_when`.
    pub fn adaptive(self, adaptive: Adaptive) -> Self {
        Self { adaptive: Some(adaptive), ..self }
    }

    /// How the markers' weights change.
    pub fn rule(self, rule: Rule) -> Self {
        Self { settings: Settings { rule, ..self.settings }, ..self }
    }

    /// The largest error allowed at a type I marker. Algorithm 2 releases a marker that is within it.
    pub fn tol_i(self, tolerance: f64) -> Self {
        Self { settings: Settings { tol_i: Some(tolerance), ..self.settings }, ..self }
    }

    /// The largest error allowed at any point that is not type II. Algorithm 2 instead releases a type II marker
    /// whose error reaches it.
    pub fn tol_ii(self, tolerance: f64) -> Self {
        Self { settings: Settings { tol_ii: Some(tolerance), ..self.settings }, ..self }
    }

    /// The most solves to make; 5,000 by default.
    pub fn max_iterations(self, max_iterations: usize) -> Self {
        Self { settings: Settings { max_iterations, ..self.settings }, ..self }
    }

    /// Whether both tolerances must be met, as by default, or one.
    pub fn stop_when(self, stop_when: StopWhen) -> Self {
        Self { settings: Settings { stop_when, ..self.settings }, ..self }
    }
}
