//! A sleeping face, sculpted from bells and steps and then scanned. Lengths are in millimetres.

use super::noise::Noise;

const POINTS: usize = 9000;
const NOISE: f64 = 0.03;
/// Where the scanner met a glint: the centre's x and y, the radius, and how far the readings rise.
const GLINTS: [[f64; 4]; 3] = [[-40.0, -20.0, 15.0, 11.0], [24.0, 68.0, 17.0, 10.0], [37.0, -50.0, 11.0, -8.0]];
/// The share of the readings in a glint that are spoiled.
const SPOILED: f64 = 0.7;

pub struct Scan {
    /// u, v, x, y and z.
    pub columns: [Vec<f64>; 5],
    pub spoiled: Vec<usize>,
    /// x, y and z without the noise and the glints.
    pub clean: [Vec<f64>; 3],
}

pub fn scan() -> Scan {
    let mut noise = Noise(6);
    let mut scan = Scan { columns: Default::default(), spoiled: Vec::new(), clean: Default::default() };
    for index in 0..POINTS {
        let [u, v] = site(index, &mut noise);
        let [x, y, mut z] = point(u, v);
        scan.clean.iter_mut().zip([x, y, z]).for_each(|(column, value)| column.push(value));
        let glint = GLINTS.iter().find(|[at_x, at_y, radius, _]| (x - at_x).hypot(y - at_y) < *radius);
        if let Some([at_x, at_y, radius, rise]) = glint.filter(|_| noise.uniform() < SPOILED) {
            z += rise * bell((x - at_x).hypot(y - at_y), *radius) * (0.6 + 0.8 * noise.uniform());
            scan.spoiled.push(index);
        }
        let [x, y, z] = [x, y, z].map(|value| ((value + NOISE * noise.normal()) * 1e3).round() / 1e3);
        scan.columns.iter_mut().zip([u, v, x, y, z]).for_each(|(column, value)| column.push(value));
    }
    scan
}

/// Scattered without gaps, by a shaken sequence of low discrepancy, and closer together around the nose.
fn site(index: usize, noise: &mut Noise) -> [f64; 2] {
    const PLASTIC_RATIO: f64 = 1.324_717_957_244_746;
    [PLASTIC_RATIO, PLASTIC_RATIO * PLASTIC_RATIO].map(|ratio| {
        let even = 2.0 * (index as f64 / ratio + 0.006 * noise.uniform()).fract() - 1.0;
        ((0.5 + 0.5 * even * (0.7 + 0.3 * even * even)) * 1e5).round() / 1e5
    })
}

/// An oval of an egg's surface that narrows to the chin, with the features raised on it.
fn point(u: f64, v: f64) -> [f64; 3] {
    let (s, t) = (2.0 * u - 1.0, 2.0 * v - 1.0);
    let (across, up) = (s * (1.0 - 0.45 * t * t).sqrt(), t * (1.0 - 0.45 * s * s).sqrt());
    let (longitude, latitude) = (1.2 * across, 1.05 * up);
    let x = 79.0 * longitude.sin() * (0.75 * latitude).cos() * (1.0 + 0.13 * up);
    let y = 112.0 * latitude.sin();
    [x, y, 62.0 * longitude.cos() * latitude.cos() + features(x, y)]
}

fn features(x: f64, y: f64) -> f64 {
    // The distance from the middle, without a crease there.
    let side = x.hypot(2.0);
    let pair = |at_x: f64, at_y: f64, width: f64, height: f64| {
        (bell(x - at_x, width) + bell(x + at_x, width)) * bell(y - at_y, height)
    };
    let ridge = (3.0 + 17.0 * step(-y, 20.0)) * bell(x, 6.5 + 3.5 * step(-y - 5.0, 18.0));
    let nose = ridge * step(y + 26.0, 4.5) * step(32.0 - y, 12.0) + 5.5 * pair(11.5, -20.0, 5.5, 6.0);

    let from_pupil = side - 29.0;
    let brows = 2.6 * bell(y - 40.0 + 0.016 * from_pupil.powi(2), 4.5) * bell(from_pupil, 22.0);
    let lashes = bell(y - 14.5 - 0.022 * from_pupil.powi(2), 2.6) * step(14.0 - from_pupil.abs(), 3.0);
    let eyes = 7.0 * pair(29.0, 20.0, 14.0, 8.5) - 9.0 * pair(27.0, 22.0, 19.0, 13.0) - 1.8 * lashes;

    let smile = y + 48.0 - 0.008 * x * x;
    let upper_lip = 4.0 * bell(smile - 4.5 + 1.5 * bell(x, 4.0), 4.0) * bell(x, 19.0);
    let lower_lip = 5.0 * bell(smile + 5.5, 4.6) * bell(x, 16.0);
    let parting = 2.0 * bell(smile, 2.6) * step(24.0 - side, 4.0);
    let mouth = 2.0 * pair(0.0, -48.0, 28.0, 18.0) + upper_lip + lower_lip - parting;

    let (cheeks, chin) = (4.5 * pair(37.0, -12.0, 18.0, 18.0), 4.0 * pair(0.0, -79.0, 21.0, 14.0));
    nose + brows + eyes + mouth + cheeks + chin
}

fn bell(distance: f64, width: f64) -> f64 {
    (-(distance / width).powi(2)).exp()
}

/// Rises from 0 to 1 as the distance passes 0.
fn step(distance: f64, width: f64) -> f64 {
    0.5 + 0.5 * (distance / width).tanh()
}
