use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::cholesky::{LltRef, SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par, Side};

use super::pattern::Pattern;
use crate::data::{Error, Result, limits};

/// A surface's three coordinates, and one probe.
pub const MOST_SIDES: usize = 4;

/// Factorises matrices of one pattern. The fill-reducing order and the symbolic factorisation are made once.
pub struct Cholesky {
    symbolic: SymbolicCholesky<u32>,
    factor: Vec<f64>,
    scratch: MemBuffer,
}

impl Cholesky {
    pub fn new(pattern: &Pattern) -> Result<Self> {
        let (what, limit) = ("entries of the matrix factor", limits::FACTOR_ENTRIES);
        let symbolic =
            factorize_symbolic_cholesky(view(pattern), Side::Upper, SymmetricOrdering::Amd, Default::default())
                .map_err(|_| Error::Limit { what, count: f64::from(i32::MAX), limit })?;
        limits::check(what, symbolic.len_val(), limit)?;
        let to_factorize = symbolic.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default());
        let scratch = MemBuffer::new(to_factorize.or(symbolic.solve_in_place_scratch::<f64>(MOST_SIDES, Par::Seq)));
        Ok(Self { factor: vec![0.0; symbolic.len_val()], symbolic, scratch })
    }

    /// False if the matrix is not positive definite in floating point.
    pub fn factorize(&mut self, pattern: &Pattern, matrix: &[f64]) -> bool {
        let (matrix, stack) = (SparseColMatRef::new(view(pattern), matrix), MemStack::new(&mut self.scratch));
        let (exact, blocking) = (Default::default(), Default::default());
        self.symbolic
            .factorize_numeric_llt(&mut self.factor, matrix, Side::Upper, exact, Par::Seq, stack, blocking)
            .is_ok()
    }

    /// Takes the right-hand sides one after another, and leaves the solutions in their place.
    pub fn solve(&mut self, sides: &mut [f64]) {
        let size = self.symbolic.nrows();
        let count = sides.len() / size;
        let (sides, stack) =
            (MatMut::from_column_major_slice_mut(sides, size, count), MemStack::new(&mut self.scratch));
        LltRef::new(&self.symbolic, &self.factor).solve_in_place_with_conj(Conj::No, sides, Par::Seq, stack);
    }
}

fn view(pattern: &Pattern) -> SymbolicSparseColMatRef<'_, u32> {
    SymbolicSparseColMatRef::new_checked(pattern.size(), pattern.size(), &pattern.starts, None, &pattern.rows)
}
