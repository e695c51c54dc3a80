//! One mesh and penalty, at the λ that suits them, and its score.

use std::cell::Cell;
use std::sync::Arc;

use super::cloud::Cloud;
use crate::solve::sparse::{Smoothed, Smoother};
use crate::space::surface::{Hierarchy, SurfaceSpace};
use crate::space::{Basis, Penalty, Space};

/// What a degree of freedom costs beyond the 2 of plain cross-validation, which now and then follows the noise.
const CAUTION: f64 = 0.6;
/// What a coefficient costs, so that of two meshes that fit alike the smaller wins.
const THRIFT: f64 = 0.03;
/// Errors below this share of the values' extent count as none.
pub const EXACT: f64 = 1e-6;
/// The range of the stiffness 2λ under a penalty by cells.
pub const SOFTEST: f64 = 1.0 / (1u64 << 24) as f64;
const STIFFEST: f64 = (1u64 << 24) as f64;

#[derive(Clone)]
pub struct Trial {
    pub space: Arc<SurfaceSpace>,
    pub penalty: Penalty,
    /// 2λ.
    pub stiffness: f64,
    /// The lower the better, in units of a degree of freedom's half.
    pub score: f64,
    /// The trace of the hat matrix.
    pub freedom: f64,
    /// The estimated squared error of a point of weight 1.
    pub variance: f64,
    pub residuals: Vec<[f64; 3]>,
}

impl Trial {
    pub fn dofs(&self) -> usize {
        self.space.dimension()
    }

    pub fn cells(&self) -> [usize; 2] {
        self.space.hierarchy.grid(0)
    }

    pub fn error(&self, point: usize) -> f64 {
        self.residuals[point].iter().map(|part| part * part).sum::<f64>().sqrt()
    }
}

/// Makes trials on one cloud, and counts their work.
pub struct Bench<'a> {
    pub cloud: &'a Cloud,
    pub basis: Basis,
    pub degree: usize,
    /// The stiffness, if the caller has set it.
    pub given: Option<f64>,
    pub most_dofs: usize,
    /// About the microseconds spent, but counted from the sizes, so that every machine makes the same choice.
    pub work: Cell<f64>,
}

impl Bench<'_> {
    pub fn points(&self) -> usize {
        self.cloud.samples.len()
    }

    /// The rings of cells to split around one, so that a few finer functions fit inside.
    pub fn rings(&self) -> usize {
        ((self.degree + 2) / 4).max(1)
    }

    /// At the stiffness of least score, sought in powers of two from `start`. `None` if the space is too large.
    pub fn tuned(&self, hierarchy: Hierarchy, penalty: Penalty, start: f64) -> Option<Trial> {
        let probes = (8192 / self.points()).next_power_of_two().clamp(8, 64);
        let (space, mut smoother) = self.smoother(hierarchy, penalty, probes)?;
        let mut at = |stiffness: f64| {
            self.work.set(self.work.get() + self.solve_cost(&space));
            let fit = smoother.solve(stiffness.max(self.softest(&space)))?;
            Some((self.score(&fit, space.dimension()), stiffness, fit))
        };
        let start = start.clamp(self.softest(&space), STIFFEST).log2().round().exp2();
        let mut best = at(self.given.unwrap_or(start))?;
        let (mut factor, mut has_turned) = (2.0f64, false);
        while self.given.is_none() {
            let next = Some(best.1 * factor).filter(|next| (self.softest(&space)..=STIFFEST).contains(next));
            let is_small_step = (0.5..=2.0).contains(&factor);
            match next.and_then(&mut at).filter(|next| next.0 < best.0 - 0.01) {
                Some(next) => {
                    // Long strides cross the slopes, and short ones find the bottom.
                    factor =
                        if has_turned && best.0 - next.0 > 10.0 { factor * factor } else { factor }.clamp(0.0625, 16.0);
                    (best, has_turned) = (next, true);
                }
                None if !is_small_step => (factor, has_turned) = (if factor > 1.0 { 0.5 } else { 2.0 }, false),
                None if has_turned => break,
                None => (factor, has_turned) = (1.0 / factor, true),
            }
        }
        let (score, stiffness, fit) = best;
        Some(Trial { score, ..self.trial(space, penalty, stiffness, &smoother, &fit) })
    }

    /// At one stiffness, and with no score.
    pub fn fitted(&self, hierarchy: Hierarchy, penalty: Penalty, stiffness: f64) -> Option<Trial> {
        let (space, mut smoother) = self.smoother(hierarchy, penalty, 0)?;
        let stiffness = self.given.unwrap_or(stiffness);
        self.work.set(self.work.get() + self.solve_cost(&space));
        let fit = smoother.solve(stiffness.max(self.softest(&space)))?;
        Some(self.trial(space, penalty, stiffness, &smoother, &fit))
    }

    fn smoother(&self, hierarchy: Hierarchy, penalty: Penalty, probes: usize) -> Option<(Arc<SurfaceSpace>, Smoother)> {
        let is_least = hierarchy.node_count() == 1;
        if hierarchy.node_count() > 4 * self.most_dofs {
            return None;
        }
        let space = SurfaceSpace::new(self.basis, self.degree, [[0.0, 1.0]; 2], hierarchy).ok()?;
        let space = Arc::new(space.with_penalty(Some(penalty)).ok()?);
        if space.dimension() > self.most_dofs && !is_least {
            return None;
        }
        let size = 0.6 * self.points() as f64 + 8.0 * space.dimension() as f64;
        self.work.set(self.work.get() + size * self.heft());
        Some((space.clone(), Smoother::new(space, &self.cloud.samples, probes).ok()?))
    }

    fn trial(
        &self,
        space: Arc<SurfaceSpace>,
        penalty: Penalty,
        stiffness: f64,
        smoother: &Smoother,
        fit: &Smoothed,
    ) -> Trial {
        let variance = fit.squares / (self.points() as f64 - fit.freedom).max(1.0);
        Trial {
            space,
            penalty,
            stiffness,
            score: f64::MAX,
            freedom: fit.freedom,
            variance,
            residuals: smoother.residuals(fit),
        }
    }

    /// Generalised cross-validation, as a log-likelihood.
    fn score(&self, fit: &Smoothed, dofs: usize) -> f64 {
        let points = self.points() as f64;
        let left = 1.0 - fit.freedom / points;
        // So near to interpolation, rounding decides the ratio.
        let predicted = if left < 1e-3 { 1.0 - left } else { fit.squares / points / (left * left) };
        points * (predicted + EXACT * EXACT).ln() + CAUTION * fit.freedom + THRIFT * dofs as f64
    }

    /// The thin-plate energy of a function grows as its cell shrinks.
    fn softest(&self, space: &SurfaceSpace) -> f64 {
        let [width, height] = space.scaled_cell(0);
        SOFTEST * width * height
    }

    fn solve_cost(&self, space: &SurfaceSpace) -> f64 {
        0.2 * (space.dimension() as f64).powf(1.5) * self.heft()
    }

    /// The cost of this degree, against a cubic's.
    fn heft(&self) -> f64 {
        ((self.degree + 1) as f64 / 4.0).powi(3).max(0.5)
    }
}
