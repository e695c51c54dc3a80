//! Algorithm 1 on a surface.

use markerfit::{Basis, NoteKind, Rule, Stop, SurfaceFit, SurfaceRun, fit_surface};
use proptest::prelude::*;

use crate::cases::{Cloud, Mesh, cone, kinds, scattered, waves};
use crate::common::{assert_close, optimality, seeded};
use crate::dense::Dense;

/// The middle of a grid of 21 × 21.
const TIP: usize = 220;

#[test]
fn each_iteration_is_the_dense_solve_with_the_rules_weights() {
    let mesh = Mesh { basis: Basis::Thb, degree: 3, cells: [3, 3], boxes: vec![[1, 0, 0, 4, 4]] };
    let (cloud, dense) = (Cloud::gridded(21, cone), Dense::new(&mesh));
    let problem = mesh.apply(cloud.problem()).lambda(1e-5).type_i([TIP, 7]).type_ii([100]).max_iterations(4);
    let mut run = SurfaceRun::new(problem).unwrap();
    let mut seen = vec![run.at(1).unwrap()];
    while run.step() {
        seen.push(run.at(run.iterations()).unwrap());
    }
    assert_eq!(run.stop(), Some(Stop::MaxIterations));

    let mut weights = vec![1.0; 441];
    for fit in seen {
        assert_close(&fit.weights, &weights, 1e-12);
        assert_close(
            &fit.fitted[0],
            (dense.collocation(&cloud) * dense.solve(&cloud, &weights, 1e-5)).as_slice(),
            1e-10,
        );
        [TIP, 7].into_iter().for_each(|point| weights[point] *= 1.0 + fit.errors[point]);
        weights[100] /= 1.0 + fit.errors[100];
        assert_eq!(run.at(fit.iterations).unwrap(), fit);
    }
}

#[test]
fn the_rules_reach_a_tolerance_or_say_that_they_have_not() {
    let problem = Cloud::gridded(21, cone).problem().cells(4, 4).type_i([TIP]).tol_i(1e-3);
    for rule in [Rule::Optimal, Rule::Constant { alpha: 2.0 }] {
        let fit = fit_surface(problem.clone().rule(rule)).unwrap();
        assert_eq!(fit.stop, Some(Stop::Tolerance));
        assert!(fit.errors[TIP] <= 1e-3);
        // So few cells cannot follow the cone beside its tip.
        assert_eq!(kinds(&fit), [NoteKind::AboveNoise]);
    }
    let fit = fit_surface(problem.rule(Rule::Optimal).tol_ii(1e-3)).unwrap();
    assert_eq!((fit.stop, kinds(&fit)), (Some(Stop::Stalled), vec![NoteKind::ToleranceUnmet, NoteKind::AboveNoise]));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn optimal_finds_the_optimum_or_the_least_tolerance(
        (degree, cells) in (2..=3usize, [1..5usize, 1..5usize]),
        height in prop::sample::select(&[cone as fn(f64, f64) -> f64, waves]),
        kept in optimality::marked(300),
        share in 0.05..0.98,
    ) {
        let (mesh, cloud) = (Mesh { basis: Basis::Thb, degree, cells, boxes: Vec::new() }, Cloud::at(scattered(300), height));
        let problem = mesh.apply(cloud.problem()).lambda(0.0);
        let ordinary = fit_surface(problem.clone())?;
        let tolerance = share * kept.iter().map(|&point| ordinary.errors[point]).fold(0.0, f64::max);
        let SurfaceFit { weights, errors, least_tol_i, stop, iterations, notes, .. } =
            fit_surface(problem.type_i(&kept[..]).tol_i(tolerance).rule(Rule::Optimal))?;
        let fit = optimality::Ending { weights, errors, least_tol_i, stop, iterations, notes };
        let collocation = Dense::new(&mesh).collocation(&cloud);
        optimality::check(&fit, (&collocation, std::slice::from_ref(&cloud.z)), &kept, tolerance, 30)?;
    }
}

#[test]
fn the_robust_rules_find_outliers_without_markers() {
    let mut cloud = Cloud::gridded(21, waves);
    cloud.z[TIP] += 50.0;
    let irls = Rule::Irls { p: 1.0, delta: None };
    for rule in [irls, Rule::Huber { scale: None }, Rule::Bisquare { scale: None }, Rule::Quantile { tau: 0.5 }] {
        let fit = fit_surface(cloud.problem().cells(5, 5).rule(rule).max_iterations(40)).unwrap();
        assert_close(&[fit.fitted[0][TIP]], &[waves(0.5, 0.5)], 5e-3);
    }
}

#[test]
fn the_ordinary_errors_can_give_the_markers() {
    let problem = Cloud::gridded(21, cone).problem().cells(4, 4).type_ii([TIP]).max_iterations(3);
    let ordinary = SurfaceRun::new(problem.clone()).unwrap().at(1).unwrap();
    let far: Vec<usize> = (0..441).filter(|&point| point != TIP && ordinary.errors[point] > 0.03).collect();
    assert!(!far.is_empty());
    assert_eq!(fit_surface(problem.clone().mark_above(0.03)), fit_surface(problem.type_i(far)));
}
