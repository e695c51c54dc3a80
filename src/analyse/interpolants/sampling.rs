//! Draws subsets with their shares as probabilities.
//!
//! With Q an orthonormal basis of the columns of W^½ B, a subset's share is the squared determinant of its rows of Q.
//! That is the projection determinantal process of Q Qᵀ, which can be drawn one point at a time.

use crate::data::sort_by_number;
use nalgebra::{DMatrix, DVector};

pub struct Sampler {
    /// The points of positive weight, heaviest first: in another order, QR would round the light ones away.
    points: Vec<usize>,
    /// Qᵀ, with a column for each of `points`.
    vectors: DMatrix<f64>,
}

impl Sampler {
    pub fn new(basis: &DMatrix<f64>, weights: &[f64]) -> Self {
        let mut points: Vec<usize> = (0..weights.len()).filter(|&point| weights[point] > 0.0).collect();
        sort_by_number(&mut points, |&point| -weights[point]);
        let root = |row: usize| weights[points[row]].sqrt() / weights[points[0]].sqrt();
        let weighted =
            DMatrix::from_fn(points.len(), basis.ncols(), |row, column| root(row) * basis[(points[row], column)]);
        Self { vectors: weighted.col_piv_qr().q().transpose(), points }
    }

    /// Each point is drawn by the squared length of its vector, across the vectors of those drawn before.
    pub fn draw(&self, mut uniform: impl FnMut() -> f64) -> Vec<usize> {
        let mut chances: Vec<f64> = self.vectors.column_iter().map(|vector| vector.norm_squared()).collect();
        let (mut directions, mut subset) = (Vec::<DVector<f64>>::new(), Vec::new());
        while subset.len() < self.vectors.nrows() {
            let mut rest = uniform() * chances.iter().sum::<f64>();
            let reached = chances.iter().position(|chance| {
                rest -= chance;
                rest < 0.0
            });
            let Some(drawn) = reached else { break };
            let mut direction = self.vectors.column(drawn).into_owned();
            directions.iter().for_each(|earlier| direction.axpy(-direction.dot(earlier), earlier, 1.0));
            direction.normalize_mut();
            for (chance, vector) in chances.iter_mut().zip(self.vectors.column_iter()) {
                *chance = (*chance - vector.dot(&direction).powi(2)).max(0.0);
            }
            chances[drawn] = 0.0;
            directions.push(direction);
            subset.push(self.points[drawn]);
        }
        subset.sort_unstable();
        subset
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::RngExt;
    use proptest::test_runner::{RngAlgorithm, TestRng};

    use super::*;

    #[test]
    fn subsets_come_as_often_as_their_shares_say() {
        const DRAWS: usize = 40_000;
        let (sites, weights) = ([0.0, 0.2, 0.3, 0.6, 0.7, 1.0f64], [1.0, 5.0, 0.0, 1e12, 0.5, 2.0]);
        let sampler = Sampler::new(&DMatrix::from_fn(6, 3, |point, power| sites[point].powi(power as i32)), &weights);
        let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
        let drawn: Vec<_> = (0..DRAWS).map(|_| sampler.draw(|| random.random())).collect();

        let triples = || (0..6).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| [a, b, c])));
        let vandermonde = |[a, b, c]: [usize; 3]| (sites[b] - sites[a]) * (sites[c] - sites[a]) * (sites[c] - sites[b]);
        let mass =
            |triple: [usize; 3]| vandermonde(triple).powi(2) * triple.map(|it| weights[it]).iter().product::<f64>();
        for triple in triples() {
            let expected = DRAWS as f64 * mass(triple) / triples().map(mass).sum::<f64>();
            let found = drawn.iter().filter(|subset| **subset == triple).count() as f64;
            assert!((found - expected).abs() <= 4.0 * expected.sqrt(), "{triple:?}: {found}, not {expected}");
        }
    }
}
