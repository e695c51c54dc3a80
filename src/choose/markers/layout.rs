//! What the search needs to know of how points lie: along a line, or over a surface.

use super::local_fit::{Sample, Terms};
use super::points::Points;

/// Points are numbered so that those close in number are close in place.
pub trait Layout {
    /// How many neighbours judge a point.
    const NEIGHBOURS: usize;
    /// How many points a fit needs to withstand heavy contamination.
    const WINDOW: usize;
    /// How many of the nearest measure the noise.
    const CLOSE: usize;
    /// How many of the nearest surround a point.
    const ADJACENT: usize;
    /// How many of those must rise with it to make it a peak.
    const SUPPORTERS: usize;
    /// The lengths of the bases of degree 1, 2 and 3.
    const TERMS: [usize; 3];

    fn points(&self) -> &Points;

    /// In how many directions a point can leave the shape.
    fn freedom(&self) -> usize;

    /// The neighbours that are `wanted`, nearest first.
    fn neighbours(&self, point: usize, wanted: impl Fn(usize) -> bool + Copy) -> impl Iterator<Item = usize>;

    /// Some more points, past the neighbours, nearest first.
    fn beyond_neighbours(&self, _point: usize) -> impl Iterator<Item = usize> {
        std::iter::empty()
    }

    /// The `others` as a graph over sites no farther than 1 from the origin. Returns the point itself, likewise.
    fn chart(&self, point: usize, others: &[usize], samples: &mut Vec<Sample>) -> Sample;

    /// The points around this one, itself included. Fills `samples` with them, over sites that no outlier has moved.
    fn window(&self, point: usize, samples: &mut Vec<Sample>) -> Vec<usize>;

    /// Whether a window's sites are only the points' numbers, so that a point may slide along its fit.
    fn is_numbered(&self) -> bool {
        false
    }

    /// The monomials up to degree 3, in rising degree.
    fn basis(site: [f64; 2]) -> Terms;
}
