//! Energies of a spline on the domain scaled to length 1, as rows whose squares add up to them exactly.

use super::r_factor::RFactor;
use super::rows::{Row, Rows};
use crate::data::median;
use crate::space::{BSplines, gauss_legendre};

/// Rows are reduced in batches, so that they never all stand in memory.
const BATCH: usize = 1024;

#[derive(Clone, Copy)]
pub enum Energy {
    /// ∫‖v″‖², or for degree 1 the sum of the squared jumps in slope.
    Bending,
    /// ∫‖v′‖².
    Stretching,
}

/// The most consecutive columns that a row of either energy touches.
pub fn reach(space: &BSplines) -> usize {
    space.degree().max(2) + 1
}

/// The largest entry of a row.
pub fn size(row: &Row) -> f64 {
    row.band.iter().fold(0.0, |size, entry| entry.abs().max(size))
}

impl Energy {
    /// The energy's rows, each times `factor(row)`, reduced to at most one for each column.
    pub fn reduce(self, space: &BSplines, factor: impl Fn(&Row) -> f64) -> RFactor {
        // The jump in slope at a seam reaches one column further than any span does.
        let columns = space.column_count() + usize::from(space.knots.is_periodic());
        let mut r_factor = RFactor::new(columns, reach(space), 0);
        let mut batch = Rows::new(reach(space), 0);
        self.for_each_row(space, |row| {
            let factor = factor(&row);
            if factor > 0.0 {
                batch.push(row.first).0.iter_mut().zip(row.band).for_each(|(scaled, entry)| *scaled = factor * entry);
            }
            if batch.len() == BATCH {
                r_factor.absorb(&batch, &[]);
                batch.clear();
            }
        });
        r_factor.absorb(&batch, &[]);
        r_factor
    }

    /// The median size of the energy's rows, if it has any.
    pub fn typical_size(self, space: &BSplines) -> Option<f64> {
        let mut sizes = Vec::new();
        self.for_each_row(space, |row| sizes.push(size(&row)));
        median(sizes)
    }

    /// Leaves out the rows that overflow, as on a span shorter than 1e-154 of the domain.
    fn for_each_row(self, space: &BSplines, mut visit: impl FnMut(Row)) {
        let visit = |row: Row| {
            if row.band.iter().all(|entry| entry.is_finite()) {
                visit(row);
            }
        };
        match self {
            Self::Bending if space.degree() == 1 => slope_jumps(space, visit),
            Self::Bending => squared_derivative(space, 2, visit),
            Self::Stretching => squared_derivative(space, 1, visit),
        }
    }
}

fn squared_derivative(space: &BSplines, order: usize, mut visit: impl FnMut(Row)) {
    let rule = gauss_legendre(space.degree() + 1 - order);
    let length = space.knots.length();
    for span in space.knots.proper_spans() {
        let [left, right] = space.knots.span(span);
        for (node, weight) in &rule {
            let root = (weight * (right - left) / length).sqrt();
            let band = space.scaled_derivatives(span, node * (right - left), order).map(|entry| root * entry);
            visit(Row { first: span, band: &band[..=space.degree()], sides: &[] });
        }
    }
}

/// A double knot cuts a polyline in two, and no jump is counted there.
fn slope_jumps(space: &BSplines, mut visit: impl FnMut(Row)) {
    let knots = &space.knots;
    let steepness = |span: usize| {
        let [left, right] = knots.span(span % knots.span_count());
        knots.length() / (right - left)
    };
    let seam = knots.is_periodic().then(|| (knots.span_count() - 1, knots.span_count()));
    for (left, right) in knots.joints().chain(seam).filter(|(left, right)| right - left == 1) {
        let (before, after) = (steepness(left), steepness(right));
        visit(Row { first: left, band: &[before, -before - after, after], sides: &[] });
    }
}

/// Visits each row of the bending energy, with its first column.
pub fn bending_rows(space: &BSplines, mut visit: impl FnMut(usize, &[f64])) {
    Energy::Bending.for_each_row(space, |row| visit(row.first, row.band));
}
