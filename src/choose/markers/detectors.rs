//! Which detectors suit each layout of points.

use super::burst::Burst;
use super::chain::Chain;
use super::feature::Feature;
use super::layout::Layout;
use super::outliers::Screening;
use super::{bends, runs};
#[cfg(feature = "surfaces")]
use super::{clumps, patches, scattered::Scattered, summits};

pub trait Detectors: Layout {
    fn burst_at(&self, point: usize, trusted: &[bool], noise: f64) -> Option<Burst>;

    fn features(&self, trusted: &[bool], noise: &[f64]) -> Vec<Feature>;

    /// The outliers that come in patches, each with how many times the noise it is off.
    fn spoiled(&self, _screening: &Screening, _features: &[Feature]) -> Vec<(usize, f64)> {
        Vec::new()
    }
}

impl Detectors for Chain {
    fn burst_at(&self, point: usize, trusted: &[bool], noise: f64) -> Option<Burst> {
        runs::burst_at(self, point, trusted, noise)
    }

    fn features(&self, trusted: &[bool], noise: &[f64]) -> Vec<Feature> {
        bends::find(self, trusted, noise)
    }
}

#[cfg(feature = "surfaces")]
impl Detectors for Scattered {
    fn burst_at(&self, point: usize, trusted: &[bool], noise: f64) -> Option<Burst> {
        clumps::burst_at(self, point, trusted, noise)
    }

    fn features(&self, trusted: &[bool], noise: &[f64]) -> Vec<Feature> {
        summits::find(self, trusted, noise)
    }

    fn spoiled(&self, screening: &Screening, features: &[Feature]) -> Vec<(usize, f64)> {
        patches::find(self, screening, features)
    }
}
