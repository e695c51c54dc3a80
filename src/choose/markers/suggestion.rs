//! A proposal, and its reason in words.

use super::feature::Feature;
use super::kind::SuggestionKind;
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
