//! The scans that SPEC writes at synchrotrons: `#S` starts one, and `#L` names its columns.

use crate::data::{Diagnostic, Error, Remedy, Result};
use crate::io::read::geometry::text::{Line, lines};
use crate::io::read::source::{Grid, Separator};
use crate::io::read::{Column, Points, Preview, ReadOptions, limits, parts, table};

struct Scan<'a> {
    command: &'a str,
    labels: &'a str,
    rows: Vec<Line<'a>>,
}

/// Other programs borrow `#S` and `#L` for a plain table, but not the count of columns.
pub fn recognises(opening: &str) -> bool {
    ["#S ", "#N ", "#L "].into_iter().all(|key| lines(opening).any(|line| line.text.starts_with(key)))
}

pub fn read(text: &str, options: &ReadOptions, preview: &mut Preview) -> Result<Points> {
    let scans = scans(text)?;
    if scans.is_empty() {
        return Err(Error::unreadable("no scan in the SPEC file has a point"));
    }
    let name = |scan: &Scan| format!("{:.80}", scan.command.split_whitespace().collect::<Vec<_>>().join(" "));
    let (index, choice) = parts::choose(parts::distinct(scans.iter().map(name).collect()), 0, options, preview)?;
    let (grid, width) = grid_of(&scans[index])?;

    let [x, y] =
        [(&options.x, 0), (&options.y, width - 1)].map(|(given, usual)| given.clone().or(Some(Column::Index(usual))));
    // A counter may be called W.
    let weight = options.weight.clone().or(Some(Column::Unused));
    let mut points = table::read_rows(&grid, ReadOptions { x, y, weight, ..options.clone() }, preview)?;
    points.diagnostics.extend(choice);
    if options.y.is_none() && width > 2 {
        let text = "The scan's first column was read as x and its last as y, as SPEC plots them.";
        points.diagnostics.push(Diagnostic::new("guess", text).offering(&[Remedy::set("y", &[])]));
    }
    Ok(points)
}

/// Those that have points.
fn scans(text: &str) -> Result<Vec<Scan<'_>>> {
    let (mut scans, mut is_in_spectrum) = (Vec::new(), false);
    for (count, line) in lines(text).enumerate() {
        limits::ROWS.check(count)?;
        // An analyser's spectrum follows `@`, on as many lines as end in a backslash.
        let is_spectrum = is_in_spectrum || line.text.starts_with('@');
        is_in_spectrum = is_spectrum && line.text.ends_with('\\');
        if let Some(command) = line.text.strip_prefix("#S ") {
            limits::BLOCKS.check(scans.len() + 1)?;
            scans.push(Scan { command, labels: "", rows: Vec::new() });
        } else if let Some(scan) = scans.last_mut() {
            scan.labels = line.text.strip_prefix("#L ").unwrap_or(scan.labels);
            scan.rows.extend((!is_spectrum && !line.text.starts_with('#')).then_some(line));
        }
    }
    scans.retain(|scan| !scan.rows.is_empty());
    Ok(scans)
}

/// With its number of columns.
fn grid_of(scan: &Scan) -> Result<(Grid, usize)> {
    let mut grid = Grid::new(Separator::Spaces);
    let width = scan.rows[0].text.split_whitespace().count().max(1);
    // Two spaces part the names, so that one may hold a space. Not every writer keeps to that.
    let gap = if scan.labels.split_whitespace().count() == width { " " } else { "  " };
    scan.labels.split(gap).filter(|name| !name.trim().is_empty()).try_for_each(|name| grid.push(name))?;
    grid.end_row(0, false)?;
    for line in &scan.rows {
        grid.add_words(line.text, line.number as u32)?;
    }
    Ok((grid, width))
}
