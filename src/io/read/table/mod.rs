//! Finds the table in a grid, and the points in the table.

mod body;
mod choice;
mod columns;
mod free;
mod header;
mod markers;
mod matrix;
mod names;
mod notation;
mod roles;
mod rough;
mod sentinel;

use self::body::Table;
use super::preview::{Heading, ShownRow};
use super::source::Grid;
use super::{Layout, Points, Preview, ReadOptions};
use crate::data::Result;

const SHOWN_ROWS: usize = 30;
const SHOWN_COLUMNS: usize = 60;

pub fn read(grid: &Grid, options: &ReadOptions, preview: &mut Preview) -> Result<Points> {
    let table = Table::find(grid)?;
    show(&table, preview);
    let is_matrix = || !options.chooses_coordinates() && !options.has_extension("xyz") && matrix::is_likely(&table);
    let layout = options.layout.unwrap_or_else(|| if is_matrix() { Layout::Matrix } else { Layout::Columns });
    preview.layout = Some(layout);
    let preamble = table.report_preamble(preview);
    let mut points = match layout {
        Layout::Columns => columns::read(&table, options, preview)?,
        Layout::Matrix => matrix::read(&table, options, preview)?,
    };
    let sentinels = sentinel::notes(&points);
    points.diagnostics.extend(preamble.into_iter().chain(preview.left_out_note()).chain(sentinels));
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
