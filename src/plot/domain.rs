//! A surface's parameter domain: its cells by level, under the points.

use nalgebra::Point3;

use super::{Cells, Pen, Stage, StrokeStyle, Theme};
use crate::data::Range;

/// Each level is a deeper tint. The page's legend does the same sum.
fn tint(level: f32, deepest: f32) -> f64 {
    0.04 + 0.6 * f64::from(level / deepest.max(3.0))
}

impl Stage {
    pub fn set_cells(&mut self, cells: Option<Cells>) {
        if let Some(Cells { domain, .. }) = &cells {
            self.ranges[..2].copy_from_slice(&domain.map(|ends| Range::of(&ends)));
        }
        self.cells = cells;
    }

    pub(super) fn draw_cells(&self, pen: &mut dyn Pen, theme: &Theme, Cells { domain, cells, has_diagonals }: &Cells) {
        let place = |u: f32, v: f32| {
            let along = |[start, end]: [f64; 2], share: f32| start + (end - start) * f64::from(share);
            self.viewport.project(Point3::new(along(domain[0], u), along(domain[1], v), 0.0))
        };
        let deepest = cells.iter().map(|cell| cell[4]).fold(0.0, f32::max);
        let mut edges = self.path();
        for level in (0..=deepest as u8).map(f32::from) {
            let mut area = self.path();
            for &[u0, v0, u1, v1, _] in cells.iter().filter(|cell| cell[4] == level) {
                let (low, high) = (place(u0, v0), place(u1, v1));
                area.rectangle(low, high);
                // Edges closer than this would merge into a darker tint than the level's own.
                if high.x - low.x > 2.5 {
                    edges.polyline([low, place(u1, v0), high]);
                    if *has_diagonals {
                        edges.line(high, low);
                    }
                }
            }
            pen.fill(&area, theme.fit.faded(tint(level, deepest)));
        }
        edges.polyline([place(0.0, 0.0), place(0.0, 1.0), place(1.0, 1.0)]);
        pen.stroke(&edges, StrokeStyle::solid(theme.fit.faded(0.55), 0.6));
    }
}
