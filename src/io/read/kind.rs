use crate::data::Range;
use crate::schema::{Choice, choices};

choices! {
    /// What some points appear to be.
    pub enum Kind {
        /// Values y at sites x.
        Function = "function",
        /// Points in order along a path.
        Curve = "curve",
        /// Heights or points over an area.
        Surface = "surface",
    }
}

impl Kind {
    /// The name that the JavaScript API uses.
    pub fn name(self) -> &'static str {
        self.key()
    }

    /// Points that turn back in x are a curve if each lies near the one before it.
    pub(super) fn guess(x: &[f64], y: &[f64], z: Option<&[f64]>) -> Self {
        let monotone = x.is_sorted() || x.iter().rev().is_sorted();
        match z {
            None if monotone || is_sweep(x) || !is_path(x, y) => Self::Function,
            Some(_) if !is_path(x, y) => Self::Surface,
            _ => Self::Curve,
        }
    }
}

/// Rising or falling, but for a few repeats and small steps back, as where an instrument's ranges overlap.
pub(super) fn is_sweep(values: &[f64]) -> bool {
    let [first, .., last] = values[..] else { return true };
    let steps = || values.windows(2).map(move |pair| (pair[1] - pair[0]) * (last - first).signum());
    let way_back: f64 = steps().filter(|step| *step < 0.0).sum();
    10 * steps().filter(|step| *step <= 0.0).count() < values.len() - 1
        && -way_back < 0.25 * (last - first).abs()
        && steps().zip(steps().skip(1)).all(|(one, next)| one >= 0.0 || next >= 0.0)
}

/// Whether many steps turn back on the one before, as in a cloud that is stored patch by patch.
pub(super) fn wanders(x: &[f64], y: &[f64]) -> bool {
    let turns_back = |at: &usize| {
        let along = |column: &[f64]| (column[at + 1] - column[*at]) * (column[*at] - column[at - 1]);
        along(x) + along(y) < 0.0
    };
    x.len() >= 12 && 3 * (1..x.len() - 1).filter(turns_back).count() > x.len()
}

/// A path takes short steps, and does not jump back across the picture as repeated sweeps or a grid's rows do.
fn is_path(x: &[f64], y: &[f64]) -> bool {
    let [width, height] = [x, y].map(|column| Range::of(column).length().max(f64::MIN_POSITIVE));
    let step = |index: usize| ((x[index] - x[index - 1]) / width).hypot((y[index] - y[index - 1]) / height);
    let steps = || (1..x.len()).map(step);
    let mean = steps().sum::<f64>() / x.len() as f64;
    // Points in random order are about half the picture apart.
    mean < 0.3 && steps().all(|step| step < 0.9)
}
