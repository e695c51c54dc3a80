//! Cuts triangles along an outline. Both triangles at an edge share its cut, so no crack opens.

use rustc_hash::FxHashMap;

use super::outline::Outline;
use super::triangulation::Triangulation;

/// The halvings that find where an edge leaves the outline.
const HALVINGS: usize = 10;

/// What is left of a triangulation, with its vertices numbered anew.
pub struct Clipped {
    /// As shares of the domain.
    pub sites: Vec<[f64; 2]>,
    pub triangles: Vec<[u32; 3]>,
    /// The new number of each vertex that is inside.
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page draws edges"))]
    numbers: Vec<Option<u32>>,
    /// The vertex at which an edge ends, by its old ends: the inner one, then the outer.
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page draws edges"))]
    cuts: FxHashMap<[u32; 2], u32>,
}

impl Clipped {
    /// Without an outline, or with one so thin that it holds no triangle, all is left.
    pub fn new(grid: &Triangulation, outline: Option<&Outline>) -> Self {
        let sites: Vec<[f64; 2]> = grid.sites().collect();
        let within = outline.map(|outline| Self::within(&sites, &grid.triangles, outline));
        within.filter(|clipped| !clipped.triangles.is_empty()).unwrap_or_else(|| Self {
            numbers: (0..sites.len() as u32).map(Some).collect(),
            triangles: grid.triangles.clone(),
            cuts: FxHashMap::default(),
            sites,
        })
    }

    fn within(all: &[[f64; 2]], triangles: &[[u32; 3]], outline: &Outline) -> Self {
        let mut sites = Vec::new();
        let mut add = |site: [f64; 2]| {
            sites.push(site);
            sites.len() as u32 - 1
        };
        let numbers: Vec<_> = all.iter().map(|&site| outline.contains(site).then(|| add(site))).collect();
        let (mut cuts, mut kept, mut polygon) = (FxHashMap::default(), Vec::new(), Vec::new());
        for &[a, b, c] in triangles {
            polygon.clear();
            for [from, to] in [[a, b], [b, c], [c, a]] {
                polygon.extend(numbers[from as usize]);
                let (ends, inner) = match (numbers[from as usize], numbers[to as usize]) {
                    (Some(inner), None) => ([from, to], inner),
                    (None, Some(inner)) => ([to, from], inner),
                    _ => continue,
                };
                let cut = || crossing(ends.map(|end| all[end as usize]), outline).map_or(inner, &mut add);
                polygon.push(*cuts.entry(ends).or_insert_with(cut));
            }
            polygon.dedup();
            let fan = polygon.windows(2).skip(1).filter(|pair| pair[1] != polygon[0]);
            kept.extend(fan.map(|pair| [polygon[0], pair[0], pair[1]]));
        }
        Self { sites, triangles: kept, numbers, cuts }
    }

    /// What is left of an edge between two of the old vertices.
    #[cfg(target_arch = "wasm32")]
    pub fn edge(&self, [from, to]: [u32; 2]) -> Option<[u32; 2]> {
        let end = |own: u32, other: u32| self.numbers[own as usize].or_else(|| self.cuts.get(&[other, own]).copied());
        Some([end(from, to)?, end(to, from)?]).filter(|[from, to]| from != to)
    }
}

/// The last place inside, on the way from the first end to the second. `None` if that is the first end itself.
fn crossing([start, mut outer]: [[f64; 2]; 2], outline: &Outline) -> Option<[f64; 2]> {
    let mut inner = start;
    for _ in 0..HALVINGS {
        let middle = [0, 1].map(|axis| inner[axis].midpoint(outer[axis]));
        *if outline.contains(middle) { &mut inner } else { &mut outer } = middle;
    }
    (inner != start).then_some(inner)
}
