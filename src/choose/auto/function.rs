use super::chosen::{Choice, ChosenSpline, Verdict, Watcher};
use crate::data::Result;
use crate::fit::curve::Problem;

pub fn search(problem: &Problem, watch: Watcher<ChosenSpline>) -> Result<Choice<ChosenSpline>> {
    let fit = problem.clone().max_iterations(1).check()?.start().finish()?;
    let interior = fit.model.interior_knots().to_vec();
    for step in [4, 2] {
        let interior = interior.iter().copied().step_by(step).collect();
        watch(&ChosenSpline { interior, lambda: 0.0, u: None }, 1.0 / step as f64);
    }
    let options = ChosenSpline { interior, lambda: 0.0, u: None };
    Ok(Choice { options, verdict: Verdict { noise: fit.rmse, met: true, notes: Vec::new() } })
}
