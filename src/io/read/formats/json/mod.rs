//! JSON and JSON Lines, as tables or as GeoJSON.

mod grid;
mod search;

use super::tracks::geojson;
use crate::data::{Diagnostic, Error, Remedy, Result};
use crate::io::read::formats::json_value::documents;
use crate::io::read::kind::is_sweep;
use crate::io::read::unread::{AS_MESH, refuse};
use crate::io::read::{Points, Preview, ReadOptions, parts, table};

/// Gives `None` for a text table that only starts with a bracket.
pub fn read(text: &str, options: &ReadOptions, preview: &mut Preview) -> Result<Option<Points>> {
    let text = unwrapped(text.trim_end_matches(['\0', '\x1a']));
    let Some(documents) = documents(text)? else { return Ok(None) };
    let members = documents[0].members()?;
    if geojson::recognises(&members) {
        return geojson::read(&documents, options, preview).map(Some);
    }
    preview.format = "JSON table";
    let has = |keys: &[&str]| keys.iter().all(|key| members.get(key).is_some());
    if members.string("format").is_some_and(|format| format.starts_with("markerfit-")) {
        return Err(Error::unreadable("this is a markerfit scene or lecture; open it, unpacked, on the page"));
    } else if has(&["degree", "knots", "coefficients"]) {
        return Err(refuse("a spline in JSON", "open its points, or its samples as CSV"));
    } else if has(&["type", "arcs", "objects"]) {
        return Err(refuse("a TopoJSON map", "convert it to GeoJSON"));
    } else if has(&["asset", "meshes"]) {
        return Err(refuse("a glTF model", AS_MESH));
    } else if has(&["nbformat", "cells"]) {
        return Err(refuse("a Jupyter notebook", "write its data as CSV"));
    }

    let tables = search::tables(&documents)?;
    let longest = (0..tables.len()).rev().max_by_key(|&index| tables[index].length);
    let no_table = || Error::unreadable("the JSON holds no list of numbers, rows or records");
    let longest = longest.ok_or_else(no_table)?;
    let names = parts::distinct(tables.iter().map(|table| table.name.clone()).collect());
    let (index, choice) = parts::choose(names, longest, options, preview)?;
    let grid = Some(grid::of(&tables[index].shape)?).filter(|grid| grid.len() > 0).ok_or_else(no_table)?;
    let mut points = table::read(&grid, options, preview)?;
    points.diagnostics.extend(choice);
    points.diagnostics.extend(swapped_keys(&points).filter(|_| !options.chooses_coordinates()));
    Ok(Some(points))
}

/// Without the comments above it, or the fence of a block of Markdown.
pub fn unwrapped(mut text: &str) -> &str {
    while ["//", "```"].iter().any(|mark| text.trim_start().starts_with(mark)) {
        text = text.trim_start().split_once('\n').map_or("", |(_, rest)| rest);
    }
    text.trim().trim_end_matches('`')
}

/// Many writers sort an object's keys, so the first says little about which is x.
fn swapped_keys(Points { x, y, z, names, x_is_time, .. }: &Points) -> Option<Diagnostic> {
    let [first, second] = &names[..] else { return None };
    let is_settled = *x_is_time || z.is_some() || first.eq_ignore_ascii_case("x");
    (!is_settled && x.len() > 4 && !is_sweep(x) && is_sweep(y)).then(|| {
        let text =
            format!("\"{first:.40}\" was read as x since its key comes first, but only \"{second:.40}\" is in order.");
        Diagnostic::new("guess", text).offering(&[Remedy::set("x", &[])])
    })
}
