//! The band of (RᵀR)⁻¹ for a banded triangular factor R, one square window at a time.
//!
//! Each window is kept as a triangular root L, with L Lᵀ the window. The usual recurrence on the entries themselves
//! squares the condition number, which a smoothing spline with many knots cannot afford.

use super::r_factor::RFactor;
use super::rows::Row;

/// Moves from the last unknown to the first, and never back.
pub struct Covariance<'a> {
    r_factor: &'a RFactor,
    /// The first unknown in the window.
    first: usize,
    width: usize,
    /// Upper triangular, row by row.
    root: Vec<f64>,
}

impl<'a> Covariance<'a> {
    pub fn new(r_factor: &'a RFactor) -> Self {
        let width = r_factor.band(0).len();
        Self { r_factor, first: r_factor.size(), width, root: vec![0.0; width * width] }
    }

    /// bᵀ(RᵀR)⁻¹b for a row b that starts no later than the one before. An unknown without a pivot counts as known.
    pub fn variance(&mut self, row: Row) -> f64 {
        while self.first > row.first {
            self.drop_last();
            self.add_first();
        }
        let entry = |column: usize| -> f64 {
            let shares = row.band.iter().take(column + 1).enumerate();
            shares.map(|(offset, share)| share * self.root[offset * self.width + column]).sum()
        };
        (0..self.width).map(|column| entry(column).powi(2)).sum()
    }

    /// Rotates the last column into the others, which makes the rows above the last a root of their own.
    fn drop_last(&mut self) {
        let (width, last) = (self.width, self.width - 1);
        for column in (0..last).rev() {
            let (diagonal, extra) = (self.root[column * width + column], self.root[column * width + last]);
            let length = (diagonal * diagonal + extra * extra).sqrt();
            if length > 0.0 {
                let (cosine, sine) = (diagonal / length, extra / length);
                for row in self.root.chunks_exact_mut(width).take(column + 1) {
                    let (kept, dropped) = (row[column], row[last]);
                    (row[column], row[last]) = (cosine * kept + sine * dropped, cosine * dropped - sine * kept);
                }
            }
        }
    }

    /// One step of back substitution, with a new independent error on the right-hand side.
    fn add_first(&mut self) {
        self.first -= 1;
        let (width, band) = (self.width, self.r_factor.band(self.first));
        // This moves every entry one row down and one column right.
        self.root.copy_within(..(width * width).saturating_sub(width + 1), (width + 1).min(width * width));
        let inverse = if band[0] == 0.0 { 0.0 } else { 1.0 / band[0] };
        self.root[0] = inverse;
        for column in 1..width {
            let sum: f64 = (1..=column).map(|offset| band[offset] * self.root[offset * width + column]).sum();
            self.root[column] = -sum * inverse;
        }
    }
}
