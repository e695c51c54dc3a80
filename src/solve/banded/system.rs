use super::assembly::Assembly;
use super::completion::Completion;
use super::conditions::Conditions;
use super::grouped::Grouped;
use super::layout::Layout;
use super::pool::Pool;
use super::r_factor::RFactor;
use super::rows::{Row, Rows};
use super::varying::VaryingRows;
use crate::solve::Misses;

/// Past this condition number, rounding decides the solution.
const SINGULAR: f64 = 1e13;
/// How lightly a free unknown is held to its place, beside a point of full weight.
const ANCHOR: f64 = 1e-5;

/// The rows that every solve merges, and the last solution, in scaled values.
pub struct System {
    pub layout: Layout,
    varying: VaryingRows,
    /// One row for each varying point unless they are many, then one for each pool, then the reduced rest.
    rows: Rows,
    first_pool: usize,
    /// Zero for a varying point that a pool or the completion takes care of, and otherwise one.
    counted: Vec<f64>,
    /// The pools that hold a varying point.
    pools: Vec<Pool>,
    /// What pinned coefficients add to each pool's right-hand sides.
    pinned_parts: Vec<f64>,
    /// The factor for each varying point's weight, and that on each row.
    roots: Vec<f64>,
    factors: Vec<f64>,
    r_factor: RFactor,
    pub solution: Vec<f64>,
    pub free: Vec<bool>,
    completion: Option<Completion>,
    conditions: Option<Conditions>,
    /// The solution without the shape, if the shape has moved it.
    pub unconstrained: Option<Vec<f64>>,
}

impl System {
    /// `bending` is the factor on the penalty's rows.
    pub fn new(data: &Grouped, weights: &[f64], bending: f64, varying: &[usize]) -> Self {
        let Assembly { layout, mut rows, counted, pools, fixed, free, completion, .. } =
            Assembly::new(data, weights, bending, varying);
        let first_pool = rows.len() - pools.len();
        let pinned_parts = (first_pool..rows.len()).flat_map(|number| rows.get(number).sides).copied().collect();
        let mut r_factor = layout.r_factor();
        r_factor.absorb(&fixed, &[]);
        r_factor.rows().for_each(|row| rows.push_copy(row));
        rows.sort();
        let Grouped { space, pins, scaling, shape, .. } = data;
        Self {
            varying: VaryingRows::new(data, varying),
            roots: vec![0.0; varying.len()],
            factors: vec![1.0; rows.len()],
            solution: r_factor.zero_solution(),
            conditions: (!shape.is_free()).then(|| Conditions::new(space, *shape, layout, pins, scaling)),
            unconstrained: None,
            layout,
            rows,
            first_pool,
            counted,
            pools,
            pinned_parts,
            r_factor,
            free,
            completion,
        }
    }

    pub fn solve(&mut self, data: &Grouped, weights: &[f64], misses: &mut Misses) {
        self.factorise(data, weights);
        self.r_factor.back_substitute(&mut self.solution);
        data.pins.fill(&mut self.solution, &data.scaling);
        if let Some(completion) = &mut self.completion {
            completion.complete(&mut self.solution, data, weights);
        }
        self.unconstrained = None;
        if let Some(conditions) = self.conditions.as_ref().filter(|conditions| !conditions.hold_for(&self.solution)) {
            self.unconstrained = Some(self.solution.clone());
            let further = self.rows_of_free(data, weights);
            conditions.enforce(&mut self.r_factor, &further, &mut self.solution);
            data.pins.fill(&mut self.solution, &data.scaling);
        }
        self.measure(data, &self.solution, misses);
    }

    /// What decides the free unknowns under a shape: the points that they passed through, and then where they were.
    fn rows_of_free(&self, data: &Grouped, weights: &[f64]) -> Rows {
        let mut rows = self.layout.rows();
        self.completion.iter().for_each(|completion| completion.push_data_rows(data, weights, &mut rows));
        for function in (0..self.free.len()).filter(|&function| self.free[function]) {
            let first = self.layout.unknown(function);
            rows.push_copy(Row { first, band: &[ANCHOR], sides: &[ANCHOR * self.solution[first]] });
        }
        data.pins.eliminate(&mut rows, &data.scaling);
        rows
    }

    pub fn measure(&self, data: &Grouped, solution: &[f64], misses: &mut Misses) {
        let coordinates = data.samples.values.len();
        let coefficient = |column: usize, axis: usize| solution[self.layout.unknown(column) * coordinates + axis];
        self.varying.measure(coefficient, data.scaling.unit, misses);
    }

    /// See [`Solver::apply_hat`](crate::solve::Solver::apply_hat). Where the shape binds, the fit does not give way.
    pub fn apply_hat(&self, data: &Grouped, values: &mut [f64]) {
        let passed = self.completion.iter().flat_map(Completion::pools);
        let passed: Vec<_> = passed.flat_map(|pool| pool.hat_times(data, &self.roots, values)).collect();
        let weigh = |values: &mut [f64]| values.iter_mut().zip(&self.roots).for_each(|(value, root)| *value *= root);
        passed.iter().for_each(|&(slot, _)| values[slot] = 0.0);
        weigh(values);

        let (mut columns, mut unknowns) = (vec![0.0; data.space.column_count()], self.r_factor.zero_solution());
        self.varying.gather(values, &mut columns);
        columns.iter().enumerate().for_each(|(column, load)| unknowns[self.layout.unknown(column)] += load);
        data.pins.ties.iter().for_each(|tie| unknowns[tie.inner] += unknowns[tie.outer]);
        self.r_factor.solve_normal(&mut unknowns);
        data.pins.ties.iter().for_each(|tie| unknowns[tie.outer] = unknowns[tie.inner]);
        columns.iter_mut().enumerate().for_each(|(column, value)| *value = unknowns[self.layout.unknown(column)]);
        self.varying.evaluate(&columns, values);

        weigh(values);
        passed.into_iter().for_each(|(slot, value)| values[slot] = value);
    }

    fn factorise(&mut self, data: &Grouped, weights: &[f64]) {
        let row_factor = data.scaling.row_factor();
        self.roots.iter_mut().zip(weights).for_each(|(root, &weight)| *root = row_factor(weight));
        let counted_roots = || self.roots.iter().zip(&self.counted).map(|(root, counted)| root * counted);
        self.factors[..self.first_pool].iter_mut().zip(counted_roots()).for_each(|(factor, root)| *factor = root);
        let pinned_parts = self.pinned_parts.chunks_exact(data.samples.values.len());
        for ((number, pool), parts) in (self.first_pool..).zip(&self.pools).zip(pinned_parts) {
            let sides = self.rows.sides_mut(number);
            self.factors[number] = row_factor(pool.merge(data, weights, sides));
            sides.iter_mut().zip(parts).for_each(|(side, part)| *side += part);
        }

        // Many varying points have no rows of their own, but are first reduced to one for each column.
        let with_many = (self.first_pool < weights.len()).then(|| {
            let are_all_counted = self.pools.is_empty() && self.completion.is_none();
            let factors = (!are_all_counted).then(|| counted_roots().collect::<Vec<_>>());
            let mut rows = self.rows.clone();
            let reduced = self.varying.reduce(data, factors.as_ref().unwrap_or(&self.roots), &self.free);
            reduced.rows().for_each(|row| self.layout.push(&mut rows, row));
            data.pins.eliminate(&mut rows, &data.scaling);
            rows.sort();
            rows
        });
        self.r_factor.clear();
        self.r_factor.absorb(with_many.as_ref().unwrap_or(&self.rows), &self.factors);
    }

    pub fn is_singular(&mut self, data: &Grouped, weights: &[f64], varying: &[usize]) -> bool {
        self.factorise(data, &varying.iter().map(|&point| weights[point]).collect::<Vec<_>>());
        let eliminated =
            data.pins.coefficients.len() + data.pins.ties.iter().filter(|tie| !self.free[tie.outer]).count();
        let rank = self.free.iter().filter(|&&free| !free).count() - eliminated;
        self.r_factor.condition(rank) > SINGULAR
    }
}
