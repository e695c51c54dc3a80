//! A function's shape on its whole domain, as conditions on its coefficients.
//!
//! A spline lies within the range of its coefficients, and so does each derivative. That asks more than the shape does,
//! but the excess falls with the square of the knots' spacing. So the coefficients are those on finer knots.

use super::bsplines::LocalBasis;
use super::{BSplines, Space};

/// The spans are cut into about this many parts in all, and each into 2 to 16.
const PARTS: usize = 160;

/// The signs that the slope and the bend must have, and the bounds on the values.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Shape {
    pub slope: Option<f64>,
    pub bend: Option<f64>,
    pub min: Option<f64>,
    pub max: Option<f64>,
}

/// Takes a condition's first column and its entries, whose product with the coefficients must not be negative.
/// With a sign and a bound, it must be at least their product instead.
pub type Visit<'a> = &'a mut dyn FnMut(usize, &[f64], Option<(f64, f64)>);

impl Shape {
    pub fn is_free(self) -> bool {
        self == Self::default()
    }

    /// A slope or a bend needs an open spline, and a bend one without a jump.
    pub fn conditions(self, space: &BSplines, visit: Visit) {
        // What only rises or only falls is bounded by its ends.
        let orders = [
            (0, self.min.map(|_| 1.0), self.min, self.slope.is_some()),
            (0, self.max.map(|_| -1.0), self.max, self.slope.is_some()),
            (1, self.slope, None, self.bend.is_some()),
            (2, self.bend, None, false),
        ];
        for (order, sign, bound, at_ends) in orders {
            let Some(sign) = sign else { continue };
            let mut emit = |first: usize, band: &[f64]| {
                let size = if order == 0 { 1.0 } else { band.iter().fold(0.0, |size, entry| entry.abs().max(size)) };
                let band: Vec<f64> = band.iter().map(|entry| sign * entry / size).collect();
                if band.iter().all(|entry| entry.is_finite()) {
                    visit(first, &band, bound.map(|bound| (sign, bound)));
                }
            };
            let derivative = Derivative { space, order };
            if at_ends {
                for last in [order, space.dimension() - 1] {
                    emit(last - order, &derivative.coefficient(last)[..=order]);
                }
            } else {
                derivative.for_each_coefficient(&mut emit);
            }
        }
    }
}

/// A derivative of order 0 to 2. Each of its coefficients is named by the last column that it depends on.
#[derive(Clone, Copy)]
struct Derivative<'a> {
    space: &'a BSplines,
    order: usize,
}

impl Derivative<'_> {
    /// The length of a coefficient's B-spline, as a share of the domain. Zero where the order below jumps.
    fn support(self, last: usize) -> f64 {
        let knots = &self.space.knots;
        (knots.all()[last + knots.degree() + 1 - self.order] - knots.all()[last]) / knots.length()
    }

    /// Up to a factor that all share. Without a support, it is the jump.
    fn coefficient(self, last: usize) -> [f64; 3] {
        let Some(order) = self.order.checked_sub(1) else { return [1.0, 0.0, 0.0] };
        let [before, after] = [last - 1, last].map(|last| Self { order, ..self }.coefficient(last));
        let support = Some(self.support(last)).filter(|&support| support > 0.0).unwrap_or(1.0);
        [-before[0], after[0] - before[1], after[1] - before[2]].map(|entry| entry / support)
    }

    fn for_each_coefficient(self, visit: &mut dyn FnMut(usize, &[f64])) {
        let (Self { space, order }, knots) = (self, &self.space.knots);
        // A polyline's coefficients are its values, so it needs no finer knots.
        let degree = space.degree().saturating_sub(order);
        for last in (order..space.dimension()).filter(|&last| degree <= 1 || self.support(last) == 0.0) {
            visit(last - order, &self.coefficient(last)[..=order]);
        }
        if degree <= 1 {
            return;
        }
        let parts = (PARTS / knots.span_count()).clamp(2, 16);
        let mut finer = Vec::new();
        for pair in knots.all().windows(2) {
            let inner = (1..parts).map(|part| pair[0] + (pair[1] - pair[0]) * part as f64 / parts as f64);
            finer.extend([pair[0]].into_iter().chain(inner.filter(|&knot| pair[0] < knot && knot < pair[1])));
        }
        finer.extend(knots.all().last());
        let [start, end] = knots.domain();
        for run in finer.windows(degree + 2).filter(|run| (start..end).contains(&run[0]) && run[0] < run[degree + 1]) {
            let (span, mut band) = (knots.span_of(run[0]), LocalBasis::default());
            for (offset, share) in space.blossom(span, &run[1..=degree])[..=degree].iter().enumerate() {
                let entries = self.coefficient(span + order + offset);
                band[offset..].iter_mut().zip(entries).for_each(|(sum, entry)| *sum += share * entry);
            }
            visit(span, &band[..=space.degree()]);
        }
    }
}
