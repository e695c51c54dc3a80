//! Some consecutive B-splines, evaluated at the sites that they reach.

use std::ops::Range;

use super::normal::Band;
use crate::data::dot;
use crate::space::{BSplines, KnotVector};

/// Keeps its buffers from one trial to the next.
#[derive(Default)]
pub struct Design {
    order: usize,
    /// How many of the clamped space's first functions are not among these, and how many are.
    skipped: usize,
    count: usize,
    /// Each span with its sites.
    spans: Vec<(usize, Range<usize>)>,
    /// For each span, one column for each of its functions.
    columns: Vec<f64>,
    weighted: Vec<f64>,
}

impl Design {
    /// The B-splines that have all their knots among `knots`, at `sites` between the first knot and the last.
    pub fn set(&mut self, degree: usize, knots: &[f64], sites: &[f64]) -> Option<BSplines> {
        let (order, domain) = (degree + 1, [knots[0], knots[knots.len() - 1]]);
        let inside = knots.partition_point(|&knot| knot <= domain[0])..knots.partition_point(|&knot| knot < domain[1]);
        if inside.start > order || knots.len() - inside.end > order || inside.start > inside.end {
            return None;
        }
        (self.order, self.skipped, self.count) = (order, order - inside.start, knots.len() - order);
        let space = BSplines { knots: KnotVector::new(degree, domain, knots[inside].to_vec(), false).ok()? };
        self.spans.clear();
        self.columns.resize(sites.len() * order, 0.0);
        let mut start = 0;
        for span in space.knots.proper_spans() {
            let right = space.knots.span(span)[1];
            let end = start + sites[start..].partition_point(|&site| site < right || right == domain[1]);
            if start < end {
                let columns = &mut self.columns[start * order..end * order];
                columns[..end - start].fill(1.0);
                space.evaluate_span(span, &sites[start..end], columns);
                self.spans.push((span, start..end));
            }
            start = end;
        }
        Some(space)
    }

    /// The functions of a span that are among these, each with its column.
    fn of_span(&self, span: usize, sites: &Range<usize>) -> impl Iterator<Item = (usize, &[f64])> + Clone {
        let columns = self.columns[sites.start * self.order..sites.end * self.order].chunks_exact(sites.len());
        (span.saturating_sub(self.skipped)..self.count).zip(columns.skip(self.skipped.saturating_sub(span)))
    }

    /// BᵀWB and BᵀWy.
    pub fn normal_equations(&mut self, weights: &[f64], values: &[f64]) -> (Band, Vec<f64>) {
        // The bending of a polyline reaches three functions.
        let (mut gram, mut side) = (Band::new(self.count, self.order.max(3)), vec![0.0; self.count]);
        let mut weighted = std::mem::take(&mut self.weighted);
        for (span, sites) in &self.spans {
            if self.order == 4 {
                let columns = &self.columns[4 * sites.start..4 * sites.end];
                let sums = cubic_sums(columns, &weights[sites.clone()], &values[sites.clone()]);
                let functions = span.saturating_sub(self.skipped)..self.count;
                for (function, own) in functions.zip(self.skipped.saturating_sub(*span)..4) {
                    side[function] += sums[own][4];
                    let products = &sums[own][own..4.min(own + self.count - function)];
                    gram.entries[4 * function..].iter_mut().zip(products).for_each(|(entry, sum)| *entry += sum);
                }
                continue;
            }
            let mut functions = self.of_span(*span, sites);
            while let Some((function, column)) = functions.next() {
                weighted.clear();
                weighted.extend(column.iter().zip(&weights[sites.clone()]).map(|(entry, weight)| entry * weight));
                side[function] += dot(&weighted, &values[sites.clone()]);
                gram.entries[function * gram.width] += dot(&weighted, column);
                for (other, column) in functions.clone() {
                    gram.entries[function * gram.width + other - function] += dot(&weighted, column);
                }
            }
        }
        self.weighted = weighted;
        (gram, side)
    }

    /// Adds `sign` times the spline of these coefficients to `values`.
    pub fn add(&self, sign: f64, coefficients: &[f64], values: &mut [f64]) {
        for (span, sites) in &self.spans {
            for (function, column) in self.of_span(*span, sites) {
                let factor = sign * coefficients[function];
                values[sites.clone()].iter_mut().zip(column).for_each(|(value, entry)| *value += factor * entry);
            }
        }
    }
}

/// The weighted products of each of four columns with the later ones and the values, in one pass, since most spans are short.
fn cubic_sums(columns: &[f64], weights: &[f64], values: &[f64]) -> [[f64; 5]; 4] {
    let count = weights.len();
    let [first, second, third, fourth]: [&[f64]; 4] = std::array::from_fn(|own| &columns[own * count..][..count]);
    let (mut sums, values) = ([[0.0; 5]; 4], &values[..count]);
    for site in 0..count {
        let row = [first[site], second[site], third[site], fourth[site], values[site]];
        for own in 0..4 {
            let weighted = weights[site] * row[own];
            for other in own..5 {
                sums[own][other] += weighted * row[other];
            }
        }
    }
    sums
}
