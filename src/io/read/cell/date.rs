//! Dates in their usual spellings, as Unix seconds.

use jiff::civil::Date;

use super::clock;
use super::number::is_digits;
use crate::io::read::DateOrder;

const DAY: f64 = 86_400.0;
const EPOCH: Date = Date::constant(1970, 1, 1);
const EPOCH_AS_SERIAL: f64 = 25_569.0;
/// In English, German, French and Spanish. Three letters or more name a month, if they fit no other.
const MONTHS: [&str; 12] = [
    "january januar janvier enero",
    "february februar février febrero",
    "march märz mrz mars marzo",
    "april avril abril",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet julio",
    "august août agosto",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember décembre diciembre",
];
const WEEKDAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

/// A date, perhaps with a time. `order` matters only where day and month are both digits before the year.
pub fn parse(cell: &str, order: DateOrder) -> Option<f64> {
    if cell.len() > 80 {
        return None;
    }
    let Some(colon) = cell.find(':') else { return midnight(cell, order).or_else(|| parse_compact(cell)) };
    let day = cell[..colon].trim_end_matches(|character: char| character.is_ascii_digit());
    let time = &cell[day.len()..];
    let day = day.trim_end_matches(['T', '_', ' ']).trim_end_matches(" at");
    midnight(day, order).zip(clock::parse(time)).map(|(day, time)| day + time).or_else(|| parse_compact(cell))
}

/// 20240131, 202401311230, 20240131:1230 or 20240131T123000Z. The years are few, as other numbers look the same.
pub fn parse_compact(cell: &str) -> Option<f64> {
    let (day, time) = cell.split_at_checked(8)?;
    let time = time.trim_start_matches(['T', ':']).trim_end_matches('Z');
    if !is_digits(day) || !is_digits(time) || ![0, 4, 6].contains(&time.len()) || !("1700".."2200").contains(&&day[..4])
    {
        return None;
    }
    let field = |at: usize| time.get(at..at + 2).and_then(|digits| digits.parse().ok()).unwrap_or(0.0);
    let [hours, minutes, seconds] = [0, 2, 4].map(field);
    let start = unix(&day[..4], day[4..6].parse().ok()?, &day[6..])?;
    (hours < 24.0 && minutes < 60.0 && seconds < 60.0).then_some(start + 3600.0 * hours + 60.0 * minutes + seconds)
}

/// A spreadsheet's count of days, to the millisecond.
pub fn from_serial(days: f64) -> f64 {
    ((days - EPOCH_AS_SERIAL) * DAY * 1000.0).round() / 1000.0
}

fn midnight(text: &str, order: DateOrder) -> Option<f64> {
    let (mut numbers, mut count, mut named_month) = ([""; 3], 0, None);
    for word in text.split(['-', '/', '.', ',', ' ', '年', '月', '日']).filter(|word| !word.is_empty()) {
        let digits = ["st", "nd", "rd", "th"].iter().find_map(|ending| word.strip_suffix(ending)).unwrap_or(word);
        if is_digits(digits) {
            *numbers.get_mut(count)? = digits;
            count += 1;
        } else if named_month.is_some() {
            return None;
        } else if !WEEKDAYS.iter().any(|day| word.get(..3).is_some_and(|start| start.eq_ignore_ascii_case(day))) {
            named_month = Some(month_named(word)?);
        }
    }
    let is_year = |digits: &str| digits.len() == 4;
    match (named_month, &numbers[..count]) {
        (Some(month), [year]) if is_year(year) => unix(year, month, "1"),
        (Some(month), [year, day]) if is_year(year) => unix(year, month, day),
        (Some(month), [day, year]) => unix(year, month, day),
        (Some(_), _) => None,
        // Spaces and commas between bare numbers separate columns.
        _ if has_gaps(text) => None,
        (_, [year, month]) if is_year(year) && !text.contains('.') => unix(year, month.parse().ok()?, "1"),
        (_, [month, year]) if is_year(year) && !text.contains('.') => unix(year, month.parse().ok()?, "1"),
        (_, [year, month, day]) if is_year(year) => unix(year, month.parse().ok()?, day),
        (_, [day, month, year]) if order == DateOrder::DayFirst => unix(year, month.parse().ok()?, day),
        (_, [month, day, year]) => unix(year, month.parse().ok()?, day),
        _ => None,
    }
}

fn has_gaps(text: &str) -> bool {
    text.trim_matches(|character: char| !character.is_ascii_digit()).replace(". ", ".").contains([' ', ','])
}

fn month_named(word: &str) -> Option<i8> {
    let word = word.to_lowercase();
    let mut months = (1..).zip(MONTHS).filter(|(_, names)| names.split(' ').any(|name| name.starts_with(&word)));
    months.next().filter(|_| word.len() >= 3 && months.next().is_none()).map(|(month, _)| month)
}

fn unix(year: &str, month: i8, day: &str) -> Option<f64> {
    let year = match (year.len(), year.parse::<i16>().ok()?) {
        (4, year) => year,
        // As POSIX reads two digits.
        (2, year) => year + if year < 69 { 2000 } else { 1900 },
        _ => return None,
    };
    Some(Date::new(year, month, day.parse().ok()?).ok()?.duration_since(EPOCH).as_secs() as f64)
}
