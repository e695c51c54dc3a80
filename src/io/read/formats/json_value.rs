//! Walks JSON as slices of its text, since a tree of it would take many times the file's size.
//!
//! Not by serde_json: once it is linked, its `PartialEq` for numbers keeps a caller's `knots == []` from compiling.

use jiter::{Jiter, JiterError, JiterErrorType, JsonErrorType};

use crate::data::{Error, Result};
use crate::io::read::limits;

/// The text of one valid value.
#[derive(Clone, Copy)]
pub struct Json<'a>(pub &'a str);

pub type Visit<'v, 'a> = &'v mut dyn FnMut(&str, Json<'a>) -> Result<()>;

/// A place in a text of JSON.
struct Walk<'a> {
    text: &'a str,
    parser: Jiter<'a>,
}

impl<'a> Walk<'a> {
    /// Python writes `NaN` and `Infinity`, which JSON lacks.
    fn new(text: &'a str) -> Self {
        Self { text, parser: Jiter::new(text.as_bytes()).with_allow_inf_nan() }
    }

    fn value(&mut self) -> std::result::Result<Json<'a>, JiterError> {
        let kind = self.parser.peek()?;
        let start = self.parser.current_index();
        self.parser.known_skip(kind)?;
        Ok(match &self.text[start..self.parser.current_index()] {
            "NaN" | "Infinity" | "-Infinity" => Json("null"),
            text => Json(text),
        })
    }

    /// The next member's key, or an empty one for a list's next item.
    fn key(&mut self, is_list: bool, is_first: bool) -> std::result::Result<Option<String>, JiterError> {
        Ok(match (is_list, is_first) {
            (true, true) => self.parser.next_array()?.map(|_| String::new()),
            (true, false) => self.parser.array_step()?.map(|_| String::new()),
            (false, true) => self.parser.next_object()?.map(String::from),
            (false, false) => self.parser.next_key()?.map(String::from),
        })
    }

    fn damaged(&self, cause: &JiterError) -> Error {
        Error::unreadable(format!("the JSON is damaged or cut short ({:.200})", cause.description(&self.parser)))
    }
}

/// One or more lists and objects, if the text is nothing else.
pub fn documents(text: &str) -> Result<Option<Vec<Json<'_>>>> {
    let (mut walk, mut documents) = (Walk::new(text), Vec::new());
    loop {
        let mut marks = text[walk.parser.current_index()..].chars().filter(|mark| !mark.is_whitespace());
        let Some(first) = marks.next() else { return Ok(Some(documents).filter(|documents| !documents.is_empty())) };
        let is_evident = matches!((first, marks.next()), ('{', Some('"')) | ('[', Some('[' | '{')));
        match walk.value() {
            Ok(document) if !document.is_scalar() => documents.push(document),
            Err(cause) if is_evident || is_cut_short(&cause) => return Err(walk.damaged(&cause)),
            _ => return Ok(None),
        }
        limits::ROWS.check(documents.len())?;
    }
}

fn is_cut_short(cause: &JiterError) -> bool {
    use JsonErrorType::{EofWhileParsingList, EofWhileParsingObject, EofWhileParsingString, EofWhileParsingValue};
    matches!(
        cause.error_type,
        JiterErrorType::JsonError(
            EofWhileParsingList | EofWhileParsingObject | EofWhileParsingString | EofWhileParsingValue
        )
    )
}

impl<'a> Json<'a> {
    pub fn is_list(self) -> bool {
        self.0.starts_with('[')
    }

    pub fn is_object(self) -> bool {
        self.0.starts_with('{')
    }

    pub fn is_scalar(self) -> bool {
        !self.is_list() && !self.is_object()
    }

    pub fn string(self) -> Option<String> {
        self.0.starts_with('"').then(|| Jiter::new(self.0.as_bytes()).next_str().ok().map(String::from))?
    }

    /// Visits an object's members, or a list's items with empty keys.
    pub fn each(self, visit: Visit<'_, 'a>) -> Result<()> {
        if self.is_scalar() {
            return Ok(());
        }
        let (mut walk, mut is_first) = (Walk::new(self.0), true);
        while let Some(key) = walk.key(self.is_list(), is_first).map_err(|cause| walk.damaged(&cause))? {
            visit(&key, walk.value().map_err(|cause| walk.damaged(&cause))?)?;
            is_first = false;
        }
        Ok(())
    }

    pub fn items(self) -> Result<Vec<Self>> {
        let mut items = Vec::new();
        self.each(&mut |_, item| limits::ROWS.check(items.len() + 1).map(|()| items.push(item)))?;
        Ok(items)
    }

    pub fn members(self) -> Result<Members<'a>> {
        let mut members = Vec::new();
        self.each(&mut |key, value| {
            limits::ROWS.check(members.len() + 1).map(|()| members.push((format!("{key:.100}"), value)))
        })?;
        Ok(Members(members))
    }
}

pub struct Members<'a>(pub Vec<(String, Json<'a>)>);

impl<'a> Members<'a> {
    pub fn get(&self, key: &str) -> Option<Json<'a>> {
        self.0.iter().find(|(other, _)| other == key).map(|(_, value)| *value)
    }

    pub fn string(&self, key: &str) -> Option<String> {
        self.get(key)?.string()
    }
}
