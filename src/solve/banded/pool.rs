use super::grouped::Grouped;

/// The points at one site. In least squares they act as one point, with their total weight and their weighted mean.
pub struct Pool(Vec<(usize, Weight)>);

#[derive(Clone, Copy)]
enum Weight {
    Fixed(f64),
    /// The point's place among the varying points.
    Varying(usize),
}

impl Pool {
    pub fn new(points: &[usize], weights: &[f64], varying: &[usize]) -> Self {
        let weight =
            |point: usize| varying.binary_search(&point).map_or(Weight::Fixed(weights[point]), Weight::Varying);
        Self(points.iter().map(|&point| (point, weight(point))).collect())
    }

    pub fn varies(&self) -> bool {
        self.0.iter().any(|(_, weight)| matches!(weight, Weight::Varying(_)))
    }

    /// The hat matrix times `values` at each varying point, by its slot, if the fit passes through the pool's mean.
    /// `roots` are the factors on the varying points' rows.
    pub fn hat_times(&self, data: &Grouped, roots: &[f64], values: &[f64]) -> Vec<(usize, f64)> {
        let (mut total, mut load, mut slots) = (0.0, 0.0, Vec::new());
        for &(_, weight) in &self.0 {
            match weight {
                Weight::Fixed(weight) => total += data.scaling.row_factor()(weight).powi(2),
                Weight::Varying(slot) => {
                    (total, load) = (total + roots[slot].powi(2), load + roots[slot] * values[slot]);
                    slots.push(slot);
                }
            }
        }
        slots.into_iter().map(|slot| (slot, roots[slot] * load / total)).collect()
    }

    /// Writes the scaled mean, and returns the total weight.
    pub fn merge(&self, data: &Grouped, varying_weights: &[f64], mean: &mut [f64]) -> f64 {
        let current = |weight: Weight| match weight {
            Weight::Fixed(weight) => weight,
            Weight::Varying(slot) => varying_weights[slot],
        };
        let total: f64 = self.0.iter().map(|&(_, weight)| current(weight)).sum();
        for (axis, mean) in mean.iter_mut().enumerate() {
            let (values, shrink) = (&data.samples.values[axis], data.scaling.shrink(axis));
            *mean = self.0.iter().map(|&(point, weight)| current(weight) / total * shrink(values[point])).sum();
        }
        total
    }
}
