//! Banded least squares under banded inequalities, by Mehrotra's primal-dual interior-point method.
//!
//! Each Newton step is one more banded QR, with a weighted row for each condition. So the cost stays linear in the
//! coefficients, and heavy weights lose no more digits than they do without conditions.

use super::penalty::size;
use super::r_factor::RFactor;
use super::rows::Rows;
use crate::data::{Range, dot};

const MOST_STEPS: usize = 200;
/// Mehrotra's corrector can go round in a circle. From this step on it is left out, and the gap is asked to fall fivefold.
const PLAIN_FROM: usize = 30;
/// A step goes this share of the way to the nearest boundary.
const BOLDNESS: f64 = 0.995;
/// It has converged when a whole step would move no coefficient by more than this share of the values' extent,
const SETTLED: f64 = 1e-11;
/// and the conditions' rows are missed by no more than this.
const FEASIBLE: f64 = 1e-13;
/// Only conditions that leave no room at all shorten a step to this.
const JAMMED: f64 = 1e-9;

/// For each condition, its slack and its multiplier, or a change of both.
struct Pairs {
    slacks: Vec<f64>,
    multipliers: Vec<f64>,
}

impl Pairs {
    /// The longest step along `change`, up to `most`, that leaves none negative.
    fn room(&self, change: &Self, most: f64) -> f64 {
        let all = self.slacks.iter().zip(&change.slacks).chain(self.multipliers.iter().zip(&change.multipliers));
        all.fold(most, |step, (value, change)| if value + step * change < 0.0 { -value / change } else { step })
    }

    /// The mean product of a pair after a step.
    fn gap_after(&self, change: &Self, step: f64) -> f64 {
        let across = dot(&self.slacks, &change.multipliers) + dot(&change.slacks, &self.multipliers);
        let total =
            dot(&self.slacks, &self.multipliers) + step * (across + step * dot(&change.slacks, &change.multipliers));
        total.max(0.0) / self.slacks.len() as f64
    }
}

/// The first `count` rows are conditions: each times the solution must be at least its side. It minimises the squared
/// misses of the others, from `solution` on, and leaves the last step's factor in `r_factor`.
pub fn minimise(mut rows: Rows, count: usize, r_factor: &mut RFactor, solution: &mut [f64]) {
    rows.sort();
    let targets: Vec<f64> = (0..rows.len()).map(|number| rows.get(number).sides[0]).collect();
    let sizes: Vec<f64> = (count..rows.len()).map(|number| size(&rows.get(number)).powi(2)).collect();
    let Range { low: softest, high: stiffest } = Range::of(&sizes);

    let excess: Vec<f64> = (0..count).map(|number| rows.get(number).times(solution, 0) - targets[number]).collect();
    let spread = (-Range::of(&excess).low).max(0.01);
    let slacks: Vec<f64> = excess.iter().map(|excess| excess.max(0.0) + spread).collect();
    let multipliers = slacks.iter().map(|slack| stiffest * spread * spread / slack).collect();
    // What each condition lacks of its slack. Measured anew, its rounding would set dependent conditions at odds.
    let mut lacks: Vec<f64> = slacks.iter().zip(&excess).map(|(slack, excess)| slack - excess).collect();
    let mut now = Pairs { slacks, multipliers };
    let mut change = Pairs { slacks: vec![0.0; count], multipliers: vec![0.0; count] };
    let (mut factors, mut products) = (vec![0.0; count], vec![0.0; count]);
    let (mut step, mut correction) = (r_factor.zero_solution(), r_factor.zero_solution());

    for made in 0..MOST_STEPS {
        for (number, target) in targets.iter().enumerate() {
            let miss = || target - rows.get(number).times(solution, 0);
            rows.sides_mut(number)[0] = lacks.get(number).copied().unwrap_or_else(miss);
        }
        (0..count).for_each(|number| factors[number] = (now.multipliers[number] / now.slacks[number]).sqrt());
        r_factor.clear();
        r_factor.absorb(&rows, &factors);
        r_factor.back_substitute(&mut step);
        // `products` are what each slack times its multiplier should become.
        let follow = |step: &[f64], products: &[f64], change: &mut Pairs| {
            for number in 0..count {
                let (slack, multiplier) = (now.slacks[number], now.multipliers[number]);
                let moved = rows.get(number).times(step, 0) - lacks[number];
                change.slacks[number] = moved;
                change.multipliers[number] = (products[number] - multiplier * moved) / slack - multiplier;
            }
        };
        products.fill(0.0);
        follow(&step, &products, &mut change);

        let (gap, moves) = (now.gap_after(&change, 0.0), Range::of(&step));
        let is_settled = moves.high.max(-moves.low) <= SETTLED && gap <= SETTLED * softest;
        if (is_settled || gap <= 1e-32 * softest) && Range::of(&lacks).high <= FEASIBLE {
            return;
        }
        let centre = gap * (now.gap_after(&change, now.room(&change, 1.0)) / gap).min(1.0).powi(3);
        correction.fill(0.0);
        for (number, product) in products.iter_mut().enumerate() {
            let corrected = centre - change.slacks[number] * change.multipliers[number];
            *product = if made < PLAIN_FROM { corrected } else { 0.2 * gap };
            let (row, load) = (rows.get(number), *product / now.slacks[number]);
            correction[row.first..].iter_mut().zip(row.band).for_each(|(sum, entry)| *sum += entry * load);
        }
        r_factor.solve_normal(&mut correction);
        advance(&mut step, &correction, 1.0);
        follow(&step, &products, &mut change);

        let length = BOLDNESS * now.room(&change, 1.0 / BOLDNESS);
        if !(length > JAMMED && step.iter().chain(&change.multipliers).all(|value| value.is_finite())) {
            return;
        }
        advance(solution, &step, length);
        advance(&mut now.slacks, &change.slacks, length);
        advance(&mut now.multipliers, &change.multipliers, length);
        lacks.iter_mut().for_each(|lack| *lack *= 1.0 - length);
    }
}

fn advance(values: &mut [f64], changes: &[f64], length: f64) {
    values.iter_mut().zip(changes).for_each(|(value, change)| *value += length * change);
}
