//! A column of marker types.

use crate::data::{Diagnostic, Remedy};
use crate::io::read::cell;

#[derive(Default)]
pub struct Markers {
    pub keep: Vec<usize>,
    pub distrust: Vec<usize>,
    unknown_count: usize,
    /// Its line and text.
    first_unknown: Option<(u32, String)>,
}

impl Markers {
    pub fn add(&mut self, point: usize, line: u32, text: &str) {
        if cell::is_missing(text) {
            return;
        }
        match text.to_lowercase().trim_start_matches("type").trim_start_matches([' ', '_', '-']) {
            "i" | "1" | "1.0" | "keep" => self.keep.push(point),
            "ii" | "2" | "2.0" | "distrust" => self.distrust.push(point),
            "0" | "0.0" => {}
            _ => {
                self.unknown_count += 1;
                self.first_unknown.get_or_insert_with(|| (line, format!("{text:.40}")));
            }
        }
    }

    pub fn note(&self) -> Option<Diagnostic> {
        let (count, (line, first)) = (self.unknown_count, self.first_unknown.clone()?);
        let text = format!(
            "Markers other than I, II, 1, 2, keep and distrust were not set: {count}, \
             the first \"{first}\" on line {line}."
        );
        let note = Diagnostic::new("unknown-markers", text).with("count", count).with("text", first).with("line", line);
        Some(note.offering(&[Remedy::set("marker", &[])]))
    }
}
