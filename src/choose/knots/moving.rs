//! Moves knots to lower the errors, without changing their number.
//!
//! A knot's effect fades within a few spans. So one run tries moves of many knots that lie far enough apart, and each
//! is judged by the spans nearest to it.

use std::ops::Range;

use super::trial::{Judge, Trial};

const SWEEPS: usize = 12;
/// A knot's first step, as a share of the room between its neighbours.
const FIRST_STEP: f64 = 0.15;

#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    /// Move the knots near a miss, until the tolerances hold.
    Repair,
    /// Move all knots, to gain slack.
    Relax,
}

/// A pattern search. A knot's step grows when it helps, and otherwise turns round and shrinks.
pub fn descend(judge: &mut Judge, mut trial: Trial, aim: Aim) -> Trial {
    let (count, degree) = (trial.knots.len(), judge.degree());
    let (stride, mut steps) = ((2 * degree + 2).min(count), vec![FIRST_STEP; count]);
    for phase in (0..SWEEPS).flat_map(|_| 0..stride) {
        if aim == Aim::Repair && trial.met {
            break;
        }
        let is_near_miss = |knot: usize| {
            trial.worst[knot.saturating_sub(degree)..=count.min(knot + 1 + degree)].iter().any(|&worst| worst > 1.0)
        };
        let (mut knots, mut moved) = (trial.knots.clone(), Vec::new());
        for knot in (phase..count).step_by(stride).filter(|&knot| aim == Aim::Relax || is_near_miss(knot)) {
            let Some([low, high]) = judge.ranks.room(&trial.knots, knot) else { continue };
            knots[knot] = (knots[knot] + steps[knot] * (high - low)).clamp(low, high);
            if knots[knot] == trial.knots[knot] {
                steps[knot] = -steps[knot];
            } else {
                moved.push(knot);
            }
        }
        if moved.is_empty() {
            continue;
        }
        let Some(all_moved) = judge.attempt(knots.clone()) else { break };
        for (&knot, spans) in moved.iter().zip(territories(&moved, count)) {
            if burden(&all_moved, spans.clone()) < burden(&trial, spans) {
                steps[knot] = (1.5 * steps[knot]).clamp(-0.5, 0.5);
            } else {
                (knots[knot], steps[knot]) = (trial.knots[knot], -0.6 * steps[knot]);
            }
        }
        let next = match knots {
            knots if knots == all_moved.knots || (aim == Aim::Repair && all_moved.met) => Some(all_moved),
            knots if knots == trial.knots => None,
            knots => judge.attempt(knots),
        };
        let repairs = |next: &Trial| aim == Aim::Repair && next.met;
        if let Some(next) =
            next.filter(|next| repairs(next) || burden(next, 0..count + 1) < burden(&trial, 0..count + 1))
        {
            trial = next;
        }
    }
    trial
}

/// Shares out all spans among some of `count` knots, each to the nearest.
pub fn territories(knots: &[usize], count: usize) -> impl Iterator<Item = Range<usize>> {
    let border = move |index: usize| match index {
        0 => 0,
        _ if index == knots.len() => count + 1,
        _ => (knots[index - 1] + knots[index]) / 2 + 1,
    };
    (0..knots.len()).map(move |index| border(index)..border(index + 1))
}

fn burden(trial: &Trial, spans: Range<usize>) -> f64 {
    trial.burden[spans].iter().sum()
}

/// `count` knots that would make the spans' errors equal, if each went with its length to the power of the order.
pub fn equalised(judge: &Judge, trial: &Trial, count: usize) -> Option<Vec<f64>> {
    let [first, last] = judge.ranks.bounds()?;
    let power = 1.0 / (judge.degree() + 1) as f64;
    let masses: Vec<f64> = trial.worst.iter().map(|worst| worst.max(1e-3).powf(power)).collect();
    let share = masses.iter().sum::<f64>() / (count + 1) as f64;
    let (mut knots, mut before) = (Vec::<f64>::with_capacity(count), 0.0);
    for (span, mass) in masses.iter().enumerate() {
        let [left, right] = judge.ranks.span(&trial.knots, span);
        while knots.len() < count && (knots.len() + 1) as f64 * share <= before + mass {
            let rank = left + (right - left) * ((knots.len() + 1) as f64 * share - before) / mass;
            let (low, high) = (knots.last().map_or(first, |knot| knot + 1.0), last - (count - 1 - knots.len()) as f64);
            knots.push(rank.max(low).min(high));
        }
        before += mass;
    }
    (knots.len() == count && knots.first().is_none_or(|&knot| knot >= first)).then_some(knots)
}
