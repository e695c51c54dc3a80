//! Which detectors suit each layout of points.

use super::bends;
use super::chain::Chain;
use super::feature::Feature;
use super::layout::Layout;
use super::outliers::Screening;
#[cfg(feature = "surfaces")]
use super::{patches, scattered::Scattered, summits};

pub trait Detectors: Layout {
    fn features(&self, trusted: &[bool], noise: &[f64]) -> Vec<Feature>;

    /// The outliers that come in patches, each with how many times the noise it is off.
    fn spoiled(&self, _screening: &Screening, _features: &[Feature]) -> Vec<(usize, f64)> {
        Vec::new()
    }
}

impl Detectors for Chain {
    fn features(&self, trusted: &[bool], noise: &[f64]) -> Vec<Feature> {
        bends::find(self, trusted, noise)
    }
}

#[cfg(feature = "surfaces")]
impl Detectors for Scattered {
    fn features(&self, trusted: &[bool], noise: &[f64]) -> Vec<Feature> {
        summits::find(self, trusted, noise)
    }

    fn spoiled(&self, screening: &Screening, features: &[Feature]) -> Vec<(usize, f64)> {
        patches::find(self, screening, features)
    }
}
