/// What a suggested point is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SuggestionKind {
    /// The top of a narrow rise, round or pointed. On a curve or a surface in space it may point any way.
    Peak,
    /// The bottom of a narrow fall in a function or a height field.
    Dip,
    /// A sudden change of direction.
    Corner,
    /// A point that its neighbours contradict.
    Outlier,
}

impl SuggestionKind {
    /// Whether to keep the point (type I) rather than distrust it (type II).
    pub fn is_type_i(self) -> bool {
        self != Self::Outlier
    }

    /// A stable word, as in JavaScript.
    pub fn name(self) -> &'static str {
        match self {
            Self::Peak => "peak",
            Self::Dip => "dip",
            Self::Corner => "corner",
            Self::Outlier => "outlier",
        }
    }
}
