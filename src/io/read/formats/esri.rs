//! ESRI's ASCII grid: keywords with values, then the cells' heights from the north-west, row by row.

use std::collections::BTreeMap;

use crate::data::limits::MAGNITUDE;
use crate::data::{Diagnostic, Error, Result};
use crate::io::read::geometry::is_measured;
use crate::io::read::geometry::text::{Line, lines};
use crate::io::read::{Kind, Points, limits};

/// GDAL writes `dx` and `dy` for cells that are not square.
const KEYWORDS: [&str; 10] =
    ["ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value"];
const USUAL_NODATA: f64 = -9999.0;

fn keyword(word: &str) -> Option<&'static str> {
    KEYWORDS.into_iter().find(|keyword| word.eq_ignore_ascii_case(keyword))
}

/// A table's header could name these too, but would not put a value after each.
pub fn recognises(opening: &str) -> bool {
    let keywords: Vec<_> = opening.split_whitespace().step_by(2).take(KEYWORDS.len()).map_while(keyword).collect();
    keywords.contains(&"ncols") && keywords.contains(&"nrows")
}

pub fn read(text: &str) -> Result<Points> {
    let mut words = lines(text).flat_map(Line::words).peekable();
    let mut header = BTreeMap::new();
    while let Some(key) = words.peek().and_then(|(_, word)| keyword(word)) {
        let Some((line, word)) = words.nth(1) else { break };
        header.insert(key, number(line, word)?);
    }
    let (across, up) = (Axis::of(&header, "ncols", "x")?, Axis::of(&header, "nrows", "y")?);
    let total = limits::CELLS.admit(across.count as u64 * up.count as u64)?;
    let missing = header.get("nodata_value").copied().unwrap_or(USUAL_NODATA);

    let (mut x, mut y, mut z, mut found) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for (line, word) in words.by_ref().take(total) {
        let height = number(line, word)?;
        if height != missing && is_measured(height) {
            limits::POINTS.check(z.len() + 1)?;
            x.push(across.centre(found % across.count));
            y.push(up.centre(up.count - 1 - found / across.count));
            z.push(height);
        }
        found += 1;
    }
    found += words.count();
    if found != total {
        return Err(Error::unreadable(format!("the ESRI grid's header promises {total} cells, but {found} follow")));
    }
    if z.is_empty() {
        return Err(Error::unreadable("every cell of the ESRI grid is NODATA"));
    }
    let gaps = total - z.len();
    let text = format!("Left out as NODATA: {gaps} of {total} cells.");
    let note = (gaps > 0).then(|| Diagnostic::new("missing-values", text).with("count", gaps));
    Ok(Points { diagnostics: note.into_iter().collect(), ..Points::new(Kind::Surface, x, y, Some(z)) })
}

/// ArcGIS writes the decimal mark of its locale.
fn number(line: Line, word: &str) -> Result<f64> {
    word.parse().or_else(|_| line.real(&word.replace(',', ".")))
}

struct Axis {
    count: usize,
    first_centre: f64,
    step: f64,
}

impl Axis {
    fn of(header: &BTreeMap<&str, f64>, count_key: &str, name: &str) -> Result<Self> {
        let get = |key: &str| header.get(key).copied();
        let lacks = |what: &str| Error::unreadable(format!("the ESRI grid's header lacks {what}"));
        let count = get(count_key).filter(|count| *count >= 1.0 && count.fract() == 0.0);
        let count = limits::CELLS.admit(count.ok_or_else(|| lacks(&format!("a positive whole {count_key}")))? as u64)?;
        let step = get(&format!("d{name}")).or(get("cellsize")).filter(|step| *step > 0.0);
        let step = step.ok_or_else(|| lacks("a positive cellsize"))?;
        let corner = get(&format!("{name}llcorner"));
        let first_centre = get(&format!("{name}llcenter")).or(corner.map(|corner| corner + 0.5 * step));
        let first_centre = first_centre.filter(|centre| centre.abs() + step * count as f64 <= MAGNITUDE);
        Ok(Self { count, step, first_centre: first_centre.ok_or_else(|| lacks(&format!("a finite {name}llcorner")))? })
    }

    fn centre(&self, index: usize) -> f64 {
        self.first_centre + self.step * index as f64
    }
}
