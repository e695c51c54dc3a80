use crate::data::Samples;
use crate::space::Shape;

/// Moves values and weights to near 1, so that no square overflows and no offset costs digits.
pub struct Scaling {
    /// In each coordinate, the value nearest to zero. Subtracting it never makes a value larger, as a mean could.
    origin: Vec<f64>,
    /// A power of two, so that scaling is exact.
    pub unit: f64,
    /// The root of a weight midway, in orders of magnitude, between the lightest and the heaviest.
    middle_root: f64,
}

impl Scaling {
    pub fn new<Site>(samples: &Samples<Site>) -> Self {
        // A point without weight may lie far away. It has a say only to keep its own squared error finite.
        let extent = samples.counted_extent().max(1e-140 * samples.extent());
        let weights = samples.weight_range;
        Self {
            origin: samples.counted_ranges.iter().map(|range| 0.0f64.clamp(range.low, range.high)).collect(),
            unit: extent.max(1e-300).log2().ceil().exp2(),
            middle_root: (weights.low.sqrt() * weights.high.sqrt()).sqrt(),
        }
    }

    /// Makes room for a value that is not among the samples.
    pub fn include(&mut self, value: &[f64]) {
        let distance = value.iter().zip(&self.origin).map(|(value, origin)| (value - origin).abs()).fold(0.0, f64::max);
        self.include_distance(distance);
    }

    /// Makes room for a bound that takes a function away from its values.
    pub fn include_bounds(&mut self, Shape { min, max, .. }: Shape) {
        let origin = self.origin[0];
        min.filter(|&min| min > origin)
            .into_iter()
            .chain(max.filter(|&max| max < origin))
            .for_each(|bound| self.include(&[bound]));
    }

    pub fn include_distance(&mut self, distance: f64) {
        self.unit = self.unit.max(distance.log2().ceil().exp2());
    }

    #[inline]
    pub fn shrink(&self, axis: usize) -> impl Fn(f64) -> f64 + use<> {
        let (origin, inverse) = (self.origin[axis], 1.0 / self.unit);
        move |value| (value - origin) * inverse
    }

    #[inline]
    pub fn restore(&self, axis: usize) -> impl Fn(f64) -> f64 + use<> {
        let (origin, unit) = (self.origin[axis], self.unit);
        move |value| origin + value * unit
    }

    /// The factor on the row of a point with a given weight.
    #[inline]
    pub fn row_factor(&self) -> impl Fn(f64) -> f64 + use<> {
        let inverse = 1.0 / self.middle_root;
        move |weight| weight.sqrt() * inverse
    }

    /// The inverse of `row_factor`.
    pub fn weight_of(&self, row_factor: f64) -> f64 {
        (row_factor * self.middle_root).powi(2)
    }
}
