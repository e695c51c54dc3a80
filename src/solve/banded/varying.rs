//! The varying points with their B-splines, which every solve needs again. They stand column by column, for SIMD.

use super::block::{Block, MAX_ROWS};
use super::grouped::Grouped;
use super::r_factor::RFactor;
use super::spans::{Chunk, Spans};
use crate::solve::Misses;

const FEW_A_SPAN: usize = 2;

pub struct VaryingRows {
    order: usize,
    coordinates: usize,
    /// Of the varying points alone, which are numbered by their slots.
    spans: Spans,
    /// For each chunk, a column for each B-spline, and then one for each coordinate's scaled values.
    entries: Vec<f64>,
    block: Block,
    /// Each point's place in `entries`, if the points are so few that the chunks would cost more than the arithmetic.
    places: Option<Vec<Place>>,
}

struct Place {
    slot: usize,
    span: usize,
    first: usize,
    stride: usize,
}

impl VaryingRows {
    pub fn new(Grouped { space, samples, scaling, .. }: &Grouped, varying: &[usize]) -> Self {
        let (order, coordinates) = (space.degree() + 1, samples.values.len());
        let picked = |column: &[f64]| varying.iter().map(|&point| column[point]).collect::<Vec<_>>();
        let (sites, values) =
            (picked(&samples.sites), samples.values.iter().map(|column| picked(column)).collect::<Vec<_>>());
        let spans = Spans::new(&space.knots, &sites);
        let (mut entries, mut spare) = (Vec::with_capacity(varying.len() * (order + coordinates)), [0.0; MAX_ROWS]);
        let mut places = (varying.len() <= FEW_A_SPAN * space.knots.span_count()).then(Vec::new);
        for (span, chunk) in spans.chunks() {
            let start = entries.len();
            if let Some(places) = &mut places {
                let rank = places.len();
                let place =
                    |row| Place { slot: spans.point_at(rank + row), span, first: start + row, stride: chunk.len() };
                places.extend((0..chunk.len()).map(place));
            }
            entries.resize(start + order * chunk.len(), 1.0);
            space.evaluate_span(span, chunk.view(&sites, &mut spare), &mut entries[start..]);
            for (axis, values) in values.iter().enumerate() {
                entries.extend(chunk.view(values, &mut spare).iter().copied().map(scaling.shrink(axis)));
            }
        }
        Self { order, coordinates, spans, entries, block: Block::default(), places }
    }

    /// Each chunk with its span and its columns.
    fn chunks(&self) -> impl Iterator<Item = (usize, Chunk<'_>, &[f64])> {
        let mut rest = &self.entries[..];
        self.spans.chunks().map(move |(span, chunk)| {
            let columns;
            (columns, rest) = rest.split_at(chunk.len() * (self.order + self.coordinates));
            (span, chunk, columns)
        })
    }

    /// As [`Grouped::reduce`], with a factor on each point's row.
    pub fn reduce(&mut self, data: &Grouped, factors: &[f64], free: &[bool]) -> RFactor {
        let mut r_factor = RFactor::new(data.space.column_count(), self.order, self.coordinates);
        let (mut block, mut spare) = (std::mem::take(&mut self.block), [0.0; MAX_ROWS]);
        for (span, chunk, columns) in self.chunks() {
            block.reshape(chunk.len(), self.order, self.coordinates);
            let (factors, height) = (chunk.view(factors, &mut spare), block.height());
            let (matrix, sides) = block.entries();
            let targets = matrix.chunks_exact_mut(height).chain(sides.chunks_exact_mut(height));
            for (offset, (target, column)) in targets.zip(columns.chunks_exact(chunk.len())).enumerate() {
                let is_free = offset < self.order && free[data.space.function_of(span + offset)];
                let (rows, padding) = target.split_at_mut(if is_free { 0 } else { chunk.len() });
                rows.iter_mut().zip(column).zip(factors).for_each(|((row, entry), factor)| *row = entry * factor);
                padding.fill(0.0);
            }
            r_factor.absorb_block(span, &mut block);
        }
        self.block = block;
        r_factor
    }

    /// `coefficient` takes a column and an axis, and is scaled.
    pub fn measure(&self, coefficient: impl Fn(usize, usize) -> f64, unit: f64, misses: &mut Misses) {
        let count = misses.errors.len();
        if let Some(places) = &self.places {
            for &Place { slot, span, first, stride } in places {
                let entry = |column: usize| self.entries[first + column * stride];
                for axis in 0..self.coordinates {
                    let terms = (0..self.order).map(|offset| coefficient(span + offset, axis) * entry(offset));
                    misses.signed[axis * count + slot] = entry(self.order + axis) - terms.sum::<f64>();
                }
            }
            return misses.restore(unit);
        }
        let mut fitted = [0.0; MAX_ROWS];
        for (span, chunk, columns) in self.chunks() {
            let (fitted, (basis, values)) = (&mut fitted[..chunk.len()], columns.split_at(self.order * chunk.len()));
            for (axis, values) in values.chunks_exact(chunk.len()).enumerate() {
                combine(basis, |offset| coefficient(span + offset, axis), fitted);
                fitted.iter_mut().zip(values).for_each(|(fitted, value)| *fitted = value - *fitted);
                chunk.write(fitted, &mut misses.signed[axis * count..]);
            }
        }
        misses.restore(unit);
    }

    /// Writes B times one coordinate's coefficients, which are given by column.
    pub fn evaluate(&self, coefficients: &[f64], values: &mut [f64]) {
        let mut fitted = [0.0; MAX_ROWS];
        for (span, chunk, columns) in self.chunks() {
            let fitted = &mut fitted[..chunk.len()];
            combine(&columns[..self.order * chunk.len()], |offset| coefficients[span + offset], fitted);
            chunk.write(fitted, values);
        }
    }

    /// Adds Bᵀ times the values to a sum for each column.
    pub fn gather(&self, values: &[f64], sums: &mut [f64]) {
        let mut spare = [0.0; MAX_ROWS];
        for (span, chunk, columns) in self.chunks() {
            let values = chunk.view(values, &mut spare);
            for (sum, column) in sums[span..][..self.order].iter_mut().zip(columns.chunks_exact(chunk.len())) {
                *sum += crate::data::dot(column, values);
            }
        }
    }
}

#[inline]
fn combine(basis: &[f64], coefficient: impl Fn(usize) -> f64, values: &mut [f64]) {
    let count = values.len();
    if basis.len() == 4 * count {
        let [a, b, c, d]: [_; 4] =
            std::array::from_fn(|offset| (coefficient(offset), &basis[offset * count..][..count]));
        for (row, value) in values.iter_mut().enumerate() {
            *value = a.0 * a.1[row] + b.0 * b.1[row] + c.0 * c.1[row] + d.0 * d.1[row];
        }
        return;
    }
    values.fill(0.0);
    for (offset, column) in basis.chunks_exact(count).enumerate() {
        let coefficient = coefficient(offset);
        values.iter_mut().zip(column).for_each(|(value, share)| *value += coefficient * share);
    }
}
