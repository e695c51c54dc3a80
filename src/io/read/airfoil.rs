//! Airfoil coordinates, which are two columns told apart from other tables by their shape.

use super::{Kind, Points};
use crate::data::{Diagnostic, Range};

/// The outline from the trailing edge over the nose and back, with the name of the file's format.
pub fn recognise(x: &[f64], y: &[f64]) -> Option<(Points, &'static str)> {
    if is_selig(x, y) {
        return Some((Points::new(Kind::Curve, x.to_vec(), y.to_vec(), None), "Selig airfoil"));
    }
    from_lednicer(x, y).map(|points| (points, "Lednicer airfoil"))
}

/// A slender shape on a chord of 1 or 100, whose x falls to the nose and rises again.
fn is_selig(x: &[f64], y: &[f64]) -> bool {
    let [first, _, _, _, .., last] = *x else { return false };
    let nose = x.windows(2).take_while(|pair| pair[1] <= pair[0]).count();
    let fits = |chord: f64| {
        let near = |value: f64, share: f64| (value / chord - share).abs() < 0.03;
        near(first, 1.0) && near(last, 1.0) && near(x[nose], 0.0) && Range::of(y).length() < 0.5 * chord
    };
    (fits(1.0) || fits(100.0)) && x[nose..].is_sorted()
}

/// A row of two counts, then each side from the nose to the trailing edge. Published counts are sometimes wrong, so
/// the sides are split where x falls back.
fn from_lednicer(x: &[f64], y: &[f64]) -> Option<Points> {
    let ((&upper_count, x), (&lower_count, y)) = (x.split_first()?, y.split_first()?);
    if [upper_count, lower_count].iter().any(|count| *count < 2.0 || count.fract() != 0.0) {
        return None;
    }
    let upper = 1 + x.windows(2).position(|pair| pair[1] < 0.5 * pair[0] && pair[0] > 0.5)?;
    let shares_nose = (x[0], y[0]) == (x[upper], y[upper]);
    let order = || (0..upper).rev().chain(upper + usize::from(shares_nose)..x.len());
    let [outline_x, outline_y] = [x, y].map(|column| order().map(|index| column[index]).collect::<Vec<_>>());
    if !is_selig(&outline_x, &outline_y) {
        return None;
    }
    let mut points = Points::new(Kind::Curve, outline_x, outline_y, None);
    let lower = x.len() - upper;
    if (upper_count, lower_count) != (upper as f64, lower as f64) {
        let text = format!(
            "The header counts {upper_count} and {lower_count} points, but the two sides hold {upper} and {lower}. \
             All were read."
        );
        let note = Diagnostic::new("airfoil-counts", text).with("declared", [upper_count, lower_count]);
        points.diagnostics.push(note.with("found", [upper as f64, lower as f64]));
    }
    Some(points)
}
