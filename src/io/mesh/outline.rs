//! Where a surface has points: the sites' convex hull, less its deep bays and wide holes.

use spade::handles::{FaceHandle, FixedFaceHandle, InnerTag, VertexHandle};
use spade::{DelaunayTriangulation, Point2, PositionInTriangulation, Triangulation};

use crate::data::{Result, check_column, check_length, limits, median};
use crate::space::surface::Surface;

/// A void is cut out if some place in it is this many spacings from every site. Random sites leave none so wide.
const DEEP: f64 = 2.0;
/// It reaches as far as the triangles have a side of this many spacings.
const LONG: f64 = 2.8;
/// More sites than this grid has squares are thinned to one a square.
const GRID: usize = 256;
/// Places this near the domain's sides are tested further in, so that rounding in the sites frays no edge.
const RIM: f64 = 1e-4;

type Delaunay = DelaunayTriangulation<Point2<f64>>;
type Vertex<'a> = VertexHandle<'a, Point2<f64>>;
type Face<'a> = FaceHandle<'a, InnerTag, Point2<f64>, (), (), ()>;

/// In shares of the domain, so that it depends on neither unit.
pub struct Outline {
    delaunay: Delaunay,
    /// By face.
    is_void: Vec<bool>,
}

impl Outline {
    /// `None` if the sites span no area.
    pub fn new(surface: &Surface, u: &[f64], v: &[f64]) -> Result<Option<Self>> {
        limits::check("points", u.len(), limits::POINTS)?;
        check_length("sites.v", v, u.len())?;
        check_column("sites.u", u).and(check_column("sites.v", v))?;
        // Spade refuses numbers that are tiny or huge.
        let tamed = |share: f64| (share.clamp(-1e3, 1e3) * 1e9).round() / 1e9;
        let sites = thinned(u.iter().zip(v).map(|(&u, &v)| surface.space.shares([u, v]).map(tamed)));
        let delaunay = Delaunay::bulk_load(sites.into_iter().map(Point2::from).collect()).ok();
        Ok(delaunay.filter(|it| it.num_inner_faces() > 0).map(|delaunay| Self { is_void: voids(&delaunay), delaunay }))
    }

    /// Quickest if each place is near the one before.
    pub fn contains(&self, shares: [f64; 2]) -> bool {
        let is_solid = |face: usize| !self.is_void[face];
        match self.delaunay.locate(shares.map(|share| share.clamp(RIM, 1.0 - RIM)).into()) {
            PositionInTriangulation::OnFace(face) => is_solid(face.index()),
            PositionInTriangulation::OnEdge(edge) => {
                let edge = self.delaunay.directed_edge(edge);
                is_solid(edge.face().fix().index()) || is_solid(edge.rev().face().fix().index())
            }
            PositionInTriangulation::OnVertex(vertex) => {
                self.delaunay.vertex(vertex).out_edges().any(|edge| is_solid(edge.face().fix().index()))
            }
            _ => false,
        }
    }
}

/// Keeps each square's outermost site.
fn thinned(sites: impl ExactSizeIterator<Item = [f64; 2]>) -> Vec<[f64; 2]> {
    if sites.len() <= GRID * GRID {
        return sites.collect();
    }
    let reach = |[u, v]: [f64; 2]| (u - 0.5).powi(2) + (v - 0.5).powi(2);
    let mut squares = vec![None; GRID * GRID];
    for site in sites {
        let [i, j] = site.map(|share| ((share * GRID as f64) as usize).min(GRID - 1));
        let square = &mut squares[i + GRID * j];
        *square = square.filter(|&held| reach(held) >= reach(site)).or(Some(site));
    }
    squares.into_iter().flatten().collect()
}

fn voids(delaunay: &Delaunay) -> Vec<bool> {
    let size = |face: Face| face.adjacent_edges().iter().map(|edge| edge.length_2()).fold(0.0, f64::max).sqrt();
    let usual = median(delaunay.inner_faces().map(size).collect()).unwrap_or(1.0);
    // Where the sites are sparser than usual, the triangles at each are large: the least, and the one at this share.
    let spacings = |share: f64| -> Vec<f64> {
        let around = |vertex: Vertex| {
            let mut sizes: Vec<f64> = vertex.out_edges().filter_map(|edge| edge.face().as_inner()).map(size).collect();
            sizes.sort_unstable_by(f64::total_cmp);
            sizes.get((share * sizes.len() as f64) as usize).copied().unwrap_or(usual)
        };
        delaunay.vertices().map(around).collect()
    };
    // A void must be plain to begin, and is then followed to its rim.
    let [tight, loose] = [0.0, 0.34].map(spacings);
    // A stray site is far from all others, and says nothing of the spacing; so two corners must agree.
    let spacing = |face: Face, spacings: &[f64]| {
        let mut corners = face.vertices().map(|vertex| spacings[vertex.fix().index()]);
        corners.sort_unstable_by(f64::total_cmp);
        corners[2].min(2.0 * corners[1]).max(usual)
    };
    let is_long = |face: Face| size(face) > LONG * spacing(face, &tight);
    let is_deep = |face: Face| {
        let middles = face.adjacent_edges().map(|edge| edge.center());
        middles.into_iter().chain([face.center()]).any(|place| {
            let nearest = delaunay.nearest_neighbor(place).map(|site| site.position().distance_2(place));
            nearest.is_some_and(|square| square.sqrt() > DEEP * spacing(face, &loose))
        })
    };

    let mut is_void = vec![false; delaunay.num_all_faces()];
    is_void[delaunay.outer_face().fix().index()] = true;
    let mut pending: Vec<FixedFaceHandle<InnerTag>> =
        delaunay.inner_faces().filter(|&face| is_long(face) && is_deep(face)).map(|face| face.fix()).collect();
    while let Some(face) = pending.pop() {
        if !std::mem::replace(&mut is_void[face.index()], true) {
            let across = delaunay.face(face).adjacent_edges().into_iter().filter_map(|it| it.rev().face().as_inner());
            pending.extend(across.filter(|&face| is_long(face)).map(|face| face.fix()));
        }
    }
    is_void
}
