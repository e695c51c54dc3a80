//! Works out a text table's separator from its records.

use std::convert::Infallible;

use super::Separator;
use super::split::Splitter;
use crate::io::read::cell;

/// Those that cannot be part of a number come first, and win ties.
const CANDIDATES: [Separator; 6] = [
    Separator::TAB,
    Separator::SEMICOLON,
    Separator::Mark(b'|'),
    Separator::COMMA,
    Separator::Spaces,
    Separator::Lines,
];

/// A tab at the end of a line is as likely stray white space.
fn is_used_in(separator: Separator, record: &str, tally: &Tally) -> bool {
    tally.cells > 1
        || separator == Separator::Lines
        || record.trim_end().bytes().any(|byte| separator == Separator::Mark(byte))
}

/// Each record votes for the separator that leaves most of its digits in numbers and dates.
pub fn detect_separator<'a>(records: impl Iterator<Item = &'a str>) -> Separator {
    let mut splitters = CANDIDATES.map(Splitter::new);
    let mut votes = [0.0; CANDIDATES.len()];
    for record in records {
        let tallies = splitters.iter_mut().map(|splitter| Tally::of(record, splitter)).enumerate();
        let splitting = tallies.filter(|(index, tally)| is_used_in(CANDIDATES[*index], record, tally));
        if let Some((index, tally)) = splitting.rev().max_by_key(|(_, tally)| tally.digits) {
            // A title with a number in it counts for less than a row of numbers.
            votes[index] += (tally.values as f64).powi(2) / tally.cells.max(1) as f64;
        }
    }
    let ranked = CANDIDATES.into_iter().zip(votes).rev().max_by(|a, b| a.1.total_cmp(&b.1));
    ranked.map_or(Separator::Lines, |(separator, _)| separator)
}

#[derive(Default)]
struct Tally {
    cells: usize,
    values: usize,
    /// In the values.
    digits: usize,
}

impl Tally {
    fn of(record: &str, splitter: &mut Splitter) -> Self {
        let mut tally = Self::default();
        let Ok(()) = splitter.split(record, |text| {
            let text = text.trim();
            tally.cells += usize::from(!text.is_empty());
            if cell::is_value(text) {
                tally.values += 1;
                tally.digits += text.chars().filter(|character| character.is_numeric()).count();
            }
            Ok::<(), Infallible>(())
        });
        tally
    }
}
