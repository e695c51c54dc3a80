//! Takes knots away while the tolerances hold. The cheap ways come first, since the work may run out.

use super::moving::{Aim, descend, equalised, territories};
use super::trial::{Judge, Trial};

/// How often a smaller set of knots is spread out again before it is given up.
const SPREADINGS: usize = 4;

pub fn prune(judge: &mut Judge, mut best: Trial) -> Trial {
    loop {
        let before = best.knots.len();
        best = remove_each(judge, best, false);
        best = thin_out(judge, best);
        if best.knots.len() == before {
            break;
        }
    }
    // A pass that removes nothing has still moved the knots, so a second one may succeed.
    let mut failures = 0;
    while failures < 2 && judge.can_prune() && best.knots.len() > judge.fewest_knots() {
        let before = best.knots.len();
        let relaxed = descend(judge, best.clone(), Aim::Relax);
        if relaxed.can_replace(&best) {
            best = relaxed;
        }
        best = thin_out(judge, best);
        best = remove_each(judge, best, true);
        failures = if best.knots.len() == before { failures + 1 } else { 0 };
    }
    best
}

/// Places fewer knots afresh, where the errors ask for them. This suits smooth data.
fn thin_out(judge: &mut Judge, mut best: Trial) -> Trial {
    let mut cut = best.knots.len().div_ceil(4);
    while cut > 0 {
        match spread(judge, &best, cut) {
            Some(fewer) => best = fewer,
            None => cut /= 2,
        }
    }
    best
}

fn spread(judge: &mut Judge, best: &Trial, cut: usize) -> Option<Trial> {
    let count = best.knots.len().checked_sub(cut).filter(|&count| count >= judge.fewest_knots())?;
    let mut latest: Option<Trial> = None;
    for _ in 0..SPREADINGS {
        let trial = judge.attempt(equalised(judge, latest.as_ref().unwrap_or(best), count)?)?;
        if trial.can_replace(best) {
            return Some(trial);
        }
        latest = Some(trial);
    }
    None
}

/// Tries once to do without each knot, in batches of knots that lie far apart.
fn remove_each(judge: &mut Judge, mut best: Trial, repair: bool) -> Trial {
    let mut tried = vec![false; best.knots.len()];
    while judge.can_prune() {
        let batch = next_batch(judge, &best, &tried);
        if batch.is_empty() {
            break;
        }
        batch.iter().for_each(|&knot| tried[knot] = true);
        if let Some((fewer, removed)) = remove(judge, &best, batch, repair) {
            (best, tried) = (fewer, without(&tried, &removed));
        }
    }
    best
}

/// Ascending. Knots with the smallest errors beside them are taken first.
fn next_batch(judge: &Judge, best: &Trial, tried: &[bool]) -> Vec<usize> {
    let (count, distance) = (best.knots.len(), 3 * (judge.degree() + 1));
    let beside = |knot: usize| best.worst[knot].max(best.worst[knot + 1]);
    let mut order: Vec<usize> = (0..count).filter(|&knot| !tried[knot]).collect();
    order.sort_by(|&a, &b| beside(a).total_cmp(&beside(b)));
    let mut taken = vec![false; count];
    for knot in order {
        taken[knot] = !taken[knot.saturating_sub(distance)..count.min(knot + distance + 1)].contains(&true);
    }
    (0..count).filter(|&knot| taken[knot]).take(count - judge.fewest_knots()).collect()
}

/// Removes a batch, and puts the old knots back wherever the tolerances then fail. Also returns which stayed out.
fn remove(judge: &mut Judge, best: &Trial, batch: Vec<usize>, repair: bool) -> Option<(Trial, Vec<usize>)> {
    let mut trial = judge.attempt(without(&best.knots, &batch))?;
    if repair {
        trial = descend(judge, trial, Aim::Repair);
    }
    if trial.can_replace(best) {
        return Some((trial, batch));
    }
    let (mut knots, mut removed, count) = (Vec::new(), Vec::new(), best.knots.len());
    for (earlier, (&knot, old)) in batch.iter().zip(territories(&batch, count)).enumerate() {
        let new = old.start - earlier..old.end - earlier - 1;
        if trial.worst[new.clone()].iter().all(|&worst| worst <= 1.0) {
            knots.extend(&trial.knots[new.start..new.end.min(trial.knots.len())]);
            removed.push(knot);
        } else {
            knots.extend(&best.knots[old.start..old.end.min(count)]);
        }
    }
    let is_spaced = knots.windows(2).all(|pair: &[f64]| pair[1] - pair[0] > 0.5);
    if removed.is_empty() || removed.len() == batch.len() || !is_spaced {
        return None;
    }
    judge.attempt(knots).filter(|trial| trial.can_replace(best)).map(|trial| (trial, removed))
}

/// `indices` are ascending.
fn without<T: Copy>(items: &[T], indices: &[usize]) -> Vec<T> {
    (0..items.len()).filter(|index| indices.binary_search(index).is_err()).map(|index| items[index]).collect()
}
