//! Finds a surface's peaks and dips: the places where a narrow bell explains what a quadratic cannot, at some width.

use std::cell::OnceCell;

use super::blocks::{BLOCK, FEW};
use super::feature::Feature;
use super::layout::Layout;
use super::local_fit::{LocalFit, Sample, Terms};
use super::nearest::{NEIGHBOURS, Nearest, Site, distance};
use super::noise;
use super::points::Value;
use super::scattered::{Scattered, chart};
use crate::data::median;

/// With fewer nodes, a neighbourhood is so much of the surface that a bell in it is the shape itself.
const FEWEST_NODES: usize = 200;
/// The bell's width, as a share of the neighbourhood's radius.
const WIDTH: f64 = 0.42;
/// How many times a feature is higher than the bells that are usual around it.
const OVER_USUAL: f64 = 6.0;
/// In units of the noise.
const LEAST_HEIGHT: f64 = 6.0;
/// How far from its block's cubic a node hints at a bell, in units of its noise.
const HINT: f64 = 4.0;

pub fn find(scattered: &Scattered, trusted: &[bool], noise: &[f64]) -> Vec<Feature> {
    let node = |point: usize| Node {
        sample: scattered.sample(point),
        count: usize::from(trusted[point]),
        noise: noise[point],
    };
    let mut search = Search { scattered, trusted, noise, is_taken: vec![false; trusted.len()], features: Vec::new() };
    let mut nodes: Vec<Node> = (0..trusted.len()).map(node).collect();
    search.survey(&nodes, &scattered.nearest, 1);
    let mut cell = 1;
    while nodes.len() >= 2 * FEWEST_NODES {
        (nodes, cell) = (nodes.chunks(2).map(Node::merged).collect(), 2 * cell);
        let sites: Vec<Site> = nodes.iter().map(|node| node.sample.site).collect();
        search.survey(&nodes, &Nearest::new(sites), cell);
    }
    search.features
}

/// The mean of the trusted points in a cell.
#[derive(Clone, Copy)]
struct Node {
    sample: Sample,
    count: usize,
    /// The standard error of the mean.
    noise: f64,
}

impl Node {
    fn merged(pair: &[Self]) -> Self {
        let (a, b) = match *pair {
            [a, b] if a.count + b.count > 0 => (a, b),
            _ => return pair[0],
        };
        let share = b.count as f64 / (a.count + b.count) as f64;
        let site = [0, 1].map(|axis| a.sample.site[axis] + share * (b.sample.site[axis] - a.sample.site[axis]));
        Self {
            sample: Sample { site, value: a.sample.value.lerp(&b.sample.value, share) },
            count: a.count + b.count,
            noise: ((1.0 - share) * a.noise).hypot(share * b.noise),
        }
    }
}

/// The bell at a node. All zero where none can be fitted.
#[derive(Clone, Copy, Default)]
struct Bell {
    height: Value,
    /// The height over its standard error for unit noise, so that its square is what the bell explains.
    strength: f64,
}

/// The first `terms` monomials, and then the bell.
fn with_bell(terms: usize) -> impl Fn(Site) -> Terms {
    move |site| {
        let mut row = Scattered::basis(site);
        row[terms] = (1.0 + (row[3] + row[5]) / (2.0 * WIDTH * WIDTH)).powi(-3);
        row
    }
}

struct Search<'a> {
    scattered: &'a Scattered,
    trusted: &'a [bool],
    noise: &'a [f64],
    is_taken: Vec<bool>,
    features: Vec<Feature>,
}

impl Search<'_> {
    /// Each node stands for `cell` points.
    fn survey(&mut self, nodes: &[Node], nearest: &Nearest, cell: usize) {
        let [plane, quadratic, _] = Scattered::TERMS;
        let is_graph = self.scattered.points.is_graph;
        let gather = |node: usize, samples: &mut Vec<Sample>| {
            let around = [node].into_iter().chain(nearest.of(node)).filter(|&other| nodes[other].count > 0);
            chart(nodes[node].sample, around.map(|other| nodes[other].sample), is_graph, samples)
        };
        let fit_bell = |node: usize| {
            let mut samples = Vec::with_capacity(NEIGHBOURS + 1);
            gather(node, &mut samples);
            let (height, error) = LocalFit::new(&samples, with_bell(quadratic), quadratic + 1).last_coefficient();
            if samples.len() > 2 * quadratic && is_surrounded(&samples) {
                Bell { height, strength: height.norm() / error }
            } else {
                Bell::default()
            }
        };
        let bells: Vec<OnceCell<Box<Bell>>> = vec![OnceCell::new(); nodes.len()];
        let bell = |node: usize| **bells[node].get_or_init(|| Box::new(fit_bell(node)));
        let mut samples = Vec::new();
        let reach = noise::reach(self.trusted.len(), 1);
        for node in worth_a_look(nodes, nearest, is_graph) {
            let (Bell { height, strength }, noise) = (bell(node), nodes[node].noise);
            let is_rival = |other: usize| bell(other).strength > strength && bell(other).height.dot(&height) > 0.0;
            if strength <= reach * noise || nearest.of(node).any(is_rival) {
                continue;
            }
            let radius = gather(node, &mut samples);
            let direction = height.normalize();
            let fit = LocalFit::new(&samples, with_bell(quadratic), quadratic + 1);
            let squares: f64 = samples.iter().map(|sample| fit.residual(sample).0.norm_squared()).sum();
            let unexplained = squares - 1.5 * (samples.len() - quadratic - 1) as f64 * noise * noise;
            // The top of a wide dome is mostly the quadratic's, and at a foot the surface does not bulge this way.
            let bulge = LocalFit::new(&samples, with_bell(plane), plane + 1).last_coefficient().0.dot(&direction);
            let is_bell = 1.25 * strength.powi(2) > unexplained && (0.6..3.0).contains(&(bulge / height.norm()));
            if !is_bell {
                continue;
            }
            let site = nodes[node].sample.site;
            let mut around: Vec<f64> =
                nearest.to(site).take(12 * NEIGHBOURS).map(|other| bell(other).strength).collect();
            around.retain(|&strength| strength > 0.0);
            if strength > OVER_USUAL * median(around).unwrap_or(0.0) {
                self.claim(nodes[node].sample, radius, cell, direction);
            }
        }
    }

    /// Adds the feature at the highest point near `centre`, if the points support it and none is there yet.
    fn claim(&mut self, centre: Sample, radius: f64, cell: usize, direction: Value) {
        let Scattered { points, nearest } = self.scattered;
        let sites = &nearest.sites;
        let within = nearest.to(centre.site).take(4 * NEIGHBOURS * cell);
        let within = within.take_while(|&point| distance(sites[point], centre.site) <= radius);
        let within: Vec<usize> = within.filter(|&point| self.trusted[point]).collect();
        if within.len() < NEIGHBOURS / 2 || within.iter().any(|&point| self.is_taken[point]) {
            return;
        }
        let mut samples = Vec::new();
        let others = within.iter().map(|&point| Sample { site: sites[point], value: points.values[point] });
        chart(centre, others, points.is_graph, &mut samples);
        let base = LocalFit::new(&samples[samples.len() / 2..], Scattered::basis, Scattered::TERMS[0]);
        let heights: Vec<f64> = samples.iter().map(|sample| base.residual(sample).0.dot(&direction)).collect();
        let top = (0..within.len() / 4).fold(0, |top, place| if heights[place] > heights[top] { place } else { top });
        let (tip, noise) = (within[top], self.noise[within[top]]);
        let supports = |height: &&f64| **height > (0.2 * heights[top]).max(2.0 * noise);
        let adjacent = self.scattered.neighbours(tip, |other| self.trusted[other]).take(Scattered::ADJACENT);
        let adjacent = adjacent.filter_map(|other| heights.get(within.iter().position(|&point| point == other)?));
        if heights[top] >= LEAST_HEIGHT * noise && adjacent.filter(supports).count() >= Scattered::SUPPORTERS {
            self.is_taken[tip] = true;
            let (size, support) = (heights[top] / noise, heights.iter().filter(supports).count());
            self.features.push(Feature {
                tip,
                kind: points.peak_or_dip(direction),
                direction,
                size,
                support,
                angle: None,
            });
        }
    }
}

/// On the surface's edge the neighbours lie to one side, and a slope cannot be told from a peak.
fn is_surrounded(samples: &[Sample]) -> bool {
    let mean = [0, 1].map(|axis| samples.iter().map(|sample| sample.site[axis]).sum::<f64>() / samples.len() as f64);
    distance(mean, [0.0; 2]) < 0.25
}

/// All of a few nodes. Of many, those at or beside one that its block's cubic misses.
fn worth_a_look(nodes: &[Node], nearest: &Nearest, is_graph: bool) -> impl Iterator<Item = usize> {
    let mut is_worth = vec![nodes.len() <= FEW; nodes.len()];
    let mut samples = Vec::new();
    for first in (0..nodes.len()).step_by(BLOCK).filter(|_| nodes.len() > FEW) {
        let first = first.min(nodes.len() - BLOCK);
        let members = || (first..first + BLOCK).filter(|&node| nodes[node].count > 0);
        chart(nodes[first + BLOCK / 2].sample, members().map(|node| nodes[node].sample), is_graph, &mut samples);
        let fit = LocalFit::new(&samples, Scattered::basis, Scattered::TERMS[2]);
        let cubic = fit.function();
        for (node, sample) in members().zip(&samples) {
            if (sample.value - cubic(sample.site)).norm() > HINT * nodes[node].noise {
                nearest.of(node).take(Scattered::CLOSE).chain([node]).for_each(|other| is_worth[other] = true);
            }
        }
    }
    (0..is_worth.len()).filter(move |&node| is_worth[node])
}
