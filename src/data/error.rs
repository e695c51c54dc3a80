use super::{Diagnostic, Exact, Remedy};

/// The largest size of a number. It leaves room below overflow for a weight to grow and for a spline to overshoot.
pub const MAGNITUDE: f64 = 1e200;

pub type Result<T> = std::result::Result<T, Error>;

/// Why an input was refused. Keys are spelled as in the JavaScript API, and indices start at 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant and fields")]
pub enum Error {
    #[error("there are no points to fit")]
    NoPoints,
    #[error("{key} has {length} values, but x has {expected}")]
    LengthMismatch { key: &'static str, length: usize, expected: usize },
    #[error("{key}[{index}] is {}, but must be a finite number of size at most {MAGNITUDE:e}", Exact(*.value))]
    NotFinite { key: &'static str, index: usize, value: f64 },
    #[error("weights[{index}] is {}, but a weight cannot be negative", Exact(*.value))]
    NegativeWeight { index: usize, value: f64 },
    #[error("all weights are zero, so no point is left to fit")]
    AllWeightsZero,
    #[error("{key}[{index}] is {}, but the points are numbered 0 to {last}", Exact(*.value))]
    MarkerOutOfRange { key: &'static str, index: usize, value: f64, last: usize },
    #[error("point {point} is in both typeI and typeII")]
    MarkerConflict { point: usize },
    #[error("x[{index}] is {}, outside the domain from {} to {}", Exact(*.value), Exact(.domain[0]), Exact(.domain[1]))]
    SiteOutsideDomain { index: usize, value: f64, domain: [f64; 2] },
    #[error(
        "knots.interior[{index}] is {}, but a knot must lie strictly between {} and {}",
        Exact(*.value), Exact(.domain[0]), Exact(.domain[1])
    )]
    KnotOutsideDomain { index: usize, value: f64, domain: [f64; 2] },
    #[error("the knot {} is repeated {count} times in knots.interior, but degree {degree} allows {}", Exact(*.value), .degree + 1)]
    KnotRepeated { value: f64, count: usize, degree: usize },
    #[error("{key} is {value}, but must be {expected}")]
    InvalidOption { key: String, value: String, expected: String },
    #[error("unknown key {key}; the keys here are {known}")]
    UnknownKey { key: String, known: String },
    #[error("{} {what} are more than the limit of {limit}", Exact(*.count))]
    Limit { what: &'static str, count: f64, limit: usize },
    #[error("{points} points have more subsets of {size} than the limit of {limit}")]
    TooManySubsets { points: usize, size: usize, limit: usize },
    #[error("no subset of the weighted points has an interpolant; use more points, fewer knots or a lower degree")]
    NoInterpolant,
    #[error(
        "only a plain least-squares fit is an average of interpolants, so lambda must be 0 and no ends pinned or constraints set"
    )]
    NotPlain,
    #[error("the fit overflows floating point; use fewer knots, a lower degree or some smoothing")]
    Overflow,
    #[error("the value or derivative at site {index} exceeds floating point")]
    SiteOverflow { index: usize },
    #[error("the points are not one disk-like patch: {reason}")]
    NotAPatch { reason: String },
    #[error("{reason}")]
    Unreadable { reason: String },
    #[error("line {line}: {value} can be {readings}; set {option} to {choices}")]
    Ambiguous { line: u32, value: String, readings: String, option: &'static str, choices: &'static str },
    #[error(
        "there are too many outliers, about half of the points or more, to tell them from the shape; remove or mark some first"
    )]
    TooManyOutliers,
    #[error("{conditions} contradict each other")]
    Contradiction { conditions: String },
    #[error("ordered is false, but the points are not one curve: {reason}")]
    NotACurve { reason: String },
}

impl Error {
    /// A stable name for the kind of fault, the same as `code` in JavaScript.
    pub fn code(&self) -> &'static str {
        match self {
            Self::NoPoints => "no-points",
            Self::LengthMismatch { .. } => "length-mismatch",
            Self::NotFinite { .. } => "not-finite",
            Self::NegativeWeight { .. } => "negative-weight",
            Self::AllWeightsZero => "all-weights-zero",
            Self::MarkerOutOfRange { .. } => "marker-out-of-range",
            Self::MarkerConflict { .. } => "marker-conflict",
            Self::SiteOutsideDomain { .. } => "site-outside-domain",
            Self::KnotOutsideDomain { .. } => "knot-outside-domain",
            Self::KnotRepeated { .. } => "knot-repeated",
            Self::InvalidOption { .. } | Self::NotPlain => "invalid-option",
            Self::UnknownKey { .. } => "unknown-key",
            Self::Limit { .. } | Self::TooManySubsets { .. } => "limit",
            Self::NoInterpolant => "no-interpolant",
            Self::Overflow | Self::SiteOverflow { .. } => "overflow",
            Self::NotAPatch { .. } => "not-a-patch",
            Self::NotACurve { .. } => "not-a-curve",
            Self::Unreadable { .. } => "unreadable",
            Self::Ambiguous { .. } => "ambiguous",
            Self::TooManyOutliers => "too-many-outliers",
            Self::Contradiction { .. } => "contradiction",
        }
    }

    /// The option that settles an ambiguous file.
    pub fn settled_by(&self) -> Option<&'static str> {
        if let Self::Ambiguous { option, .. } = self { Some(option) } else { None }
    }

    /// The code and the message, with the values that the message states and what may help.
    pub fn diagnostic(&self) -> Diagnostic {
        let about = Diagnostic::new(self.code(), self.to_string());
        macro_rules! with {
            ($($field:ident),*) => { about$(.with(stringify!($field), $field))* };
        }
        let fewer_functions = [Remedy::lower("knots.count"), Remedy::lower("degree")];
        match self.clone() {
            Self::NoPoints | Self::AllWeightsZero | Self::TooManyOutliers => about,
            Self::LengthMismatch { key, length, expected } => with!(key, length, expected),
            Self::NotFinite { key, index, value } => with!(key, index, value),
            Self::NegativeWeight { index, value } => with!(index, value),
            Self::MarkerOutOfRange { key, index, value, last } => with!(key, index, value, last),
            Self::MarkerConflict { point } => with!(point),
            Self::SiteOutsideDomain { index, value, domain } => {
                with!(index, value, domain).offering(&[Remedy::set("domain", &[])])
            }
            Self::KnotOutsideDomain { index, value, domain } => with!(index, value, domain),
            Self::KnotRepeated { value, count, degree } => {
                with!(value, count, degree).offering(&[Remedy::raise("degree")])
            }
            Self::InvalidOption { key, value, expected } => with!(key, value, expected),
            Self::UnknownKey { key, known } => with!(key, known),
            Self::Limit { what, count, limit } => with!(what, count, limit),
            Self::TooManySubsets { points, size, limit } => with!(points, size, limit),
            Self::NoInterpolant => about.offering(&fewer_functions),
            Self::NotPlain => about.offering(&[Remedy::set("lambda", &["0"])]),
            Self::Overflow => about.offering(&fewer_functions).offering(&[Remedy::raise("lambda")]),
            Self::SiteOverflow { index } => with!(index),
            Self::Contradiction { conditions } => with!(conditions).offering(&[Remedy::set("constraints", &[])]),
            Self::NotAPatch { reason } => with!(reason).offering(&[Remedy::set("parameterization", &["plane"])]),
            Self::NotACurve { reason } | Self::Unreadable { reason } => with!(reason),
            Self::Ambiguous { line, value, readings, option, .. } => {
                with!(line, value, readings).offering(&[Remedy::set(option, &[])])
            }
        }
    }

    pub(crate) fn option(key: impl ToString, value: impl ToString, expected: impl ToString) -> Self {
        Self::InvalidOption { key: key.to_string(), value: value.to_string(), expected: expected.to_string() }
    }

    #[cfg(feature = "readers")]
    pub(crate) fn ambiguous_decimal(line: u32, value: &str, readings: String) -> Self {
        Self::Ambiguous { line, value: value.into(), readings, option: "decimal", choices: "\"point\" or \"comma\"" }
    }

    #[cfg(feature = "readers")]
    pub(crate) fn unreadable(reason: impl ToString) -> Self {
        Self::Unreadable { reason: reason.to_string() }
    }
}
