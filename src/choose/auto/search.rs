use super::chosen::{Choice, ChosenSpline, Verdict, Watcher};
use super::{curve, function};
use crate::data::{Error, Result};
use crate::fit::curve::Problem;
use crate::space::Knots;

/// The page's first module leaves the search to the second, and so does not carry its code.
const CAN_SEARCH: bool = !cfg!(all(target_arch = "wasm32", not(feature = "surfaces")));

impl Problem {
    pub(crate) fn search(&self, watch: Watcher<ChosenSpline>) -> Result<Choice<ChosenSpline>> {
        if !CAN_SEARCH {
            return Err(Error::option("knots", "\"auto\"", "chosen before this module is called"));
        }
        if self.is_curve { curve::search(self, watch) } else { function::search(self, watch) }
    }

    /// The same problem with what `"auto"` chooses spelled out.
    pub(crate) fn chosen(self) -> Result<(Self, Option<Verdict>)> {
        if !self.spline.knots.is_auto() {
            return Ok((self, None));
        }
        let Choice { options, verdict } = self.search(&mut |_, _| ())?;
        Ok((self.with(options), Some(verdict)))
    }

    pub(super) fn with(mut self, ChosenSpline { interior, lambda, u }: ChosenSpline) -> Self {
        if u.is_some() {
            self.curve.u = u;
        }
        self.knots(Knots::Interior(interior)).lambda(lambda)
    }
}
