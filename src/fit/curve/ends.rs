use crate::data::{Error, Exact, Range, Result, Samples, check_column, limits};
use crate::schema::{Setting, options};
use crate::space::{self, BSplines, Pin};

const KEYS: [[&str; 2]; 2] = [["ends.start.value", "ends.start.slope"], ["ends.end.value", "ends.end.slope"]];

options! {
    /// Which ends are pinned.
    pub struct Ends {
        /// Pins the start, to the data point there unless it has a value.
        pub start "start": Option<End> = None;
        /// Pins the end, likewise.
        pub end "end": Option<End> = None;
    }
}

options! {
    /// How to pin one end of a function or an open curve. By default, to the data point there, with a free slope.
    #[derive(PartialEq)]
    #[must_use]
    pub struct End {
        /// The value at this end: one number for a function, and one a coordinate for a curve. `"free"` leaves it to
        /// the fit, and pins the slope alone.
        value "value": Option<Value> as "number | Numbers" = None;
        /// The first derivative there: dy/dx for a function, and for a curve each coordinate's by the parameter.
        slope "slope": Option<Vector> as "number | Numbers" = None;
    }
}

/// One number for each coordinate.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize))]
struct Vector(Vec<f64>);

#[cfg(target_arch = "wasm32")]
crate::schema::formatted!(Vector, "vector");

impl Setting for Vector {
    #[cfg(target_arch = "wasm32")]
    fn read(field: &crate::schema::Field) -> Result<Self> {
        let numbers = field.number().map(|number| vec![number]).or_else(|_| field.list_of_numbers());
        numbers.map(Self).map_err(|_| field.refuse("a number, or one for each coordinate"))
    }
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize))]
enum Value {
    #[cfg_attr(target_arch = "wasm32", serde(rename = "free"))]
    Free,
    #[cfg_attr(target_arch = "wasm32", serde(untagged))]
    Given(Vector),
}

#[cfg(target_arch = "wasm32")]
crate::schema::formatted!(Value, "vector-or-free");

impl Setting for Value {
    #[cfg(target_arch = "wasm32")]
    fn read(field: &crate::schema::Field) -> Result<Self> {
        let value = Vector::read(field).map(Self::Given).or_else(|_| field.choice(&[("free", Self::Free)]));
        value.map_err(|_| field.refuse("a number, or one for each coordinate, or \"free\""))
    }
}

impl Ends {
    /// Checks the ends, and fills in their values. `domain` is a function's, if it was given.
    pub fn resolve(self, samples: &Samples<f64>, domain: Option<[f64; 2]>) -> Result<space::Ends> {
        let mut pins = space::Ends::default();
        for (side, end) in [self.start, self.end].into_iter().enumerate() {
            let Some(End { value, slope }) = end else { continue };
            let slope = slope.map(|Vector(numbers)| numbers);
            let value = match value {
                Some(Value::Free) if slope.is_none() => continue,
                Some(Value::Free) => None,
                Some(Value::Given(Vector(numbers))) => Some(numbers),
                None => Some(end_point(samples, side, domain)?),
            };
            for (key, numbers) in KEYS[side].into_iter().zip([&value, &slope]) {
                numbers.as_ref().map_or(Ok(()), |numbers| check_count(key, numbers, samples.values.len()))?;
            }
            check_column(KEYS[side][0], value.as_deref().unwrap_or_default())?;
            // A slope is a ratio of two units, and so may be far larger than any value.
            if let Some(&slope) = slope.iter().flatten().find(|slope| !slope.is_finite()) {
                return Err(Error::option(KEYS[side][1], Exact(slope), "finite"));
            }
            pins.0[side] = Some(Pin { value, slope });
        }
        Ok(pins)
    }
}

impl End {
    /// The value at this end: one number for a function, and one a coordinate for a curve.
    pub fn value(self, value: impl Into<Vec<f64>>) -> Self {
        Self { value: Some(Value::Given(Vector(value.into()))), ..self }
    }

    /// Leaves the value at this end to the fit, so that only a [`slope`](Self::slope) is pinned.
    pub fn free_value(self) -> Self {
        Self { value: Some(Value::Free), ..self }
    }

    /// The first derivative at this end: dy/dx for a function, and for a curve each coordinate's by the parameter.
    ///
    /// ```
    /// use markerfit::{End, Knots, Problem, fit};
    ///
    /// let problem = Problem::function([0.0, 1.0, 2.0, 3.0], [1.0, 3.0, 2.0, 5.0]).degree(2).knots(Knots::Uniform(0));
    /// let spline = fit(problem.pin_start(End::default().slope([0.0])))?.spline;
    ///
    /// assert_eq!((spline.evaluate(0.0)[0], spline.derivative(0.0, 1)[0]), (1.0, 0.0));
    /// # Ok::<(), markerfit::Error>(())
    /// ```
    pub fn slope(self, slope: impl Into<Vec<f64>>) -> Self {
        Self { slope: Some(Vector(slope.into())), ..self }
    }

    /// Refuses a space that cannot meet the ends.
    pub(crate) fn check_room(ends: &space::Ends, space: &BSplines) -> Result<()> {
        let (degree, knots) = (space.degree(), space.knots.interior().len());
        if knots < ends.fewest_knots(degree) {
            if ends.tied() == [true; 2] {
                return Err(Error::option(
                    "ends",
                    "two slopes",
                    "one for a straight line; add knots or raise the degree",
                ));
            }
            let (conditions, room) = (ends.count(), knots + degree + 1);
            let expected = format!("at most {room}, the spline's coefficients; add knots or raise the degree");
            return Err(Error::option("ends", format!("{conditions} conditions"), expected));
        }
        let fixed = ends.coefficients(space).into_iter().flat_map(|(_, values)| values);
        let offsets = ends.ties(space).into_iter().flat_map(|tie| tie.offset);
        if fixed.chain(offsets).any(|value| value.abs() > 2.0 * limits::MAGNITUDE) {
            return Err(Error::option("ends", "too steep", "level enough for floating point"));
        }
        Ok(())
    }
}

fn check_count(key: &str, numbers: &[f64], coordinates: usize) -> Result<()> {
    if numbers.len() == coordinates {
        return Ok(());
    }
    let count = |count: usize| if count == 1 { "one number".into() } else { format!("{count} numbers") };
    Err(Error::option(key, count(numbers.len()), count(coordinates)))
}

fn end_point(samples: &Samples<f64>, side: usize, domain: Option<[f64; 2]>) -> Result<Vec<f64>> {
    let Samples { sites, values, weights, .. } = samples;
    if values.len() > 1 {
        // Of equal sites, the least is the first and the greatest is the last.
        let (points, by_site) = (0..sites.len(), |a: &usize, b: &usize| sites[*a].total_cmp(&sites[*b]));
        let point = if side == 0 { points.min_by(by_site) } else { points.max_by(by_site) };
        return Ok(values.iter().map(|column| column[point.unwrap_or(0)]).collect());
    }
    let Range { low, high } = Range::of(sites);
    let site = domain.unwrap_or([low, high])[side];
    let points: Vec<usize> = (0..sites.len()).filter(|&point| sites[point] == site).collect();
    let Some(&first) = points.first() else {
        let expected = format!("given, since no point lies at x = {}, where the domain ends", Exact(site));
        return Err(Error::option(KEYS[side][0], "missing", expected));
    };
    let total: f64 = points.iter().map(|&point| weights[point]).sum();
    let share = |point: usize| if total > 0.0 { weights[point] / total } else { 1.0 / points.len() as f64 };
    // Measured from a point that counts, equal values have exactly their own mean.
    let origin = values[0][points.iter().copied().find(|&point| weights[point] > 0.0).unwrap_or(first)];
    Ok(vec![origin + points.iter().map(|&point| share(point) * (values[0][point] - origin)).sum::<f64>()])
}
