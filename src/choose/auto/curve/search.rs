use super::mend::Mender;
use super::plan::Plan;
use super::point::Point;
use super::stages::{Found, find};
use super::trace::Trace;
use crate::choose::auto::chosen::{Choice, ChosenSpline, Verdict, Watcher};
use crate::data::Result;
use crate::fit::curve::Problem;

/// Each choice that is shown costs a pass over all the points, so beyond this many only the first is.
const MOST_SHOWN: usize = 200_000;

pub fn search(problem: &Problem, watch: Watcher<ChosenSpline>) -> Result<Choice<ChosenSpline>> {
    let checked = problem.clone().check()?;
    let slides = problem.curve.u.is_none() && problem.curve.parameterization.is_none();
    let trace = Trace::new(&checked, slides, problem.curve.ordered == Some(false));
    let lambda = problem.space.lambda.is_some().then_some(checked.lambda);
    let mut mender = Mender { checked: &checked, trace: &trace, lambda, noise: 0.0 };
    let for_all_points = |mut options: ChosenSpline| {
        options.u.iter_mut().filter(|_| checked.repeats_first).for_each(|u| u.push(u[0]));
        options
    };
    let tolerance = checked.settings.tol_ii.map(|tolerance| (tolerance / trace.size).clamp(1e-12, 1e3));
    let Found { plan, noise } = find(&trace, tolerance, &mut |draft, done| {
        if done < 0.2 || trace.all.len() <= MOST_SHOWN {
            watch(&for_all_points(mender.completed(Plan::of(draft).options(&trace))), done);
        }
    });
    mender.noise = noise * trace.size;
    let mut options = mender.completed(plan.options(&trace));
    let met = mender.mend(&mut options, plan.points.iter().map(Point::error).fold(0.0, f64::max) * trace.size)?;
    let verdict = Verdict { noise: mender.noise * trace.weight.sqrt(), met };
    Ok(Choice { options: for_all_points(options), verdict })
}
