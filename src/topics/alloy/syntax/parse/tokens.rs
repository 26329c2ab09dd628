//! Alloy's tokens, and a cursor over them. What Tollens does not support is refused here, by name.

use std::str::FromStr;

use unicode_normalization::UnicodeNormalization;

use super::Name;
use crate::text::{Diagnostic, Fix, Span, is_line_break, message};

/// A keyword, an operator or a punctuation mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
#[rustfmt::skip]
pub enum Symbol {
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

impl Symbol {
    pub fn text(self) -> &'static str {
        self.into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Symbol(Symbol),
    Name,
    Number,
    /// A string in double quotes.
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
    rest.char_indices().find(|next| !continues(next)).map_or(rest.len(), |(at, _)| at)
}

fn unsupported_error(word: &str, span: Span) -> Option<Diagnostic> {
    let is_among = |list: &str| list.split(' ').any(|entry| entry == word);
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
    let word = |length: usize| match unsupported_error(&rest[..length], span(length)) {
        Some(error) => Some(Err(error)),
        None => {
            Symbol::from_str(&rest[..length]).ok().map(|symbol| Ok((Some(Token::Symbol(symbol)), length)))
        }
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
            if ["0x", "0b0", "0b1"].iter().any(|prefix| rest.starts_with(prefix))
                || rest[digits..].starts_with('_')
            {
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
        _ => {
            let longest = (1..=3).rev().filter(|&length| rest.is_char_boundary(length)).find_map(word);
            longest.unwrap_or_else(|| Err(unexpected_character(first, span(first.len_utf8()))))
        }
    }
}

fn unexpected_character(character: char, span: Span) -> Diagnostic {
    let message = if character.is_control() {
        message!("parse.unreadable", code = format!("U+{:04X}", u32::from(character)))
    } else {
        message!("syntax.character", text = character.to_string())
    };
    Diagnostic::error(span, message)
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
        let mut tokens = Vec::new();
        let mut start = 0;
        while start < text.len() {
            let (token, length) = scan(text, start)?;
            if let Some(token) = token {
                tokens.push((token, Span::new(start, start + length)));
            }
            start += length;
        }
        Ok(Cursor { text, tokens, next: 0, depth: 0 })
    }

    pub fn peek(&self, ahead: usize) -> Token {
        self.tokens.get(self.next + ahead).map_or(Token::End, |&(token, _)| token)
    }

    pub fn symbol(&self, ahead: usize) -> Option<Symbol> {
        if let Token::Symbol(symbol) = self.peek(ahead) { Some(symbol) } else { None }
    }

    /// The span of the next token, or of the last if there is no next.
    pub fn span(&self) -> Span {
        self.tokens.get(self.next).or(self.tokens.last()).map_or(Span::default(), |&(_, span)| span)
    }

    /// From `start` to the end of what has been read.
    pub fn since(&self, start: Span) -> Span {
        let (_, last) = self.tokens[self.next - 1];
        start.to(last)
    }

    pub fn advance(&mut self) -> &'a str {
        let (_, span) = self.tokens[self.next];
        self.next += 1;
        span.of(self.text)
    }

    pub fn take_any(&mut self, symbols: &[Symbol]) -> Option<Symbol> {
        let symbol = self.symbol(0).filter(|symbol| symbols.contains(symbol))?;
        self.next += 1;
        Some(symbol)
    }

    pub fn take(&mut self, symbol: Symbol) -> bool {
        self.take_any(&[symbol]).is_some()
    }

    /// The error for the next token. The message `key` describes what was expected instead.
    pub fn unexpected(&self, key: &'static str, text: &str) -> Diagnostic {
        let wanted = message!(key, text = text);
        let span = self.span();
        let key = if self.peek(0) == Token::End { "syntax.due-after" } else { "syntax.due" };
        Diagnostic::error(span, message!(key, wanted = wanted, text = span.of(self.text)))
    }

    pub fn expect(&mut self, symbol: Symbol) -> Parsed<()> {
        if self.take(symbol) { Ok(()) } else { Err(self.unexpected("quoted", symbol.text())) }
    }

    /// Takes the partner of the bracket at `opener`.
    pub fn close(&mut self, symbol: Symbol, opener: Span) -> Parsed<()> {
        if self.peek(0) == Token::End {
            return Err(Diagnostic::error(opener, message!("parse.unclosed", wanted = symbol.text())));
        }
        self.expect(symbol)
    }

    pub fn name(&mut self) -> Parsed<Name> {
        match self.peek(0) {
            Token::Name => Ok(Name { span: self.span(), text: self.advance().nfc().collect() }),
            _ => Err(self.unexpected("syntax.a-name", "")),
        }
    }

    /// One or more names, with `separator` between them.
    pub fn names(&mut self, separator: Symbol) -> Parsed<Vec<Name>> {
        let mut names = vec![self.name()?];
        while self.take(separator) {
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
