use super::order::along_curve;
use crate::data::Result;
use crate::schema::choices;

choices! {
    /// How far the parameter advances from one point of a curve to the next.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Parameterization {
        /// Equal steps.
        Uniform = "uniform",
        /// Steps in proportion to the root of the distance, which keeps corners tight.
        #[default]
        Centripetal = "centripetal",
        /// Steps in proportion to the distance.
        Chord = "chord",
    }
}

impl Parameterization {
    /// The same as `assign`, for points that come in no order.
    pub(crate) fn assign_unordered(self, coordinates: &[Vec<f64>], closed: bool) -> Result<Vec<f64>> {
        let order = along_curve(coordinates, closed)?;
        let sorted = |column: &Vec<f64>| order.iter().map(|&point| column[point]).collect();
        let in_order = self.assign(&coordinates.iter().map(sorted).collect::<Vec<_>>(), closed);
        let mut parameters = vec![0.0; order.len()];
        order.iter().zip(in_order).for_each(|(&point, parameter)| parameters[point] = parameter);
        Ok(parameters)
    }

    /// Parameters from 0 to 1. On a closed curve the last step leads back to the first point, so they stay below 1.
    pub(crate) fn assign(self, coordinates: &[Vec<f64>], closed: bool) -> Vec<f64> {
        let count = coordinates[0].len();
        let distance = |point: usize| {
            coordinates.iter().fold(0.0, |sum: f64, column| sum.hypot(column[(point + 1) % count] - column[point]))
        };
        let mut total = 0.0;
        let mut parameters = Vec::with_capacity(count);
        for point in 0..count {
            parameters.push(total);
            total += match self {
                _ if point + 1 == count && !closed => 0.0,
                Self::Uniform => 1.0,
                Self::Centripetal => distance(point).sqrt(),
                Self::Chord => distance(point),
            };
        }
        if total > 0.0 {
            for parameter in &mut parameters {
                *parameter = if closed && *parameter == total { 0.0 } else { *parameter / total };
            }
        }
        parameters
    }
}
