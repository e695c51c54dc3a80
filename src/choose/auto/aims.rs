//! The space for what a rule aims at: the trend without its outliers, a quantile, or a baseline.

use super::chosen::{Choice, Verdict, Watcher};
use super::ladder::{Ladder, Tried};
use super::screening::{outliers, trimmed_scale};
use crate::Rule;
use crate::choose::markers::SuggestionKind;
use crate::data::{Range, Result, median};
use crate::fit::options::{NO_SMOOTHING, Settings, StopTest};
use crate::fit::rules::{Aim, AnyRule};

const BISQUARE: Rule = Rule::Bisquare { scale: None };
/// A pilot has at least this many points for each coefficient, so that outliers cannot win a span, and at most `RICHEST`.
const POINTS_EACH: usize = 8;
const RICHEST: usize = 1000;
/// A pilot's squared errors count up to this many variances, and each of its coefficients as `PRICE` of them.
const CAP: f64 = 12.0;
const PRICE: f64 = 5.0;
/// Beyond this many points, trials are fewer and shorter.
const MANY: usize = 20_000;
/// Errors below this share of the values' spread make no outlier.
const EXACT: f64 = 1e-4;
/// The degrees of freedom that a baseline may have, along each variable.
const BASELINES: [f64; 9] = [2.2, 2.7, 3.5, 4.5, 6.0, 8.0, 11.0, 15.0, 20.0];
/// Spreads of the points below two baselines are alike within this share.
const ABOUT_AS_NEAR: f64 = 0.06;

pub fn search<P: Ladder>(problem: &P, watch: Watcher<P::Options>) -> Result<Choice<P::Options>> {
    let mut problem = problem.clone();
    let (points, space, &mut Settings { rule, tol_i, .. }) = problem.parts();
    let aim = rule.aim(!points.type_ii.is_empty());
    if aim == Aim::Mean {
        return problem.search_for_mean(watch);
    }
    if rule.has_units() {
        space.lambda.get_or_insert(NO_SMOOTHING);
    }
    let is_given = space.lambda.is_some();
    let search = Search::new(problem)?;
    let mut choice = if aim == Aim::Baseline { search.baseline(is_given, watch)? } else { search.trend(watch)? };
    if let Aim::Quantile(tau) = aim {
        choice.options = search.quantile(tau, choice.options)?;
    }
    if let Some(tolerance) = tol_i.filter(|_| aim.is_one_sided() && !search.kept.is_empty()) {
        let errors = search.problem.run_in(&choice.options)?.errors;
        choice.verdict.met &= search.kept.iter().all(|&point| errors[point] <= tolerance);
    }
    Ok(choice)
}

struct Pilot<Options> {
    options: Options,
    outliers: Vec<usize>,
    scale: f64,
}

fn capped_squares(errors: impl Iterator<Item = f64>, scale: f64) -> f64 {
    errors.map(|error| (error / scale).powi(2).min(CAP)).sum()
}

struct Search<P> {
    problem: P,
    /// The problem's own rule if that aims at the trend, and else the bisquare.
    robust_rule: AnyRule,
    /// Whether the space must meet a tolerance.
    has_tolerance: bool,
    /// The unmarked points of positive weight, and the type I ones.
    counted: Vec<usize>,
    kept: Vec<usize>,
    least_scale: f64,
}

impl<P: Ladder> Search<P> {
    /// Refuses a bad problem before its lists are read.
    fn new(mut problem: P) -> Result<Self> {
        problem.check_all()?;
        let (points, _, &mut Settings { rule, tol_i, tol_ii, .. }) = problem.parts();
        let robust_rule = if rule.aim(false) == Aim::Trend { rule } else { BISQUARE.into() };
        let has_tolerance = tol_ii.is_some() || (tol_i.is_some() && !points.type_i.is_empty());
        let values = &points.columns[points.columns.len() - 1];
        let mut weights = points.weights.clone().unwrap_or_else(|| vec![1.0; values.len()]);
        let kept = points.type_i.iter().copied().filter(|&point| weights[point] > 0.0).collect();
        points.type_i.iter().chain(&points.type_ii).for_each(|&point| weights[point] = 0.0);
        let counted = (0..values.len()).filter(|&point| weights[point] > 0.0).collect();
        let middle = median(values.clone()).unwrap_or(0.0);
        let spread = median(values.iter().map(|value| (value - middle).abs()).collect()).unwrap_or(0.0);
        Ok(Self {
            problem,
            robust_rule,
            has_tolerance,
            counted,
            kept,
            least_scale: (EXACT * spread).max(f64::MIN_POSITIVE),
        })
    }

    /// A short run of a rule, without the tolerances.
    fn trial(&self, rule: Option<AnyRule>, options: &P::Options) -> Result<Tried> {
        let mut problem = self.problem.clone();
        let (.., settings) = problem.parts();
        let max_iterations = if self.counted.len() > MANY || P::VARIABLES > 1 { 16 } else { 40 };
        *settings = Settings { rule: rule.unwrap_or(settings.rule), max_iterations, ..Settings::default() };
        problem.run_in(options)
    }

    fn robust_trial(&self, options: &P::Options) -> Result<Tried> {
        self.trial(Some(BISQUARE.into()), options)
    }

    fn at_counted(&self, values: &[f64]) -> Vec<f64> {
        self.counted.iter().map(|&point| values[point]).collect()
    }

    /// Even spaces, from coarse to fine.
    fn evens(&self) -> impl Iterator<Item = P::Options> {
        let growth = if self.counted.len() > MANY || P::VARIABLES > 1 { 2.0 } else { 1.4 };
        let sizes =
            std::iter::successors(Some(2.0), move |size: &f64| Some((growth * size).ceil())).map(|size| size as usize);
        let most = (self.counted.len() / POINTS_EACH).clamp(2, RICHEST);
        sizes.take_while(move |&size| size <= most).filter_map(|size| self.problem.even(size))
    }

    /// The best robust fit in an even space.
    fn pilot(&self) -> Option<Pilot<P::Options>> {
        let count = self.counted.len() as f64;
        // One scale judges all, and it is known only at the end. So a sample of each one's errors is kept.
        let try_out = |options: P::Options| {
            let fit = self.robust_trial(&options).ok()?;
            let sample = self.at_counted(&fit.errors).into_iter().step_by(1 + self.counted.len() / (10 * MANY));
            let (sample, outliers) = (sample.collect::<Vec<_>>(), outliers(&fit, &self.counted, self.least_scale));
            let scale = (trimmed_scale(&sample) / (1.0 - fit.dofs as f64 / count).max(0.5)).max(self.least_scale);
            Some((sample, fit.dofs, Pilot { options, outliers, scale }))
        };
        let pilots: Vec<_> = self.evens().filter_map(try_out).collect();
        let scale = pilots.iter().map(|(.., pilot)| pilot.scale).fold(f64::INFINITY, f64::min);
        let cost = |(errors, dofs, _): &(Vec<f64>, usize, _)| {
            capped_squares(errors.iter().copied(), scale) * count / errors.len() as f64 + PRICE * *dofs as f64
        };
        pilots.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b))).map(|(.., pilot)| pilot)
    }

    /// Adds the outliers that only their neighbours show, once the others are gone: on a feature, or where a fit follows them.
    fn with_strays(&self, mut outliers: Vec<usize>) -> Result<Vec<usize>> {
        let mut problem = self.problem.clone();
        problem.parts().0.type_ii.extend(&outliers);
        outliers
            .extend(problem.suggestions()?.iter().filter(|it| it.kind == SuggestionKind::Outlier).map(|it| it.index));
        outliers.sort_unstable();
        Ok(outliers)
    }

    /// The search for the mean, with these outliers as type II.
    fn without(&self, outliers: &[usize], watch: Watcher<P::Options>) -> Result<Choice<P::Options>> {
        let mut problem = self.problem.clone();
        let (points, _, settings) = problem.parts();
        points.type_ii.extend(outliers);
        let is_optimal = settings.tol_i.is_some_and(|tolerance| tolerance > 0.0) || points.type_i.is_empty();
        let rule = if is_optimal { Rule::Optimal } else { Rule::Constant { alpha: 4.0 } };
        (settings.rule, settings.stop_when) = (rule.into(), StopTest::Settled);
        problem.search_for_mean(watch)
    }

    fn trend(&self, watch: Watcher<P::Options>) -> Result<Choice<P::Options>> {
        let pilot = self.pilot();
        let mut rejected = self.with_strays(pilot.as_ref().map(|pilot| pilot.outliers.clone()).unwrap_or_default())?;
        let mut choice = self.without(&rejected, watch)?;
        for _ in 0..P::REPEATS.min(if self.counted.len() > MANY { 1 } else { usize::MAX }) {
            let found =
                self.with_strays(outliers(&self.robust_trial(&choice.options)?, &self.counted, self.least_scale))?;
            let shared = found.iter().filter(|point| rejected.binary_search(point).is_ok()).count();
            if found.len() + rejected.len() - 2 * shared <= self.counted.len() / 500 {
                break;
            }
            rejected = found;
            choice = self.without(&rejected, &mut |_, _| ())?;
        }

        // The run starts from least squares, and in a rich space it may never shake the outliers off.
        let is_free = self.problem.takes_even() && !rejected.is_empty() && !self.has_tolerance;
        if let Some(Pilot { options, scale, .. }) = pilot.filter(|_| is_free) {
            let cost = |options: &P::Options| -> Result<f64> {
                let errors = self.trial(Some(self.robust_rule), options)?.errors;
                let inliers = self.counted.iter().filter(|point| rejected.binary_search(point).is_err());
                Ok(capped_squares(inliers.map(|&point| errors[point]), scale))
            };
            if cost(&options)? + 4.0 * CAP < cost(&choice.options)? {
                choice.options = options;
            }
        }
        Ok(choice)
    }

    /// The trend's space or an even one, by the pinball loss. A quantile can bend where the trend does not, and one in
    /// the tail has fewer points to go by.
    fn quantile(&self, tau: f64, trend: P::Options) -> Result<P::Options> {
        let losses = |fit: &Tried| -> Vec<f64> {
            self.at_counted(&fit.residuals)
                .into_iter()
                .map(|residual| residual * (tau - f64::from(residual < 0.0)))
                .collect()
        };
        let first = self.trial(None, &trend)?;
        let (own, count) = (losses(&first), self.counted.len() as f64);
        let farthest = 5.0 * median(self.at_counted(&first.errors)).unwrap_or(0.0);
        let unit = (own.iter().map(|loss| loss.min(farthest)).sum::<f64>() / count).max(self.least_scale);
        // On normal noise, a useless coefficient gains about half of this.
        let price = 1.6 * (4.0 * tau * (1.0 - tau)).powf(-0.63);
        let cost = |fit: &Tried| losses(fit).iter().sum::<f64>() / unit + price * fit.dofs as f64;
        let evens = self.evens().filter_map(|options| Some((cost(&self.trial(None, &options).ok()?), options)));
        Ok(evens.fold((cost(&first), trend), |best, next| if next.0 < best.0 { next } else { best }).1)
    }

    /// The first that has the points below it about as near as any. A softer one would climb into the peaks.
    fn baseline(&self, is_lambda_given: bool, watch: Watcher<P::Options>) -> Result<Choice<P::Options>> {
        let mut rungs = Vec::new();
        for (rung, freedom) in BASELINES.into_iter().enumerate() {
            let size = freedom.ceil().powi(P::VARIABLES) as usize;
            let options = if is_lambda_given { self.problem.even(size) } else { self.problem.smoothed(freedom) };
            let Some((fit, options)) = options.and_then(|it| Some((self.trial(None, &it).ok()?, it))) else { continue };
            let below: Vec<f64> =
                self.at_counted(&fit.residuals).into_iter().filter(|&residual| residual < 0.0).collect();
            let count = below.len().max(1) as f64;
            watch(&options, rung as f64 / BASELINES.len() as f64);
            rungs.push((below.into_iter().fold(0.0, f64::hypot) / count.sqrt(), count, options));
        }
        // One that is too stiff may cling to a short stretch, and then has few points below it.
        let enough = 0.8 * rungs.iter().map(|&(_, count, _)| count).fold(0.0, f64::max);
        let costs: Vec<f64> =
            rungs.iter().map(|(noise, count, _)| noise.max(self.least_scale) / count.min(enough)).collect();
        let bar = Range::of(&costs).low * (1.0 + ABOUT_AS_NEAR.max(1.0 / enough.sqrt()));
        let Some(first) = costs.iter().position(|&cost| cost <= bar) else { return self.trend(watch) };
        // Under the peaks no point shows what it misses, so the next one is safer.
        let (noise, _, options) = rungs.swap_remove(if first + 2 < rungs.len() { first + 1 } else { first });
        Ok(Choice { options, verdict: Verdict { noise, met: true } })
    }
}
