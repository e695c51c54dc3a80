//! Finds the burst at a point of a surface: the raised points among its neighbours.

use super::burst::{Burst, Profile, is_raised, is_smooth};
use super::layout::Layout;
use super::local_fit::LocalFit;
use super::scattered::Scattered;

const LARGEST: usize = 9;

pub fn burst_at(scattered: &Scattered, point: usize, trusted: &[bool], noise: f64) -> Option<Burst> {
    let around = scattered.nearest.to(scattered.nearest.sites[point]).take(Scattered::WINDOW).enumerate();
    let inner = Scattered::NEIGHBOURS + 1;
    let around: Vec<usize> =
        around.filter(|&(rank, other)| rank < inner || trusted[other]).map(|(_, other)| other).collect();
    let (mut samples, terms) = (Vec::new(), Scattered::TERMS[2]);
    let own = scattered.chart(point, &around, &mut samples);
    let base = samples.get(inner..).filter(|base| base.len() >= 2 * terms)?;
    let fit = LocalFit::new(base, Scattered::basis, terms);
    let cubic = fit.function();
    let direction = (own.value - cubic(own.site)).try_normalize(0.0)?;
    let heights: Vec<f64> =
        samples.iter().map(|sample| (sample.value - cubic(sample.site)).dot(&direction) / noise).collect();
    let misfit =
        (heights[inner..].iter().map(|height| height * height).sum::<f64>() / (base.len() - terms) as f64).sqrt();

    // Outliers farther off are no part of it.
    let near = (0..inner).filter(|&place| place <= LARGEST || trusted[around[place]]);
    let top = near.clone().map(|place| heights[place]).fold(0.0, f64::max);
    let (raised, rest): (Vec<usize>, Vec<usize>) =
        near.partition(|&place| heights[place] > 0.0 && is_raised(heights[place], top));
    if !(3..=LARGEST).contains(&raised.len()) || raised[0] != 0 || !is_smooth(misfit, top) {
        return None;
    }
    let edge = raised.iter().map(|&place| heights[place]).fold(top, f64::min);
    let skirt =
        rest.iter().take(Scattered::ADJACENT).map(|&place| heights[place]).sum::<f64>() / Scattered::ADJACENT as f64;
    let profile =
        Profile { count: raised.len(), top, edges: [edge; 2], skirts: [skirt; 2], is_ragged: false, is_dense: true };
    Some(Burst {
        points: raised.iter().map(|&place| (around[place], heights[place])).collect(),
        verdict: profile.verdict()?,
    })
}
