//! The lists that have an entry for each point, or name points.

use super::fields::Field;
use crate::data::{Error, Result, limits};

impl Field {
    pub fn column(&self) -> Result<Vec<f64>> {
        self.numbers("points", limits::POINTS)
    }

    /// Indices of some of `count` points.
    pub fn markers(&self, key: &'static str, count: usize) -> Result<Vec<usize>> {
        point_numbers(key, self.numbers("markers", limits::POINTS)?, count)
    }

    pub fn faces(&self, count: usize) -> Result<Vec<[u32; 3]>> {
        let corners = point_numbers("faces", self.numbers("corners of faces", 3 * limits::FACES)?, count)?;
        match corners.as_chunks::<3>() {
            (triangles, []) => Ok(triangles.iter().map(|triangle| triangle.map(|corner| corner as u32)).collect()),
            _ => Err(Error::option("faces", format!("{} long", corners.len()), "three indices for each triangle")),
        }
    }
}

fn point_numbers(key: &'static str, values: Vec<f64>, count: usize) -> Result<Vec<usize>> {
    let point = |(index, value): (usize, f64)| {
        let last = count.checked_sub(1).ok_or(Error::NoPoints)?;
        match value.fract() == 0.0 && (0.0..=last as f64).contains(&value) {
            true => Ok(value as usize),
            false => Err(Error::MarkerOutOfRange { key, index, value, last }),
        }
    };
    values.into_iter().enumerate().map(point).collect()
}
