use super::box_splines::{self, BoxSplines};
use super::tensor::TensorBSplines;
use super::truncation::Truncated;
use super::{Family, Hierarchy};
use crate::data::{Error, Exact, Result, check_column, limits};
use crate::space::{Basis, Penalty, Space};

/// A side counts as at least this share of the longest, so that the energy stays finite.
const THINNEST: f64 = 1e-30;
/// The share of second derivatives in [`Penalty::Third`]. It calms the surface across gaps, and leaves only planes free.
const TENSION: f64 = 0.05;

impl Basis {
    /// The only degree that it has.
    pub(crate) fn own_degree(self) -> Option<usize> {
        (self == Self::Box).then_some(box_splines::DEGREE)
    }

    fn family(self, degree: usize, cells: [usize; 2]) -> Result<Box<dyn Family>> {
        limits::DEGREES.check(&"degree", degree as f64)?;
        match self {
            Self::Thb => {
                check_matrix(degree, cells)?;
                Ok(Box::new(TensorBSplines::new(degree, cells)))
            }
            Self::Box if degree == box_splines::DEGREE => Ok(Box::new(BoxSplines::new())),
            Self::Box => Err(Error::option("degree", degree, "4 or left out, since box splines are quartic")),
        }
    }
}

/// Counts the overlapping pairs of B-splines at level 0. At a high degree, listing them takes a gigabyte.
fn check_matrix(degree: usize, cells: [usize; 2]) -> Result<()> {
    let [nu, nv] = cells.map(|cells| cells + degree);
    let pairs = |functions: usize| functions * (2 * degree + 1) - degree * (degree + 1);
    let entries = pairs(nu).saturating_mul(pairs(nv)).saturating_add(nu * nv) / 2;
    limits::check("matrix entries", entries, limits::MATRIX_ENTRIES)
}

/// An integral over the domain, scaled so that its longest side is 1.
#[derive(Clone, Copy, PartialEq)]
pub enum Energy {
    /// Of the squared gradient.
    Membrane,
    /// Of the squared Hessian, or what the space's penalty puts in its place.
    ThinPlate,
}

/// A truncated hierarchical basis on a rectangle.
#[derive(Debug)]
pub struct SurfaceSpace {
    pub basis: Basis,
    pub degree: usize,
    pub domain: [[f64; 2]; 2],
    pub hierarchy: Hierarchy,
    pub family: Box<dyn Family>,
    pub functions: Truncated,
    pub penalty: Option<Penalty>,
}

impl SurfaceSpace {
    pub fn new(basis: Basis, degree: usize, domain: [[f64; 2]; 2], hierarchy: Hierarchy) -> Result<Self> {
        for side @ [start, end] in domain {
            check_column("domain", &side)?;
            if start >= end {
                let value = format!("[{}, {}]", Exact(start), Exact(end));
                return Err(Error::option("domain", value, "[a, b] with a below b in both directions"));
            }
        }
        let family = basis.family(degree, hierarchy.grid(0))?;
        let functions = Truncated::new(&*family, &hierarchy)?;
        Ok(Self { basis, degree, domain, hierarchy, family, functions, penalty: None })
    }

    pub fn with_penalty(self, penalty: Option<Penalty>) -> Result<Self> {
        if penalty == Some(Penalty::Third) && self.degree < 3 {
            return Err(Error::option("penalty", "\"third\"", "\"second\" or \"square\" below degree 3"));
        }
        Ok(Self { penalty, ..self })
    }

    /// The same kind of space on other cells.
    pub fn on(&self, hierarchy: Hierarchy) -> Result<Self> {
        Self::new(self.basis, self.degree, self.domain, hierarchy)?.with_penalty(self.penalty)
    }

    /// The number of shapes of a cell.
    pub fn shape_count(&self) -> usize {
        self.family.width().pow(2)
    }

    pub fn lengths(&self) -> [f64; 2] {
        self.domain.map(|[start, end]| end - start)
    }

    /// A site as shares of the domain's sides.
    #[inline]
    pub fn shares(&self, site: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| (site[axis] - self.domain[axis][0]) / self.lengths()[axis])
    }

    /// The inverse of `shares`, exact at the sides.
    pub fn site(&self, shares: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| {
            let [start, end] = self.domain[axis];
            if shares[axis] >= 1.0 { end } else { (start + shares[axis] * (end - start)).min(end) }
        })
    }

    /// The sides of a level's cells, on the domain as the energy sees it.
    pub fn scaled_cell(&self, level: usize) -> [f64; 2] {
        let (lengths, grid) = (self.lengths(), self.hierarchy.grid(level));
        [0, 1].map(|axis| match self.penalty {
            None => (lengths[axis] / lengths[0].max(lengths[1])).max(THINNEST) / grid[axis] as f64,
            Some(Penalty::Square) => 1.0 / grid[axis] as f64,
            Some(Penalty::Second | Penalty::Third) => 0.5f64.powi(level as i32),
        })
    }

    /// The factor on a level's squared second derivatives that makes its cells count as unit squares, if they do.
    pub fn softening(&self, level: usize) -> f64 {
        if matches!(self.penalty, None | Some(Penalty::Square)) { 1.0 } else { 0.25f64.powi(level as i32) }
    }

    /// Adds `factor` times a leaf's part of an energy, as a matrix over its shapes.
    pub fn add_energy(&self, leaf: usize, energy: Energy, factor: f64, matrix: &mut [f64]) {
        const SECOND: &[([usize; 2], f64)] = &[([2, 0], 1.0), ([1, 1], 2.0), ([0, 2], 1.0)];
        const THIRD: &[([usize; 2], f64)] = &[([3, 0], 1.0), ([2, 1], 3.0), ([1, 2], 3.0), ([0, 3], 1.0)];
        let cell = self.hierarchy.cell(leaf);
        let ([width, height], softening) = (self.scaled_cell(cell.level), self.softening(cell.level));
        let mut add = |terms: &[([usize; 2], f64)], factor: f64| {
            for &(order, count) in terms {
                let scale = width.powi(1 - 2 * order[0] as i32) * height.powi(1 - 2 * order[1] as i32);
                self.family.add_products(cell, order, factor * count * scale, matrix);
            }
        };
        match (energy, self.penalty) {
            (Energy::Membrane, _) => add(&[([1, 0], 1.0), ([0, 1], 1.0)], factor),
            (Energy::ThinPlate, Some(Penalty::Third)) => {
                add(SECOND, factor * softening * TENSION);
                add(THIRD, factor * softening * softening);
            }
            (Energy::ThinPlate, _) => add(SECOND, factor * softening),
        }
    }

    /// Visits the functions on a leaf, each with a derivative in local coordinates.
    pub fn derivatives(&self, leaf: usize, local: [f64; 2], order: [usize; 2], mut visit: impl FnMut(usize, f64)) {
        let mut shapes = vec![0.0; self.shape_count()];
        self.family.shapes(self.hierarchy.cell(leaf), local, order, &mut shapes);
        for (function, terms) in self.functions.on(leaf) {
            visit(function, terms.iter().map(|&(shape, share)| share * shapes[shape]).sum());
        }
    }

    /// Writes the coefficients of a leaf's shapes, for one coordinate's coefficients of the basis.
    pub fn restrict(&self, leaf: usize, coefficients: &[f64], net: &mut [f64]) {
        net.fill(0.0);
        for (function, terms) in self.functions.on(leaf) {
            terms.iter().for_each(|&(shape, share)| net[shape] += share * coefficients[function]);
        }
    }
}

impl PartialEq for SurfaceSpace {
    fn eq(&self, other: &Self) -> bool {
        (self.basis, self.degree, self.domain, &self.hierarchy)
            == (other.basis, other.degree, other.domain, &other.hierarchy)
    }
}

impl Space for SurfaceSpace {
    type Site = [f64; 2];

    fn dimension(&self) -> usize {
        self.functions.anchors.len()
    }

    fn basis(&self, site: [f64; 2], visit: impl FnMut(usize, f64)) {
        let (leaf, local) = self.hierarchy.locate(self.shares(site));
        self.derivatives(leaf, local, [0, 0], visit);
    }
}
