//! The words and signs of a goal. Each sign has one spelling here, whichever was typed.

use std::borrow::Cow;

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::text::{Diagnostic, Span, is_line_break, message};

#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    Variable,
    Name,
    Number,
    Sign,
}

pub struct Token<'t> {
    pub class: Class,
    pub text: Cow<'t, str>,
    pub span: Span,
    pub starts_line: bool,
}

/// Each sign as it may be typed, and its one spelling. The longest that matches is taken.
#[rustfmt::skip]
const SIGNS: &[(&str, &str)] = &[
    ("=:=", "is"), ("=\\=", "=\\="), ("|-", "|-"), ("=<", "=<"), ("<=", "=<"), (">=", ">="), ("!=", "neq"), ("\\=", "neq"),
    ("⊢", "|-"), ("∴", "|-"), ("≤", "=<"), ("≥", ">="), ("≠", "neq"), ("∈", "in"), ("∉", "nin"), ("∧", "&"), ("∨", "or"),
    ("|", "/"), ("−", "-"), ("⊆", "⊆"), ("⊈", "⊈"), ("∅", "∅"),
    // As a decomposed text has them.
    ("=\u{338}", "neq"), ("∈\u{338}", "nin"), ("⊆\u{338}", "⊈"),
];

pub fn tokens(text: &str) -> Result<Vec<Token<'_>>, Diagnostic> {
    let mut tokens = Vec::new();
    let mut at = 0;
    let mut starts_line = true;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let until = |is_end: fn(char) -> bool| rest.find(is_end).unwrap_or(rest.len());
        let sign =
            || SIGNS.iter().filter(|(sign, _)| rest.starts_with(sign)).max_by_key(|(sign, _)| sign.len());
        let (class, length, spelling) = match first {
            _ if first.is_whitespace() || first == '%' => {
                starts_line |= is_line_break(first);
                at += if first == '%' { until(is_line_break) } else { first.len_utf8() };
                continue;
            }
            '0'..='9' => (Class::Number, until(|c| !c.is_ascii_digit()), None),
            _ if first.is_alphabetic() || first == '_' => {
                let class = if first.is_uppercase() || first == '_' { Class::Variable } else { Class::Name };
                (class, until(|c| !c.is_alphanumeric() && c != '_' && !is_combining_mark(c)), None)
            }
            '(' | ')' | '[' | ']' | '{' | '}' | ',' => (Class::Sign, 1, None),
            _ => match sign() {
                Some((typed, meant)) => (Class::Sign, typed.len(), Some(*meant)),
                None if "&=<>+-*/.".contains(first) => (Class::Sign, 1, None),
                None => {
                    let span = Span::new(at, at + first.len_utf8());
                    return Err(Diagnostic::error(span, message!("syntax.character", text = span.of(text))));
                }
            },
        };
        let word = spelling.unwrap_or(&rest[..length]);
        let text = if is_nfc(word) { word.into() } else { word.nfc().collect() };
        tokens.push(Token { class, text, span: Span::new(at, at + length), starts_line });
        at += length;
        starts_line = false;
    }
    Ok(tokens)
}
