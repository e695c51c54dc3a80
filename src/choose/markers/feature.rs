//! A peak, a dip or a corner of the trusted points.

use super::kind::SuggestionKind;
use super::points::{Points, Value};

pub struct Feature {
    pub tip: usize,
    pub kind: SuggestionKind,
    /// The unit vector in which it stands out.
    pub direction: Value,
    /// How far it does, in units of the noise.
    pub size: f64,
    pub support: usize,
    /// How far a curve turns there.
    pub angle: Option<f64>,
}

impl Points {
    pub fn peak_or_dip(&self, direction: Value) -> SuggestionKind {
        if self.is_graph && direction.x < 0.0 { SuggestionKind::Dip } else { SuggestionKind::Peak }
    }
}
