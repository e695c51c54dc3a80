//! Geomview's OFF, with a vertex or a face on each line.

use super::{
    Geometry,
    mesh::Mesh,
    text::{Line, add_words, statements},
};
use crate::data::{Diagnostic, Error, Result};
use crate::io::read::limits;

/// What the keyword `[ST][C][N][4][n]OFF` says about the coordinates. The other letters add values after them.
#[derive(Default)]
struct Keyword<'a> {
    homogeneous: bool,
    states_dimension: bool,
    /// The rest of the line. Some writers put the counts there, even with no space between.
    rest: &'a str,
}

impl<'a> Keyword<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let (prefix, rest) = line.split_once("OFF").or_else(|| line.split_once("off"))?;
        let rest = rest.trim_start();
        let is_keyword = prefix.chars().all(|letter| "STCN4n".contains(letter))
            && (rest.starts_with("BINARY") || rest.chars().all(|c| c.is_ascii_digit() || c.is_whitespace()));
        is_keyword.then(|| Self { homogeneous: prefix.contains('4'), states_dimension: prefix.contains('n'), rest })
    }
}

/// The keyword is optional. Without it the counts look like a row of a table, so the file's name decides.
pub fn recognises(opening: &str, named_off: bool) -> bool {
    statements(opening).next().is_some_and(|line| {
        let is_counts = || line.text.split_whitespace().map(|word| line.count(word).is_ok()).eq([true; 3]);
        Keyword::parse(line.text).is_some() || named_off && is_counts()
    })
}

pub fn read(text: &str) -> Result<Geometry> {
    let mut lines = statements(text);
    let header = Header::read(&mut lines)?;
    let promised = header.vertices + header.faces;
    let found = lines.clone().count();
    if found < promised {
        return Err(Error::unreadable(format!(
            "the OFF header promises {} vertices and {} faces, a line each, but only {found} lines follow",
            header.vertices, header.faces
        )));
    }

    let mut mesh = Mesh::new(header.dimension);
    for line in lines.by_ref().take(header.vertices) {
        add_vertex(&mut mesh, line, &header)?;
    }
    add_faces(&mut mesh, lines.clone().take(header.faces))?;
    if let Some(line) = lines.nth(header.faces) {
        mesh.pass_over(&format!("everything from line {} on, which is beyond the header's counts", line.number));
    }
    mesh.finish("OFF mesh")
}

struct Header {
    dimension: usize,
    homogeneous: bool,
    vertices: usize,
    faces: usize,
}

impl Header {
    fn read<'a>(lines: &mut impl Iterator<Item = Line<'a>>) -> Result<Self> {
        let mut next_line = || lines.next().ok_or_else(|| Error::unreadable("the OFF file ends before its counts"));
        let mut line = next_line()?;
        let keyword = Keyword::parse(line.text).unwrap_or(Keyword { rest: line.text, ..Keyword::default() });
        if keyword.rest.starts_with("BINARY") {
            return Err(line.fault("binary OFF cannot be read; save the mesh as text OFF, PLY or OBJ"));
        }
        line.text = keyword.rest;
        if line.text.is_empty() {
            line = next_line()?;
        }
        let mut dimension = 3;
        if keyword.states_dimension {
            let (word, rest) = line.text.split_once(char::is_whitespace).unwrap_or((line.text, ""));
            let stated = word.parse().ok().filter(|stated| (2..=3).contains(stated));
            dimension = stated.ok_or_else(|| line.mismatch(word, "a dimension of 2 or 3"))?;
            line = if rest.is_empty() { next_line()? } else { Line { text: rest, ..line } };
        }
        let mut words = line.text.split_whitespace();
        let (Some(vertices), Some(faces)) = (words.next(), words.next()) else {
            return Err(line.mismatch(line.text, "the counts of vertices, faces and edges"));
        };
        let vertices = limits::POINTS.admit(line.count(vertices)?)?;
        let faces = limits::TRIANGLES.admit(line.count(faces)?)?;
        Ok(Self { dimension, homogeneous: keyword.homogeneous, vertices, faces })
    }
}

fn add_vertex(mesh: &mut Mesh, line: Line, header: &Header) -> Result<()> {
    let mut words = Vec::new();
    add_words(&mut words, line.text)?;
    let mut values = words.iter().map(|word| line.real(word)).collect::<Result<Vec<_>>>()?;
    let needed = header.dimension + usize::from(header.homogeneous);
    if values.len() < needed {
        return Err(line.mismatch(line.text, &format!("a vertex with {needed} coordinates")));
    }
    if values.len() > needed {
        mesh.pass_over("the values after each vertex's coordinates");
    }
    if header.homogeneous {
        let scale = values[header.dimension];
        values.iter_mut().for_each(|value| *value /= scale);
    }
    mesh.add_vertex(&values)
}

fn add_faces<'a>(mesh: &mut Mesh, lines: impl Iterator<Item = Line<'a>> + Clone) -> Result<()> {
    // G+Smo has files whose faces are three corners with no count before them, numbered from 1.
    let is_bare = lines.clone().all(|line| line.text.split_whitespace().count() == 3)
        && lines.clone().any(|line| line.text.split_whitespace().next() != Some("2"));
    let from_one = is_bare && !lines.clone().any(|line| line.text.split_whitespace().any(|word| word == "0"));
    let first = usize::from(from_one);
    if is_bare {
        let text = format!("The faces lack their counts, and were read as triangles numbered from {first}.");
        mesh.notes.push(Diagnostic::new("faces-without-counts", text).with("base", first));
    }
    let vertices = mesh.vertex_count();
    for line in lines {
        let mut words = line.text.split_whitespace();
        let count = if is_bare { 3 } else { line.count(words.next().unwrap_or_default())? };
        let count = limits::RECORD_VALUES.admit(count)?;
        let corner = |word: &str| match word.parse::<usize>() {
            Ok(number) if (first..first + vertices).contains(&number) => Ok((number - first) as u32),
            _ => Err(line.mismatch(word, &format!("one of the {vertices} vertices, numbered from {first}"))),
        };
        let corners = words.by_ref().take(count).map(corner).collect::<Result<Vec<_>>>()?;
        if corners.len() < count {
            return Err(line.mismatch(line.text, &format!("a face with {count} corners")));
        }
        if words.next().is_some() {
            mesh.pass_over("the colours of faces");
        }
        mesh.add_polygon(&corners)?;
    }
    Ok(())
}
