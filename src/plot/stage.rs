use nalgebra::{Vector2, Vector3};
use serde::Deserialize;
use tsify::Tsify;

use super::cloud::position;
use super::flatten::flatten;
use super::subjects::Pane;
use super::viewport::{ORBIT, Viewport};
use super::{Cells, Cloud, Ghost, Overlays, Path, Pen, Pixel, Shape, Shown, StrokeStyle, Theme, Theorem};
use crate::Spline;
use crate::data::Range;

/// A span is first cut into a piece for this many pixels of its control polygon, so that no piece hides a wiggle.
const PIECE: f64 = 16.0;

/// The points and their fits, seen through a viewport.
pub struct Stage {
    pub viewport: Viewport,
    pub(super) cloud: Cloud,
    pub(super) ranges: [Range; 3],
    pub fit: Option<Shown>,
    pub ordinary: Option<Shown>,
    pub ghost: Option<Ghost>,
    pub overlays: Overlays,
    pub theorem: Option<Theorem>,
    pub(super) cells: Option<Cells>,
    pub(super) pane: Pane,
}

/// What to draw besides the points and the fit.
#[derive(Clone, Copy, Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase")]
#[tsify(rename = "DrawnLayers")]
pub struct Layers {
    pub ordinary: bool,
    pub residuals: bool,
    pub polygon: bool,
    pub comb: bool,
    pub halos: bool,
    /// Whether the fit differs from the ordinary one. If not, that is not drawn.
    pub reweights: bool,
    /// Leaves the ticks' labels and the axes' names to a figure's frame.
    pub unlabelled: bool,
    /// Leaves the points to another renderer.
    pub bare: bool,
    #[tsify(optional, type = "number | null")]
    pub tol_i: Option<f64>,
}

/// The edges of a picture behind the points, and its width over its height in pixels.
#[derive(Clone, Copy, Deserialize, Tsify)]
pub struct Backdrop {
    left: f64,
    right: f64,
    bottom: f64,
    top: f64,
    aspect: f64,
}

impl Default for Stage {
    fn default() -> Self {
        let cloud = Cloud::default();
        Self {
            viewport: Viewport::default(),
            ranges: cloud.ranges(),
            cloud,
            fit: None,
            ordinary: None,
            ghost: None,
            overlays: Overlays::default(),
            theorem: None,
            cells: None,
            pane: Pane::default(),
        }
    }
}

impl Stage {
    pub fn set_fading(&mut self, fading: Vec<u8>) {
        self.cloud.fading = fading;
    }

    /// The fading stays, so that it does not flicker during a drag.
    pub fn set_cloud(&mut self, mut cloud: Cloud) {
        cloud.fading = std::mem::take(&mut self.cloud.fading);
        (self.ranges, self.cloud) = (cloud.ranges(), cloud);
        let stretches = matches!(self.cloud.shape, Shape::Heights | Shape::Domain);
        self.viewport.stretch = if stretches { relief(self.ranges) } else { Vector3::repeat(1.0) };
    }

    /// Frames the points and the picture. The curve has no say, since it may swing without bound.
    pub fn frame_points(&mut self, picture: Option<Backdrop>) {
        let mut ranges = self.ranges;
        // A scanned patch that lies flat reads best from nearly above.
        let lies_flat =
            self.cloud.shape == Shape::Surface && ranges[2].length() < ranges[0].length().min(ranges[1].length());
        self.viewport.rest_at(if lies_flat { Vector2::new(0.3, 0.7) } else { ORBIT });
        let is_graph = self.cloud.is_function() || (picture.is_none() && self.cloud.has_unlike_axes(ranges));
        let mut ratio = (!is_graph || self.cloud.len() == 0).then_some(1.0);
        let on_axes = |Backdrop { left, right, bottom, top, aspect }| {
            let edges = [(0, left), (0, right), (1, bottom), (1, top)];
            (edges.map(|(axis, edge)| self.cloud.scales.forward(axis, edge)), aspect)
        };
        let picture = picture.map(on_axes).filter(|(edges, _)| edges.iter().all(|edge| edge.is_finite()));
        if let Some(([left, right, bottom, top], aspect)) = picture {
            for (range, [a, b]) in ranges.iter_mut().zip([[left, right], [bottom, top]]) {
                *range = Range::of(&if self.cloud.len() > 0 { [a, b, range.low, range.high] } else { [a, b, a, b] });
            }
            if self.cloud.is_function() {
                ratio = Some(((right - left) / (top - bottom) / aspect).abs()).filter(|ratio| ratio.is_normal());
            }
        }
        let padding = match self.cloud.shape {
            Shape::Heights | Shape::Surface => [12.0; 4],
            Shape::Domain => [40.0, 32.0, 14.0, 40.0],
            _ => [64.0, 48.0, 32.0, 44.0],
        };
        self.viewport.frame(ranges, ratio, padding);
    }

    pub fn draw(&self, pen: &mut dyn Pen, theme: &Theme, layers: Layers) {
        match &self.cells {
            Some(cells) => self.draw_cells(pen, theme, cells),
            None => self.draw_grid(pen, theme),
        }
        if layers.bare {
            return self.draw_labels(pen, theme);
        }
        let visible = self.visible_points();
        self.draw_interpolants(pen, theme);
        self.draw_overlays(pen, theme);
        if layers.halos {
            self.draw_halos(pen, theme, &visible);
        }
        if let Some(ordinary) = self.ordinary.as_ref().filter(|_| layers.ordinary && layers.reweights) {
            pen.stroke(&self.curve(&ordinary.spline), theme.ordinary_stroke());
        }
        if layers.residuals {
            self.draw_residuals(pen, theme, &visible);
        }
        // Dense points would hide the curve, but a few read better on top of it.
        let is_dense = visible.len() > 500;
        if is_dense {
            self.draw_dots(pen, theme, &visible);
        }
        self.draw_ghost(pen, theme);
        if let Some(Shown { spline, .. }) = &self.fit {
            if layers.comb && spline.coefficients().len() > 1 {
                self.draw_comb(pen, theme, spline);
            }
            if layers.polygon {
                self.draw_polygon(pen, theme, spline);
            }
            pen.stroke(&self.curve(spline), theme.fit_stroke());
            self.draw_knots(pen, theme, spline);
        }
        self.draw_blend(pen, theme);
        if !is_dense {
            self.draw_dots(pen, theme, &visible);
        }
        self.draw_markers(pen, theme, &visible, layers.tol_i);
        if !layers.unlabelled {
            self.draw_labels(pen, theme);
        }
    }

    pub(super) fn on_curve(&self, spline: &Spline, span: usize, site: f64) -> Pixel {
        self.viewport.project(position(site, spline.derivative_on(span, site, 0)))
    }

    pub(super) fn curve(&self, spline: &Spline) -> Path {
        let (mut path, knots) = (self.path(), &spline.space.knots);
        for span in knots.proper_spans() {
            // A span lies within the hull of its control points.
            let corners = (span..=span + spline.degree()).map(|index| self.control_point(spline, index));
            let (low, high) = corners
                .fold((Pixel::new(f64::MAX, f64::MAX), Pixel::new(f64::MIN, f64::MIN)), |(low, high), at| {
                    (low.inf(&at), high.sup(&at))
                });
            if path.sides_beyond(low, 10.0) & path.sides_beyond(high, 10.0) != 0 {
                continue;
            }
            let pieces = (((high - low).amax() / PIECE) as usize).clamp(1, 2 * spline.degree() + 1);
            flatten(&mut path, knots.span(span), pieces, &|site| self.on_curve(spline, span, site));
        }
        path
    }

    /// A curve's knots, as ticks across it. A function's are in the strip right below.
    fn draw_knots(&self, pen: &mut dyn Pen, theme: &Theme, spline: &Spline) {
        let (mut path, knots) = (self.path(), &spline.space.knots);
        if self.cloud.is_function() || knots.span_count() > 300 {
            return;
        }
        for span in knots.proper_spans().skip(usize::from(!spline.is_closed())) {
            let [left, right] = knots.span(span);
            let [at, ahead] = [left, left + (right - left) / 1e3].map(|site| self.on_curve(spline, span, site));
            if let Some(along) = (ahead - at).try_normalize(0.0) {
                let across = Vector2::new(-along.y, along.x) * 4.5;
                path.line(at - across, at + across);
            }
        }
        pen.stroke(&path, StrokeStyle::solid(theme.fit, 1.25));
    }

    /// A function's coefficients stand at the means of their knots, the Greville sites.
    fn control_point(&self, spline: &Spline, index: usize) -> Pixel {
        let site = spline.knots()[index + 1..=index + spline.degree()].iter().sum::<f64>() / spline.degree() as f64;
        self.viewport.project(position(site, spline.coefficients().iter().map(|column| column[index])))
    }

    fn draw_polygon(&self, pen: &mut dyn Pen, theme: &Theme, spline: &Spline) {
        let (columns, corner) = (spline.coefficients(), |index: usize| self.control_point(spline, index));
        let (mut legs, mut corners) = (self.path(), self.path());
        legs.polyline((0..columns[0].len()).map(corner));
        (0..columns[0].len()).for_each(|index| corners.square(corner(index), 3.0));
        pen.stroke(&legs, StrokeStyle::solid(theme.fit.faded(0.5), 1.0));
        pen.fill(&corners, theme.paper);
        pen.stroke(&corners, StrokeStyle::solid(theme.fit, 1.25));
    }
}

/// The axes of a height field have units of their own. Those that would make it a needle or a plane are rescaled.
fn relief(ranges: [Range; 3]) -> Vector3<f64> {
    let [width, depth, height] = ranges.map(Range::length);
    let bring = |side: f64, fair: std::ops::Range<f64>, wanted: f64, beside: f64| {
        Some(wanted * beside / side)
            .filter(|factor| factor.is_normal() && !fair.contains(&(side / beside)))
            .unwrap_or(1.0)
    };
    let across = bring(depth, 0.1..10.0, 1.0, width);
    Vector3::new(1.0, across, bring(height, 0.1..0.6, 0.35, width.max(depth * across)))
}
