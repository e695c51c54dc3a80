//! The interpolants on the stage, and the charts of what follows from them.

use plotters::prelude::*;

use super::chart_axis::Axis;
use super::charts::{Chart, Drawn, rgba};
use super::{Pen, Pixel, Stage, StrokeStyle, Theme, Theorem};
use crate::analyse::interpolants::{Exploration, Verdict};
use crate::data::Range;

/// Of sampled interpolants, only the latest are drawn.
const SAMPLES_DRAWN: usize = 120;
const ENVELOPE_STEPS: usize = 240;

impl Stage {
    pub(super) fn draw_interpolants(&self, pen: &mut dyn Pen, theme: &Theme) {
        let Some(theorem @ Theorem { exploration, focus }) = &self.theorem else { return };
        if focus.envelope == Some(0) && self.cloud.is_function() {
            self.draw_ribbon(pen, theme.accent, &exploration.envelope(0, ENVELOPE_STEPS));
        }
        let (all, largest) = (&exploration.interpolants, Range::of(&exploration.shares).high);
        let skipped = if exploration.can_list() { 0 } else { all.len().saturating_sub(SAMPLES_DRAWN) };
        let faintest = (5.0 / (all.len() - skipped) as f64).min(0.13);
        let strongest = if exploration.can_list() { 0.8 } else { 0.16 };
        for (interpolant, share) in all.iter().zip(&exploration.shares).skip(skipped) {
            let is_aside = !focus.picked.iter().all(|point| interpolant.subset.contains(point));
            let opacity = (faintest + (strongest - faintest) * share / largest) * if is_aside { 0.25 } else { 1.0 };
            let style = StrokeStyle::solid(theme.accent.faded(opacity), 1.4);
            pen.stroke(&self.curve(&exploration.spline(&interpolant.coefficients)), style);
        }
        match theorem.verdict() {
            Some(Verdict::Interpolant(spline)) => {
                pen.stroke(&self.curve(&spline), StrokeStyle::solid(theme.point, 2.25))
            }
            Some(Verdict::Starved { stretch, .. }) if self.cloud.is_function() => {
                let (mut path, [left, right]) = (self.path(), stretch.map(|site| self.strip_x(site)));
                path.rectangle(Pixel::new(left, 0.0), Pixel::new(right, self.viewport.size.y));
                pen.fill(&path, theme.distrust.faded(0.12));
            }
            _ => {}
        }
    }

    /// Beads, so that the fit shows beneath them.
    pub(super) fn draw_blend(&self, pen: &mut dyn Pen, theme: &Theme) {
        let Some(Theorem { exploration, focus }) = &self.theorem else { return };
        let blend = self.curve(&exploration.blend());
        for (colour, width) in [(theme.paper, 8.0), (theme.accent, 5.5)] {
            pen.stroke(&blend, StrokeStyle { colour, width, dash: Some([0.01, 16.0]) });
        }
        let mut frames = self.path();
        focus
            .picked
            .iter()
            .filter_map(|&point| self.pixel_of(point))
            .for_each(|at| frames.square(at, 8.0 * theme.scale));
        pen.stroke(&frames, StrokeStyle::solid(theme.point, 2.0));
    }
}

impl<Backend: DrawingBackend> Chart<'_, Backend> {
    pub fn draw_theorem(&self, stage: &Stage) -> Drawn<Backend> {
        let Some(Theorem { exploration, focus }) = &stage.theorem else { return Ok(()) };
        match focus.envelope {
            Some(order) => self.envelope(stage, exploration, order),
            None if focus.errors => self.error_bounds(exploration),
            None => self.settling(&exploration.course),
        }
    }

    /// The envelope can be far taller than the blend, so the chart is cut to keep the blend's shape.
    fn envelope(&self, stage: &Stage, exploration: &Exploration, order: usize) -> Drawn<Backend> {
        let (envelope, blend) = (exploration.envelope(order, ENVELOPE_STEPS), exploration.blend());
        let middle: Vec<f64> = envelope.iter().map(|&(site, _)| blend.derivative(site, order)[0]).collect();
        let bounds: Vec<f64> = envelope.iter().flat_map(|(_, range)| [range.low, range.high]).collect();
        let (inner, outer) = (Range::of(&middle), Range::of(&bounds));
        let room = 6.0 * inner.length().max(1e-3 * outer.length()).max(if order > 0 { inner.high.abs() } else { 0.0 });
        let heights = Range { low: outer.low.max(inner.low - room), high: outer.high.min(inner.high + room) };
        let sites = Range::of(&blend.domain());
        let across = match stage.cloud.is_function() {
            true => Axis::with_ticks(sites, |range| stage.cloud.ticks(0, range, 5.5)),
            false => Axis::linear(sites, 5.0, 0.0),
        };
        let mut chart = self.frame(across, Axis::linear(heights, 5.0, 0.0), ["", ""])?;
        let lows = envelope.iter().map(|&(site, range)| (site, range.low));
        let highs = envelope.iter().rev().map(|&(site, range)| (site, range.high));
        chart
            .draw_series([Polygon::new(lows.chain(highs).collect::<Vec<_>>(), rgba(self.theme.accent.faded(0.22)))])?;
        let line = envelope.iter().map(|&(site, _)| site).zip(middle);
        chart.draw_series(LineSeries::new(line, self.stroke(self.theme.fit, 2.0))).map(drop)
    }

    fn error_bounds(&self, exploration: &Exploration) -> Drawn<Backend> {
        let pairs = exploration.errors_and_bounds();
        let (count, top) = (pairs.len() as f64, Range::of(pairs.as_flattened()).high);
        let points = Axis::linear(Range { low: 0.5, high: count + 0.5 }, 8.0, 1.0);
        let mut chart = self.frame(points, Axis::linear(Range { low: 0.0, high: 1.05 * top }, 5.0, 0.0), ["", ""])?;
        for (side, colour, half) in [(1, self.theme.accent.faded(0.3), 0.4), (0, self.theme.fit, 0.14)] {
            let bar = |(index, pair): (usize, &[f64; 2])| {
                let x = (index + 1) as f64;
                Rectangle::new([(x - half, 0.0), (x + half, pair[side])], rgba(colour).filled())
            };
            chart.draw_series(pairs.iter().enumerate().map(bar))?;
        }
        Ok(())
    }

    fn settling(&self, course: &[(f64, f64)]) -> Drawn<Backend> {
        let draws = Axis::logarithmic(course.iter().map(|&(draws, _)| draws.max(2.0)).chain([1000.0]), 5.0);
        let mut chart = self.frame(draws, Axis::logarithmic(course.iter().map(|&(_, gap)| gap), 5.0), ["", ""])?;
        chart.draw_series(LineSeries::new(course.iter().copied(), self.stroke(self.theme.accent, 2.0))).map(drop)
    }
}
