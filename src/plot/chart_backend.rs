//! One plotters back end for the screen and for figures. With two types, the charts would be in the page's first load twice.

use std::io;

use plotters_backend::{BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind};
use plotters_canvas::CanvasBackend;
use plotters_svg::SVGBackend;

pub enum Backend<'text> {
    Canvas(CanvasBackend),
    Svg(SVGBackend<'text>),
}

type Drawn<T = ()> = Result<T, DrawingErrorKind<io::Error>>;

fn fault(error: impl ToString) -> DrawingErrorKind<io::Error> {
    DrawingErrorKind::DrawingError(io::Error::other(error.to_string()))
}

macro_rules! on_either {
    ($backend:ident.$method:ident($($argument:expr),*)) => {
        match $backend {
            Backend::Canvas(canvas) => canvas.$method($($argument),*).map_err(fault),
            Backend::Svg(svg) => svg.$method($($argument),*),
        }
    };
}

impl DrawingBackend for Backend<'_> {
    type ErrorType = io::Error;

    fn get_size(&self) -> (u32, u32) {
        match self {
            Self::Canvas(canvas) => canvas.get_size(),
            Self::Svg(svg) => svg.get_size(),
        }
    }

    fn ensure_prepared(&mut self) -> Drawn {
        on_either!(self.ensure_prepared())
    }

    fn present(&mut self) -> Drawn {
        on_either!(self.present())
    }

    fn draw_pixel(&mut self, at: BackendCoord, colour: BackendColor) -> Drawn {
        on_either!(self.draw_pixel(at, colour))
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Drawn {
        on_either!(self.draw_line(from, to, style))
    }

    fn draw_rect<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S, fill: bool) -> Drawn {
        on_either!(self.draw_rect(from, to, style, fill))
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Drawn {
        on_either!(self.draw_path(Vec::from_iter(path), style))
    }

    fn draw_circle<S: BackendStyle>(&mut self, centre: BackendCoord, radius: u32, style: &S, fill: bool) -> Drawn {
        on_either!(self.draw_circle(centre, radius, style, fill))
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, corners: I, style: &S) -> Drawn {
        on_either!(self.fill_polygon(Vec::from_iter(corners), style))
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        on_either!(self.draw_text(text, style, at))
    }
}
