use crate::schema::choices;

choices! {
    /// What λ weighs in place of a surface's thin-plate energy. None of these depends on the unit of u or of v.
    #[non_exhaustive]
    pub enum Penalty {
        /// The thin-plate energy, with the domain taken as the unit square.
        Square = "square",
        /// Second derivatives, with each cell taken as the unit square, so that finer cells bend more freely.
        Second = "second",
        /// Third derivatives likewise, which flatten peaks less. Needs degree 3 or more.
        Third = "third",
    }
}
