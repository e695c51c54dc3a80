//! The nearest neighbours of every site in a plane.

use rstar::{RTree, primitives::GeomWithData};

pub const NEIGHBOURS: usize = 24;
/// So many consecutive sites share one search of the tree, for so many candidates.
const BATCH: usize = 16;
const CANDIDATES: usize = 112;

pub type Site = [f64; 2];

pub fn distance(a: Site, b: Site) -> f64 {
    squared_distance(a, b).sqrt()
}

fn squared_distance(a: Site, b: Site) -> f64 {
    (a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)
}

/// Orders the items so that each aligned run of 2, 4, 8 and so on is a compact cell.
pub fn arrange(items: &mut [(Site, usize)]) {
    if items.len() <= 2 {
        return;
    }
    let extent = |axis: usize| {
        let along = || items.iter().map(|(site, _)| site[axis]);
        along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)
    };
    let (axis, half) = (usize::from(extent(1) > extent(0)), items.len().next_power_of_two() / 2);
    items.select_nth_unstable_by(half, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    let (first, second) = items.split_at_mut(half);
    arrange(first);
    arrange(second);
}

pub struct Nearest {
    tree: RTree<GeomWithData<Site, u32>>,
    lists: Vec<[u32; NEIGHBOURS]>,
}

impl Nearest {
    /// Quickest when the sites are arranged. With too few of them there are no lists.
    pub fn new(sites: &[Site]) -> Self {
        let tree =
            RTree::bulk_load(sites.iter().zip(0..).map(|(&site, point)| GeomWithData::new(site, point)).collect());
        let mut nearest = Self { tree, lists: Vec::with_capacity(sites.len()) };
        let mut ranked = Vec::new();
        for batch in sites.chunks(BATCH).filter(|_| sites.len() > NEIGHBOURS) {
            let centre = [0, 1].map(|axis| batch.iter().map(|site| site[axis]).sum::<f64>() / batch.len() as f64);
            let candidates: Vec<usize> = nearest.to(centre).take(CANDIDATES).collect();
            let covered = distance(centre, sites[candidates[candidates.len() - 1]]);
            for &site in batch {
                let point = nearest.lists.len();
                // The bits of a positive number sort as it does.
                let rank = |other: usize| (squared_distance(site, sites[other]).to_bits(), other as u32);
                ranked.clear();
                ranked.extend(candidates.iter().filter(|&&other| other != point).map(|&other| rank(other)));
                let farthest = ranked.select_nth_unstable(NEIGHBOURS - 1).1.1 as usize;
                if distance(site, centre) + distance(site, sites[farthest]) > covered {
                    ranked.clear();
                    ranked.extend(nearest.to(site).filter(|&other| other != point).take(NEIGHBOURS).map(rank));
                }
                ranked[..NEIGHBOURS].sort_unstable();
                nearest.lists.push(std::array::from_fn(|place| ranked[place].1));
            }
        }
        nearest
    }

    /// Every point, nearest first.
    pub fn to(&self, site: Site) -> impl Iterator<Item = usize> {
        self.tree.nearest_neighbor_iter(site).map(|found| found.data as usize)
    }

    /// The other points around this one, nearest first.
    pub fn of(&self, point: usize) -> impl Iterator<Item = usize> {
        self.lists[point].iter().map(|&other| other as usize)
    }
}
