//! The detectors in order: heavy contamination, single ones, glitches, and then the features of what is left.

use super::burst::{Burst, Verdict};
use super::contamination::{self, Contamination};
use super::detectors::Detectors;
use super::kind::SuggestionKind;
use super::points::Points;
use super::suggestion::Suggestion;
use super::{noise, outliers};
use crate::data::{Error, Marker, Markers, Result};

/// How many times contamination is taken out. A second finds those that the first, larger ones hid.
const SWEEPS: usize = 2;

pub struct Findings {
    suggestions: Vec<Suggestion>,
    has_too_many_outliers: bool,
}

impl Findings {
    pub fn sure(mut self) -> Vec<Suggestion> {
        self.suggestions.retain(|suggestion| !suggestion.doubtful);
        self.suggestions
    }

    pub fn with_doubts(self) -> Result<Vec<Suggestion>> {
        if self.has_too_many_outliers { Err(Error::TooManyOutliers) } else { Ok(self.suggestions) }
    }
}

/// Searches the points with these indices, as `lay_out` arranges them.
pub fn search<L: Detectors>(mut indices: Vec<usize>, markers: &Markers, lay_out: impl Fn(&[usize]) -> L) -> Findings {
    let mut layout = lay_out(&indices);
    let (mut suggestions, mut has_too_many_outliers) = (Vec::new(), false);
    for sweep in 0..=SWEEPS {
        let Points { indices: laid_out, .. } = layout.points();
        match contamination::find(&layout, |point| markers.get(laid_out[point]) == Some(Marker::Keep)) {
            Contamination::Absent => break,
            Contamination::Found(outliers) if sweep < SWEEPS => {
                suggestions
                    .extend(outliers.iter().map(|&(point, size)| Suggestion::of_contamination(laid_out[point], size)));
                suggestions.sort_by_key(|suggestion| suggestion.index);
                indices.retain(|index| suggestions.binary_search_by_key(index, |suggestion| suggestion.index).is_err());
                layout = lay_out(&indices);
            }
            Contamination::Found(_) | Contamination::TooMany => {
                has_too_many_outliers = true;
                break;
            }
        }
    }
    let is_contaminated = has_too_many_outliers || !suggestions.is_empty();
    suggestions.extend(suggest(&layout, markers, is_contaminated));
    suggestions.sort_by_key(|suggestion| suggestion.index);
    suggestions.dedup_by_key(|suggestion| suggestion.index);
    Findings { suggestions, has_too_many_outliers }
}

fn suggest<L: Detectors>(layout: &L, markers: &Markers, is_contaminated: bool) -> Vec<Suggestion> {
    let Points { indices, .. } = layout.points();
    if indices.len() <= L::NEIGHBOURS {
        return Vec::new();
    }
    let is_kept = |point: usize| markers.get(indices[point]) == Some(Marker::Keep);
    let mut screening = outliers::screen(layout, is_kept);
    let burst_at = |point: usize, trusted: &[bool]| {
        let burst = layout.burst_at(point, trusted, screening.noise[point]);
        burst.filter(|burst| !burst.points.iter().any(|&(point, _)| is_kept(point)))
    };

    // The points of a glitch support each other, so the screening lets them pass. But its edges are rough.
    let mut suggestions = Vec::new();
    let rough = 0.5 * noise::reach(indices.len(), layout.freedom());
    for seed in 0..indices.len() {
        if screening.trusted[seed]
            && screening.roughness[seed].is_none_or(|offset| offset > rough * screening.noise[seed])
            && let Some(Burst { points, verdict: Verdict::Glitch }) = burst_at(seed, &screening.trusted)
        {
            for &(point, size) in &points {
                screening.trusted[point] = false;
                screening.outliers.remove(&point);
                suggestions.push(Suggestion::of_glitch(indices[point], size, points.len()));
            }
        }
    }

    let features = layout.features(&screening.trusted, &screening.noise);
    let spoiled = layout.spoiled(&screening, &features).into_iter().filter(|&(point, _)| !is_kept(point));
    suggestions.extend(spoiled.map(|(point, size)| Suggestion::of_spoiled(indices[point], size)));

    let mut outliers = screening.outliers;
    let beside = |tip: usize| layout.neighbours(tip, |_| true).take(2 * L::ADJACENT);
    for mut feature in features {
        // The very tip of a cusp looks like a spike until the feature under it is known.
        let tips = beside(feature.tip).filter_map(|point| {
            let is_tip = outliers.get(&point)?.could_top(feature.direction);
            is_tip.then(|| outliers.remove_entry(&point))?
        });
        if let Some((tip, _)) = tips.max_by(|a, b| a.1.size.total_cmp(&b.1.size)) {
            feature.tip = tip;
        }
        // So close to a tip, a small offset says more about the smooth fit than about the point.
        for point in beside(feature.tip) {
            if outliers.get(&point).is_some_and(|outlier| outlier.size < 0.25 * feature.size) {
                outliers.remove(&point);
            }
        }
        if beside(feature.tip).chain([feature.tip]).any(is_kept) {
            continue;
        }
        let burst = burst_at(feature.tip, &screening.trusted);
        // A curve's own bend passes for support.
        let burst = burst.filter(|burst| !(layout.points().is_graph && burst.is_top_of(feature.support)));
        let Some(Burst { points, verdict }) = burst else {
            // What is left of the contamination can pile up like a feature, but not a smooth one.
            let limit = (0.1 * feature.size).max(2.5) * screening.noise[feature.tip];
            let is_smooth = |point: usize| screening.roughness[point].is_some_and(|offset| offset < limit);
            let is_sure = !is_contaminated || beside(feature.tip).chain([feature.tip]).all(is_smooth);
            let suggestion = Suggestion::of_feature(indices[feature.tip], &feature);
            suggestions.push(if is_sure { suggestion } else { suggestion.among_outliers() });
            continue;
        };
        for &(point, size) in &points {
            outliers.remove(&point);
            let doubt = |kind| Suggestion::of_doubt(indices[point], kind, size, points.len());
            suggestions.extend(match verdict {
                Verdict::Glitch => Some(Suggestion::of_glitch(indices[point], size, points.len())),
                Verdict::LikelyGlitch => Some(doubt(SuggestionKind::Outlier)),
                Verdict::LikelyPeak => (point == feature.tip).then(|| doubt(feature.kind)),
            });
        }
    }
    suggestions.extend(outliers.iter().map(|(&point, outlier)| Suggestion::of_outlier(indices[point], outlier)));
    suggestions
}
