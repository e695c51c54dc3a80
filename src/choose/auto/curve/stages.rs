//! The course of the search: a rich fit, pruned to what the noise or the tolerance warrants.

use super::draft::{Aim, Draft};
use super::noise::{Estimate, FLOOR, correlation};
use super::plan::Plan;
use super::point::{Point, distance};
use super::shape::Shape;
use super::trace::Trace;
use super::{corners, tremor};
use crate::data::median;

/// So few points cannot tell noise from shape, and are taken as exact.
const FEW: usize = 12;
/// The least number of points in each span of the first fit.
const SPAN: usize = 6;
/// The search keeps this far within a tolerance, since the last solve moves the curve a little.
const MARGIN: f64 = 0.96;
/// Beyond this many points, knots are not pruned against every one of them.
const MOST_PRUNED: usize = 5000;

pub struct Found {
    pub plan: Plan,
    pub noise: f64,
}

pub type Show<'a> = &'a mut dyn FnMut(&Draft, f64);

/// Corners at the candidates, and a knot every `span` points between them.
fn first_draft(trace: &Trace, points: &[Point], length: f64, span: usize, aim: Aim) -> Draft {
    let (count, degree, closed) = (points.len(), trace.degree, trace.closed);
    let corners = corners::candidates(points, closed, aim.noise);
    let mut joints: Vec<f64> = corners.iter().flat_map(|&corner| vec![points[corner].u; degree]).collect();
    let stops = match (closed, corners.first()) {
        (false, _) => [&[0], &corners[..], &[count - 1]].concat(),
        (true, Some(first)) => [&corners[..], &[first + count]].concat(),
        (true, None) => {
            joints.push(points[0].u);
            vec![0, count]
        }
    };
    let span = if closed { span.min(count / (degree + 2)).max(1) } else { span };
    for pair in stops.windows(2) {
        let (steps, parts) = (pair[1] - pair[0], ((pair[1] - pair[0]) / span).max(1));
        joints.extend((1..parts).map(|part| points[(pair[0] + part * steps / parts) % count].u));
    }
    joints.retain(|&joint| closed || (0.0 < joint && joint < length));
    joints.sort_by(f64::total_cmp);
    Draft::new(Shape::new(degree, closed, [0.0, length], &joints), points.to_vec(), aim)
}

/// Splits the spans whose residuals noise does not explain.
fn resolved(draft: Draft) -> Draft {
    let (variance, directions) = (draft.aim.noise.powi(2), draft.directions());
    draft.refined(|points| {
        let freedom = directions * points.len() as f64;
        points.len() > 2
            && points.iter().map(Point::loss).sum::<f64>() > variance * (1.5 * freedom + 4.0 * freedom.sqrt() + 4.0)
    })
}

fn residual_noise(draft: &Draft) -> f64 {
    let freedom =
        (draft.points.len() as f64 - 1.3 * draft.shape.dimension() as f64).max(0.25 * draft.points.len() as f64);
    (draft.loss() / (freedom * draft.directions())).sqrt()
}

/// Schwarz's price, raised where neighbouring residuals agree, since they then say less.
fn price(draft: &Draft) -> f64 {
    let agreement = correlation(&draft.points, 1).clamp(0.0, 0.5);
    let count = (draft.points.len() as f64).ln() + 2.0 * (draft.directions() - 1.0);
    draft.aim.noise.powi(2) * count * (1.0 + agreement) / (1.0 - agreement)
}

/// All of the signal, taking the noise to be white or nearly so.
fn fine_draft(draft: Draft, show: Show) -> Draft {
    let (mut draft, least) = (resolved(draft.clone()), draft.aim.noise);
    draft.thin(price(&draft));
    show(&draft, 0.4);
    draft.prune();
    draft.aim.noise = residual_noise(&draft).clamp(0.8 * least, 1.5 * least).max(FLOOR);
    draft.aim.price = price(&draft);
    show(&draft, 0.6);
    draft
}

fn within(draft: Draft, tolerance: f64) -> Draft {
    draft.refined(|points| points.iter().any(|point| point.error().max(point.stray) > tolerance))
}

/// The fewest knots that keep every point within a tolerance, or all but a few that are left to mend.
fn fewest(trace: &Trace, mut draft: Draft, tolerance: f64, show: Show) -> Option<Draft> {
    let squeeze = |draft: Draft| {
        let mut draft = within(draft, tolerance);
        if draft.points.len() > MOST_PRUNED {
            return draft;
        }
        draft.thin(10.0 * tolerance * tolerance);
        draft.prune();
        draft.aim.price = tolerance * tolerance * draft.points.len() as f64;
        // A trial leaves its neighbours a little off their best, and settling them may break the tolerance again.
        let (mut best, mut idle) = (draft.clone(), 0);
        for _ in 0..5 {
            let size = draft.shape.dimension();
            draft.polish(1);
            draft.relax(&[0.01, 0.1]);
            if draft.worst() <= best.worst().max(tolerance / MARGIN.sqrt()) {
                best = draft.clone();
            }
            idle += usize::from(draft.shape.dimension() == size);
            if idle == 2 {
                break;
            }
        }
        best
    };
    draft.aim = Aim { tolerance: Some(tolerance), noise: draft.aim.noise.min(tolerance / 10.0), ..draft.aim };
    let count = draft.points.len();
    draft = trace.lifted(squeeze(draft));
    show(&draft, 0.8);
    if draft.points.len() > count && draft.worst() > tolerance / MARGIN.sqrt() {
        draft = squeeze(draft);
    }
    let missed = draft.points.iter().filter(|point| point.error().max(point.stray) > tolerance / MARGIN).count();
    (20 * missed < draft.points.len()).then_some(draft)
}

/// Whether the points are too far apart to show their noise, if they have any.
fn is_sparse(draft: &Draft, estimate: &Estimate) -> bool {
    let step = median(draft.points.windows(2).map(|pair| distance(pair[0].at, pair[1].at)).collect()).unwrap_or(0.0);
    let share = draft.shape.dimension() as f64 / draft.points.len() as f64;
    (estimate.is_smooth && draft.points.len() < 100)
        || (share > 0.3 && (estimate.is_smooth || estimate.noise < 0.01 * step))
}

pub fn find(trace: &Trace, tolerance: Option<f64>, show: Show) -> Found {
    let distinct = trace.distinct();
    let through = |noise: f64| Found { plan: Plan::through(trace, trace.distinct()), noise };
    let too_few = distinct.len() <= if tolerance.is_some() { 3 } else { FEW }.max(trace.degree + 2);
    if too_few {
        return through(0.0);
    }
    let is_few = distinct.len() <= FEW;
    let (mut points, estimate) = trace.thinned(distinct);
    let length = trace.lay_out(&mut points);
    if points.len() <= trace.degree + 2 {
        return through(estimate.noise);
    }
    if tolerance.is_some() {
        corners::hold_tips(&mut points, trace.closed);
    }
    let noise = if is_few { FLOOR } else { estimate.noise };
    let noise = tolerance.map_or(noise, |tolerance| noise.clamp(tolerance.min(1.0) / 5.0, tolerance).max(1e-9));
    let aim = Aim { axes: trace.axes, slides: trace.slides, noise, price: 0.0, tolerance: None, doubts_corners: false };
    show(&first_draft(trace, &points, length, points.len() / 4 + 1, aim), 0.1);
    let span = (points.len() / 50).clamp(SPAN, 2 * SPAN);
    let mut fine = fine_draft(first_draft(trace, &points, length, span, aim), show);
    if let Some(tolerance) = tolerance {
        let noise = if is_few { 0.0 } else { estimate.noise };
        let found = fewest(trace, fine, MARGIN * tolerance, show)
            .filter(|draft| draft.shape.dimension() < draft.points.len() + 2);
        return found.map_or_else(|| through(noise), |draft| Found { plan: Plan::of(&draft), noise });
    }
    fine.polish(2);
    fine.confirm_corners();
    fine.relax(&[0.01]);
    if let Some(polygon) = trace.slides.then(|| tremor::polygon(&fine, &points, length)).flatten() {
        let polygon = trace.lifted(polygon);
        return Found { plan: Plan::of_polygon(&polygon, trace.degree), noise: residual_noise(&polygon) };
    }
    let draft = match tremor::smoothed(&fine) {
        Some(mut smooth) => {
            smooth.polish(1);
            trace.lifted(smooth)
        }
        None if is_sparse(&fine, &estimate) && trace.all.len() < MOST_PRUNED => return through(0.0),
        None if trace.all.len() > 2 * fine.points.len() => {
            let mut all = trace.lifted(fine);
            all.aim.noise = all.aim.noise.max(residual_noise(&all).min(2.0 * all.aim.noise));
            resolved(all)
        }
        None => trace.lifted(fine),
    };
    Found { plan: Plan::of(&draft), noise: residual_noise(&draft) }
}
