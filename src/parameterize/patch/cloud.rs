//! What every step asks of a set of points: its best plane, its neighbours and its pieces.

use nalgebra::Matrix3;
use rstar::{RTree, primitives::GeomWithData};

use super::{Flat, Point, fault::Fault};
use crate::data::median;

/// The points, moved and scaled so that squared distances neither overflow nor vanish.
pub fn normalised(columns: &[Vec<f64>]) -> Vec<Point> {
    let point = |index: usize| Point::from_fn(|axis, _| columns.get(axis).map_or(0.0, |column| column[index]));
    let points: Vec<Point> = (0..columns[0].len()).map(|index| point(index) - point(0)).collect();
    let size = points.iter().map(Point::amax).fold(f64::MIN_POSITIVE, f64::max);
    // Adding zero turns −0 into 0, so that equal points have equal bits.
    points.into_iter().map(|point| (point / size).add_scalar(0.0)).collect()
}

/// The distinct points in an order that does not depend on the input's, and each given point's place among them.
pub fn distinct(points: &[Point]) -> (Vec<Point>, Vec<usize>) {
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_unstable_by(|&a, &b| {
        let (a, b) = (points[a], points[b]);
        a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)).then(a.z.total_cmp(&b.z))
    });
    let (mut kept, mut places) = (Vec::new(), vec![0; points.len()]);
    for index in order {
        if kept.last() != Some(&points[index]) {
            kept.push(points[index]);
        }
        places[index] = kept.len() - 1;
    }
    (kept, places)
}

/// Whether `index` is among about `wanted` of `count`. A fixed stride would pick whole rows of a grid.
pub fn is_sampled(index: usize, wanted: usize, count: usize) -> bool {
    const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;
    (index as f64 * GOLDEN_RATIO).fract() * (count as f64) < wanted as f64
}

/// The least-squares plane of some points.
pub struct Frame {
    pub centre: Point,
    pub axes: [Point; 2],
    /// The root mean square extent along each axis and along the normal, in falling order.
    pub spread: [f64; 3],
}

impl Frame {
    pub fn of(points: impl ExactSizeIterator<Item = Point> + Clone) -> Self {
        let count = points.len() as f64;
        let centre = points.clone().sum::<Point>() / count;
        let scatter: Matrix3<f64> = points.map(|point| (point - centre) * (point - centre).transpose()).sum();
        let eigen = (scatter / count).symmetric_eigen();
        let mut order = [0, 1, 2];
        order.sort_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));
        Self {
            centre,
            axes: [order[0], order[1]].map(|axis| eigen.eigenvectors.column(axis).into()),
            spread: order.map(|axis| eigen.eigenvalues[axis].max(0.0).sqrt()),
        }
    }

    pub fn normal(&self) -> Point {
        self.axes[0].cross(&self.axes[1])
    }

    pub fn height(&self, point: Point) -> f64 {
        (point - self.centre).dot(&self.normal()).abs()
    }

    pub fn project(&self, point: Point) -> Flat {
        let offset = point - self.centre;
        Flat::new(offset.dot(&self.axes[0]), offset.dot(&self.axes[1]))
    }
}

pub struct Search(RTree<GeomWithData<[f64; 3], usize>>);

impl Search {
    pub fn new(points: impl Iterator<Item = (usize, Point)>) -> Self {
        Self(RTree::bulk_load(points.map(|(index, point)| GeomWithData::new(point.into(), index)).collect()))
    }

    /// Indices and distances, nearest first.
    pub fn nearest(&self, point: Point) -> impl Iterator<Item = (usize, f64)> {
        self.0.nearest_neighbor_iter_with_distance_2(point.into()).map(|(found, square)| (found.data, square.sqrt()))
    }
}

/// For each of `count` vertices, the lowest vertex that `edges` connect it to.
pub fn pieces(count: usize, edges: impl Iterator<Item = [usize; 2]>) -> Vec<usize> {
    let mut parents: Vec<usize> = (0..count).collect();
    for edge in edges {
        let [a, b] = edge.map(|mut vertex| {
            while parents[vertex] != vertex {
                parents[vertex] = parents[parents[vertex]];
                vertex = parents[vertex];
            }
            vertex
        });
        parents[a.max(b)] = a.min(b);
    }
    for vertex in 0..count {
        parents[vertex] = parents[parents[vertex]];
    }
    parents
}

/// The one piece that is more than debris, given the piece of each vertex that counts.
pub fn main_piece(pieces: impl Iterator<Item = usize>) -> Result<usize, Fault> {
    const DEBRIS_SHARE: f64 = 0.05;
    let mut pieces: Vec<usize> = pieces.collect();
    pieces.sort_unstable();
    let groups = || pieces.chunk_by(|a, b| a == b);
    let largest = groups().map(<[usize]>::len).max().unwrap_or(0);
    let large: Vec<_> = groups().filter(|group| group.len() as f64 > DEBRIS_SHARE * largest as f64).collect();
    match large[..] {
        [only] if 2 * largest > pieces.len() => Ok(only[0]),
        _ => Err(Fault::Pieces(groups().count())),
    }
}

/// Swaps and mirrors the parameters so that u and v grow with the coordinates they follow most, in the order x, y, z.
/// With `keep_side`, v gives way so that the patch is not turned over.
pub fn align(points: &[Point], parameters: &mut [[f64; 2]], keep_side: bool) {
    let size = [0, 1].map(|axis| parameters.iter().map(|site| site[axis]).fold(0.0, f64::max));
    let centre = Point::from_fn(|axis, _| median(points.iter().map(|point| point[axis]).collect()).unwrap_or(0.0));
    // Capped, so that one far outlier cannot mirror the patch.
    let cap = 4.0 * median(points.iter().map(|point| (point - centre).norm()).collect()).unwrap_or(0.0);
    let offsets = || points.iter().map(|point| (point - centre).cap_magnitude(cap));
    let trends = [0, 1].map(|axis| {
        let mean = parameters.iter().map(|site| site[axis]).sum::<f64>() / points.len() as f64;
        let trend: Point = offsets().zip(&*parameters).map(|(offset, site)| offset * (site[axis] - mean)).sum();
        (trend.iamax(), trend[trend.iamax()] < 0.0)
    });
    let swapped = trends[0].0 > trends[1].0;
    let order = if swapped { [1, 0] } else { [0, 1] };
    let mut mirrored = trends.map(|(_, falls)| falls);
    if keep_side {
        mirrored[order[1]] = mirrored[order[0]] != swapped;
    }
    for site in parameters {
        *site = order.map(|axis| if mirrored[axis] { size[axis] - site[axis] } else { site[axis] });
    }
}
