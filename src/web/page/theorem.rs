//! The page's handle on the interpolants.

use serde::Serialize;
use serde_wasm_bindgen::from_value;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::Stage;
use crate::analyse::interpolants::{Exploration, Verdict};
use crate::data::{Error, sort_by_number};
use crate::plot::{Focus, Theorem};
use crate::web::problem;
use crate::web::values::plain;

/// The most subsets with an interpolant, and without, that the page lists by name.
const NAMED: [usize; 2] = [120, 40];

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
struct Findings<'a> {
    points: usize,
    /// The number of points in a subset.
    size: usize,
    subsets: f64,
    sampled: bool,
    interpolants: usize,
    /// The largest distance from their average to the least-squares fit.
    gap: f64,
    /// Some subsets with their shares, largest first. One without an interpolant has none.
    named: Vec<(&'a [usize], Option<f64>)>,
    /// The share of the interpolants that pass through every picked point.
    picked_share: f64,
    verdict: Option<SubsetVerdict>,
}

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum SubsetVerdict {
    Interpolant,
    SharedSite { points: [usize; 2] },
    Starved { stretch: [f64; 2], functions: usize, points: usize },
    Singular,
}

#[wasm_bindgen]
impl Stage {
    /// Solves a problem's interpolants, or with `null` forgets them.
    pub fn explore(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "AnyProblem | null")] problem: &JsValue,
        weights: Vec<f64>,
    ) -> Result<(), Error> {
        self.stage.theorem = None;
        if problem.is_null() {
            return Ok(());
        }
        let exploration = Exploration::new(problem::read_spline(problem)?)?;
        self.stage.theorem = Some(Theorem { exploration, focus: Focus::default() });
        self.reweigh(weights)
    }

    pub fn reweigh(&mut self, weights: Vec<f64>) -> Result<(), Error> {
        let Some(mut theorem) = self.stage.theorem.take() else { return Ok(()) };
        theorem.exploration.reweigh(weights, js_sys::Math::random)?;
        self.stage.theorem = Some(theorem);
        Ok(())
    }

    /// Returns whether to call again.
    #[wasm_bindgen(js_name = drawSamples)]
    pub fn draw_samples(&mut self) -> bool {
        self.stage.theorem.as_mut().is_some_and(|theorem| theorem.exploration.draw_batch(js_sys::Math::random))
    }

    /// Turns the drawing to `focus`, and tells what there is to say of it.
    #[wasm_bindgen(unchecked_return_type = "Findings | null")]
    pub fn findings(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Focus")] focus: JsValue,
    ) -> Result<JsValue, JsValue> {
        let Some(theorem) = &mut self.stage.theorem else { return Ok(JsValue::NULL) };
        theorem.focus = from_value(focus)?;
        theorem.focus.picked.retain(|&point| point < theorem.exploration.samples.len());
        let exploration = &theorem.exploration;
        let listed = exploration.interpolants.iter().zip(&exploration.shares).filter(|_| exploration.can_list());
        let mut named: Vec<_> = listed.map(|(interpolant, &share)| (&interpolant.subset[..], Some(share))).collect();
        sort_by_number(&mut named, |(_, share)| -share.unwrap_or(0.0));
        named.truncate(NAMED[0]);
        named.extend(exploration.lacking.iter().take(NAMED[1]).map(|subset| (&subset[..], None)));
        Ok(plain(&Findings {
            points: exploration.samples.len(),
            size: exploration.size(),
            subsets: exploration.subset_count(),
            sampled: !exploration.can_list(),
            interpolants: exploration.interpolants.len(),
            gap: exploration.gap(),
            picked_share: exploration.share_through(&theorem.focus.picked),
            verdict: theorem.verdict().map(|verdict| match verdict {
                Verdict::Interpolant(_) => SubsetVerdict::Interpolant,
                Verdict::SharedSite(points) => SubsetVerdict::SharedSite { points },
                Verdict::Starved { stretch, functions, points } => {
                    SubsetVerdict::Starved { stretch, functions, points }
                }
                Verdict::Singular => SubsetVerdict::Singular,
            }),
            named,
        }))
    }
}
