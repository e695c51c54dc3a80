use super::ExportOptions;
use super::table::Table;
use crate::space::Spline;

const SAMPLES: usize = 1001;

/// The spline at evenly spaced sites and at its knots, so that corners stay sharp.
/// A jump has two rows, of which the first is the limit from the left.
pub fn write(spline: &Spline, options: &ExportOptions) -> String {
    let [start, end] = spline.domain();
    let steps = options.samples.unwrap_or(SAMPLES) - 1;
    let mut sites: Vec<f64> =
        (0..steps).map(|step| (start + (end - start) * step as f64 / steps as f64).min(end)).collect();
    sites.extend(spline.interior_knots().iter().chain([&end]));
    sites.sort_unstable_by(f64::total_cmp);
    sites.dedup();

    let mut table = Table::new(&header(spline, options));
    let mut previous = 0;
    let knots = &spline.space.knots;
    for site in sites {
        let span = knots.span_of(site);
        let before_jump = (span - previous > spline.degree()).then_some(previous);
        for span in before_jump.into_iter().chain([span]) {
            table.numbers([site]);
            (0..=2).for_each(|order| table.numbers(spline.derivative_on(span, site, order)));
            table.end_row();
        }
        previous = span;
    }
    table.finish()
}

fn header(spline: &Spline, options: &ExportOptions) -> Vec<String> {
    let coordinates = spline.coefficients().len();
    let mut values = options.axes(coordinates);
    let site = if coordinates == 1 { values.remove(0) } else { "t" };
    let mut header = vec![site.to_owned()];
    header.extend(values.iter().map(|&value| value.to_owned()));
    header.extend(values.iter().map(|value| format!("d{value}/d{site}")));
    header.extend(values.iter().map(|value| format!("d2{value}/d{site}2")));
    header
}
