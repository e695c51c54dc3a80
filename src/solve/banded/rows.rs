/// Banded rows of a least-squares problem. Each has a first column, `width` entries from there, and right-hand sides.
///
/// A row's number is the order in which it was added; sorting changes only the order of `sequence`.
#[derive(Clone)]
pub struct Rows {
    width: usize,
    sides: usize,
    firsts: Vec<u32>,
    entries: Vec<f64>,
    sequence: Vec<u32>,
}

pub struct Row<'a> {
    pub first: usize,
    pub band: &'a [f64],
    pub sides: &'a [f64],
}

impl Rows {
    pub fn new(width: usize, sides: usize) -> Self {
        Self { width, sides, firsts: Vec::new(), entries: Vec::new(), sequence: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.firsts.len()
    }

    /// Makes room for this many more rows. Growing by doubling could take twice the memory.
    pub fn reserve(&mut self, rows: usize) {
        self.entries.reserve_exact(rows * (self.width + self.sides));
    }

    pub fn clear(&mut self) {
        self.firsts.clear();
        self.entries.clear();
        self.sequence.clear();
    }

    /// Adds a row of zeros, and returns its band and right-hand sides to fill.
    pub fn push(&mut self, first: usize) -> (&mut [f64], &mut [f64]) {
        self.sequence.push(self.firsts.len() as u32);
        self.firsts.push(first as u32);
        let start = self.entries.len();
        self.entries.resize(start + self.width + self.sides, 0.0);
        self.entries[start..].split_at_mut(self.width)
    }

    /// Adds a row whose band may be short.
    pub fn push_copy(&mut self, row: Row) {
        let (band, sides) = self.push(row.first);
        band[..row.band.len()].copy_from_slice(row.band);
        sides.copy_from_slice(row.sides);
    }

    /// A row's band, then its right-hand sides.
    #[inline]
    pub fn entries(&self, number: usize) -> &[f64] {
        let stride = self.width + self.sides;
        &self.entries[number * stride..][..stride]
    }

    #[inline]
    pub fn get(&self, number: usize) -> Row<'_> {
        let (band, sides) = self.entries(number).split_at(self.width);
        Row { first: self.first(number), band, sides }
    }

    #[inline]
    pub fn first(&self, number: usize) -> usize {
        self.firsts[number] as usize
    }

    pub fn sides_mut(&mut self, number: usize) -> &mut [f64] {
        &mut self.entries[number * (self.width + self.sides) + self.width..][..self.sides]
    }

    /// Clears a row's entry in a column and returns it, if the row reaches that column.
    pub fn take(&mut self, number: usize, column: usize) -> Option<f64> {
        let offset = column.checked_sub(self.first(number)).filter(|&offset| offset < self.width)?;
        Some(std::mem::take(&mut self.entries[number * (self.width + self.sides) + offset]))
    }

    /// Adds to a row's entry in a column: one that it reaches, or the one before those if its last entry is zero.
    pub fn add(&mut self, number: usize, column: usize, entry: f64) {
        let band = &mut self.entries[number * (self.width + self.sides)..][..self.width];
        let first = &mut self.firsts[number];
        if column < *first as usize {
            band.rotate_right(1);
            *first -= 1;
        }
        band[column - *first as usize] += entry;
    }

    /// Orders the rows by first column, as the factor R needs them.
    pub fn sort(&mut self) {
        self.sequence.sort_by_key(|&number| self.firsts[number as usize]);
    }

    pub fn sequence(&self) -> &[u32] {
        &self.sequence
    }
}

impl Row<'_> {
    /// The row times one coordinate of a solution, whose coordinates are interleaved.
    #[inline]
    pub fn times(&self, solution: &[f64], axis: usize) -> f64 {
        let coordinates = self.sides.len();
        let mut sum = 0.0;
        for (offset, entry) in self.band.iter().enumerate() {
            sum += entry * solution[(self.first + offset) * coordinates + axis];
        }
        sum
    }
}
