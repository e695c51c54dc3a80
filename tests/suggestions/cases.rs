//! What is promised of single data sets.

use markerfit::SuggestionKind::{self, Corner, Dip, Outlier, Peak};
use markerfit::{Error, Problem, Suggestion, SurfaceProblem, suggest_markers, suggest_surface_markers};

use crate::random::Random;

fn kinds(found: Result<Vec<Suggestion>, Error>) -> Vec<(usize, SuggestionKind)> {
    found.unwrap().iter().map(|found| (found.index, found.kind)).collect()
}

fn bell(distance: f64, width: f64) -> f64 {
    (-(distance / width).powi(2)).exp()
}

/// A wave with noise 0.01, a peak at 50, a spike as high at 100, a dip at 150 and three strays from 180.
fn signal() -> (Vec<f64>, Vec<f64>) {
    let mut random = Random(1);
    let x: Vec<f64> = (0..220).map(f64::from).collect();
    let shape = |x: f64| 0.3 * (x / 30.0).sin() + bell(x - 50.0, 1.8) - bell(x - 150.0, 3.0);
    let mut y: Vec<f64> = x.iter().map(|&x| shape(x) + 0.01 * random.normal()).collect();
    [100, 180, 181, 182].into_iter().for_each(|index| y[index] += 1.0);
    (x, y)
}

const IN_SIGNAL: [(usize, SuggestionKind); 6] =
    [(50, Peak), (100, Outlier), (150, Dip), (180, Outlier), (181, Outlier), (182, Outlier)];

fn grid(columns: usize, rows: usize, mut height: impl FnMut(f64, f64) -> f64) -> [Vec<f64>; 3] {
    let (x, y): (Vec<f64>, Vec<f64>) =
        (0..columns * rows).map(|at| ((at % columns) as f64, (at / columns) as f64)).unzip();
    let z = x.iter().zip(&y).map(|(&x, &y)| height(x, y)).collect();
    [x, y, z]
}

#[test]
fn a_supported_peak_is_kept_and_a_spike_as_high_is_not() {
    let (x, y) = signal();
    assert_eq!(kinds(suggest_markers(Problem::function(x, y))), IN_SIGNAL);
}

#[test]
fn reasons_give_the_size_in_units_of_the_noise() {
    let (x, y) = signal();
    let found = suggest_markers(Problem::function(x, y)).unwrap();
    for (found, start) in found.iter().zip(["A peak ", "A lone point "]) {
        let size: f64 = found.reason.strip_prefix(start).unwrap().split(' ').next().unwrap().parse().unwrap();
        assert!((75.0..=125.0).contains(&size), "{}", found.reason);
    }
}

#[test]
fn marked_and_weightless_points_are_not_proposed() {
    let (x, y) = signal();
    let weights: Vec<f64> = (0..220).map(|index| f64::from(index != 180)).collect();
    let problem = Problem::function(x, y);
    let some = problem.clone().weights(weights).type_i([50]).type_ii([100]);
    assert_eq!(kinds(suggest_markers(some)), [(150, Dip), (181, Outlier), (182, Outlier)]);
    assert_eq!(kinds(suggest_markers(problem.type_i([50, 150]).type_ii([100, 180, 181, 182]))), []);
}

#[test]
fn units_offsets_and_order_do_not_matter() {
    let (x, y) = signal();
    for (scale, offset) in [(1e-150, 0.0), (1e150, 0.0), (1.0, 1.7e9)] {
        let [x, y] = [&x, &y].map(|column| column.iter().map(|value| value * scale + offset).collect::<Vec<_>>());
        assert_eq!(kinds(suggest_markers(Problem::function(x, y))), IN_SIGNAL);
    }
    let [x, y] = [x, y].map(|column| (0..220).map(|index| column[index * 7 % 220]).collect::<Vec<_>>());
    let mut found = kinds(suggest_markers(Problem::function(x, y)));
    found.iter_mut().for_each(|(index, _)| *index = *index * 7 % 220);
    found.sort_by_key(|(index, _)| *index);
    assert_eq!(found, IN_SIGNAL);
}

#[test]
fn a_wild_value_hides_nothing() {
    let (x, mut y) = signal();
    y[100] = 1e200;
    assert_eq!(kinds(suggest_markers(Problem::function(x, y))), IN_SIGNAL);
}

#[test]
fn a_closed_curve_has_a_corner_at_its_seam() {
    let side = |step: usize| ((step % 80) as f64 * 0.137).min(2.74).min((60.0 - (step % 80) as f64) * 0.137).max(0.0);
    let (x, y): (Vec<f64>, Vec<f64>) = (0..=80).map(|step| (side(step), side(step + 60))).unzip();
    let found = suggest_markers(Problem::curve(x, y).closed(true)).unwrap();
    assert!(found.iter().all(|found| found.reason.contains("90°")), "{found:?}");
    assert_eq!(kinds(Ok(found)), [0, 20, 40, 60].map(|index| (index, Corner)));
}

#[test]
fn steps_repeated_sites_and_growing_noise_are_not_outliers() {
    let mut random = Random(2);
    let x: Vec<f64> = (0..600).map(|index| f64::from(index / 3)).collect();
    let y: Vec<f64> =
        x.iter().map(|&x| 5.0 * f64::from(x > 60.0) + 0.01 * (x / 60.0).exp() * random.normal()).collect();
    assert!(kinds(suggest_markers(Problem::function(x, y))).iter().all(|(_, kind)| *kind != Outlier));
}

#[test]
fn a_surface_in_any_units_has_its_cone_and_its_spike() {
    let mut random = Random(3);
    let [x, y, mut z] = grid(90, 30, |x, y| (-(x - 20.0).hypot(y - 15.0) / 2.0).exp() + 0.005 * random.normal());
    z[1000 + 50] -= 1.0;
    for scale in [1.0, 1e-150, 1e150] {
        let [x, z] = [&x, &z].map(|column| column.iter().map(|value| value * scale).collect::<Vec<_>>());
        assert_eq!(kinds(suggest_surface_markers(SurfaceProblem::new(x, &y[..], z))), [(1050, Outlier), (1370, Peak)]);
    }
}

#[test]
fn a_spoiled_patch_is_told_from_a_noisy_one_and_from_a_fold() {
    let (mut random, mut spoiled) = (Random(4), Vec::new());
    let [x, y, z] = grid(90, 60, |x, y| {
        let is_spoiled = (x - 20.0).hypot(y - 30.0) < 7.0 && random.below(3) > 0;
        spoiled.extend(is_spoiled.then_some(((90.0 * y + x) as usize, Outlier)));
        let noise = if (x - 70.0).hypot(y - 30.0) < 8.0 { 0.08 } else { 0.01 };
        0.2 * (x - 45.0).abs() + noise * random.normal() + f64::from(is_spoiled) * random.between(1.0, 3.0)
    });
    let found = kinds(suggest_surface_markers(SurfaceProblem::new(x, y, z)));
    assert!(spoiled.iter().all(|point| found.contains(point)));
    assert!(found.len() <= spoiled.len() * 11 / 10, "{} for {}", found.len(), spoiled.len());
}

#[test]
fn the_tight_bends_of_a_clean_surface_are_no_spoiled_patch() {
    for (width, height) in [(0.8, 6.0), (1.2, 10.0), (1.6, 20.0)] {
        let mut random = Random(9);
        let [x, y, z] = grid(90, 90, |x, y| {
            height * (((x - 45.0).hypot(y - 45.0) - 16.0) / width).tanh() + 0.002 * random.normal()
        });
        let found = suggest_surface_markers(SurfaceProblem::new(x, y, z)).unwrap();
        assert!(found.iter().all(|it| !it.reason.contains("spoiled")), "width {width}: {}", found.len());
    }
}

#[test]
fn few_or_coinciding_points_get_nothing() {
    for count in (1..40).chain([3000]) {
        let (same, line) = (vec![2.0; count], (0..count).map(|index| index as f64).collect::<Vec<_>>());
        for [a, b] in [[&same[..], &same], [&same, &line], [&line, &same], [&line, &line]] {
            assert_eq!(kinds(suggest_markers(Problem::function(a, b))), []);
            assert_eq!(kinds(suggest_markers(Problem::curve(a, b))), []);
            assert_eq!(kinds(suggest_surface_markers(SurfaceProblem::new(a, b, a))), []);
        }
        assert_eq!(kinds(suggest_markers(Problem::function(line, same).type_ii(Vec::from_iter(0..count)))), []);
    }
}

#[test]
fn any_points_give_finite_reasons_in_order() {
    let mut random = Random(5);
    for count in (10..300).step_by(3) {
        let mut value = || [0.0, 1.0, random.normal(), random.scale(1e-200, 1e200)][random.below(1 + count % 4)];
        let [x, y, z, u, v] = [(); 5].map(|()| (0..count).map(|_| value()).collect::<Vec<_>>());
        for found in [
            suggest_markers(Problem::function(&x[..], &y[..])),
            suggest_markers(Problem::space_curve(&x[..], &y[..], &z[..]).closed(count % 2 == 0)),
            suggest_surface_markers(SurfaceProblem::new(x, y, z).parameters(u, v)),
        ] {
            let found = found.unwrap();
            assert!(found.is_sorted_by(|a, b| a.index < b.index));
            assert!(found.iter().all(|found| !found.reason.contains("NaN") && !found.reason.contains("Inf")));
        }
    }
}

#[test]
fn bad_input_is_refused() {
    assert_eq!(suggest_markers(Problem::function([0.0, 1.0], [0.0, f64::NAN])).unwrap_err().code(), "not-finite");
    let short = SurfaceProblem::new([0.0, 1.0], [0.0, 1.0], [0.0]);
    assert_eq!(suggest_surface_markers(short).unwrap_err().code(), "length-mismatch");
}
