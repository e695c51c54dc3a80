//! A point from each row.

use super::body::Table;
use super::choice::{self, Choice};
use super::declared::Sampling;
use super::markers::Markers;
use super::notation::{Notation, Notations};
use super::sentinel::is_overflow;
use crate::data::limits::MAGNITUDE;
use crate::data::{Diagnostic, Error, Exact, Result};
use crate::io::read::preview::LeftOut;
use crate::io::read::source::Row;
use crate::io::read::{Kind, Points, Preview, ReadOptions, airfoil, cell, limits};

/// The places of a row's values.
const X: usize = 0;
const CLOCK: usize = 5;
const WEIGHT: usize = 6;
const ROLES: usize = 7;

pub fn read(table: &Table, options: &ReadOptions, preview: &mut Preview) -> Result<Points> {
    let choice = choice::choose(table, options)?;
    preview.chosen = choice.columns;
    let sampling = table.declared.sampling.filter(|_| choice.columns.x.is_none());
    let reader = RowReader::new(table, &choice, options)?;
    let preamble = preview.left_out_count;
    let (mut columns, mut markers) = (<[Vec<f64>; ROLES]>::default(), Markers::default());
    for (count, row) in (1_u32..).zip(table.rows()) {
        let mut values = [f64::from(count); ROLES];
        if let Some(Sampling { start, step }) = sampling {
            values[X] = start + f64::from(count - 1) * step;
        }
        if let Err(reason) = reader.read(row, &mut values) {
            preview.leave_out(|| LeftOut { line: row.line, reason, text: row.excerpt() });
            continue;
        }
        limits::POINTS.check(columns[X].len() + 1)?;
        if let Some(column) = choice.columns.marker {
            markers.add(columns[X].len(), row.line, row.cell(column));
        }
        (0..ROLES).filter(|&role| role == X || reader.has(role)).for_each(|role| columns[role].push(values[role]));
    }
    let [Some(mut x), Some(y), z, u, v, _, weights] = columns.map(|column| (!column.is_empty()).then_some(column))
    else {
        return Err(Error::unreadable(format!(
            "no row gives a point. {}",
            preview.left_out_note().map(|note| note.message).unwrap_or_default()
        )));
    };

    let is_bare = table.columns_of(cell::Content::is_value).len() == 2 && choice.columns.marker.is_none();
    if is_bare
        && !options.chooses_coordinates()
        && let Some((outline, format)) = airfoil::recognise(&x, &y)
    {
        // What stands above an airfoil is its title, numbers and all.
        preview.left_out.drain(..preamble.min(preview.left_out.len()));
        preview.left_out_count -= preamble;
        (preview.format, preview.layout) = (format, None);
        let names = if table.header.key(0).starts_with('x') { names(table, &choice) } else { Vec::new() };
        return Ok(Points { names, ..outline });
    }
    let sites = reader.sources[X].map(|(_, notation)| notation);
    let x_is_time = sites.is_some_and(Notation::is_date);
    let days = matches!(sites, Some(Notation::Clock)).then(|| run_past_midnight(&mut x)).flatten();
    let shaped = match (&z, &u) {
        (None, _) if x_is_time => Points::new(Kind::Function, x, y, z),
        (_, Some(_)) => Points::new(Kind::Surface, x, y, z),
        _ => Points::guessed(x, y, z),
    };
    let names = names(table, &choice);
    let on_sites = [sites.and_then(note_on_sites), days, sampling.map(note_on_sampling)].into_iter().flatten();
    let diagnostics = choice.notes.into_iter().chain(on_sites).chain(markers.note()).collect();
    Ok(Points {
        u,
        v,
        weights,
        type_i: markers.keep,
        type_ii: markers.distrust,
        names,
        x_is_time,
        diagnostics,
        doubts: choice.doubts,
        ..shaped
    })
}

fn names(table: &Table, choice: &Choice) -> Vec<String> {
    if table.header.rows.is_none() {
        return Vec::new();
    }
    let x = choice
        .columns
        .x
        .map_or(if table.declared.sampling.is_some() { "x" } else { "row" }.into(), |column| table.header.name(column));
    let others = [choice.columns.y, choice.columns.z].into_iter().flatten().map(|column| table.header.name(column));
    [x].into_iter().chain(others).collect()
}

/// Times of day that rise, but for falls of over twelve hours, go on into the next day.
fn run_past_midnight(times: &mut [f64]) -> Option<Diagnostic> {
    const DAY: f64 = 86_400.0;
    let falls = || times.windows(2).map(|pair| pair[0] - pair[1]).filter(|fall| *fall > 0.0);
    let count = falls().count();
    if count == 0 || 2 * count >= times.len() || !falls().all(|fall| (DAY / 2.0..=DAY).contains(&fall)) {
        return None;
    }
    for index in 1..times.len() {
        times[index] += ((times[index - 1] - times[index]) / DAY).ceil().max(0.0) * DAY;
    }
    let text = "The times pass midnight, and go on counting from the first day's start.";
    Some(Diagnostic::new("past-midnight", text).with("count", count))
}

fn note_on_sampling(Sampling { start, step }: Sampling) -> Diagnostic {
    let text = format!("As the file states, x starts at {} and goes in steps of {}.", Exact(start), Exact(step));
    Diagnostic::new("declared-sampling", text).with("start", start).with("step", step)
}

fn note_on_sites(notation: Notation) -> Option<Diagnostic> {
    let (code, text) = match notation {
        Notation::CompactDate => ("compact-dates", "The numbers in x were read as dates: year, month, day."),
        Notation::SerialDate => {
            ("serial-dates", "The numbers in x were read as a spreadsheet's dates, in days from 1900.")
        }
        Notation::Clock => {
            ("clock-times", "The times in x were read as hours:minutes or hours:minutes:seconds, and are in seconds.")
        }
        _ => return None,
    };
    Some(Diagnostic::new(code, text))
}

struct RowReader<'a> {
    table: &'a Table<'a>,
    /// The column and notation of x, y, z, u, v, the time of day and the weight.
    sources: [Option<(usize, Notation)>; ROLES],
    weighs_by_sigma: bool,
}

impl<'a> RowReader<'a> {
    fn new(table: &'a Table<'a>, choice: &Choice, options: &ReadOptions) -> Result<Self> {
        let (chosen, notations) = (choice.columns, Notations::new(table, options));
        let [u, v] = choice.parameters.map_or([None; 2], |columns| columns.map(Some));
        let columns = [chosen.x, chosen.y, chosen.z, u, v, choice.clock, chosen.weight.or(chosen.sigma)];
        let mut sources = [None; ROLES];
        for (role, column) in columns.into_iter().enumerate() {
            let Some(column) = column else { continue };
            sources[role] = Some((column, if role == X { notations.of_sites(column) } else { notations.of(column) }?));
        }
        Ok(Self { table, sources, weighs_by_sigma: chosen.sigma.is_some() })
    }

    fn has(&self, role: usize) -> bool {
        self.sources[role].is_some()
    }

    /// Fills in the row's values, or says why it is left out.
    fn read(&self, row: Row, values: &mut [f64; ROLES]) -> std::result::Result<(), String> {
        self.table.fault_of(row).map_or(Ok(()), Err)?;
        for (value, source) in values.iter_mut().zip(self.sources) {
            let Some((column, notation)) = source else { continue };
            let text = row.cell(column);
            *value = notation.read(text).ok_or_else(|| notation.complaint(text, &self.table.label(column)))?;
            if Some(*value) == self.table.declared.missing || is_overflow(*value) {
                return Err(format!("no value for {}", self.table.label(column)));
            }
        }
        if values[X].abs() > MAGNITUDE {
            return Err("x is too large".into());
        }
        if self.has(CLOCK) {
            values[X] += values[CLOCK];
        }
        let given = values[WEIGHT];
        if self.weighs_by_sigma {
            values[WEIGHT] = 1.0 / (given * given);
            if given < 0.0 || values[WEIGHT] > MAGNITUDE {
                return Err("the standard deviation is not above zero".into());
            }
        }
        if given < 0.0 { Err("the weight is negative".into()) } else { Ok(()) }
    }
}
