//! Generalised cross-validation: the λ with the least m Σ ω e² / (m − tr H)².

use super::grouped::Grouped;
use super::hat::Hat;
use super::penalty::Energy;
use crate::space::Space;

/// The search starts where a typical bending row is this large beside a typical point's, and so all but unfelt.
const FAINT: f64 = 1e-4;
/// It ends where the bending rows' factor is this many times √Σω, which leaves all but a straight line.
const FIRM: f64 = 10.0;
/// The rows are built at this size beside √Σω, where only those far stiffer than the typical one are capped.
const BUILT: f64 = 100.0;
/// Errors below this share of the values' extent are rounding. Among such fits the smoothest wins.
const ROUNDING: f64 = 1e-13;
/// The scan takes four steps a decade, or as many as this much arithmetic pays for, but at least `FEWEST_STEPS`.
const SCAN_WORK: usize = 40_000_000;
const FEWEST_STEPS: usize = 24;
const MOST_STEPS: usize = 200;
const SECTIONS: usize = 20;

/// For a function. Zero if the space cannot bend.
pub fn cross_validated_lambda(data: &Grouped) -> f64 {
    let Grouped { space, samples, scaling, .. } = data;
    let Some((size, typical_row)) = Energy::Bending.typical_size(space).zip(data.typical_row()) else { return 0.0 };
    let all_rows = scaling.row_factor()(samples.weights.iter().sum());
    // A polyline spreads a bend over its knots, and the squares of the jumps shrink with their number.
    let slack = if space.degree() == 1 { (space.dimension() as f64).sqrt() } else { 1.0 };
    let built = BUILT * all_rows / size;
    let [low, high] = [FAINT * typical_row / size, FIRM * slack * all_rows].map(|bending| (bending / built).ln());

    let count = data.counted() as f64;
    let mut hat = Hat::new(data, built, low.exp());
    let score = |place: f64| {
        hat.smooth(place.exp());
        let (left, squares) = (count - hat.trace(), hat.squares() + (ROUNDING * all_rows).powi(2));
        if left > 1e-11 * count && squares.is_finite() { squares / (left * left) } else { f64::INFINITY }
    };
    let wanted = (8.0 * (high - low) / std::f64::consts::LN_10) as usize;
    let affordable = SCAN_WORK / (space.dimension() * (space.degree() + 1).pow(2));
    let best = minimise(score, [low, high], wanted.min(affordable).clamp(FEWEST_STEPS, MOST_STEPS));
    scaling.weight_of(built * best.exp()) / 2.0
}

/// Scans the interval, then narrows in on the best place by golden sections. Ties go to the higher place.
fn minimise(mut score: impl FnMut(f64) -> f64, [low, high]: [f64; 2], steps: usize) -> f64 {
    let step = (high - low) / steps as f64;
    let (mut best, mut least) = (high, f64::INFINITY);
    for place in (0..=steps).map(|index| high - step * index as f64) {
        let value = score(place);
        if value < least {
            (best, least) = (place, value);
        }
    }
    let (mut left, mut right) = ((best - step).max(low), (best + step).min(high));
    for _ in 0..SECTIONS {
        let far = if best - left > right - best { left } else { right };
        let place = best + 0.382 * (far - best);
        let value = score(place);
        let beaten = if value < least { std::mem::replace(&mut best, place) } else { place };
        least = least.min(value);
        *(if beaten < best { &mut left } else { &mut right }) = beaten;
    }
    best
}
