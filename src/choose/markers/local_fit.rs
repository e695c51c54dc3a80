//! Least squares on a handful of points. It runs several times a point, so it stays on the stack.

use super::points::Value;

const MOST_TERMS: usize = 10;
/// Keeps repeated or collinear sites solvable. What they leave open then shows as a huge leverage.
const RIDGE: f64 = 1e-11;

pub type Terms = [f64; MOST_TERMS];

#[derive(Clone, Copy)]
pub struct Sample {
    pub site: [f64; 2],
    pub value: Value,
}

/// Scales all sites so that the farthest of `samples` is at distance 1, and returns that distance as it was.
pub fn scale_sites(samples: &mut [Sample]) -> f64 {
    let squared = |sample: &Sample| sample.site[0].powi(2) + sample.site[1].powi(2);
    let radius = samples.iter().map(squared).fold(f64::MIN_POSITIVE, f64::max).sqrt();
    samples.iter_mut().for_each(|sample| sample.site = [sample.site[0] / radius, sample.site[1] / radius]);
    radius
}

pub struct LocalFit<Basis> {
    basis: Basis,
    terms: usize,
    /// The Cholesky factor of the normal equations.
    factor: [Terms; MOST_TERMS],
    /// For each coordinate, the coefficients in the basis that the factor makes orthonormal.
    coefficients: [Terms; 3],
}

impl<Basis: Fn([f64; 2]) -> Terms> LocalFit<Basis> {
    /// Fits the first `terms` functions of the basis.
    pub fn new(samples: &[Sample], basis: Basis, terms: usize) -> Self {
        let mut factor = [[0.0; MOST_TERMS]; MOST_TERMS];
        let mut sums = [[0.0; MOST_TERMS]; 3];
        for sample in samples {
            let row = basis(sample.site);
            let add = |sum: &mut Terms, scale: f64| (0..MOST_TERMS).for_each(|term| sum[term] += scale * row[term]);
            (0..terms).for_each(|term| add(&mut factor[term], row[term]));
            (0..3).for_each(|axis| add(&mut sums[axis], sample.value[axis]));
        }
        for row in 0..terms {
            for column in 0..=row {
                let rest = factor[row][column] - dot(&factor[row][..column], &factor[column]);
                factor[row][column] = if column < row { rest / factor[column][column] } else { rest.max(RIDGE).sqrt() };
            }
        }
        let fit = Self { basis, terms, factor, coefficients: sums };
        Self { coefficients: sums.map(|sum| fit.orthonormal(sum)), ..fit }
    }

    fn orthonormal(&self, mut row: Terms) -> Terms {
        for term in 0..self.terms {
            row[term] = (row[term] - dot(&row[..term], &self.factor[term])) / self.factor[term][term];
        }
        row
    }

    /// The sample's offset from the fit, and the variance of the fit there in units of the noise's.
    pub fn residual(&self, sample: &Sample) -> (Value, f64) {
        let row = self.orthonormal((self.basis)(sample.site));
        let row = &row[..self.terms];
        (sample.value - Value::from(self.coefficients.each_ref().map(|column| dot(row, column))), dot(row, row))
    }

    /// The fitted function, which is far cheaper than `residual` where the variance is not needed.
    pub fn function(&self) -> impl Fn([f64; 2]) -> Value {
        let mut plain = [Value::zeros(); MOST_TERMS];
        for term in (0..self.terms).rev() {
            let later: Value = (term + 1..self.terms).map(|row| plain[row] * self.factor[row][term]).sum();
            plain[term] = (Value::from(self.coefficients.each_ref().map(|column| column[term])) - later)
                / self.factor[term][term];
        }
        move |site| {
            let (row, mut sum) = ((self.basis)(site), [0.0; 3]);
            for place in 0..self.terms {
                let (coefficient, term) = (plain[place], row[place]);
                sum = [sum[0] + coefficient[0] * term, sum[1] + coefficient[1] * term, sum[2] + coefficient[2] * term];
            }
            Value::from(sum)
        }
    }

    /// The coefficient of the last term, and its standard error in units of the noise.
    #[cfg(feature = "surfaces")]
    pub fn last_coefficient(&self) -> (Value, f64) {
        let last = self.terms - 1;
        let error = self.factor[last][last].recip();
        (Value::from(self.coefficients.map(|column| column[last])) * error, error)
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
