//! Minimum-energy completion of the coefficients that the data leave free: the spline that bends least, and of those,
//! stretches least.

use super::coverage::{Coverage, DistinctSite};
use super::grouped::Grouped;
use super::layout::Layout;
use super::penalty::{self, Energy};
use super::pool::Pool;
use super::r_factor::RFactor;
use super::rows::{Row, Rows};
use crate::space::BSplines;

/// How much a point to pass through outweighs the bending around it. The miss shrinks with its inverse square, but
/// rounding grows with it.
const PASS_THROUGH: f64 = 1e8;
/// How little stretching counts beside bending. Any less, and the rounding in bending would break the ties.
const TIE_BREAK: f64 = 1e-5;

/// The points at one site, which the spline passes through at their weighted mean.
struct Target {
    stiffness: f64,
    pool: Pool,
}

/// A least-squares problem in the free coefficients alone. Its matrix does not depend on the weights.
pub struct Completion {
    /// One row for each target, then the energies, over all unknowns.
    whole: Rows,
    /// The same rows without the determined unknowns, which move to the right-hand side.
    reduced: Rows,
    targets: Vec<Target>,
    r_factor: RFactor,
    correction: Vec<f64>,
}

impl Completion {
    pub fn new(
        data: &Grouped,
        coverage: &Coverage,
        free: &[bool],
        pools: Vec<(DistinctSite, Pool)>,
        layout: Layout,
    ) -> Self {
        let space = &data.space;
        let is_free = |column: usize| free[space.function_of(column)];
        let sees_free = |row: &Row| f64::from((row.first..row.first + row.band.len()).any(is_free));
        let bending = Energy::Bending.reduce(space, |row| sees_free(row).min(1e100 / penalty::size(row)));
        let stretching = Energy::Stretching.reduce(space, |row| TIE_BREAK * sees_free(row));

        let (mut whole, mut reduced) = (layout.rows(), layout.rows());
        let mut push = |row: Row| {
            let band =
                row.band.iter().enumerate().map(|(offset, entry)| entry * f64::from(is_free(row.first + offset)));
            layout.push(&mut reduced, Row { band: &band.collect::<Vec<_>>(), ..row });
            layout.push(&mut whole, row);
        };
        let resistance = bending.column_lengths();
        let mut targets = Vec::new();
        for (distinct, pool) in pools {
            let stiffness = PASS_THROUGH * resistance[distinct.columns.clone()].iter().copied().fold(1.0, f64::max);
            let band = space.values(distinct.span, distinct.site).map(|entry| stiffness * entry);
            push(Row { first: distinct.span, band: &band[..=space.degree()], sides: &[] });
            targets.push(Target { stiffness, pool });
        }
        bending.rows().chain(stretching.rows()).for_each(&mut push);
        for first in breaks_to_close(space, coverage) {
            push(Row { first, band: &[1.0, -1.0], sides: &[] });
        }
        data.pins.merge_ties(&mut reduced, &data.scaling);
        reduced.sort();
        let r_factor = layout.r_factor();
        Self { whole, reduced, targets, correction: r_factor.zero_solution(), r_factor }
    }

    pub fn pools(&self) -> impl Iterator<Item = &Pool> {
        self.targets.iter().map(|target| &target.pool)
    }

    /// The rows that the points to pass through would have in least squares.
    pub fn push_data_rows(&self, data: &Grouped, weights: &[f64], rows: &mut Rows) {
        for (number, Target { stiffness, pool }) in self.targets.iter().enumerate() {
            let row = self.whole.get(number);
            let (band, sides) = rows.push(row.first);
            let root = data.scaling.row_factor()(pool.merge(data, weights, sides));
            band.iter_mut().zip(row.band).for_each(|(entry, stiff)| *entry = stiff / stiffness * root);
            sides.iter_mut().for_each(|side| *side *= root);
        }
    }

    /// Fills in the free coefficients, which are zero in `solution` on entry.
    pub fn complete(&mut self, solution: &mut [f64], data: &Grouped, weights: &[f64]) {
        self.correct(solution, data, weights, 1.0);
        // A second pass wins back digits that the stiff rows cost the first. Aiming as far beyond each point as the
        // first fell short is a step of the method of multipliers, which squares the miss.
        self.correct(solution, data, weights, 2.0);
    }

    fn correct(&mut self, solution: &mut [f64], data: &Grouped, weights: &[f64], aim: f64) {
        for number in 0..self.whole.len() {
            let (row, sides) = (self.whole.get(number), self.reduced.sides_mut(number));
            let target = self.targets.get(number);
            if let Some(target) = target {
                target.pool.merge(data, weights, sides);
            }
            for (axis, side) in sides.iter_mut().enumerate() {
                let reached = row.times(solution, axis);
                *side = target.map_or(-reached, |target| aim * (target.stiffness * *side - reached));
            }
        }
        self.r_factor.clear();
        self.r_factor.absorb(&self.reduced, &[]);
        self.r_factor.back_substitute(&mut self.correction);
        solution.iter_mut().zip(&self.correction).for_each(|(value, correction)| *value += correction);
        data.pins.fill_ties(solution, data.scaling.unit);
    }
}

/// A piece cut off by knots of full multiplicity, and without a point or a pinned value, could lie at any height. It is joined to a
/// neighbour; this lists the column just before each break to close.
fn breaks_to_close(space: &BSplines, coverage: &Coverage) -> Vec<usize> {
    let Coverage { distinct_sites, pinned, tied, .. } = coverage;
    let joints = space.knots.joints().filter(|(left, right)| right - left > space.degree());
    let breaks: Vec<usize> = joints.map(|(_, right)| right).collect();
    let pieces = (breaks.len() + usize::from(!space.knots.is_periodic())).max(1);
    let mut occupied = vec![false; pieces];
    occupied[0] = pinned[0] > 0 && !tied[0];
    occupied[pieces - 1] |= pinned[1] > 0 && !tied[1];
    distinct_sites
        .iter()
        .for_each(|distinct| occupied[breaks.partition_point(|&start| start <= distinct.span) % pieces] = true);
    let leading = if space.knots.is_periodic() { 0 } else { occupied.iter().take_while(|&&taken| !taken).count() };
    let closes = |index: usize| index < leading || !occupied[(index + 1) % pieces];
    (0..breaks.len()).filter(|&index| closes(index)).map(|index| breaks[index] - 1).collect()
}
