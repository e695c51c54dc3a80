//! Algorithm 2: solve, measure, test, update the markers, refine, and correct the parameters.

use std::sync::Arc;

use super::{Adaptive, Level, defaults};
use crate::data::{Error, Marker, Markers, Range, Result, Samples, limits};
use crate::fit::reweighting::Varying;
use crate::fit::rule::Update;
use crate::fit::run::root_mean_square;
use crate::fit::settings::Settings;
use crate::fit::{Rule, Stop};
use crate::parameterize::foot_points;
use crate::solve::sparse::{Solution, SparseSolver};
use crate::solve::{Residuals, Solver};
use crate::space::Space;
use crate::space::surface::Hierarchy;

/// One level's solve.
pub struct Solved {
    pub solution: Solution,
    /// Those of the varying points.
    weights: Vec<f64>,
    pub summary: Level,
    /// Whether a cell had to stay whole on the way here, since there is no finer level.
    pub met_finest: bool,
}

pub struct Levels {
    pub markers: Markers,
    pub settings: Settings,
    pub epsilon: f64,
    adaptive: Adaptive,
    lambda: f64,
    update: Update,
    varying: Vec<Varying>,
    /// For each varying point, whether it has stopped being a marker.
    released: Vec<bool>,
    /// For each point, whether its error counts in the test and causes refinement.
    counts: Vec<bool>,
    pub solved: Vec<Solved>,
    latest: Residuals,
    pub stop: Option<Stop>,
    /// The limit that the next level would have passed.
    pub obstacle: Option<Error>,
}

impl Levels {
    /// `ordinary` holds the first solve.
    pub fn new(ordinary: &SparseSolver, markers: Markers, settings: Settings, adaptive: Adaptive, lambda: f64) -> Self {
        let samples = ordinary.samples();
        let (varying, update) = Varying::choose(samples, &markers, &settings);
        let mut counts: Vec<bool> = samples.weights.iter().map(|&weight| weight > 0.0).collect();
        markers.of_type(Marker::Distrust).for_each(|point| counts[point] &= adaptive.refine_at_type_ii);
        let starts = varying.iter().map(|point| point.start).collect();
        let mut levels = Self {
            epsilon: adaptive.epsilon.unwrap_or_else(|| defaults::epsilon(samples)),
            released: vec![false; varying.len()],
            solved: Vec::new(),
            latest: Residuals { fitted: Vec::new(), errors: Vec::new() },
            stop: None,
            obstacle: None,
            markers,
            settings,
            adaptive,
            lambda,
            update,
            varying,
            counts,
        };
        levels.record(ordinary, starts, false);
        levels
    }

    /// Makes one more level and returns true, unless the run has stopped or now stops at a limit.
    pub fn step(&mut self) -> bool {
        if self.stop.is_some() {
            return false;
        }
        self.obstacle = self.solve_next().err();
        if self.obstacle.is_some() {
            self.stop = Some(Stop::MaxIterations);
        }
        self.obstacle.is_none()
    }

    /// The residuals and every point's weight, for a solve counted from 0.
    pub fn replay(&self, index: usize) -> (Residuals, Vec<f64>) {
        let Solved { solution, weights, .. } = &self.solved[index];
        let residuals = if index + 1 == self.solved.len() { self.latest.clone() } else { solution.residuals() };
        (residuals, Varying::all_weights(&self.varying, weights, self.given()))
    }

    /// The points before any correction.
    pub fn given(&self) -> &Samples<[f64; 2]> {
        &self.solved[0].solution.samples
    }

    fn last(&self) -> &Solved {
        &self.solved[self.solved.len() - 1]
    }

    fn solve_next(&mut self) -> Result<()> {
        let weights = self.update_markers();
        let (hierarchy, met_finest) = self.refined()?;
        let previous = &self.last().solution;
        let space = Arc::new(previous.space.on(hierarchy)?);
        let mut solver = SparseSolver::new(space, previous.samples.clone(), self.lambda)?;
        let rounds = if self.given().values.len() == 1 { 0 } else { self.adaptive.corrections };
        let all_weights = Varying::all_weights(&self.varying, &weights, self.given());
        for round in 0..rounds.max(1) {
            if round < rounds {
                let surface = if round == 0 { previous } else { solver.solution() };
                solver.move_sites(Arc::new(foot_points::corrected(surface, &self.given().sites)));
            }
            solver.solve_with(&all_weights);
        }
        self.record(&solver, weights, met_finest);
        Ok(())
    }

    fn record(&mut self, solver: &SparseSolver, weights: Vec<f64>, met_finest: bool) {
        self.latest = solver.residuals();
        let max_error = Range::of(&self.latest.errors).high;
        let rmse = root_mean_square(&self.latest.errors, max_error);
        let summary = Level { dofs: solver.space().dimension(), rmse, max_error };
        self.solved.push(Solved { solution: solver.solution().clone(), weights, summary, met_finest });
        self.stop = if self.too_far().next().is_none() {
            Some(Stop::Tolerance)
        } else {
            (self.solved.len() >= self.adaptive.levels).then_some(Stop::MaxIterations)
        };
    }

    fn too_far(&self) -> impl Iterator<Item = usize> {
        (0..self.counts.len()).filter(|&point| self.counts[point] && self.latest.errors[point] > self.epsilon)
    }

    /// A released marker keeps the weight that it has.
    fn update_markers(&mut self) -> Vec<f64> {
        let mut weights = self.last().weights.clone();
        for ((point, weight), released) in self.varying.iter().zip(&mut weights).zip(&mut self.released) {
            let error = self.latest.errors[point.point];
            *released |= !self.adaptive.keep_markers
                && match point.marker {
                    // To `Irls`, type I is as unmarked.
                    Some(Marker::Keep) if !matches!(self.settings.rule, Rule::Irls { .. }) => {
                        self.settings.tol_i.is_some_and(|tolerance| error <= tolerance)
                    }
                    Some(Marker::Distrust) => self.settings.tol_ii.is_some_and(|tolerance| error >= tolerance),
                    _ => false,
                };
            if !*released {
                *weight = self.update.next_weight(point.marker, point.start, *weight, error);
            }
        }
        weights
    }

    /// Also says whether a cell was too fine to split.
    fn refined(&self) -> Result<(Hierarchy, bool)> {
        let Solution { space, samples, .. } = &self.last().solution;
        let mut is_wanted = vec![false; space.hierarchy.node_count()];
        self.too_far().for_each(|point| is_wanted[space.hierarchy.locate(space.shares(samples.sites[point])).0] = true);
        let (mut hierarchy, mut met_finest) = (space.hierarchy.clone(), false);
        for cell in space.hierarchy.leaves().filter(|&leaf| is_wanted[leaf]).map(|leaf| space.hierarchy.cell(leaf)) {
            if cell.level + 1 < limits::LEVELS {
                hierarchy.split_around(cell, self.adaptive.extension)?;
            } else {
                met_finest = true;
            }
        }
        Ok((hierarchy, met_finest))
    }
}
