//! A height in each cell. x runs along the rows' cells and y down the rows, from 1 unless the edges give coordinates.

use super::body::Table;
use super::header::is_numbered_by_pandas;
use super::notation::{Notation, Notations};
use super::roles::row_numbers;
use super::rough::{is_axis, rough_number};
use super::sentinel::is_overflow;
use crate::data::{Diagnostic, Error, Range, Remedy, Result};
use crate::io::read::cell::Content;
use crate::io::read::preview::LeftOut;
use crate::io::read::source::Row;
use crate::io::read::{Kind, Points, Preview, ReadOptions, limits};

const SAMPLED_ROWS: usize = 100;

/// Which parts of the table are coordinates and which are heights.
struct Axes<'a> {
    heights: Vec<usize>,
    x_row: Option<Row<'a>>,
    y_column: Option<usize>,
    /// Whether `x_row` is the table's first row, and not its header.
    skips_first_row: bool,
}

impl<'a> Axes<'a> {
    fn of(table: &Table<'a>) -> Option<Self> {
        let mut heights = table.columns_of(|content| content == Content::Number);
        let (&first, rest) = heights.split_first().filter(|(_, rest)| !rest.is_empty())?;
        let rows: Vec<Row> = table.rows().take(SAMPLED_ROWS).collect();
        let across = |row: &Row| rest.iter().map(|&column| rough_number(row.cell(column))).collect::<Vec<_>>();
        let down = |column: &usize| rows.iter().skip(1).map(|row| rough_number(row.cell(*column))).collect::<Vec<_>>();
        let header = table.header.rows.as_ref().map(|rows| table.grid.row(rows.start));
        let top = header.or(rows.first().copied()).filter(|row| is_full_axis(&across(row)));
        let has_corner = top.is_some_and(|row| rough_number(row.cell(first)).is_none());
        let top_stands_apart = header.is_none() && stands_apart(&rows.iter().take(3).map(across).collect::<Vec<_>>());
        let x_row = top.filter(|_| has_corner || top_stands_apart);
        let left_stands_apart = stands_apart(&heights.iter().take(3).map(down).collect::<Vec<_>>());
        let numbered = header.and_then(|_| row_numbers(table, &heights));
        let y_column = numbered.or((has_corner || left_stands_apart).then_some(first));
        heights.retain(|&column| Some(column) != y_column);
        Some(Self { heights, x_row, y_column, skips_first_row: x_row.is_some() && header.is_none() })
    }
}

fn is_full_axis(line: &[Option<f64>]) -> bool {
    line.iter().copied().collect::<Option<Vec<_>>>().is_some_and(|values| is_axis(&values))
}

fn mean_gap(first: &[Option<f64>], second: &[Option<f64>]) -> f64 {
    let gaps = || first.iter().zip(second).filter_map(|(a, b)| Some(((*a)? - (*b)?).abs()));
    gaps().sum::<f64>() / gaps().count().max(1) as f64
}

/// Coordinates are ordered, and differ from the first heights far more than those do from the next.
fn stands_apart(lines: &[Vec<Option<f64>>]) -> bool {
    matches!(lines, [edge, first, second] if edge.len() > 1 && is_full_axis(edge) && mean_gap(edge, first) > 4.0 * mean_gap(first, second))
}

/// Whether a fifth of the columns are ten times as large as the one before, or as small, like an instrument's channels.
fn has_unlike_scales(columns: &[Vec<Option<f64>>]) -> bool {
    let size = |column: &Vec<Option<f64>>| column.iter().flatten().fold(0.0, |size: f64, value| size.max(value.abs()));
    let sizes: Vec<f64> = columns.iter().map(size).filter(|size| *size > 0.0).collect();
    let leaps = || sizes.windows(2).map(|pair| (pair[1] / pair[0]).log10()).filter(|leap| leap.abs() > 1.0);
    // The flanks of one steep peak rise and then fall; channels go up and down.
    let turns = leaps().zip(leaps().skip(1)).filter(|(one, next)| one * next < 0.0).count();
    turns >= 2 && 5 * leaps().count() >= sizes.len()
}

/// Columns without names of their own, each much like the next.
pub fn is_likely(table: &Table) -> bool {
    let Some(axes) = Axes::of(table) else { return false };
    let width = axes.heights.len();
    let stem = |column: usize| table.header.key(column).trim_end_matches(char::is_numeric).to_owned();
    if table.contents.contains(&Content::Date) || table.rows().nth(1).is_none() {
        return false;
    }
    if axes.x_row.is_some() && axes.y_column.is_some() && width >= 3 {
        // Three columns that pandas has numbered are x, y and z.
        return width > 3 || !axes.x_row.is_some_and(is_numbered_by_pandas);
    }
    if width < 4 || axes.heights.iter().any(|&column| stem(column) != stem(axes.heights[0])) {
        return false;
    }
    let step = (table.rows().count() / SAMPLED_ROWS).max(1);
    let rows: Vec<Row> = table.rows().skip(usize::from(axes.skips_first_row)).step_by(step).collect();
    let down = |&column: &usize| rows.iter().map(|row| rough_number(row.cell(column))).collect::<Vec<_>>();
    let columns: Vec<_> = axes.heights.iter().take(200).map(down).collect();
    let range = Range::of(&columns.iter().flatten().flatten().copied().collect::<Vec<_>>()).length();
    let first = axes.y_column.unwrap_or(axes.heights[0]);
    if axes.x_row.is_none() && is_full_axis(&down(&first)) && has_unlike_scales(&columns) {
        return false;
    }
    // Few tables have a dozen columns on one scale, so a wide matrix may be rough.
    let (tolerance, tallest) = if width >= 12 { (0.5, usize::MAX) } else { (0.3, 10 * width) };
    table.rows().count() <= tallest && columns.windows(2).all(|pair| mean_gap(&pair[0], &pair[1]) <= tolerance * range)
}

pub fn read(table: &Table, options: &ReadOptions, preview: &mut Preview) -> Result<Points> {
    let axes =
        Axes::of(table).ok_or_else(|| Error::unreadable("a height matrix needs two columns of numbers or more"))?;
    let rows = || table.rows().skip(usize::from(axes.skips_first_row));
    limits::POINTS.admit(rows().count() as u64 * axes.heights.len() as u64)?;
    let notations = Notations::new(table, options);
    let y_source = axes.y_column.map(|column| notations.of(column).map(|notation| (column, notation))).transpose()?;
    let mut sources: Vec<(usize, Notation, f64)> = Vec::new();
    for (count, &column) in (1_u32..).zip(&axes.heights) {
        let notation = notations.of(column)?;
        let x = axes.x_row.map_or(Some(count.into()), |row| notation.read(row.cell(column)));
        sources.push((
            column,
            notation,
            x.ok_or_else(|| Error::unreadable(format!("{} has no coordinate", table.label(column))))?,
        ));
    }

    let (mut x, mut y, mut z) = (Vec::new(), Vec::new(), Vec::new());
    let (mut gaps, mut first_gap) = (0_usize, None);
    for (count, row) in (1_u32..).zip(rows()) {
        let place = y_source.map_or(Ok(count.into()), |(column, notation)| {
            notation.read(row.cell(column)).ok_or_else(|| notation.complaint(row.cell(column), "y"))
        });
        let place = match table.fault_of(row).map_or(place, Err) {
            Ok(place) => place,
            Err(reason) => {
                preview.leave_out(|| LeftOut { line: row.line, reason, text: row.excerpt() });
                continue;
            }
        };
        for &(column, notation, site) in &sources {
            if let Some(height) = notation
                .read(row.cell(column))
                .filter(|&height| Some(height) != table.declared.missing && !is_overflow(height))
            {
                x.push(site);
                y.push(place);
                z.push(height);
            } else {
                gaps += 1;
                first_gap.get_or_insert(row.line);
            }
        }
    }
    if z.is_empty() {
        return Err(Error::unreadable("the matrix holds no heights"));
    }
    let gaps = first_gap.map(|line| {
        let text = format!("Cells left out for want of a height: {gaps}, the first on line {line}.");
        Diagnostic::new("cells-left-out", text).with("count", gaps).with("line", line)
    });
    let layout = note_on_axes(table, &axes);
    let doubts = options.layout.is_none().then(|| layout.message.clone()).into_iter().collect();
    let diagnostics = [layout].into_iter().chain(gaps).collect();
    Ok(Points { diagnostics, doubts, ..Points::new(Kind::Surface, x, y, Some(z)) })
}

fn note_on_axes(table: &Table, axes: &Axes) -> Diagnostic {
    let across = if axes.x_row.is_some() { "comes from the top row" } else { "counts the columns" };
    let down = axes.y_column.map_or("counts the rows".into(), |column| format!("comes from {}", table.label(column)));
    let text = format!("The table was read as a matrix of heights: x {across}, and y {down}.");
    let mut note = Diagnostic::new("height-matrix", text).offering(&[Remedy::set("layout", &["columns"])]);
    note.values.extend(axes.x_row.map(|row| ("xLine", row.line.into())));
    note.values.extend(axes.y_column.map(|column| ("yColumn", column.into())));
    note
}
