//! Proposes markers: type II where the neighbours contradict a point, then type I where the rest form a feature.

mod bends;
mod blocks;
mod burst;
mod chain;
#[cfg(feature = "surfaces")]
mod clumps;
mod contamination;
mod detectors;
mod feature;
mod kind;
mod layout;
mod local_fit;
#[cfg(feature = "surfaces")]
mod nearest;
mod neighbourhood;
mod noise;
mod outliers;
#[cfg(feature = "surfaces")]
mod patches;
mod points;
mod runs;
#[cfg(feature = "surfaces")]
mod scattered;
mod search;
mod suggestion;
#[cfg(feature = "surfaces")]
mod summits;
mod trimmed;

use chain::Chain;
pub use kind::SuggestionKind;
use points::taking_part;
use search::{Findings, search};
pub use suggestion::Suggestion;

use crate::data::Result;
use crate::fit::curve::Problem;
use crate::fit::curve::check::Checked;
#[cfg(feature = "surfaces")]
use crate::fit::surface::{self, SurfaceProblem};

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
    Ok(search_chain(problem)?.sure())
}

/// The same as [`suggest_markers`], with the [doubtful](Suggestion::doubtful) points too.
///
/// It fails with [`TooManyOutliers`](crate::Error::TooManyOutliers) where those cannot be told from the shape.
pub fn suggest_markers_with_doubts(problem: Problem) -> Result<Vec<Suggestion>> {
    search_chain(problem)?.with_doubts()
}

/// The same as [`suggest_markers`], for a surface.
#[cfg(feature = "surfaces")]
pub fn suggest_surface_markers(problem: SurfaceProblem) -> Result<Vec<Suggestion>> {
    Ok(search_surface(problem)?.sure())
}

/// The same as [`suggest_markers_with_doubts`], for a surface.
#[cfg(feature = "surfaces")]
pub fn suggest_surface_markers_with_doubts(problem: SurfaceProblem) -> Result<Vec<Suggestion>> {
    search_surface(problem)?.with_doubts()
}

fn search_chain(problem: Problem) -> Result<Findings> {
    let Checked { space, samples, markers, .. } = problem.check()?;
    let lay_out = |indices: &[usize]| Chain::new(&samples, &markers, indices, space.knots.is_periodic());
    Ok(search(taking_part(&samples, &markers), &markers, lay_out))
}

#[cfg(feature = "surfaces")]
fn search_surface(problem: SurfaceProblem) -> Result<Findings> {
    let surface::check::Checked { samples, markers, .. } = problem.check()?;
    Ok(search(taking_part(&samples, &markers), &markers, |indices| scattered::Scattered::new(&samples, indices)))
}
