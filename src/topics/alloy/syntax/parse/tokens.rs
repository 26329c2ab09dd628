//! Alloy's words and signs, and a cursor over them. What Tollens does not support is refused here, by name.

use std::str::FromStr;

use unicode_normalization::UnicodeNormalization;

use super::Name;
use crate::text::{Diagnostic, Fix, Span, is_line_break, message};

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
#[rustfmt::skip]
pub enum Sign {
    Module, Open, As, Private, Abstract, Sig, Enum, Extends, Fact, Pred, Fun, Assert,
    Run, Check, For, But, Exactly, Expect,
    All, Some, No, One, Lone, Set, Sum, Int, Let, Disj, Else, In,
    #[strum(to_string = "not", serialize = "!")] Not,
    #[strum(to_string = "and", serialize = "&&")] And,
    #[strum(to_string = "or", serialize = "||")] Or,
    #[strum(to_string = "implies", serialize = "=>")] Implies,
    #[strum(to_string = "iff", serialize = "<=>")] Iff,
    #[strum(to_string = "=")] Equal,
    #[strum(to_string = "<")] Less,
    #[strum(to_string = ">")] Greater,
    #[strum(to_string = "=<", serialize = "<=")] AtMost,
    #[strum(to_string = ">=")] AtLeast,
    #[strum(to_string = "+")] Union,
    #[strum(to_string = "-")] Minus,
    #[strum(to_string = "&")] Intersection,
    #[strum(to_string = "++")] Override,
    #[strum(to_string = "->")] Arrow,
    #[strum(to_string = "<:")] Domain,
    #[strum(to_string = ":>")] Range,
    #[strum(to_string = ".", serialize = "::")] Join,
    #[strum(to_string = "~")] Transpose,
    #[strum(to_string = "^")] Closure,
    #[strum(to_string = "*")] Star,
    #[strum(to_string = "#")] Count,
    #[strum(to_string = "fun/add")] Add,
    #[strum(to_string = "fun/sub")] Subtract,
    #[strum(to_string = "fun/mul")] Multiply,
    #[strum(to_string = "fun/div")] Divide,
    #[strum(to_string = "fun/rem")] Remainder,
    #[strum(to_string = "@")] At,
    #[strum(to_string = "|")] Bar,
    #[strum(to_string = ":")] Colon,
    #[strum(to_string = ",")] Comma,
    #[strum(to_string = "(")] OpenRound,
    #[strum(to_string = ")")] CloseRound,
    #[strum(to_string = "[")] OpenSquare,
    #[strum(to_string = "]")] CloseSquare,
    #[strum(to_string = "{")] OpenBrace,
    #[strum(to_string = "}")] CloseBrace,
}

impl Sign {
    pub fn text(self) -> &'static str {
        self.into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Sign(Sign),
    Name,
    Number,
    /// In double quotes.
    Text,
    End,
}

const TEMPORAL: &str =
    "var always eventually after before historically once until releases since triggered steps ; '";
const UNSUPPORTED: &str = "seq seq/Int String << >> >>> .. pred/totalOrder";

pub type Parsed<T> = Result<T, Diagnostic>;

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "_\"$".contains(c) || unicode_normalization::char::is_combining_mark(c)
}

/// A name may be a path, such as `util/ordering`.
fn name_length(rest: &str) -> usize {
    let continues = |&(at, c): &(usize, char)| {
        is_in_name(c) || (c == '/' && rest[at + 1..].starts_with(char::is_alphabetic))
    };
    rest.char_indices().find(|it| !continues(it)).map_or(rest.len(), |(at, _)| at)
}

fn refusal(word: &str, span: Span) -> Option<Diagnostic> {
    let is_among = |list: &str| list.split(' ').any(|it| it == word);
    if word == "'" {
        let fix = Fix::replace(message!("fix.write", text = "\""), span, "\"");
        return Some(Diagnostic::error(span, message!("alloy.prime")).with(fix));
    }
    let key = if is_among(TEMPORAL) { "alloy.temporal" } else { "alloy.unsupported" };
    (is_among(TEMPORAL) || is_among(UNSUPPORTED)).then(|| Diagnostic::error(span, message!(key, text = word)))
}

/// The token at `start`, or none for a space or a comment; and its length.
fn scan(text: &str, start: usize) -> Parsed<(Option<Token>, usize)> {
    let rest = &text[start..];
    let first = rest.chars().next().expect("there is more text");
    let span = |length| Span::new(start, start + length);
    let closed = |opener: usize, wanted: &str| {
        let unclosed = || Diagnostic::error(span(opener), message!("parse.unclosed", wanted = wanted));
        rest[opener..].find(wanted).map(|at| opener + at + wanted.len()).ok_or_else(unclosed)
    };
    let word = |length: usize| match refusal(&rest[..length], span(length)) {
        Some(error) => Some(Err(error)),
        None => Sign::from_str(&rest[..length]).ok().map(|sign| Ok((Some(Token::Sign(sign)), length))),
    };
    match first {
        _ if first.is_whitespace() || first == '\u{feff}' => Ok((None, first.len_utf8())),
        _ if rest.starts_with("//") || rest.starts_with("--") => {
            Ok((None, rest.find(is_line_break).unwrap_or(rest.len())))
        }
        _ if rest.starts_with("/*") => Ok((None, closed(2, "*/")?)),
        '"' => Ok((Some(Token::Text), closed(1, "\"")?)),
        '0'..='9' => {
            let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
            // `0x1F`, `0b11` and `1_000` must not be read as a number and then a name.
            if ["0x", "0b0", "0b1"].iter().any(|it| rest.starts_with(it)) || rest[digits..].starts_with('_') {
                let length = name_length(rest);
                return Err(Diagnostic::error(
                    span(length),
                    message!("alloy.unsupported", text = &rest[..length]),
                ));
            }
            Ok((Some(Token::Number), digits))
        }
        _ if is_in_name(first) => {
            word(name_length(rest)).unwrap_or(Ok((Some(Token::Name), name_length(rest))))
        }
        _ => (1..=3).rev().filter(|&length| rest.is_char_boundary(length)).find_map(word).unwrap_or_else(
            || {
                let message = match first.is_control() {
                    true => message!("parse.unreadable", code = format!("U+{:04X}", u32::from(first))),
                    false => message!("syntax.character", text = first.to_string()),
                };
                Err(Diagnostic::error(span(first.len_utf8()), message))
            },
        ),
    }
}

pub struct Cursor<'a> {
    text: &'a str,
    pub tokens: Vec<(Token, Span)>,
    next: usize,
    /// How many expressions are being read, one inside another.
    pub depth: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Parsed<Cursor<'a>> {
        let (mut tokens, mut start) = (Vec::new(), 0);
        while start < text.len() {
            let (token, length) = scan(text, start)?;
            tokens.extend(token.map(|token| (token, Span::new(start, start + length))));
            start += length;
        }
        Ok(Cursor { text, tokens, next: 0, depth: 0 })
    }

    pub fn peek(&self, ahead: usize) -> Token {
        self.tokens.get(self.next + ahead).map_or(Token::End, |&(token, _)| token)
    }

    pub fn sign(&self, ahead: usize) -> Option<Sign> {
        if let Token::Sign(sign) = self.peek(ahead) { Some(sign) } else { None }
    }

    /// Of the next token, or of the last if there is no next.
    pub fn span(&self) -> Span {
        self.tokens.get(self.next).or(self.tokens.last()).map_or(Span::default(), |&(_, span)| span)
    }

    /// From `start` to the end of what has been read.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.next - 1].1)
    }

    pub fn advance(&mut self) -> &'a str {
        self.next += 1;
        self.tokens[self.next - 1].1.of(self.text)
    }

    pub fn take_any(&mut self, signs: &[Sign]) -> Option<Sign> {
        self.sign(0).filter(|sign| signs.contains(sign)).inspect(|_| self.next += 1)
    }

    pub fn take(&mut self, sign: Sign) -> bool {
        self.take_any(&[sign]).is_some()
    }

    /// `key` is of the words for what is due.
    pub fn unexpected(&self, key: &'static str, text: &str) -> Diagnostic {
        let (wanted, span) = (message!(key, text = text), self.span());
        let key = if self.peek(0) == Token::End { "syntax.due-after" } else { "syntax.due" };
        Diagnostic::error(span, message!(key, wanted = wanted, text = span.of(self.text)))
    }

    pub fn expect(&mut self, sign: Sign) -> Parsed<()> {
        if self.take(sign) { Ok(()) } else { Err(self.unexpected("quoted", sign.text())) }
    }

    /// Takes the partner of the bracket at `opener`.
    pub fn close(&mut self, sign: Sign, opener: Span) -> Parsed<()> {
        if self.peek(0) == Token::End {
            return Err(Diagnostic::error(opener, message!("parse.unclosed", wanted = sign.text())));
        }
        self.expect(sign)
    }

    pub fn name(&mut self) -> Parsed<Name> {
        match self.peek(0) {
            Token::Name => Ok(Name { span: self.span(), text: self.advance().nfc().collect() }),
            _ => Err(self.unexpected("syntax.a-name", "")),
        }
    }

    /// At least one, with `glue` between them.
    pub fn names(&mut self, glue: Sign) -> Parsed<Vec<Name>> {
        let mut names = vec![self.name()?];
        while self.take(glue) {
            names.push(self.name()?);
        }
        Ok(names)
    }

    pub fn number(&mut self) -> Parsed<i32> {
        let span = self.span();
        match self.peek(0) {
            Token::Number => {
                self.advance().parse().map_err(|_| Diagnostic::error(span, message!("syntax.large-number")))
            }
            _ => Err(self.unexpected("syntax.a-number", "")),
        }
    }
}
