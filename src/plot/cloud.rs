use nalgebra::Point3;

use super::dates;
use super::ticks::{self, Tick};
use crate::Spline;
use crate::data::{Marker, Range};
use crate::scene::AxisScales;

#[derive(Clone, Copy, Default, PartialEq, serde::Deserialize, tsify::Tsify)]
#[serde(rename_all = "lowercase")]
#[tsify(rename = "StageShape")]
pub enum Shape {
    #[default]
    Function,
    Open,
    Closed,
    /// A surface z(x, y).
    Heights,
    Surface,
    /// A surface's sites.
    Domain,
}

/// The points on the stage.
#[derive(Default)]
pub struct Cloud {
    /// x, y and perhaps z. On a logarithmic axis they are exponents.
    pub columns: Vec<Vec<f64>>,
    pub markers: Vec<Option<Marker>>,
    pub shape: Shape,
    pub scales: AxisScales,
    pub names: Vec<String>,
    /// Whether x is in Unix seconds.
    pub x_is_time: bool,
    /// How far a rule has faded each point, up to [`REJECTED`](crate::fit::REJECTED). It may be of an earlier edit.
    pub fading: Vec<u8>,
}

/// A fit on the stage. While an edit is being fitted, its lists may be of another length than the cloud's.
pub struct Shown {
    pub spline: Spline,
    pub fitted: Vec<Vec<f64>>,
    pub errors: Vec<f64>,
    pub weights: Vec<f64>,
    /// A curve's.
    pub parameters: Vec<f64>,
}

impl Cloud {
    pub fn is_function(&self) -> bool {
        self.shape == Shape::Function
    }

    pub fn len(&self) -> usize {
        self.markers.len()
    }

    pub fn fade(&self, index: usize) -> u8 {
        if self.fading.len() == self.len() { self.fading[index] } else { 0 }
    }

    #[inline(always)]
    pub fn point(&self, index: usize) -> Point3<f64> {
        let coordinate = |axis: usize| self.columns.get(axis).map_or(0.0, |column| column[index]);
        Point3::new(coordinate(0), coordinate(1), coordinate(2))
    }

    /// The box around the points; for none, an empty stage.
    pub fn ranges(&self) -> [Range; 3] {
        std::array::from_fn(|axis| match self.columns.get(axis) {
            Some(column) if !column.is_empty() => Range::of(column),
            _ if self.len() == 0 => Range { low: 0.0, high: [10.0, 5.0, 0.0][axis] },
            _ => Range { low: 0.0, high: 0.0 },
        })
    }

    /// Whether this plane curve plots one quantity against another, as a hysteresis loop does, and so has no true shape.
    pub fn has_unlike_axes(&self, [across, up, _]: [Range; 3]) -> bool {
        let unit = |axis: usize| Some(self.names.get(axis)?.rsplit_once(['(', '[', '/'])?.1.trim());
        let units_differ = unit(0).zip(unit(1)).is_some_and(|(one, other)| one != other);
        let slimness = (across.length() / up.length()).max(up.length() / across.length());
        let is_plane_curve = matches!(self.shape, Shape::Open | Shape::Closed) && self.columns.len() == 2;
        is_plane_curve && self.len() >= 10 && slimness.is_finite() && slimness > if units_differ { 2.0 } else { 100.0 }
    }

    /// Short, and without the characters that XML forbids.
    pub fn name(&self, axis: usize) -> String {
        let name = self.names.get(axis).filter(|name| !name.is_empty()).map_or(["x", "y", "z"][axis], String::as_str);
        let mut letters =
            name.chars().filter(|&letter| !letter.is_control() && !matches!(letter, '\u{fffe}' | '\u{ffff}'));
        let short: String = letters.by_ref().take(40).collect();
        short + letters.next().map_or("", |_| "…")
    }

    pub fn ticks(&self, axis: usize, range: Range, most: f64) -> Vec<Tick> {
        if self.scales.is_log(axis) {
            return ticks::logarithmic(range, most);
        }
        let dates = (axis == 0 && self.x_is_time).then(|| dates::calendar(range, most));
        dates.flatten().unwrap_or_else(|| ticks::linear(range, most, 0.0))
    }
}

impl Shown {
    pub fn suits(&self, cloud: &Cloud) -> bool {
        let has_sites = cloud.is_function() || self.parameters.len() == cloud.len();
        has_sites
            && self.errors.len() == cloud.len()
            && self.fitted.len() + usize::from(cloud.is_function()) == cloud.columns.len()
    }

    pub fn fitted_point(&self, cloud: &Cloud, index: usize) -> Point3<f64> {
        position(cloud.columns[0][index], self.fitted.iter().map(|column| column[index]))
    }
}

/// Where a spline's value lies in space. A function has one coordinate, and its site is the other.
pub fn position(site: f64, mut value: impl Iterator<Item = f64>) -> Point3<f64> {
    match [value.next(), value.next(), value.next()] {
        [Some(x), Some(y), z] => Point3::new(x, y, z.unwrap_or(0.0)),
        [y, ..] => Point3::new(site, y.unwrap_or(0.0), 0.0),
    }
}
