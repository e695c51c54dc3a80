//! Markers in a space of your own: a square wave, fitted by a short Fourier series. Run it with
//! `cargo run --example fourier`.

use std::f64::consts::TAU;

use markerfit::{Error, Rule, Space, SpaceProblem};

/// 1, cos t, sin t, cos 2t, sin 2t, and so on.
struct Fourier {
    harmonics: usize,
}

impl Space for Fourier {
    type Site = f64;

    fn dimension(&self) -> usize {
        2 * self.harmonics + 1
    }

    fn basis(&self, angle: f64, mut visit: impl FnMut(usize, f64)) {
        visit(0, 1.0);
        for harmonic in 1..=self.harmonics {
            let (sine, cosine) = (harmonic as f64 * angle).sin_cos();
            visit(2 * harmonic - 1, cosine);
            visit(2 * harmonic, sine);
        }
    }
}

fn main() -> Result<(), Error> {
    let angles: Vec<f64> = (0..120).map(|step| TAU * (f64::from(step) + 0.5) / 120.0).collect();
    let mut wave: Vec<f64> = angles.iter().map(|angle| angle.sin().signum()).collect();
    wave[90] = 8.0;

    // Point 8 lies under the Gibbs overshoot, and point 90 is a glitch.
    let problem = SpaceProblem::new(Fourier { harmonics: 7 }, angles, [wave]).type_i([8]).type_ii([90]);
    let mut run = problem.tol_i(0.01).rule(Rule::Optimal).start()?;
    while run.step() {}

    let (ordinary, reweighted) = (run.at(1)?, run.at(run.iterations())?);
    for (name, fit) in [("ordinary", &ordinary), ("reweighted", &reweighted)] {
        println!("{name:>10}: {:.3} at the kept point, {:.3} under the glitch", fit.fitted[0][8], fit.fitted[0][90]);
    }
    assert!(reweighted.errors[8] <= 0.01 && (reweighted.fitted[0][90] + 1.0).abs() < 0.3);
    Ok(())
}
