//! The last word is the real solver's: it alone knows the pinned ends, a given λ and the markers.

use super::trace::Trace;
use crate::choose::auto::chosen::ChosenSpline;
use crate::data::{Marker, Markers, Result, limits};
use crate::fit::curve::check::Checked;
use crate::space::{BSplines, KnotVector};

const ROUNDS: usize = 16;
/// A type I marker this many deviations off the curve is a feature of its own, and a wide span would ring to reach it.
const APART: f64 = 3.5;
/// Stands for the weight that a type I marker may earn.
const EARNED: f64 = 1e8;

pub struct Mender<'a> {
    pub checked: &'a Checked,
    pub trace: &'a Trace,
    pub lambda: Option<f64>,
    /// In the units of the points, for one of typical weight.
    pub noise: f64,
}

impl Mender<'_> {
    fn sites<'a>(&'a self, options: &'a ChosenSpline) -> &'a [f64] {
        options.u.as_ref().unwrap_or(&self.checked.samples.sites)
    }

    /// Makes the options valid: the caller's λ, one knot for each given corner, and room for the pinned ends.
    pub fn completed(&self, mut options: ChosenSpline) -> ChosenSpline {
        let degree = self.trace.degree;
        let mut corners: Vec<f64> = self.checked.corners.iter().map(|&corner| self.sites(&options)[corner]).collect();
        corners.sort_by(f64::total_cmp);
        for knot in &mut options.interior {
            let near = corners.get(corners.partition_point(|&corner| corner < *knot - 1e-9));
            *knot =
                near.copied().filter(|&corner| corner < *knot + 1e-9 && 0.0 < corner && corner < 1.0).unwrap_or(*knot);
        }
        options.interior.sort_by(f64::total_cmp);
        options.interior =
            options.interior.chunk_by(|a, b| a == b).flat_map(|run| run.iter().take(degree)).copied().collect();
        while options.interior.len() < self.checked.ends.fewest_knots(degree) {
            options.interior.insert(0, options.interior.first().unwrap_or(&1.0) / 2.0);
        }
        ChosenSpline { lambda: self.lambda.unwrap_or(options.lambda), ..options }
    }

    /// The errors of one solve without the type II points, and zero for the points without a say.
    fn errors(&self, options: &ChosenSpline, type_i_factor: f64) -> Result<Vec<f64>> {
        let mut checked = Checked {
            markers: Markers::default(),
            repeats_first: false,
            lambda: options.lambda,
            ..self.checked.clone()
        };
        let (sites, mut weights) = (self.sites(options), checked.samples.weights);
        let ranked = self.trace.all.iter().zip(&self.trace.order);
        ranked.filter(|(point, _)| point.weight == 0.0).for_each(|(_, &index)| weights[index] = 0.0);
        self.checked.markers.of_type(Marker::Keep).for_each(|point| weights[point] *= type_i_factor);
        let knots = KnotVector::new(self.trace.degree, [0.0, 1.0], options.interior.clone(), self.trace.closed)?;
        checked.space = BSplines { knots: knots.with_corners(checked.corners.iter().map(|&corner| sites[corner]))? };
        checked.samples = crate::data::Samples::new(sites.to_vec(), checked.samples.values, weights.clone());
        checked.settings.max_iterations = 1;
        let errors = checked.start().finish()?.errors;
        Ok(errors.iter().zip(weights).map(|(&error, weight)| if weight > 0.0 { error } else { 0.0 }).collect())
    }

    /// Adds simple knots where there is none yet. Returns whether there was any to add.
    fn add(options: &mut ChosenSpline, mut knots: Vec<f64>) -> bool {
        let known = &options.interior;
        let is_new = |knot: f64| {
            known.get(known.partition_point(|&other| other < knot - 1e-9)).is_none_or(|&other| other > knot + 1e-9)
        };
        knots.retain(|&knot| 1e-9 < knot && knot < 1.0 - 1e-9 && is_new(knot));
        knots.sort_by(f64::total_cmp);
        knots.dedup_by(|a, b| *a - *b < 1e-9);
        knots.truncate((limits::KNOTS * 3 / 4).saturating_sub(known.len()));
        options.interior.extend(&knots);
        options.interior.sort_by(f64::total_cmp);
        !knots.is_empty()
    }

    /// Halves the spans that hold a point beyond its limit, while that helps. Returns whether all are then within.
    fn split_until(
        &self,
        options: &mut ChosenSpline,
        type_i_factor: f64,
        limit: impl Fn(usize) -> f64,
    ) -> Result<bool> {
        let (mut best, mut trial, mut idle) = (f64::INFINITY, options.clone(), 0);
        for _ in 0..ROUNDS {
            let errors = self.errors(&trial, type_i_factor)?;
            let missed: Vec<usize> = (0..errors.len()).filter(|&point| errors[point] > limit(point)).collect();
            let excess: f64 = missed.iter().map(|&point| errors[point] - limit(point)).sum();
            idle += 1;
            if excess < 0.9 * best {
                (best, idle) = (excess, 0);
                options.clone_from(&trial);
            }
            let middle = |&point: &usize| {
                let next = trial.interior.partition_point(|&knot| knot <= self.sites(&trial)[point]);
                (next.checked_sub(1).map_or(0.0, |before| trial.interior[before])
                    + trial.interior.get(next).unwrap_or(&1.0))
                    / 2.0
            };
            let middles = missed.iter().map(middle).collect();
            if idle > 5 || !Self::add(&mut trial, middles) {
                break;
            }
            trial.lambda = self.lambda.unwrap_or(trial.lambda / 8.0);
        }
        Ok(best == 0.0)
    }

    /// A pin that the points do not agree with is reached within the last steps, and leaves the rest alone.
    fn free_ends(&self, options: &mut ChosenSpline, expected: f64) -> Result<()> {
        let (sites, errors) = (self.sites(options), self.errors(options, 1.0)?);
        let mut knots = Vec::new();
        for (side, _) in self.checked.ends.0.iter().enumerate().filter(|(_, pin)| pin.is_some()) {
            let inwards = |u: f64| if side == 0 { u } else { 1.0 - u };
            let span = options.interior.iter().map(|&knot| inwards(knot)).fold(1.0, f64::min);
            if sites.iter().zip(&errors).any(|(&site, &error)| inwards(site) < span && error > expected) {
                let step = 1.0 / sites.len() as f64;
                let halves = std::iter::successors(Some(span / 2.0), |at| Some(at / 2.0));
                knots.extend(halves.take_while(|&at| at > step / 2.0).take(8).map(inwards));
            }
        }
        if Self::add(options, knots) {
            options.lambda = self.lambda.unwrap_or(options.lambda.min(1e-12 * self.trace.weight));
        }
        Ok(())
    }

    /// Gives each type I marker that stands apart a B-spline of its own, which ends at the points next to it.
    fn isolate_markers(&self, options: &mut ChosenSpline, tolerance: f64) -> Result<()> {
        let (errors, mut sorted) = (self.errors(options, 1.0)?, self.sites(options).to_vec());
        sorted.sort_by(f64::total_cmp);
        sorted.dedup();
        let mut knots = Vec::new();
        for marker in self.checked.markers.of_type(Marker::Keep) {
            if errors[marker] > tolerance.max(APART * self.noise) {
                let rank = sorted.partition_point(|&site| site < self.sites(options)[marker]);
                let near = &sorted[rank.saturating_sub(2)..sorted.len().min(rank + 3)];
                knots.extend(
                    near.iter().copied().chain(near.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0).skip(1).take(2)),
                );
            }
        }
        if Self::add(options, knots) {
            let step = 1.0 / sorted.len() as f64;
            options.lambda = self.lambda.unwrap_or(options.lambda.min(1e-4 * self.trace.weight * step.powi(3)));
        }
        Ok(())
    }

    /// Returns whether the tolerances can be met. `worst` is the largest error that the search left.
    pub fn mend(&self, options: &mut ChosenSpline, worst: f64) -> Result<bool> {
        let Checked { markers, settings, ends, .. } = self.checked;
        let mut met = true;
        if ends.count() > 0 && settings.tol_ii.is_none() {
            self.free_ends(options, 1.5 * worst.max(self.noise))?;
        }
        if let Some(tolerance) = settings.tol_ii {
            met &= self.split_until(options, 1.0, |_| tolerance)?;
        }
        if markers.of_type(Marker::Keep).next().is_some() {
            self.isolate_markers(options, settings.tol_i.unwrap_or(0.0))?;
            if settings.tol_i.is_some() {
                let limit = |point: usize| {
                    if markers.get(point) == Some(Marker::Keep) { settings.tol_i } else { settings.tol_ii }
                };
                let before = met;
                met = self.split_until(options, EARNED, |point| limit(point).unwrap_or(f64::INFINITY))?;
                met |= before && self.split_until(options, 1.0, |point| limit(point).unwrap_or(f64::INFINITY))?;
            }
        }
        Ok(met)
    }
}
