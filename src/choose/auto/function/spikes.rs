//! Lone readings far off a smooth stretch. Nothing tells them from a glitch, so they get no knots unless they are kept.

use super::noise::Noise;
use super::reading::Reading;

/// The least height of a spike, in deviations of the noise.
const HEIGHT: f64 = 5.0;

/// The readings with each spike moved onto the cubic through its neighbours.
pub fn levelled(readings: &[Reading], noise: &Noise) -> Vec<Reading> {
    let mut levelled = readings.to_vec();
    for (index, run) in (3..).zip(readings.windows(7)) {
        let (own, deviation) = (run[3], (noise.variances[index] * noise.correlation / run[3].weight).sqrt());
        let (expected, spread) = through(&[run[1], run[2], run[4], run[5]], &own);
        let height = (own.value - expected).abs();
        // The next points rise towards a true peak, and leave the chord of those beyond them.
        let is_flat = |next: &Reading| {
            (next.value - through(&[run[0], run[6]], next).0).abs() < (3.0 * deviation).max(0.1 * height)
        };
        if !own.is_kept && height > HEIGHT * deviation * spread && [run[2], run[4]].iter().all(is_flat) {
            levelled[index].value = expected;
        }
    }
    levelled
}

/// The polynomial through some readings at another, and the noise of that one less the polynomial, in its own deviations.
fn through(readings: &[Reading], &Reading { site, weight, .. }: &Reading) -> (f64, f64) {
    let share = |one: &Reading| {
        let others = readings.iter().filter(|other| other.site != one.site);
        others.map(|other| (site - other.site) / (one.site - other.site)).product::<f64>()
    };
    let variance = 1.0 + readings.iter().map(|one| share(one).powi(2) * weight / one.weight).sum::<f64>();
    (readings.iter().map(|one| share(one) * one.value).sum(), variance.sqrt())
}
