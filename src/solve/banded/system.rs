use super::assembly::Assembly;
use super::completion::Completion;
use super::grouped::Grouped;
use super::layout::Layout;
use super::pool::Pool;
use super::r_factor::RFactor;
use super::rows::Rows;

/// Past this condition number, rounding decides the solution.
const SINGULAR: f64 = 1e13;

/// The rows that every solve merges, and the last solution, in scaled values.
pub struct System {
    pub layout: Layout,
    /// One row for each varying point, then one for each pool, then the reduced rest.
    rows: Rows,
    /// Zero for a varying point that a pool or the completion takes care of, and otherwise one.
    counted: Vec<f64>,
    /// The pools that hold a varying point.
    pools: Vec<Pool>,
    /// What pinned coefficients add to each pool's right-hand sides.
    pinned_parts: Vec<f64>,
    factors: Vec<f64>,
    r_factor: RFactor,
    pub solution: Vec<f64>,
    pub free: Vec<bool>,
    completion: Option<Completion>,
}

impl System {
    /// `bending` is the factor on the penalty's rows.
    pub fn new(data: &Grouped, weights: &[f64], bending: f64, varying: &[usize]) -> Self {
        let Assembly { layout, mut rows, counted, pools, fixed, free, completion, .. } =
            Assembly::new(data, weights, bending, varying);
        let pinned_parts = (counted.len()..rows.len()).flat_map(|number| rows.get(number).sides).copied().collect();
        let mut r_factor = layout.r_factor();
        r_factor.absorb(&fixed, |_| 1.0);
        for row in r_factor.rows() {
            let (band, sides) = rows.push(row.first);
            band[..row.band.len()].copy_from_slice(row.band);
            sides.copy_from_slice(row.sides);
        }
        rows.sort();

        let (factors, solution) = (vec![1.0; rows.len()], r_factor.zero_solution());
        Self { layout, rows, counted, pools, pinned_parts, factors, r_factor, solution, free, completion }
    }

    pub fn solve(&mut self, data: &Grouped, weights: &[f64], errors: &mut [f64]) {
        self.factorise(data, weights);
        self.r_factor.back_substitute(&mut self.solution);
        data.pins.fill(&mut self.solution, &data.scaling);
        if let Some(completion) = &mut self.completion {
            completion.complete(&mut self.solution, data, weights);
        }
        for (number, error) in errors.iter_mut().enumerate() {
            let row = self.rows.get(number);
            let misses = row.sides.iter().enumerate().map(|(axis, side)| row.times(&self.solution, axis) - side);
            *error = data.scaling.unit * misses.map(|miss| miss * miss).sum::<f64>().sqrt();
        }
    }

    fn factorise(&mut self, data: &Grouped, weights: &[f64]) {
        let row_factor = data.scaling.row_factor();
        for ((factor, counted), &weight) in self.factors.iter_mut().zip(&self.counted).zip(weights) {
            *factor = counted * row_factor(weight);
        }
        let pinned_parts = self.pinned_parts.chunks_exact(data.samples.values.len());
        for ((number, pool), parts) in (self.counted.len()..).zip(&self.pools).zip(pinned_parts) {
            let sides = self.rows.sides_mut(number);
            self.factors[number] = row_factor(pool.merge(data, weights, sides));
            sides.iter_mut().zip(parts).for_each(|(side, part)| *side += part);
        }
        self.r_factor.clear();
        self.r_factor.absorb(&self.rows, |number| self.factors[number]);
    }

    pub fn is_singular(&mut self, data: &Grouped, weights: &[f64], varying: &[usize]) -> bool {
        self.factorise(data, &varying.iter().map(|&point| weights[point]).collect::<Vec<_>>());
        let eliminated =
            data.pins.coefficients.len() + data.pins.ties.iter().filter(|tie| !self.free[tie.outer]).count();
        let rank = self.free.iter().filter(|&&free| !free).count() - eliminated;
        self.r_factor.condition(rank) > SINGULAR
    }
}
