/// Points as a caller gave them. Nothing is checked yet.
#[derive(Clone, Debug, Default)]
pub struct Observations {
    /// One column a coordinate.
    pub columns: Vec<Vec<f64>>,
    pub weights: Option<Vec<f64>>,
    pub type_i: Vec<usize>,
    pub type_ii: Vec<usize>,
}

impl Observations {
    pub fn new(columns: Vec<Vec<f64>>) -> Self {
        Self { columns, ..Self::default() }
    }
}
