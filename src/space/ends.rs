//! Conditions on the ends of a clamped spline. Each fixes one coefficient, or ties it to the next.

use super::{BSplines, Space};

/// What a spline must be at one end, with one number for each coordinate. It has a value, a slope or both.
#[derive(Clone, Debug)]
pub struct Pin {
    pub value: Option<Vec<f64>>,
    pub slope: Option<Vec<f64>>,
}

/// A slope without a value: the `outer` function's coefficient is the `inner` one's plus `offset`.
pub struct Tie {
    pub outer: usize,
    pub inner: usize,
    pub offset: Vec<f64>,
}

/// The pins at the start and at the end of the domain.
#[derive(Clone, Debug, Default)]
pub struct Ends(pub [Option<Pin>; 2]);

impl Ends {
    /// How many coefficients each end fixes or ties.
    pub fn counts(&self) -> [usize; 2] {
        let count = |pin: &Pin| usize::from(pin.value.is_some()) + usize::from(pin.slope.is_some());
        self.0.each_ref().map(|pin| pin.as_ref().map_or(0, count))
    }

    pub fn count(&self) -> usize {
        self.counts().iter().sum()
    }

    /// For each end, whether its slope is pinned without its value.
    pub fn tied(&self) -> [bool; 2] {
        self.0.each_ref().map(|pin| pin.as_ref().is_some_and(|pin| pin.value.is_none()))
    }

    /// The fewest interior knots with which no coefficient is fixed twice.
    pub fn fewest_knots(&self, degree: usize) -> usize {
        // Two slopes alone leave the height open, which takes a coefficient too.
        (self.count() + usize::from(self.tied() == [true; 2])).saturating_sub(degree + 1)
    }

    /// Each fixed function with its coefficient.
    pub fn coefficients(&self, space: &BSplines) -> Vec<(usize, Vec<f64>)> {
        let mut fixed = Vec::new();
        for (pin, (outer, inner, step)) in self.0.iter().zip(sides(space)) {
            let Some(Pin { value: Some(value), slope }) = pin else { continue };
            fixed.push((outer, value.clone()));
            if let Some(slope) = slope {
                fixed.push((inner, value.iter().zip(slope).map(|(value, slope)| value + slope * step).collect()));
            }
        }
        fixed
    }

    pub fn ties(&self, space: &BSplines) -> Vec<Tie> {
        let mut ties = Vec::new();
        for (pin, (outer, inner, step)) in self.0.iter().zip(sides(space)) {
            let Some(Pin { value: None, slope: Some(slope) }) = pin else { continue };
            ties.push(Tie { outer, inner, offset: slope.iter().map(|slope| -slope * step).collect() });
        }
        ties
    }
}

/// For each end: its function, the next one, and how far a slope of 1 sets the next coefficient above the end's.
fn sides(space: &BSplines) -> [(usize, usize, f64); 2] {
    let (knots, last, degree) = (&space.knots, space.dimension() - 1, space.degree() as f64);
    let ([start, second], [last_but_one, end]) = (knots.span(0), knots.span(knots.span_count() - 1));
    [(0, 1, (second - start) / degree), (last, last.saturating_sub(1), (last_but_one - end) / degree)]
}
