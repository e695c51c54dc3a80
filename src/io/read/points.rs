use super::kind::{self, Kind};
use crate::data::Diagnostic;

/// The points in a file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Points {
    /// What the points appear to be.
    pub kind: Kind,
    /// The first coordinate.
    pub x: Vec<f64>,
    /// The second coordinate.
    pub y: Vec<f64>,
    /// The third coordinate, if there is one.
    pub z: Option<Vec<f64>>,
    /// A surface's first parameter, if the file gives it.
    pub u: Option<Vec<f64>>,
    /// A surface's second parameter.
    pub v: Option<Vec<f64>>,
    /// Starting weights, from a column of weights or of standard deviations.
    pub weights: Option<Vec<f64>>,
    /// Indices of the points marked to keep.
    pub type_i: Vec<usize>,
    /// Indices of the points marked to distrust.
    pub type_ii: Vec<usize>,
    /// Whether the points are an outline that evidently closes.
    pub closed: bool,
    /// A mesh's triangles, as point indices.
    pub faces: Vec<[u32; 3]>,
    /// The header's name for each coordinate, with its unit; empty without a header.
    pub names: Vec<String>,
    /// Whether x holds dates, as Unix seconds.
    pub x_is_time: bool,
    /// What was left out or assumed.
    pub notes: Vec<String>,
    /// The notes as data, in the same order. Their remedies name keys of the read options, as JavaScript spells them.
    /// Among their values, columns count from 0 as in those options, and lines and points from 1 as in the file.
    pub diagnostics: Vec<Diagnostic>,
    /// Those of the notes that are about a guess. Empty if the reading is sure.
    pub doubts: Vec<String>,
}

/// The codes of the notes that are always doubts. A reader adds those that are so only at times.
const DOUBTS: [&str; 9] = [
    "guess",
    "guessed-kind",
    "joined-blocks",
    "odd-first-row",
    "sentinel",
    "several-blocks",
    "several-sheets",
    "uncalculated-formulas",
    "unused-numbers",
];

impl Points {
    /// Bare coordinates of a known kind.
    pub(super) fn new(kind: Kind, x: Vec<f64>, y: Vec<f64>, z: Option<Vec<f64>>) -> Self {
        Self {
            kind,
            x,
            y,
            z,
            u: None,
            v: None,
            weights: None,
            type_i: Vec::new(),
            type_ii: Vec::new(),
            closed: false,
            faces: Vec::new(),
            names: Vec::new(),
            x_is_time: false,
            notes: Vec::new(),
            diagnostics: Vec::new(),
            doubts: Vec::new(),
        }
    }

    /// Bare coordinates, whose shape tells their kind.
    pub(super) fn guessed(x: Vec<f64>, y: Vec<f64>, z: Option<Vec<f64>>) -> Self {
        let mut points = Self::new(Kind::guess(&x, &y, z.as_deref()), x, y, z);
        points.closed = points.kind == Kind::Curve && points.returns_to_start();
        points
    }

    /// The readers state only diagnostics, so this comes last.
    pub(super) fn with_notes(mut self) -> Self {
        if self.kind == Kind::Curve && self.z.is_some() && kind::wanders(&self.x, &self.y) {
            let text = "The points were read as a curve in space, but their order wanders: they may lie on a surface.";
            self.diagnostics.push(Diagnostic::new("guessed-kind", text));
        }
        let is_doubt = |note: &&Diagnostic| DOUBTS.contains(&note.code) || self.doubts.contains(&note.message);
        let doubts = self.diagnostics.iter().filter(is_doubt).map(|note| note.message.clone()).collect();
        Self { notes: self.diagnostics.iter().map(|note| note.message.clone()).collect(), doubts, ..self }
    }

    /// The way back to the first point is a step like the others.
    fn returns_to_start(&self) -> bool {
        let distance = |from: usize, to: usize| {
            let rise = self.z.as_ref().map_or(0.0, |z| z[to] - z[from]);
            (self.x[to] - self.x[from]).hypot(self.y[to] - self.y[from]).hypot(rise)
        };
        let last = self.x.len().saturating_sub(1);
        if last < 3 {
            return false;
        }
        let steps = || (0..last).map(|index| distance(index, index + 1));
        let usual = (3.0 * steps().sum::<f64>() / last as f64).min(1.2 * steps().fold(0.0, f64::max));
        let gap = distance(last, 0);
        gap == 0.0 || (last >= 7 && gap <= usual)
    }
}
