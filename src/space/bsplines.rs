use std::array::from_fn;

use super::{KnotVector, Space};
use crate::data::limits;

/// The B-splines on a knot vector.
///
/// On span `s` the non-zero ones are the *columns* `s..=s + degree`. On a periodic knot vector the last
/// `degree` columns are the first functions again.
#[derive(Clone, Debug, PartialEq)]
pub struct BSplines {
    pub knots: KnotVector,
}

/// One value for each B-spline on a span, then zeros.
pub type LocalBasis = [f64; limits::DEGREE + 1];

impl BSplines {
    pub fn degree(&self) -> usize {
        self.knots.degree()
    }

    pub fn column_count(&self) -> usize {
        self.knots.span_count() + self.degree()
    }

    pub fn function_of(&self, column: usize) -> usize {
        column % self.dimension()
    }

    /// Evaluates the B-splines of one span at many sites, by de Boor's recurrence with the sites innermost for SIMD.
    ///
    /// `columns` holds `degree + 1` runs of `sites.len()` numbers. On entry the first run holds a factor for each site.
    #[inline]
    pub fn evaluate_span(&self, span: usize, sites: &[f64], columns: &mut [f64]) {
        match self.degree() {
            3 => self.raise_to_cubic(span, sites, columns),
            degree => self.raise_to(degree, span, 0.0, sites, columns),
        }
    }

    /// The same operations as `raise_to`, in one pass that keeps a site's values in registers.
    fn raise_to_cubic(&self, span: usize, sites: &[f64], columns: &mut [f64]) {
        let knots = self.cubic_knots(span);
        let step = |left: usize, right: usize| {
            let (left, right) = (knots[left], knots[right]);
            let inverse = 1.0 / (right - left);
            move |value: f64, site: f64| {
                let share = value * inverse;
                ((right - site) * share, (site - left) * share)
            }
        };
        let (linear, quadratic, cubic) = (step(2, 3), [step(1, 3), step(2, 4)], [step(0, 3), step(1, 4), step(2, 5)]);
        let (first, rest) = columns.split_at_mut(sites.len());
        let (second, rest) = rest.split_at_mut(sites.len());
        let (third, fourth) = rest.split_at_mut(sites.len());
        for ((((&site, first), second), third), fourth) in sites.iter().zip(first).zip(second).zip(third).zip(fourth) {
            let (a, b) = linear(*first, site);
            let (a, b) = (quadratic[0](a, site), quadratic[1](b, site));
            let (a, b, c) = (cubic[0](a.0, site), cubic[1](a.1 + b.0, site), cubic[2](b.1, site));
            (*first, *second, *third, *fourth) = (a.0, a.1 + b.0, b.1 + c.0, c.1);
        }
    }

    /// The knots that a cubic's span depends on. The span lies between the middle two.
    fn cubic_knots(&self, span: usize) -> [f64; 6] {
        from_fn(|index| self.knots.all()[span + 1 + index])
    }

    /// Evaluates a spline at many sites of one span. `coefficient` takes a column, and `basis` is room to work in.
    pub fn combine_span(
        &self,
        span: usize,
        coefficient: impl Fn(usize) -> f64,
        sites: &[f64],
        basis: &mut [f64],
        values: &mut [f64],
    ) {
        if self.degree() == 3 {
            let cubic = self.cubic_piece(span, from_fn(|offset| coefficient(span + offset)));
            return values.iter_mut().zip(sites).for_each(|(value, &site)| *value = cubic(site));
        }
        basis[..sites.len()].fill(1.0);
        self.evaluate_span(span, sites, basis);
        values.fill(0.0);
        for (column, shares) in (span..=span + self.degree()).zip(basis.chunks_exact(sites.len())) {
            let coefficient = coefficient(column);
            values.iter_mut().zip(shares).for_each(|(value, share)| *value += coefficient * share);
        }
    }

    /// A span in Bézier form. It takes half the work of the B-splines, and is as accurate: no share is negative.
    fn cubic_piece(&self, span: usize, [a, b, c, d]: [f64; 4]) -> impl Fn(f64) -> f64 {
        let [first, before, left, right, after, last] = self.cubic_knots(span);
        let blend = |[start, end]: [f64; 2], [from, to]: [f64; 2], site: f64| {
            (end - site) / (end - start) * from + (site - start) / (end - start) * to
        };
        let [second, third] = [left, right].map(|site| blend([before, after], [b, c], site));
        let start = blend([before, right], [blend([first, right], [a, b], left), second], left);
        let end = blend([left, after], [third, blend([left, last], [c, d], right)], right);
        let (second, third, inverse) = (3.0 * second, 3.0 * third, 1.0 / (right - left));
        move |site| {
            let (s, t) = ((right - site) * inverse, (site - left) * inverse);
            s * s * (s * start + t * second) + t * t * (s * third + t * end)
        }
    }

    /// The sites are measured from `origin`.
    #[inline]
    fn raise_to(&self, degree: usize, span: usize, origin: f64, sites: &[f64], columns: &mut [f64]) {
        for level in 1..=degree {
            let (lower, rest) = columns.split_at_mut(level * sites.len());
            let carries = &mut rest[..sites.len()];
            carries.fill(0.0);
            for (column, (left, right)) in lower.chunks_exact_mut(sites.len()).zip(self.supports(span, level)) {
                let (inverse, left, right) = (1.0 / (right - left), left - origin, right - origin);
                for ((value, carry), site) in column.iter_mut().zip(carries.iter_mut()).zip(sites) {
                    let share = *value * inverse;
                    *value = *carry + (right - site) * share;
                    *carry = (site - left) * share;
                }
            }
        }
    }

    /// The supports of the B-splines of degree `level - 1` on a span.
    #[inline]
    fn supports(&self, span: usize, level: usize) -> impl Iterator<Item = (f64, f64)> {
        let (lefts, rights) = self.knots.all().split_at(self.degree() + span + 1);
        lefts[lefts.len() - level..].iter().copied().zip(rights.iter().copied())
    }

    /// The blossoms of a span's B-splines of the degree `sites.len()`. At the inner knots of a finer B-spline, they are
    /// the shares in its coefficient: the Oslo algorithm.
    pub fn blossom(&self, span: usize, sites: &[f64]) -> LocalBasis {
        let mut values = LocalBasis::default();
        values[0] = 1.0;
        for (level, site) in (1..).zip(sites) {
            let mut carry = 0.0;
            for (value, (left, right)) in values.iter_mut().zip(self.supports(span, level)) {
                (*value, carry) =
                    (carry + (right - site) / (right - left) * *value, (site - left) / (right - left) * *value);
            }
            values[level] = carry;
        }
        values
    }

    /// The derivatives of a span's B-splines at one site.
    pub fn derivatives(&self, span: usize, site: f64, order: usize) -> LocalBasis {
        self.differentiate(span, 0.0, site, order, 1.0)
    }

    /// The derivatives at `offset` past the span's start, on the domain scaled to length 1.
    /// An offset keeps the digits that a site far from zero, such as a Unix time, would round away.
    pub fn scaled_derivatives(&self, span: usize, offset: f64, order: usize) -> LocalBasis {
        self.differentiate(span, self.knots.span(span)[0], offset, order, self.knots.length())
    }

    fn differentiate(&self, span: usize, origin: f64, site: f64, order: usize, unit: f64) -> LocalBasis {
        let mut values = LocalBasis::default();
        let Some(degree) = self.degree().checked_sub(order) else { return values };
        values[0] = 1.0;
        self.raise_to(degree, span, origin, &[site], &mut values);
        for level in degree + 1..=self.degree() {
            let mut carry = 0.0;
            for (value, (left, right)) in values.iter_mut().zip(self.supports(span, level)) {
                let slope = *value * level as f64 * (unit / (right - left));
                *value = carry - slope;
                carry = slope;
            }
            values[level] = carry;
        }
        values
    }

    pub fn values(&self, span: usize, site: f64) -> LocalBasis {
        self.derivatives(span, site, 0)
    }
}

impl Space for BSplines {
    type Site = f64;

    fn dimension(&self) -> usize {
        if self.knots.is_periodic() { self.knots.span_count() } else { self.column_count() }
    }

    fn basis(&self, site: f64, mut visit: impl FnMut(usize, f64)) {
        let span = self.knots.span_of(site);
        for (offset, &value) in self.values(span, site)[..=self.degree()].iter().enumerate() {
            visit(self.function_of(span + offset), value);
        }
    }
}
