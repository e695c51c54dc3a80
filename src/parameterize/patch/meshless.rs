//! Floater and Reimers' meshless parameterization, over Delaunay neighbourhoods or a mesh's own faces.

use spade::{ConstrainedDelaunayTriangulation, FloatTriangulation, HasPosition, HierarchyHintGenerator, Triangulation};

use super::{
    Point,
    cloud::{Search, align, distinct, is_sampled, normalised},
    convex::convex_map,
    disk::{Disk, ring_edges},
    fault::Fault,
    outline::{Vertex, outline},
    skeleton::{Skeleton, thinned},
    unfold::{Image, unfold},
};
use crate::data::{Error, Result};

const FEWEST_POINTS: usize = 9;
/// A larger mesh is treated as a cloud, whose systems do not grow with it.
const MOST_MESH_POINTS: usize = 250_000;
/// The skeleton is made from at most about this many points.
const MOST_SURVEYED: usize = 200_000;
/// About how many anchors to try, in turn. Fewer see through noise and across scan lines; more resolve a tight fold.
const SKELETON_SIZES: [usize; 6] = [3000, 1000, 400, 150, 60, 12_000];
/// Beyond about this many, inner points are interpolated rather than solved for.
const MOST_UNKNOWNS: usize = 20_000;

type Sites = std::result::Result<Vec<[f64; 2]>, Fault>;
type Mesh = ConstrainedDelaunayTriangulation<Vertex, (), (), (), HierarchyHintGenerator<f64>>;

/// Parameters that fill a rectangle, for one disk-like patch, however it folds.
pub(crate) fn meshless(columns: &[Vec<f64>], faces: Option<&[[u32; 3]]>) -> Result<Vec<[f64; 2]>> {
    let points = normalised(columns);
    let faces = faces.unwrap_or_default();
    if let Some((index, value)) = faces.iter().flatten().enumerate().find(|(_, at)| **at as usize >= points.len()) {
        return Err(Error::option(
            format!("faces[{index}]"),
            value,
            format!("a point's index, below {}", points.len()),
        ));
    }
    let (distinct, places) = distinct(&points);
    let use_faces = !faces.is_empty() && distinct.len() <= MOST_MESH_POINTS;
    let needed = if use_faces { 3 } else { FEWEST_POINTS };
    if distinct.len() < needed {
        return Err(Fault::TooFew { found: distinct.len(), needed }.into());
    }
    let for_every_point = |sites: Vec<[f64; 2]>| places.iter().map(|&place| sites[place]).collect();
    let mut sites = if use_faces {
        let welded = faces.iter().map(|face| face.map(|index| places[index as usize])).collect();
        // Repeated points are usually one vertex, but they may be the two banks of a cut that opens a tube.
        from_faces(&distinct, welded).map(for_every_point).or_else(|fault| {
            let as_given = faces.iter().map(|face| face.map(|index| index as usize)).collect();
            if points.len() > MOST_MESH_POINTS { Err(fault) } else { from_faces(&points, as_given).map_err(|_| fault) }
        })?
    } else {
        for_every_point(from_cloud(&distinct)?)
    };
    align(&points, &mut sites, use_faces);
    Ok(sites)
}

fn from_faces(points: &[Point], triangles: Vec<[usize; 3]>) -> Sites {
    let disk = Disk::new(points.to_vec(), triangles)?;
    let sites = convex_map(&disk, &disk.points)?;
    let used = Search::new(points.iter().copied().enumerate().filter(|&(index, _)| sites[index].is_some()));
    let of_nearest = |point: Point| used.nearest(point).find_map(|(index, _)| sites[index]);
    points.iter().zip(&sites).map(|(&point, site)| site.or_else(|| of_nearest(point)).ok_or(Fault::Singular)).collect()
}

fn from_cloud(points: &[Point]) -> Sites {
    let surveyed = (0..points.len()).filter(|&index| is_sampled(index, MOST_SURVEYED, points.len()));
    let surveyed: Vec<Point> = surveyed.map(|index| points[index]).collect();
    let search = Search::new(surveyed.iter().copied().enumerate());
    let (mut tried, mut faults) = (Vec::new(), Vec::new());
    for size in SKELETON_SIZES {
        // Groups overlap by about half, and groups of two or three would only make the spacing less even.
        let group = Some(2 * surveyed.len() / size).filter(|&group| group > 3).unwrap_or(1);
        if tried.contains(&group) {
            continue;
        }
        tried.push(group);
        let skeleton = Skeleton::new(&thinned(&surveyed, &search, group));
        let is_clear = skeleton.as_ref().is_ok_and(Skeleton::is_clear);
        let images = skeleton.and_then(|skeleton| unfold(&skeleton, points));

        match images.and_then(|images| Ok((outline(points, &images)?, images))) {
            Ok((boundary, images)) => return within(&boundary, points, &images),
            // A coarser look would only overlook the hole.
            Err(Fault::Hole) if is_clear => return Err(Fault::Hole),
            Err(fault) => faults.push(fault),
        }
    }
    Err(faults[0])
}

/// Solves for the boundary and a sample of the inner points, and interpolates between them.
fn within(boundary: &[usize], points: &[Point], images: &[Image]) -> Sites {
    let vertex = |index: usize| Vertex::new(index, images[index].position);
    let mut mesh = Mesh::new();
    let mut insert = |index: usize| mesh.insert(vertex(index)).map_err(|_| Fault::Singular);
    for index in (0..points.len()).filter(|&at| !images[at].stray && is_sampled(at, MOST_UNKNOWNS, points.len())) {
        insert(index)?;
    }
    let handles = boundary.iter().map(|&index| insert(index)).collect::<std::result::Result<Vec<_>, _>>()?;
    let ring: Vec<usize> = (0..handles.len()).collect();
    let walls: Vec<_> = ring_edges(&ring).flat_map(|[a, b]| mesh.try_add_constraint(handles[a], handles[b])).collect();

    let in_space = mesh.vertices().map(|vertex| points[vertex.data().index]).collect();
    let flat: Vec<Point> = mesh.vertices().map(|at| Point::new(at.position().x, at.position().y, 0.0)).collect();
    let sites = convex_map(&Disk::new(in_space, enclosed(&mesh, walls))?, &flat)?;

    let barycentric = mesh.barycentric();
    let mut shares = Vec::new();
    let site = |index: usize| {
        barycentric.get_weights(vertex(index).position(), &mut shares);
        let blended = shares.iter().try_fold([0.0; 2], |[u, v], (vertex, share)| {
            sites[vertex.index()].map(|site| [u + share * site[0], v + share * site[1]])
        });
        let distance = |at: &usize| (images[boundary[*at]].position - images[index].position).norm_sqr();
        let nearest = || ring.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let site = blended.filter(|_| !shares.is_empty()).or_else(|| sites[handles[*nearest()?].index()]);
        site.map(|site| site.map(|value| value.clamp(0.0, 1.0))).ok_or(Fault::Singular)
    };
    (0..points.len()).map(site).collect()
}

/// The triangles to the left of a closed chain of constraint edges.
fn enclosed(mesh: &Mesh, mut pending: Vec<spade::handles::FixedDirectedEdgeHandle>) -> Vec<[usize; 3]> {
    let mut seen = vec![false; mesh.num_all_faces()];
    let mut triangles = Vec::new();
    while let Some(edge) = pending.pop() {
        let Some(face) = mesh.directed_edge(edge).face().as_inner() else { continue };
        if !std::mem::replace(&mut seen[face.index()], true) {
            triangles.push(face.vertices().map(|vertex| vertex.index()));
            let open = face.adjacent_edges().into_iter().filter(|side| !side.is_constraint_edge());
            pending.extend(open.map(|side| side.rev().fix()));
        }
    }
    triangles
}
