//! Which column plays which role: by the options, then by the header's names, then by position.

use super::body::Table;
use super::free::Free;
use super::names::{MARKER_NAMES, SIGMA_NAMES, WEIGHT_NAMES};
use super::roles::{exported_coordinates, is_constant, is_date, is_named, is_record_number, repeats_date, row_numbers};
use super::third::Third;
use crate::data::{Diagnostic, Error, Remedy, Result};
use crate::io::read::cell::Content;
use crate::io::read::preview::Chosen;
use crate::io::read::{Column, ReadOptions};

pub struct Choice {
    pub columns: Chosen,
    /// A surface's u and v.
    pub parameters: Option<[usize; 2]>,
    /// The times of day that belong to the dates in x.
    pub clock: Option<usize>,
    /// Those of the notes that are about a guess.
    pub doubts: Vec<String>,
    pub notes: Vec<Diagnostic>,
}

pub fn choose(table: &Table, options: &ReadOptions) -> Result<Choice> {
    let mut chosen = given(table, options)?;
    let mut free = Free { table, columns: table.columns_of(Content::is_value) };
    let taken = [chosen.x, chosen.y, chosen.z, chosen.weight, chosen.sigma, chosen.marker];
    free.columns.retain(|column| !taken.contains(&Some(*column)));

    if let Some(count) = exported_coordinates(table).filter(|_| !options.chooses_coordinates()) {
        [chosen.x, chosen.y, chosen.z] = [0, 1, 2].map(|column| (column < count).then_some(column));
    }
    // A single column is y, even under the name x.
    let is_single = chosen.y.is_none() && free.columns.len() == 1;
    let is_chosen = chosen.x.is_some() && chosen.y.is_some();
    for (axis, option, column) in
        [("x", &options.x, &mut chosen.x), ("y", &options.y, &mut chosen.y), ("z", &options.z, &mut chosen.z)]
    {
        if option.is_none() && !is_chosen && !is_single {
            *column = free.take_named(&[axis]);
        }
    }
    let wants_x = chosen.x.is_none() && options.x.is_none() && table.declared.sampling.is_none();
    let is_settled = !wants_x && chosen.y.is_some();
    let parameters = chosen.z.and_then(|_| free.named(&["u"]).zip(free.named(&["v"]))).map(<[usize; 2]>::from);
    let mut choice = Choice { columns: chosen, parameters, clock: None, doubts: Vec::new(), notes: Vec::new() };

    if options.marker.is_none() {
        let is_marker = |column: &usize| is_named(table, *column, MARKER_NAMES) && !taken.contains(&Some(*column));
        choice.columns.marker = (0..table.width()).find(is_marker);
        free.remove(choice.columns.marker);
    }
    let needed = usize::from(wants_x) + usize::from(chosen.y.is_none());
    if !is_settled && free.columns.len() > needed && !options.has_extension("xyz") {
        choice.pass_over_row_numbers(&mut free);
    }
    if free.columns.len() > needed && chosen.weight.or(chosen.sigma).is_none() {
        choice.find_weights(&mut free, options, is_settled);
    }
    if !is_settled && !options.has_extension("xyz") {
        choice.pass_over_bystanders(&mut free, needed);
    }
    if wants_x && free.columns.len() >= needed {
        choice.columns.x = free.take_sites();
    }
    if chosen.y.is_some() || free.columns.len() > 1 {
        choice.clock = choice.columns.x.filter(|&x| is_date(table, x)).and_then(|x| free.take_clock_after(x));
    }
    if chosen.y.is_none() {
        choice.columns.y =
            Some(free.take_first().ok_or_else(|| Error::unreadable("the table has no column left for y"))?);
    }
    if wants_x && choice.columns.x.is_none() {
        choice.count_rows(table)?;
    }
    if !is_settled {
        if needed == 2 && chosen.z.is_none() && options.z.is_none() {
            choice.find_heights(&mut free, options);
        }
        choice.note_unused(&free);
    }
    Ok(choice)
}

fn given(table: &Table, options: &ReadOptions) -> Result<Chosen> {
    let resolve = |key: &str, option: &Option<Column>| match option {
        Some(Column::Index(index)) if *index >= table.width() => {
            Err(Error::option(key, index, format!("below {}, the number of columns", table.width())))
        }
        Some(Column::Index(index)) => Ok(Some(*index)),
        Some(Column::Name(name)) => table.header.position(name).map(Some).ok_or_else(|| {
            let names: Vec<_> = (0..table.header.width().min(20)).map(|column| table.label(column)).collect();
            let expected = if names.is_empty() {
                "an index, as the table has no header".into()
            } else {
                format!("one of {}", names.join(", "))
            };
            Error::option(key, format!("\"{name:.40}\""), expected)
        }),
        Some(Column::Unused) if key == "y" => Err(Error::option(key, "false", "a column")),
        Some(Column::Unused) | None => Ok(None),
    };
    let chosen = Chosen {
        x: resolve("x", &options.x)?,
        y: resolve("y", &options.y)?,
        z: resolve("z", &options.z)?,
        weight: resolve("weight", &options.weight)?,
        sigma: resolve("sigma", &options.sigma)?,
        marker: resolve("marker", &options.marker)?,
    };
    match chosen.weight.and(chosen.sigma) {
        Some(sigma) => Err(Error::option("sigma", table.label(sigma), "left out when weight is given")),
        None => Ok(chosen),
    }
}

impl Choice {
    /// One column of values goes against the row count, which is a surprise where the table has other columns.
    fn count_rows(&mut self, table: &Table) -> Result<()> {
        let Some(y) = self.columns.y else { return Ok(()) };
        let is_empty = |column: &usize| {
            table.contents[*column] == Content::Missing
                && !table.header.written(*column).is_empty()
                && Some(*column) != self.columns.marker
        };
        if let Some(empty) = (0..table.width()).find(is_empty).filter(|&empty| empty > y && table.width() == 2) {
            return Err(Error::unreadable(format!(
                "{} has no values; to read the other column alone, set x to false",
                table.label(empty)
            )));
        }
        if table.contents[y] == Content::Date {
            return Err(Error::unreadable("the table has dates, but no column of numbers"));
        }
        let text = format!("Only {} holds numbers, so x counts the rows.", table.label(y));
        self.note(
            Diagnostic::new("single-column", text).with("y", y).offering(&[Remedy::set("x", &[])]),
            table.width() > 1,
        );
        Ok(())
    }

    fn note(&mut self, note: Diagnostic, is_doubt: bool) {
        self.doubts.extend(is_doubt.then(|| note.message.clone()));
        self.notes.push(note);
    }

    /// Record numbers, constants and parts of a date are no coordinates, where other columns can be.
    fn pass_over_bystanders(&mut self, free: &mut Free, needed: usize) {
        let table = free.table;
        let is_bystander = |column: &usize| {
            is_record_number(table, *column) || is_constant(table, *column) || repeats_date(table, *column)
        };
        let bystanders: Vec<usize> = free.columns.iter().copied().take(60).filter(is_bystander).collect();
        let Some(filled) = bystanders.first().map(|&column| table.cells(column).count()) else { return };
        let others = free.columns.iter().filter(|column| !bystanders.contains(column)).take(needed);
        if others.filter(|&&column| 2 * table.cells(column).count() > filled).count() < needed {
            return;
        }
        free.columns.retain(|column| !bystanders.contains(column));
        let labels: Vec<_> = bystanders.iter().take(5).map(|&column| table.label(column)).collect();
        let text = format!("Passed over as counters or constants: {}.", labels.join(", "));
        self.note(Diagnostic::new("idle-columns", text).with("count", bystanders.len()), false);
    }

    fn pass_over_row_numbers(&mut self, free: &mut Free) {
        let table = free.table;
        if let Some(column) = row_numbers(table, &free.columns) {
            free.remove(Some(column));
            if table.header.rows.is_none() {
                let text = format!("Column {} counts the rows, and was passed over.", column + 1);
                let note = Diagnostic::new("row-numbers", text).with("column", column);
                self.note(note.offering(&[Remedy::set("x", &[])]), true);
            }
        }
    }

    fn find_weights(&mut self, free: &mut Free, options: &ReadOptions, is_settled: bool) {
        let table = free.table;
        // "weight (kg)" is a measurement, and so may "w" be.
        let is_weight = |column: &usize| {
            table.header.name(*column).to_lowercase() == table.header.key(*column)
                && (is_settled || table.header.key(*column) != "w")
        };
        if options.weight.is_none() {
            self.columns.weight = free.named(WEIGHT_NAMES).filter(is_weight);
        }
        if options.sigma.is_none() && self.columns.weight.is_none() {
            self.columns.sigma = free.named(SIGMA_NAMES);
        }
        if let Some(column) = self.columns.weight.or(self.columns.sigma) {
            free.remove(Some(column));
            let (role, how) = if self.columns.sigma.is_some() { ("sigma", ", as 1/σ²") } else { ("weight", "") };
            let text = format!("The weights come from {}{how}.", table.label(column));
            let note = Diagnostic::new("weights-column", text).with(role, column);
            self.note(note.offering(&[Remedy::set(role, &[])]), !is_settled && self.columns.weight.is_some());
        }
    }

    fn find_heights(&mut self, free: &mut Free, options: &ReadOptions) {
        let (Some(x), Some(y)) = (self.columns.x, self.columns.y) else { return };
        let verdict = if options.has_extension("xyz") { Third::Height } else { Third::judge(free, x, y) };
        if verdict != Third::Series {
            self.columns.z = free.take_first();
        }
        if verdict == Third::Either {
            let text = "The third column was read as z, but may be a second series over the same x.";
            self.note(Diagnostic::new("third-column", text).offering(&[Remedy::set("z", &["false"])]), true);
        }
    }

    fn note_unused(&mut self, free: &Free) {
        if free.columns.is_empty() {
            return;
        }
        let roles = [("x", self.columns.x), ("y", self.columns.y), ("z", self.columns.z)];
        let used = || roles.into_iter().filter_map(|(role, column)| Some((role, column?)));
        let listed: Vec<_> = used().map(|(role, column)| format!("{} as {role}", free.table.label(column))).collect();
        let text = format!("The table has more columns of numbers than were read: {}.", listed.join(", "));
        let note = used().fold(Diagnostic::new("unused-columns", text), |note, (role, column)| note.with(role, column));
        self.note(note.offering(&["y", "x", "z"].map(|role| Remedy::set(role, &[]))), true);
    }
}
