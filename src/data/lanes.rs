//! Arithmetic on long lists, in SIMD lanes.

use wide::f64x2;

#[inline]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let lanes =
        a.iter().zip(b).fold([0.0; 4], |sums, (a, b)| std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]));
    (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]) + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// Writes a function of each value.
#[inline]
pub fn map_lanes(values: &[f64], results: &mut [f64], function: impl Fn(f64x2) -> f64x2) {
    let ((pairs, rest), (result_pairs, result_rest)) = (values.as_chunks::<2>(), results.as_chunks_mut::<2>());
    pairs.iter().zip(result_pairs).for_each(|(&pair, result)| *result = function(f64x2::new(pair)).to_array());
    rest.iter().zip(result_rest).for_each(|(&last, result)| *result = function(f64x2::splat(last)).to_array()[0]);
}

/// The sums of some functions of the values. An odd list is padded with a zero.
#[inline]
pub fn sum_lanes<const N: usize>(values: &[f64], terms: impl Fn(f64x2) -> [f64x2; N]) -> [f64; N] {
    let (pairs, rest) = values.as_chunks::<2>();
    let mut sums = rest.first().map_or([f64x2::ZERO; N], |&last| terms(f64x2::new([last, 0.0])));
    for &pair in pairs {
        sums.iter_mut().zip(terms(f64x2::new(pair))).for_each(|(sum, term)| *sum += term);
    }
    sums.map(f64x2::reduce_add)
}
