//! What a note or an error holds for a program: a code, values and remedies, beside its sentence.

/// A change of one option that may help. Options are named by their path in the JavaScript API.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Remedy {
    /// Such as `knots.count`.
    pub option: &'static str,
    /// What to do with it.
    pub change: Change,
    /// What to set it to. Without any, the choice is the caller's.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string[]"))]
    pub choices: &'static [&'static str],
}

/// What a [`Remedy`] does with its option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Change {
    /// Make it larger.
    Raise,
    /// Make it smaller.
    Lower,
    /// Give it.
    Set,
}

impl Remedy {
    pub(crate) const fn raise(option: &'static str) -> Self {
        Self { option, change: Change::Raise, choices: &[] }
    }

    pub(crate) const fn lower(option: &'static str) -> Self {
        Self { option, change: Change::Lower, choices: &[] }
    }

    pub(crate) const fn set(option: &'static str, choices: &'static [&'static str]) -> Self {
        Self { option, change: Change::Set, choices }
    }
}

/// One of the facts that a sentence states.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify), serde(untagged))]
#[non_exhaustive]
pub enum Fact {
    /// A count or a measure.
    Number(f64),
    /// Several, such as the two ends of an interval.
    Numbers(Vec<f64>),
    /// A name, or text from a file.
    Text(String),
}

macro_rules! facts {
    ($($source:ty => |$value:ident| $fact:expr,)*) => {
        $(impl From<$source> for Fact {
            fn from($value: $source) -> Self {
                $fact
            }
        })*
    };
}

facts! {
    f64 => |number| Self::Number(number),
    usize => |count| Self::Number(count as f64),
    u32 => |count| Self::Number(count.into()),
    [f64; 2] => |interval| Self::Numbers(interval.into()),
    Vec<f64> => |numbers| Self::Numbers(numbers),
    &str => |text| Self::Text(text.into()),
    String => |text| Self::Text(text),
}

/// A note or an error, as data.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Diagnostic {
    /// A stable name for its kind, such as `"gap"`.
    pub code: &'static str,
    /// For people. Its wording may change.
    pub message: String,
    /// What the message states, by name.
    #[cfg_attr(target_arch = "wasm32", serde(serialize_with = "as_map"), tsify(type = "Record<string, Fact>"))]
    pub values: Vec<(&'static str, Fact)>,
    /// The likeliest first.
    pub remedies: Vec<Remedy>,
}

impl Diagnostic {
    pub(crate) fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), values: Vec::new(), remedies: Vec::new() }
    }

    pub(crate) fn with(mut self, name: &'static str, fact: impl Into<Fact>) -> Self {
        self.values.push((name, fact.into()));
        self
    }

    pub(crate) fn offering(mut self, remedies: &[Remedy]) -> Self {
        self.remedies.extend(remedies);
        self
    }
}

#[cfg(target_arch = "wasm32")]
fn as_map<S: serde::Serializer>(values: &[(&'static str, Fact)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(values.iter().map(|(name, fact)| (name, fact)))
}
