//! Banded normal equations. They are several times as fast as the fit's QR, and exact enough to compare trials.

/// A symmetric matrix, by the entries of each row from the diagonal rightwards.
#[derive(Clone, Default)]
pub struct Band {
    pub width: usize,
    pub entries: Vec<f64>,
}

impl Band {
    pub fn new(size: usize, width: usize) -> Self {
        Self { width, entries: vec![0.0; size * width] }
    }

    pub fn size(&self) -> usize {
        self.entries.len() / self.width
    }

    pub fn diagonal(&self) -> impl Iterator<Item = f64> {
        self.entries.iter().copied().step_by(self.width)
    }

    /// Adds `factor` r rᵀ, for a row r that starts at `first`.
    pub fn add_square(&mut self, first: usize, row: &[f64], factor: f64) {
        let lines = self.entries[first * self.width..].chunks_exact_mut(self.width);
        for (offset, (line, entry)) in lines.zip(row).enumerate() {
            line.iter_mut().zip(&row[offset..]).for_each(|(sum, other)| *sum += factor * entry * other);
        }
    }

    /// rᵀ A r, for such a row.
    pub fn form(&self, first: usize, row: &[f64]) -> f64 {
        let lines = self.entries[first * self.width..].chunks_exact(self.width).zip(row).enumerate();
        lines.map(|(offset, (line, entry))| entry * line_product(line, &row[offset..])).sum()
    }

    /// The trace of the product.
    pub fn trace_with(&self, other: &Self) -> f64 {
        let lines = self.entries.chunks_exact(self.width).zip(other.entries.chunks_exact(self.width));
        lines.map(|(own, other)| line_product(own, other)).sum()
    }

    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        let entries = self.entries.iter().zip(&other.entries).map(|(own, other)| own + factor * other).collect();
        Self { width: self.width, entries }
    }

    /// L D Lᵀ, unless the matrix is too near to singular.
    pub fn factor(mut self) -> Option<Factor> {
        let (size, width) = (self.size(), self.width);
        let diagonal: Vec<f64> = self.diagonal().collect();
        for (row, original) in diagonal.into_iter().enumerate() {
            let (own, below) = self.entries[row * width..].split_at_mut(width);
            if !(own[0] > 1e-11 * original && own[0].is_normal()) {
                return None;
            }
            for step in 1..width.min(size - row) {
                let ratio = own[step] / own[0];
                let later = below[(step - 1) * width..].iter_mut().zip(&own[step..]);
                later.for_each(|(entry, own)| *entry -= ratio * own);
                own[step] = ratio;
            }
        }
        Some(Factor(self))
    }
}

/// Each entry beside the diagonal stands for two.
fn line_product(left: &[f64], right: &[f64]) -> f64 {
    2.0 * left.iter().zip(right).map(|(left, right)| left * right).sum::<f64>() - left[0] * right[0]
}

pub struct Factor(Band);

impl Factor {
    pub fn solve(&self, side: &mut [f64]) {
        let rows = self.0.entries.chunks_exact(self.0.width).enumerate();
        for (index, row) in rows.clone() {
            let value = side[index];
            side[index + 1..].iter_mut().zip(&row[1..]).for_each(|(later, ratio)| *later -= ratio * value);
        }
        for (index, row) in rows.rev() {
            let known: f64 = side[index + 1..].iter().zip(&row[1..]).map(|(later, ratio)| later * ratio).sum();
            side[index] = side[index] / row[0] - known;
        }
    }

    pub fn log_determinant(&self) -> f64 {
        self.0.diagonal().map(f64::ln).sum()
    }

    /// The band of the inverse, by Takahashi's recurrence.
    pub fn inverse(&self) -> Band {
        let (size, width) = (self.0.size(), self.0.width);
        let mut inverse = Band::new(size, width);
        for row in (0..size).rev() {
            let (own, reach) = (&self.0.entries[row * width..], width.min(size - row));
            for step in (0..reach).rev() {
                let at = |by: usize| inverse.entries[(row + by.min(step)) * width + by.abs_diff(step)];
                let known: f64 = (1..reach).map(|by| own[by] * at(by)).sum();
                inverse.entries[row * width + step] = if step == 0 { 1.0 / own[0] - known } else { -known };
            }
        }
        inverse
    }
}
