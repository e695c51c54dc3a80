//! What a rule is.

use wide::f64x2;

use crate::data::{Marker, Result};

/// A weight stays within this factor of its start, up or down.
pub const WEIGHT_RANGE: f64 = 1e12;

/// A point whose weight may change, or whose error is needed after every solve.
pub struct Varying {
    pub point: usize,
    pub marker: Option<Marker>,
    pub start: f64,
}

impl Varying {
    /// A weight that starts near underflow does not reach zero.
    pub fn least_weight(&self) -> f64 {
        (self.start / WEIGHT_RANGE).max(self.start.min(f64::MIN_POSITIVE))
    }

    /// The weight held within [`WEIGHT_RANGE`].
    #[inline]
    pub fn held(&self, weight: f64) -> f64 {
        weight.min(self.start * WEIGHT_RANGE).max(self.least_weight())
    }

    /// Whether it is unmarked, with less than `share` of its weight left.
    pub fn is_below(&self, weight: f64, share: f64) -> bool {
        self.marker.is_none() && weight < share * self.start
    }
}

/// Turns shares of the starting weights into weights, each [`held`](Varying::held), in SIMD lanes.
pub fn weigh_shares(points: &[Varying], shares: &mut [f64]) {
    let ((pairs, rest), (share_pairs, share_rest)) = (points.as_chunks::<2>(), shares.as_chunks_mut::<2>());
    for ([first, second], shares) in pairs.iter().zip(share_pairs) {
        let start = f64x2::new([first.start, second.start]);
        let least = (start / WEIGHT_RANGE).fast_max(start.fast_min(f64x2::splat(f64::MIN_POSITIVE)));
        let (weight, most) = (start * f64x2::new(*shares), start * WEIGHT_RANGE);
        *shares = weight.simd_lt(most).select(weight, most).fast_max(least).to_array();
    }
    rest.iter().zip(share_rest).for_each(|(point, share)| *share = point.held(point.start * *share));
}

/// What a rule makes the fit follow, and so what `"auto"` must choose a space for.
#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    /// Every point that is not type II.
    Mean,
    /// The points without their outliers.
    Trend,
    Quantile(f64),
    Baseline,
}

impl Aim {
    pub fn is_one_sided(self) -> bool {
        matches!(self, Self::Quantile(_) | Self::Baseline)
    }
}

/// What a rule passes from one solve to the next. A run keeps it for each iteration, to replay any.
#[derive(Clone, Copy, Default)]
pub struct Memory {
    /// The spread of the errors, and their centre.
    pub scale: f64,
    pub centre: f64,
    /// The iteration that ended the rule's first stage, or 0.
    pub turn: usize,
    /// The fit has stopped moving, though the weights may not have.
    pub is_at_rest: bool,
    /// No weights bring the type I markers any nearer, and they miss their tolerance.
    pub is_out_of_reach: bool,
    /// The worst marker's error in the best solve so far, and whether that is this one.
    pub best_error: Option<f64>,
    pub is_best: bool,
    /// The next solve, which must be the last, has the weights of the best.
    pub goes_back: bool,
}

/// Multiplies by the hat matrix among the varying points.
pub type Hat<'a> = &'a mut dyn FnMut(&mut [f64]);

/// All that a rule knows of its problem.
#[derive(Clone, Copy)]
pub struct Context {
    pub tol_i: Option<f64>,
    pub tol_ii: Option<f64>,
    /// The longest side of the box around the values.
    pub extent: f64,
    /// Whether any point of positive weight is type II.
    pub any_distrusted: bool,
    /// Whether the run waits for such points to lose their pull.
    pub settles: bool,
    /// Whether λ was chosen at the starting weights, so that the weights must stay of their size.
    pub chose_lambda: bool,
}

/// One solve, with a weight and an error for each varying point.
#[derive(Clone, Copy)]
pub struct Solve<'a> {
    /// From 1.
    pub iteration: usize,
    pub points: &'a [Varying],
    /// The places among them of the markers. Algorithm 2 gives none.
    pub marked: &'a [usize],
    pub weights: &'a [f64],
    pub errors: &'a [f64],
    /// Each value less the fit, one coordinate after another. Algorithm 2 gives none.
    pub signed: &'a [f64],
    /// The largest change in those since the solve before, for a rule that `comes_to_rest`.
    pub movement: f64,
    /// From the solve before.
    pub memory: Memory,
}

impl<'a> Solve<'a> {
    pub fn each(self) -> impl Iterator<Item = (&'a Varying, f64, f64)> {
        let all = self.points.iter().zip(self.weights).zip(self.errors);
        all.map(|((point, &weight), &error)| (point, weight, error))
    }
}

pub trait Update {
    /// The point's weight in the next solve, as far as it can tell alone. It is held within [`WEIGHT_RANGE`] afterwards.
    fn weight(&self, point: &Varying, weight: f64, error: f64, context: &Context) -> f64;

    /// Whether the run may end here if the tolerances hold. It has `stalled` if the update changes next to nothing.
    fn has_converged(&self, solve: Solve, stalled: bool, context: &Context) -> bool;

    /// Refuses a problem that the rule cannot run.
    fn require(&self, _tol_i: Option<f64>, _any_kept: bool) -> Result<()> {
        Ok(())
    }

    fn reweights_unmarked(&self, _context: &Context) -> bool {
        false
    }

    /// Whether it reweights every point until the fit stops moving.
    fn comes_to_rest(&self) -> bool {
        false
    }

    fn aim(&self, _any_distrusted: bool) -> Aim {
        Aim::Mean
    }

    /// An unmarked point with less than this share of its starting weight counts as rejected.
    fn rejects_below(&self) -> f64 {
        0.0
    }

    /// Whether its weights are in the values' units, and so change what a λ means.
    fn has_units(&self) -> bool {
        false
    }

    /// Whether refinement stops reweighting a marker with this error.
    fn releases(&self, marker: Marker, error: f64, context: &Context) -> bool {
        released_by_tolerance(marker, error, context)
    }

    /// What to tell the user of an unmet tolerance, if the usual advice does not suit. `pieces` are knots or cells.
    fn advice(&self, _has_stalled: bool, _pieces: &str) -> Option<String> {
        None
    }

    /// The names of the rules that would meet a tolerance sooner.
    fn faster_rules(&self) -> &'static [&'static str] {
        &[]
    }

    /// Whether a run either meets its tolerances soon or not at all, so that a search may give up on a long one.
    fn is_quick_or_crawls(&self) -> bool {
        false
    }

    /// Writes the weights of the next solve in the same space.
    fn reweight(&self, solve: Solve, context: &Context, _hat: Hat, next: &mut [f64]) -> Memory {
        self.reweight_each(solve, context, next);
        Memory::default()
    }

    /// Writes each point's own [`weight`](Self::weight).
    fn reweight_each(&self, solve: Solve, context: &Context, next: &mut [f64]) {
        for ((point, weight, error), next) in solve.each().zip(next) {
            *next = point.held(self.weight(point, weight, error, context));
        }
    }
}

/// Algorithm 2's test. A marker without a tolerance stays.
pub fn released_by_tolerance(marker: Marker, error: f64, context: &Context) -> bool {
    match marker {
        Marker::Keep => context.tol_i.is_some_and(|tolerance| error <= tolerance),
        Marker::Distrust => context.tol_ii.is_some_and(|tolerance| error >= tolerance),
    }
}

/// Type I is multiplied by `factor`, and type II divided by it. While a run settles, type I within its tolerance rests.
pub fn scaled(point: &Varying, weight: f64, factor: f64, error: f64, context: &Context) -> f64 {
    match point.marker {
        Some(Marker::Keep) if context.settles && context.tol_i.is_some_and(|tolerance| error <= tolerance) => weight,
        Some(Marker::Keep) => weight * factor,
        Some(Marker::Distrust) => weight / factor,
        None => weight,
    }
}
