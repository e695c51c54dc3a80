//! Cubic splines with many knots and a penalty on a derivative, weighed by marginal likelihood. The penalty may vary
//! along the sites, as in Rodríguez-Álvarez, Durbán, Lee and Eilers (2019), whose fixed-point update this uses.

use super::normal::{Band, Factor};
use super::trial::{Equations, Setting, Trial};
use crate::data::median;

const UPDATES: usize = 14;

/// One coefficient of the derivative, from those of the spline that begin at `first`. Its square is its part of the integral.
struct Row {
    first: usize,
    /// The middle of its support.
    site: f64,
    entries: [f64; 4],
}

impl Row {
    fn times(&self, coefficients: &[f64]) -> f64 {
        self.entries.iter().zip(&coefficients[self.first..]).map(|(entry, coefficient)| entry * coefficient).sum()
    }
}

pub struct Smoother<'a> {
    equations: &'a Equations<'a>,
    rows: Vec<Row>,
}

impl<'a> Smoother<'a> {
    /// `equations` are those of a cubic, and `order` is 2 or 3.
    pub fn new(setting: Setting, equations: &'a Equations, order: usize) -> Self {
        let knots = setting.clamped(&equations.interior);
        let row = |first: usize| {
            let support = knots[first + 4] - knots[first + order];
            let mut entries = [(support / (4 - order) as f64).sqrt(), 0.0, 0.0, 0.0];
            for level in (1..=order).rev() {
                for index in (0..=order - level).rev() {
                    let share =
                        entries[index] * (4 - level) as f64 / (knots[first + index + 4] - knots[first + index + level]);
                    entries[index + 1] += share;
                    entries[index] = -share;
                }
            }
            (support > 0.0).then_some(Row { first, site: knots[first + 4] - support / 2.0, entries })
        };
        Self { equations, rows: (0..knots.len() - 4 - order).filter_map(row).collect() }
    }

    fn penalty(&self, stiffness: impl Fn(usize) -> f64) -> Band {
        let mut penalty = Band::new(self.equations.gram.size(), 4);
        for (index, row) in self.rows.iter().enumerate() {
            penalty.add_square(row.first, &row.entries, stiffness(index));
        }
        penalty
    }

    /// The one stiffness that makes the readings most likely.
    pub fn likeliest(&self) -> Option<f64> {
        let (penalty, Equations { gram, target, .. }) = (self.penalty(|_| 1.0), self.equations);
        let deviance = |log: f64| {
            let factor = gram.plus(log.exp(), &penalty).factor()?;
            let (coefficients, fitted) = self.equations.spline(&factor);
            let roughness: f64 = self.rows.iter().map(|row| row.times(&coefficients).powi(2)).sum();
            let spread = factor.log_determinant() - self.rows.len() as f64 * log;
            Some((target.squares(&fitted) + log.exp() * roughness + spread, log))
        };
        let least = |logs: &mut dyn Iterator<Item = f64>| logs.filter_map(deviance).min_by(|a, b| a.0.total_cmp(&b.0));
        let stiffest = target.weights.iter().sum::<f64>().ln();
        let typical = median(penalty.diagonal().collect())?;
        let softest = (1e-4 * median(gram.diagonal().collect())? / typical).ln().max(stiffest - 90.0);
        let mut best = least(&mut (0..).map(|step| stiffest - 3.0 * step as f64).take_while(|&log| log > softest))?;
        for step in [1.5, 0.75, 0.37] {
            let next = least(&mut [best.1 - step, best.1 + step].into_iter());
            best = next.filter(|next| next.0 < best.0).unwrap_or(best);
        }
        Some(best.1.exp())
    }

    fn factor(&self, stiffness: impl Fn(usize) -> f64) -> Option<Factor> {
        self.equations.gram.plus(1.0, &self.penalty(stiffness)).factor()
    }

    pub fn even(&self, stiffness: f64) -> Option<Trial> {
        self.equations.trial(&self.factor(|_| stiffness)?, stiffness)
    }

    /// With a stiffness that is a polyline over this many stretches of the rows. Also gives a knot for each degree of
    /// freedom, where that is spent.
    pub fn varying(&self, stiffness: f64, stretches: usize) -> Option<(Trial, Vec<f64>)> {
        let shares = |row: usize| {
            let position = (row as f64 + 0.5) / self.rows.len() as f64 * stretches as f64;
            [(position as usize, 1.0 - position.fract()), (position as usize + 1, position.fract())]
        };
        let (mut logs, mut factor) = (vec![0.0; stretches + 1], self.factor(|_| stiffness)?);
        let mut stiffnesses = vec![stiffness; self.rows.len()];
        let mut knots = Vec::new();
        for _ in 0..UPDATES {
            let mut spent = 0.0;
            knots.clear();
            let (mut coefficients, inverse) = (self.equations.side.clone(), factor.inverse());
            factor.solve(&mut coefficients);
            // A node with little to tell stays where it is.
            let mut sums = vec![[0.2; 2]; logs.len()];
            for (index, row) in self.rows.iter().enumerate() {
                let own = stiffnesses[index];
                let freedom = (1.0 - own * inverse.form(row.first, &row.entries)).max(0.0);
                spent += freedom;
                if spent > knots.len() as f64 + 0.5 {
                    knots.push(row.site);
                }
                let roughness = own * row.times(&coefficients).powi(2);
                for (node, share) in shares(index) {
                    sums[node] = [sums[node][0] + share * freedom, sums[node][1] + share * roughness];
                }
            }
            logs.iter_mut()
                .zip(sums)
                .for_each(|(log, [freedom, roughness])| *log += (freedom / roughness).ln().clamp(-2.0, 2.0));
            for (row, own) in stiffnesses.iter_mut().enumerate() {
                *own = stiffness * shares(row).iter().map(|&(node, share)| share * logs[node]).sum::<f64>().exp();
            }
            let Some(next) = self.factor(|row| stiffnesses[row]) else { break };
            factor = next;
        }
        Some((self.equations.trial(&factor, stiffness)?, knots))
    }
}
