//! Test data, and a dense reference that shares no code with the engine.

pub mod awkward;
pub mod basis;
pub mod cases;
pub mod dense;
pub mod inequalities;
pub mod optimality;

use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run, and no files left behind.
pub fn seeded(cases: u32) -> Config {
    // Lets PROPTEST_CASES, which is 256 by default, scale every property.
    let cases = Config::default().cases * cases / 256;
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 200, ..Config::default() }
}

/// `count` evenly spaced numbers from 0 to 1.
pub fn grid(count: usize) -> Vec<f64> {
    (0..count).map(|index| index as f64 / (count - 1) as f64).collect()
}

pub fn map(values: &[f64], function: impl Fn(f64) -> f64) -> Vec<f64> {
    values.iter().copied().map(function).collect()
}

/// Irregular values between -1 and 1.
pub fn noise(count: usize) -> Vec<f64> {
    (1..=count).map(|index| ((index * index) as f64).sin()).collect()
}

/// Standard normal values, by SplitMix64 and Box–Muller.
pub fn gaussian(seed: u64, count: usize) -> Vec<f64> {
    let uniform = |index: usize| {
        let mut bits = ((seed << 32) + index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (((bits ^ (bits >> 31)) >> 11) + 1) as f64 / 2f64.powi(53)
    };
    let normal =
        |index| (-2.0 * uniform(2 * index).ln()).sqrt() * (std::f64::consts::TAU * uniform(2 * index + 1)).cos();
    (0..count).map(normal).collect()
}

/// `function` at the sites, plus normal noise.
pub fn noisy(sites: &[f64], function: impl Fn(f64) -> f64, sigma: f64, seed: u64) -> Vec<f64> {
    sites.iter().zip(gaussian(seed, sites.len())).map(|(&site, noise)| function(site) + sigma * noise).collect()
}

#[track_caller]
pub fn assert_close(actual: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(actual.len(), expected.len());
    for (index, (actual, expected)) in actual.iter().zip(expected).enumerate() {
        assert!(
            (actual - expected).abs() <= tolerance,
            "[{index}] is {actual}, not within {tolerance:e} of {expected}"
        );
    }
}
