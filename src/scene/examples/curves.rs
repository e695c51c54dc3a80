use std::f64::consts::TAU;

use super::building::round;
use super::noise::Noise;
use super::outlines::outline;
use crate::scene::forms::Shape;
use crate::scene::parts::Scene;
use crate::scene::points::ScenePoints;

pub(super) fn bell(x: f64, centre: f64, width: f64) -> f64 {
    (-((x - centre) / width).powi(2)).exp()
}

/// Evenly spaced samples of a function with noise, and with some of them knocked off by the given amounts.
fn graph(count: usize, [start, end]: [f64; 2], spread: f64, knocks: &[(usize, f64)], f: fn(f64) -> f64) -> Scene {
    let mut noise = Noise(count as u64);
    let x: Vec<f64> =
        (0..count).map(|index| round(start + (end - start) * index as f64 / (count - 1) as f64)).collect();
    let mut y: Vec<f64> = x.iter().map(|&x| f(x) + spread * noise.normal()).collect();
    knocks.iter().for_each(|&(index, amount)| y[index] += amount);
    let type_ii = knocks.iter().map(|&(index, _)| index).collect();
    Scene::new(Shape::Function, ScenePoints { x, y: y.into_iter().map(round).collect(), type_ii, ..Default::default() })
}

pub fn both() -> Scene {
    let signal = |x: f64| 1.0 + 0.45 * (0.8 * x - 0.4).sin() + 2.4 / (1.0 + ((x - 6.5) / 0.26).powi(2));
    graph(81, [0.0, 10.0], 0.03, &[(12, 1.5), (13, 1.25), (29, -1.0), (30, -0.85), (71, 1.4)], signal)
        .keeping([52])
        .even_knots(19)
        .tol_i(0.005)
        .hint("Press Play: the curve climbs to the ◆ to keep, and lets go of each ✕ to distrust.")
}

pub fn peak() -> Scene {
    let spectrum = |x: f64| 0.12 + 0.2 * bell(x, 460.0, 35.0) + 0.75 / (1.0 + ((x - 580.0) / 11.0).powi(2));
    graph(61, [400.0, 700.0], 0.006, &[], spectrum)
        .axes(["wavelength (nm)", "absorbance"])
        .keeping([36])
        .even_knots(14)
        .hint("Least squares shaves the top off a narrow peak. One heavy point brings it back.")
}

pub fn outliers() -> Scene {
    let knocks = [(9, -21.0), (10, -24.0), (24, 26.0), (37, -16.0), (38, -18.0), (39, -15.0), (53, 22.0)];
    graph(61, [0.0, 30.0], 0.6, &knocks, |time| 21.0 + 68.0 * (-time / 11.0).exp())
        .axes(["time (min)", "temperature (°C)"])
        .even_knots(10)
        .hint("A loose contact spoiled seven readings. As their weights fall, the curve stops chasing them.")
}

pub fn robust() -> Scene {
    let knocks = [(6, 1.3), (15, -1.6), (16, -1.1), (33, 1.5), (41, 1.1), (42, 1.7), (58, -1.2), (66, 1.0)];
    let mut scene = graph(73, [0.0, 12.0], 0.05, &knocks, |x| 1.2 * (-x / 9.0).exp() * x.sin());
    scene.points.type_ii.clear();
    scene
        .even_knots(8)
        .rule("irls")
        .hint("With no marker, the rule irls weights every point by its error, and finds the outliers itself.")
}

pub fn fox() -> Scene {
    let corners = [
        [0.0, -0.46, -0.09],
        [-0.56, -0.08, -0.1],
        [-0.39, 0.12, 0.1],
        [-0.4, 0.54, 0.07],
        [-0.14, 0.27, 0.1],
        [0.14, 0.27, 0.07],
        [0.4, 0.54, 0.1],
        [0.39, 0.12, -0.1],
        [0.56, -0.08, -0.09],
        [0.0, -0.46, 0.0],
    ];
    outline(Shape::Closed, &corners, 0.036)
        .even_knots(23)
        .tol_i(0.002)
        .hint("Least squares rounds every corner off. The same 24 coefficients can reach them all.")
}

pub fn slow_fox() -> Scene {
    fox()
        .rule("error")
        .tol_i(0.001)
        .hint("Multiplying by 1 + e takes over a thousand iterations. Try the rule optimal.")
}

pub fn ridge() -> Scene {
    let corners = [
        [0.0, 0.0, -0.08],
        [2.2, 1.9, -0.06],
        [3.1, 1.1, -0.07],
        [5.0, 3.6, -0.08],
        [6.4, 1.7, -0.05],
        [7.3, 2.5, -0.12],
        [10.5, 0.0, 0.0],
    ];
    let scene = outline(Shape::Open, &corners, 0.2);
    let summits: Vec<usize> = scene.points.type_i.iter().copied().skip(1).step_by(2).collect();
    scene
        .keeping(summits)
        .even_knots(11)
        .hint("Only the summits are kept. Mark the two saddles as well, or drag a knot in the strip.")
}

pub fn spring() -> Scene {
    let (mut noise, type_ii) = (Noise(3), vec![22, 23, 24, 70, 71, 101]);
    let mut columns = [const { Vec::new() }; 3];
    for index in 0..121 {
        let (turns, radius) = (index as f64 / 40.0, if type_ii.contains(&index) { 1.9 } else { 1.0 });
        let point = [radius * (TAU * turns).cos(), radius * (TAU * turns).sin(), turns];
        columns.iter_mut().zip(point).for_each(|(column, value)| column.push(round(value + 0.01 * noise.normal())));
    }
    let [x, y, z] = columns;
    let scene = Scene::new(Shape::Open, ScenePoints { x, y, z: Some(z), type_ii, ..Default::default() });
    scene.even_knots(24).hint("Six points have strayed from the spring. Drag the background to turn it.")
}
