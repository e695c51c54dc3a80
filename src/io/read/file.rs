//! Sends a file to the reader for its format.

use super::formats::{self, gzip};
use super::geometry::{self, Geometry};
use super::source::{text, workbook};
use super::unread;
use super::{Points, Preview, ReadOptions, table};
use crate::data::{Diagnostic, Error, Remedy, Result, limits};

/// Reads the points in a text table, a height matrix, an airfoil, a workbook, a mesh, a G+Smo point set,
/// JCAMP-DX, EMSA, SPE, SPEC, LAS, Geo-EAS, an ESRI grid, JSON, GeoJSON or GPX.
/// Any of them may be packed by gzip.
///
/// ```
/// use markerfit::{ReadOptions, read_points};
///
/// let points = read_points(b"time;level\n0,5;12\n1,5;14\n", &ReadOptions::default())?;
/// assert_eq!(points.x, [0.5, 1.5]);
/// assert_eq!(points.names, ["time", "level"]);
/// # Ok::<(), markerfit::Error>(())
/// ```
pub fn read_points(bytes: &[u8], options: &ReadOptions) -> Result<Points> {
    preview_points(bytes, options).0
}

/// [`read_points`], with how the file was understood. For the page; not public API.
#[doc(hidden)]
pub fn preview_points(bytes: &[u8], options: &ReadOptions) -> (Result<Points>, Preview) {
    let mut preview = Preview { format: "file", ..Preview::default() };
    let points = read(bytes, options, &mut preview).map(Points::with_notes);
    preview.doubtful = points.as_ref().is_ok_and(|points| !points.doubts.is_empty());
    (points, preview)
}

fn read(bytes: &[u8], options: &ReadOptions, preview: &mut Preview) -> Result<Points> {
    limits::check("bytes", bytes.len(), limits::FILE_BYTES)?;
    if gzip::recognises(bytes) {
        let (inner, options) = gzip::unpack(bytes, options)?;
        return read(&inner, &options, preview);
    }
    if workbook::is_workbook(bytes) {
        preview.format = "Excel workbook";
        let (grid, notes) = workbook::read(bytes, options, preview)?;
        return match table::read(&grid, options, preview) {
            Ok(points) => Ok(Points { diagnostics: [points.diagnostics, notes].concat(), ..points }),
            // The notes may name the cause.
            Err(Error::Unreadable { reason }) if !notes.is_empty() => {
                let notes: Vec<String> = notes.into_iter().map(|note| note.message).collect();
                Err(Error::unreadable(format!("{}. {}", reason.trim_end_matches(['.', ' ']), notes.join(" "))))
            }
            Err(error) => Err(error),
        };
    }
    if let Some(points) = formats::read(bytes, options, preview) {
        return points;
    }
    if let Some(geometry) = geometry::read(bytes, options) {
        let Geometry { format, points } = geometry?;
        preview.format = format;
        return Ok(points);
    }
    if let Some(refusal) = unread::refusal(bytes, options) {
        return Err(refusal);
    }
    preview.format = "table";
    let (grid, encoding_is_guessed) = text::read(bytes, options)?;
    let mut points = table::read(&grid, options, preview)?;
    if encoding_is_guessed && !points.names.iter().all(|name| name.is_ascii()) {
        let text = "The file is not in UTF-8, and was read as windows-1252. If the names look wrong, set encoding.";
        let note = Diagnostic::new("guessed-encoding", text).with("encoding", "windows-1252");
        points.diagnostics.push(note.offering(&[Remedy::set("encoding", &[])]));
    }
    Ok(points)
}
