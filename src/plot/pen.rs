use super::{Colour, Path, Pixel, Raster};

#[derive(Clone, Copy)]
pub struct StrokeStyle {
    pub colour: Colour,
    pub width: f64,
    /// The length of a dash and of the space after it.
    pub dash: Option<[f64; 2]>,
}

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Centre,
    Right,
}

/// A drawing back end, in CSS pixels. Unlike plotters' back ends it takes fractions of a pixel, and whole batches.
pub trait Pen {
    fn stroke(&mut self, path: &Path, style: StrokeStyle);

    fn fill(&mut self, path: &Path, colour: Colour);

    fn fill_raster(&mut self, raster: &Raster, colour: Colour) {
        self.fill(&raster.runs(), colour);
    }

    /// Centres the text vertically on `at`, with a rim of paper so that it reads over lines.
    fn text(&mut self, text: &str, at: Pixel, align: Align, colour: Colour);
}

impl StrokeStyle {
    pub fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dash: None }
    }
}
