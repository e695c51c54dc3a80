use super::block::{Block, NEGLIGIBLE};
use super::rows::{Row, Rows};
use crate::data::limits;

/// The widest band: that of a closed curve of the highest degree.
const WIDEST: usize = 2 * limits::DEGREE + 1;
const MOST_SIDES: usize = 3;

/// The banded factor R of a QR factorisation, with Qᵀ times the right-hand sides. It grows by absorbing rows.
///
/// Rows must arrive in the order of their first columns, or they would fill beyond the band.
pub struct RFactor {
    size: usize,
    width: usize,
    sides: usize,
    entries: Vec<f64>,
}

impl RFactor {
    pub fn new(size: usize, width: usize, sides: usize) -> Self {
        Self { size, width, sides, entries: vec![0.0; size * (width + sides)] }
    }

    pub fn clear(&mut self) {
        self.entries.fill(0.0);
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// A row from its diagonal on.
    pub fn band(&self, row: usize) -> &[f64] {
        &self.entries[row * (self.width + self.sides)..][..self.width]
    }

    /// The rows that are not zero, each cut off at the last column.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        let rows = self.entries.chunks_exact(self.width + self.sides).enumerate();
        rows.filter(|(_, row)| row[0] != 0.0).map(|(first, row)| Row {
            first,
            band: &row[..self.width.min(self.size - first)],
            sides: &row[self.width..],
        })
    }

    /// Absorbs a block whose columns start at `first`.
    #[inline]
    pub fn absorb_block(&mut self, first: usize, block: &mut Block) {
        let stride = self.width + self.sides;
        for (column, row) in self.entries[first * stride..].chunks_exact_mut(stride).take(block.reach()).enumerate() {
            let (band, sides) = row.split_at_mut(self.width);
            block.eliminate(column, band, sides);
        }
    }

    /// Absorbs sorted rows, each multiplied by the factor for its number if there is one, by Givens rotations.
    pub fn absorb(&mut self, rows: &Rows, factors: &[f64]) {
        let factor = |number: usize| factors.get(number).copied().unwrap_or(1.0);
        // With a shape known to the compiler, the loops unroll and the row stays in registers.
        match (self.width, self.sides) {
            (4, 1) => self.rotate_in(4, 1, rows, factor),
            (4, 2) => self.rotate_in(4, 2, rows, factor),
            (width, sides) => self.rotate_in(width, sides, rows, factor),
        }
    }

    #[inline(always)]
    fn rotate_in(&mut self, width: usize, sides: usize, rows: &Rows, factor: impl Fn(usize) -> f64) {
        let (stride, mut buffer) = (width + sides, [0.0; WIDEST + MOST_SIDES]);
        let row = &mut buffer[..stride];
        for &number in rows.sequence() {
            let (first, factor) = (rows.first(number as usize), factor(number as usize));
            let entries = &rows.entries(number as usize)[..stride];
            (0..stride).for_each(|index| row[index] = factor * entries[index]);
            for offset in 0..width {
                let pivot = row[offset];
                if pivot * pivot < NEGLIGIBLE {
                    continue;
                }
                // A last row overhangs with zeros, unless an overflow has spoiled them.
                let start = (first + offset) * stride;
                let Some(top) = self.entries.get_mut(start..start + stride) else { break };
                let diagonal = top[0];
                let square = diagonal * diagonal + pivot * pivot;
                // This way the division need not wait for the root.
                let (length, inverse) = (square.sqrt(), 1.0 / square);
                let (cosine, sine) = (diagonal * inverse * length, pivot * inverse * length);
                let rotate = |upper: &mut f64, lower: &mut f64| {
                    (*upper, *lower) = (cosine * *upper + sine * *lower, cosine * *lower - sine * *upper);
                };
                top[0] = length;
                (1..width - offset).for_each(|index| rotate(&mut top[index], &mut row[offset + index]));
                (width..stride).for_each(|index| rotate(&mut top[index], &mut row[index]));
                if diagonal == 0.0 {
                    break;
                }
            }
        }
    }

    /// Room for `back_substitute`: interleaved coordinates, with zeros for the columns that a last row overhangs.
    pub fn zero_solution(&self) -> Vec<f64> {
        vec![0.0; (self.size + self.width) * self.sides]
    }

    /// Solves R c = Qᵀ f. A column that no row touched gets zero.
    pub fn back_substitute(&self, solution: &mut [f64]) {
        match (self.width, self.sides) {
            (4, 1) => self.substitute(4, 1, solution),
            (width, sides) => self.substitute(width, sides, solution),
        }
    }

    #[inline(always)]
    fn substitute(&self, width: usize, coordinates: usize, solution: &mut [f64]) {
        for (first, row) in self.entries.chunks_exact(width + coordinates).enumerate().rev() {
            let (band, sides) = row.split_at(width);
            let inverse = if band[0] == 0.0 { 0.0 } else { 1.0 / band[0] };
            let (unknowns, known) = solution[first * coordinates..][..width * coordinates].split_at_mut(coordinates);
            for (axis, (unknown, side)) in unknowns.iter_mut().zip(sides).enumerate() {
                let mut rest = *side;
                // The newest value comes last, so the other terms need not wait for it.
                for (offset, entry) in band[1..].iter().enumerate().rev() {
                    rest -= entry * known[offset * coordinates + axis];
                }
                *unknown = rest * inverse;
            }
        }
    }

    /// Solves RᵀR x = b in place, for one coordinate with the room of `zero_solution`. A column without a pivot gets zero.
    pub fn solve_normal(&self, vector: &mut [f64]) {
        let bands = || self.entries.chunks_exact(self.width + self.sides).map(|row| &row[..self.width]).enumerate();
        let divided = |value: f64, pivot: f64| if pivot == 0.0 { 0.0 } else { value / pivot };
        for (first, band) in bands() {
            let value = divided(vector[first], band[0]);
            vector[first..].iter_mut().zip(band).for_each(|(rest, entry)| *rest -= entry * value);
            vector[first] = value;
        }
        for (first, band) in bands().rev() {
            let known: f64 = band[1..].iter().zip(&vector[first + 1..]).map(|(entry, value)| entry * value).sum();
            vector[first] = divided(vector[first] - known, band[0]);
        }
    }

    /// The length of each column, which is the same as in the rows absorbed.
    pub fn column_lengths(&self) -> Vec<f64> {
        let mut squares = vec![0.0; self.size];
        for row in self.rows() {
            for (square, entry) in squares[row.first..].iter_mut().zip(row.band) {
                *square += entry * entry;
            }
        }
        squares.into_iter().map(f64::sqrt).collect()
    }

    /// Estimates from below the condition of the matrix with unit columns, as LINPACK does.
    /// It is infinite if fewer than `rank` columns have a pivot.
    pub fn condition(&self, rank: usize) -> f64 {
        if self.rows().count() < rank {
            return f64::INFINITY;
        }
        let lengths = self.column_lengths();
        let mut sums = vec![0.0f64; self.size];
        let mut largest = 0.0f64;
        for row in self.rows() {
            let sum = sums[row.first];
            let growth = -(sum + lengths[row.first].copysign(sum)) / row.band[0];
            largest = largest.max(growth.abs());
            for (sum, entry) in sums[row.first..].iter_mut().zip(row.band) {
                *sum += entry * growth;
            }
        }
        largest
    }
}
