//! Tables, matrices, airfoils, workbooks and meshes, through `read_points`.

#![cfg(not(target_arch = "wasm32"))]
#![cfg(feature = "readers")]

mod columns;
mod damage;
mod dates;
mod diagnostics;
mod geometry;
mod numbers;
mod shapes;
mod text;
mod workbooks;

use markerfit::{Error, Points, ReadOptions, read_points};

fn read_with(bytes: impl AsRef<[u8]>, change: impl FnOnce(&mut ReadOptions)) -> Result<Points, Error> {
    let mut options = ReadOptions::default();
    change(&mut options);
    read_points(bytes.as_ref(), &options)
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> Points {
    match read_with(&bytes, |_| {}) {
        Ok(points) => points,
        Err(error) => panic!("{error} in {:?}", String::from_utf8_lossy(bytes.as_ref())),
    }
}

#[track_caller]
fn refusal(bytes: impl AsRef<[u8]>) -> Error {
    read_with(bytes, |_| {}).unwrap_err()
}

#[track_caller]
fn assert_xy(text: &str, x: &[f64], y: &[f64]) -> Points {
    let points = read(text);
    assert_eq!((&points.x[..], &points.y[..], &points.z), (x, y, &None), "{text:?}");
    points
}

#[track_caller]
fn assert_note(points: &Points, part: &str) {
    assert!(points.notes.iter().any(|note| note.contains(part)), "no {part:?} in {:?}", points.notes);
}
