use super::chosen::{Choice, Verdict, Watcher};
use crate::data::Result;
use crate::fit::surface::SurfaceProblem;
use crate::fit::surface::problem::Cells;

/// The options of a surface that a search sets, as a call takes them.
#[derive(Clone)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize))]
pub struct ChosenSurface {
    pub cells: [usize; 2],
    pub boxes: Vec<[usize; 5]>,
    pub lambda: f64,
}

impl SurfaceProblem {
    pub(crate) fn search(&self, watch: Watcher<ChosenSurface>) -> Result<Choice<ChosenSurface>> {
        watch(&ChosenSurface { cells: [2, 2], boxes: Vec::new(), lambda: 1e-7 }, 0.5);
        let options = ChosenSurface { cells: [8, 8], boxes: Vec::new(), lambda: 1e-7 };
        Ok(Choice { options, verdict: Verdict { noise: 0.0, met: true, notes: Vec::new() } })
    }

    /// The same problem with what `"auto"` chooses spelled out.
    pub(crate) fn chosen(self) -> Result<(Self, Option<Verdict>)> {
        if self.surface.cells != Some(Cells::Auto) {
            return Ok((self, None));
        }
        let Choice { options: ChosenSurface { cells: [along_u, along_v], boxes, lambda }, verdict } =
            self.search(&mut |_, _| ())?;
        Ok((self.cells(along_u, along_v).boxes(boxes).lambda(lambda), Some(verdict)))
    }
}
