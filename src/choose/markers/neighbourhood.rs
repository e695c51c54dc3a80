//! What a point's trusted neighbours say of it.

use std::collections::BTreeMap;

use super::layout::Layout;
use super::local_fit::{LocalFit, Sample};
use super::points::Value;

/// How many of a point's neighbours may be outliers themselves.
const STRAYS: usize = 3;
/// How many times an offset must exceed what the neighbours' own fit misses them by, beyond the noise.
const OVER_MISFIT: f64 = 6.0;
/// The share of a point's offset that a neighbour must reach to support it.
const SUPPORT: f64 = 0.2;
/// In units of the noise. Three points that stand lower may be a peak whose flanks the noise hides.
const LEAST_CLIFF: f64 = 12.0;

pub struct Outlier {
    pub offset: Value,
    /// The length of the offset, in units of the noise.
    pub size: f64,
    pub is_alone: bool,
    /// Whether the neighbours climb towards it about as steeply as it stands above them.
    pub is_pointed_at: bool,
}

impl Outlier {
    /// Whether it may be the tip of a feature that stands out in this direction.
    pub fn could_top(&self, direction: Value) -> bool {
        self.is_pointed_at && self.offset.dot(&direction) > 0.0
    }
}

/// A point's trusted neighbours. The lists are kept from point to point, to save allocations.
pub struct Neighbourhood<'a, L> {
    layout: &'a L,
    reaches_far: bool,
    others: Vec<usize>,
    samples: Vec<Sample>,
}

/// Where the neighbours put a point.
struct Prediction {
    offset: Value,
    leverage: f64,
    /// The root mean square of the neighbours' own residuals.
    misfit: f64,
    /// For the adjacent points, their offsets as shares of this one.
    shares: Vec<f64>,
}

impl<'a, L: Layout> Neighbourhood<'a, L> {
    pub fn new(layout: &'a L) -> Self {
        Self { layout, reaches_far: false, others: Vec::new(), samples: Vec::new() }
    }

    /// For where so many points are distrusted that the nearest would be too few.
    pub fn reaching_far(layout: &'a L) -> Self {
        Self { reaches_far: true, ..Self::new(layout) }
    }

    fn gather(&mut self, point: usize, trusted: &[bool], count: usize) -> Sample {
        self.others.clear();
        self.others.extend(self.layout.neighbours(point, |other| trusted[other]).take(count));
        if self.reaches_far && self.others.len() < count {
            let farther = self.layout.beyond_neighbours(point).filter(|&other| trusted[other]);
            self.others.extend(farther.take(count - self.others.len()));
        }
        self.layout.chart(point, &self.others, &mut self.samples)
    }

    /// The distance from the fit to the neighbours, scaled to vary as the noise does.
    pub fn offset(&mut self, point: usize, trusted: &[bool], count: usize, terms: usize) -> Option<f64> {
        let own = self.gather(point, trusted, count);
        let (offset, leverage) = LocalFit::new(&self.samples, L::basis, terms).residual(&own);
        (self.samples.len() > terms && leverage < 1e4).then(|| offset.norm() / (1.0 + leverage).sqrt())
    }

    pub fn judge(&mut self, point: usize, trusted: &[bool], noise: f64, reach: f64) -> Option<Outlier> {
        let own = self.gather(point, trusted, L::NEIGHBOURS);
        let Prediction { offset, leverage, misfit, shares } = self.predict(&own, noise)?;
        let distance = offset.norm();
        let is_flank = shares.iter().any(|&share| share > 1.5);
        let supporters = shares.iter().filter(|&&share| share > SUPPORT && share * distance > 2.0 * noise).count();
        (is_too_far(offset, leverage, misfit, noise, reach) && !is_flank && supporters < L::SUPPORTERS).then(|| {
            Outlier {
                offset,
                size: distance / noise,
                is_alone: true,
                is_pointed_at: distance < 3.0 * self.climb(offset / distance),
            }
        })
    }

    /// Whether an outlier is rather part of a narrow peak's top, which the rounds peeled off point by point.
    pub fn is_top(&mut self, point: usize, outliers: &BTreeMap<usize, Outlier>, trusted: &[bool], noise: f64) -> bool {
        let (layout, offset) = (self.layout, outliers[&point].offset);
        let is_mate = |other: &usize| outliers.get(other).is_some_and(|mate| mate.offset.dot(&offset) > 0.0);
        let mates = |count: usize| layout.neighbours(point, |_| true).take(count).filter(is_mate).count();
        if mates(L::ADJACENT) == 0 {
            return false;
        }
        if mates(2 * L::ADJACENT) >= 2 && offset.norm() < LEAST_CLIFF * noise {
            return true;
        }
        let own = self.gather(point, trusted, L::NEIGHBOURS);
        let is_unsure = |prediction: Prediction| prediction.misfit > 1.5 * noise || prediction.leverage > 1.0;
        self.predict(&own, noise).is_some_and(is_unsure)
            && self.climb(offset.normalize()) > (0.5 * offset.norm()).max(2.0 * noise)
    }

    /// Fits a cubic to the neighbours, without the worst few where that makes it much better.
    fn predict(&self, own: &Sample, noise: f64) -> Option<Prediction> {
        let (mut samples, terms) = (self.samples.clone(), L::TERMS[2]);
        let mut best: Option<(f64, Prediction)> = None;
        for strays in (0..=STRAYS).take_while(|strays| self.samples.len() >= terms + 3 + strays) {
            let fit = LocalFit::new(&samples, L::basis, terms);
            let (mut squares, mut worst) = (0.0, (0.0, 0));
            for (place, (residual, leverage)) in samples.iter().map(|sample| fit.residual(sample)).enumerate() {
                squares += residual.norm_squared();
                let gain = residual.norm_squared() / (1.0 - leverage).max(1e-6);
                worst = if gain > worst.0 { (gain, place) } else { worst };
            }
            let misfit = (squares / ((samples.len() - terms) * self.layout.freedom()) as f64).sqrt();
            // Leaving points out also helps on a feature's flank, but there it does not get down to the noise.
            let cost = misfit.max(noise) * if misfit < 2.0 * noise { 1.5_f64 } else { 3.0 }.powi(strays as i32);
            if best.as_ref().is_none_or(|(least, _)| cost < *least) {
                let (offset, leverage) = fit.residual(own);
                let share = |sample: &Sample| fit.residual(sample).0.dot(&offset) / offset.norm_squared();
                let shares = self.samples[..L::ADJACENT].iter().map(share).collect();
                best = Some((cost, Prediction { offset, leverage, misfit, shares }));
            }
            if misfit < 1.5 * noise {
                break;
            }
            samples.remove(worst.1);
        }
        best.map(|(_, prediction)| prediction)
    }

    /// How far the adjacent points stand above the plane of the outer half.
    fn climb(&self, direction: Value) -> f64 {
        let base = LocalFit::new(&self.samples[self.samples.len() / 2..], L::basis, L::TERMS[0]);
        let heights = self.samples[..L::ADJACENT].iter().map(|sample| base.residual(sample).0.dot(&direction));
        heights.sum::<f64>() / L::ADJACENT as f64
    }
}

/// Whether an offset from a fit is more than the noise and the fit's own misfit account for.
fn is_too_far(offset: Value, leverage: f64, misfit: f64, noise: f64, reach: f64) -> bool {
    // The error of the model grows faster than that of the noise as the fit reaches away from its points.
    let unexplained = (misfit.powi(2) - 1.5 * noise.powi(2)).max(0.0) * (1.0 + leverage);
    offset.norm_squared() > (1.0 + leverage) * ((reach * noise).powi(2) + OVER_MISFIT.powi(2) * unexplained)
}
