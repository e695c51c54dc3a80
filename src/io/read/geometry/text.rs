//! The lines and numbers of the text formats.

use std::{borrow::Cow, fmt::Display, iter};

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

use crate::data::limits::MAGNITUDE;
use crate::data::{Error, Result};
use crate::io::read::limits;

/// How much of a file decides its format, so that a large table is not decoded just to be passed on.
const OPENING_BYTES: usize = 1 << 16;

pub fn opening(bytes: &[u8]) -> Cow<'_, str> {
    decode(&bytes[..bytes.len().min(OPENING_BYTES)])
}

/// Only names and comments go beyond ASCII in these formats, so a wrong code page loses nothing that is read.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let encoding = match bytes {
        [1..=127, 0, 1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, 0, 1..=127, ..] => UTF_16BE,
        _ => UTF_8,
    };
    // A byte-order mark overrides the encoding.
    encoding.decode(bytes).0
}

#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    pub text: &'a str,
}

impl<'a> Line<'a> {
    /// Each with its line, for where the lines' ends mean nothing.
    pub fn words(self) -> impl Iterator<Item = (Self, &'a str)> {
        self.text.split_whitespace().map(move |word| (self, word))
    }

    pub fn fault(&self, reason: impl Display) -> Error {
        Error::unreadable(format!("line {}: {reason}", self.number))
    }

    /// Refuses `word`, which stands where `expected` should.
    pub fn mismatch(&self, word: &str, expected: &str) -> Error {
        self.fault(format_args!("{} is not {expected}", quote(word)))
    }

    pub fn real(&self, word: &str) -> Result<f64> {
        let respelled = || word.replace('−', "-").replace(['d', 'D'], "e").parse();
        word.parse().or_else(|_| respelled()).map_err(|_| self.mismatch(word, "a number"))
    }

    /// A number that a fit accepts.
    pub fn coordinate(&self, word: &str) -> Result<f64> {
        Some(self.real(word)?)
            .filter(|number| number.abs() <= MAGNITUDE)
            .ok_or_else(|| self.mismatch(word, "a finite number"))
    }

    pub fn count(&self, word: &str) -> Result<u64> {
        word.parse().map_err(|_| self.mismatch(word, "a count"))
    }
}

/// The lines that are not blank, trimmed. They may end in LF, CRLF or CR.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let mut rest = Some(text);
    let all = iter::from_fn(move || {
        let text = rest?;
        let (line, tail) = text.split_at(text.find(['\n', '\r']).unwrap_or(text.len()));
        rest = tail.strip_prefix("\r\n").or(tail.get(1..));
        Some(line)
    });
    // DOS tools end a file with Ctrl+Z, and some writers pad it with zeros.
    let trimmed = all.map(|line| line.trim_matches(|c: char| c.is_whitespace() || c == '\x1a' || c == '\0'));
    trimmed.zip(1..).map(|(text, number)| Line { number, text }).filter(|line| !line.text.is_empty())
}

/// [`lines`] without their `#` comments.
pub fn statements(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    lines(text)
        .map(|line| Line { text: line.text.split_once('#').map_or(line.text, |(code, _)| code.trim_end()), ..line })
        .filter(|line| !line.text.is_empty())
}

/// Adds the words of `text` to those of a vertex or a face.
pub fn add_words<'a>(words: &mut Vec<&'a str>, text: &'a str) -> Result<()> {
    text.split_whitespace().try_for_each(|word| limits::RECORD_VALUES.check(words.len() + 1).map(|()| words.push(word)))
}

/// Short enough for a message, whatever the file holds.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}
