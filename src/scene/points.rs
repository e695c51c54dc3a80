use crate::data::{Error, Markers, Result, check_column, check_length};
use crate::schema::Fields;

#[derive(Default)]
pub struct ScenePoints {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub z: Option<Vec<f64>>,
    /// A surface's parameters, if its file gave them.
    pub u: Option<Vec<f64>>,
    pub v: Option<Vec<f64>>,
    /// A curve's parameters, kept from the automatic fit.
    pub t: Option<Vec<f64>>,
    pub weights: Option<Vec<f64>>,
    pub faces: Option<Vec<[u32; 3]>>,
    pub type_i: Vec<usize>,
    pub type_ii: Vec<usize>,
}

impl ScenePoints {
    /// The keys that the page holds just as they are stored.
    pub const LISTS: [&str; 8] = ["x", "y", "z", "u", "v", "t", "weights", "faces"];

    /// Unlike a call, a scene may have no points, or none of positive weight.
    pub fn read(fields: &Fields) -> Result<Self> {
        fields.allow(&[&Self::LISTS[..], &["typeI", "typeII"]].concat())?;
        let x = fields.require("x")?.column()?;
        let count = x.len();
        const PREFIX: usize = "points.".len();
        let checked =
            |key, column: Vec<f64>| check_length(key, &column, count).and(check_column(key, &column)).map(|()| column);
        let optional = |key: &'static str| fields.optional(&key[PREFIX..], |field| checked(key, field.column()?));
        let markers = |key: &'static str| fields.require(&key[PREFIX..])?.markers(key, count);
        let points = Self {
            x: checked("points.x", x)?,
            y: checked("points.y", fields.require("y")?.column()?)?,
            z: optional("points.z")?,
            u: optional("points.u")?,
            v: optional("points.v")?,
            t: optional("points.t")?,
            weights: optional("points.weights")?,
            faces: fields.optional("faces", |field| field.faces(count))?,
            type_i: markers("points.typeI")?,
            type_ii: markers("points.typeII")?,
        };
        if let Some((index, &value)) = points.weights.iter().flatten().enumerate().find(|(_, weight)| **weight < 0.0) {
            return Err(Error::NegativeWeight { index, value });
        }
        if points.u.is_some() != points.v.is_some() {
            return Err(Error::option("points.u or points.v", "missing", "given with the other"));
        }
        Markers::new(&points.type_i, &points.type_ii, count, count)?;
        Ok(points)
    }
}
