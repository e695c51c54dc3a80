//! The rules for unmarked points, and a shape that must hold.

use super::building::round;
use super::curves::bell;
use super::noise::Noise;
use crate::fit::curve::constraints::{Constraints, Monotone};
use crate::scene::forms::Shape;
use crate::scene::parts::Scene;
use crate::scene::points::ScenePoints;

/// Evenly spaced readings from 0 to `end`.
fn readings(count: usize, end: f64, read: fn(f64, &mut Noise) -> f64) -> Scene {
    let mut noise = Noise(count as u64);
    let x: Vec<f64> = (0..count).map(|index| round(end * index as f64 / (count - 1) as f64)).collect();
    let y = x.iter().map(|&x| round(read(x, &mut noise))).collect();
    Scene::new(Shape::Function, ScenePoints { x, y, ..Default::default() })
}

pub fn gusts() -> Scene {
    let speed = |hour: f64, noise: &mut Noise| {
        let swing = 0.22 * noise.normal() / noise.uniform().max(0.05).powf(0.9);
        4.0 + 3.0 * bell(hour, 14.0, 5.0) + if swing < -0.7 { -swing } else { swing }
    };
    readings(97, 24.0, speed)
        .axes(["hour", "wind (m/s)"])
        .even_knots(8)
        .rule("huber")
        .hint("The rule huber lets every gust count, but none for more than a fair share.")
}

pub fn echoes() -> Scene {
    let depth = |along: f64, noise: &mut Noise| {
        let bed = -14.0 - 0.04 * along + 4.0 * bell(along, 60.0, 18.0) - 3.0 * bell(along, 140.0, 25.0);
        let is_fish = noise.uniform() < 0.28 && (10.0..190.0).contains(&along);
        bed + 0.15 * noise.normal() + if is_fish { 1.5 + 8.0 * noise.uniform() } else { 0.0 }
    };
    readings(201, 200.0, depth)
        .axes(["distance (m)", "depth (m)"])
        .even_knots(10)
        .rule("bisquare")
        .hint("Fish return a quarter of the echoes. Press Play: the rule bisquare lets them fade.")
}

pub fn envelope() -> Scene {
    let minutes = |hour: f64, noise: &mut Noise| {
        let traffic = 0.15 + bell(hour, 8.0, 2.4) + 0.8 * bell(hour, 17.5, 3.0);
        20.0 + traffic * 14.0 * (0.45 * noise.normal()).exp()
    };
    let mut scene = readings(481, 24.0, minutes).axes(["hour", "journey (min)"]).even_knots(9).rule("quantile");
    (scene.settings.parameters.Quantile.tau, scene.looks.layers.residuals) = (0.9, false);
    scene.hint("Nine journeys in ten are quicker than this curve. Slide τ for another share.")
}

pub fn spectrum() -> Scene {
    let counts = |shift: f64, noise: &mut Noise| {
        let lines =
            [(210.0, 9.0, 260.0), (395.0, 14.0, 140.0), (440.0, 8.0, 330.0), (690.0, 20.0, 190.0), (870.0, 7.0, 90.0)];
        let peaks: f64 = lines.iter().map(|&(centre, width, height)| height * bell(shift, centre, width)).sum();
        120.0 + 260.0 * bell(shift, 620.0, 380.0) + peaks + 4.0 * noise.normal()
    };
    readings(501, 1000.0, counts)
        .axes(["shift (1/cm)", "counts"])
        .even_knots(4)
        .rule("baseline")
        .hint("The curve sinks under the peaks. Below it is the spectrum less that baseline.")
}

pub fn rising() -> Scene {
    let share = |day: f64, noise: &mut Noise| 1.0 / (1.0 + (-(day - 11.0) * 1.6).exp()) + 0.03 * noise.normal();
    let mut scene = readings(61, 30.0, share).axes(["day", "share germinated"]).even_knots(11);
    scene.settings.function.constraints =
        Some(Constraints { monotone: Some(Monotone::Increasing), curvature: None, min: Some(0.0), max: Some(1.0) });
    scene.hint("A share cannot fall, or leave 0 to 1. Clear the constraints, under More settings, to see it do both.")
}
