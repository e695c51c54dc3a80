//! Orders by a number. Each call of the standard sorts with a new closure adds 7 kB to the page's first load.

/// The middle value, or the upper of the two in the middle.
pub fn median(mut values: Vec<f64>) -> Option<f64> {
    let middle = values.len() / 2;
    select(&mut values, middle)
}

/// The same, passing over NaN. In a long list a sample brackets the median, which spares most values the selection.
pub fn median_of_numbers(values: &[f64]) -> Option<f64> {
    const SAMPLE: usize = 2000;
    let numbers = |stride: usize| values.iter().copied().step_by(stride).filter(|value| !value.is_nan()).collect();
    let bracketed = || {
        let mut sample: Vec<f64> =
            Some(values.len() / SAMPLE).filter(|&stride| stride > 3).map(|stride| numbers(stride | 1))?;
        let [low, high] = [0.46, 0.54].map(|share| (share * sample.len() as f64) as usize);
        let (low, high) = (select(&mut sample, low)?, select(&mut sample, high)?);
        let (mut below, mut above, mut inside, mut between) = (0, 0, 0, vec![0.0; values.len() / 4 + 1]);
        for &value in values {
            // Without a branch, which would be taken at random.
            *between.get_mut(inside)? = value;
            (below, above) = (below + usize::from(value < low), above + usize::from(value > high));
            inside += usize::from((value >= low) & (value <= high));
        }
        select(&mut between[..inside], ((below + inside + above) / 2).checked_sub(below)?)
    };
    bracketed().or_else(|| median(numbers(1)))
}

fn select(values: &mut [f64], rank: usize) -> Option<f64> {
    (rank < values.len()).then(|| *values.select_nth_unstable_by(rank, f64::total_cmp).1)
}

/// Ascending, and stable.
pub fn sort_by_number<T: Clone>(items: &mut [T], key: impl Fn(&T) -> f64) {
    if items.is_sorted_by(|a, b| key(a).total_cmp(&key(b)).is_le()) {
        return;
    }
    let ranked = ranked(items.iter().map(key).zip(0..).collect());
    let sorted: Vec<T> = ranked.into_iter().map(|(_, place)| items[place].clone()).collect();
    items.clone_from_slice(&sorted);
}

fn ranked(mut keys: Vec<(f64, usize)>) -> Vec<(f64, usize)> {
    keys.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    keys
}
