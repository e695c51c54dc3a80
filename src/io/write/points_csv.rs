use super::ExportOptions;
use super::table::Table;
use crate::data::{Marker, Markers, Result, Samples};
use crate::fit::curve::Run;
use crate::fit::rules::Aim;
use crate::fit::{Algorithm, Model, Outcome, Runner};
use crate::space::Spline;

impl Run {
    /// A CSV row for each point at an iteration: the point, its fit, error, final weight and marker,
    /// and its starting weight if any differs from 1. Under the rule baseline, the value less the fit comes last.
    /// Of the options it uses the names.
    ///
    /// ```
    /// use markerfit::{ExportOptions, Problem, Run};
    ///
    /// let mut run = Run::new(Problem::function([0.0, 1.0, 2.0], [0.0, 3.0, 0.0]).type_i([1]))?;
    /// let csv = run.points_csv(1, &ExportOptions::default().names(["time", "height"]))?;
    /// assert_eq!(csv.lines().next(), Some("time,height,fit,error,final_weight,marker"));
    /// # Ok::<(), markerfit::Error>(())
    /// ```
    pub fn points_csv(&mut self, iteration: usize, options: &ExportOptions) -> Result<String> {
        self.0.points_table(iteration, options)
    }
}

#[cfg(feature = "surfaces")]
impl crate::fit::surface::SurfaceRun {
    /// As [`Run::points_csv`], with each point's u and v at that iteration unless the surface is a height field.
    pub fn points_csv(&mut self, iteration: usize, options: &ExportOptions) -> Result<String> {
        self.0.points_table(iteration, options)
    }
}

type Column<'a> = (&'a str, &'a Vec<f64>);

/// How the tables of a model's run differ from another's.
pub trait Tabulated: Model {
    /// Whether the number of basis functions can change from one iteration to the next.
    const CAN_REFINE: bool;

    /// The columns that state the points.
    fn given<'a>(
        samples: &'a Samples<Self::Site>,
        parameters: &'a [Vec<f64>],
        options: &'a ExportOptions,
    ) -> Vec<Column<'a>>;
}

impl Tabulated for Spline {
    const CAN_REFINE: bool = false;

    fn given<'a>(samples: &'a Samples<f64>, _: &[Vec<f64>], options: &'a ExportOptions) -> Vec<Column<'a>> {
        let sites = (samples.values.len() == 1).then_some(&samples.sites);
        options.axes(samples.values.len()).into_iter().zip(sites.into_iter().chain(&samples.values)).collect()
    }
}

#[cfg(feature = "surfaces")]
impl Tabulated for crate::space::surface::Surface {
    const CAN_REFINE: bool = true;

    fn given<'a>(samples: &'a Samples<[f64; 2]>, sites: &'a [Vec<f64>], options: &'a ExportOptions) -> Vec<Column<'a>> {
        let axes = options.axes(3).into_iter();
        match samples.values.len() {
            1 => axes.zip(sites.iter().chain(&samples.values)).collect(),
            _ => axes.chain(["u", "v"]).zip(samples.values.iter().chain(sites)).collect(),
        }
    }
}

impl<M: Tabulated> Runner<M> {
    pub(crate) fn points_table(&mut self, iteration: usize, options: &ExportOptions) -> Result<String> {
        options.check_export()?;
        let (outcome, samples) = (self.at(iteration)?, self.algorithm.samples());
        let (given, markers) = (M::given(samples, &outcome.parameters, options), self.algorithm.markers());
        let less_baseline =
            (self.algorithm.settings().rule.aim(false) == Aim::Baseline).then(|| &samples.values[0][..]);
        Ok(write(given, &outcome, markers, &samples.weights, less_baseline))
    }
}

fn write<M>(
    given: Vec<Column>,
    Outcome { fitted, errors, weights, .. }: &Outcome<M>,
    markers: &Markers,
    starts: &[f64],
    less_baseline: Option<&[f64]>,
) -> String {
    let weighted = starts.iter().any(|&weight| weight != 1.0);
    let mut header: Vec<&str> = given.iter().map(|(name, _)| *name).collect();
    header.extend(if fitted.len() == 1 { &["fit"] } else { &["fit_x", "fit_y", "fit_z"][..fitted.len()] });
    header.extend(["error", "final_weight", "marker"].into_iter().chain(weighted.then_some("weight")));
    header.extend(less_baseline.map(|_| "less_baseline"));
    let mut table = Table::new(&header.into_iter().map(String::from).collect::<Vec<_>>());
    for row in 0..errors.len() {
        // A closed curve's last point may repeat its first, and is then stored once.
        let point = row % starts.len();
        table.numbers(given.iter().map(|(_, column)| column[point]));
        table.numbers(fitted.iter().chain([errors, weights]).map(|column| column[row]));
        table.cell(markers.get(point).map_or("", numeral));
        table.numbers(weighted.then(|| starts[point]));
        table.numbers(less_baseline.map(|values| values[point] - fitted[0][point]));
        table.end_row();
    }
    table.finish()
}

pub(super) fn numeral(marker: Marker) -> &'static str {
    match marker {
        Marker::Keep => "I",
        Marker::Distrust => "II",
    }
}
