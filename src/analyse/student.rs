//! Student's t distribution, for any real number of degrees of freedom from about 1 up.

use crate::space::gauss_legendre;

const PANELS: usize = 48;
const NEWTON_STEPS: usize = 12;

/// The t with P(|T| ≤ t) = `level`.
///
/// With t = √ν sinh u the density is proportional to cosh⁻ᵛ u. That is smooth and decays fast, so quadrature gives both
/// the integral and its normalising constant.
pub fn critical_value(level: f64, dofs: f64) -> f64 {
    let (rule, density) = (gauss_legendre(8), |u: f64| ((u.exp() + (-u).exp()) / 2.0).powf(-dofs));
    let integral = |end: f64| {
        let width = end / PANELS as f64;
        let panel =
            |index: usize| rule.iter().map(move |(node, weight)| weight * density((index as f64 + node) * width));
        width * (0..PANELS).flat_map(panel).sum::<f64>()
    };
    // Beyond this the density is below 1e-16.
    let wanted = level * integral(40.0 / dofs + 9.0 / dofs.sqrt());
    // The integral is concave, so Newton's method climbs to the root from zero without overshooting.
    let u = (0..NEWTON_STEPS).fold(0.0, |u, _| u + (wanted - integral(u)) / density(u));
    dofs.sqrt() * (u.exp() - (-u).exp()) / 2.0
}
