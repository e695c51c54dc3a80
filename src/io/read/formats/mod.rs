//! Formats of instruments and maps, which say what they are and so need no guessing.

mod emsa;
mod esri;
mod geo_eas;
pub mod gzip;
mod jcamp;
mod json;
mod json_value;
mod las;
mod spe;
mod spec;
mod tracks;
mod xml;

use super::geometry::text::{decode, opening};
use super::source::encoding;
use super::{Points, Preview, ReadOptions};
use crate::data::Result;

/// Reads one of these formats, refuses foreign XML, and gives `None` for anything else.
pub fn read(bytes: &[u8], options: &ReadOptions, preview: &mut Preview) -> Option<Result<Points>> {
    let opening = opening(bytes);
    let opening = opening.trim_start();
    if opening.starts_with("##") || opening.starts_with("$$") {
        jcamp::read(&decode(bytes), options, preview).transpose()
    } else if json::unwrapped(opening).starts_with(['{', '[']) {
        json::read(&decode(bytes), options, preview).transpose()
    } else if esri::recognises(opening) {
        preview.format = "ESRI grid";
        Some(esri::read(&decode(bytes)))
    } else if las::recognises(opening) {
        preview.format = "LAS well log";
        Some(
            encoding::decode(bytes, options.encoding.as_deref())
                .and_then(|(text, _)| las::read(&text, options, preview)),
        )
    } else if spe::recognises(opening) {
        preview.format = "SPE spectrum";
        Some(spe::read(&decode(bytes)))
    } else if emsa::recognises(opening) {
        preview.format = "EMSA spectrum";
        Some(emsa::read(&decode(bytes)))
    } else if let Some(width) = geo_eas::width(opening) {
        preview.format = "Geo-EAS table";
        Some(geo_eas::read(&decode(bytes), width, options, preview))
    } else if spec::recognises(opening) {
        preview.format = "SPEC scan";
        Some(spec::read(&decode(bytes), options, preview))
    } else {
        match xml::root(opening)?.as_str() {
            "gpx" => Some(tracks::gpx::read(&decode(bytes), options, preview)),
            root => xml::refusal(root, opening).map(Err),
        }
    }
}
