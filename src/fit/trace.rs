use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::reweighting::Reweighting;
use crate::data::Marker;
use crate::solve::Solver;
use crate::space::Space;

/// Roughly how many points may be measured in all to make a trace.
const EFFORT: usize = 2_000_000;
const MOST_SAMPLES: usize = 300;
const MOST_MARKERS: usize = 60;

/// A run's course, thinned to what a chart can show.
#[derive(Default, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct Trace {
    /// The iterations sampled; each list below has a value for each.
    pub iterations: Vec<f64>,
    /// The largest error at a type I marker; empty without one.
    pub worst_kept: Vec<f64>,
    /// The largest error at a point that is not type II.
    pub worst_trusted: Vec<f64>,
    pub weights: Vec<WeightTrace>,
    pub tol_i: Option<f64>,
    pub tol_ii: Option<f64>,
}

#[derive(Serialize, Deserialize, Tsify)]
pub struct WeightTrace {
    #[tsify(type = "\"Keep\" | \"Distrust\" | null")]
    pub marker: Option<Marker>,
    pub values: Vec<f64>,
}

impl<S: Solver> Reweighting<S> {
    /// A solve costs as much for each basis function as it does to measure `function_cost` points.
    pub fn trace(&mut self, function_cost: usize) -> Trace {
        let solving = 4 * self.varying.len() + function_cost * self.solver.space().dimension();
        let cost = self.solver.samples().len() + solving;
        let (last, samples) = (self.iterations(), (EFFORT / cost).clamp(4, MOST_SAMPLES));
        // Squares crowd the samples into the first iterations, where most changes.
        let spread = |sample: usize| sample.max(((sample as f64 / samples as f64).powi(2) * last as f64) as usize);
        let mut iterations: Vec<usize> =
            (1..samples).map(|sample| self.history.at_or_before(spread(sample).min(last)).0).chain([last]).collect();
        iterations.dedup();

        let slots: Vec<usize> =
            (0..self.varying.len()).step_by(self.varying.len().div_ceil(MOST_MARKERS).max(1)).collect();
        let any_kept = self.varying.iter().any(|point| point.marker == Some(Marker::Keep));
        let mut trace = Trace {
            weights: slots
                .iter()
                .map(|&slot| WeightTrace { marker: self.varying[slot].marker, values: Vec::new() })
                .collect(),
            tol_i: self.settings.tol_i,
            tol_ii: self.settings.tol_ii,
            ..Trace::default()
        };
        for iteration in iterations {
            self.show(iteration);
            trace.iterations.push(iteration as f64);
            trace.worst_kept.extend(any_kept.then(|| self.records[iteration - 1].worst_kept));
            trace.worst_trusted.push(self.worst_trusted().1);
            trace.weights.iter_mut().zip(&slots).for_each(|(line, &slot)| line.values.push(self.weights[slot]));
        }
        trace
    }
}
