//! The scenes that the page offers, on made-up points.

mod building;
mod curves;
mod functions;
#[cfg(feature = "surfaces")]
pub mod mask;
mod noise;
mod outlines;
mod rules;
#[cfg(feature = "surfaces")]
mod surfaces;

use serde::Serialize;
use tsify::Tsify;

use super::parts::Scene;
use crate::data::{Error, Result};
use crate::fit::options::StopTest;

#[derive(Clone, Copy, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct Example {
    pub title: &'static str,
    /// The paper's, if this is one of its experiments.
    section: Option<&'static str>,
    /// Whether it shows a rule or a shape that needs no markers.
    is_unmarked: bool,
    /// A surface is listed by both modules, and made by the one that fits surfaces.
    is_surface: bool,
    #[serde(skip)]
    make: Option<fn() -> Result<Scene>>,
}

macro_rules! curve {
    ($title:literal, $section:expr, $make:path) => {
        Example { title: $title, section: $section, is_unmarked: false, is_surface: false, make: Some(|| Ok($make())) }
    };
}

macro_rules! unmarked {
    ($title:literal, $make:path) => {
        Example { is_unmarked: true, ..curve!($title, None, $make) }
    };
}

macro_rules! surface {
    ($title:literal, $section:expr, $make:path) => {{
        #[cfg(feature = "surfaces")]
        let make = Some($make as fn() -> Result<Scene>);
        #[cfg(not(feature = "surfaces"))]
        let make = None;
        Example { title: $title, section: $section, is_unmarked: false, is_surface: true, make }
    }};
}

/// The page opens on the first curve, and its Surface view on the first surface.
pub const EXAMPLES: &[Example] = &[
    curve!("A peak and outliers", None, curves::both),
    curve!("A peak to keep", None, curves::peak),
    curve!("Outliers to distrust", None, curves::outliers),
    curve!("A fox, with corners", None, curves::fox),
    curve!("The fox, by the paper's slow rule", None, curves::slow_fox),
    curve!("A ridge line", None, curves::ridge),
    curve!("A spring in space", None, curves::spring),
    unmarked!("No markers: robust fitting", curves::robust),
    unmarked!("Gusty noise: huber", rules::gusts),
    unmarked!("Many false echoes: bisquare", rules::echoes),
    unmarked!("An envelope: quantile", rules::envelope),
    unmarked!("A spectrum: baseline", rules::spectrum),
    unmarked!("A share that only rises", rules::rising),
    curve!("A bat", Some("6.1"), outlines::bat),
    curve!("A maple leaf", Some("6.1"), outlines::maple_leaf),
    curve!("A shark", Some("6.1"), outlines::shark),
    curve!("A fir tree", Some("6.1"), outlines::fir),
    curve!("Two cusps, f₁", Some("6.2"), functions::cusps),
    curve!("A spike, f₂", Some("6.2"), functions::spike),
    curve!("Two steps, f₃", Some("6.2"), functions::steps),
    surface!("Three peaks", Some("6.3"), surfaces::peaks_on_thb),
    surface!("Three peaks, on box splines", None, surfaces::peaks_on_box_splines),
    surface!("A scanned relief", Some("6.4"), surfaces::relief),
    surface!("A sweep of the weight", Some("4.2"), surfaces::sweep),
];

pub fn example(title: &str) -> Result<Scene> {
    let example = EXAMPLES.iter().find(|example| example.title == title);
    let make = example.and_then(|example| example.make);
    let mut scene = make.ok_or_else(|| Error::option("the title", title, "that of an example"))?()?;
    scene.looks.source.name = title.into();
    // The paper's experiments stop as the paper does.
    if example.is_some_and(|example| example.section.is_some()) {
        scene.settings.run.stop_when = StopTest::Both;
    }
    Ok(scene)
}
