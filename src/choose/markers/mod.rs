//! Proposes markers: type II where the neighbours contradict a point, then type I where the rest form a feature.

mod bends;
mod chain;
mod detectors;
mod feature;
mod kind;
mod layout;
mod local_fit;
#[cfg(feature = "surfaces")]
mod nearest;
mod noise;
mod outliers;
#[cfg(feature = "surfaces")]
mod patches;
mod points;
#[cfg(feature = "surfaces")]
mod scattered;
mod suggestion;
#[cfg(feature = "surfaces")]
mod summits;

use chain::Chain;
use detectors::Detectors;
pub use kind::SuggestionKind;
use points::Points;
pub use suggestion::Suggestion;

use crate::data::{Marker, Markers, Result};
use crate::fit::curve::Problem;
use crate::fit::curve::check::Checked;

/// Proposes markers for a function or a curve, in ascending order of index and in time near linear in the points.
///
/// Points that are marked or have weight zero are not proposed. It refuses the problems that [`fit`](crate::fit())
/// refuses as bad input.
///
/// ```
/// use markerfit::{Problem, SuggestionKind, suggest_markers};
///
/// let x: Vec<f64> = (0..=100).map(f64::from).collect();
/// let mut y: Vec<f64> = x.iter().map(|x| (x - 60.0).abs()).collect();
/// y[20] += 15.0;
/// let found = suggest_markers(Problem::function(x, y))?;
///
/// let found: Vec<_> = found.iter().map(|suggestion| (suggestion.index, suggestion.kind)).collect();
/// assert_eq!(found, [(20, SuggestionKind::Outlier), (60, SuggestionKind::Corner)]);
/// # Ok::<(), markerfit::Error>(())
/// ```
pub fn suggest_markers(problem: Problem) -> Result<Vec<Suggestion>> {
    let Checked { space, samples, markers, .. } = problem.check()?;
    Ok(suggest(&Chain::new(&samples, &markers, space.knots.is_periodic()), &markers))
}

/// The same as [`suggest_markers`], for a surface.
#[cfg(feature = "surfaces")]
pub fn suggest_surface_markers(problem: crate::fit::surface::SurfaceProblem) -> Result<Vec<Suggestion>> {
    let crate::fit::surface::check::Checked { samples, markers, .. } = problem.check()?;
    Ok(suggest(&scattered::Scattered::new(&samples, &markers), &markers))
}

fn suggest<L: Detectors>(layout: &L, markers: &Markers) -> Vec<Suggestion> {
    let Points { indices, .. } = layout.points();
    if indices.len() <= L::NEIGHBOURS {
        return Vec::new();
    }
    let is_kept = |point: usize| markers.get(indices[point]) == Some(Marker::Keep);
    let screening = outliers::screen(layout, is_kept);
    let features = layout.features(&screening.trusted, &screening.noise);
    let spoiled = layout.spoiled(&screening, &features).into_iter().filter(|&(point, _)| !is_kept(point));
    let mut suggestions: Vec<_> = spoiled.map(|(point, size)| Suggestion::of_spoiled(indices[point], size)).collect();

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
        if !beside(feature.tip).chain([feature.tip]).any(is_kept) {
            suggestions.push(Suggestion::of_feature(indices[feature.tip], &feature));
        }
    }
    suggestions.extend(outliers.iter().map(|(&point, outlier)| Suggestion::of_outlier(indices[point], outlier)));
    suggestions.sort_by_key(|suggestion| suggestion.index);
    suggestions.dedup_by_key(|suggestion| suggestion.index);
    suggestions
}
