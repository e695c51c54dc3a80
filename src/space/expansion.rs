use std::sync::Arc;

use super::Space;

/// A member of a [`Space`] for each coordinate, as coefficients in its basis.
#[derive(Clone, Debug, PartialEq)]
pub struct Expansion<S> {
    pub(crate) space: Arc<S>,
    pub(crate) coefficients: Vec<Vec<f64>>,
}

impl<S: Space> Expansion<S> {
    /// One list for each coordinate, with an entry for each basis function.
    pub fn coefficients(&self) -> &[Vec<f64>] {
        &self.coefficients
    }

    /// The value at `site`, one number a coordinate.
    pub fn evaluate(&self, site: S::Site) -> Vec<f64> {
        let mut value = vec![0.0; self.coefficients.len()];
        self.space.basis(site, |function, share| {
            value.iter_mut().zip(&self.coefficients).for_each(|(sum, column)| *sum += share * column[function]);
        });
        value
    }
}
