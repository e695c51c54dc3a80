//! Input that is valid but awkward: extreme units, large offsets, clusters, and tolerances out of reach.

use markerfit::Rule;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::map;

/// An offset and a unit for the sites and for the values, and a unit for the weights.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub x: (f64, f64),
    pub y: (f64, f64),
    pub weight: f64,
}

impl Frame {
    pub const PLAIN: Self = Self { x: (0.0, 1.0), y: (0.0, 1.0), weight: 1.0 };
}

pub fn frames() -> impl Strategy<Value = Frame> {
    let unit = || prop_oneof![-150..=150, select(&[-150, 0, 150])].prop_map(|power| 10f64.powi(power));
    let axis = || prop_oneof![3 => (Just(0.0), unit()), 1 => select(&[(1.7e9, 3600.0), (5e6, 8.0)])];
    (axis(), axis(), unit()).prop_map(|(x, y, weight)| Frame { x, y, weight })
}

/// Numbers from 0 to 1: scattered, on a lattice, in tight clusters, or crowding towards 0.
pub fn shares(count: usize) -> impl Strategy<Value = Vec<f64>> {
    (vec(0.0..1.0f64, count), 0..5, select(&[1e-3, 1e-8, 1e-15])).prop_map(|(draws, pattern, gap)| {
        map(&draws, |draw| match pattern {
            0 | 1 => draw,
            2 => (draw * 6.0).round() / 6.0,
            3 => (draw * 4.0).floor() / 4.0 + gap * draw,
            _ => f64::powf(gap, 10.0 * draw),
        })
    })
}

#[derive(Clone, Debug)]
pub struct Awkward {
    /// Two columns in the frame of the sites, then three in that of the values.
    pub columns: [Vec<f64>; 5],
    pub weights: Vec<f64>,
    pub type_i: Vec<usize>,
    pub type_ii: Vec<usize>,
    pub lambda: f64,
    pub rule: Rule,
    pub tolerance: f64,
}

pub fn awkward(most_points: usize) -> impl Strategy<Value = Awkward> {
    let point = || (select(&[1.0, 1.0, 1.0, 1.0, 0.0, 1e-30, 1e12]), 0..8);
    let points = (1..=most_points).prop_flat_map(move |count| ([(); 5].map(|()| shares(count)), vec(point(), count)));
    let rules = select(&[
        Rule::Error,
        Rule::Constant { alpha: 1e9 },
        Rule::Optimal,
        Rule::Irls { p: 1.0, delta: None },
        Rule::Huber { scale: None },
        Rule::Bisquare { scale: None },
    ]);
    let options = (select(&[0.0, 0.0, 1e-100, 1e-6, 1e100]), rules, select(&[0.1, 1e-3, 1e-30]));
    (points, frames(), options).prop_map(|((shares, mut points), frame, (lambda, rule, tolerance))| {
        points[0].0 = 1.0;
        let marked = |mark: i32| (0..points.len()).filter(|&point| points[point].1 == mark).collect();
        Awkward {
            columns: std::array::from_fn(|axis| {
                let (offset, unit) = if axis < 2 { frame.x } else { frame.y };
                map(&shares[axis], |share| offset + unit * share)
            }),
            weights: points.iter().map(|point| frame.weight * point.0).collect(),
            type_i: marked(0),
            type_ii: marked(1),
            lambda: lambda * frame.weight,
            rule,
            tolerance: tolerance * frame.y.1,
        }
    })
}

#[track_caller]
pub fn assert_finite<'a>(lists: impl IntoIterator<Item = &'a Vec<f64>>) {
    lists.into_iter().for_each(|list| assert!(list.iter().all(|value| value.is_finite()), "{list:?}"));
}

#[track_caller]
pub fn assert_no_nan(file: impl AsRef<[u8]>) {
    assert!(!String::from_utf8_lossy(file.as_ref()).contains("NaN"));
}
