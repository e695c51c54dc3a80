use crate::data::{Error, Result, limits};

/// A valid knot vector: clamped at both ends, or continued periodically.
///
/// Spans are numbered from 0 at the domain's start. A repeated knot makes spans of length zero, and they count.
#[derive(Clone, Debug, PartialEq)]
pub struct KnotVector {
    degree: usize,
    periodic: bool,
    knots: Vec<f64>,
}

impl KnotVector {
    /// Takes the interior knots in any order.
    pub fn new(degree: usize, domain: [f64; 2], mut interior: Vec<f64>, periodic: bool) -> Result<Self> {
        let [start, end] = domain;
        limits::check("knots", interior.len(), limits::KNOTS)?;
        if let Some(index) = interior.iter().position(|&knot| !(start < knot && knot < end)) {
            return Err(Error::KnotOutsideDomain { index, value: interior[index], domain });
        }
        interior.sort_unstable_by(f64::total_cmp);
        if let Some(repeats) = interior.chunk_by(|a, b| a == b).find(|repeats| repeats.len() > degree + 1) {
            return Err(Error::KnotRepeated { value: repeats[0], count: repeats.len(), degree });
        }

        let spans = interior.len() as isize + 1;
        let within = |index: isize| if index == 0 { start } else { interior[index as usize - 1] };
        let knot = |index: isize| match index.div_euclid(spans) {
            0 => within(index),
            // A period added to the start may round to another number.
            1 if index == spans => end,
            laps if periodic => within(index.rem_euclid(spans)) + laps as f64 * (end - start),
            ..0 => start,
            _ => end,
        };
        let knots = (-(degree as isize)..=spans + degree as isize).map(knot).collect();
        Ok(Self { degree, periodic, knots })
    }

    /// With each of these sites that lies inside the domain repeated at least `degree` times.
    pub fn with_corners(self, corners: impl Iterator<Item = f64>) -> Result<Self> {
        let [start, end] = self.domain();
        let mut corners: Vec<f64> = corners.filter(|&site| start < site && site < end).collect();
        if corners.is_empty() {
            return Ok(self);
        }
        corners.sort_unstable_by(f64::total_cmp);
        corners.dedup();
        let (known, mut interior) = (self.interior(), self.interior().to_vec());
        for site in corners {
            let repeats = known.partition_point(|&knot| knot <= site) - known.partition_point(|&knot| knot < site);
            interior.extend(std::iter::repeat_n(site, self.degree.saturating_sub(repeats)));
        }
        Self::new(self.degree, self.domain(), interior, self.periodic)
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn is_periodic(&self) -> bool {
        self.periodic
    }

    /// Every knot, with `degree` more beyond each end of the domain.
    pub fn all(&self) -> &[f64] {
        &self.knots
    }

    pub fn interior(&self) -> &[f64] {
        &self.knots[self.degree + 1..self.knots.len() - self.degree - 1]
    }

    pub fn domain(&self) -> [f64; 2] {
        [self.knots[self.degree], self.knots[self.knots.len() - self.degree - 1]]
    }

    pub fn length(&self) -> f64 {
        let [start, end] = self.domain();
        end - start
    }

    pub fn span_count(&self) -> usize {
        self.interior().len() + 1
    }

    pub fn span(&self, span: usize) -> [f64; 2] {
        [self.knots[self.degree + span], self.knots[self.degree + span + 1]]
    }

    /// The spans of positive length.
    pub fn proper_spans(&self) -> impl Iterator<Item = usize> {
        (0..self.span_count()).filter(|&span| self.span(span)[0] < self.span(span)[1])
    }

    /// A site on a knot belongs to the span on its right; one beyond the domain, to the nearest span.
    pub fn span_of(&self, site: f64) -> usize {
        self.interior().partition_point(|&knot| knot <= site)
    }

    /// For each distinct interior knot, the proper spans to its left and right. Their difference is its multiplicity.
    pub fn joints(&self) -> impl Iterator<Item = (usize, usize)> {
        self.proper_spans().zip(self.proper_spans().skip(1))
    }
}
