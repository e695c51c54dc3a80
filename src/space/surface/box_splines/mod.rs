//! The C² quartic box splines on the three-direction mesh. A cell is two triangles, split from (0, 0) to (1, 1).

mod pieces;

use std::array::from_fn;

pub use pieces::DEGREE;
use pieces::{EXPONENTS, bernstein, bezier_coefficient, mask};

use super::{Cell, Family};
use crate::space::gauss_legendre;

const WIDTH: usize = 4;
const SHAPES: usize = WIDTH * WIDTH;
/// Below the diagonal, then above it.
const TRIANGLES: [[[i32; 2]; 3]; 2] = [[[0, 0], [1, 0], [1, 1]], [[0, 0], [0, 1], [1, 1]]];

/// Translates of one function, which run on past the domain's sides. So every cell has the same tables.
#[derive(Debug)]
pub struct BoxSplines {
    /// By triangle, Bernstein polynomial and shape.
    bezier: [[[f64; SHAPES]; EXPONENTS.len()]; 2],
    /// By the order of the derivative in u, then in v.
    products: [[Vec<f64>; 4]; 4],
    /// By the child's half along u, then along v.
    refinements: [[Vec<f64>; 2]; 2],
}

impl BoxSplines {
    pub fn new() -> Self {
        let bezier = TRIANGLES.map(|triangle| {
            let within = |[i, j]: [i32; 2]| triangle.map(|[x, y]| [i + x, j + y]);
            EXPONENTS.map(|exponents| from_fn(|shape| bezier_coefficient(within(cell_of_support(shape)), exponents)))
        });
        let refinements = [0, 1].map(|along_u| [0, 1].map(|along_v| refinement([along_u, along_v])));
        let mut family = Self { bezier, products: Default::default(), refinements };
        family.products = from_fn(|in_u| from_fn(|in_v| family.integrate([in_u, in_v])));
        family
    }

    #[inline]
    fn evaluate(&self, [u, v]: [f64; 2], order: [usize; 2]) -> [f64; SHAPES] {
        let (triangle, shares) =
            if v <= u { (0, bernstein([u, v], order)) } else { (1, bernstein([v, u], [order[1], order[0]])) };
        let mut values = [0.0; SHAPES];
        for (row, [j, k]) in self.bezier[triangle].iter().zip(EXPONENTS) {
            values.iter_mut().zip(row).for_each(|(value, entry)| *value += shares[j][k] * entry);
        }
        values
    }

    /// Gauss's rule on the square, collapsed onto each triangle. With the Jacobian the degree is at most 9.
    fn integrate(&self, order: [usize; 2]) -> Vec<f64> {
        let nodes = gauss_legendre(DEGREE + 1);
        let mut matrix = vec![0.0; SHAPES * SHAPES];
        for (&(s, s_weight), &(t, t_weight)) in nodes.iter().flat_map(|s| nodes.iter().map(move |t| (s, t))) {
            for values in [[s, s * t], [s * t, s]].map(|local| self.evaluate(local, order)) {
                for (entry, sum) in matrix.iter_mut().enumerate() {
                    *sum += s * s_weight * t_weight * (values[entry / SHAPES] * values[entry % SHAPES]);
                }
            }
        }
        matrix
    }
}

/// Which of the 4 × 4 cells around the box spline's support a shape shows.
fn cell_of_support(shape: usize) -> [i32; 2] {
    [shape % WIDTH, shape / WIDTH].map(|offset| (WIDTH - 1 - offset) as i32)
}

/// The hexagon misses two corners of its square.
fn touches(shape: usize) -> bool {
    (shape % WIDTH).abs_diff(shape / WIDTH) < WIDTH - 1
}

fn refinement(half: [i32; 2]) -> Vec<f64> {
    let share = |parent: usize, child: usize| {
        let (coarse, fine) = (cell_of_support(parent), cell_of_support(child));
        if touches(child) { mask([0, 1].map(|axis| 2 * coarse[axis] + half[axis] - fine[axis])) } else { 0.0 }
    };
    (0..SHAPES * SHAPES).map(|entry| share(entry / SHAPES, entry % SHAPES)).collect()
}

impl Family for BoxSplines {
    fn width(&self) -> usize {
        WIDTH
    }

    fn touches(&self, shape: usize) -> bool {
        touches(shape)
    }

    fn shapes(&self, _: Cell, local: [f64; 2], order: [usize; 2], values: &mut [f64]) {
        values[..SHAPES].copy_from_slice(&self.evaluate(local, order));
    }

    fn add_products(&self, _: Cell, order: [usize; 2], factor: f64, matrix: &mut [f64]) {
        matrix.iter_mut().zip(&self.products[order[0]][order[1]]).for_each(|(sum, product)| *sum += factor * product);
    }

    fn refinement(&self, child: Cell, matrix: &mut [f64]) {
        matrix.copy_from_slice(&self.refinements[child.index[0] % 2][child.index[1] % 2]);
    }

    /// The centre of the hexagon.
    fn anchor(&self, _: usize, function: [usize; 2]) -> [f64; 2] {
        function.map(|index| index as f64 - 1.0)
    }
}
