use super::mask::{self, Scan};
use crate::data::Result;
use crate::fit::options::Lambda;
use crate::fit::surface::problem::{Cells, SurfaceProblem};
use crate::scene::forms::{Shape, Sites, Tolerance};
use crate::scene::parts::Scene;
use crate::scene::points::ScenePoints;
use crate::space::Basis;
use crate::start::fit_surface;

/// A surface on given cells, by the rule constant, with neither tolerances nor refinement.
fn surface(points: ScenePoints, basis: Basis, cells: [usize; 2], lambda: f64, alpha: f64) -> Scene {
    let mut scene = Scene::new(Shape::Surface, points).rule("constant");
    let settings = &mut scene.settings;
    settings.space.degree = basis.own_degree().or(settings.space.degree);
    (settings.space.lambda, settings.parameters.Constant.alpha) = (Some(Lambda::Given(lambda)), alpha);
    (settings.surface.options.basis, settings.surface.options.cells) = (basis, Some(Cells::Given(cells)));
    (settings.forms.tol_i.on, settings.surface.forms.epsilon.on) = (false, false);
    scene
}

impl Scene {
    fn refined(mut self, epsilon: f64, levels: usize) -> Self {
        let surface = &mut self.settings.surface;
        (surface.forms.epsilon, surface.adaptive.levels) = (Tolerance::of(epsilon), levels);
        self
    }
}

/// Each peak stands where x and y both have this value.
const PEAKS: [f64; 3] = [0.3, -0.3, 0.0];

/// The paper's function with three peaks, on a square grid.
fn sample_peaks(side: usize) -> [Vec<f64>; 3] {
    let place = |index: usize| 2.0 * index as f64 / (side - 1) as f64 - 1.0;
    let (x, y): (Vec<f64>, Vec<f64>) = (0..side * side).map(|index| (place(index % side), place(index / side))).unzip();
    let peak = |x: f64, y: f64, at: f64| 2.0 / 3.0 * (-(10.0 * x - 10.0 * at).hypot(10.0 * y - 10.0 * at)).exp();
    let z = x.iter().zip(&y).map(|(&x, &y)| PEAKS.iter().map(|&at| peak(x, y, at)).sum()).collect();
    [x, y, z]
}

/// The points that the ordinary fit misses by more than `epsilon`.
fn missed(problem: SurfaceProblem, epsilon: f64) -> Result<Vec<usize>> {
    let errors = fit_surface(problem)?.errors;
    Ok((0..errors.len()).filter(|&point| errors[point] > epsilon).collect())
}

/// The settings of the paper's section 4.2, on a mesh of about its size. Each iteration is one weight of the sweep.
pub fn sweep() -> Result<Scene> {
    const CELLS: usize = 12;
    /// For each level from 1, how far its squares reach from the peaks, in cells of the level above.
    const REACHES: [f64; 3] = [2.6, 2.6, 1.5];
    let [x, y, z] = sample_peaks(64);
    let square = |level: usize, reach: f64, at: f64| {
        let centre = (at + 1.0) / 2.0 * (CELLS << (level - 1)) as f64;
        let [low, high] = [centre - reach, centre + reach].map(|line| 2 * line.round() as usize);
        [level, low, low, high, high]
    };
    let boxes: Vec<[usize; 5]> =
        (1..).zip(REACHES).flat_map(|(level, reach)| PEAKS.map(|at| square(level, reach, at))).collect();
    let ordinary =
        SurfaceProblem::new(&x[..], &y[..], &z[..]).basis(Basis::Box).cells(CELLS, CELLS).boxes(boxes.clone());
    let points = ScenePoints { x, y, z: Some(z), type_i: missed(ordinary, 5e-4)?, ..Default::default() };
    let mut scene = surface(points, Basis::Box, [CELLS; 2], 0.0, 1.3);
    (scene.settings.surface.options.boxes, scene.settings.run.max_iterations) = (boxes, 11);
    Ok(scene.hint(
        "Each step multiplies the ◆ weights by 1.3. The chart's upper line, the worst error, falls and then rises.",
    ))
}

pub fn peaks_on_thb() -> Result<Scene> {
    peaks(Basis::Thb, "The points that a coarse fit misses are kept. For the same size, the peaks come out sharper.")
}

pub fn peaks_on_box_splines() -> Result<Scene> {
    peaks(Basis::Box, "The same method in another space: quartic box splines, on a mesh of triangles.")
}

/// The settings of the paper's section 6.3.
fn peaks(basis: Basis, hint: &str) -> Result<Scene> {
    let (cells, lambda, epsilon) = (15, 1e-6, 1e-3);
    let [x, y, z] = sample_peaks(100);
    let coarse = SurfaceProblem::new(&x[..], &y[..], &z[..]).basis(basis).cells(cells, cells).lambda(lambda);
    let points = ScenePoints { x, y, z: Some(z), type_i: missed(coarse, epsilon)?, ..Default::default() };
    Ok(surface(points, basis, [cells; 2], lambda, 1.25).tol_i(10.0 * epsilon).refined(epsilon, 5).hint(hint))
}

pub fn relief() -> Result<Scene> {
    let Scan { columns: [u, v, x, y, z], spoiled, .. } = mask::scan();
    let points = ScenePoints { x, y, z: Some(z), u: Some(u), v: Some(v), type_ii: spoiled, ..Default::default() };
    let mut scene = surface(points, Basis::Thb, [6, 8], 2e-7, 50.0).refined(0.25, 5);
    (scene.settings.surface.forms.sites, scene.settings.surface.adaptive.keep_markers) = (Sites::Given, true);
    Ok(scene.hint("Glints spoiled three patches of this made-up scan. Distrusted, they leave the mask smooth."))
}
