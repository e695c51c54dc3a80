//! The names that give a column a role.

pub const WEIGHT_NAMES: &[&str] = &["weight", "weights", "w"];
pub const SIGMA_NAMES: &[&str] =
    &["sigma", "σ", "sigmay", "sd", "std", "stdev", "stddev", "standarddeviation", "uncertainty", "yerr", "yerror"];
pub const MARKER_NAMES: &[&str] = &["marker", "markers", "markertype"];
pub const TIME_NAMES: &[&str] = &["time", "date", "datetime", "timestamp"];
/// From the year down to the second.
pub const CALENDAR_NAMES: [&[&str]; 6] = [
    &["year", "yr", "yyyy", "jahr"],
    &["month", "mon", "mo", "monat"],
    &["day", "dy", "dd", "tag"],
    &["hour", "hr", "hh", "stunde"],
    &["minute"],
    &["second"],
];
/// Over whole numbers, these mean row numbers even where some are skipped.
pub const ROW_NAMES: &[&str] = &["rownames", "row", "rowid", "id", "index", "unnamed0"];
pub const COUNTER_NAMES: &[&str] = &["", "no", "nr", "n", "i", "idx", "obs", "point", "number", "rownumber"];

/// These count from wherever a logger had come to, and may stand in any column.
pub const RECORD_NAMES: &[&str] = &[
    "record",
    "recordno",
    "recordnumber",
    "recno",
    "rec",
    "pt",
    "ptno",
    "scan",
    "sample",
    "sampleno",
    "seq",
    "sequence",
    "counter",
];

pub fn is_optional_role(name: &str) -> bool {
    [WEIGHT_NAMES, SIGMA_NAMES, MARKER_NAMES].concat().contains(&name.to_lowercase().as_str())
}
