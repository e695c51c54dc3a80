//! The stage and the charts as SVG files for print, whatever the page's theme.

use std::fmt::Write;

use plotters::prelude::IntoDrawingArea;
use plotters_svg::SVGBackend;

use super::chart_backend::Backend;
use super::charts::{Chart, ChartOptions};
use super::{Align, Colour, Layers, Path, Pen, Pixel, Segment, Stage, StrokeStyle, Theme};
use crate::fit::Trace;

/// A chart's size in CSS pixels: a column of a paper.
const CHART_SIZE: [u32; 2] = [480, 320];
/// Plotters rounds to whole units, so it is given many for each pixel.
const CHART_DENSITY: u32 = 8;

struct SvgPen {
    body: String,
    paper: Colour,
}

impl Stage {
    pub fn figure(&self, layers: Layers) -> String {
        let theme = Theme::print();
        let mut pen = SvgPen { body: String::new(), paper: theme.paper };
        self.draw(&mut pen, &theme, layers);
        if self.fit.is_some() {
            self.draw_legend(&mut pen, &theme, layers);
        }
        let (width, height) = (self.viewport.size.x, self.viewport.size.y);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"{}\" font-size=\"13\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
             <rect width=\"{width}\" height=\"{height}\" {}/>\n{}</svg>\n",
            theme.font,
            paint("fill", theme.paper),
            pen.body
        )
    }

    /// The page has its legend in HTML; a figure must carry its own.
    fn draw_legend(&self, pen: &mut dyn Pen, theme: &Theme, layers: Layers) {
        let ordinary = layers.ordinary.then_some(("ordinary (LS)", theme.ordinary_stroke(), 110.0));
        let smoothing = self.overlays.smoothing.as_ref().map(|_| ("smoothing spline", theme.smoothing_stroke(), 125.0));
        let mut right = self.viewport.size.x;
        for (name, style, width) in
            smoothing.into_iter().chain(ordinary).chain([("reweighted (rWLS)", theme.fit_stroke(), 140.0)])
        {
            right -= width + 22.0;
            let mut sample = self.path();
            sample.line(Pixel::new(right, 15.0), Pixel::new(right + 20.0, 15.0));
            pen.stroke(&sample, style);
            pen.text(name, Pixel::new(right + 27.0, 15.0), Align::Left, theme.point);
        }
    }

    pub fn chart_figure(&self, trace: &Trace, options: ChartOptions) -> Result<String, String> {
        let [width, height] = CHART_SIZE;
        let (units, mut svg) = ((width * CHART_DENSITY, height * CHART_DENSITY), String::new());
        {
            let area = Backend::Svg(SVGBackend::with_string(&mut svg, units)).into_drawing_area();
            let chart = Chart { area: &area, theme: &Theme::print(), density: CHART_DENSITY.into(), is_figure: true };
            chart.draw(self, trace, options).and_then(|()| area.present()).map_err(|error| error.to_string())?;
        }
        let size = |(width, height): (u32, u32)| format!("width=\"{width}\" height=\"{height}\"");
        Ok(svg.replacen(&size(units), &size((width, height)), 1))
    }
}

impl Pen for SvgPen {
    fn stroke(&mut self, path: &Path, StrokeStyle { colour, width, dash }: StrokeStyle) {
        let dashes = dash.map(|[dash, space]| format!(" stroke-dasharray=\"{dash} {space}\"")).unwrap_or_default();
        self.path(path, &format!("fill=\"none\" {} stroke-width=\"{width:.2}\"{dashes}", paint("stroke", colour)));
    }

    fn fill(&mut self, path: &Path, colour: Colour) {
        self.path(path, &paint("fill", colour));
    }

    fn text(&mut self, text: &str, at: Pixel, align: Align, colour: Colour) {
        let anchor = match align {
            Align::Left => "start",
            Align::Centre => "middle",
            Align::Right => "end",
        };
        let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        // Two elements and a shifted baseline, since print tools ignore paint-order and dominant-baseline.
        for style in [format!("{} stroke-width=\"4\"", paint("stroke", self.paper)), paint("fill", colour)] {
            let (x, y) = (at.x, at.y + 4.5);
            let _ =
                writeln!(self.body, "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" {style}>{text}</text>");
        }
    }
}

impl SvgPen {
    fn path(&mut self, path: &Path, style: &str) {
        let command = |segment: &Segment| match *segment {
            Segment::Move(at) => format!("M{:.2} {:.2}", at.x, at.y),
            Segment::Line(to) => format!("L{:.2} {:.2}", to.x, to.y),
            Segment::Rectangle(at, size) => {
                format!("M{:.2} {:.2}h{width:.2}v{:.2}h-{width:.2}z", at.x, at.y, size.y, width = size.x)
            }
            Segment::Circle(at, radius) => {
                let (arc, across) = (format!("a{radius:.2} {radius:.2} 0 0 0 "), 2.0 * radius);
                format!("M{:.2} {:.2}{arc}{across:.2} 0{arc}-{across:.2} 0", at.x - radius, at.y)
            }
        };
        if !path.segments.is_empty() {
            let _ =
                writeln!(self.body, "<path {style} d=\"{}\"/>", path.segments.iter().map(command).collect::<String>());
        }
    }
}

fn paint(property: &str, Colour { rgb: [red, green, blue], opacity }: Colour) -> String {
    format!("{property}=\"#{red:02x}{green:02x}{blue:02x}\" {property}-opacity=\"{opacity:.2}\"")
}
