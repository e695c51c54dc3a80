//! Finds the burst at a point of a chain, among the short runs that hold it.

use super::burst::{Burst, Profile, is_raised, is_smooth};
use super::chain::Chain;
use super::layout::Layout;
use super::local_fit::LocalFit;
use super::points::Value;

const LONGEST: usize = 6;
/// How many points on each side make the base.
const FLANK: usize = 6;

pub fn burst_at(chain: &Chain, point: usize, trusted: &[bool], noise: f64) -> Option<Burst> {
    let runs = (3..=LONGEST).flat_map(|count| (0..count).map(move |before| (before, count)));
    let bursts =
        runs.filter_map(|(before, count)| measure(chain, point as isize - before as isize, count, trusted, noise));
    bursts.reduce(|best, burst| if burst.verdict >= best.verdict { burst } else { best })
}

fn measure(chain: &Chain, first: isize, count: usize, trusted: &[bool], noise: f64) -> Option<Burst> {
    let (length, end) = (chain.sites.len() as isize, first + count as isize);
    let at = |place: isize| (chain.closed || (0..length).contains(&place)).then(|| place.rem_euclid(length) as usize);
    let flank = |start: isize, step: isize| {
        let places = (1..=2 * FLANK as isize).filter_map(move |steps| at(start + step * steps));
        places.filter(|&point| trusted[point]).take(FLANK)
    };
    // The run, with the point to each side where a skirt would show.
    let points: Vec<usize> = (first - 1..=end).map(at).collect::<Option<_>>()?;
    let base: Vec<usize> = flank(first - 1, -1).chain(flank(end, 1)).collect();
    if base.len() < FLANK + 2 || chain.sites.len() < count + 2 * FLANK + 2 {
        return None;
    }
    let (mut samples, mut misfit, terms) = (Vec::new(), 0.0, Chain::TERMS[2]);
    let mut offset = |point: usize| {
        let own = chain.chart(point, &base, &mut samples);
        let fit = LocalFit::new(&samples, Chain::basis, terms);
        let cubic = fit.function();
        let squares: f64 = samples.iter().map(|sample| (sample.value - cubic(sample.site)).norm_squared()).sum();
        misfit = (squares / ((base.len() - terms) * chain.freedom()) as f64).sqrt() / noise;
        (own.value - cubic(own.site)) / noise
    };
    let raised = |&point: &usize| Some(offset(point)).filter(|offset| is_raised(offset.norm(), 0.0));
    let offsets: Vec<Value> = points[1..=count].iter().map(raised).collect::<Option<_>>()?;
    let tip = offsets.iter().max_by(|a, b| a.norm().total_cmp(&b.norm()))?;
    let (top, direction) = (tip.norm(), tip.normalize());
    let skirts = [0, count + 1].map(|place| offset(points[place]).dot(&direction));
    if !is_smooth(misfit, top) || !offsets.iter().all(|offset| is_raised(offset.norm(), top)) {
        return None;
    }

    let heights: Vec<f64> = offsets.iter().map(|offset| offset.dot(&direction)).collect();
    let highest = |heights: &[f64]| heights.iter().copied().fold(0.0, f64::max);
    let notch = |place: usize| highest(&heights[..place]).min(highest(&heights[place + 1..])) - heights[place];
    let span = |from: usize, to: usize| (chain.sites[points[to]] - chain.sites[points[from]]).rem_euclid(1.0);
    let in_order = |[a, b]: [f64; 2]| [a.min(b), a.max(b)];
    let profile = Profile {
        count,
        top,
        edges: in_order([offsets[0].norm(), offsets[count - 1].norm()]),
        skirts: in_order(skirts),
        is_ragged: (0..count).any(|place| notch(place) > (0.15 * top).max(5.0)),
        is_dense: !chain.points.is_graph || span(0, 1).min(span(count, count + 1)) <= span(1, count),
    };
    let points = points[1..].iter().zip(&offsets).map(|(&point, offset)| (point, offset.norm())).collect();
    Some(Burst { points, verdict: profile.verdict()? })
}
