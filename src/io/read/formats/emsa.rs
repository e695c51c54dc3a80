//! An electron microscope's spectrum in EMSA/MAS: lines `#KEYWORD : value`, then pairs of x and y, or y alone.

use crate::data::limits::MAGNITUDE;
use crate::data::{Diagnostic, Error, Result};
use crate::io::read::geometry::text::lines;
use crate::io::read::{Kind, Points, limits};

pub fn recognises(opening: &str) -> bool {
    lines(opening).next().is_some_and(|line| line.text.starts_with("#FORMAT") && line.text.contains("EMSA"))
}

pub fn read(text: &str) -> Result<Points> {
    // A unit may follow a keyword, as in `#OFFSET -eV`.
    let setting = |keyword: &str| {
        let mut entries =
            lines(text).map_while(|line| line.text.strip_prefix('#')).filter_map(|line| line.split_once(':'));
        entries.find(|(key, _)| key.split([' ', '-']).next() == Some(keyword)).map(|(_, value)| value.trim())
    };
    let number = |keyword| setting(keyword)?.parse::<f64>().ok().filter(|number| number.abs() <= MAGNITUDE.sqrt());
    let has_pairs = setting("DATATYPE").is_none_or(|kind| kind.eq_ignore_ascii_case("XY"));

    let mut values = Vec::new();
    for line in lines(text).skip_while(|line| line.text.starts_with('#')).take_while(|line| !line.text.starts_with('#'))
    {
        for word in line.text.split([',', ' ', '\t']).filter(|word| !word.is_empty()) {
            limits::POINTS.check(values.len() / (1 + usize::from(has_pairs)) + 1)?;
            values.push(line.coordinate(word)?);
        }
    }
    if values.is_empty() || (has_pairs && values.len() % 2 == 1) {
        return Err(Error::unreadable("the EMSA spectrum is empty, or ends within a pair"));
    }
    let (x, y): (Vec<_>, Vec<_>) = if has_pairs {
        values.chunks_exact(2).map(|pair| (pair[0], pair[1])).unzip()
    } else {
        let lack = || Error::unreadable("the EMSA spectrum lacks OFFSET or XPERCHAN, so x is unknown");
        let (start, step) = number("OFFSET").zip(number("XPERCHAN")).ok_or_else(lack)?;
        ((0..values.len()).map(|channel| start + step * channel as f64).collect(), values)
    };
    let miscount = number("NPOINTS").filter(|count| *count != y.len() as f64).map(|count| {
        Diagnostic::new("guess", format!("The header counts {count} points, but the spectrum holds {}.", y.len()))
    });
    let name = |label, units, usual| {
        let [label, unit] = [label, units].map(|keyword| setting(keyword).filter(|text| !text.is_empty()));
        let label = label.unwrap_or(usual);
        unit.filter(|unit| *unit != label).map_or(format!("{label:.100}"), |unit| format!("{label:.100} ({unit:.100})"))
    };
    let names = vec![name("XLABEL", "XUNITS", "x"), name("YLABEL", "YUNITS", "y")];
    Ok(Points { names, diagnostics: miscount.into_iter().collect(), ..Points::new(Kind::Function, x, y, None) })
}
