//! Orders by a number. Each call of the standard sorts with a new closure adds 7 kB to the page's first load.

/// The middle value, or the upper of the two in the middle.
pub fn median(mut values: Vec<f64>) -> Option<f64> {
    let middle = values.len() / 2;
    (!values.is_empty()).then(|| *values.select_nth_unstable_by(middle, f64::total_cmp).1)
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
