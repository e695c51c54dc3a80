use crate::schema::choices;

choices! {
    /// The functions that a surface is made of.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Basis {
        /// Truncated hierarchical B-splines. Until a cell is split, these are the tensor-product B-splines.
        #[default]
        Thb = "thb",
        /// Hierarchical C² quartic box splines, on cells cut in two along the rising diagonal. The degree is always 4.
        Box = "box",
    }
}

impl Basis {
    /// The name that the JavaScript API uses.
    #[cfg(feature = "surfaces")]
    pub fn name(self) -> &'static str {
        crate::schema::Choice::key(&self)
    }
}
