//! The search places knots by fractional rank among the distinct sites, so it depends neither on units nor on density.

use crate::data::Marker;
use crate::fit::curve::check::Checked;

pub struct Ranks {
    /// At least two, ascending.
    sites: Vec<f64>,
    /// The knots of an interpolating spline, one rank apart. Any subset of them gives a well-posed fit.
    pub candidates: Vec<f64>,
}

impl Ranks {
    pub fn new(problem: &Checked) -> Self {
        let Checked { space, samples, markers, ends, .. } = problem;
        let (domain, periodic, pinned) = (space.knots.domain(), space.knots.is_periodic(), ends.counts());
        let trusted = |&point: &usize| samples.weights[point] > 0.0 && markers.get(point) != Some(Marker::Distrust);
        let mut sites: Vec<f64> = (0..samples.len()).filter(trusted).map(|point| samples.sites[point]).collect();
        sites.extend((0..2).filter(|&side| periodic || pinned[side] > 0).map(|side| domain[side]));
        sites.sort_unstable_by(f64::total_cmp);
        sites.dedup();
        if sites.len() < 2 {
            sites = domain.to_vec();
        }

        // An odd degree interpolates with its knots on the sites, and an even one with them halfway between.
        let (last, half_order) = ((sites.len() - 1) as f64, (space.degree() + 1) as f64 / 2.0);
        let margin = |side: usize| if periodic { 0.0 } else { half_order - f64::from(pinned[side] == 2) };
        let all = (0..sites.len()).map(|rank| rank as f64 + half_order.fract());
        let inner = all.filter(|rank| (margin(0)..=last - margin(1)).contains(rank));
        let mut candidates: Vec<f64> = if periodic {
            inner.filter(|&rank| 0.0 < rank && rank <= last - 1.0).collect()
        } else {
            inner.map(|rank| rank.clamp(0.25, last - 0.25)).collect()
        };
        candidates.dedup();
        Self { sites, candidates }
    }

    pub fn last(&self) -> f64 {
        (self.sites.len() - 1) as f64
    }

    pub fn sites_at(&self, ranks: &[f64]) -> Vec<f64> {
        let site = |&rank: &f64| {
            let below = (rank as usize).min(self.sites.len() - 2);
            self.sites[below] + (rank - below as f64) * (self.sites[below + 1] - self.sites[below])
        };
        ranks.iter().map(site).collect()
    }

    /// The ranks at which a span starts and ends.
    pub fn span(&self, knots: &[f64], span: usize) -> [f64; 2] {
        [span.checked_sub(1).map_or(0.0, |left| knots[left]), knots.get(span).copied().unwrap_or(self.last())]
    }

    /// The least and the greatest rank for a knot.
    pub fn bounds(&self) -> Option<[f64; 2]> {
        Some([*self.candidates.first()?, *self.candidates.last()?])
    }

    /// Where a knot may move. Knots no denser than the candidates leave no span empty, and no room to swing.
    pub fn room(&self, knots: &[f64], knot: usize) -> Option<[f64; 2]> {
        let [first, last] = self.bounds()?;
        let low = knot.checked_sub(1).map_or(first, |before| knots[before] + 1.0);
        let high = knots.get(knot + 1).map_or(last, |after| after - 1.0);
        (low < high).then_some([low, high])
    }
}
