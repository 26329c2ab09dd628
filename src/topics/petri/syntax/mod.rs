//! Petri nets as text: clauses with `-:`, an incidence matrix, or PNML; and where their nodes are drawn.

mod clauses;
pub mod layout;
mod matrix;
pub mod net;
pub mod pnml;

use self::net::Net;
use crate::text::{Diagnostic, Span, is_line_break, message};

const MAX_BYTES: usize = 8 << 20;

pub struct NetFile {
    pub net: Net,
    /// Why it is not the net of a set of clauses, though it has an incidence matrix.
    pub flaw: Option<Diagnostic>,
    pub is_matrix: bool,
}

/// `None` if the text is in none of these formats.
pub fn read(text: &str) -> Option<Result<NetFile, Diagnostic>> {
    let read = if pnml::recognise(text) {
        pnml::read
    } else if clauses::recognise(text) {
        clauses::read
    } else if matrix::recognise(text) {
        matrix::read
    } else {
        return None;
    };
    let too_long =
        || Diagnostic::error(Span::default(), message!("request.too-long", most = MAX_BYTES >> 20));
    Some(if text.len() > MAX_BYTES { Err(too_long()) } else { read(text) })
}

/// The lines that have more than a comment, each without its comment.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.trim_start_matches('\u{feff}').split(is_line_break).map(|line| {
        let mut is_quoted = false;
        let opens_comment = |&(at, c): &(usize, char)| {
            is_quoted ^= c == '"';
            !is_quoted && (c == '%' || c == '#' || line[at..].starts_with("//"))
        };
        line[..line.char_indices().find(opens_comment).map_or(line.len(), |(at, _)| at)].trim()
    });
    lines.filter(|line| !line.is_empty())
}

/// `part` is a slice of `text`.
fn span_of(text: &str, part: &str) -> Span {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    Span::new(start, start + part.len())
}

/// A name without its quotes, and with its accents composed.
fn name_of(word: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfc(word.trim_matches('"')).collect()
}

/// A line's names and numbers, and each other character by itself. A name in double quotes may be anything.
fn words(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        line = line.trim_start();
        let first = line.chars().next()?;
        let first_length = first.len_utf8();
        let rest = &line[first.len_utf8()..];
        let name = || first_length + rest.find(|c| !is_in_name(c)).unwrap_or(rest.len());
        let length = match first {
            '"' => rest.find('"').map_or(first_length, |at| at + 2),
            '-' if rest.starts_with([':', '>']) => 2,
            '-' | '−' | '+' if rest.starts_with(|c: char| c.is_ascii_digit()) => name(),
            _ if is_in_name(first) => name(),
            _ => first_length,
        };
        let (word, after) = line.split_at(length);
        line = after;
        Some(word)
    })
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "_'′.".contains(c) || unicode_normalization::char::is_combining_mark(c)
}

fn is_name(word: &str) -> bool {
    word.starts_with(char::is_alphabetic)
        || word.starts_with('_')
        || (word.len() > 2 && word.starts_with('"'))
}
