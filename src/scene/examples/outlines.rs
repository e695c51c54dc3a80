//! Outlines from corner to corner, and the four drawings for the paper's section 6.1.

use super::building::round;
use crate::parameterize::Parameterization;
use crate::scene::forms::Shape;
use crate::scene::parts::Scene;
use crate::scene::points::ScenePoints;

/// The fewest steps along an arc, so that a short one has points of its own.
const FEWEST_STEPS: usize = 6;

/// Points along arcs from corner to corner, with every corner marked to keep.
/// Each corner comes with the bulge of the arc that leaves it, to the left and as a share of its chord.
pub fn outline(shape: Shape, corners: &[[f64; 3]], spacing: f64) -> Scene {
    let mut points = ScenePoints::default();
    for (&[x, y, bulge], &[next_x, next_y, _]) in corners.iter().zip(&corners[1..]) {
        points.type_i.push(points.x.len());
        let (dx, dy) = (next_x - x, next_y - y);
        let steps = FEWEST_STEPS.max((dx.hypot(dy) / spacing).round() as usize);
        for along in (0..steps).map(|step| step as f64 / steps as f64) {
            let aside = 4.0 * bulge * along * (1.0 - along);
            points.x.push(round(x + along * dx - aside * dy));
            points.y.push(round(y + along * dy + aside * dx));
        }
    }
    Scene::new(shape, points)
}

/// A corner as `outline` takes it, in hundredths.
type Corner = [i8; 3];

/// A closed outline about one unit across, with the settings of section 6.1.
fn drawing(corners: &[Corner], degree: usize, knots: usize, hint: &str) -> Scene {
    let corners: Vec<[f64; 3]> =
        corners.iter().chain(&corners[..1]).map(|corner| corner.map(|part| f64::from(part) / 100.0)).collect();
    let mut scene = outline(Shape::Closed, &corners, 0.014).even_knots(knots).rule("error").tol_i(1e-3).hint(hint);
    scene.settings.curve.parameterization = Some(Parameterization::Uniform);
    scene.settings.space.degree = Some(degree);
    scene
}

/// Completes the right half of a drawing, which ends at x = 0. If it starts beside that axis, a line joins the halves.
fn mirrored(half: &[Corner]) -> Vec<Corner> {
    let left = half.iter().zip(&half[1..]).rev().map(|(&[_, _, bulge], &[x, y, _])| [-x, y, bulge]);
    let [x, y, _] = half[0];
    half[..half.len() - 1].iter().copied().chain(left).chain((x != 0).then_some([-x, y, 0])).collect()
}

pub fn bat() -> Scene {
    let half =
        [[0, -21, 26], [17, -12, 28], [36, -8, 22], [54, 3, -13], [29, 25, 18], [8, 8, -5], [7, 21, 4], [0, 13, 0]];
    drawing(&mirrored(&half), 3, 50, "Every corner ends within 0.001 of the curve, with not one knot added.")
}

pub fn maple_leaf() -> Scene {
    let half =
        [[0, -50, 0], [3, -22, 8], [31, -28, 20], [52, 1, 18], [46, 28, 2], [15, 11, 4], [22, 38, 17], [0, 53, 0]];
    drawing(&mirrored(&half), 3, 60, "The paper's rule takes over a thousand iterations. Try the rule optimal.")
}

pub fn shark() -> Scene {
    let corners = [
        [-50, 0, 9],
        [-12, 12, 12],
        [7, 29, -16],
        [8, 11, 0],
        [34, 3, 8],
        [52, 25, -22],
        [49, -16, 8],
        [34, -4, 3],
        [-4, -12, -12],
        [3, -27, 12],
        [-17, -13, 10],
    ];
    drawing(&corners, 3, 40, "With so few knots, the flanks pay for the fins. The Errors chart shows how much.")
}

pub fn fir() -> Scene {
    let half =
        [[6, -50, 0], [6, -35, -8], [40, -32, 12], [16, -9, -8], [31, -7, 12], [10, 15, -8], [21, 18, 12], [0, 50, 0]];
    drawing(&mirrored(&half), 2, 84, "A quadratic spline. Zoom in on a tip to see where least squares stops short.")
}
