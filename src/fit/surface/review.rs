//! Whether a height field's errors are far above the noise: around its worst points, a quadratic in x and y takes up
//! most of the residuals, and what it leaves is the noise.

use super::notes::AUTOMATIC;
use crate::data::{Remedy, Samples};
use crate::fit::misfit::{Errors, Misfit};
use crate::fit::notes::Note;
use crate::fit::outcome::Outcome;
use crate::fit::run::Runner;
use crate::space::surface::Surface;

/// The points of one patch.
const PATCH: usize = 20;
/// The domain is cut into at most so many tiles a side, and each is examined around its worst point.
const TILES: usize = 4;
const ABOVE_NOISE: f64 = 3.0;
/// Beyond so many points only a sample is examined, with the worst point's patch.
const MANY: usize = 4096;

type Site = [f64; 2];

impl Runner<Surface> {
    pub(crate) fn reviewed(mut self) -> Self {
        let is_height_field = self.algorithm.samples().values.len() == 1;
        if is_height_field && self.noise.is_none() && self.algorithm.refinement().is_none() {
            self.review = Some(Box::new(|run, fit| {
                let errors = Errors::new(fit, run.samples(), run.markers(), run.settings());
                above_noise(fit, run.samples(), &errors).into_iter().collect()
            }));
        }
        self
    }
}

fn above_noise(fit: &Outcome<Surface>, samples: &Samples<Site>, errors: &Errors) -> Option<Note> {
    if samples.len() < 2 * PATCH || errors.are_negligible() {
        return None;
    }
    let (space, worst) = (&fit.model.space, errors.worst()?);
    let side = (samples.len() / (2 * PATCH)).isqrt().min(TILES);
    let mut tiles: Vec<Vec<(Site, usize)>> = vec![Vec::new(); side * side];
    // An odd stride does not keep step with the rows of most grids.
    for point in (0..samples.len()).step_by((samples.len() / MANY) | 1).filter(|&point| errors.is_trusted(point)) {
        let site = space.shares(samples.sites[point]);
        let [column, row] = site.map(|share| ((share * side as f64) as usize).min(side - 1));
        tiles[row * side + column].push((site, point));
    }
    let residual = |point: usize| (samples.values[0][point] - fit.fitted[0][point]) / errors.floor;
    let examine = |centre: usize, others: &mut Vec<(Site, usize)>| {
        let [u, v] = space.shares(samples.sites[centre]);
        let distance = |([a, b], _): &(Site, usize)| (a - u).powi(2) + (b - v).powi(2);
        others.retain(|&(_, point)| point != centre);
        (others.len() >= PATCH).then(|| {
            others.select_nth_unstable_by(PATCH - 1, |a, b| distance(a).total_cmp(&distance(b)));
            let patch = others[..PATCH].iter().map(|&([a, b], point)| ([a - u, b - v], residual(point)));
            let (misfit, at_centre) = fit_quadratic(&patch.collect::<Vec<_>>());
            (misfit, (residual(centre) - at_centre).abs())
        })
    };

    let (centre, reach) = (samples.sites[worst], (4.0 * PATCH as f64 / samples.len() as f64).sqrt());
    let reaches = space.lengths().map(|length| reach * length);
    let is_near =
        |site: Site| ((site[0] - centre[0]).abs() <= reaches[0]) & ((site[1] - centre[1]).abs() <= reaches[1]);
    let near = (0..samples.len()).filter(|&point| is_near(samples.sites[point]) && errors.is_trusted(point));
    let at_worst = examine(worst, &mut near.map(|point| (space.shares(samples.sites[point]), point)).collect());
    let pull = errors.pull_of(at_worst.map_or(errors.all[worst], |(_, spike)| spike * errors.floor));

    let patches = tiles.iter_mut().filter_map(|tile| {
        let centre = tile.iter().map(|&(_, point)| point).max_by(|&a, &b| errors.all[a].total_cmp(&errors.all[b]))?;
        examine(centre, tile)
    });
    // The centre is left out of its patch. If it is an outlier, the patch may only show its pull.
    let stands = |(Misfit { error, noise }, spike): &(Misfit, f64)| *error > (ABOVE_NOISE * noise).max(spike / 2.0);
    let misfits = patches.chain(at_worst).filter(stands).map(|(misfit, _)| misfit);
    let Misfit { error, noise } = misfits.max_by(|a, b| a.error.total_cmp(&b.error))?;
    let misfit = Misfit { error: error * errors.floor, noise: noise * errors.floor };
    let remedies = [AUTOMATIC, Remedy::raise("cells")];
    (misfit.error > errors.floor.max(pull)).then(|| misfit.note("cells", &remedies))
}

/// The root mean square of the values and of what a quadratic leaves of them, and the quadratic at the origin.
/// By Gram–Schmidt, which passes over the terms that sites on a line cannot tell apart.
fn fit_quadratic(patch: &[(Site, f64)]) -> (Misfit, f64) {
    // A last entry stands for the origin. It follows every step, and counts in no product.
    type Column = [f64; PATCH + 1];
    let dot = |a: &Column, b: &Column| (0..PATCH).map(|row| a[row] * b[row]).sum::<f64>();
    let remove = |unit: &Column, column: &mut Column| {
        let share = dot(unit, column);
        column.iter_mut().zip(unit).for_each(|(entry, unit)| *entry -= share * unit);
    };
    let entry = |row: usize| patch.get(row).copied().unwrap_or_default();
    let mut rest: Column = std::array::from_fn(|row| entry(row).1);
    let (error, mut basis) = ((dot(&rest, &rest) / PATCH as f64).sqrt(), Vec::new());
    for term in 0..6 {
        let mut column: Column = std::array::from_fn(|row| {
            let [u, v] = entry(row).0;
            [1.0, u, v, u * u, u * v, v * v][term]
        });
        let whole = dot(&column, &column);
        basis.iter().for_each(|unit| remove(unit, &mut column));
        let left = dot(&column, &column);
        if left > 1e-12 * whole {
            let unit = column.map(|entry| entry / left.sqrt());
            remove(&unit, &mut rest);
            basis.push(unit);
        }
    }
    (Misfit { error, noise: (dot(&rest, &rest) / (PATCH - basis.len()) as f64).sqrt() }, -rest[PATCH])
}
