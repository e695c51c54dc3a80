//! A function's values less its fit, in a pane that shares the stage's x axis.

use nalgebra::Vector2;

use super::ticks::{self, Tick};
use super::{Align, Path, Pen, Pixel, Stage, StrokeStyle, Theme};
use crate::data::{Marker, Range};

/// The room above and below the values.
const MARGINS: [f64; 2] = [12.0, 10.0];

impl Stage {
    pub fn draw_residual_pane(&self, pen: &mut dyn Pen, theme: &Theme, height: f64) {
        let Some(fit) = self.current_fit().filter(|_| self.cloud.is_function()) else { return };
        let (size, [sites, values]) =
            (Vector2::new(self.viewport.size.x, height), [0, 1].map(|axis| &self.cloud.columns[axis]));

        // The first site and the extremes in each column of pixels, which spares sorting the points.
        let mut columns: Vec<Option<(f64, Range)>> = vec![None; size.x as usize + 1];
        let mut range = Range { low: 0.0, high: 0.0 };
        for point in (0..sites.len()).filter(|&point| self.cloud.markers[point] != Some(Marker::Distrust)) {
            let (x, residual) = (self.strip_x(sites[point]), values[point] - fit.fitted[0][point]);
            let Some(column) = columns.get_mut(x as usize).filter(|_| x >= 0.0) else { continue };
            for range in [&mut range, &mut column.get_or_insert((x, Range { low: residual, high: residual })).1] {
                *range = Range { low: range.low.min(residual), high: range.high.max(residual) };
            }
        }
        let scale = (height - MARGINS[0] - MARGINS[1]) / range.length().max(1e-300);
        let y = |value: f64| height - MARGINS[1] - (value - range.low) * scale;

        let [mut grid, mut zero, mut trace] = std::array::from_fn(|_| Path::within(size));
        let ticks = if range.length() > 0.0 { ticks::linear(range, height / 36.0, 0.0) } else { Vec::new() };
        ticks.iter().for_each(|tick| grid.line(Pixel::new(0.0, y(tick.value)), Pixel::new(size.x, y(tick.value))));
        let [start, end] = fit.spline.domain().map(|site| Pixel::new(self.strip_x(site), y(0.0)));
        zero.line(start, end);
        trace.polyline(
            columns
                .iter()
                .flatten()
                .flat_map(|&(x, Range { low, high })| [low, high].map(|value| Pixel::new(x, y(value)))),
        );
        pen.stroke(&grid, StrokeStyle::solid(theme.grid, 1.0));
        pen.stroke(&trace, StrokeStyle::solid(theme.point, 1.1));
        pen.stroke(&zero, StrokeStyle::solid(theme.fit, 1.5));
        ticks
            .iter()
            .for_each(|Tick { value, label }| pen.text(label, Pixel::new(8.0, y(*value)), Align::Left, theme.label));
        pen.text(&format!("{} − baseline", self.cloud.name(1)), Pixel::new(64.0, 11.0), Align::Left, theme.label);
    }
}
