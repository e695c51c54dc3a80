//! One proximal Newton step on the multipliers μ = ω − ω⁰ of the rule optimal.
//!
//! The dual's gradient is ½ (e² − aim²). In the variables Δμ e / √ω its Hessian is the hat matrix, turned along each
//! marker's residual. So its eigenvalues lie from 0 to 1, and the step's bounded quadratic program needs only products
//! with it, at a cost linear in the markers.

use super::update::{Hat, Solve, WEIGHT_RANGE};
use crate::data::{Marker, dot};

/// Added to the Hessian, which is singular wherever more markers than coefficients are raised.
const PROXIMAL: f64 = 0.01;
/// The quadratic program gets this many accelerated gradient steps, or stops at this relative change.
const INNER_STEPS: usize = 150;
const INNER_CHANGE: f64 = 1e-3;
/// A step takes at most this share off a weight, since errors grow faster than Newton's method expects.
const MOST_FALL: f64 = 0.85;
/// It asks no error to fall by more than this factor. Raising all multipliers together, by at most `MOST_RISE`, does the rest.
const MOST_ASKED: f64 = 1.5;
const MOST_RISE: f64 = 100.0;
/// While the level gives way by more than this share, it asks each error for up to `MOST_RISE` instead.
const SUPPLE: f64 = 0.9;
/// Out of reach, every marker keeps this share of the mean multiplier, so that one which becomes the worst is soon felt.
const FLOOR: f64 = 1e-4;
/// Multipliers have done what they can once they are this large and the level gives way by less than `RIGID`.
const HEAVY: f64 = 1e7;
const RIGID: f64 = 1e-4;
/// From this many solves on, steps are halved. That breaks a cycle, as a shape's conditions can cause.
const CAUTIOUS: usize = 40;
/// A tolerance that is only just within reach is approached gently for this many solves.
const TIGHT_SOLVES: usize = 20;

/// Errors are in units of the larger of the worst one and the aim, and weights in those of the first marker's start.
/// Lists have an entry for every varying point, and zero for those that are not type I.
pub struct Dual<'a> {
    solve: Solve<'a>,
    hessian: Hessian<'a>,
    unit: f64,
    aim: f64,
    errors: Vec<f64>,
    weights: Vec<f64>,
    multipliers: Vec<f64>,
    /// The root mean square error, weighted by the multipliers. As those grow, it rises or falls to the least worst error.
    level: f64,
    /// The share by which the level would fall if they all doubled, to first order.
    give: f64,
}

struct Hessian<'a> {
    hat: Hat<'a>,
    /// The residuals' unit vectors, one coordinate after another.
    directions: Vec<f64>,
    spare: Vec<f64>,
}

impl Hessian<'_> {
    fn times(&mut self, vector: &[f64], product: &mut [f64]) {
        product.fill(0.0);
        for directions in self.directions.chunks_exact(vector.len()) {
            self.spare.iter_mut().zip(vector).zip(directions).for_each(|((load, value), share)| *load = value * share);
            (self.hat)(&mut self.spare);
            product.iter_mut().zip(&self.spare).zip(directions).for_each(|((sum, value), share)| *sum += value * share);
        }
    }
}

impl<'a> Dual<'a> {
    pub fn new(solve: Solve<'a>, hat: Hat<'a>, worst: f64, aim: f64) -> Self {
        let (count, unit, weight_unit) = (solve.points.len(), worst.max(aim), solve.points[0].start);
        let (mut errors, mut weights, mut multipliers) = (vec![0.0; count], vec![0.0; count], vec![0.0; count]);
        let (mut directions, mut loads) = (vec![0.0; solve.signed.len()], vec![0.0; count]);
        let (mut total, mut squares) = (0.0, 0.0);
        for (slot, (point, weight, error)) in
            solve.each().enumerate().filter(|(_, (it, ..))| it.marker == Some(Marker::Keep))
        {
            for place in (slot..directions.len()).step_by(count).filter(|_| error > 0.0) {
                directions[place] = solve.signed[place] / error;
            }
            let (error, multiplier) = (error / unit, (weight - point.start) / weight_unit);
            (errors[slot], weights[slot], multipliers[slot]) = (error, weight / weight_unit, multiplier);
            loads[slot] = multiplier * error / weights[slot].sqrt();
            (total, squares) = (total + multiplier, squares + multiplier * error * error);
        }
        let (mut hessian, mut product) = (Hessian { hat, directions, spare: vec![0.0; count] }, vec![0.0; count]);
        let (mut level, mut give) = (0.0, 1.0);
        if squares > 0.0 {
            hessian.times(&loads, &mut product);
            (level, give) = ((squares / total).sqrt(), (dot(&loads, &product) / squares).clamp(0.0, 1.0));
        }
        Self { solve, hessian, unit, aim: aim / unit, errors, weights, multipliers, level, give }
    }

    pub fn level(&self) -> f64 {
        self.level * self.unit
    }

    /// The largest of some multipliers, as a multiple of its marker's starting weight.
    fn heaviest(&self, multipliers: &[f64]) -> f64 {
        let points = self.solve.points;
        points
            .iter()
            .zip(multipliers)
            .map(|(point, multiplier)| multiplier * (points[0].start / point.start))
            .fold(0.0, f64::max)
    }

    fn is_capped(&self) -> bool {
        self.heaviest(&self.multipliers) > 0.9 * WEIGHT_RANGE
    }

    /// Whether larger multipliers would not lower the level, or cannot be had.
    pub fn is_spent(&self) -> bool {
        self.is_capped() || (self.give < RIGID && self.heaviest(&self.multipliers) > HEAVY)
    }

    /// Writes the type I markers' next weights.
    pub fn step(&mut self, tolerance: f64, next: &mut [f64]) {
        let give = if self.is_capped() { 0.0 } else { self.give };
        // Where the aim is more than a doubling away, the step only evens the errors out at what a doubling can reach.
        let (reach, edge) = (self.level / (1.0 + give), tolerance / self.unit);
        // A tolerance that is only just within reach leaves no room for the usual aim.
        let is_tight = reach < edge && self.solve.iteration < TIGHT_SOLVES;
        let aim = if is_tight { self.aim.max(0.5 * (reach + edge)) } else { self.aim };
        // Markers that hardly compete can each be asked for all that it needs.
        let is_supple = self.level > 0.0 && give > SUPPLE;
        let (target, most_asked) = if is_supple { (aim, MOST_RISE) } else { (aim.max(reach), MOST_ASKED) };
        let is_out_of_reach = self.level() > tolerance * (1.0 + 10.0 * give);
        let count = self.weights.iter().filter(|&&weight| weight > 0.0).count() as f64;
        let floor = if is_out_of_reach { FLOOR * self.multipliers.iter().sum::<f64>() / count } else { 0.0 };

        let [mut scales, mut gradient, mut least] = std::array::from_fn(|_| vec![0.0; next.len()]);
        for slot in (0..next.len()).filter(|&slot| self.weights[slot] > 0.0) {
            let (error, weight) = (self.errors[slot], self.weights[slot]);
            // An error falls like 1 / μ, so above the target this is Newton's step on its reciprocal.
            let slope = match error > target {
                true => error * error * ((error / target).min(most_asked) - 1.0),
                false => 0.5 * (error * error - target * target),
            };
            scales[slot] = error.max(1e-3 * target) / weight.sqrt();
            gradient[slot] = slope / scales[slot];
            least[slot] = -(self.multipliers[slot] - floor).clamp(0.0, MOST_FALL * weight) * scales[slot];
        }
        let change = self.maximise(&gradient, &least);

        let pace = if self.solve.iteration < CAUTIOUS || is_out_of_reach { 1.0 } else { 0.5 };
        let rise = if target > aim { (1.0 + (target / aim - 1.0) / (2.0 * give)).min(MOST_RISE) } else { 1.0 };
        let moved = |slot: usize| {
            // A marker that is let go returns to its very start.
            let is_let_go = change[slot] <= -self.multipliers[slot] * scales[slot];
            let multiplier = if is_let_go { 0.0 } else { self.multipliers[slot] + pace * change[slot] / scales[slot] };
            if self.weights[slot] > 0.0 { rise * multiplier.max(floor) } else { 0.0 }
        };
        let multipliers: Vec<f64> = (0..next.len()).map(moved).collect();
        // Cutting off only the heaviest would lose their proportions.
        let factor = self.solve.points[0].start * ((WEIGHT_RANGE - 1.0) / self.heaviest(&multipliers)).min(1.0);
        for ((point, multiplier), next) in self.solve.points.iter().zip(multipliers).zip(next) {
            if point.marker == Some(Marker::Keep) {
                *next = point.held(point.start + factor * multiplier);
            }
        }
    }

    /// The u ≥ `least` with the greatest gᵀu − ½ uᵀ(H + `PROXIMAL`)u, by Nesterov's projected gradients.
    fn maximise(&mut self, gradient: &[f64], least: &[f64]) -> Vec<f64> {
        let root = (PROXIMAL / (1.0 + PROXIMAL)).sqrt();
        let momentum = (1.0 - root) / (1.0 + root);
        let [mut best, mut ahead, mut product, mut moves] = std::array::from_fn(|_| vec![0.0; gradient.len()]);
        for _ in 0..INNER_STEPS {
            self.hessian.times(&ahead, &mut product);
            let state = best.iter_mut().zip(&mut ahead).zip(&mut moves);
            for (((best, ahead), moved), ((gradient, product), &least)) in
                state.zip(gradient.iter().zip(&product).zip(least))
            {
                let free = (*ahead + gradient - product) * (1.0 / (1.0 + PROXIMAL));
                let next = if free > least { free } else { least };
                *moved = next - *best;
                (*best, *ahead) = (next, next + momentum * *moved);
            }
            if dot(&moves, &moves) <= INNER_CHANGE.powi(2) * dot(&best, &best) {
                break;
            }
        }
        best
    }
}
