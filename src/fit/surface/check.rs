//! From a problem as it was given to one that can be solved.

use std::sync::Arc;

use super::defaults;
use super::problem::{Cells, Flattening, SurfaceProblem};
use crate::data::{Error, Markers, Observations, Result, Samples, check_column, check_length, check_points, limits};
use crate::fit::options::CUBIC;
use crate::parameterize::patch;
use crate::schema::Options;
use crate::space::surface::{Hierarchy, SurfaceSpace};

pub struct Checked {
    pub space: Arc<SurfaceSpace>,
    pub samples: Arc<Samples<[f64; 2]>>,
    pub markers: Markers,
    pub lambda: f64,
}

impl SurfaceProblem {
    pub(crate) fn check(self) -> Result<Checked> {
        let Self { points, parameters, faces, space, surface, settings } = self;
        let Observations { mut columns, weights, type_i, type_ii } = points;
        check_points(&columns, weights.as_deref())?;
        limits::check("faces", faces.as_ref().map_or(0, Vec::len), limits::FACES)?;
        space.check_all().and(surface.check_all())?;
        let lambda = space.lambda().ok_or_else(|| Error::option("lambda", "\"gcv\"", "a number"))?;
        let count = columns[0].len();
        let markers = Markers::new(&type_i, &type_ii, count, count)?;
        settings
            .check_with(&markers, if parameters.is_some() || surface.parameterization.is_some() { 3 } else { 1 })?;

        let sites = match (parameters, surface.parameterization) {
            (Some(sites), _) => checked_sites(sites, count)?,
            (None, Some(Flattening::Plane)) => by_axis(&patch::plane(&columns)?),
            (None, Some(Flattening::Meshless)) => by_axis(&patch::meshless(&columns, faces.as_deref())?),
            (None, None) => [columns.remove(0), columns.remove(0)],
        };
        let weights = weights.unwrap_or_else(|| vec![1.0; count]);
        let domain = defaults::domain(&sites);
        let cells = surface.cells.and_then(Cells::given);
        let cells = cells.unwrap_or_else(|| defaults::cells(domain, &weights, surface.adaptive.is_some()));
        let degree = space.degree.or(surface.basis.own_degree()).unwrap_or(CUBIC);
        let space = SurfaceSpace::new(surface.basis, degree, domain, Hierarchy::new(cells, &surface.boxes)?)?;
        let sites = sites[0].iter().zip(&sites[1]).map(|(&u, &v)| [u, v]).collect();
        Ok(Checked {
            space: Arc::new(space.with_penalty(surface.penalty)?),
            samples: Arc::new(Samples::new(sites, columns, weights)),
            markers,
            lambda,
        })
    }
}

fn checked_sites(sites: [Vec<f64>; 2], count: usize) -> Result<[Vec<f64>; 2]> {
    for (key, column) in ["u", "v"].into_iter().zip(&sites) {
        check_length(key, column, count)?;
        check_column(key, column)?;
    }
    Ok(sites)
}

pub fn by_axis(sites: &[[f64; 2]]) -> [Vec<f64>; 2] {
    [0, 1].map(|axis| sites.iter().map(|site| site[axis]).collect())
}
