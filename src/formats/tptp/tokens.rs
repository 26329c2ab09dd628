//! TPTP's tokens, with one of look-ahead.

use unicode_normalization::char::is_combining_mark;

use crate::text::{Diagnostic, Message, Span, is_line_break, message};

/// The signs of several characters, longer ones first.
const SIGNS: [&str; 7] = ["<=>", "<~>", "=>", "<=", "~|", "~&", "!="];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Letters, digits and `_`, perhaps after `$`.
    Word,
    /// It starts with a digit, perhaps after a sign.
    Number,
    /// In single quotes.
    Quoted,
    /// All the rest of the text, after a `/*`.
    UnclosedComment,
    Other,
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

pub struct Scanner<'a> {
    pub text: &'a str,
    next: Token<'a>,
    /// Where the last token was.
    pub previous: Span,
}

impl Token<'_> {
    pub fn unquoted(&self) -> String {
        match self.kind {
            Kind::Quoted => self.text[1..self.text.len() - 1].replace("\\'", "'").replace("\\\\", "\\"),
            _ => self.text.into(),
        }
    }
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Scanner<'a> {
        Scanner { text, next: token_from(text, 0), previous: Span::default() }
    }

    pub fn peek(&self) -> Token<'a> {
        self.next
    }

    pub fn advance(&mut self) -> Token<'a> {
        self.previous = self.next.span;
        std::mem::replace(&mut self.next, token_from(self.text, self.previous.end()))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.next.text == text;
        if is_next {
            self.advance();
        }
        is_next
    }

    #[inline(never)]
    pub fn expect(&mut self, text: &str) -> Result<(), Box<Diagnostic>> {
        if self.eat(text) { Ok(()) } else { Err(self.unexpected(message!("quoted", text = text))) }
    }

    pub fn name(&mut self) -> Result<String, Box<Diagnostic>> {
        match self.next.kind {
            Kind::Word | Kind::Number | Kind::Quoted => Ok(self.advance().unquoted()),
            _ => Err(self.unexpected(message!("tptp.a-name"))),
        }
    }

    pub fn unexpected(&self, wanted: Message) -> Box<Diagnostic> {
        Box::new(match self.next.kind {
            Kind::UnclosedComment => {
                let start = self.next.span.start();
                Diagnostic::error(Span::new(start, start + 2), message!("smt.unclosed", sign = "/*"))
            }
            Kind::End => Diagnostic::error(self.previous, message!("tptp.ends-early", wanted = wanted)),
            _ => {
                let found: String = self.next.text.chars().take(40).collect();
                Diagnostic::error(self.next.span, message!("tptp.expected", wanted = wanted, found = found))
            }
        })
    }
}

fn token_from(text: &str, offset: usize) -> Token<'_> {
    let mut rest = &text[offset..];
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let block = rest.strip_prefix("/*").and_then(|comment| comment.split_once("*/"));
        rest = match (rest.strip_prefix('%'), block) {
            (Some(comment), _) => comment.trim_start_matches(|c| !is_line_break(c)),
            (_, Some((_, after))) => after,
            _ => break,
        };
    }
    let is_word = |c: char| c.is_alphanumeric() || c == '_' || c == '$' || is_combining_mark(c);
    let word_end = |from: usize| rest[from..].find(|c| !is_word(c)).map_or(rest.len(), |at| from + at);
    let is_number = rest.strip_prefix(['+', '-']).unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit());
    let (kind, length) = match rest.chars().next() {
        None => (Kind::End, 0),
        Some(_) if rest.starts_with("/*") => (Kind::UnclosedComment, rest.len()),
        Some(_) if is_number => (Kind::Number, word_end(1)),
        Some(first) if is_word(first) => (Kind::Word, word_end(0)),
        Some(quote @ ('\'' | '"')) => match quoted_length(rest, quote) {
            Some(length) if quote == '\'' => (Kind::Quoted, length),
            length => (Kind::Other, length.unwrap_or(1)),
        },
        Some(first) => {
            let sign = SIGNS.iter().find(|&sign| rest.starts_with(sign));
            (Kind::Other, sign.map_or(first.len_utf8(), |sign| sign.len()))
        }
    };
    let start = text.len() - rest.len();
    Token { kind, text: &rest[..length], span: Span::new(start, start + length) }
}
/// The length of the quotation that starts the text, with both its quotes, if it is closed on its line.
fn quoted_length(text: &str, quote: char) -> Option<usize> {
    let mut is_escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        if is_escaped {
            is_escaped = false;
        } else if c == quote {
            return Some(at + 1);
        } else if is_line_break(c) {
            return None;
        } else {
            is_escaped = c == '\\';
        }
    }
    None
}
