//! Algorithm 2's refinement in one dimension: split every span in which an error exceeds its tolerance.

use super::ranks::Ranks;
use super::trial::{Judge, Trial};
use crate::data::{Result, limits};

const LEVELS: usize = 100;
/// Short of the tolerances, more knots are worth having only if they bring the excess below this share.
const WORTHWHILE: f64 = 0.99;

/// The first level that meets the tolerances, or else the one that comes closest.
pub fn refine(judge: &mut Judge) -> Result<Trial> {
    let (fewest, last) = (judge.fewest_knots(), judge.ranks.last());
    let mut level = judge.run((1..=fewest).map(|knot| last * knot as f64 / (fewest + 1) as f64).collect())?;
    let mut best = level.clone();
    for _ in 0..LEVELS {
        if level.met || !judge.can_refine() {
            break;
        }
        let knots = split(judge, &level);
        if knots.len() == level.knots.len() {
            break;
        }
        let Ok(next) = judge.run(knots) else { break };
        level = next;
        if level.met || level.excess() < WORTHWHILE * best.excess() {
            best = level.clone();
        }
    }
    Ok(best)
}

/// A span too short to split passes the job to the nearest ring of its neighbours that can be.
fn split(judge: &Judge, level: &Trial) -> Vec<f64> {
    let (spans, periodic) = (level.worst.len(), judge.problem.space.knots.is_periodic());
    let middles: Vec<Option<f64>> = (0..spans).map(|span| middle(&judge.ranks, &level.knots, span)).collect();
    let middle_of = |span: isize| match periodic {
        true => middles[span.rem_euclid(spans as isize) as usize],
        false => *middles.get(usize::try_from(span).ok()?)?,
    };
    let mut added = Vec::new();
    for span in (0..spans).filter(|&span| level.worst[span] > 1.0) {
        let ring = |distance: isize| [span as isize - distance, span as isize + distance].map(middle_of);
        let nearest = (0..=4 * (judge.degree() as isize + 1)).map(ring).find(|ring| *ring != [None, None]);
        added.extend(nearest.into_iter().flatten().flatten());
    }
    added.sort_unstable_by(f64::total_cmp);
    added.dedup();
    added.truncate(limits::KNOTS - level.knots.len());
    added.extend(&level.knots);
    added.sort_unstable_by(f64::total_cmp);
    added
}

/// The middle one of the candidates inside a span.
fn middle(ranks: &Ranks, knots: &[f64], span: usize) -> Option<f64> {
    let ([left, right], candidates) = (ranks.span(knots, span), &ranks.candidates);
    let (first, end) = (candidates.partition_point(|&at| at <= left), candidates.partition_point(|&at| at < right));
    (first < end).then(|| candidates[(first + end) / 2])
}
