//! The rows of a least-squares problem, over the coefficients that are neither pinned nor free.

use std::borrow::Cow;

use super::completion::Completion;
use super::coverage::{Coverage, DistinctSite};
use super::grouped::Grouped;
use super::layout::Layout;
use super::penalty::{self, Energy};
use super::pool::Pool;
use super::rows::{Row, Rows};
use crate::space::Space;

/// Beside the data's rows, one this large is a constraint already. A larger one would only add rounding.
const STIFFEST: f64 = 1e10;

/// Two slopes force a bend and leave the height to the points. The bend's rounding would move that, beyond this factor
/// on its rows.
const STIFFEST_BETWEEN_SLOPES: f64 = 1e3;

/// From this many varying points a span, reflecting them in blocks is quicker than rotating in their rows.
const MANY_A_SPAN: usize = 8;

pub struct Assembly {
    pub layout: Layout,
    /// One row for each varying point, unless they are many, then one for each of `pools`.
    pub rows: Rows,
    /// Zero for a varying point that a pool or the completion takes care of, and otherwise one.
    pub counted: Vec<f64>,
    /// The pools that hold a varying point.
    pub pools: Vec<Pool>,
    /// The other points, reduced to `point_rows` rows, then the penalty. Sorted.
    pub fixed: Rows,
    pub point_rows: usize,
    pub free: Vec<bool>,
    pub completion: Option<Completion>,
    /// The sites that the completion passes through, ascending, each with its total starting weight.
    pub passed: Vec<(f64, f64)>,
}

impl Assembly {
    /// `bending` is the factor on the penalty's rows.
    pub fn new(data: &Grouped, weights: &[f64], bending: f64, varying: &[usize]) -> Self {
        let coverage = Coverage::new(data);
        let (free, undersampled) = free_and_undersampled(data, &coverage, bending);
        let assembler = Assembler::new(data, &free, bending);
        let Assembler { layout, has_free, .. } = assembler;

        // Where the sites are too few, the points' scatter about their mean must stay out of the factorisation:
        // its rounding would outweigh a faint penalty.
        let groups = coverage.groups_seeing(&undersampled);
        let (fixed_weights, counted) = set_aside(weights, &groups, varying);
        let passed = passed_sites(&groups, weights, &free);
        let pools = groups.into_iter().map(|(distinct, points)| (distinct, Pool::new(&points, weights, varying)));
        // A point that sees a free function is met exactly, so it has no say in the determined ones.
        let (interpolated, pooled): (Vec<_>, Vec<_>) = pools.partition(|(distinct, _)| distinct.sees(&free));

        let (mut rows, mut fixed) = (layout.rows(), layout.rows());
        let few = if varying.len() < MANY_A_SPAN * data.space.dimension() { varying } else { &[] };
        rows.reserve(few.len() + pooled.len() + data.space.dimension());
        assembler.push_varying(&mut rows, few);
        let pools = assembler.push_pools(&mut rows, &mut fixed, pooled);
        data.reduce(&fixed_weights, &free).rows().for_each(|row| layout.push(&mut fixed, row));
        let point_rows = fixed.len();
        if bending > 0.0 {
            assembler.push_penalty(&mut fixed, weights, bending);
        }
        data.pins.eliminate(&mut rows, &data.scaling);
        data.pins.eliminate(&mut fixed, &data.scaling);
        fixed.sort();

        let completion = has_free.then(|| Completion::new(data, &coverage, &free, interpolated, layout));
        Self { layout, rows, counted, pools, fixed, point_rows, free, completion, passed }
    }
}

/// The points at one site.
type Group = (DistinctSite, Vec<usize>);

/// The functions that neither the data nor the penalty determine; and those, with any that only the penalty does.
fn free_and_undersampled(data: &Grouped, coverage: &Coverage, bending: f64) -> (Vec<bool>, Vec<bool>) {
    let free_of_data = coverage.free_functions();
    let is_smoothed = free_of_data.contains(&true) && bending > 0.0 && data.is_felt(bending);
    let free = if is_smoothed { coverage.free_despite_bending() } else { free_of_data.clone() };
    let undersampled = free_of_data.iter().zip(&free).map(|(a, b)| a | b).collect();
    (free, undersampled)
}

/// The weights with zero at every grouped or varying point, and [`Assembly::counted`].
fn set_aside<'a>(weights: &'a [f64], groups: &[Group], varying: &[usize]) -> (Cow<'a, [f64]>, Vec<f64>) {
    let mut fixed_weights = Cow::Borrowed(weights);
    groups.iter().flat_map(|(_, points)| points).for_each(|&point| fixed_weights.to_mut()[point] = 0.0);
    let counted = varying.iter().map(|&point| f64::from(fixed_weights[point] > 0.0)).collect();
    varying.iter().for_each(|&point| fixed_weights.to_mut()[point] = 0.0);
    (fixed_weights, counted)
}

fn passed_sites(groups: &[Group], weights: &[f64], free: &[bool]) -> Vec<(f64, f64)> {
    let total = |points: &[usize]| points.iter().map(|&point| weights[point]).sum();
    let passed = groups.iter().filter(|(distinct, _)| distinct.sees(free));
    passed.map(|(distinct, points)| (distinct.site, total(points))).collect()
}

/// Writes rows that leave the free coefficients alone.
struct Assembler<'a> {
    data: &'a Grouped,
    free: &'a [bool],
    has_free: bool,
    layout: Layout,
}

impl<'a> Assembler<'a> {
    fn new(data: &'a Grouped, free: &'a [bool], bending: f64) -> Self {
        let (space, has_free) = (&data.space, free.contains(&true));
        let reach = if has_free || bending > 0.0 || data.shape.bend.is_some() {
            penalty::reach(space)
        } else {
            space.degree() + 1
        };
        Self { data, free, has_free, layout: Layout::new(space, reach, data.samples.values.len()) }
    }

    fn push_varying(&self, rows: &mut Rows, varying: &[usize]) {
        let Grouped { space, samples, scaling, .. } = self.data;
        let mut sides = vec![0.0; samples.values.len()];
        for &point in varying {
            let site = samples.sites[point];
            (0..sides.len()).for_each(|axis| sides[axis] = scaling.shrink(axis)(samples.values[axis][point]));
            self.push_site(rows, space.knots.span_of(site), site, 1.0, &sides);
        }
    }

    /// Returns the pools that vary, whose rows go to `rows`. The others' go to `fixed`.
    fn push_pools(&self, rows: &mut Rows, fixed: &mut Rows, pooled: Vec<(DistinctSite, Pool)>) -> Vec<Pool> {
        let (mut varying, mut sides) = (Vec::new(), vec![0.0; self.data.samples.values.len()]);
        for (DistinctSite { span, site, .. }, pool) in pooled {
            if pool.varies() {
                self.push_site(rows, span, site, 1.0, &[]);
                varying.push(pool);
            } else {
                let factor = self.data.scaling.row_factor()(pool.merge(self.data, &[], &mut sides));
                sides.iter_mut().for_each(|side| *side *= factor);
                self.push_site(fixed, span, site, factor, &sides);
            }
        }
        varying
    }

    fn push_penalty(&self, rows: &mut Rows, weights: &[f64], bending: f64) {
        let Grouped { space, scaling, pins, .. } = self.data;
        let all_rows = scaling.row_factor()(weights.iter().sum());
        let largest = STIFFEST * all_rows;
        let bending = if pins.ties.len() == 2 { bending.min(STIFFEST_BETWEEN_SLOPES * all_rows) } else { bending };
        // Pins can force a bend, whose shape depends on the rows' proportions. So they are capped together.
        let typical = pins.can_force_bend().then(|| Energy::Bending.typical_size(space)).flatten();
        let bending = typical.map_or(bending, |size| bending.min(0.1 * largest / size));
        let factor = |row: &Row| match (row.first..row.first + row.band.len()).any(|column| self.is_free(column)) {
            true => 0.0,
            false => bending.min(largest / penalty::size(row)),
        };
        Energy::Bending.reduce(space, factor).rows().for_each(|row| self.layout.push(rows, row));
    }

    fn push_site(&self, rows: &mut Rows, span: usize, site: f64, factor: f64, sides: &[f64]) {
        let space = &self.data.space;
        let band = &mut space.values(span, site).map(|entry| factor * entry)[..=space.degree()];
        if self.has_free {
            (0..band.len()).filter(|offset| self.is_free(span + offset)).for_each(|offset| band[offset] = 0.0);
        }
        self.layout.push(rows, Row { first: span, band, sides });
    }

    fn is_free(&self, column: usize) -> bool {
        self.free[self.data.space.function_of(column)]
    }
}
