//! How a surface is asked for.

use std::fmt::Display;

use crate::data::{Bounds, Result, limits};
use crate::schema::{Setting, choices, options};
use crate::space::{Basis, Penalty};
#[cfg(feature = "surfaces")]
use crate::{
    data::Observations,
    fit::options::{Settings, SpaceOptions, shared_setters},
};

options! {
    /// The options of a surface alone.
    pub struct SurfaceOptions {
        /// The functions that the surface is made of.
        pub basis "basis": Basis = Basis::default();
        /// The cells along u and v at level 0. Without it, nearly square ones in a number that suits the points.
        /// `"auto"` chooses them, their refinement, λ and the penalty from the values and the markers.
        pub cells "cells": Option<Cells> as "readonly [number, number] | \"auto\"" = None,
            within Bounds::between(1, limits::DOFS).counting("cells");
        /// Regions refined from the start, each `[level, i0, j0, i1, j1]` in that level's grid lines.
        pub boxes "boxes": Vec<[usize; 5]> as "readonly Box[]" = Vec::new(), longest ("boxes", limits::CELLS);
        /// What λ weighs. Without it, the thin-plate energy on the domain scaled to a longest side of 1.
        pub penalty "penalty": Option<Penalty> = None;
        /// Fits x, y and z over parameters found this way, in place of heights z over x and y.
        pub parameterization "parameterization": Option<Flattening> = None;
        /// Also keeps every unmarked point whose error in the ordinary fit exceeds this.
        pub mark_above "markAbove": Option<f64> = None, within Bounds::NOT_NEGATIVE;
        /// Selects Algorithm 2, which refines the cells where the errors are large. It has its own ends, and so ignores
        /// `maxIterations`. Of `stopWhen` it heeds only `"settled"`, by dropping the type II markers after the first level.
        pub adaptive "adaptive": Option<Adaptive> = None;
    }
}

options! {
    /// The settings of Algorithm 2.
    #[derive(Copy, PartialEq)]
    #[must_use]
    pub struct Adaptive {
        /// Cells are split where an error exceeds this. Without it, half a percent of the values' extent.
        pub(crate) epsilon "epsilon": Option<f64> = None, within Bounds::NOT_NEGATIVE;
        /// The most solves to make, each on finer cells.
        pub(crate) levels "levels": usize = 5,
            within Bounds::between(1, limits::LEVELS).counting("levels (adaptive.levels)");
        /// The rings of cells that are split with a point's own.
        pub(crate) extension "extension": usize = 1,
            within Bounds::between(0, limits::RINGS).counting("rings (adaptive.extension)");
        /// Updates every marker at every level, and releases none.
        pub(crate) keep_markers "keepMarkers": bool = false;
        /// Lets type II points cause refinement, and count in the test.
        pub(crate) refine_at_type_ii "refineAtTypeII": bool = false;
        /// The rounds of moving the parameters to their foot points and solving, after each refinement.
        pub(crate) corrections "corrections": usize = 0,
            within Bounds::between(0, limits::CORRECTIONS).counting("rounds (adaptive.corrections)");
    }
}

choices! {
    /// How a cloud in space gets its parameters.
    #[non_exhaustive]
    pub enum Flattening {
        /// By projection on the plane that fits it best.
        Plane = "plane",
        /// By the method of Floater and Reimers, which also unfolds a patch that overhangs its plane.
        Meshless = "meshless",
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize))]
pub enum Cells {
    #[cfg_attr(target_arch = "wasm32", serde(rename = "auto"))]
    Auto,
    #[cfg_attr(target_arch = "wasm32", serde(untagged))]
    Given([usize; 2]),
}

impl Cells {
    pub fn given(self) -> Option<[usize; 2]> {
        if let Self::Given(cells) = self { Some(cells) } else { None }
    }
}

#[cfg(target_arch = "wasm32")]
crate::schema::formatted!(Cells, "cells-or-auto");

impl Setting for Cells {
    fn check(&self, key: &dyn Display, bounds: Option<Bounds>) -> Result<()> {
        self.given().check(key, bounds)
    }

    #[cfg(target_arch = "wasm32")]
    fn read(field: &crate::schema::Field) -> Result<Self> {
        if field.text().is_ok() { field.choice(&[("auto", Self::Auto)]) } else { Setting::read(field).map(Self::Given) }
    }
}

/// Points to fit, the surface to fit to them, and how to reweight and refine. Nothing is checked until it is run.
#[cfg(feature = "surfaces")]
#[derive(Clone, Debug)]
#[must_use]
pub struct SurfaceProblem {
    /// Its columns are x, y and z.
    pub(crate) points: Observations,
    /// u and v.
    pub(crate) parameters: Option<[Vec<f64>; 2]>,
    pub(crate) faces: Option<Vec<[u32; 3]>>,
    pub(crate) space: SpaceOptions,
    pub(crate) surface: SurfaceOptions,
    pub(crate) settings: Settings,
}

#[cfg(feature = "surfaces")]
impl SurfaceProblem {
    /// A height field z(x, y), or with `parameters` or `flattening` a surface in space.
    pub fn new(x: impl Into<Vec<f64>>, y: impl Into<Vec<f64>>, z: impl Into<Vec<f64>>) -> Self {
        let (parameters, faces, space, surface, settings) = Default::default();
        let points = Observations::new(vec![x.into(), y.into(), z.into()]);
        Self { points, parameters, faces, space, surface, settings }
    }

    shared_setters!(splines);

    /// Fits x, y and z over these parameters.
    pub fn parameters(mut self, u: impl Into<Vec<f64>>, v: impl Into<Vec<f64>>) -> Self {
        (self.parameters, self.surface.parameterization) = (Some([u.into(), v.into()]), None);
        self
    }

    /// Fits x, y and z over parameters found this way.
    pub fn flattening(mut self, flattening: Flattening) -> Self {
        (self.parameters, self.surface.parameterization) = (None, Some(flattening));
        self
    }

    /// A mesh's triangles, which [`Flattening::Meshless`] then takes for the points' neighbourhoods.
    pub fn faces(self, faces: impl Into<Vec<[u32; 3]>>) -> Self {
        Self { faces: Some(faces.into()), ..self }
    }

    /// Also keeps every unmarked point whose error in the ordinary fit exceeds this.
    pub fn mark_above(mut self, error: f64) -> Self {
        self.surface.mark_above = Some(error);
        self
    }

    /// The functions that the surface is made of.
    pub fn basis(mut self, basis: Basis) -> Self {
        self.surface.basis = basis;
        self
    }

    /// The cells at level 0.
    pub fn cells(mut self, along_u: usize, along_v: usize) -> Self {
        self.surface.cells = Some(Cells::Given([along_u, along_v]));
        self
    }

    /// Chooses the cells, their refinement and λ from the values and the markers, as `"auto"` does in JavaScript.
    pub fn cells_from_data(mut self) -> Self {
        self.surface.cells = Some(Cells::Auto);
        self
    }

    /// Regions refined from the start, each `[level, i0, j0, i1, j1]` in that level's grid lines.
    pub fn boxes(mut self, boxes: impl Into<Vec<[usize; 5]>>) -> Self {
        self.surface.boxes = boxes.into();
        self
    }

    /// What λ weighs, in place of the thin-plate energy.
    pub fn penalty(mut self, penalty: Penalty) -> Self {
        self.surface.penalty = Some(penalty);
        self
    }

    /// Selects Algorithm 2, which has its own ends and so ignores `max_iterations` and `stop_when`. It releases a type I
    /// marker that is within `tol_i`, and a type II marker whose error reaches `tol_ii`.
    pub fn adaptive(mut self, adaptive: Adaptive) -> Self {
        self.surface.adaptive = Some(adaptive);
        self
    }
}

#[cfg(feature = "surfaces")]
impl Adaptive {
    /// Cells are split where an error exceeds this.
    pub fn epsilon(self, epsilon: f64) -> Self {
        Self { epsilon: Some(epsilon), ..self }
    }

    /// The most solves to make.
    pub fn levels(self, levels: usize) -> Self {
        Self { levels, ..self }
    }

    /// The rings of cells that are split with a point's own.
    pub fn extension(self, extension: usize) -> Self {
        Self { extension, ..self }
    }

    /// Updates every marker at every level, and releases none.
    pub fn keep_markers(self, keep_markers: bool) -> Self {
        Self { keep_markers, ..self }
    }

    /// Lets type II points cause refinement, and count in the test.
    pub fn refine_at_type_ii(self, refine_at_type_ii: bool) -> Self {
        Self { refine_at_type_ii, ..self }
    }

    /// The rounds of parameter correction after each refinement.
    pub fn corrections(self, corrections: usize) -> Self {
        Self { corrections, ..self }
    }
}
