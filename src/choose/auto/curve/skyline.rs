//! Cholesky's method within each row's envelope, which holds a band and the rows that close a periodic one.

pub struct Skyline {
    /// Each row's first column, and where its entries begin.
    rows: Vec<(usize, usize)>,
    entries: Vec<f64>,
    pub side: Vec<f64>,
}

impl Skyline {
    pub fn new(size: usize, first_column: impl Fn(usize) -> usize) -> Self {
        let mut count = 0;
        let row = |row: usize| {
            let (first, begin) = (first_column(row), count);
            count += row + 1 - first;
            (first, begin)
        };
        let rows = (0..size).map(row).collect();
        Self { rows, entries: vec![0.0; count], side: vec![0.0; size] }
    }

    /// Entries above the diagonal are passed over.
    pub fn add(&mut self, row: usize, column: usize, value: f64) {
        if column <= row {
            let (first, begin) = self.rows[row];
            self.entries[begin + column - first] += value;
        }
    }

    pub fn solve(self) -> Vec<f64> {
        let Self { rows, mut entries, mut side } = self;
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        for (row, &(first, begin)) in rows.iter().enumerate() {
            let (above, own) = entries.split_at_mut(begin);
            for (column, &(other_first, other_begin)) in rows.iter().enumerate().take(row).skip(first) {
                let (from, other) = (first.max(other_first), &above[other_begin..]);
                let known = dot(&own[from - first..column - first], &other[from - other_first..]);
                own[column - first] = (own[column - first] - known) / other[column - other_first];
            }
            let (left, diagonal) = (&own[..row - first], own[row - first]);
            let pivot = (diagonal - dot(left, left)).max(1e-14 * diagonal).max(1e-200).sqrt();
            side[row] = (side[row] - dot(left, &side[first..])) / pivot;
            own[row - first] = pivot;
        }
        for (row, &(first, begin)) in rows.iter().enumerate().rev() {
            let value = side[row] / entries[begin + row - first];
            side[row] = value;
            side[first..row].iter_mut().zip(&entries[begin..]).for_each(|(side, entry)| *side -= value * entry);
        }
        side
    }
}
