//! The result of a solve.

use crate::data::{Marker, Markers, Range};

/// Declares a result: the fields of its own, and then those that every model's has.
/// With `from`, it is another shape of [`Outcome`], whose own fields are made of the model, parameters and λ.
macro_rules! outcome {
    (
        $(#[$meta:meta])*
        pub struct $name:ident $(<$model:ident>)? { $($(#[$help:meta])* $vis:vis $field:ident: $type:ty,)* }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub struct $name $(<$model>)? {
            $($(#[$help])* $vis $field: $type,)*
            /// The fit at the sites, with one list for each fitted coordinate.
            pub fitted: Vec<Vec<f64>>,
            /// The distance from each point to its fitted value.
            pub errors: Vec<f64>,
            /// The weights of this solve.
            pub weights: Vec<f64>,
            /// The root mean square of the errors, unweighted.
            pub rmse: f64,
            /// The largest error.
            pub max_error: f64,
            /// The largest error at a point that started as type I, if there is one.
            pub max_error_i: Option<f64>,
            /// The number of solves up to this one. The first is the ordinary fit.
            pub iterations: usize,
            /// Why the run ended here; `None` for an earlier iteration.
            pub stop: Option<$crate::Stop>,
            /// The number of basis functions.
            pub dofs: usize,
            /// If the space was chosen from the data, the estimated standard deviation of a point of weight 1.
            pub noise: Option<f64>,
            /// If the rule optimal found the first tolerance out of reach, the least that this space can meet.
            pub least_tol_i: Option<f64>,
            /// What the user should know about this fit.
            pub notes: Vec<$crate::Note>,
        }
    };
    (from $outcome:ident to $name:ident { $($field:ident: $value:expr),* }) => {
        $name {
            $($field: $value,)*
            fitted: $outcome.fitted,
            errors: $outcome.errors,
            weights: $outcome.weights,
            rmse: $outcome.rmse,
            max_error: $outcome.max_error,
            max_error_i: $outcome.max_error_i,
            iterations: $outcome.iterations,
            stop: $outcome.stop,
            dofs: $outcome.dofs,
            noise: $outcome.noise,
            least_tol_i: $outcome.least_tol_i,
            notes: $outcome.notes,
        }
    };
}

pub(super) use outcome;

outcome! {
    /// The state of a run after one of its solves. Lists have one entry for each point, in the order given.
    pub struct Outcome<M> {
        /// What was fitted.
        pub model: M,
        /// The sites that the run found or moved, with one list a variable.
        pub(crate) parameters: Vec<Vec<f64>>,
        pub(crate) lambda: Option<f64>,
    }
}

/// The size and the errors of one solve of Algorithm 2.
#[cfg(any(feature = "surfaces", target_arch = "wasm32"))]
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Level {
    /// The number of basis functions.
    pub dofs: usize,
    /// The root mean square of the errors, unweighted.
    pub rmse: f64,
    /// The largest error.
    pub max_error: f64,
}

/// One iteration, without the lists that have an entry for every point.
pub struct Progress {
    pub dofs: usize,
    pub errors: ErrorSummary,
    /// The largest error at a point of positive weight that is not type II.
    pub worst_trusted: Option<f64>,
    pub weights: Vec<f64>,
}

#[derive(Clone, Copy)]
pub struct ErrorSummary {
    pub rmse: f64,
    pub max_error: f64,
    pub worst_kept: Option<f64>,
}

impl ErrorSummary {
    pub fn of(errors: &[f64], markers: &Markers) -> Self {
        let max_error = Range::of(errors).high;
        let worst_kept = markers.of_type(Marker::Keep).map(|point| errors[point]).reduce(f64::max);
        Self { rmse: root_mean_square(errors, max_error), max_error, worst_kept }
    }
}

/// The point of positive weight, other than type II, whose error is largest, and that error.
pub fn worst_trusted(mut errors: Vec<f64>, markers: &Markers, starts: &[f64]) -> Option<(usize, f64)> {
    // `Range` passes over NaN.
    errors.iter_mut().zip(starts).for_each(|(error, &start)| *error = if start > 0.0 { *error } else { f64::NAN });
    markers.of_type(Marker::Distrust).for_each(|point| errors[point] = f64::NAN);
    let worst = Range::of(&errors).high;
    errors.iter().position(|&error| error == worst).map(|point| (point, worst))
}

/// Scales by the largest value, so that the squares neither overflow nor vanish.
fn root_mean_square(values: &[f64], largest: f64) -> f64 {
    let unit = largest.max(f64::MIN_POSITIVE);
    let square = |value: f64| (value * (1.0 / unit)).powi(2);
    let (groups, rest) = values.as_chunks::<8>();
    let sums = groups.iter().fold([0.0; 8], |sums, group| std::array::from_fn(|lane| sums[lane] + square(group[lane])));
    let total: f64 = sums.into_iter().chain(rest.iter().copied().map(square)).sum();
    unit * (total / values.len() as f64).sqrt()
}
