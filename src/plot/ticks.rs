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
    // Nobody counts six zeros or more.
    let label = |round: Rounded| match round.get() {
        value if step >= 1e6 && value != 0.0 => format!("{value:e}"),
        _ => round.to_string(),
    };
    let tick = |value: f64| Tick { value, label: minus(label(Rounded { value, resolution: step })) };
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

/// As `decades`, with 2 and 5, or 3, between them where there is room. Within a decade the values are evenly spaced.
pub fn logarithmic(exponents: Range, most: f64) -> Vec<Tick> {
    let [low, high] = [exponents.low, exponents.high].map(|exponent| 10f64.powf(exponent));
    if exponents.length() < 1.0 && low.is_normal() && high.is_normal() {
        let ticks = linear(Range { low, high }, most, 0.0);
        return ticks.into_iter().map(|Tick { value, label }| Tick { value: value.log10(), label }).collect();
    }
    if 1.5 * exponents.length() > most || !(low.is_normal() && high.is_normal()) {
        return decades(exponents, most);
    }
    let powers = (exponents.low.floor() as i32..=exponents.high as i32).map(|exponent| 10f64.powi(exponent));
    let digits: &[f64] = if 2.5 * exponents.length() > most { &[1.0, 3.0] } else { &[1.0, 2.0, 5.0] };
    let values = powers.flat_map(|power| digits.iter().map(move |digit| digit * power));
    let values = values.filter(|value| (low..=high).contains(value));
    values
        .map(|value| Tick { value: value.log10(), label: minus(Rounded::to_three_digits(value).to_string()) })
        .collect()
}

fn minus(text: String) -> String {
    text.replace('-', "−")
}
