//! The knots, as handles above their basis functions. For a function the strip shares the stage's x axis.

use nalgebra::{Point3, Vector2};

use super::picking::least;
use super::{Align, Path, Pen, Pixel, Shown, Stage, StrokeStyle, Theme};
use crate::Spline;

const HANDLE: [[f64; 2]; 4] = [[-1.0, -0.9], [1.0, -0.9], [0.0, 0.9], [-1.0, -0.9]];
const HANDLE_Y: f64 = 11.0;
/// The room beside a curve's parameter range: left and right.
const MARGINS: [f64; 2] = [64.0, 32.0];

impl Stage {
    pub fn strip_x(&self, site: f64) -> f64 {
        if self.cloud.is_function() {
            self.viewport.project(Point3::new(site, 0.0, 0.0)).x
        } else {
            MARGINS[0] + site * (self.viewport.size.x - MARGINS[0] - MARGINS[1])
        }
    }

    /// The site for a knot at `x`: strictly inside the domain, and on another knot if it is within `snap` pixels of
    /// one that may still be repeated. `others` are the knots that stay.
    pub fn knot_site(&self, x: f64, others: &[f64], snap: f64) -> Option<f64> {
        let spline = &self.fit.as_ref()?.spline;
        let [start, end] = spline.domain();
        let site = start + (end - start) * (x - self.strip_x(start)) / (self.strip_x(end) - self.strip_x(start));
        let margin = (end - start) / 1e3;
        let site = site.max(start + margin).min(end - margin);
        let nearest = self.knot_near(x, others, snap).map(|index| others[index]);
        let has_room = |site: &f64| others.iter().filter(|other| *other == site).count() <= spline.degree();
        nearest.filter(has_room).or(Some(site).filter(has_room)).filter(|&site| start < site && site < end)
    }

    pub fn knot_near(&self, x: f64, knots: &[f64], radius: f64) -> Option<usize> {
        let distances = knots.iter().map(|&knot| (self.strip_x(knot) - x).abs()).enumerate();
        least(distances.filter(|&(_, distance)| distance <= radius))
    }

    /// `knots` may be ahead of the fit while one is dragged.
    pub fn draw_strip(&self, pen: &mut dyn Pen, theme: &Theme, height: f64, knots: &[f64], active: Option<usize>) {
        let Some(Shown { spline, .. }) = &self.fit else { return };
        let size = Vector2::new(self.viewport.size.x, height);
        self.draw_basis(pen, theme, size, spline);

        let [mut stems, mut handles, mut chosen] = std::array::from_fn(|_| Path::within(size));
        let half_width = (size.x / 2.5 / knots.len() as f64).clamp(1.5, 5.5);
        let mut last_x = f64::NEG_INFINITY;
        for repeats in knots.chunk_by(|a, b| a == b) {
            let x = self.strip_x(repeats[0]);
            if (x - last_x).abs() >= 1.0 {
                stems.line(Pixel::new(x, HANDLE_Y), Pixel::new(x, height - 4.0));
                handles.outline(Pixel::new(x, HANDLE_Y), half_width, &HANDLE);
                last_x = x;
            }
            if repeats.len() > 1 && stems.shows(Pixel::new(x, 0.0)) {
                pen.text(&format!("×{}", repeats.len()), Pixel::new(x + 7.0, HANDLE_Y), Align::Left, theme.label);
            }
        }
        pen.stroke(&stems, StrokeStyle::solid(theme.label.faded(if knots.len() > 100 { 0.08 } else { 0.25 }), 1.0));
        pen.fill(&handles, theme.label);
        if let Some(&knot) = active.and_then(|index| knots.get(index)) {
            let x = self.strip_x(knot);
            chosen.outline(Pixel::new(x, HANDLE_Y), 7.5, &HANDLE);
            pen.fill(&chosen, theme.fit);
            chosen.line(Pixel::new(x, HANDLE_Y), Pixel::new(x, height - 4.0));
            pen.stroke(&chosen, StrokeStyle::solid(theme.fit, 1.5));
        }
        pen.text("knots", Pixel::new(8.0, HANDLE_Y), Align::Left, theme.label);
    }

    /// Where a curve's knot lies on the stage.
    pub fn knot_pixel(&self, site: f64) -> Option<Pixel> {
        let spline = &self.fit.as_ref()?.spline;
        Some(self.on_curve(spline, spline.space.knots.span_of(site), site))
    }

    fn draw_basis(&self, pen: &mut dyn Pen, theme: &Theme, size: Vector2<f64>, spline: &Spline) {
        let (space, knots) = (&spline.space, &spline.space.knots);
        let (floor, rise) = (size.y - 4.0, size.y - 24.0);
        let mut path = Path::within(size);
        for span in knots.proper_spans() {
            let [left, right] = knots.span(span);
            let [left_x, right_x] = [left, right].map(|site| self.strip_x(site));
            let [from, to] = [left_x.max(0.0), right_x.min(size.x)];
            if to - from < 1.0 {
                continue;
            }
            let steps = ((to - from) / 3.0).ceil() as usize;
            let sample = |step: usize| {
                let x = from + (to - from) * step as f64 / steps as f64;
                (x, space.values(span, left + (right - left) * (x - left_x) / (right_x - left_x)))
            };
            let samples: Vec<_> = (0..=steps).map(sample).collect();
            for offset in 0..=spline.degree() {
                path.polyline(samples.iter().map(|(x, values)| Pixel::new(*x, floor - rise * values[offset])));
            }
        }
        pen.stroke(&path, StrokeStyle::solid(theme.fit.faded(0.55), 1.1));
    }
}
