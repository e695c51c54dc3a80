//! The points that have a say, freed of their units.

use crate::data::{Marker, Range, Samples, median};
use crate::fit::surface::check::Checked;

/// Sites are rounded to this many steps, so that a change of unit moves none across a cell's side.
const STEPS: f64 = (1u64 << 32) as f64;
/// Weights count up to this factor from the median, which keeps the normal equations accurate.
const WEIGHT_RATIO: f64 = 1e6;
/// Beyond this many points, neighbours are pooled into once to twice as many bins.
const BINS: usize = 12_000;

/// Sites in the unit square, values of extent 1 around 0, and positive weights of median 1.
pub struct Cloud {
    pub samples: Samples<[f64; 2]>,
    /// The type I points.
    pub kept: Vec<usize>,
}

/// What 1 stands for in a cloud.
#[derive(Clone, Copy)]
pub struct Units {
    pub value: f64,
    pub weight: f64,
}

impl Cloud {
    pub fn new(Checked { space, samples, markers, .. }: &Checked) -> (Self, Units) {
        let mut points: Vec<usize> = (0..samples.len()).filter(|&point| samples.weights[point] > 0.0).collect();
        let is_trusted = |point: &usize| markers.get(*point) != Some(Marker::Distrust);
        if points.iter().any(is_trusted) {
            points.retain(is_trusted);
        }
        let picked = |column: &Vec<f64>| points.iter().map(|&point| column[point]).collect::<Vec<_>>();
        let (mut values, mut weights): (Vec<_>, _) =
            (samples.values.iter().map(picked).collect(), picked(&samples.weights));
        let ranges: Vec<Range> = values.iter().map(|column| Range::of(column)).collect();
        let units = Units {
            value: ranges.iter().map(|range| range.length()).fold(f64::MIN_POSITIVE, f64::max),
            weight: median(weights.clone()).unwrap_or(1.0),
        };
        for (column, range) in values.iter_mut().zip(ranges) {
            column.iter_mut().for_each(|value| *value = (*value - range.low.midpoint(range.high)) / units.value);
        }
        weights
            .iter_mut()
            .for_each(|weight| *weight = (*weight / units.weight).clamp(WEIGHT_RATIO.powi(-2), WEIGHT_RATIO));
        let site = |&point: &usize| space.shares(samples.sites[point]).map(|share| (share * STEPS).round() / STEPS);
        let kept = markers.of_type(Marker::Keep).filter_map(|point| points.binary_search(&point).ok()).collect();
        (Self { samples: Samples::new(points.iter().map(site).collect(), values, weights), kept }, units)
    }

    /// Pools repeated sites, which would mislead cross-validation, and in a large cloud near ones too.
    /// A bin is its points' mean with the sum of their weights, so λ and the noise keep their meaning.
    pub fn binned(&self) -> Self {
        let Samples { sites, values, weights, .. } = &self.samples;
        let mut order: Vec<(u64, usize)> = sites.iter().map(|&site| z_order(site)).zip(0..).collect();
        order.sort_unstable();
        let most = sites.len().div_ceil(BINS);
        let (mut bins, mut pending) = (Vec::new(), vec![&order[..]]);
        while let Some(run) = pending.pop() {
            let differing = run[0].0 ^ run[run.len() - 1].0;
            if differing == 0 || run.len() <= most {
                bins.push(run);
            } else {
                let (low, high) = run.split_at(run.partition_point(|(key, _)| key >> differing.ilog2() & 1 == 0));
                pending.extend([high, low]);
            }
        }
        let sum = |bin: &[(u64, usize)], of: &dyn Fn(usize) -> f64| {
            bin.iter().map(|&(_, point)| weights[point] * of(point)).sum::<f64>()
        };
        let totals: Vec<f64> = bins.iter().map(|bin| sum(bin, &|_| 1.0)).collect();
        let means = |of: &dyn Fn(usize) -> f64| -> Vec<f64> {
            bins.iter().zip(&totals).map(|(bin, total)| sum(bin, of) / total).collect()
        };
        let [u, v] = [0, 1].map(|axis| means(&|point| sites[point][axis]));
        let sites = u.into_iter().zip(v).map(|(u, v)| [u, v].map(|share| (share * STEPS).round() / STEPS)).collect();
        let values = values.iter().map(|column| means(&|point| column[point])).collect();
        Self { samples: Samples::new(sites, values, totals), kept: Vec::new() }
    }

    /// The same points, with the type I ones as heavy as reweighting could usefully make them.
    pub fn with_kept_pinned(&self) -> Self {
        let Samples { sites, values, mut weights, .. } = self.samples.clone();
        self.kept.iter().for_each(|&point| weights[point] = 100.0 * WEIGHT_RATIO);
        Self { samples: Samples::new(sites, values, weights), kept: self.kept.clone() }
    }
}

/// The bits of the two shares, interleaved.
fn z_order(site: [f64; 2]) -> u64 {
    const MASKS: [(u32, u64); 5] = [
        (16, 0x0000_FFFF_0000_FFFF),
        (8, 0x00FF_00FF_00FF_00FF),
        (4, 0x0F0F_0F0F_0F0F_0F0F),
        (2, 0x3333_3333_3333_3333),
        (1, 0x5555_5555_5555_5555),
    ];
    let spread = |share: f64| {
        MASKS.iter().fold(u64::from((share * STEPS) as u32), |bits, (shift, mask)| (bits | bits << shift) & mask)
    };
    spread(site[0]) << 1 | spread(site[1])
}
