//! The nearest neighbours of every site in a plane.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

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
    let Bounds { low, high } = Bounds::of(items.iter().map(|&(site, _)| site));
    let extent = |axis: usize| high[axis] - low[axis];
    let (axis, half) = (usize::from(extent(1) > extent(0)), items.len().next_power_of_two() / 2);
    items.select_nth_unstable_by(half, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    let (first, second) = items.split_at_mut(half);
    arrange(first);
    arrange(second);
}

#[derive(Clone, Copy)]
struct Bounds {
    low: Site,
    high: Site,
}

impl Bounds {
    fn of(sites: impl Iterator<Item = Site>) -> Self {
        let (mut low, mut high) = ([f64::MAX; 2], [f64::MIN; 2]);
        for site in sites {
            for axis in 0..2 {
                low[axis] = if site[axis] < low[axis] { site[axis] } else { low[axis] };
                high[axis] = if site[axis] > high[axis] { site[axis] } else { high[axis] };
            }
        }
        Self { low, high }
    }

    fn nearest_to(&self, site: Site) -> Site {
        [0, 1].map(|axis| site[axis].max(self.low[axis]).min(self.high[axis]))
    }
}

/// A k-d tree over arranged sites, whose cells are their aligned runs.
pub struct Nearest {
    pub sites: Vec<Site>,
    /// The bounds of each batch, then of each pair of those, and so on up to the whole.
    levels: Vec<Vec<Bounds>>,
    /// Made on first use, since in large data few points need theirs.
    lists: Vec<OnceCell<Vec<[u32; NEIGHBOURS]>>>,
}

impl Nearest {
    pub fn new(sites: Vec<Site>) -> Self {
        let mut levels: Vec<Vec<Bounds>> =
            vec![sites.chunks(BATCH).map(|batch| Bounds::of(batch.iter().copied())).collect()];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            let joined = |pair: &[Bounds]| Bounds::of(pair.iter().flat_map(|bounds| [bounds.low, bounds.high]));
            levels.push(level.chunks(2).map(joined).collect());
        }
        Self { lists: vec![OnceCell::new(); levels[0].len()], sites, levels }
    }

    /// Every point, nearest first.
    pub fn to(&self, site: Site) -> impl Iterator<Item = usize> {
        // Height 0 is a point's. The bits of a positive number sort as it does.
        let entry =
            move |at: Site, height: usize, place: usize| Reverse((squared_distance(site, at).to_bits(), height, place));
        let mut queue = BinaryHeap::with_capacity(256);
        queue.push(entry(site, self.levels.len() + 1, 0));
        std::iter::from_fn(move || {
            loop {
                match queue.pop()?.0 {
                    (_, 0, point) => return Some(point),
                    (_, 1, batch) => self.batch(batch).for_each(|point| queue.push(entry(self.sites[point], 0, point))),
                    (_, height, cell) => {
                        for (half, bounds) in self.levels[height - 2].iter().enumerate().skip(2 * cell).take(2) {
                            queue.push(entry(bounds.nearest_to(site), height - 1, half));
                        }
                    }
                }
            }
        })
    }

    /// The other points around this one, nearest first. There must be more than `NEIGHBOURS` sites.
    pub fn of(&self, point: usize) -> impl Iterator<Item = usize> {
        let lists = self.lists[point / BATCH].get_or_init(|| self.lists_of(point / BATCH));
        lists[point % BATCH].iter().map(|&other| other as usize)
    }

    fn batch(&self, batch: usize) -> std::ops::Range<usize> {
        batch * BATCH..((batch + 1) * BATCH).min(self.sites.len())
    }

    fn lists_of(&self, batch: usize) -> Vec<[u32; NEIGHBOURS]> {
        let (sites, points) = (&self.sites, self.batch(batch));
        let centre =
            [0, 1].map(|axis| points.clone().map(|point| sites[point][axis]).sum::<f64>() / points.len() as f64);
        let candidates: Vec<usize> = self.to(centre).take(CANDIDATES).collect();
        let covered = distance(centre, sites[candidates[candidates.len() - 1]]);
        let mut ranked = Vec::with_capacity(CANDIDATES);
        let list = |point: usize| {
            let site = sites[point];
            let rank = |other: usize| (squared_distance(site, sites[other]).to_bits(), other as u32);
            ranked.clear();
            ranked.extend(candidates.iter().filter(|&&other| other != point).map(|&other| rank(other)));
            let farthest = ranked.select_nth_unstable(NEIGHBOURS - 1).1.1 as usize;
            if distance(site, centre) + distance(site, sites[farthest]) > covered {
                ranked.clear();
                ranked.extend(self.to(site).filter(|&other| other != point).take(NEIGHBOURS).map(rank));
            }
            ranked[..NEIGHBOURS].sort_unstable();
            std::array::from_fn(|place| ranked[place].1)
        };
        points.map(list).collect()
    }
}
