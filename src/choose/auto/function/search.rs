//! From a problem to a search, and from its fit to options whose run does what the problem asks.

use super::aim::Aim;
use super::noise::Noise;
use super::series::Series;
use super::trial::Trial;
use crate::choose::auto::chosen::{Choice, ChosenSpline, Verdict, Watcher};
use crate::choose::knots::choose_knots;
use crate::data::{Marker, Result, median};
use crate::fit::curve::Problem;
use crate::fit::curve::check::Checked;
use crate::fit::{NoteKind, Outcome};
use crate::space::{Knots, Spline};

/// How many readings a type I marker counts as: at first, and then while its tolerance is missed.
const EMPHASES: [f64; 3] = [9.0, 400.0, 1e5];
/// How often the spans at the ends may be halved for a shape.
const HALVINGS: usize = 16;

pub fn search(problem: &Problem, watch: Watcher<ChosenSpline>) -> Result<Choice<ChosenSpline>> {
    let checked = problem.clone().knots(Knots::AutomaticUniform).check()?;
    let series = Series::new(&checked);
    let search = Search { problem, noise: Noise::of(&series), series, checked };

    let (mut shown, mut best) = (0.0, None);
    let mut show = |trial: &Trial| {
        shown += 1.0;
        watch(&search.options(trial), shown / (shown + 8.0));
    };
    for emphasis in EMPHASES {
        let (options, freedom) = search.aim_at_truth(emphasis, &mut show)?;
        let is_kept = search.checked.settings.tol_i.is_none() || search.keeps(&search.run(&options)?);
        if is_kept || best.is_none() {
            best = Some((options, freedom));
        }
        if is_kept {
            break;
        }
    }
    let (mut options, freedom) = best.unwrap_or_default();
    let noise = search.noise_of(&options, freedom)?;
    let Checked { settings, .. } = &search.checked;
    if settings.tol_ii.is_some() {
        options = search.fewest(options)?;
    }
    let met = (settings.tol_i.is_none() && settings.tol_ii.is_none()) || search.meets(&search.run(&options)?);
    Ok(Choice { options, verdict: Verdict { noise, met } })
}

struct Search<'a> {
    problem: &'a Problem,
    checked: Checked,
    series: Series,
    noise: Noise,
}

impl Search<'_> {
    fn scaled(&self, site: f64) -> f64 {
        (site - self.checked.space.knots.domain()[0]) / self.checked.space.knots.length()
    }

    /// A trial's knots and λ in the user's units. The problem adds its corners itself.
    fn options(&self, trial: &Trial) -> ChosenSpline {
        let Checked { space, samples, corners, ends, .. } = &self.checked;
        let ([start, end], degree) = (space.knots.domain(), space.degree());
        let corners: Vec<f64> = corners.iter().map(|&corner| self.scaled(samples.sites[corner])).collect();
        let free = trial.interior.iter().filter(|knot| !corners.contains(knot));
        let sites: Vec<f64> =
            free.map(|knot| start + knot * (end - start)).filter(|&knot| start < knot && knot < end).collect();
        // What bends only one way cannot jump.
        let repeats = degree + usize::from(self.checked.shape.bend.is_none());
        let mut interior: Vec<f64> =
            sites.chunk_by(|a, b| a == b).flat_map(|copies| copies.iter().copied().take(repeats)).collect();
        let fewest = ends.fewest_knots(degree);
        if interior.len() < fewest {
            interior = (1..=fewest).map(|knot| start + (end - start) * knot as f64 / (fewest + 1) as f64).collect();
        }
        let lambda = self.given_lambda().unwrap_or(trial.lambda * self.series.weight_unit);
        ChosenSpline { interior, lambda, u: None }
    }

    fn given_lambda(&self) -> Option<f64> {
        self.problem.space.lambda.and_then(|lambda| lambda.given())
    }

    /// The options, and their degrees of freedom.
    fn aim_at_truth(&self, emphasis: f64, watch: &mut dyn FnMut(&Trial)) -> Result<(ChosenSpline, f64)> {
        let Checked { space, samples, corners, ends, .. } = &self.checked;
        let mut corners: Vec<f64> = corners.iter().map(|&corner| self.scaled(samples.sites[corner])).collect();
        corners.retain(|&site| 0.0 < site && site < 1.0);
        let lambda = self.given_lambda().map(|lambda| lambda / self.series.weight_unit);
        let readings = &self.series.readings;
        let best = Aim { readings, noise: &self.noise, degree: space.degree(), corners, lambda }.fit(emphasis, watch);
        let count = readings.len() as f64;
        // Too few sites for any trial leave a polynomial, which the fit itself keeps from bending.
        let polynomial =
            Trial { interior: vec![], lambda: 0.0, coefficients: vec![], fitted: vec![], misfit: 0.0, freedom: count };
        let best = best.unwrap_or(polynomial);
        let options = self.options(&best);
        let options = self.with_room_for_shape(options);
        let is_bound = ends.count() > 0 || space.knots.is_periodic();
        Ok((if is_bound { self.freed_at_ends(options)? } else { options }, best.freedom))
    }

    /// A pinned slope holds for a whole span, which may be too long for the constraints.
    fn with_room_for_shape(&self, mut options: ChosenSpline) -> ChosenSpline {
        let Checked { space, shape, ends, .. } = &self.checked;
        let [start, end] = space.knots.domain();
        for _ in 0..if shape.is_free() || ends.count() == 0 { 0 } else { HALVINGS } {
            if self.problem.clone().with(options.clone()).check().is_ok() {
                break;
            }
            let knots = &mut options.interior;
            knots.insert(0, start.midpoint(*knots.first().unwrap_or(&end)));
            knots.push(end.midpoint(knots[knots.len() - 1]));
        }
        options
    }

    /// Trials have free ends. Pins and a seam take freedom away, which knots near the ends give back while that pays.
    fn freed_at_ends(&self, mut options: ChosenSpline) -> Result<ChosenSpline> {
        let [start, end] = self.checked.space.knots.domain();
        let price = 4.0 * self.typical_variance() * self.noise.correlation;
        let mut least = self.squares(&options)?;
        for _ in 0..4 * self.checked.space.degree() {
            let knots = &options.interior;
            let (first, last) =
                (start.midpoint(*knots.first().unwrap_or(&end)), end.midpoint(*knots.last().unwrap_or(&start)));
            let mut better = None;
            for (before, after) in [(&[first][..], &[][..]), (&[], &[last]), (&[first], &[last])] {
                let trial = ChosenSpline { interior: [before, knots, after].concat(), ..options.clone() };
                let Ok(squares) = self.squares(&trial) else { continue };
                if squares + price * ((before.len() + after.len()) as f64) < least {
                    (least, better) = (squares, Some(trial));
                }
            }
            let Some(better) = better else { break };
            options = better;
        }
        Ok(options)
    }

    fn typical_variance(&self) -> f64 {
        median(self.noise.variances.clone()).unwrap_or(0.0)
    }

    fn trusted(&self) -> impl Iterator<Item = usize> {
        (0..self.checked.samples.len()).filter(|&point| self.checked.markers.get(point) != Some(Marker::Distrust))
    }

    /// The weighted squares of the trusted points about their own fit, in the units of the series.
    fn squares(&self, options: &ChosenSpline) -> Result<f64> {
        let mut problem = self.problem.clone().with(options.clone()).max_iterations(1);
        problem.function.constraints = None;
        let mut weights = vec![0.0; self.checked.samples.len()];
        self.trusted().for_each(|point| weights[point] = self.checked.samples.weights[point]);
        if weights.iter().any(|&weight| weight > 0.0) {
            problem.points.weights = Some(weights.clone());
        }
        let errors = problem.check()?.start().finish()?.errors;
        let counted = weights.iter().zip(errors).filter(|(weight, _)| **weight > 0.0);
        Ok(counted.map(|(weight, error)| weight / self.series.weight_unit * (error / self.series.unit).powi(2)).sum())
    }

    /// From the residuals, unless the fit leaves too few to tell.
    fn noise_of(&self, options: &ChosenSpline, freedom: f64) -> Result<f64> {
        let count = self.trusted().filter(|&point| self.checked.samples.weights[point] > 0.0).count() as f64;
        let variance = self.squares(options)? / (count - freedom).max(1.0);
        let variance = if 2.0 * freedom < count { variance } else { variance.min(self.typical_variance()) };
        Ok(variance.sqrt() * self.series.unit * self.series.weight_unit.sqrt())
    }

    fn run(&self, options: &ChosenSpline) -> Result<Outcome<Spline>> {
        self.problem.clone().with(options.clone()).check()?.start().finish()
    }

    fn keeps(&self, run: &Outcome<Spline>) -> bool {
        self.checked.settings.tol_i.zip(run.max_error_i).is_none_or(|(tolerance, error)| error <= tolerance)
    }

    fn meets(&self, run: &Outcome<Spline>) -> bool {
        let is_within = |tolerance: f64| {
            self.trusted().all(|point| self.checked.samples.weights[point] == 0.0 || run.errors[point] <= tolerance)
        };
        self.keeps(run) && self.checked.settings.tol_ii.is_none_or(is_within)
    }

    /// The fewest knots that meet the tolerances without a swing. Failing that, the fit that aims at the truth.
    fn fewest(&self, truthful: ChosenSpline) -> Result<ChosenSpline> {
        let lambda = self.given_lambda().unwrap_or(0.0);
        let interior = choose_knots(self.problem.clone().lambda(lambda))?.interior_knots;
        let is_sound = |options: &ChosenSpline| {
            let swings = |run: &Outcome<Spline>| run.notes.iter().any(|note| note.kind() == NoteKind::Swing);
            self.run(options).is_ok_and(|run| self.meets(&run) && !swings(&run))
        };
        if truthful.interior.len() <= interior.len() && is_sound(&truthful) {
            return Ok(truthful);
        }
        // A touch of smoothing may calm a swing and still meet the tolerances.
        let total = self.series.readings.iter().map(|one| one.weight).sum::<f64>() * self.series.weight_unit;
        let touches = (0..6).map(|step| total * 1e-18 * 100f64.powi(step)).filter(|_| self.given_lambda().is_none());
        let mut trials = [lambda].into_iter().chain(touches).map(|lambda| ChosenSpline {
            interior: interior.clone(),
            lambda,
            u: None,
        });
        Ok(trials.find(is_sound).unwrap_or(truthful))
    }
}
