//! A well log in the Canadian Well Logging Society's LAS, versions 1.2 to 3.0: sections that start with `~`.

use crate::data::{Error, Result};
use crate::io::read::geometry::text::{Line, lines};
use crate::io::read::source::{Grid, Separator, Splitter, detect_separator};
use crate::io::read::{Column, Points, Preview, ReadOptions, limits, parts, table};

struct Section<'a> {
    /// In small letters, without the `~`.
    title: String,
    lines: Vec<Line<'a>>,
}

impl Section<'_> {
    fn name(&self) -> &str {
        self.title.split([' ', '\t', '|', '[']).next().unwrap_or_default()
    }

    /// Before version 3, a section's first letter says what it is.
    fn is(&self, letter: char, long_name: &str) -> bool {
        self.name() == long_name || (self.title.starts_with(letter) && !self.name().contains('_'))
    }

    fn is_log(&self) -> bool {
        self.is('a', "log_data")
    }
}

/// A line `name.unit value : remark`.
struct Entry<'a> {
    name: &'a str,
    unit: &'a str,
    value: &'a str,
}

impl<'a> Entry<'a> {
    fn of(line: &Line<'a>) -> Self {
        let text = line.text.split_once(':').map_or(line.text, |(text, _)| text);
        // A name that is cut short ends in a dot of its own.
        let dot = text.find('.').map(|at| at + usize::from(text[at..].starts_with("..") && !text[..at].ends_with(' ')));
        let (name, rest) = dot.map_or((text, ""), |dot| (&text[..dot], &text[dot + 1..]));
        let (unit, value) = rest.split_once([' ', '\t']).unwrap_or((rest, ""));
        Self { name: name.trim(), unit: unit.trim_matches(['[', ']', '(', ')']), value: value.trim() }
    }

    fn heading(&self) -> String {
        let (name, unit) = (if self.name.is_empty() { "unnamed" } else { self.name }, self.unit);
        if unit.is_empty() { format!("{name:.100}") } else { format!("{name:.100} ({unit:.100})") }
    }
}

pub fn recognises(opening: &str) -> bool {
    let mut texts = lines(opening).map(|line| line.text).filter(|text| !text.starts_with('#'));
    let starts = |text: &str, letters: &str| {
        text.strip_prefix('~').is_some_and(|rest| rest.starts_with(|first| letters.contains(first)))
    };
    texts.next().is_some_and(|text| starts(text, "VvWwCc")) && texts.any(|text| starts(text, "WwCcAa"))
}

pub fn read(text: &str, options: &ReadOptions, preview: &mut Preview) -> Result<Points> {
    let sections = sections(text)?;
    let is_data = |section: &&Section| section.is_log() || section.name().ends_with("_data");
    let data: Vec<_> = sections.iter().filter(is_data).filter(|section| !section.lines.is_empty()).collect();
    if data.is_empty() {
        return Err(Error::unreadable("the LAS well log has a header, but no data under ~A"));
    }
    let names = data.iter().map(|section| if section.is_log() { "log" } else { section.name() }.into()).collect();
    let usual = data.iter().position(|section| section.is_log()).unwrap_or(0);
    let (index, choice) = parts::choose(parts::distinct(names), usual, options, preview)?;

    // The first curve is the depth or time that the others are logged against.
    let x = options.x.clone().or(Some(Column::Index(0)));
    let mut points =
        table::read_rows(&grid_of(data[index], &sections)?, ReadOptions { x, ..options.clone() }, preview)?;
    points.diagnostics.extend(choice);
    Ok(points)
}

fn sections(text: &str) -> Result<Vec<Section<'_>>> {
    let mut sections = Vec::new();
    for (count, line) in lines(text).filter(|line| !line.text.starts_with('#')).enumerate() {
        limits::ROWS.check(count)?;
        if let Some(title) = line.text.strip_prefix('~') {
            limits::BLOCKS.check(sections.len() + 1)?;
            sections.push(Section { title: format!("{title:.200}").to_lowercase(), lines: Vec::new() });
        } else if let Some(section) = sections.last_mut() {
            section.lines.push(line);
        }
    }
    Ok(sections)
}

fn grid_of(data: &Section, sections: &[Section]) -> Result<Grid> {
    let setting = |name: &str| {
        let header = sections.iter().filter(|section| section.is('v', "version") || section.is('w', "well"));
        let mut entries = header.flat_map(|section| &section.lines).map(Entry::of);
        entries.find(|entry| entry.name.eq_ignore_ascii_case(name)).map(|entry| entry.value.to_lowercase())
    };
    let null = setting("null").and_then(|null| null.parse::<f64>().ok());
    let mut splitter = Splitter::new(match setting("dlm").as_deref() {
        Some("comma") => Separator::COMMA,
        Some("tab") => Separator::TAB,
        // Some writers use commas without saying so.
        None if detect_separator(data.lines.iter().take(20).map(|line| line.text)) == Separator::COMMA => {
            Separator::COMMA
        }
        _ => Separator::Spaces,
    });
    let named =
        data.title.split_once('|').map_or(data.name().replace("_data", "_definition"), |(_, name)| name.trim().into());
    let defines = |section: &&Section| section.name() == named || (data.is_log() && section.is('c', "log_definition"));
    let curves =
        sections.iter().filter(|section| !section.is_log()).find(defines).map_or(&[][..], |section| &section.lines);

    let mut grid = Grid::new(Separator::Spaces);
    curves.iter().try_for_each(|line| grid.push(&Entry::of(line).heading()))?;
    grid.end_row(0, false)?;
    let is_wrapped = setting("wrap").as_deref() == Some("yes");
    let mut first_line = None;
    for line in &data.lines {
        splitter.split(line.text, |cell| {
            grid.push(if null.is_some() && cell.trim().parse().ok() == null { "null" } else { cell })
        })?;
        let start = *first_line.get_or_insert(line.number as u32);
        if is_wrapped && grid.open_width() > curves.len() && start < line.number as u32 {
            return Err(
                line.fault(format_args!("the wrapped LAS record has more values than its {} curves", curves.len()))
            );
        }
        if !is_wrapped || grid.open_width() >= curves.len() {
            grid.end_row(start, false)?;
            first_line = None;
        }
    }
    grid.end_row(first_line.unwrap_or(0), false)?;
    Ok(grid)
}
