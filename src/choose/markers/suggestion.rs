//! A proposal, and its reason in words.

use super::feature::Feature;
use super::kind::SuggestionKind;
use super::neighbourhood::Outlier;
use crate::data::Rounded;

/// A point to mark, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suggestion {
    /// The point's index in the problem.
    pub index: usize,
    /// What was found there.
    pub kind: SuggestionKind,
    /// A sentence or two for the user, with the evidence.
    pub reason: String,
    /// Whether the shape alone cannot tell. Then `kind` is only the likelier one, and the point is best left unmarked.
    pub doubtful: bool,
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
        Self { index, kind, reason: format!("{what}, supported by {support} points."), doubtful: false }
    }

    pub(super) fn among_outliers(self) -> Self {
        Self {
            reason: format!("{} Among so many outliers, it may be some of them.", self.reason),
            doubtful: true,
            ..self
        }
    }

    pub(super) fn of_outlier(index: usize, outlier: &Outlier) -> Self {
        let what = if outlier.is_alone { "A lone point" } else { "One of a few stray points," };
        let reason = format!("{what} {} away from where its neighbours lead.", times_the_noise(outlier.size));
        Self { index, kind: SuggestionKind::Outlier, reason, doubtful: false }
    }

    pub(super) fn of_contamination(index: usize, size: f64) -> Self {
        let reason = format!("One of many stray points, {} away from where the others lead.", times_the_noise(size));
        Self { index, kind: SuggestionKind::Outlier, reason, doubtful: false }
    }

    pub(super) fn of_glitch(index: usize, size: f64, count: usize) -> Self {
        let reason =
            format!("In an abrupt burst of {count} points, {} away from those around it.", times_the_noise(size));
        Self { index, kind: SuggestionKind::Outlier, reason, doubtful: false }
    }

    pub(super) fn of_doubt(index: usize, kind: SuggestionKind, size: f64, count: usize) -> Self {
        let likelier = if kind.is_type_i() {
            "a true feature, but may be a glitch"
        } else {
            "a glitch, but may be a true feature"
        };
        let reason =
            format!("A spike only {count} points wide, {} off. It looks like {likelier}.", times_the_noise(size));
        Self { index, kind, reason, doubtful: true }
    }

    pub(super) fn of_spoiled(index: usize, size: f64) -> Self {
        let reason = format!("In a spoiled patch, {} away from the clean points around it.", times_the_noise(size));
        Self { index, kind: SuggestionKind::Outlier, reason, doubtful: false }
    }
}

/// Exact data have no noise to speak of, so a large ratio says nothing in its digits.
fn times_the_noise(ratio: f64) -> String {
    if ratio >= 1000.0 {
        return "over 1,000 times the noise".into();
    }
    format!("{} times the noise", Rounded { value: ratio, resolution: (ratio / 10.0).max(1.0) })
}
