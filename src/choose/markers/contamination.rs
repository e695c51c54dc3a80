//! Finds outliers that are so many that they pass for the noise. Trimmed fits to overlapping windows vote on each point,
//! and those voted out are then judged by the rest.

use super::layout::Layout;
use super::neighbourhood::Neighbourhood;
use super::noise;
use super::trimmed::{Core, Trimmed};
use crate::data::median;

/// A window starts at every so many points.
const STRIDE: usize = 6;
/// At least so many windows tell whether there is contamination.
const PROBES: usize = 96;
/// A window's scale is compared with those of so many to each side.
const PEERS: usize = 12;
/// In units of a window's scale.
const FAR: f64 = 4.0;
const GROSS: f64 = 20.0;
/// With a smaller share of scattered outliers, the plain search does as well.
const LEAST_SHARE: f64 = 0.07;
/// Each pass lets the trusted points climb further up a feature.
const PASSES: usize = 8;

pub enum Contamination {
    Absent,
    /// Each outlier, and how many times the noise it is off.
    Found(Vec<(usize, f64)>),
    /// Some windows show a shape among outliers, but most have too few points on it.
    TooMany,
}

pub fn find<L: Layout>(layout: &L, is_exempt: impl Fn(usize) -> bool) -> Contamination {
    let count = layout.points().values.len();
    if count < L::WINDOW {
        return Contamination::Absent;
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
    if scattered as f64 > (LEAST_SHARE * count as f64).max(4.0) {
        Contamination::Found(outliers)
    } else {
        Contamination::Absent
    }
}

/// What one window shows.
struct Probe {
    scale: f64,
    /// Whether it has outliers enough to pass for noise.
    is_contaminated: bool,
    /// Whether they are so many and so far that no chance alignment of noise explains it.
    is_swamped: bool,
}

/// The answer, if a few windows settle it.
fn probe<L: Layout>(layout: &L) -> Option<Contamination> {
    let count = layout.points().values.len();
    let (everyone, mut neighbourhood) = (vec![true; count], Neighbourhood::new(layout));
    let mut probe = |point: usize, core: Core| {
        let Trimmed { members, misses: mut far, scale } = Trimmed::around(layout, point, core);
        let is_rough = |&&point: &&usize| {
            neighbourhood.offset(point, &everyone, L::CLOSE, L::TERMS[1]).is_some_and(|offset| offset > FAR * scale)
        };
        // The far side of a step is off the cubic too, but there each point is level with the next.
        let values = &layout.points().values;
        let is_level = |&(&point, &miss): &(&usize, &f64)| {
            let mut next = layout.neighbours(point, |_| true).take(1);
            miss > FAR * scale && next.any(|other| (values[other] - values[point]).norm() < 0.1 * miss)
        };
        let level = members.iter().zip(&far).filter(is_level).count();
        far.retain(|&miss| miss > FAR * scale);
        // A feature is far from the cubic too, but only outliers make most points rough.
        let [rough, stray] =
            [members.iter().filter(is_rough).count(), far.len()].map(|some| some as f64 / members.len() as f64);
        let is_gross = 2 * level < far.len() && median(far).is_some_and(|miss| miss > GROSS * scale);
        Probe {
            scale,
            is_contaminated: rough > 0.33 && stray > 0.1,
            is_swamped: rough > 0.7 && stray > 0.25 && is_gross,
        }
    };
    let centres = (0..count).step_by((count / PROBES).clamp(STRIDE, 4096));
    let probes: Vec<Probe> = centres.clone().map(|point| probe(point, Core::Half)).collect();
    // A large window seldom has a clean half by luck, but a third of it is enough to trust.
    let thirds = centres.step_by(3).filter(|_| L::WINDOW > 50).map(|point| probe(point, Core::Third));
    let thirds: Vec<Probe> = thirds.collect();
    let swamped: Vec<f64> =
        probes.iter().chain(&thirds).filter(|probe| probe.is_swamped).map(|probe| probe.scale).collect();
    let noise = (swamped.len() >= (probes.len() / 24).max(2)).then(|| median(swamped)).flatten();
    let lost = probes.iter().filter(|probe| noise.is_some_and(|noise| probe.scale > 5.0 * noise)).count();
    if 5 * lost > 2 * probes.len() {
        return Some(Contamination::TooMany);
    }
    (5 * probes.iter().filter(|probe| probe.is_contaminated).count() < probes.len()).then_some(Contamination::Absent)
}

/// Whether most of the windows that hold each point pass near it.
fn vote<L: Layout>(layout: &L) -> Vec<bool> {
    let count = layout.points().values.len();
    let mut votes = vec![0.0_f32; count];
    let centres: Vec<usize> = (0..count).step_by(STRIDE).collect();
    // In lots, so that the windows need not all be held at once.
    for lot in centres.chunks(centres.len().div_ceil(centres.len().div_ceil(1024))) {
        let windows: Vec<Trimmed> = lot.iter().map(|&point| Trimmed::around(layout, point, Core::Half)).collect();
        for (place, window) in windows.iter().enumerate() {
            let peers = &windows[place.saturating_sub(PEERS)..windows.len().min(place + PEERS + 1)];
            let usual = median(peers.iter().map(|window| window.scale).collect()).unwrap_or(0.0);
            // Where outliers are most of a window, fewer points will do if they agree as closely as is usual.
            let is_spoiled = window.scale > 2.5 * usual;
            let retried = is_spoiled.then(|| Trimmed::around(layout, lot[place], Core::Third));
            let (Trimmed { members, misses, scale }, weight) = match &retried {
                None => (window, 1.0),
                Some(retried) if retried.scale < 1.5 * usual => (retried, 0.3),
                Some(_) => (window, 0.01),
            };
            for (&point, &miss) in members.iter().zip(misses) {
                votes[point] += if miss < FAR * scale.max(usual) { weight } else { -weight };
            }
        }
    }
    votes.iter().map(|&votes| votes > 0.0).collect()
}

/// Trusts again the points that their trusted neighbours do not contradict, and returns the others.
fn judge<L: Layout>(layout: &L, trusted: &mut [bool]) -> Vec<(usize, f64)> {
    let (count, mut neighbourhood) = (trusted.len(), Neighbourhood::reaching_far(layout));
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
