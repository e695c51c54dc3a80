/// What a search has found: the options that take the place of `"auto"`, and how they fare.
pub struct Choice<Options> {
    pub options: Options,
    pub verdict: Verdict,
}

pub struct Verdict {
    /// The estimated standard deviation of a point of weight 1.
    pub noise: f64,
    /// False if a tolerance that the search aimed at is missed.
    pub met: bool,
}

/// Is shown the best options so far, coarse ones first, with the share of the search that is done.
pub type Watcher<'a, Options> = &'a mut dyn FnMut(&Options, f64);

/// The options of a function or a curve that a search sets.
#[derive(Clone, Default)]
pub struct ChosenSpline {
    /// Ascending, with their repeats.
    pub interior: Vec<f64>,
    pub lambda: f64,
    /// A curve's parameters, if they were chosen too, with one for each point as given.
    pub u: Option<Vec<f64>>,
}
