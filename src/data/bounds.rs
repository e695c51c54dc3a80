use std::fmt::Display;
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::RangeBounds;

use super::{Error, Exact, Result};

/// The values that a number may take. They are always finite.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub least: Bound<f64>,
    pub most: Bound<f64>,
    /// What the number counts, if the upper bound is one of memory or time rather than of meaning.
    counts: Option<&'static str>,
}

impl Bounds {
    pub const NOT_NEGATIVE: Self = Self::at_least(0.0);
    pub const POSITIVE: Self = Self::above(0.0);

    pub const fn at_least(least: f64) -> Self {
        Self { least: Included(least), most: Unbounded, counts: None }
    }

    pub const fn above(least: f64) -> Self {
        Self { least: Excluded(least), most: Unbounded, counts: None }
    }

    pub const fn below(self, most: f64) -> Self {
        Self { most: Excluded(most), ..self }
    }

    pub const fn up_to(self, most: f64) -> Self {
        Self { most: Included(most), ..self }
    }

    pub const fn between(least: usize, most: usize) -> Self {
        Self::at_least(least as f64).up_to(most as f64)
    }

    /// Makes a number past the upper bound an [`Error::Limit`] on `what`.
    pub const fn counting(self, what: &'static str) -> Self {
        Self { counts: Some(what), ..self }
    }

    pub fn check(self, key: &dyn Display, value: f64) -> Result<()> {
        if value.is_finite() && (self.least, self.most).contains(&value) {
            return Ok(());
        }
        Err(match (self.counts, self.least, self.most) {
            (Some(what), _, Included(most)) if value > most => {
                Error::Limit { what, count: value, limit: most as usize }
            }
            (Some(_), Included(least), _) => Error::option(key, Exact(value), format!("at least {}", Exact(least))),
            _ => Error::option(key, Exact(value), self.expected()),
        })
    }

    /// Completes "must be …".
    pub fn expected(self) -> String {
        let side = |bound: Bound<f64>, closed: &str, open: &str| match bound {
            Included(end) => format!("{closed} {}", Exact(end)),
            Excluded(end) => format!("{open} {}", Exact(end)),
            Unbounded => "finite".into(),
        };
        match (self.least, self.most) {
            (Included(least), Included(most)) => format!("from {} to {}", Exact(least), Exact(most)),
            (least, Unbounded) => format!("a finite number{}", side(least, ", not below", " greater than")),
            (least, most) => {
                format!("{} and {}", side(least, "at least", "greater than"), side(most, "at most", "less than"))
            }
        }
    }
}
