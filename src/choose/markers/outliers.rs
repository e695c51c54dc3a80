//! Finds the points that their neighbours contradict.

use std::collections::BTreeMap;

use super::layout::Layout;
use super::neighbourhood::{Neighbourhood, Outlier};
use super::{blocks, noise};

/// Each round uncovers the outliers that larger ones hid, and measures the noise without those.
const ROUNDS: usize = 6;

pub struct Screening {
    pub outliers: BTreeMap<usize, Outlier>,
    pub trusted: Vec<bool>,
    pub noise: Vec<f64>,
    /// How far each trusted point is from the fit to its closest neighbours.
    pub roughness: Vec<Option<f64>>,
}

pub fn screen<L: Layout>(layout: &L, is_exempt: impl Fn(usize) -> bool) -> Screening {
    let count = layout.points().values.len();
    let reach = noise::reach(count, layout.freedom());
    // Where a whole block has one fit, that stands for the two fits of each point, and no outlier bends it.
    let mut wide = blocks::offsets(layout);
    let unsettled: Vec<usize> = (0..count).filter(|&point| wide[point].is_none()).collect();
    let mut found =
        Screening { outliers: BTreeMap::new(), trusted: vec![true; count], noise: Vec::new(), roughness: wide.clone() };
    let mut stale = unsettled.clone();
    let mut neighbourhood = Neighbourhood::new(layout);
    for round in 0..=ROUNDS {
        for &point in stale.iter().filter(|&&point| found.trusted[point]) {
            found.roughness[point] = neighbourhood.offset(point, &found.trusted, L::CLOSE, L::TERMS[1]);
            wide[point] = neighbourhood.offset(point, &found.trusted, L::NEIGHBOURS, L::TERMS[2]);
        }
        if round == 0 || !stale.is_empty() {
            found.noise = noise::levels(&found.roughness, layout.freedom(), layout.points().least_noise);
        }
        let is_suspect = |&point: &usize| {
            round < ROUNDS && wide[point].is_some_and(|offset| offset > 0.5 * reach * found.noise[point])
        };
        let fresh: BTreeMap<usize, Outlier> = (0..count)
            .filter(|point| is_suspect(point) && !is_exempt(*point))
            .filter_map(|point| Some((point, neighbourhood.judge(point, &found.trusted, found.noise[point], reach)?)))
            .collect();
        if fresh.is_empty() {
            break;
        }
        let mut is_fresh = vec![false; count];
        fresh.keys().for_each(|&point| is_fresh[point] = true);
        let is_stale =
            |&point: &usize| layout.neighbours(point, |other| found.trusted[other]).any(|other| is_fresh[other]);
        stale = unsettled.iter().copied().filter(is_stale).collect();
        for &point in fresh.keys() {
            (found.trusted[point], found.roughness[point], wide[point]) = (false, None, None);
        }
        found.outliers.extend(fresh);
    }
    let is_top = |&point: &usize| neighbourhood.is_top(point, &found.outliers, &found.trusted, found.noise[point]);
    for point in found.outliers.keys().copied().filter(is_top).collect::<Vec<_>>() {
        found.outliers.remove(&point);
        found.trusted[point] = true;
    }
    for (&point, outlier) in &mut found.outliers {
        outlier.size = outlier.offset.norm() / found.noise[point];
        outlier.is_alone = layout.neighbours(point, |_| true).take(L::ADJACENT).all(|other| found.trusted[other]);
    }
    found
}
