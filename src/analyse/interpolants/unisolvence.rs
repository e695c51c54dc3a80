//! Whether some sites have an interpolant, for the spaces where that is known without computing.

use crate::space::{BSplines, Polynomials, Space};

pub trait Unisolvence: Space {
    /// Takes as many sites as the space has functions. `None` leaves it to the determinant.
    fn interpolates_at(&self, _sites: &[Self::Site]) -> Option<bool> {
        None
    }
}

impl Unisolvence for BSplines {
    fn interpolates_at(&self, sites: &[f64]) -> Option<bool> {
        let sites = ascending(sites.iter().copied());
        (!self.knots.is_periodic()).then(|| are_distinct(&sites) && first_unmatched(self, &sites).is_none())
    }
}

impl<const N: usize> Unisolvence for Polynomials<N> {
    fn interpolates_at(&self, sites: &[[f64; N]]) -> Option<bool> {
        (N == 1).then(|| are_distinct(&ascending(sites.iter().map(|site| site[0]))))
    }
}

#[cfg(feature = "surfaces")]
impl Unisolvence for crate::space::surface::SurfaceSpace {}

/// Schoenberg and Whitney's condition: B-spline k must not vanish at site k of the ascending `sites`.
pub fn first_unmatched(space: &BSplines, sites: &[f64]) -> Option<usize> {
    (0..sites.len()).find(|&function| {
        let mut value = 0.0;
        space.basis(sites[function], |index, share| value += if index == function { share } else { 0.0 });
        value == 0.0
    })
}

pub fn ascending(sites: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut sites: Vec<f64> = sites.collect();
    sites.sort_unstable_by(f64::total_cmp);
    sites
}

fn are_distinct(ascending: &[f64]) -> bool {
    ascending.is_sorted_by(|a, b| a < b)
}
