//! What a user should know about a fitted surface.

use super::levels::Levels;
use crate::data::{Marker, Range, Rounded, limits};
use crate::fit::notes::{SWING, unmet};
use crate::fit::{Note, NoteKind};
use crate::solve::sparse::Solution;
use crate::space::Space;
use crate::space::surface::Surface;

pub fn on_solution(solution: &Solution, surface: &Surface) -> Vec<Note> {
    let diagnosis = solution.diagnosis;
    let points = solution.samples.weights.iter().filter(|&&weight| weight > 0.0).count();
    let gap = on_gaps(solution);
    let open = if diagnosis.on_one_line {
        Some(
            "The points lie on one line of the domain. Of the surfaces that fit equally well, this one bends and tilts least.",
        )
    } else if diagnosis.is_regularised
        && (points < solution.space.dimension() || (gap.is_none() && !diagnosis.is_uneven))
    {
        Some("There are too few points for the cells. Of the surfaces that fit equally well, this one bends least.")
    } else {
        None
    };
    let inexact = if diagnosis.is_capped {
        Some(
            "Weights above 1e13 times the median were lowered to that, since floating point would lose the other points.",
        )
    } else if diagnosis.is_inexact && diagnosis.is_uneven {
        Some("The weights differ so widely that the fit has lost accuracy. Bring them closer, or add smoothing.")
    } else if diagnosis.is_inexact {
        Some(
            "The points barely determine this surface, so a trace of smoothing was added. Use fewer cells, or smooth more.",
        )
    } else {
        None
    };
    let open = open.map(|text| Note::new(NoteKind::TooFewPoints, text));
    let inexact = inexact.map(|text| Note::new(NoteKind::IllConditioned, text));
    [gap, open, inexact, on_swings(solution, surface)].into_iter().flatten().collect()
}

/// An empty cell is no gap if it is a fine one between the points, whose functions all reach some.
fn on_gaps(solution: &Solution) -> Option<Note> {
    let Solution { space, samples, .. } = solution;
    let hierarchy = &space.hierarchy;
    let mut is_occupied = vec![false; hierarchy.node_count()];
    for (&site, _) in samples.sites.iter().zip(&samples.weights).filter(|(_, weight)| **weight > 0.0) {
        is_occupied[hierarchy.locate(space.shares(site)).0] = true;
    }
    let functions = |leaf: usize| space.functions.functions_on(leaf).iter().map(|&function| function as usize);
    let mut is_held = vec![false; space.dimension()];
    hierarchy
        .leaves()
        .filter(|&leaf| is_occupied[leaf])
        .flat_map(functions)
        .for_each(|function| is_held[function] = true);
    let is_gap = |leaf: usize| hierarchy.cell(leaf).level == 0 || functions(leaf).any(|function| !is_held[function]);
    let gaps: Vec<usize> = hierarchy.leaves().filter(|&leaf| !is_occupied[leaf] && is_gap(leaf)).collect();
    let text = |cells: String| {
        format!("No points in {cells} {}, so the surface is a smooth bridge there.", place(solution, &gaps))
    };
    match gaps.len() {
        0 => None,
        1 => Some(Note::new(NoteKind::Gap, text("the cell".into()))),
        count => Some(Note::new(NoteKind::Gap, text(format!("{count} cells")))),
    }
}

fn on_swings(solution: &Solution, surface: &Surface) -> Option<Note> {
    let Solution { space, samples, .. } = solution;
    let margin = SWING * samples.extent();
    let strays = |(value, range): (f64, &Range)| range.is_far_from(value, margin);
    // A cell lies within the range of its coefficients, so most need no sampling.
    let coefficients = |function: usize| surface.coefficients().iter().map(move |column| column[function]);
    let is_wild: Vec<bool> =
        (0..space.dimension()).map(|it| coefficients(it).zip(&samples.ranges).any(strays)).collect();
    let (mut evaluator, steps) = (surface.evaluator(), space.degree + 1);
    let swings = |&leaf: &usize| {
        let mut grid =
            (0..=steps).flat_map(|i| (0..=steps).map(move |j| [i, j].map(|step| step as f64 / steps as f64)));
        space.functions.functions_on(leaf).iter().any(|&function| is_wild[function as usize])
            && grid.any(|local| evaluator.in_leaf(leaf, local, [0, 0]).into_iter().zip(&samples.ranges).any(strays))
    };
    let wild: Vec<usize> = space.hierarchy.leaves().filter(swings).collect();
    (!wild.is_empty()).then(|| {
        let text = format!(
            "The surface swings far from the points {}. Add smoothing, or use fewer cells.",
            place(solution, &wild)
        );
        Note::new(NoteKind::Swing, text)
    })
}

/// For a solve of Algorithm 2 counted from 0, with its errors.
pub fn on_level(levels: &Levels, index: usize, errors: &[f64]) -> Vec<Note> {
    let mut notes = Vec::new();
    if levels.solved[index].met_finest {
        let text = format!("Some cells were not split, since that would pass the limit of {} levels.", limits::LEVELS);
        notes.push(Note::new(NoteKind::Limit, text));
    }
    if levels.stop.is_some() && index + 1 == levels.solved.len() {
        let text = |limit| format!("Refinement ends here: at the next level, {limit}. Loosen the tolerance ε.");
        notes.extend(levels.obstacle.as_ref().map(|limit| Note::new(NoteKind::Limit, text(limit))));
        let kept = levels.markers.of_type(Marker::Keep).filter(|&point| levels.given().weights[point] > 0.0);
        let test = levels.settings.tol_i.zip(kept.map(|point| errors[point]).reduce(f64::max));
        notes.extend(unmet(
            "A type I marker",
            test,
            "Allow more levels, lower ε, keep the markers, or loosen the tolerance.",
        ));
    }
    notes
}

/// The box around some leaves.
fn place(Solution { space, samples, .. }: &Solution, leaves: &[usize]) -> String {
    let names = if samples.values.len() == 1 { ["x", "y"] } else { ["u", "v"] };
    let [first, second] = [0, 1].map(|axis| {
        let sides = leaves.iter().map(|&leaf| space.hierarchy.cell(leaf)).flat_map(|cell| {
            [0, 1].map(|side| {
                space.site([(cell.index[axis] + side) as f64 / space.hierarchy.grid(cell.level)[axis] as f64; 2])[axis]
            })
        });
        let range = Range::of(&sides.collect::<Vec<_>>());
        let resolution = (space.lengths()[axis] / 100.0).min(range.length() / 10.0);
        let [start, end] = [range.low, range.high].map(|value| Rounded { value, resolution });
        format!("{} = {start} to {end}", names[axis])
    });
    format!("within {first} and {second}")
}
