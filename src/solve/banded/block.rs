//! A few rows of a least-squares problem, and the Householder reflection that folds them into the factor R.

use std::array::from_fn;

use wide::f64x2;

/// Four rows of one column: two SIMD registers in WebAssembly.
type Quad = [f64; 4];

/// The most rows in a block. At this height a cubic's block stays in the first-level cache.
pub const MAX_ROWS: usize = 256;

/// Below this squared length a column is taken as zero, since its reciprocal could overflow.
pub const NEGLIGIBLE: f64 = 1e-290;

/// Rows stored column by column: `reach` columns of the matrix, then the right-hand sides.
#[derive(Default)]
pub struct Block {
    quads: Vec<Quad>,
    /// Quads in a column.
    depth: usize,
    reach: usize,
    /// The next column's products with itself and with those after it, if the last reflection took them on its way.
    products: Option<[f64; 4]>,
}

impl Block {
    /// Makes room for `rows` rows, rounded up to `height`. Old entries remain, and the caller overwrites all.
    #[inline]
    pub fn reshape(&mut self, rows: usize, reach: usize, sides: usize) {
        (self.depth, self.reach, self.products) = (rows.div_ceil(4), reach, None);
        self.quads.resize(self.depth * (reach + sides), [0.0; 4]);
    }

    #[inline]
    pub fn height(&self) -> usize {
        self.depth * 4
    }

    #[inline]
    pub fn reach(&self) -> usize {
        self.reach
    }

    /// The matrix columns and the right-hand sides, each column `height` long.
    #[inline]
    pub fn entries(&mut self) -> (&mut [f64], &mut [f64]) {
        self.quads.as_flattened_mut().split_at_mut(self.depth * 4 * self.reach)
    }

    /// Clears `column` into R's row whose diagonal is in that column.
    #[inline]
    pub fn eliminate(&mut self, column: usize, band: &mut [f64], sides: &mut [f64]) {
        let depth = self.depth;
        let (vector, others) = self.quads[column * depth..].split_at_mut(depth);
        let Some((diagonal, band)) = band.split_first_mut() else { return };
        let mut products = self.products.take();
        let below = products.map_or_else(|| dots(vector, [vector])[0], |products| products[0]);
        if below < NEGLIGIBLE {
            return;
        }
        let length = (*diagonal * *diagonal + below).sqrt();
        // R's entry above each of the other columns.
        let band = &mut band[..self.reach - column - 1];

        // Powell and Reid's row pivoting. Without it, a heavy row would round away the light row above it.
        if below > 16.0 * *diagonal * *diagonal {
            let row = largest(vector);
            products = None;
            std::mem::swap(diagonal, &mut vector.as_flattened_mut()[row]);
            for (top, other) in band.iter_mut().chain(&mut *sides).zip(others.chunks_exact_mut(depth)) {
                std::mem::swap(top, &mut other.as_flattened_mut()[row]);
            }
        }

        let reflected = -length.copysign(*diagonal);
        let head = *diagonal - reflected;
        let reflection =
            Reflection { head, vector, inverse: 1.0 / (reflected * head), is_last: band.is_empty(), products };
        *diagonal = reflected;
        let mut tops = band.iter_mut().chain(sides);
        // Columns that share a pass share the vector's loads, and their sums do not wait for each other.
        let is_one_group = others.len() <= 4 * depth;
        for group in others.chunks_mut(4 * depth) {
            let products = match group.len() / depth {
                1 => reflection.apply::<1>(&mut tops, group),
                2 => reflection.apply::<2>(&mut tops, group),
                3 => reflection.apply::<3>(&mut tops, group),
                _ => reflection.apply::<4>(&mut tops, group),
            };
            self.products = products.filter(|_| is_one_group);
        }
    }
}

/// I + `inverse` v vᵀ, where v is `head` in R's row and `vector` in the block.
struct Reflection<'a> {
    head: f64,
    vector: &'a [Quad],
    inverse: f64,
    /// After its last reflection nothing reads the block, so only R is updated.
    is_last: bool,
    /// The vector's products with itself and with the other columns, if they are known.
    products: Option<[f64; 4]>,
}

impl Reflection<'_> {
    /// Reflects `N` columns, each with the next of `tops` above it. Returns the first one's new products with all.
    #[inline(always)]
    fn apply<'a, const N: usize>(
        &self,
        tops: &mut impl Iterator<Item = &'a mut f64>,
        mut group: &mut [Quad],
    ) -> Option<[f64; 4]> {
        let Self { head, vector, inverse, is_last, products } = *self;
        let mut columns: [&mut [Quad]; N] = from_fn(|_| {
            let column;
            (column, group) = std::mem::take(&mut group).split_at_mut(vector.len());
            column
        });
        let known = products.and_then(|products| products[1..].first_chunk().copied());
        let mut amounts = known.unwrap_or_else(|| dots(vector, columns.each_ref().map(|column| &**column)));
        for (amount, top) in amounts.iter_mut().zip(tops) {
            *amount = (head * *top + *amount) * inverse;
            *top += *amount * head;
        }
        let products = (!is_last).then(|| add_and_dot(vector, amounts, &mut columns))?;
        Some(from_fn(|column| products.get(column).copied().unwrap_or(0.0)))
    }
}

/// Adds a multiple of `vector` to each column. While they are in registers, it takes the first one's product with each.
#[inline(never)]
fn add_and_dot<const N: usize>(vector: &[Quad], amounts: [f64; N], columns: &mut [&mut [Quad]; N]) -> [f64; N] {
    let mut columns = columns.each_mut().map(|column| &mut column[..vector.len()]);
    let (amounts, mut sums) = (amounts.map(f64x2::splat), [[f64x2::splat(-0.0); 2]; N]);
    let pair = |quad: &Quad, half: usize| f64x2::new([quad[2 * half], quad[2 * half + 1]]);
    for (index, quad) in vector.iter().enumerate() {
        for half in 0..2 {
            let source = pair(quad, half);
            let moved: [f64x2; N] = from_fn(|column| pair(&columns[column][index], half) + amounts[column] * source);
            for ((column, sum), entries) in columns.iter_mut().zip(&mut sums).zip(moved) {
                column[index][2 * half..][..2].copy_from_slice(&entries.to_array());
                sum[half] += moved[0] * entries;
            }
        }
    }
    sums.map(|[first, second]| (first + second).reduce_add())
}

#[inline(always)]
fn dots<const N: usize>(vector: &[Quad], columns: [&[Quad]; N]) -> [f64; N] {
    lane_sums(vector, columns).map(|sum| (sum[0] + sum[2]) + (sum[1] + sum[3]))
}

/// Inlined beside the sum across lanes, this would not compile to SIMD.
#[inline(never)]
fn lane_sums<const N: usize>(vector: &[Quad], columns: [&[Quad]; N]) -> [Quad; N] {
    let (mut sums, columns) = ([[-0.0; 4]; N], columns.map(|column| &column[..vector.len()]));
    for index in 0..vector.len() {
        for (sum, column) in sums.iter_mut().zip(columns) {
            *sum = from_fn(|lane| sum[lane] + vector[index][lane] * column[index][lane]);
        }
    }
    sums
}

#[inline(always)]
fn largest(column: &[Quad]) -> usize {
    let greater = |a: f64, b: f64| if a < b { b } else { a };
    let sizes = column.iter().fold([0.0; 4], |sizes, quad| from_fn(|lane| greater(sizes[lane], quad[lane].abs())));
    // The black box keeps the lanes apart until here, so that they compile to SIMD.
    let size = std::hint::black_box(sizes).into_iter().fold(0.0, greater);
    // Pivoting is mostly for a B-spline that is new in the span, and so is largest at its end.
    column.as_flattened().iter().rposition(|value| value.abs() == size).unwrap_or(0)
}
