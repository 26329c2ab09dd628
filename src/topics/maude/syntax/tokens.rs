//! Maude's tokens. Only blanks, brackets and commas separate them, so `X+Y` is one name.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::text::{Diagnostic, Span, is_line_break, message};

#[derive(Clone)]
pub struct Token<'t> {
    pub text: Cow<'t, str>,
    pub span: Span,
}

fn stands_alone(c: char) -> bool {
    "()[]{},".contains(c)
}

pub fn tokens(text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut at = 0;
    let mut push = |start: usize, end: usize| {
        let word = &text[start..end];
        let word = if is_nfc(word) { word.into() } else { word.nfc().collect() };
        tokens.push(Token { text: word, span: Span::new(start, end) });
    };
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        at += if first.is_whitespace() {
            first.len_utf8()
        } else if rest.starts_with("***") || rest.starts_with("---") {
            comment_length(rest)
        } else if stands_alone(first) {
            push(at, at + 1);
            1
        } else {
            let length = rest.find(|c: char| c.is_whitespace() || stands_alone(c)).unwrap_or(rest.len());
            // Maude wants a blank before the final period, but a line that lacks it is clear enough.
            let after = rest[length..].trim_start_matches([' ', '\t']);
            let is_final =
                length > 1 && rest[..length].ends_with('.') && after.chars().next().is_none_or(is_line_break);
            push(at, at + length - usize::from(is_final));
            length - usize::from(is_final)
        };
    }
    tokens
}

/// A comment runs to the end of its line, unless it begins with a bracket: then it runs to the matching one.
/// A bracket after a backquote does not count.
fn comment_length(rest: &str) -> usize {
    if !rest[3..].trim_start_matches([' ', '\t']).starts_with('(') {
        return rest.find(is_line_break).unwrap_or(rest.len());
    }
    let mut depth = 0;
    for (at, bracket) in rest.match_indices(['(', ')']).filter(|(at, _)| !rest[..*at].ends_with('`')) {
        depth += if bracket == "(" { 1 } else { -1 };
        if depth == 0 {
            return at + 1;
        }
    }
    rest.len()
}

/// Some tokens that are being read, after the one that leads up to them.
#[derive(Clone, Copy)]
pub struct Phrase<'a> {
    pub lead: &'a Token<'a>,
    pub tokens: &'a [Token<'a>],
}

impl<'a> Phrase<'a> {
    pub fn span(&self) -> Span {
        match self.tokens {
            [] => self.lead.span,
            [first, ..] => first.span.to(self.tokens[self.tokens.len() - 1].span),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    pub fn word(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| &token.text)
    }

    pub fn next(&mut self) -> Option<&'a Token<'a>> {
        let (first, rest) = self.tokens.split_first()?;
        self.lead = first;
        self.tokens = rest;
        Some(self.lead)
    }

    pub fn eat(&mut self, word: &str) -> bool {
        self.word(0) == word && self.next().is_some()
    }

    pub fn expect(&mut self, word: &str) -> Result<(), Diagnostic> {
        if self.eat(word) { Ok(()) } else { Err(self.expected(format!("`{word}`"))) }
    }

    pub fn name(&mut self) -> Result<&'a Token<'a>, Diagnostic> {
        match self.word(0) {
            "" | ":" | "." | "->" | "<" | "(" | ")" | "[" | "]" | "{" | "}" | "," => {
                Err(self.expected(message!("syntax.a-name")))
            }
            _ => Ok(self.next().expect("there is a word")),
        }
    }

    pub fn end(&self) -> Result<(), Diagnostic> {
        if self.is_empty() { Ok(()) } else { Err(self.expected("`.`")) }
    }

    /// The error that something else should come next.
    pub fn expected(&self, wanted: impl Into<crate::text::Argument>) -> Diagnostic {
        let (key, token) = match self.tokens.first() {
            Some(next) => ("syntax.due", next),
            None => ("syntax.due-after", self.lead),
        };
        Diagnostic::error(token.span, message!(key, wanted = wanted.into(), text = &*token.text))
    }

    /// What comes before and after the token at this index.
    pub fn around(&self, index: usize) -> [Phrase<'a>; 2] {
        let after = Phrase { lead: &self.tokens[index], tokens: &self.tokens[index + 1..] };
        [Phrase { tokens: &self.tokens[..index], ..*self }, after]
    }

    /// Where the word stands outside all brackets.
    pub fn positions(&self, word: &'a str) -> impl Iterator<Item = usize> + use<'a> {
        let mut depth = 0;
        self.tokens.iter().enumerate().filter_map(move |(index, token)| {
            let is_outside = depth <= 0;
            depth += i32::from(matches!(&*token.text, "(" | "[" | "{"))
                - i32::from(matches!(&*token.text, ")" | "]" | "}"));
            (is_outside && token.text == word).then_some(index)
        })
    }

    pub fn split(&self, word: &'a str) -> Result<[Phrase<'a>; 2], Diagnostic> {
        let missing = || Diagnostic::error(self.span(), message!("maude.lacks", text = word));
        self.positions(word).next().map(|index| self.around(index)).ok_or_else(missing)
    }
}

/// The error for a feature of Maude that Tollens lacks.
pub fn unsupported(span: Span, what: &str) -> Diagnostic {
    Diagnostic::error(
        span,
        message!("maude.unsupported", what = message!(format!("maude.feature.{what}")).to_string()),
    )
}
