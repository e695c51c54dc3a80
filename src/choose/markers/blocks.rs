//! A short cut through large data: one cubic for a whole block of points, where it leaves nothing but noise.

use super::layout::Layout;
use super::local_fit::{LocalFit, Sample};
use super::points::Value;

/// Up to this many points, each gets fits of its own.
pub const FEW: usize = 1 << 14;
pub const BLOCK: usize = 64;
/// In units of the block's mean offset, which makes it four standard deviations.
const STRAY: f64 = 5.0;
/// How many times a block is fitted again without its strays.
const REFITS: usize = 2;

/// Each point's distance from its block's cubic, scaled to vary as the noise does. `None` where there is no such cubic.
pub fn offsets<L: Layout>(layout: &L) -> Vec<Option<f64>> {
    let count = layout.points().values.len();
    let mut offsets = vec![None; count];
    let (mut members, mut samples, mut block) = (Vec::new(), Vec::new(), Block::default());
    for (number, offsets) in offsets.chunks_exact_mut(BLOCK).enumerate().filter(|_| count > FEW) {
        members.clear();
        members.extend(number * BLOCK..(number + 1) * BLOCK);
        layout.chart(members[BLOCK / 2], &members, &mut samples);
        if block.fit::<L>(&samples, layout.points().least_noise) {
            let scale = (BLOCK as f64 / (BLOCK - L::TERMS[2]) as f64).sqrt();
            offsets
                .iter_mut()
                .zip(&block.residuals)
                .for_each(|(offset, residual)| *offset = Some(scale * residual.norm()));
            // A point far from the rest draws the cubic to itself.
            let centre = [0, 1].map(|axis| samples.iter().map(|sample| sample.site[axis]).sum::<f64>() / BLOCK as f64);
            let square = |Sample { site, .. }: &Sample| (site[0] - centre[0]).powi(2) + (site[1] - centre[1]).powi(2);
            let limit = 7.0 * samples.iter().map(square).sum::<f64>() / BLOCK as f64;
            offsets
                .iter_mut()
                .zip(&samples)
                .filter(|(_, sample)| square(sample) > limit)
                .for_each(|(offset, _)| *offset = None);
        }
    }
    offsets
}

/// The lists are kept from block to block, to save allocations.
#[derive(Default)]
struct Block {
    ordinary: Vec<usize>,
    samples: Vec<Sample>,
    residuals: Vec<Value>,
}

impl Block {
    /// Whether the residuals look like noise, but for a few strays.
    fn fit<L: Layout>(&mut self, all: &[Sample], least_noise: f64) -> bool {
        let Self { ordinary, samples, residuals } = self;
        ordinary.clear();
        ordinary.extend(0..all.len());
        for _ in 0..=REFITS {
            samples.clear();
            samples.extend(ordinary.iter().map(|&place| all[place]));
            let fit = LocalFit::new(samples, L::basis, L::TERMS[2]);
            let cubic = fit.function();
            residuals.clear();
            residuals.extend(all.iter().map(|sample| sample.value - cubic(sample.site)));
            let mean = ordinary.iter().map(|&place| residuals[place].norm()).sum::<f64>() / ordinary.len() as f64;
            let limit = (STRAY * mean.max(least_noise)).powi(2);
            ordinary.retain(|&place| residuals[place].norm_squared() <= limit);
            if ordinary.len() == samples.len() {
                // What a cubic leaves of a shape is alike from one point to the next.
                let likeness: f64 = ordinary.windows(2).map(|pair| residuals[pair[0]].dot(&residuals[pair[1]])).sum();
                let squares: f64 = ordinary.iter().map(|&place| residuals[place].norm_squared()).sum();
                return mean < 0.5 * least_noise || likeness < 0.3 * squares;
            }
        }
        false
    }
}
