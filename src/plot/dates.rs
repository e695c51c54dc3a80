//! Ticks for an axis of Unix seconds, on whole units of the calendar in UTC.

use jiff::Timestamp;
use jiff::civil::{DateTime, date};
use jiff::tz::Offset;

use super::ticks::Tick;
use crate::data::Range;

const DAY: f64 = 86_400.0;
const MONTH: f64 = 365.25 * DAY / 12.0;
const CLOCK_STEPS: [f64; 16] = [
    1.0,
    2.0,
    5.0,
    15.0,
    30.0,
    60.0,
    120.0,
    300.0,
    900.0,
    1800.0,
    3600.0,
    10_800.0,
    21_600.0,
    43_200.0,
    DAY,
    2.0 * DAY,
];
const DAY_STEPS: [f64; 2] = [7.0 * DAY, 14.0 * DAY];

/// `None` beyond the calendar's range, or where ticks would be less than a second apart.
pub fn calendar(range: Range, most: f64) -> Option<Vec<Tick>> {
    let (first, last) = (civil(range.low)?, civil(range.high)?);
    let least = range.length() / most.max(2.0);
    if range.length() < 2.0 {
        return None;
    }
    let Some(step) = CLOCK_STEPS.into_iter().chain(DAY_STEPS).find(|&step| step >= least) else {
        return Some(months(first, last, least / MONTH));
    };
    let values = (0..).map(|index| ((range.low / step).ceil() + f64::from(index)) * step);
    let tick = |(index, value): (usize, f64)| {
        let at = civil(value)?;
        let day = format!("{:04}-{:02}-{:02}", at.year(), at.month(), at.day());
        let seconds = if step < 60.0 { format!(":{:02}", at.second()) } else { String::new() };
        let clock = format!("{:02}:{:02}{seconds}", at.hour(), at.minute());
        let label = match value.rem_euclid(DAY) == 0.0 {
            true => day,
            // Without a midnight in view, one tick still says which day it is. The first may be under the edge.
            false if index == 1 && first.date() == last.date() => format!("{day} {clock}"),
            false => clock,
        };
        Some(Tick { value, label })
    };
    values.take_while(|&value| value <= range.high).enumerate().map(tick).collect()
}

fn months(first: DateTime, last: DateTime, least: f64) -> Vec<Tick> {
    let step = [1, 2, 3, 6].into_iter().find(|&step| f64::from(step) >= least);
    let step = step.unwrap_or_else(|| 12 * crate::data::round_up((least / 12.0).max(1.0)) as i32);
    let count = |at: DateTime| 12 * i32::from(at.year()) + i32::from(at.month()) - 1;
    let tick = |months: i32| {
        let (year, month) = (months.div_euclid(12) as i16, months.rem_euclid(12) as i8 + 1);
        let value = Offset::UTC.to_timestamp(date(year, month, 1).at(0, 0, 0, 0)).ok()?.as_second() as f64;
        Some(Tick { value, label: if step >= 12 { year.to_string() } else { format!("{year:04}-{month:02}") } })
    };
    (count(first) + 1..=count(last)).filter(|months| months % step == 0).filter_map(tick).collect()
}

fn civil(seconds: f64) -> Option<DateTime> {
    Some(Offset::UTC.to_datetime(Timestamp::from_second(seconds as i64).ok()?))
}
