//! Triangles that are known to form a disk.

use super::{
    Point,
    cloud::{main_piece, pieces},
    fault::Fault,
};

/// A hole whose rim is shorter than this share of the outer boundary is a flaw of the scan, and is filled.
pub const HOLE_SHARE: f64 = 0.25;

pub struct Disk {
    /// Those given, used or not, then one in the middle of each hole.
    pub points: Vec<Point>,
    pub triangles: Vec<[usize; 3]>,
    /// In order, and in the sense of the triangles where they agree.
    pub boundary: Vec<usize>,
}

impl Disk {
    /// Drops debris, repeated triangles and those with a repeated vertex, and closes small holes.
    pub fn new(mut points: Vec<Point>, mut triangles: Vec<[usize; 3]>) -> Result<Self, Fault> {
        triangles.retain(|[a, b, c]| a != b && b != c && c != a);
        triangles.sort_by_cached_key(|&triangle| ascending(triangle));
        triangles.dedup_by_key(|triangle| ascending(*triangle));
        if triangles.is_empty() {
            return Err(Fault::Curve);
        }
        let pieces = pieces(points.len(), triangles.iter().flat_map(sides));
        let main = main_piece(triangles.iter().map(|triangle| pieces[triangle[0]]))?;
        triangles.retain(|triangle| pieces[triangle[0]] == main);

        let (edge_count, open_edges) = edges(&triangles)?;
        let mut loops = loops(points.len(), &open_edges)?;
        let length = |ring: &[usize]| ring_edges(ring).map(|[a, b]| (points[a] - points[b]).norm()).sum::<f64>();
        loops.sort_by(|a, b| length(a).total_cmp(&length(b)));
        let boundary = loops.pop().ok_or(Fault::Closed)?;
        let vertex_count = pieces.iter().filter(|&&piece| piece == main).count();
        if vertex_count + triangles.len() + loops.len() != edge_count + 1 {
            return Err(Fault::Handle);
        }
        if loops.last().is_some_and(|hole| length(hole) > HOLE_SHARE * length(&boundary)) {
            return Err(Fault::Hole);
        }
        for hole in loops {
            triangles.extend(ring_edges(&hole).map(|[a, b]| [b, a, points.len()]));
            points.push(hole.iter().map(|&index| points[index]).sum::<Point>() / hole.len() as f64);
        }
        Ok(Self { points, triangles, boundary })
    }
}

pub fn ring_edges(ring: &[usize]) -> impl Iterator<Item = [usize; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
}

fn sides(&[a, b, c]: &[usize; 3]) -> [[usize; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

fn ascending<const N: usize>(mut vertices: [usize; N]) -> [usize; N] {
    vertices.sort_unstable();
    vertices
}

/// The number of edges, and those with a triangle on one side only.
fn edges(triangles: &[[usize; 3]]) -> Result<(usize, Vec<[usize; 2]>), Fault> {
    let mut sides: Vec<[usize; 2]> = triangles.iter().flat_map(sides).collect();
    sides.sort_unstable_by_key(|&side| ascending(side));
    let edges = || sides.chunk_by(|&a, &b| ascending(a) == ascending(b));
    if edges().any(|edge| edge.len() > 2) {
        return Err(Fault::Branching);
    }
    Ok((edges().count(), edges().filter(|edge| edge.len() == 1).map(|edge| edge[0]).collect()))
}

/// Ignores the edges' directions beyond the first of each loop, since files often wind their faces at random.
fn loops(vertex_count: usize, open_edges: &[[usize; 2]]) -> Result<Vec<Vec<usize>>, Fault> {
    let mut links = vec![Vec::new(); vertex_count];
    for &[a, b] in open_edges {
        links[a].push(b);
        links[b].push(a);
    }
    let mut loops = Vec::new();
    for &[start, second] in open_edges {
        if std::mem::take(&mut links[start]).is_empty() {
            continue;
        }
        let (mut ring, mut at) = (vec![start], second);
        while at != start {
            let [a, b] = std::mem::take(&mut links[at])[..] else { return Err(Fault::Branching) };
            let previous = ring[ring.len() - 1];
            ring.push(at);
            at = if a == previous { b } else { a };
        }
        loops.push(ring);
    }
    if loops.iter().map(Vec::len).sum::<usize>() == open_edges.len() { Ok(loops) } else { Err(Fault::Branching) }
}
