//! A multichannel analyser's counts in the IAEA's SPE, as ORTEC's programs write it: sections such as `$DATA:`.

use crate::data::{Diagnostic, Error, Result};
use crate::io::read::geometry::text::{Line, lines};
use crate::io::read::{Kind, Points, limits};

const DATA: &str = "$DATA:";

pub fn recognises(opening: &str) -> bool {
    opening.starts_with('$') && lines(opening).any(|line| line.text == DATA)
}

pub fn read(text: &str) -> Result<Points> {
    let section =
        lines(text).skip_while(|line| line.text != DATA).skip(1).take_while(|line| !line.text.starts_with('$'));
    let mut words = section.flat_map(Line::words);
    let mut channel = || words.next().map(|(line, word)| line.count(word));
    let (first, last) =
        channel().zip(channel()).ok_or_else(|| Error::unreadable("the SPE spectrum has no channels"))?;
    let (first, last) = (first? as f64, last? as f64);
    let mut y = Vec::new();
    for (line, word) in words {
        limits::POINTS.check(y.len() + 1)?;
        y.push(line.coordinate(word)?);
    }
    if y.is_empty() {
        return Err(Error::unreadable("the SPE spectrum has no counts"));
    }
    // Some writers give the number of channels in place of the last one.
    let is_complete = [last - first + 1.0, last].contains(&(y.len() as f64));
    let text = format!("The header names channels {first} to {last}, but {} counts follow.", y.len());
    let diagnostics = Vec::from_iter((!is_complete).then(|| Diagnostic::new("guess", text)));
    let x = (0..y.len()).map(|index| first + index as f64).collect();
    Ok(Points {
        names: vec!["channel".into(), "counts".into()],
        diagnostics,
        ..Points::new(Kind::Function, x, y, None)
    })
}
