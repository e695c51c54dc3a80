//! Stretches where the residuals are large and smooth, as noise is not. Only a few likely places are examined.

use super::window::{Subject, Window, dot};
use crate::data::median;
use crate::fit::misfit::Misfit;

const FEWEST_POINTS: usize = 20;
/// A misfit is at least this many times the robust noise of its window,
const ABOVE_NOISE: f64 = 5.0;
/// and this many times the root mean square roughness close by, so that a burst of noise is none,
const ABOVE_ROUGHNESS: f64 = 3.0;
/// and this share of the window's tallest outlier, which may have caused it.
const ABOVE_SPIKE: f64 = 0.35;
/// From so many points on, fewer places are examined, so that the note costs little beside the fit.
const MANY: usize = 5000;

pub fn worst_misfit(subject: &Subject) -> Option<Misfit> {
    let Subject { errors, samples, .. } = subject;
    if samples.len() < FEWEST_POINTS {
        return None;
    }
    let worst = subject.rank_of(errors.worst()?);
    let ranks = likely_ranks(subject).chain([worst]).filter(|&rank| may_be_smooth(subject, rank));
    // The more points there are, the further noise that is somewhat correlated reaches at the worst of them.
    let factor = ABOVE_NOISE + (samples.len() as f64 / 200.0).log10().clamp(0.0, 2.0);
    let misfits = ranks.filter_map(|rank| misfit_in(&Window::around(subject, rank), factor));
    let Misfit { error, noise } = misfits.max_by(|a, b| a.error.total_cmp(&b.error))?;
    let [error, noise, spike] = [error, noise, Window::around(subject, worst).spike()].map(|size| size * errors.floor);
    (error > errors.pull_of(spike) && error > resolution(subject)).then_some(Misfit { error, noise })
}

/// The step that a function's values were rounded to, if neighbours are often equal. Differences miss that noise.
fn resolution(Subject { samples, spans, .. }: &Subject) -> f64 {
    let [values] = &samples.values[..] else { return 0.0 };
    let (mut ties, mut least) = (0, f64::INFINITY);
    for rank in 1..values.len() {
        match (values[spans.point_at(rank)] - values[spans.point_at(rank - 1)]).abs() {
            0.0 => ties += 1,
            step if step < least => least = step,
            _ => {}
        }
    }
    // A step that is much of the extent is the signal.
    if 4 * ties > values.len() && least < samples.counted_extent() / 4.0 { least } else { 0.0 }
}

/// In each of some blocks of points, where three errors in a row are largest, among a sample.
fn likely_ranks(subject: &Subject) -> impl Iterator<Item = usize> {
    let count = subject.samples.len();
    let (blocks, sampled) = if count < MANY { (16, 128) } else { (8, 48) };
    let length = count.div_ceil(blocks).max(FEWEST_POINTS);
    let error = move |rank: usize| subject.errors.all[subject.spans.point_at(rank)];
    (1..count - 1).step_by(length).filter_map(move |start| {
        let (mut best, mut largest) = (None, subject.errors.floor);
        for rank in (start..(start + length).min(count - 1)).step_by(length.div_ceil(sampled)) {
            if error(rank) > largest && error(rank - 1) > largest && error(rank + 1) > largest {
                (best, largest) = (Some(rank), error(rank).min(error(rank - 1)).min(error(rank + 1)));
            }
        }
        best
    })
}

/// A quick test that noise mostly fails: the residuals beside this one lie on its side of the fit.
fn may_be_smooth(subject: &Subject, rank: usize) -> bool {
    let residual = |point: usize| subject.residual(point.min(subject.samples.len() - 1));
    let agrees = |other: usize| dot(residual(other), residual(rank)) > 0.0;
    let reach = if subject.samples.len() < MANY { 0 } else { 2 };
    !subject.spans.is_sorted() || (rank.saturating_sub(reach)..=rank + reach).all(agrees)
}

/// The error is one that four points of seven reach, so that three outliers in a row make none.
fn misfit_in(window: &Window, above_noise: f64) -> Option<Misfit> {
    let Window { errors, roughness, noise, .. } = window;
    if errors.len() < FEWEST_POINTS {
        return None;
    }
    let (mut found, mut bar) = (None, (above_noise * noise).max(1.0));
    for (first, run) in errors.windows(7).enumerate() {
        if run.iter().filter(|&&error| error > bar).count() >= 4 {
            let error = median(run.to_vec())?;
            let nearby = &roughness[first.saturating_sub(6).min(roughness.len() - 15)..][..15];
            if error > ABOVE_ROUGHNESS * (nearby.iter().map(|size| size * size).sum::<f64>() / 15.0).sqrt() {
                (found, bar) = (Some(Misfit { error, noise: *noise }), error);
            }
        }
    }
    found.filter(|misfit| misfit.error > ABOVE_SPIKE * window.spike())
}
