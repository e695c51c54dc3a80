use super::KnotVector;
use crate::data::{Error, Result, limits};

/// Where the interior knots go. A closed curve has one more knot, at its seam.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Knots {
    /// Averaging knots, in a number that suits the points.
    #[default]
    Automatic,
    /// Evenly spaced, in a number that suits the points.
    AutomaticUniform,
    /// This many, evenly spaced.
    Uniform(usize),
    /// This many, as dense as the sites are: de Boor's averaging.
    Averaging(usize),
    /// One at every distinct inner site.
    Sites,
    /// Exactly these, in any order.
    Interior(Vec<f64>),
    /// Chosen from the values and the markers, as `"auto"` does in JavaScript: their number, places and repeats, and λ
    /// unless it is given.
    FromData,
}

impl Knots {
    /// An automatic count is at least `fewest`.
    pub(crate) fn place(
        self,
        sites: &[f64],
        coordinates: usize,
        degree: usize,
        domain: [f64; 2],
        periodic: bool,
        fewest: usize,
    ) -> Result<KnotVector> {
        let distinct = || distinct_sites(sites, periodic.then_some(domain));
        let suitable = |sites: usize| suitable_count(sites, coordinates, degree, periodic).max(fewest);
        if let Self::Uniform(count) | Self::Averaging(count) = self {
            limits::check("knots", count, limits::KNOTS)?;
        }
        let interior = match self {
            Self::Interior(interior) => return KnotVector::new(degree, domain, interior, periodic),
            Self::Uniform(count) => uniform(count, domain),
            Self::Averaging(count) => averaging(count, degree, &distinct(), domain),
            Self::Sites => distinct().into_iter().filter(|&site| domain[0] < site && site < domain[1]).collect(),
            Self::AutomaticUniform => uniform(suitable(distinct().len()), domain),
            // The search starts from a checked problem, for which any knots will do.
            Self::FromData => uniform(fewest, domain),
            Self::Automatic => {
                let distinct = distinct();
                averaging(suitable(distinct.len()), degree, &distinct, domain)
            }
        };
        let count = interior.len();
        KnotVector::new(degree, domain, interior, periodic).map_err(|error| match error {
            Error::Limit { .. } => error,
            _ => Error::option("knots.count", count, "small enough for floating point to tell the knots apart"),
        })
    }
}

/// Grows like the root of the number of sites, and leaves at least two sites for each knot.
fn suitable_count(sites: usize, coordinates: usize, degree: usize, periodic: bool) -> usize {
    // An outline turns more often than a graph does.
    let per_root = if coordinates == 1 { 1.7 } else { 3.0 };
    let count =
        ((per_root * (sites as f64).sqrt()).round() as usize).min(sites.saturating_sub(degree + 1) / 2).min(200);
    // A loop needs three coefficients to enclose anything, and four to look round.
    if periodic { count.max(sites.saturating_sub(2).min(degree.max(3))) } else { count }
}

fn distinct_sites(sites: &[f64], seam: Option<[f64; 2]>) -> Vec<f64> {
    let mut distinct: Vec<f64> = sites.iter().chain(seam.iter().flatten()).copied().collect();
    distinct.sort_unstable_by(f64::total_cmp);
    distinct.dedup();
    distinct
}

fn uniform(count: usize, [start, end]: [f64; 2]) -> Vec<f64> {
    (1..=count).map(|index| start + (end - start) * index as f64 / (count + 1) as f64).collect()
}

fn averaging(count: usize, degree: usize, distinct: &[f64], domain: [f64; 2]) -> Vec<f64> {
    if distinct.len() < 2 {
        return uniform(count, domain);
    }
    let steps = (count + degree) as u64;
    // Whole-number ranks stay exact, so that a knot meant for a site lands on it.
    let at_rank = |step: u64| {
        let rank = step * (distinct.len() as u64 - 1);
        let (below, fraction) = ((rank / steps) as usize, (rank % steps) as f64 / steps as f64);
        distinct[below] + fraction * (distinct[below + 1] - distinct[below])
    };
    let mean = |run: &[f64]| run[0] + run.iter().map(|value| value - run[0]).sum::<f64>() / degree as f64;
    (1..steps).map(at_rank).collect::<Vec<_>>().windows(degree).map(mean).collect()
}
