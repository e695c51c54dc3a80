//! Whether a function breaks a shape that all of its points have: none negative, or all in one direction.

use crate::data::{Marker, Remedy, Rounded, sort_by_number};
use crate::fit::notes::{Note, NoteKind};
use crate::fit::reweighting::Reweighting;
use crate::solve::{BandedSolver, Solver};
use crate::space::Spline;

/// A breach of less than this share of the values' extent is not worth a note.
const VISIBLE: f64 = 0.002;
/// Fewer points may be in order by chance.
const FEWEST: usize = 5;
const STEPS_A_SPAN: usize = 8;

pub fn note(state: &Reweighting<BandedSolver>, spline: &Spline) -> Option<Note> {
    let (samples, shape) = (state.solver.samples(), state.solver.shape());
    let ([values], [coefficients]) = (&samples.values[..], spline.coefficients()) else { return None };
    if samples.len() < FEWEST || state.settings.rule.aim(false).is_one_sided() {
        return None;
    }
    let visible = VISIBLE * samples.counted_extent();
    let course = || {
        let knots = &spline.space.knots;
        knots.proper_spans().flat_map(move |span| {
            let [left, right] = knots.span(span);
            let site = move |step: usize| left + (right - left) * step as f64 / STEPS_A_SPAN as f64;
            (0..=STEPS_A_SPAN).flat_map(move |step| spline.derivative_on(span, site(step), 0))
        })
    };
    let stated = |text: String, breach: f64, remedy: Remedy| {
        (breach > visible && visible > 0.0)
            .then(|| Note::new(NoteKind::Shape, text).with("breach", breach).offering(&[remedy]))
    };
    let shown = |value: f64| Rounded { value, resolution: value.abs() / 10.0 };

    // A spline lies within the range of its coefficients, so most need no sampling.
    let may_dip = shape.min.is_none()
        && samples.counted_ranges[0].low >= 0.0
        && coefficients.iter().any(|&value| value < -visible);
    let dip = may_dip.then(|| course().fold(0.0, f64::min)).and_then(|least| {
        let text = format!("No point is negative, but the curve dips to {}. Keep it at 0 or above.", shown(least));
        stated(text, -least, Remedy::set("constraints.min", &["0"]))
    });
    let turn = || {
        let is_counted =
            |&point: &usize| samples.weights[point] > 0.0 && state.markers.get(point) != Some(Marker::Distrust);
        let direction = |stride: usize| {
            let mut points: Vec<usize> = (0..samples.len()).step_by(stride).filter(is_counted).collect();
            sort_by_number(&mut points, |&point| samples.sites[point]);
            let goes = |&sign: &f64| points.windows(2).all(|pair| sign * (values[pair[1]] - values[pair[0]]) >= 0.0);
            [1.0, -1.0].into_iter().find(goes).filter(|_| points.len() >= FEWEST)
        };
        // A sample rules most data out, and the coefficients most fits.
        direction(samples.len() / 64 + 1).filter(|_| shape.slope.is_none() && !spline.is_closed())?;
        [1.0, -1.0].iter().all(|&sign| setback(coefficients.iter().copied(), sign) > visible).then_some(())?;
        let sign = direction(1)?;
        let (breach, (way, choice)): (_, (_, &[_])) =
            (setback(course(), sign), if sign > 0.0 { ("fall", &["increasing"]) } else { ("rise", &["decreasing"]) });
        let text =
            format!("The points never {way}, but the curve turns back by {}. Keep it {}.", shown(breach), choice[0]);
        stated(text, breach, Remedy::set("constraints.monotone", choice))
    };
    turn().or(dip)
}

/// The furthest that values go against a direction.
fn setback(values: impl Iterator<Item = f64>, sign: f64) -> f64 {
    let follow = |(top, most): (f64, f64), value: f64| (top.max(sign * value), most.max(top - sign * value));
    values.fold((f64::NEG_INFINITY, 0.0), follow).1
}
