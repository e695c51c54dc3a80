//! Finds outliers that are so many that they pass for the noise. Trimmed fits to overlapping windows vote on each point,
//! and those voted out are then judged by the rest.

use super::layout::Layout;
use super::neighbourhood::Neighbourhood;
use super::noise;
use super::trimmed::Trimmed;
use crate::data::median;

/// A window starts at every so many points.
const STRIDE: usize = 6;
/// So many windows tell whether there is a crowd.
const PROBES: usize = 96;
/// A window's scale is compared with those of so many to each side.
const PEERS: usize = 12;
/// In units of a window's scale.
const FAR: f64 = 4.0;
/// With a smaller share of scattered outliers, the plain search does as well.
const LEAST_SHARE: f64 = 0.07;
/// Each pass lets the trusted points climb further up a feature.
const PASSES: usize = 8;

pub enum Crowd {
    Absent,
    /// Each outlier, and how many times the noise it is off.
    Found(Vec<(usize, f64)>),
    /// Some windows show a shape among outliers, but most have too few points on it.
    TooMany,
}

pub fn find<L: Layout>(layout: &L, is_exempt: impl Fn(usize) -> bool) -> Crowd {
    let count = layout.points().values.len();
    if count < L::WINDOW {
        return Crowd::Absent;
    }
    if let Some(plain) = probe(layout) {
        return plain;
    }
    let mut trusted = vote(layout);
    (0..count).filter(|&point| is_exempt(point)).for_each(|point| trusted[point] = true);
    let outliers = judge(layout, &mut trusted);
    // The points of a feature that were voted out lie together, and count about once.
    let is_scattered = |point: usize| layout.neighbours(point, |_| true).take(1).all(|other| trusted[other]);
    let scattered = outliers.iter().filter(|&&(point, _)| is_scattered(point)).count();
    if scattered as f64 > (LEAST_SHARE * count as f64).max(4.0) { Crowd::Found(outliers) } else { Crowd::Absent }
}

/// The answer, if a few windows settle it.
fn probe<L: Layout>(layout: &L) -> Option<Crowd> {
    let count = layout.points().values.len();
    let (everyone, mut neighbourhood) = (vec![true; count], Neighbourhood::new(layout));
    let probe = |point: usize| {
        let Trimmed { members, misses, scale } = Trimmed::around(layout, point);
        let is_rough = |&&point: &&usize| {
            neighbourhood.offset(point, &everyone, L::CLOSE, L::TERMS[1]).is_some_and(|offset| offset > FAR * scale)
        };
        let rough = members.iter().filter(is_rough).count();
        let far = misses.iter().filter(|&&miss| miss > FAR * scale).count();
        // A feature is far from the cubic too, but only outliers make most points rough.
        (scale, 3 * rough > members.len() && 10 * far > members.len())
    };
    let mut probes: Vec<(f64, bool)> = (0..count).step_by(STRIDE.max(count / PROBES)).map(probe).collect();
    probes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let crowded = |probes: &[(f64, bool)]| probes.iter().filter(|probe| probe.1).count();
    let (tightest, rest) = probes.split_at((probes.len() / 12).max(2));
    let is_lost = |probe: &&(f64, bool)| !probe.1 && probe.0 > 6.0 * tightest[tightest.len() / 2].0;
    if crowded(tightest) == tightest.len() && 5 * rest.iter().filter(is_lost).count() > 2 * probes.len() {
        return Some(Crowd::TooMany);
    }
    (5 * crowded(&probes) < probes.len()).then_some(Crowd::Absent)
}

/// Whether most of the windows that hold each point pass near it.
fn vote<L: Layout>(layout: &L) -> Vec<bool> {
    let count = layout.points().values.len();
    let mut votes = vec![0.0_f32; count];
    let centres: Vec<usize> = (0..count).step_by(STRIDE).collect();
    // In lots, so that the windows need not all be held at once.
    for lot in centres.chunks(centres.len().div_ceil(centres.len().div_ceil(1024))) {
        let windows: Vec<Trimmed> = lot.iter().map(|&point| Trimmed::around(layout, point)).collect();
        for (place, Trimmed { members, misses, scale }) in windows.iter().enumerate() {
            let peers = &windows[place.saturating_sub(PEERS)..windows.len().min(place + PEERS + 1)];
            let usual = median(peers.iter().map(|window| window.scale).collect()).unwrap_or(0.0);
            // A window that outliers or a feature have spoiled counts only where there is no other.
            let weight = if *scale < 2.5 * usual { 1.0 } else { 0.01 };
            for (&point, &miss) in members.iter().zip(misses) {
                votes[point] += if miss < FAR * scale.max(usual) { weight } else { -weight };
            }
        }
    }
    votes.iter().map(|&votes| votes > 0.0).collect()
}

/// Trusts again the points that their trusted neighbours do not contradict, and returns the others.
fn judge<L: Layout>(layout: &L, trusted: &mut [bool]) -> Vec<(usize, f64)> {
    let (count, mut neighbourhood) = (trusted.len(), Neighbourhood::new(layout));
    let roughness =
        |point: usize| trusted[point].then(|| neighbourhood.offset(point, trusted, L::CLOSE, L::TERMS[1]))?;
    let roughness: Vec<Option<f64>> = (0..count).map(roughness).collect();
    let noise = noise::levels(&roughness, layout.freedom(), layout.points().least_noise);
    // Among so many outliers, a point needs less evidence to be one more.
    let reach = noise::reach(10, layout.freedom());
    let mut outliers: Vec<(usize, f64)> =
        (0..count).filter(|&point| !trusted[point]).map(|point| (point, 0.0)).collect();
    let mut is_fresh = vec![true; count];
    for _ in 0..PASSES {
        let was_fresh = std::mem::replace(&mut is_fresh, vec![false; count]);
        outliers.retain_mut(|(point, size)| {
            if layout.neighbours(*point, |_| true).any(|other| was_fresh[other]) {
                let outlier = neighbourhood.judge(*point, trusted, noise[*point], reach);
                match outlier.filter(|outlier| !outlier.is_pointed_at) {
                    Some(outlier) => *size = outlier.size,
                    None => is_fresh[*point] = true,
                }
            }
            !is_fresh[*point]
        });
        trusted.iter_mut().zip(&is_fresh).for_each(|(trusted, is_fresh)| *trusted |= is_fresh);
    }
    outliers
}
