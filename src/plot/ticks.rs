use crate::data::{Range, Rounded, round_up};

pub struct Tick {
    pub value: f64,
    pub label: String,
}

/// At most `most` + 1 round values in a range, no closer than `finest`.
pub fn linear(range: Range, most: f64, finest: f64) -> Vec<Tick> {
    let step = round_up((range.length() / most.max(2.0)).max(finest));
    let first = (range.low / step).ceil();
    let values = (0..=most.max(2.0) as u32).map(|index| (first + f64::from(index)) * step);
    let tick = |value: f64| Tick { value, label: minus(Rounded { value, resolution: step }.to_string()) };
    values.filter(|&value| value <= range.high).map(tick).collect()
}

/// Powers of ten in a range of exponents; each tick's value is its exponent.
pub fn decades(exponents: Range, most: f64) -> Vec<Tick> {
    let label = |exponent: i32| match exponent {
        -3..=3 => 10f64.powi(exponent).to_string(),
        _ => minus(format!("1e{exponent}")),
    };
    let tick = |Tick { value, .. }| Tick { value, label: label(value as i32) };
    linear(exponents, most, 1.0).into_iter().map(tick).collect()
}

fn minus(text: String) -> String {
    text.replace('-', "−")
}
