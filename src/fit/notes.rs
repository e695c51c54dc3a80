//! What a user should know about a fit, in the user's terms.

use std::fmt::{self, Display};

use super::reweighting::Reweighting;
use super::{Rule, Stop};
use crate::data::{Range, Rounded, Samples};
use crate::solve::{BandedSolver, Solver};
use crate::space::{KnotVector, Space, Spline};

/// The most places that one note lists.
const PLACES: usize = 3;
/// A spline swings when it leaves the box around the points by this many times the box's longest side.
pub(super) const SWING: f64 = 2.0;

/// What a [`Note`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoteKind {
    /// Knot spans, or a surface's cells, hold no point.
    Gap,
    /// The points leave coefficients free, and least bending chose them.
    TooFewPoints,
    /// The points determine the spline too weakly for floating point, and a trace of smoothing was added.
    IllConditioned,
    /// The spline goes far from the points.
    Swing,
    /// The run ended with a tolerance unmet.
    ToleranceUnmet,
    /// Refinement met a limit on the levels or on the size of the space.
    Limit,
}

/// A remark on a fit. It displays as one or two sentences.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    kind: NoteKind,
    text: String,
}

impl Note {
    pub(super) fn new(kind: NoteKind, text: impl Into<String>) -> Self {
        Self { kind, text: text.into() }
    }

    /// What the note is about. Unlike its wording, this is stable.
    pub fn kind(&self) -> NoteKind {
        self.kind
    }
}

impl Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

/// The notes that depend only on where the sites and knots are.
pub(super) fn on_sites(solver: &BandedSolver) -> Vec<Note> {
    let (space, samples) = (solver.space(), solver.samples());
    let knots = &space.knots;
    let mut notes = Vec::new();

    let is_empty = |span: usize| solver.sites_in(span).next().is_none();
    let sites_in = |span: usize| Range::of(&solver.sites_in(span).collect::<Vec<_>>());
    let widen_to_sites = |[start, end]: [f64; 2]| {
        let before = knots.interior().partition_point(|&knot| knot < start);
        let start = if start == knots.domain()[0] { start } else { sites_in(before).high };
        [start, if end == knots.domain()[1] { end } else { sites_in(knots.span_of(end)).low }]
    };
    let gaps: Vec<_> = stretches(knots, is_empty).into_iter().map(widen_to_sites).collect();
    if !gaps.is_empty() {
        let text = format!("No points {}, so the curve is a smooth bridge there.", places(&gaps, knots, samples));
        notes.push(Note { kind: NoteKind::Gap, text });
    }

    let free = solver.free_functions();
    let has_free = |span: usize| (span..=span + space.degree()).any(|column| free[space.function_of(column)]);
    let sparse = stretches(knots, has_free);
    if !sparse.is_empty() && (gaps.is_empty() || samples.len() < space.dimension()) {
        let text = format!(
            "There are too few points for the knots {}. Of the curves that fit equally well, this one bends least.",
            places(&sparse, knots, samples)
        );
        notes.push(Note { kind: NoteKind::TooFewPoints, text });
    }

    if solver.is_regularised() {
        let text = "The points barely determine this spline, so a trace of smoothing was added. \
                    Use fewer knots, or place them by the data.";
        notes.push(Note { kind: NoteKind::IllConditioned, text: text.into() });
    }
    notes
}

pub(super) fn on_swings(spline: &Spline, solver: &BandedSolver) -> Option<Note> {
    let samples = solver.samples();
    let mut ranges = samples.ranges.clone();
    for pinned in solver.pinned_values() {
        ranges.iter_mut().zip(pinned).for_each(|(range, &value)| *range = Range::of(&[range.low, range.high, value]));
    }
    let (knots, degree) = (&spline.space.knots, spline.degree());
    let margin = SWING * ranges.iter().map(|range| range.length()).fold(0.0, f64::max);
    let strays = |value: f64, range: &Range| range.is_far_from(value, margin);
    let swings = |span: usize| {
        // A span lies within the range of its coefficients, so most need no sampling.
        let mut columns = spline.coefficients().iter().zip(&ranges);
        let [left, right] = knots.span(span);
        columns.any(|(column, range)| column[span..=span + degree].iter().any(|&value| strays(value, range)))
            && (0..=2 * degree).any(|step| {
                let site = left + (right - left) * step as f64 / (2 * degree) as f64;
                spline.derivative_on(span, site, 0).zip(&ranges).any(|(value, range)| strays(value, range))
            })
    };
    let wild = stretches(knots, swings);
    (!wild.is_empty()).then(|| Note {
        kind: NoteKind::Swing,
        text: format!(
            "The curve swings far from the points {}. Add smoothing, or place the knots by the data.",
            places(&wild, knots, samples)
        ),
    })
}

/// Needs the run to show its last iteration. `pieces` is what more of gives the space more freedom.
pub(super) fn on_tolerances<S: Solver>(run: &Reweighting<S>, stop: Stop, pieces: &str) -> Vec<Note> {
    let advice = match (stop, run.settings.rule) {
        (Stop::Tolerance, _) => return Vec::new(),
        (Stop::MaxIterations, Rule::Error) => "Raise the iteration limit, or choose a faster rule.".into(),
        (Stop::MaxIterations, _) => format!("Raise the iteration limit, add {pieces}, or loosen the tolerance."),
        (_, Rule::Irls { .. }) => format!("The rule irls does not aim at tolerances: choose another, or add {pieces}."),
        _ => format!("Reweighting can do no more: add {pieces}, smooth less, or loosen the tolerance."),
    };
    let kept = run.settings.tol_i.zip(run.worst_kept.last().copied());
    let trusted = run.settings.tol_ii.map(|tolerance| (tolerance, run.worst_trusted().1));
    unmet("A type I marker", kept, &advice)
        .into_iter()
        .chain(unmet("A point that is not type II", trusted, &advice))
        .collect()
}

/// `test` is a tolerance and the error to hold against it.
pub(super) fn unmet(point: &str, test: Option<(f64, f64)>, advice: &str) -> Option<Note> {
    let (tolerance, error) = test.filter(|(tolerance, error)| error > tolerance)?;
    let (tolerance, error) = (Rounded::to_three_digits(tolerance), Rounded::to_three_digits(error));
    let text = format!("{point} is {error} from the fit, beyond its tolerance of {tolerance}. {advice}");
    Some(Note::new(NoteKind::ToleranceUnmet, text))
}

/// The longest intervals made of spans with a property.
fn stretches(knots: &KnotVector, has_property: impl Fn(usize) -> bool) -> Vec<[f64; 2]> {
    let mut found: Vec<[f64; 2]> = Vec::new();
    for [left, right] in knots.proper_spans().filter(|&span| has_property(span)).map(|span| knots.span(span)) {
        match found.last_mut() {
            Some([_, end]) if *end == left => *end = right,
            _ => found.push([left, right]),
        }
    }
    found
}

fn places(intervals: &[[f64; 2]], knots: &KnotVector, samples: &Samples<f64>) -> String {
    let variable = if samples.values.len() == 1 { "x" } else { "t" };
    let place = |&[start, end]: &[f64; 2]| {
        let resolution = (knots.length() / 100.0).min((end - start) / 10.0);
        let [start, end] = [start, end].map(|value| Rounded { value, resolution });
        format!("between {variable} = {start} and {end}")
    };
    let listed = intervals.iter().take(PLACES).map(place).collect::<Vec<_>>().join(", ");
    match intervals.len().saturating_sub(PLACES) {
        0 => listed,
        1 => format!("{listed} and in 1 more place"),
        more => format!("{listed} and in {more} more places"),
    }
}
