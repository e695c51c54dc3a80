//! A surface of degree 1 bends at the sides of its cells, where no second derivative sees it.

use super::{Cell, SurfaceSpace};
use crate::space::gauss_legendre;

/// The jump in slope at one quadrature node of a side, times the root of the node's weight.
pub struct Crease {
    /// Ascending.
    pub functions: Vec<u32>,
    pub jumps: Vec<f64>,
}

impl SurfaceSpace {
    /// Their squares add up to the squared jump in slope, integrated along all sides. Above degree 1 there are none.
    pub fn creases(&self) -> Vec<Crease> {
        if self.degree > 1 {
            return Vec::new();
        }
        let (nodes, mut creases) = (gauss_legendre(2), Vec::new());
        for leaf in self.hierarchy.leaves() {
            for (axis, side) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let Some(neighbour) = self.neighbour(leaf, axis, side) else { continue };
                creases.extend(nodes.iter().map(|&node| self.crease([leaf, neighbour], axis, side, node)));
            }
        }
        creases
    }

    /// Finds each side once: from the finer of its two leaves, or from the first if they are of one level.
    fn neighbour(&self, leaf: usize, axis: usize, side: usize) -> Option<usize> {
        let mut cell = self.hierarchy.cell(leaf);
        let index = (cell.index[axis] + 2 * side).checked_sub(1);
        cell.index[axis] = index.filter(|&index| index < self.hierarchy.grid(cell.level)[axis])?;
        let node = self.hierarchy.covering(cell);
        (!self.hierarchy.is_split(node) && (side == 1 || self.hierarchy.cell(node).level < cell.level)).then_some(node)
    }

    fn crease(&self, leaves: [usize; 2], axis: usize, side: usize, (along, weight): (f64, f64)) -> Crease {
        let fine = self.hierarchy.cell(leaves[0]);
        let (mut place, mut order) = ([along; 2], [0; 2]);
        (place[axis], order[axis]) = (side as f64, 1);
        let root = (weight * self.softening(fine.level) * self.scaled_cell(fine.level)[1 - axis]).sqrt();
        let mut terms = Vec::new();
        for (leaf, sign) in leaves.into_iter().zip([1.0, -1.0]) {
            let Cell { level, index } = self.hierarchy.cell(leaf);
            let shift = fine.level - level;
            let local = [0, 1]
                .map(|k| ((fine.index[k] as f64 - (index[k] << shift) as f64) + place[k]) / f64::from(1 << shift));
            let factor = sign * root / self.scaled_cell(level)[axis];
            self.derivatives(leaf, local, order, |function, slope| terms.push((function as u32, factor * slope)));
        }
        terms.sort_by_key(|term| term.0);
        let merged =
            terms.chunk_by(|a, b| a.0 == b.0).map(|run| (run[0].0, run.iter().map(|term| term.1).sum::<f64>()));
        let (functions, jumps) = merged.unzip();
        Crease { functions, jumps }
    }
}
