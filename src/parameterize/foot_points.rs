//! Parameter correction: each site moves to where the surface is nearest to its point.

use nalgebra::Vector3;

use crate::data::Samples;
use crate::solve::sparse::Solution;
use crate::space::surface::Evaluator;

const STEPS: usize = 20;
const HALVINGS: i32 = 8;
/// A step that lessens the squared distance by less than this share is the last.
const SETTLED: f64 = 1e-6;

/// A site that was `given` on a side of the domain stays on that side.
pub fn corrected(solution: &Solution, given: &[[f64; 2]]) -> Samples<[f64; 2]> {
    let (space, surface) = (&solution.space, solution.surface());
    let mut samples = Samples::clone(&solution.samples);
    let mut search = Search { evaluator: surface.evaluator(), unit: samples.extent().max(f64::MIN_POSITIVE) };
    for (point, (site, given)) in samples.sites.iter_mut().zip(given).enumerate() {
        let target = Vector3::from_fn(|axis, _| samples.values[axis][point]);
        let is_free = [0, 1].map(|axis| !space.domain[axis].contains(&given[axis]));
        let start = space.shares(*site);
        let foot = search.foot(target, start, is_free);
        if foot != start {
            *site = space.site(foot);
        }
    }
    samples
}

struct Search<'a> {
    evaluator: Evaluator<'a>,
    /// Lengths are divided by this, so that their squares stay in range.
    unit: f64,
}

impl Search<'_> {
    /// Gauss–Newton steps, each halved until the distance falls.
    fn foot(&mut self, target: Vector3<f64>, mut shares: [f64; 2], is_free: [bool; 2]) -> [f64; 2] {
        let mut gap = self.gap(target, shares);
        for _ in 0..STEPS {
            let Some(step) = self.step(shares, gap, is_free) else { break };
            let nearer = (0..HALVINGS).find_map(|halvings| {
                let trial = [0, 1].map(|axis| (shares[axis] + step[axis] * 0.5f64.powi(halvings)).clamp(0.0, 1.0));
                Some((trial, self.gap(target, trial))).filter(|(_, left)| left.norm_squared() < gap.norm_squared())
            });
            let Some((trial, left)) = nearer else { break };
            let is_settled = left.norm_squared() > (1.0 - SETTLED) * gap.norm_squared();
            (shares, gap) = (trial, left);
            if is_settled {
                break;
            }
        }
        shares
    }

    fn gap(&mut self, target: Vector3<f64>, shares: [f64; 2]) -> Vector3<f64> {
        (target - Vector3::from(self.evaluator.at(shares, [0, 0]))) / self.unit
    }

    /// The step to the foot point on the tangent plane, or on a tangent where only one parameter can move.
    fn step(&mut self, shares: [f64; 2], gap: Vector3<f64>, is_free: [bool; 2]) -> Option<[f64; 2]> {
        let tangents = [[1, 0], [0, 1]].map(|order| Vector3::from(self.evaluator.at(shares, order)) / self.unit);
        let (pulls, squares) = (tangents.map(|it| it.dot(&gap)), tangents.map(|it| it.norm_squared()));
        let can_move = |axis: usize, step: f64| is_free[axis] && shares[axis] != if step > 0.0 { 1.0 } else { 0.0 };
        let cross = tangents[0].dot(&tangents[1]);
        let determinant = squares[0] * squares[1] - cross * cross;
        let both = [0, 1].map(|axis| (squares[1 - axis] * pulls[axis] - cross * pulls[1 - axis]) / determinant);
        if determinant > 1e-12 * squares[0] * squares[1] && can_move(0, both[0]) && can_move(1, both[1]) {
            return Some(both);
        }
        let alone = |axis: usize| Some(pulls[axis] / squares[axis]).filter(|&it| it.is_finite() && can_move(axis, it));
        Some([0, 1].map(|axis| alone(axis).unwrap_or(0.0))).filter(|&step| step != [0.0; 2])
    }
}
