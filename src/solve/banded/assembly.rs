//! The rows of a least-squares problem, over the coefficients that are neither pinned nor free.

use std::borrow::Cow;

use super::completion::Completion;
use super::coverage::Coverage;
use super::grouped::Grouped;
use super::layout::Layout;
use super::penalty::{self, Energy};
use super::pool::Pool;
use super::rows::{Row, Rows};
use crate::space::Space;

/// Beside the data's rows, one this large is a constraint already. A larger one would only add rounding.
const STIFFEST: f64 = 1e10;

pub struct Assembly {
    pub layout: Layout,
    /// One row for each varying point, then one for each of `pools`.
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
        let Grouped { space, samples, scaling, pins, .. } = data;
        let coverage = Coverage::new(data);
        let free_of_data = coverage.free_functions();
        let is_smoothed = free_of_data.contains(&true) && bending > 0.0 && data.is_felt(bending);
        let free = if is_smoothed { coverage.free_despite_bending() } else { free_of_data.clone() };
        let has_free = free.contains(&true);
        let is_free = |column: usize| free[space.function_of(column)];
        let reach = if has_free || bending > 0.0 { penalty::reach(space) } else { space.degree() + 1 };
        let layout = Layout::new(space, reach, samples.values.len());

        // Where the sites are too few, the points' scatter about their mean must stay out of the factorisation:
        // its rounding would outweigh a faint penalty.
        let sparse: Vec<bool> = free_of_data.iter().zip(&free).map(|(a, b)| a | b).collect();
        let groups = coverage.groups_seeing(&sparse);
        let mut fixed_weights = Cow::Borrowed(weights);
        groups.iter().flat_map(|(_, points)| points).for_each(|&point| fixed_weights.to_mut()[point] = 0.0);
        let counted: Vec<f64> = varying.iter().map(|&point| f64::from(fixed_weights[point] > 0.0)).collect();
        varying.iter().for_each(|&point| fixed_weights.to_mut()[point] = 0.0);

        let total = |points: &[usize]| points.iter().map(|&point| weights[point]).sum();
        let passed = groups.iter().filter(|(distinct, _)| distinct.sees(&free));
        let passed = passed.map(|(distinct, points)| (distinct.site, total(points))).collect();
        let pools = groups.into_iter().map(|(distinct, points)| (distinct, Pool::new(&points, weights, varying)));
        // A point that sees a free function is met exactly, so it has no say in the determined ones.
        let (interpolated, pooled): (Vec<_>, Vec<_>) = pools.partition(|(distinct, _)| distinct.sees(&free));
        let push = |rows: &mut Rows, span: usize, site: f64, factor: f64, counts: bool, values: &[f64]| {
            let band = &mut space.values(span, site).map(|entry| factor * entry)[..=space.degree()];
            if has_free && counts {
                (0..band.len()).filter(|offset| is_free(span + offset)).for_each(|offset| band[offset] = 0.0);
            }
            layout.push(rows, Row { first: span, band, sides: values });
        };

        let (mut rows, mut fixed) = (layout.rows(), layout.rows());
        rows.reserve(varying.len() + pooled.len() + space.dimension());
        let mut sides = vec![0.0; samples.values.len()];
        for (&point, &counted) in varying.iter().zip(&counted) {
            let site = samples.sites[point];
            (0..sides.len()).for_each(|axis| sides[axis] = scaling.shrink(axis)(samples.values[axis][point]));
            push(&mut rows, space.knots.span_of(site), site, 1.0, counted > 0.0, &sides);
        }
        let mut pools = Vec::new();
        for (distinct, pool) in pooled {
            if pool.varies() {
                push(&mut rows, distinct.span, distinct.site, 1.0, true, &[]);
                pools.push(pool);
            } else {
                let factor = scaling.row_factor()(pool.merge(data, &[], &mut sides));
                sides.iter_mut().for_each(|side| *side *= factor);
                push(&mut fixed, distinct.span, distinct.site, factor, true, &sides);
            }
        }

        data.reduce(&fixed_weights, &free).rows().for_each(|row| layout.push(&mut fixed, row));
        let point_rows = fixed.len();
        if bending > 0.0 {
            let largest = STIFFEST * scaling.row_factor()(weights.iter().sum());
            // Three pins can force a bend, whose shape depends on the rows' proportions. So they are capped together.
            let typical = (pins.coefficients.len() > 2).then(|| Energy::Bending.typical_size(space)).flatten();
            let bending = typical.map_or(bending, |size| bending.min(0.1 * largest / size));
            let factor = |row: &Row| match (row.first..row.first + row.band.len()).any(is_free) {
                true => 0.0,
                false => bending.min(largest / penalty::size(row)),
            };
            Energy::Bending.reduce(space, factor).rows().for_each(|row| layout.push(&mut fixed, row));
        }
        pins.eliminate(&mut rows, scaling);
        pins.eliminate(&mut fixed, scaling);
        fixed.sort();

        let completion = has_free.then(|| Completion::new(space, &coverage, &free, interpolated, layout));
        Self { layout, rows, counted, pools, fixed, point_rows, free, completion, passed }
    }
}
