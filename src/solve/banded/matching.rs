//! The Schoenberg–Whitney condition as a matching: which functions can each be given a site of their own?

use std::ops::RangeInclusive;

/// The same as `undetermined`, where some functions at the start and at the end of an open spline are known.
pub fn undetermined_between(known: [usize; 2], supports: &[RangeInclusive<usize>], count: usize) -> Vec<bool> {
    if known == [0, 0] {
        return undetermined(supports, count);
    }
    let (mut free, first, end) = (vec![false; count], known[0], count.saturating_sub(known[1]));
    if first < end {
        let clip = |support: &RangeInclusive<usize>| {
            let last = (support.end() % count).min(end - 1).checked_sub(first)?;
            Some((support.start() % count).saturating_sub(first)..=last).filter(|clipped| !clipped.is_empty())
        };
        let clipped: Vec<_> = supports.iter().filter_map(clip).collect();
        free[first..end].copy_from_slice(&undetermined(&clipped, end - first));
    }
    free
}

/// Marks the functions whose coefficients the sites do not determine.
///
/// `supports` gives, for each distinct site in ascending order, the functions that are non-zero there. Indices from
/// `count` on wrap round. The answer needs no tolerance: a B-spline collocation matrix has the rank of its pattern.
fn undetermined(supports: &[RangeInclusive<usize>], count: usize) -> Vec<bool> {
    let matches = match_greedily(supports, count);
    let mut free = vec![true; count];
    matches.iter().for_each(|(_, function)| free[function % count] = false);

    // A site that also sees a free function can trade its own function against that one, which frees both.
    let mut spreading = free.contains(&true);
    while spreading {
        spreading = false;
        for (support, function) in matches.iter().chain(matches.iter().rev()) {
            if !free[function % count] && (*support).clone().any(|other| free[other % count]) {
                free[function % count] = true;
                spreading = true;
            }
        }
    }
    free
}

/// Gives each site the first function left. On a loop, the laps repeat until the overlap at the seam has settled.
fn match_greedily(supports: &[RangeInclusive<usize>], count: usize) -> Vec<(&RangeInclusive<usize>, usize)> {
    let mut taken_at_seam = 0;
    loop {
        let mut next = taken_at_seam;
        let mut matches = Vec::with_capacity(count);
        for support in supports {
            let function = next.max(*support.start());
            if function <= *support.end() {
                matches.push((support, function));
                next = function + 1;
            }
        }
        if next <= count + taken_at_seam {
            return matches;
        }
        taken_at_seam = next - count;
    }
}
