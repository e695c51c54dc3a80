//! A few adjacent points that stand off a smooth base together: a glitch, or a peak too narrow to be sure of.

/// An edge that is this share of the top is a cliff. A bell that steep would have a skirt.
const CLIFF: f64 = 0.55;
/// In units of the noise, like all heights here. A lower cliff may be a flank that the noise has steepened.
const LEAST_CLIFF: f64 = 6.5;
/// Below this height the noise hides the skirt of a true peak.
const FAINT: f64 = 16.0;
/// A burst of more points that is not abrupt is a peak.
pub const NARROW: usize = 4;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Verdict {
    LikelyPeak,
    LikelyGlitch,
    Glitch,
}

pub struct Burst {
    /// Each point, and how many times the noise it is off.
    pub points: Vec<(usize, f64)>,
    pub verdict: Verdict,
}

impl Burst {
    /// Whether it is rather the faint top of a feature that this many points support.
    pub fn is_top_of(&self, support: usize) -> bool {
        let is_faint = self.points.iter().all(|&(_, size)| size < FAINT);
        self.verdict != Verdict::Glitch && is_faint && support >= self.points.len() + 2
    }
}

/// How a burst stands on its base, in units of the noise.
pub struct Profile {
    pub count: usize,
    pub top: f64,
    /// The lower and the higher of its edges.
    pub edges: [f64; 2],
    /// The lower and the higher side of the points just outside.
    pub skirts: [f64; 2],
    /// Whether it falls and rises again.
    pub is_ragged: bool,
    /// Whether the points beside it are close enough for a drop to them to be abrupt.
    pub is_dense: bool,
}

/// Whether a point belongs to a burst with this top.
pub fn is_raised(height: f64, top: f64) -> bool {
    height.abs() > (0.1 * top).max(3.0)
}

/// Whether a base that misses its points by this much is good enough to measure from.
pub fn is_smooth(misfit: f64, top: f64) -> bool {
    misfit < (0.05 * top).max(2.0)
}

impl Profile {
    /// `None` if it rises from a skirt, as a true peak does.
    pub fn verdict(&self) -> Option<Verdict> {
        let Self { count, top, edges, skirts, is_ragged, is_dense } = *self;
        if skirts[1].max(-skirts[0]) > (0.08 * top).max(3.5) || skirts[0] + skirts[1] > (0.1 * top).max(4.5) {
            return None;
        }
        let is_sawtooth = count <= NARROW && edges[1] > 0.9 * top && top > FAINT;
        let is_abrupt = edges[0] > CLIFF * top || is_ragged || is_sawtooth;
        let has_skirt = skirts[0] > 1.0 && skirts[0] + skirts[1] > 3.0;
        if top < FAINT && (has_skirt || (!is_abrupt && (skirts[1] > 1.5 || edges[1] < 0.4 * top))) {
            return None;
        }
        let cliff = if is_ragged || is_sawtooth { edges[1] } else { edges[0] };
        match (is_abrupt, count <= NARROW) {
            (true, _) if is_dense && cliff - skirts[1].max(0.0) > LEAST_CLIFF => Some(Verdict::Glitch),
            (true, true) => Some(Verdict::LikelyGlitch),
            (false, true) => Some(Verdict::LikelyPeak),
            (_, false) => None,
        }
    }
}
