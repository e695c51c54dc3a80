//! Finds the table in a grid, and the points in the table.

mod blocks;
mod body;
mod calendar;
mod choice;
mod columns;
mod declared;
mod doubts;
mod free;
mod header;
mod markers;
mod matrix;
mod names;
mod notation;
mod roles;
mod rough;
mod sentinel;
mod third;

use self::body::Table;
use super::preview::{Heading, ShownRow};
use super::source::{Grid, Separator};
use super::{Column, Layout, Points, Preview, ReadOptions, parts};
use crate::data::Result;

const SHOWN_ROWS: usize = 30;
const SHOWN_COLUMNS: usize = 60;

pub fn read(grid: &Grid, options: &ReadOptions, preview: &mut Preview) -> Result<Points> {
    let blocks = blocks::find(grid);
    let Some(first) = blocks.first() else { return read_whole(grid, options, preview) };
    let wanted = [&options.x, &options.y, &options.z].into_iter().flatten();
    let wanted: Vec<_> =
        wanted.filter_map(|column| if let Column::Name(name) = column { Some(name) } else { None }).collect();
    let has_names = |block: &blocks::Block| {
        let has_all = |table: Table| wanted.iter().all(|name| table.header.position(name).is_some());
        block.grid(grid, first).is_ok_and(|part| Table::find(&part).is_ok_and(has_all))
    };
    let usual = if wanted.is_empty() { 0 } else { blocks.iter().take(50).position(has_names).unwrap_or(0) };
    let names = (1..).zip(&blocks).map(|(number, block)| block.name(grid, number)).collect();
    let (index, doubt) = if grid.separator == Separator::Cells {
        // In a workbook, `sheet` is the sheet.
        (usual, parts::among_one_sheet(names, usual))
    } else {
        parts::choose(names, usual, options, preview)?
    };
    let mut points = read_whole(&blocks[index].grid(grid, first)?, options, preview)?;
    points.diagnostics.splice(..0, doubt);
    Ok(points)
}

/// For a format whose grid is known to be one table, with a point a row.
pub fn read_rows(grid: &Grid, options: ReadOptions, preview: &mut Preview) -> Result<Points> {
    read_whole(grid, &ReadOptions { layout: options.layout.or(Some(Layout::Columns)), ..options }, preview)
}

fn read_whole(grid: &Grid, options: &ReadOptions, preview: &mut Preview) -> Result<Points> {
    let table = Table::find(grid)?;
    let Some((dated, note)) = calendar::with_dates(&table, options)? else {
        return read_table(&table, options, preview);
    };
    let mut points = read_table(&Table::find(&dated)?, options, preview)?;
    points.diagnostics.insert(0, note);
    Ok(points)
}

fn read_table(table: &Table, options: &ReadOptions, preview: &mut Preview) -> Result<Points> {
    show(table, preview);
    let is_matrix = || {
        !options.chooses_coordinates()
            && !options.has_extension("xyz")
            && !table.is_declared()
            && matrix::is_likely(table)
    };
    let layout = options.layout.unwrap_or_else(|| if is_matrix() { Layout::Matrix } else { Layout::Columns });
    preview.layout = Some(layout);
    let preamble = table.report_preamble(preview);
    let mut points = match layout {
        Layout::Columns => columns::read(table, options, preview)?,
        Layout::Matrix => matrix::read(table, options, preview)?,
    };
    let doubts = [sentinel::notes(&points), doubts::find(table, &points, preview)].concat();
    points.diagnostics.extend(preamble.into_iter().chain(preview.left_out_note()).chain(doubts));
    Ok(points)
}

fn show(table: &Table, preview: &mut Preview) {
    let heading = |column| Heading { name: table.header.name(column), numeric: table.contents[column].is_value() };
    preview.column_count = table.width();
    preview.columns = (0..table.width().min(SHOWN_COLUMNS)).map(heading).collect();
    for row in table.rows().take(SHOWN_ROWS) {
        let cells = (0..preview.columns.len()).map(|column| format!("{:.80}", row.cell(column))).collect();
        preview.rows.push(ShownRow { line: row.line, cells });
    }
}
