//! A proposal, and its reason in words.

use super::layout::Feature;
use super::outliers::Outlier;
use crate::data::Rounded;

/// A point to mark, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suggestion {
    /// The point's index in the problem.
    pub index: usize,
    /// What was found there.
    pub kind: SuggestionKind,
    /// One sentence for the user, with the evidence.
    pub reason: String,
}

/// What a suggested point is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SuggestionKind {
    /// The top of a narrow rise, round or pointed. On a curve or a surface in space it may point any way.
    Peak,
    /// The bottom of a narrow fall in a function or a height field.
    Dip,
    /// A sudden change of direction.
    Corner,
    /// A point that its neighbours contradict.
    Outlier,
}

impl SuggestionKind {
    /// Whether to keep the point (type I) rather than distrust it (type II).
    pub fn is_type_i(self) -> bool {
        self != Self::Outlier
    }

    /// A stable word, as in JavaScript.
    pub fn name(self) -> &'static str {
        match self {
            Self::Peak => "peak",
            Self::Dip => "dip",
            Self::Corner => "corner",
            Self::Outlier => "outlier",
        }
    }
}

impl Suggestion {
    pub(super) fn of_feature(index: usize, feature: &Feature) -> Self {
        let Feature { kind, support, .. } = *feature;
        let size = times_the_noise(feature.size);
        let what = match (kind, feature.angle) {
            (SuggestionKind::Peak, _) => format!("A peak {size} high"),
            (SuggestionKind::Dip, _) => format!("A dip {size} deep"),
            (_, Some(angle)) => format!("A corner that turns by about {}°", 5.0 * (angle.to_degrees() / 5.0).round()),
            (_, None) => format!("A corner that stands out by {size}"),
        };
        Self { index, kind, reason: format!("{what}, supported by {support} points.") }
    }

    pub(super) fn of_outlier(index: usize, outlier: &Outlier) -> Self {
        let what = if outlier.is_alone { "A lone point" } else { "One of a few stray points," };
        let reason = format!("{what} {} away from where its neighbours lead.", times_the_noise(outlier.size));
        Self { index, kind: SuggestionKind::Outlier, reason }
    }

    pub(super) fn of_spoiled(index: usize, size: f64) -> Self {
        let reason = format!("In a spoiled patch, {} away from the clean points around it.", times_the_noise(size));
        Self { index, kind: SuggestionKind::Outlier, reason }
    }
}

/// Exact data have no noise to speak of, so a large ratio says nothing in its digits.
fn times_the_noise(ratio: f64) -> String {
    if ratio >= 1000.0 {
        return "over 1,000 times the noise".into();
    }
    format!("{} times the noise", Rounded { value: ratio, resolution: (ratio / 10.0).max(1.0) })
}
