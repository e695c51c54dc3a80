//! Finds patches of a surface where most points are spoiled, as by a glint. There the neighbours are no judges, so the
//! clean surface is grown inwards from the rim, through the points that lie on it.

use super::feature::Feature;
use super::layout::Layout;
use super::local_fit::LocalFit;
use super::nearest::NEIGHBOURS;
use super::neighbourhood::Neighbourhood;
use super::noise;
use super::outliers::Screening;
use super::points::Value;
use super::scattered::Scattered;
use crate::data::median;

/// Each pass grows the surface by about one neighbourhood.
const PASSES: usize = 8;
/// How many of a point's neighbours must be clean for the surface to reach it.
const FOOTHOLD: usize = 2;
/// How many times the noise a patch's points are typically off. Less may be just a noisier region.
const LEAST_SIZE: f64 = 25.0;
/// Scatter is about as far from its neighbours' quadratic as from their plane. A tight bend is much nearer.
const LEAST_UNEXPLAINED: f64 = 0.6;

/// The spoiled points, and how many times the noise each is off.
pub fn find(scattered: &Scattered, screening: &Screening, features: &[Feature]) -> Vec<(usize, f64)> {
    let (trusted, count) = (&screening.trusted, screening.trusted.len());
    let roughness = &screening.roughness;
    let (noise, reach) = (median(screening.noise.clone()).unwrap_or(0.0), noise::reach(count, 1));
    let is_rough = |point: usize| roughness[point].is_some_and(|offset| offset > reach * noise);
    let is_inside = |point: usize| 2 * scattered.neighbours(point, is_rough).count() > NEIGHBOURS;
    let mut is_doubted = vec![false; count];
    for point in (0..count).filter(|&point| is_rough(point) && is_inside(point)) {
        scattered.neighbours(point, |other| trusted[other]).chain([point]).for_each(|other| is_doubted[other] = true);
    }
    let mut is_tip = vec![false; count];
    features.iter().for_each(|feature| is_tip[feature.tip] = true);

    let mut is_clean: Vec<bool> = (0..count).map(|point| trusted[point] && !is_doubted[point]).collect();
    let (mut outliers, mut neighbourhood) = (Vec::new(), Neighbourhood::new(scattered));
    for start in 0..count {
        let patch = take_patch(scattered, start, &mut is_doubted);
        if patch.is_empty() || 5 * patch.len() > count || patch.iter().any(|&point| is_tip[point]) {
            continue;
        }
        let left = grow(scattered, patch, &mut is_clean, noise, reach);
        let off: Vec<(usize, Value)> = left.iter().filter_map(|&(point, offset)| Some((point, offset?))).collect();
        let size = median(off.iter().map(|(_, offset)| offset.norm()).collect()).unwrap_or(0.0);
        let scatter = median(off.iter().filter_map(|&(point, _)| roughness[point]).collect()).unwrap_or(0.0);
        let from_plane = |&(point, _): &(usize, Value)| {
            neighbourhood.offset(point, trusted, Scattered::CLOSE, Scattered::TERMS[0]).filter(|_| trusted[point])
        };
        let bend = median(off.iter().filter_map(from_plane).collect()).unwrap_or(0.0);
        // Points that agree with each other, or that the surface never reached, may be the shape itself.
        let is_scatter = scatter > (0.1 * size).max(LEAST_UNEXPLAINED * bend);
        if size > LEAST_SIZE * noise && is_scatter && 5 * off.len() >= 4 * left.len() && off.len() > 5 {
            outliers.extend(off.into_iter().map(|(point, offset)| (point, offset.norm() / noise)));
        }
    }
    outliers
}

/// Clears and returns the doubted points that are connected to `start`.
fn take_patch(scattered: &Scattered, start: usize, is_doubted: &mut [bool]) -> Vec<usize> {
    let mut patch = Vec::new();
    patch.extend(std::mem::take(&mut is_doubted[start]).then_some(start));
    let mut done = 0;
    while let Some(&point) = patch.get(done) {
        patch.extend(scattered.nearest.of(point).filter(|&other| std::mem::take(&mut is_doubted[other])));
        done += 1;
    }
    patch
}

/// Returns the points that stay off the clean surface, with their offsets where it reached them.
fn grow(
    scattered: &Scattered,
    patch: Vec<usize>,
    is_clean: &mut [bool],
    noise: f64,
    reach: f64,
) -> Vec<(usize, Option<Value>)> {
    let mut left: Vec<(usize, Option<Value>)> = patch.into_iter().map(|point| (point, None)).collect();
    let (mut samples, terms) = (Vec::new(), Scattered::TERMS[2]);
    for _ in 0..PASSES {
        let before = left.len();
        left.retain_mut(|(point, found)| {
            if scattered.neighbours(*point, |other| is_clean[other]).count() < FOOTHOLD {
                return true;
            }
            let near = scattered.nearest.to(scattered.nearest.sites[*point]).take(12 * NEIGHBOURS);
            let others: Vec<usize> = near.filter(|&other| is_clean[other]).take(NEIGHBOURS).collect();
            let own = scattered.chart(*point, &others, &mut samples);
            let fit = LocalFit::new(&samples, Scattered::basis, terms);
            let (offset, leverage) = fit.residual(&own);
            if others.len() == NEIGHBOURS && leverage < 50.0 {
                *found = Some(offset);
                let squares: f64 = samples.iter().map(|sample| fit.residual(sample).0.norm_squared()).sum();
                let misfit = (squares / (NEIGHBOURS - terms) as f64).sqrt();
                // The cap keeps one spoiled point that slips in from excusing all the others.
                is_clean[*point] =
                    offset.norm() < reach * misfit.clamp(noise, 3.0 * noise) * (1.0 + leverage.min(4.0)).sqrt();
            }
            !is_clean[*point]
        });
        if left.len() == before {
            break;
        }
    }
    left
}
