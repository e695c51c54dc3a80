//! Where a curve's points lie in its domain.

use crate::data::{Error, Range, Result, check_column, check_length};

/// The caller's own parameters, from 0 to 1. There are `count` of them, of which the first `distinct` are used.
///
/// On a closed curve 1 is 0 again. So values that all lie in [0, 1) stand as they are, and any others take one more step
/// to close: that to a last point that repeats the first, or else a step of their mean length.
pub fn rescaled(mut u: Vec<f64>, count: usize, distinct: usize, closed: bool) -> Result<Vec<f64>> {
    check_length("u", &u, count)?;
    check_column("u", &u)?;
    let Range { low, high } = Range::of(&u);
    u.truncate(distinct);
    if closed && u.iter().all(|u| (0.0..1.0).contains(u)) {
        return Ok(u);
    }
    if low == high && distinct > 1 {
        return Err(Error::option("u", "the same at every point", "spread over an interval"));
    }
    let closing = if closed && count == distinct { (high - low) / (count.max(2) - 1) as f64 } else { 0.0 };
    let length = (high - low + closing).max(f64::MIN_POSITIVE);
    Ok(u.into_iter().map(|u| (u - low) / length).map(|u| if closed && u == 1.0 { 0.0 } else { u }).collect())
}

/// The knot at a closed curve's seam is simple, so a corner there is turned away from it, by half a step.
pub fn clear_seam(sites: &mut [f64], corners: &[usize]) {
    if corners.iter().any(|&corner| sites[corner] == 0.0) {
        let shift = (1.0 - Range::of(sites).high) / 2.0;
        sites.iter_mut().for_each(|site| *site += shift);
    }
}
