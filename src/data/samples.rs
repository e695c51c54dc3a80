use std::array::from_fn;

use super::{Error, Result, limits};

/// The least and the greatest of some numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub low: f64,
    pub high: f64,
}

impl Range {
    /// Passes over NaN. Without any number, `low` is above `high`.
    pub fn of(values: &[f64]) -> Self {
        let (groups, rest) = values.as_chunks();
        let [lows, highs] = lane_ranges(groups);
        Self {
            low: lows.iter().chain(rest).copied().fold(f64::INFINITY, lesser),
            high: highs.iter().chain(rest).copied().fold(f64::NEG_INFINITY, greater),
        }
    }

    pub fn length(self) -> f64 {
        self.high - self.low
    }

    /// Whether a value lies outside by more than `margin`, and by more than rounding.
    pub fn is_far_from(self, value: f64, margin: f64) -> bool {
        (self.low - value).max(value - self.high) > margin + 1e-9 * self.low.abs().max(self.high.abs())
    }
}

/// The least and the greatest in each lane. Inlined beside the fold across lanes, this would not compile to SIMD.
#[inline(never)]
fn lane_ranges(groups: &[[f64; 8]]) -> [[f64; 8]; 2] {
    groups.iter().fold([[f64::INFINITY; 8], [f64::NEG_INFINITY; 8]], |[lows, highs], group| {
        [from_fn(|lane| lesser(lows[lane], group[lane])), from_fn(|lane| greater(highs[lane], group[lane]))]
    })
}

/// One instruction in WebAssembly's SIMD, which `f64::min` is not.
fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

fn greater(a: f64, b: f64) -> f64 {
    if a < b { b } else { a }
}

/// What is fitted: one site, one weight and one value in each coordinate for every point.
#[derive(Clone, Debug)]
pub struct Samples<Site> {
    pub sites: Vec<Site>,
    /// One column a coordinate.
    pub values: Vec<Vec<f64>>,
    /// The starting weights; at least one is positive.
    pub weights: Vec<f64>,
    /// The range of each column of `values`.
    pub ranges: Vec<Range>,
    /// The same over the points of positive weight.
    pub counted_ranges: Vec<Range>,
    /// The range of the positive weights.
    pub weight_range: Range,
}

impl<Site> Samples<Site> {
    pub fn new(sites: Vec<Site>, values: Vec<Vec<f64>>, weights: Vec<f64>) -> Self {
        let ranges: Vec<Range> = values.iter().map(|column| Range::of(column)).collect();
        let (mut counted_ranges, mut weight_range) = (ranges.clone(), Range::of(&weights));
        if weight_range.low == 0.0 {
            let counted = |column: &Vec<f64>| {
                let values = column.iter().zip(&weights).filter(|(_, weight)| **weight > 0.0);
                Range::of(&values.map(|(value, _)| *value).collect::<Vec<_>>())
            };
            (counted_ranges, weight_range) = (values.iter().map(counted).collect(), counted(&weights));
        }
        Self { sites, values, weights, ranges, counted_ranges, weight_range }
    }

    pub fn len(&self) -> usize {
        self.sites.len()
    }

    /// The longest side of the box around the values.
    pub fn extent(&self) -> f64 {
        longest(&self.ranges)
    }

    /// The same over the points of positive weight.
    pub fn counted_extent(&self) -> f64 {
        longest(&self.counted_ranges)
    }
}

fn longest(ranges: &[Range]) -> f64 {
    ranges.iter().map(|range| range.length()).fold(0.0, f64::max)
}

/// `columns` are x, y and perhaps z.
pub fn check_points(columns: &[Vec<f64>], weights: Option<&[f64]>) -> Result<()> {
    let count = columns[0].len();
    limits::check("points", count, limits::POINTS)?;
    for (key, column) in ["x", "y", "z"].into_iter().zip(columns) {
        check_length(key, column, count)?;
        check_column(key, column)?;
    }
    if count == 0 {
        return Err(Error::NoPoints);
    }
    weights.map_or(Ok(()), |weights| {
        check_length("weights", weights, count)?;
        check_weights(weights)
    })
}

pub fn check_length(key: &'static str, column: &[f64], expected: usize) -> Result<()> {
    if column.len() == expected { Ok(()) } else { Err(Error::LengthMismatch { key, length: column.len(), expected }) }
}

pub fn check_column(key: &'static str, column: &[f64]) -> Result<()> {
    let usable = |value: &f64| value.abs() <= limits::MAGNITUDE;
    // Counting has no early exit, so it compiles to SIMD.
    if column.iter().map(|value| u64::from(usable(value))).sum::<u64>() == column.len() as u64 {
        return Ok(());
    }
    let index = column.iter().take_while(|value| usable(value)).count();
    Err(Error::NotFinite { key, index, value: column[index] })
}

pub fn check_weights(weights: &[f64]) -> Result<()> {
    check_column("weights", weights)?;
    match weights.iter().position(|&weight| weight < 0.0) {
        Some(index) => Err(Error::NegativeWeight { index, value: weights[index] }),
        None if weights.iter().all(|&weight| weight == 0.0) => Err(Error::AllWeightsZero),
        None => Ok(()),
    }
}
