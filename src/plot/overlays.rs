//! What can be laid over a function's fit to judge it by: the smoothing spline, and a confidence band.

use nalgebra::Point3;

use super::{Colour, Pen, Stage, Theme};
use crate::data::Range;

impl Stage {
    pub(super) fn draw_overlays(&self, pen: &mut dyn Pen, theme: &Theme) {
        self.draw_ribbon(pen, theme.ordinary, &self.overlays.band);
        if let Some(spline) = &self.overlays.smoothing {
            pen.stroke(&self.curve(spline), theme.smoothing_stroke());
        }
    }

    pub(super) fn draw_ribbon(&self, pen: &mut dyn Pen, colour: Colour, intervals: &[(f64, Range)]) {
        // An interval can be endless, and a polygon is not clipped.
        let [across, up] = [0, 1].map(|axis| self.viewport.visible(axis));
        let within = |range: Range, value: f64| value.max(range.low - range.length()).min(range.high + range.length());
        let corner = |x: f64, y: f64| self.viewport.project(Point3::new(within(across, x), within(up, y), 0.0));
        let lows = intervals.iter().map(|&(site, range)| corner(site, range.low));
        let highs = intervals.iter().rev().map(|&(site, range)| corner(site, range.high));
        let mut path = self.path();
        path.polygon(lows.chain(highs));
        pen.fill(&path, colour.faded(0.17));
    }
}
