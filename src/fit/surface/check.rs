//! From a problem as it was given to one that can be solved.

use std::sync::Arc;

use super::problem::Parameters;
use super::{Flattening, SurfaceProblem, defaults};
use crate::data::{Markers, Result, Samples, check_column, check_length, check_not_negative, check_points, limits};
use crate::parameterize::patch;
use crate::space::surface::{Hierarchy, SurfaceSpace};

pub struct Checked {
    pub space: Arc<SurfaceSpace>,
    pub samples: Arc<Samples<[f64; 2]>>,
    pub markers: Markers,
}

impl SurfaceProblem {
    pub(crate) fn check(mut self) -> Result<Checked> {
        check_points(&self.columns, self.weights.as_deref())?;
        limits::check("faces", self.faces.as_ref().map_or(0, Vec::len), limits::FACES)?;
        check_not_negative("lambda", self.lambda)?;
        self.mark_above.map_or(Ok(()), |error| check_not_negative("markAbove", error))?;
        self.adaptive.map_or(Ok(()), |adaptive| adaptive.check())?;
        let count = self.columns[0].len();
        let markers = Markers::new(&self.type_i, &self.type_ii, count, count)?;
        self.settings.check(&markers)?;

        let sites = take_sites(self.parameters, &mut self.columns, self.faces.as_deref())?;
        let weights = self.weights.unwrap_or_else(|| vec![1.0; count]);
        let domain = defaults::domain(&sites);
        let cells = self.cells.unwrap_or_else(|| defaults::cells(domain, &weights, self.adaptive.is_some()));
        let degree = self.degree.unwrap_or(self.basis.default_degree());
        let space = SurfaceSpace::new(self.basis, degree, domain, Hierarchy::new(cells, &self.boxes)?)?;
        let sites = sites[0].iter().zip(&sites[1]).map(|(&u, &v)| [u, v]).collect();
        Ok(Checked { space: Arc::new(space), samples: Arc::new(Samples::new(sites, self.columns, weights)), markers })
    }
}

/// Leaves the values to fit in `columns`.
fn take_sites(
    parameters: Parameters,
    columns: &mut Vec<Vec<f64>>,
    faces: Option<&[[u32; 3]]>,
) -> Result<[Vec<f64>; 2]> {
    let found = match parameters {
        Parameters::HeightField => return Ok([columns.remove(0), columns.remove(0)]),
        Parameters::Given(sites) => {
            for (key, column) in ["u", "v"].into_iter().zip(&sites) {
                check_length(key, column, columns[0].len())?;
                check_column(key, column)?;
            }
            return Ok(sites);
        }
        Parameters::Found(Flattening::Plane) => patch::plane(columns)?,
        Parameters::Found(Flattening::Meshless) => patch::meshless(columns, faces)?,
    };
    Ok([0, 1].map(|axis| found.iter().map(|site| site[axis]).collect()))
}
