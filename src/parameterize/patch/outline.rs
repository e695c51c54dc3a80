//! The boundary of an unfolded cloud, in order: its Delaunay triangulation, peeled from the outside.

use std::{collections::BinaryHeap, f64::consts::PI};

use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::{
    Flat, Point,
    disk::{HOLE_SHARE, ring_edges},
    fault::Fault,
    unfold::Image,
};

/// An edge of more reaches than this spans a bay or a hole. Shorter ones occur by chance in random samples.
const GAP: f64 = 2.0;
/// This many edges as wide as a large hole are still put down to chance.
const CHANCE_GAPS: u32 = 2;
/// A point that bends a boundary edge by less than this angle lies on it.
const STRAIGHT: f64 = 0.1;
/// The share of edges that may join points far apart in space.
const TORN_SHARE: f64 = 0.02;

/// A point of the cloud, in a triangulation.
pub struct Vertex {
    pub index: usize,
    position: Point2<f64>,
}

impl Vertex {
    pub fn new(index: usize, position: Flat) -> Self {
        Self { index, position: spade::mitigate_underflow(Point2::new(position.re, position.im)) }
    }
}

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position
    }
}

/// The boundary points, anticlockwise. Refuses a layout that covers itself or has a large hole.
pub fn outline(points: &[Point], images: &[Image]) -> Result<Vec<usize>, Fault> {
    let vertices = images.iter().enumerate().filter(|(_, image)| !image.stray);
    let vertices = vertices.map(|(index, image)| Vertex::new(index, image.position)).collect();
    let mesh = DelaunayTriangulation::<Vertex>::bulk_load(vertices).map_err(|_| Fault::Singular)?;
    if mesh.all_vertices_on_line() {
        return Err(Fault::Curve);
    }
    let (next, peeled) = peel(&mesh, images);
    let start = next.iter().position(Option::is_some).ok_or(Fault::Curve)?;
    let ring: Vec<usize> = std::iter::successors(Some(start), |&at| next[at].filter(|&to| to != start)).collect();

    let distance = |a: usize, b: usize| (points[a] - points[b]).norm();
    let perimeter: f64 = ring_edges(&ring).map(|[a, b]| distance(a, b)).sum();
    let (mut torn, mut across_holes) = (0, 0);
    for edge in mesh.undirected_edges().map(|edge| edge.as_directed()) {
        let [a, b] = edge.vertices().map(|vertex| vertex.data().index);
        let is_inner = [edge, edge.rev()].iter().all(|side| !peeled[side.face().index()]);
        let length = distance(a, b) / images[a].reach.max(images[b].reach);
        let flat_length = edge.length_2().sqrt() / images[a].flat_reach.max(images[b].flat_reach);
        across_holes += u32::from(is_inner && length > GAP && PI * distance(a, b) > HOLE_SHARE * perimeter);
        torn += u32::from(is_inner && length > 0.5 + 2.0 * flat_length);
    }
    if f64::from(torn) > TORN_SHARE * mesh.num_undirected_edges() as f64 {
        Err(Fault::Overlap)
    } else if across_holes > CHANCE_GAPS {
        Err(Fault::Hole)
    } else {
        Ok(ring)
    }
}

/// Removes triangles behind long boundary edges, longest first, while the boundary stays one simple loop: the χ-shape
/// of Duckham and others. Gives each boundary point's successor, and the faces that are outside.
fn peel(mesh: &DelaunayTriangulation<Vertex>, images: &[Image]) -> (Vec<Option<usize>>, Vec<bool>) {
    let mut next = vec![None; images.len()];
    let mut peeled = vec![false; mesh.num_all_faces()];
    peeled[mesh.outer_face().index()] = true;
    let mut queue = BinaryHeap::new();
    for edge in mesh.convex_hull().map(|edge| edge.rev()) {
        next[edge.from().data().index] = Some(edge.to().data().index);
        queue.push((edge.length_2().to_bits(), edge.fix()));
    }
    while let Some((_, edge)) = queue.pop() {
        let edge = mesh.directed_edge(edge);
        let [from, to, apex] = [edge.from(), edge.to(), edge.next().to()].map(|vertex| vertex.data().index);
        let [a, b, c] = [from, to, apex].map(|index| images[index]);
        let spans_bay = edge.length_2().sqrt() > GAP * (a.flat_reach + b.flat_reach) / 2.0;
        let bend = ((b.position - c.position) * (c.position - a.position).conj()).arg().abs();
        if next[apex].is_none() && (spans_bay || bend < STRAIGHT) {
            (next[from], next[apex]) = (Some(apex), Some(to));
            peeled[edge.face().index()] = true;
            queue.extend([edge.next().rev(), edge.prev().rev()].map(|side| (side.length_2().to_bits(), side.fix())));
        }
    }
    (next, peeled)
}
