use super::block::{Block, MAX_ROWS};
use super::penalty::Energy;
use super::pins::Pins;
use super::r_factor::RFactor;
use super::spans::Spans;
use crate::data::{Samples, median};
use crate::solve::scaling::Scaling;
use crate::space::{BSplines, Ends, Shape};

/// The size of the bending rows that regularise a singular problem, beside a typical point's row.
const REGULARISATION: f64 = 1e-6;
/// Bending rows smaller than this, beside the lightest point's row, drown in rounding. They act as their limit, λ → 0.
const FAINTEST: f64 = 1e-7;

/// The samples, scaled and grouped by span, ready to be reduced.
pub struct Grouped {
    pub space: BSplines,
    pub samples: Samples<f64>,
    pub spans: Spans,
    pub scaling: Scaling,
    pub pins: Pins,
    pub shape: Shape,
}

impl Grouped {
    pub fn new(space: BSplines, samples: Samples<f64>, ends: &Ends, shape: Shape) -> Self {
        let mut scaling = Scaling::new(&samples);
        let pins = Pins::new(ends, &space, &mut scaling);
        scaling.include_bounds(shape);
        Self { spans: Spans::new(&space.knots, &samples.sites), scaling, space, samples, pins, shape }
    }

    /// The number of points of positive weight.
    pub fn counted(&self) -> usize {
        self.samples.weights.iter().filter(|&&weight| weight > 0.0).count()
    }

    /// The factor on the row of a point of median weight.
    pub fn typical_row(&self) -> Option<f64> {
        let positive = self.samples.weights.iter().copied().filter(|&weight| weight > 0.0);
        median(positive.collect()).map(self.scaling.row_factor())
    }

    /// The factor on the bending rows that regularises a singular problem.
    pub fn regularisation(&self) -> Option<f64> {
        Some(REGULARISATION * self.typical_row()? / Energy::Bending.typical_size(&self.space)?)
    }

    pub fn is_felt(&self, bending: f64) -> bool {
        let lightest_row = self.scaling.row_factor()(self.samples.weight_range.low);
        Energy::Bending.typical_size(&self.space).is_some_and(|size| bending * size > FAINTEST * lightest_row)
    }

    /// Reduces the points to a factor R over the B-spline columns, a block of one span's rows at a time.
    pub fn reduce(&self, weights: &[f64], free: &[bool]) -> RFactor {
        let Self { space, samples, spans, scaling, .. } = self;
        let (order, coordinates) = (space.degree() + 1, samples.values.len());
        let mut r_factor = RFactor::new(space.column_count(), order, coordinates);
        let (mut block, [mut spare, mut padded]) = (Block::default(), [[0.0; MAX_ROWS]; 2]);
        for (span, chunk) in spans.chunks() {
            block.reshape(chunk.len(), order, coordinates);
            let (count, height) = (chunk.len(), block.height());
            let (matrix, sides) = block.entries();
            let (factors, row_factor) = (&mut matrix[..height], scaling.row_factor());
            match chunk.view(weights, &mut spare) {
                // Weights are mostly alike, and comparing them is quicker than taking their roots.
                weights if all_equal(weights) => factors.fill(row_factor(weights[0])),
                weights => factors.iter_mut().zip(weights).for_each(|(factor, &weight)| *factor = row_factor(weight)),
            }
            factors[count..].fill(0.0);
            for (axis, side) in sides.chunks_exact_mut(height).enumerate() {
                let (values, shrink) = (chunk.view(&samples.values[axis], &mut spare), scaling.shrink(axis));
                for ((side, &value), factor) in side.iter_mut().zip(values).zip(&*factors) {
                    *side = shrink(value) * factor;
                }
                side[count..].fill(0.0);
            }
            let mut sites = chunk.view(&samples.sites, &mut spare);
            if count < height {
                padded[..count].copy_from_slice(sites);
                padded[count..height].fill(sites[0]);
                sites = &padded[..height];
            }
            space.evaluate_span(span, sites, matrix);
            // A site within rounding of a knot leaves a trace in a function that it does not see.
            for (offset, column) in matrix.chunks_exact_mut(height).enumerate() {
                if free[space.function_of(span + offset)] {
                    column.fill(0.0);
                }
            }
            r_factor.absorb_block(span, &mut block);
        }
        r_factor
    }
}

/// Has no early exit, so it compiles to SIMD.
fn all_equal(values: &[f64]) -> bool {
    values.iter().fold(0, |differences, value| differences | (value.to_bits() ^ values[0].to_bits())) == 0
}
