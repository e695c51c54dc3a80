use crate::schema::{Choice, choices};

choices! {
    /// Why a run ended.
    #[non_exhaustive]
    pub enum Stop {
        /// There was nothing to reweight.
        NoMarkers = "no-markers",
        /// The tolerances are met.
        Tolerance = "tolerance",
        /// The weights no longer change.
        Stalled = "stalled",
        /// The iteration limit was reached.
        MaxIterations = "max-iterations",
    }
}

impl Stop {
    /// The name that the JavaScript API uses.
    pub fn name(self) -> &'static str {
        self.key()
    }
}
