use std::cell::Cell;

use super::cloud::{Cloud, Units};
use super::trial::{Bench, Trial};
use super::{even, refining, tolerance};
use crate::choose::auto::aims;
use crate::choose::auto::chosen::{Choice, Verdict, Watcher};
use crate::data::{Result, limits};
use crate::fit::surface::SurfaceProblem;
use crate::fit::surface::check::{Checked, by_axis};
use crate::fit::surface::problem::Cells;
use crate::space::Penalty;

/// The work that each stage may start new trials within, for a few thousand points.
const BUDGET: f64 = 150_000.0;
/// The tolerances and the type I points may take this many coefficients.
const MOST_DOFS: usize = 20_000;
/// The share of tol II that is aimed at, since the run's own solve differs a little.
const SAFETY: f64 = 0.99;

/// The options of a surface that a search sets, as a call takes them.
#[derive(Clone)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize))]
pub struct ChosenSurface {
    pub cells: [usize; 2],
    pub boxes: Vec<[usize; 5]>,
    pub lambda: f64,
    pub penalty: Penalty,
}

impl SurfaceProblem {
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn search(&self, watch: Watcher<ChosenSurface>) -> Result<Choice<ChosenSurface>> {
        aims::search(&self.clone().laid_flat()?, watch)
    }

    /// The same problem with what `"auto"` chooses spelled out.
    pub(crate) fn chosen(self) -> Result<(Self, Option<Verdict>)> {
        if self.surface.cells != Some(Cells::Auto) {
            return Ok((self, None));
        }
        let problem = self.laid_flat()?;
        let Choice { options, verdict } = aims::search(&problem, &mut |_, _| ())?;
        Ok((problem.with(options), Some(verdict)))
    }

    pub(super) fn with(
        self,
        ChosenSurface { cells: [along_u, along_v], boxes, lambda, penalty }: ChosenSurface,
    ) -> Self {
        self.cells(along_u, along_v).boxes(boxes).lambda(lambda).penalty(penalty)
    }

    /// With a cloud's parameters given, so that they are found only once.
    fn laid_flat(self) -> Result<Self> {
        if self.surface.parameterization.is_none() {
            return Ok(self);
        }
        let [u, v] = by_axis(&self.on_one_cell()?.samples.sites);
        Ok(self.parameters(u, v))
    }

    pub(super) fn on_one_cell(&self) -> Result<Checked> {
        self.clone().cells(1, 1).boxes([]).check()
    }

    pub(super) fn search_among(&self, checked: &Checked, watch: Watcher<ChosenSurface>) -> Choice<ChosenSurface> {
        let (cloud, units) = Cloud::new(checked);
        let (bins, degree) = (cloud.binned(), checked.space.degree);
        let lambda = self.space.lambda.map(|_| checked.lambda);
        let penalties = match (self.surface.penalty, lambda) {
            (Some(penalty), _) => vec![penalty],
            // A λ that is given must mean the same on every mesh.
            (None, Some(_)) => vec![Penalty::Square],
            (None, None) if degree < 3 => vec![Penalty::Second],
            (None, None) => vec![Penalty::Third, Penalty::Second],
        };
        let options = |trial: &Trial| ChosenSurface {
            cells: trial.cells(),
            boxes: trial.space.hierarchy.boxes(),
            lambda: lambda.unwrap_or((trial.stiffness / 2.0 * units.weight).min(limits::MAGNITUDE)),
            penalty: trial.penalty,
        };
        let bench = Bench {
            cloud: &bins,
            basis: checked.space.basis,
            degree,
            given: lambda.map(|lambda| (2.0 * (lambda / units.weight)).min(1e6)),
            most_dofs: for_degree(most_dofs(bins.samples.len(), cloud.samples.len(), lambda == Some(0.0)), degree),
            work: Cell::new(0.0),
        };
        let budget = BUDGET * (cloud.samples.len() as f64 / 5000.0).sqrt().clamp(1.0, 10.0);
        let Some(smooth) = smoothest(&bench, &penalties, budget, &mut |trial, done| watch(&options(trial), done))
        else {
            let lambda = lambda.unwrap_or(units.weight);
            let options = ChosenSurface { cells: [1, 1], boxes: Vec::new(), lambda, penalty: penalties[0] };
            return Choice { options, verdict: Verdict { noise: 0.0, met: self.settings.tol_ii.is_none() } };
        };

        let most_dofs = for_degree(MOST_DOFS, degree);
        let whole = Bench { cloud: &cloud, most_dofs, work: Cell::new(0.0), ..bench };
        let on_all = |trial: &Trial| whole.fitted(trial.space.hierarchy.clone(), trial.penalty, trial.stiffness);
        let keeping = |trial: Trial| {
            if cloud.kept.is_empty() {
                return trial;
            }
            tolerance::keeping(&whole, trial, smooth.variance, self.settings.tol_i.map(|tol| tol / units.value))
        };
        let plain = on_all(&smooth);
        let noise = plain.as_ref().map_or(0.0, |plain| noise(&cloud, plain, smooth.freedom, units));
        // To Algorithm 2, tol II is no bound on the errors.
        let bound =
            self.settings.tol_ii.filter(|_| self.surface.adaptive.is_none()).map(|tol| SAFETY * tol / units.value);
        let within = bound.and_then(|bound| {
            let bench = Bench { most_dofs, work: Cell::new(0.0), ..bench };
            let start = on_all(&tolerance::fewest(&bench, &smooth, bound, 2.0 * budget)?)?;
            let found = tolerance::tightened(&whole, keeping(start), bound);
            (tolerance::worst_error(&found) <= bound).then_some(found)
        });
        let met = bound.is_none() || within.is_some();
        let chosen = within.or_else(|| plain.map(keeping));
        Choice { options: options(chosen.as_ref().unwrap_or(&smooth)), verdict: Verdict { noise, met } }
    }
}

/// The fit that seems nearest to the truth.
fn smoothest(bench: &Bench, penalties: &[Penalty], budget: f64, show: &mut dyn FnMut(&Trial, f64)) -> Option<Trial> {
    let even = even::best(bench, penalties, budget, &mut |trial| {
        if trial.cells()[0].is_power_of_two() {
            show(trial, 0.07 * f64::from(trial.cells()[0].ilog2()));
        }
    })?;
    show(&even, 0.5);
    // The best even mesh is as fine as its roughest place needs. With that place refined, a coarser one may do.
    let mut best = even.clone();
    for (factor, done) in [(0.5, 0.65), (0.7, 0.8), (1.0, 0.95)] {
        if bench.work.get() > 2.0 * budget && best.score < even.score {
            break;
        }
        let cells = even::scaled(even.cells(), [factor; 2]);
        let start = if cells == even.cells() { Some(even.clone()) } else { even::resized(bench, &even, cells) };
        let refined = start.map(|start| refining::refined(bench, start, bench.work.get() + budget / 2.5));
        if let Some(better) = refined.filter(|refined| refined.score < best.score) {
            best = better;
            show(&best, done);
        }
    }
    Some(best)
}

/// Few points may get more coefficients than they are, since the penalty holds them; many get a share.
fn most_dofs(bins: usize, points: usize, is_unsmoothed: bool) -> usize {
    let ample = if is_unsmoothed { bins / 2 } else { (4 * bins + 50).min(bins + 400) };
    ample.min(2400 + points / 20).min(9000)
}

/// The matrix fills with the square of the degree.
fn for_degree(dofs: usize, degree: usize) -> usize {
    dofs.min(dofs * 25 / (degree + 1).pow(2)).max(dofs.min(600))
}

/// The deviation in one of the directions that have noise: a cloud laid on its plane has it in one, a scan in three.
fn noise(cloud: &Cloud, trial: &Trial, freedom: f64, units: Units) -> f64 {
    let mut scatter = [[0.0; 3]; 3];
    for (residual, weight) in trial.residuals.iter().zip(&cloud.samples.weights) {
        (0..9).for_each(|entry| scatter[entry / 3][entry % 3] += weight * residual[entry / 3] * residual[entry % 3]);
    }
    let trace = (0..3).map(|axis| scatter[axis][axis]).sum::<f64>().max(f64::MIN_POSITIVE);
    let squares = scatter.as_flattened().iter().map(|entry| entry * entry).sum::<f64>() / trace;
    (squares / (cloud.samples.len() as f64 - freedom).max(1.0)).sqrt() * units.value * units.weight.sqrt()
}
