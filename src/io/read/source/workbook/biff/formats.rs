//! Whether a cell's number format shows a date or a time, since the cell itself holds only a number.

use calamine::ExcelDateTimeType::{self, DateTime, TimeDelta};

pub type Moment = Option<ExcelDateTimeType>;

pub fn built_in(format: u16) -> Moment {
    match format {
        14..=22 | 27..=36 | 45 | 47 | 50..=58 => Some(DateTime),
        46 => Some(TimeDelta),
        _ => None,
    }
}

/// By the letters of its first section, outside quotes, escapes and brackets. `[h]` counts hours beyond a day.
pub fn custom(pattern: &str) -> Moment {
    let pattern = pattern.to_lowercase();
    let (mut marks, mut moment) = (pattern.chars(), None);
    while let Some(mark) = marks.next() {
        let mut until = |end| marks.by_ref().take_while(|mark| *mark != end).collect::<String>();
        match mark {
            ';' => break,
            '"' => _ = until('"'),
            '[' if ["h", "hh", "m", "mm", "s", "ss"].contains(&until(']').as_str()) => return Some(TimeDelta),
            '\\' | '_' | '*' => _ = marks.next(),
            'y' | 'm' | 'd' | 'h' | 's' => moment = Some(DateTime),
            _ => {}
        }
    }
    // The names of the general format, in English and in German.
    moment.filter(|_| !["general", "standard"].contains(&pattern.as_str()))
}
