//! What the column after x and y holds, where no name says so.

use super::free::Free;
use super::roles::{is_date, numbers_in};
use super::rough::is_evenly_spaced;
use crate::io::read::kind::{Kind, is_sweep};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Third {
    Height,
    /// More values over the same x.
    Series,
    Either,
}

impl Third {
    pub fn judge(free: &Free, x: usize, y: usize) -> Self {
        let table = free.table;
        let is_named = table.header.rows.is_some();
        if free.columns.is_empty() || x > 1 || is_date(table, x) {
            return Self::Series;
        }
        let [sites, values] = [x, y].map(|column| numbers_in(table, column));
        if free.columns.len() > 1 {
            // Under names, such pairs are as often a subject and a trial.
            let is_field = [(&sites, &values), (&values, &sites)].iter().any(|(slow, fast)| grid_line(slow, fast) >= 8);
            return if is_field && !is_named { Self::Height } else { Self::Series };
        }
        if grid_line(&sites, &values) > 1 || grid_line(&values, &sites) > 1 {
            return Self::Height;
        }
        let count = sites.len().min(values.len());
        let is_path = || count >= 10 && Kind::guess(&sites[..count], &values[..count], Some(&[])) == Kind::Curve;
        match is_sweep(&sites) {
            _ if is_evenly_spaced(&sites) => Self::Series,
            // A survey may be sorted from west to east.
            true if [x, y].iter().all(|&column| names_a_bearing(&table.header.key(column))) => Self::Height,
            true if is_named || is_path() => Self::Series,
            true => Self::Either,
            false if is_named && !names_a_coordinate(&table.header.key(x)) && is_path() => Self::Either,
            false => Self::Height,
        }
    }
}

/// `x_mm`, `posx`, `easting` or a mere symbol, as opposed to a quantity such as `voltage`.
fn names_a_coordinate(name: &str) -> bool {
    let has_axis =
        name.split(|mark: char| !mark.is_alphabetic()).any(|word| word.starts_with('x') || word.ends_with('x'));
    name.len() <= 2 || has_axis || name.starts_with("col") || names_a_bearing(name)
}

fn names_a_bearing(name: &str) -> bool {
    ["east", "north", "lon", "lat"].iter().any(|start| name.starts_with(start))
}

/// In a grid, one coordinate comes round again for each value of the other. The points on one line, or else 0.
fn grid_line(slow: &[f64], fast: &[f64]) -> usize {
    let period = slow.iter().take_while(|site| Some(*site) == slow.first()).count();
    let repeats = fast.len() >= 2 * period && fast.iter().zip(fast.iter().skip(period)).all(|(a, b)| a == b);
    if repeats { period } else { 0 }
}
