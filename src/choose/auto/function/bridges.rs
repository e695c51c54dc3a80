//! Straight lines across gaps. Where the points need close knots, no smooth piece can take up their bend and stay calm
//! for a long way, so a fit either swings or gives the points up. With a corner at either edge it need do neither.
//!
//! A bridge is named by the reading before it, and lists of them ascend.

use super::pooling::MOST_GAPS;
use super::target::Target;

/// A gap with this many readings within its width may be why a fit misses them.
const WIDE: usize = 24;

/// The gaps that are bridged or swing, and with `is_missed` all wide ones. Where that leaves a stretch with too few
/// readings for a piece of its own, they are joined by lines too. None, if they are too many.
pub fn bridges(target: &Target, degree: usize, swings: &[bool], is_missed: bool) -> Vec<usize> {
    let (mut bridges, mut first) = (Vec::new(), 0);
    let mut end_stretch = |last: usize, is_gap: bool| {
        bridges.extend(if last - first > degree { last } else { first }..last + usize::from(is_gap));
        first = last + 1;
    };
    let gaps = (target.gaps.iter().zip(swings))
        .filter(|&(gap, &swings)| gap.is_bridged || swings || (is_missed && gap.near[1] - gap.near[0] >= WIDE));
    if (1..=MOST_GAPS).contains(&gaps.clone().count()) {
        gaps.for_each(|(gap, _)| end_stretch(gap.reading, true));
        end_stretch(target.readings.len() - 1, false);
    }
    bridges
}

/// The corners at the edges of bridges. Those at the first and the last site would leave a piece without readings.
pub fn corners(sites: &[f64], bridges: &[usize]) -> Vec<f64> {
    let corner = |edge: usize, across: usize| {
        let behind = (2 * edge).checked_sub(across).filter(|&behind| behind < sites.len())?;
        let (step, width) = (sites[edge] - sites[behind], sites[across] - sites[edge]);
        let is_shared = bridges.binary_search(&edge.min(behind)).is_ok();
        // A little way into the gap, so that rounding leaves no point on the line.
        Some(sites[edge] + if is_shared { 0.0 } else { 0.1 * step.abs().min(width.abs()).copysign(width) })
    };
    bridges.iter().flat_map(|&left| [corner(left, left + 1), corner(left + 1, left)]).flatten().collect()
}
