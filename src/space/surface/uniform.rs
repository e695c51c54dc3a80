//! The B-splines on one span of evenly spaced, clamped knots.

use crate::data::limits;
use crate::space::bsplines::LocalBasis;
use crate::space::gauss_legendre;

/// A span of length 1. All that matters of its place is how far the ends are, up to `degree` spans.
/// Each table is square, with a row for each B-spline.
#[derive(Debug)]
pub struct UniformSpan {
    degree: usize,
    /// Transposed: a row for each Bernstein polynomial. This form keeps the zeros at the span's ends exact.
    bezier: Vec<f64>,
    /// The integrals of the products of the derivatives of order 0 to 3.
    pub products: [Vec<f64>; 4],
    /// The coefficients in the B-splines of the next level, on the first half and on the second.
    pub halves: [Vec<f64>; 2],
}

impl UniformSpan {
    pub fn new(degree: usize, before: usize, after: usize) -> Self {
        let (width, spans) = (degree + 1, before + 1 + after);
        let bezier = (0..width).flat_map(|ones| {
            let arguments = (0..degree).map(|index| (before + usize::from(index < ones)) as f64);
            blossoms(degree, spans, before, arguments).into_iter().take(width)
        });
        let halves = [0, 1].map(|half| subdivision(degree, spans, before, half));
        let mut span = Self { degree, bezier: bezier.collect(), products: Default::default(), halves };
        let nodes = gauss_legendre(width);
        span.products = [0, 1, 2, 3].map(|order| {
            let rows: Vec<_> = nodes.iter().map(|&(site, weight)| (span.derivatives(site, order), weight)).collect();
            let product = |a: usize, b: usize| rows.iter().map(|(row, weight)| row[a] * row[b] * weight).sum();
            (0..width * width).map(|entry| product(entry / width, entry % width)).collect()
        });
        span
    }

    pub fn derivatives(&self, site: f64, order: usize) -> LocalBasis {
        self.evaluate(self.degree + 1, site, order)
    }

    /// `width` is `degree + 1`, and at most `N`. Given as a constant, it unrolls the loops.
    #[inline(always)]
    pub fn evaluate<const N: usize>(&self, width: usize, site: f64, order: usize) -> [f64; N] {
        let (mut bernstein, mut values) = ([0.0; N], [0.0; N]);
        bernstein[0] = if order < width { 1.0 } else { 0.0 };
        for level in 1..width {
            let (stay, pass) = if order < width - level { (1.0 - site, site) } else { (-(level as f64), level as f64) };
            for index in (1..=level).rev() {
                bernstein[index] = stay * bernstein[index] + pass * bernstein[index - 1];
            }
            bernstein[0] *= stay;
        }
        for (row, share) in self.bezier[..width * width].chunks_exact(width).zip(bernstein) {
            values.iter_mut().zip(row).for_each(|(value, entry)| *value += share * entry);
        }
        values
    }
}

/// The Greville abscissa of a B-spline.
pub fn anchor(degree: usize, spans: usize, function: usize) -> f64 {
    (1..=degree).map(|offset| knot(degree, spans, function + offset)).sum::<f64>() / degree as f64
}

fn knot(degree: usize, spans: usize, index: usize) -> f64 {
    index.saturating_sub(degree).min(spans) as f64
}

/// De Boor's recurrence with another argument at each step.
fn blossoms(degree: usize, spans: usize, span: usize, arguments: impl Iterator<Item = f64>) -> LocalBasis {
    let mut values = [0.0; limits::DEGREE + 1];
    values[0] = 1.0;
    for (level, argument) in (1..).zip(arguments) {
        let mut carry = 0.0;
        for (index, value) in values[..level].iter_mut().enumerate() {
            let last = span + degree + 1 + index;
            let (left, right) = (knot(degree, spans, last - level), knot(degree, spans, last));
            let share = *value / (right - left);
            *value = carry + (right - argument) * share;
            carry = (argument - left) * share;
        }
        values[level] = carry;
    }
    values
}

/// By the Oslo algorithm, which starts from the span of each fine B-spline's first knot and so never cancels.
fn subdivision(degree: usize, spans: usize, span: usize, half: usize) -> Vec<f64> {
    let width = degree + 1;
    let mut matrix = vec![0.0; width * width];
    for column in 0..width {
        let fine_knot = |offset: usize| knot(degree, 2 * spans, 2 * span + half + column + offset) / 2.0;
        let first = fine_knot(0) as usize;
        let shares = blossoms(degree, spans, first, (1..=degree).map(fine_knot));
        for (row, &share) in shares[span - first..width].iter().enumerate() {
            matrix[row * width + column] = share;
        }
    }
    matrix
}
