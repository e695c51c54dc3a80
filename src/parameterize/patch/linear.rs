//! Sparse systems, through faer. Entries at the same place add up.

use faer::{
    Mat, Side,
    linalg::solvers::Solve,
    sparse::{SparseColMat, Triplet},
};

use super::fault::Fault;

pub type Entry = Triplet<usize, usize, f64>;

pub fn lu(size: usize, entries: &[Entry]) -> Result<impl Solve<f64>, Fault> {
    matrix(size, entries)?.sp_lu().map_err(|_| Fault::Singular)
}

pub fn cholesky(size: usize, lower_entries: &[Entry]) -> Result<impl Solve<f64> + use<>, Fault> {
    matrix(size, lower_entries)?.sp_cholesky(Side::Lower).map_err(|_| Fault::Singular)
}

pub fn solve(factors: &impl Solve<f64>, mut sides: Mat<f64>) -> Result<Mat<f64>, Fault> {
    factors.solve_in_place(&mut sides);
    if sides.is_all_finite() { Ok(sides) } else { Err(Fault::Singular) }
}

fn matrix(size: usize, entries: &[Entry]) -> Result<SparseColMat<usize, f64>, Fault> {
    SparseColMat::try_new_from_triplets(size, size, entries).map_err(|_| Fault::Singular)
}
