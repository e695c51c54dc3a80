//! Clusters of nearby points, whose means lie along the middle of a noisy band.

use std::array::from_fn;
use std::collections::BTreeMap;

pub type Place = [f64; 3];

pub fn distance(a: Place, b: Place) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2) + (a[2] - b[2]).powi(2)).sqrt()
}

pub struct Nodes {
    pub places: Vec<Place>,
    /// The node of each point.
    pub of_point: Vec<usize>,
}

/// Each point joins the nearest seed within `radius`, or becomes one. None if that makes more than `most`.
pub fn cluster(points: &[Place], radius: f64, most: usize) -> Option<Nodes> {
    let (mut seeds, mut cells) = (Vec::<Place>::new(), BTreeMap::<[i64; 3], Vec<usize>>::new());
    let cell = |place: Place| place.map(|value| (value / (2.0 * radius)).floor() as i64);
    let (mut sums, mut of_point) = (Vec::<(Place, f64)>::new(), Vec::with_capacity(points.len()));
    for &point in points {
        let near = cells.get(&cell(point)).into_iter().flatten().map(|&seed| (distance(seeds[seed], point), seed));
        let nearest = near.filter(|(distance, _)| *distance <= radius).min_by(|a, b| a.0.total_cmp(&b.0));
        let node = nearest.map_or(seeds.len(), |(_, seed)| seed);
        if node == most {
            return None;
        }
        if node == seeds.len() {
            // A seed is listed in every cell that it reaches, so that a point looks in one.
            let [low, high] = [-radius, radius].map(|step| cell(point.map(|value| value + step)));
            for corner in 0..8 {
                let key = from_fn(|axis| if corner >> axis & 1 == 0 { low[axis] } else { high[axis] });
                cells.entry(key).or_default().push(node);
            }
            seeds.push(point);
            sums.push(([0.0; 3], 0.0));
        }
        sums[node] = (from_fn(|axis| sums[node].0[axis] + point[axis]), sums[node].1 + 1.0);
        of_point.push(node);
    }
    Some(Nodes { places: sums.into_iter().map(|(sum, count)| sum.map(|value| value / count)).collect(), of_point })
}
