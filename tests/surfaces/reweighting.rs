//! Algorithm 1 on a surface.

use markerfit::{Basis, NoteKind, Rule, Stop, SurfaceRun, fit_surface};

use crate::cases::{Cloud, Mesh, cone, kinds, waves};
use crate::common::assert_close;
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

#[test]
fn irls_finds_outliers_without_markers() {
    let mut cloud = Cloud::gridded(21, waves);
    cloud.z[TIP] += 50.0;
    let fit =
        fit_surface(cloud.problem().cells(5, 5).rule(Rule::Irls { p: 1.0, delta: None }).max_iterations(40)).unwrap();
    assert_close(&[fit.fitted[0][TIP]], &[waves(0.5, 0.5)], 5e-3);
}

#[test]
fn the_ordinary_errors_can_give_the_markers() {
    let problem = Cloud::gridded(21, cone).problem().cells(4, 4).type_ii([TIP]).max_iterations(3);
    let ordinary = SurfaceRun::new(problem.clone()).unwrap().at(1).unwrap();
    let far: Vec<usize> = (0..441).filter(|&point| point != TIP && ordinary.errors[point] > 0.03).collect();
    assert!(!far.is_empty());
    assert_eq!(fit_surface(problem.clone().mark_above(0.03)), fit_surface(problem.type_i(far)));
}
