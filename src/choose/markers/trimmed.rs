//! A cubic through the better half of a window, by least trimmed squares, then through all that agree with it.

use super::layout::Layout;
use super::local_fit::{LocalFit, Sample};

/// How many fits through a few points compete for the start.
const DRAWS: usize = 16;
/// A point agrees with the closer ones if it misses by less than this many times their scale.
const AGREES: f64 = 3.5;

/// About how much of a window the fit rests on.
pub enum Core {
    Half,
    Third,
}

pub struct Trimmed {
    pub members: Vec<usize>,
    /// How far each member is from the cubic.
    pub misses: Vec<f64>,
    /// The root mean square of the misses that agree.
    pub scale: f64,
}

impl Trimmed {
    pub fn around<L: Layout>(layout: &L, point: usize, share: Core) -> Self {
        let mut samples = Vec::new();
        let members = layout.window(point, &mut samples);
        let (count, [plane, quadratic, cubic]) = (samples.len(), L::TERMS);
        let (core, draws) = match share {
            Core::Half => ((count + cubic) / 2 - 1, DRAWS),
            Core::Third => (cubic + (count - cubic) / 3 - 1, 3 * DRAWS),
        };
        let lengths = samples.windows(2).map(|pair| (pair[1].value - pair[0].value).norm());
        let longest_step = 3.0 * lower_quartile(lengths.collect());
        let mut search = Search { longest_step, layout, samples, chosen: Vec::new(), ranked: Vec::new(), core };
        let all: Vec<(f64, usize)> = (0..count).map(|place| (0.0, place)).collect();

        // Trimming by degrees suits outliers on both sides, a rising degree those on one, and the draws the rest.
        search.ranked.clone_from(&all);
        (0..=4).for_each(|step| search.refit(count - (count - core) * step / 4, cubic));
        let mut starts = vec![search.ranked.clone()];
        search.ranked.clone_from(&all);
        search.refit(count, plane);
        [plane, plane, quadratic, cubic].into_iter().for_each(|terms| search.refit(core, terms));
        starts.push(search.ranked.clone());
        let mut state = 1_u64;
        let draws = (0..draws).map(|_| {
            for place in 0..quadratic {
                state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
                search.ranked.swap(place, place + (state >> 33) as usize % (count - place));
            }
            search.refit(quadratic, quadratic);
            let drawn = search.ranked.clone();
            search.ranked.clone_from(&all);
            drawn
        });
        let cost = |ranked: &[(f64, usize)]| ranked[..core].iter().map(|&(square, _)| square).sum::<f64>();
        let draws: Vec<_> = draws.collect();
        starts.extend(draws.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b))));
        for start in &mut starts {
            std::mem::swap(start, &mut search.ranked);
            (0..2).for_each(|_| search.refit(core, cubic));
            std::mem::swap(start, &mut search.ranked);
        }
        search.ranked = starts.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or(all);

        (0..3).for_each(|_| search.refit(search.agreeing().0, cubic));
        let mut misses = vec![0.0; count];
        search.ranked.iter().for_each(|&(square, place)| misses[place] = square.sqrt());
        Self { members, misses, scale: search.agreeing().1 }
    }
}

fn lower_quartile(mut values: Vec<f64>) -> f64 {
    let place = values.len() / 4;
    *values.select_nth_unstable_by(place, f64::total_cmp).1
}

struct Search<'a, L> {
    layout: &'a L,
    samples: Vec<Sample>,
    chosen: Vec<Sample>,
    /// Each sample's squared miss and its place, closest first.
    ranked: Vec<(f64, usize)>,
    core: usize,
    /// Keeps a wild fit, with its long tangents, from excusing every miss.
    longest_step: f64,
}

impl<L: Layout> Search<'_, L> {
    /// Fits the closest `count` samples, and ranks all by that fit.
    fn refit(&mut self, count: usize, terms: usize) {
        self.chosen.clear();
        self.chosen.extend(self.ranked[..count].iter().map(|&(_, place)| self.samples[place]));
        let fit = LocalFit::new(&self.chosen, L::basis, terms);
        let (function, step) = (fit.function(), self.samples[1].site[0] - self.samples[0].site[0]);
        for (square, place) in &mut self.ranked {
            let Sample { site, value } = self.samples[*place];
            let fitted = function(site);
            *square = (value - fitted).norm_squared();
            if self.layout.is_numbered() {
                // Uneven spacing moves a point along the curve, by up to a few steps.
                let tangent = function([site[0] + step / 2.0, 0.0]) - function([site[0] - step / 2.0, 0.0]);
                let along = (value - fitted).dot(&tangent).abs() / tangent.norm().max(f64::MIN_POSITIVE);
                *square = (*square - along * along).max(0.0)
                    + (along - 2.0 * tangent.norm().min(self.longest_step)).max(0.0).powi(2);
            }
        }
        self.ranked.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    }

    /// How many of the closest samples agree, and their scale.
    fn agreeing(&self) -> (usize, f64) {
        let mut squares: f64 = self.ranked[..self.core].iter().map(|&(square, _)| square).sum();
        let mut count = self.core;
        loop {
            let scale = (squares / (count - L::TERMS[2]) as f64).sqrt().max(self.layout.points().least_noise);
            match self.ranked.get(count) {
                Some(&(square, _)) if square < (AGREES * scale).powi(2) => {
                    (squares, count) = (squares + square, count + 1)
                }
                _ => return (count, scale),
            }
        }
    }
}
