//! The choice among a file's sheets, blocks or tracks. They are never joined.

use std::collections::HashMap;

use super::{Preview, ReadOptions, Sheet};
use crate::data::{Diagnostic, Error, Remedy, Result};

/// The part that the options name, or else the `usual` one, with a doubt if there are others.
pub fn choose(
    names: Vec<String>,
    usual: usize,
    options: &ReadOptions,
    preview: &mut Preview,
) -> Result<(usize, Option<Diagnostic>)> {
    let index = options.sheet.as_ref().map_or(Ok(usual), |sheet| find(sheet, &names))?;
    let doubt = (names.len() > 1 && options.sheet.is_none()).then(|| {
        let (count, name) = (names.len(), format!("{:.60}", names[index]));
        let text =
            format!("The file holds {count} blocks of data. \"{name}\" was read; another can be chosen, like a sheet.");
        let doubt = Diagnostic::new("several-blocks", text).with("count", count).with("sheet", name);
        doubt.offering(&[Remedy::set("sheet", &[])])
    });
    if names.len() > 1 {
        (preview.sheets, preview.sheet) = (names, Some(index));
    }
    Ok((index, doubt))
}

/// The doubt about a sheet that holds several tables.
pub fn among_one_sheet(names: Vec<String>, read: usize) -> Option<Diagnostic> {
    let (count, name) = (names.len(), names.into_iter().nth(read)?);
    let text =
        format!("The sheet holds {count} tables. \"{name:.60}\" was read; name a column of another to read that.");
    Some(Diagnostic::new("several-blocks", text).with("count", count).offering(&[Remedy::set("y", &[])]))
}

pub fn find(sheet: &Sheet, names: &[String]) -> Result<usize> {
    let (found, given) = match sheet {
        Sheet::Index(index) => (Some(*index).filter(|index| *index < names.len()), index.to_string()),
        Sheet::Name(name) => {
            (names.iter().position(|other| other.to_lowercase() == name.to_lowercase()), format!("\"{name:.40}\""))
        }
    };
    found
        .ok_or_else(|| Error::option("sheet", given, format!("the name or index of one of: {:.200}", names.join(", "))))
}

/// Numbers the parts whose names are empty or shared, so that each can be told and chosen.
pub fn distinct(names: Vec<String>) -> Vec<String> {
    let mut counts = HashMap::new();
    names.iter().for_each(|name| *counts.entry(name.to_lowercase()).or_insert(0) += 1);
    let numbered = |(name, number): (String, usize)| match counts[&name.to_lowercase()] {
        _ if name.is_empty() => format!("block {number}"),
        1 => name,
        _ => format!("{name} ({number})"),
    };
    names.into_iter().zip(1..).map(numbered).collect()
}

pub fn several_sheets(name: &str) -> Diagnostic {
    let text = format!("Several sheets hold numbers. \"{name:.40}\" was read; set sheet for another.");
    let note = Diagnostic::new("several-sheets", text).with("sheet", format!("{name:.40}"));
    note.offering(&[Remedy::set("sheet", &[])])
}
