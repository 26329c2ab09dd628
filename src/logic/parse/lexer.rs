//! The one tokenizer. It never fails on a character: what it does not know becomes a token that the
//! parser complains about in its turn. Brackets are paired here, so the parser can look past them.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::Dialect;
use super::characters::{
    Cursor, OVERLINE, SYMBOL_FONT_LETTERS, greek_letter, lost_symbol_font, stands_alone,
};
use super::token::{Bracket, Kind, Token, Tokens};
use crate::logic::notation::spellings;
use crate::logic::{Junction, Operator, Quantifier, Symbol};
use crate::run::{Limit, Meter};
use crate::text::{Span, is_line_break};

/// As many as fit in the engine's memory, together with their formulas.
const MAX_TOKENS: usize = 6_000_000;

/// LaTeX commands that only change the look of what follows.
const LAYOUT: [&str; 15] = [
    "left",
    "right",
    "big",
    "Big",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "bigg",
    "Bigg",
    "quad",
    "qquad",
    "displaystyle",
    "noindent",
    "item",
];
const FONTS: [&str; 9] =
    ["text", "textit", "textrm", "mathrm", "mathit", "mathsf", "mathbf", "mathtt", "operatorname"];

/// Spellings by their first character, longest first.
static SIGNS: LazyLock<FxHashMap<char, Vec<(&str, Symbol)>>> = LazyLock::new(|| {
    let mut signs: FxHashMap<char, Vec<(&str, Symbol)>> = FxHashMap::default();
    for (spelling, symbol) in spellings() {
        let rivals = signs.entry(spelling.chars().next().expect("no spelling is empty")).or_default();
        rivals.insert(rivals.partition_point(|(rival, _)| rival.len() > spelling.len()), (spelling, symbol));
    }
    signs
});

pub async fn tokenize(text: &str, dialect: Dialect, meter: &Meter) -> Result<Tokens, Limit> {
    let mut lexer = Lexer {
        cursor: Cursor::new(text),
        tokens: Tokens::default(),
        open: Vec::new(),
        digital: dialect.digital,
        lost_symbol_font: lost_symbol_font(text),
    };
    loop {
        lexer.cursor.skip_invisible();
        let start = lexer.cursor.offset;
        let Some(first) = lexer.cursor.peek() else { break };
        if let Some(kind) = lexer.token(first) {
            lexer.push(kind, Span::new(start, lexer.cursor.offset));
        }
        if lexer.tokens.list.len() > MAX_TOKENS {
            return Err(Limit::InputSymbols(MAX_TOKENS));
        }
        meter.spend(1).await;
    }
    lexer.push(Kind::End, Span::new(text.len(), text.len()));
    Ok(lexer.tokens)
}

struct Lexer<'a> {
    cursor: Cursor<'a>,
    tokens: Tokens,
    /// The indices of the brackets that are still open.
    open: Vec<usize>,
    digital: bool,
    lost_symbol_font: bool,
}

impl Lexer<'_> {
    fn last(&self) -> Option<Kind> {
        self.tokens.list.last().map(|token| token.kind)
    }

    fn push(&mut self, kind: Kind, span: Span) {
        let index = self.tokens.list.len();
        match kind {
            Kind::LineBreak if !self.open.is_empty() || self.last() == Some(Kind::LineBreak) => return,
            Kind::Open(..) => self.open.push(index),
            Kind::Close(_) => {
                if let Some(opening) = self.open.pop()
                    && let Kind::Open(_, partner) = &mut self.tokens.list[opening].kind
                {
                    *partner = index as u32;
                }
            }
            _ => {}
        }
        self.tokens.list.push(Token { kind, span });
    }

    /// Reads one token, or passes over something that is none.
    fn token(&mut self, first: char) -> Option<Kind> {
        if matches!(self.last(), None | Some(Kind::LineBreak))
            && let Some(kind) = self.cursor.attempt(numbering).or_else(|| self.cursor.attempt(rule))
        {
            return Some(kind);
        }
        match first {
            _ if is_line_break(first) => self.cursor.next().map(|_| Kind::LineBreak),
            _ if first.is_whitespace() || first == '$' => self.cursor.next().and(None),
            '%' | '#' => self.comment(),
            '/' if self.cursor.eat("//") => self.comment(),
            '/' if self.cursor.attempt(slash_before_therefore).is_some() => None,
            '\\' => self.command(),
            '"' if self.digital => Some(self.quoted_name()),
            '0'..='9' => Some(self.numeral()),
            _ if first.is_alphabetic() || first == '_' => Some(self.word(first)),
            _ => Some(self.sign(first)),
        }
    }

    fn comment(&mut self) -> Option<Kind> {
        let rest = self.cursor.rest();
        self.cursor.offset += rest.find(is_line_break).unwrap_or(rest.len());
        None
    }

    fn sign(&mut self, first: char) -> Kind {
        // No conclusion can start inside brackets, so `(p|-q)` is "p or not q".
        let inside = !self.open.is_empty();
        for &(spelling, symbol) in SIGNS.get(&first).into_iter().flatten() {
            if !(inside && spelling == "|-") && self.cursor.eat(spelling) {
                return self.symbol(symbol);
            }
        }
        self.cursor.next();
        match first {
            '(' => Kind::Open(Bracket::Round, 0),
            '[' => Kind::Open(Bracket::Square, 0),
            '{' => Kind::Open(Bracket::Curly, 0),
            ')' => Kind::Close(Bracket::Round),
            ']' => Kind::Close(Bracket::Square),
            '}' => Kind::Close(Bracket::Curly),
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            ':' => Kind::Colon,
            '.' => Kind::Dot,
            '\'' | OVERLINE if self.digital => Kind::Prime,
            _ => Kind::Unknown,
        }
    }

    fn symbol(&mut self, symbol: Symbol) -> Kind {
        Kind::Symbol(match symbol {
            Symbol::Quantifier(Quantifier::Exists) if self.cursor.eat("!") => Symbol::ExistsUnique,
            Symbol::Operator(Operator::Plus) if self.digital => Symbol::Junction(Junction::Or),
            Symbol::Operator(Operator::Times) if self.digital => Symbol::Junction(Junction::And),
            _ => symbol,
        })
    }

    fn command(&mut self) -> Option<Kind> {
        if self.cursor.eat("\\/") {
            return Some(Kind::Symbol(Symbol::Junction(Junction::Or)));
        }
        self.cursor.next();
        let command = self.cursor.read_while(|c| c.is_ascii_alphabetic());
        if command.is_empty() {
            return match self.cursor.peek() {
                Some(escaped @ ('{' | '}' | '&')) => Some(self.sign(escaped)),
                Some('\\') => self.cursor.next().map(|_| Kind::LineBreak),
                Some(',' | ';' | ':' | '!' | ' ' | '(' | ')' | '[' | ']') => self.cursor.next().and(None),
                _ => Some(Kind::Unknown),
            };
        }
        if let Some(&(_, symbol)) = SIGNS[&'\\'].iter().find(|(spelling, _)| spelling[1..] == command) {
            return Some(self.symbol(symbol));
        }
        let name = match greek_letter(&command) {
            Some(letter) => Some(letter.to_string()),
            None if FONTS.contains(&&*command) => self.cursor.attempt(braced_word),
            None if LAYOUT.contains(&&*command) => return None,
            None => None,
        };
        let Some(mut name) = name else { return Some(Kind::Unknown) };
        self.cursor.finish_name(&mut name, |_| false, !self.digital);
        Some(self.name_or_keyword(&name))
    }

    fn numeral(&mut self) -> Kind {
        let digits = |cursor: &mut Cursor| cursor.read_while(|c| c.is_ascii_digit());
        let whole = digits(&mut self.cursor);
        let fraction = self.cursor.attempt(|ahead| {
            let point = ahead.eat_if(|c| c == '.' || c == '/')?;
            Some(format!("{point}{}", digits(ahead))).filter(|fraction| fraction.len() > 1)
        });
        Kind::Numeral(self.tokens.intern(&(whole + &fraction.unwrap_or_default())))
    }

    fn word(&mut self, first: char) -> Kind {
        let mut after_first = self.cursor;
        after_first.next();
        if let Some(symbol) = self.leftover(first, after_first.peek()) {
            self.cursor = after_first;
            return Kind::Symbol(symbol);
        }
        let mut name = first.to_string();
        if self.digital {
            // Every letter is an atom, unless the letters spell a word such as `xor`.
            let mut ahead = self.cursor;
            let word: String =
                std::iter::from_fn(|| ahead.eat_if(|c| c.is_ascii_alphabetic())).take(9).collect();
            let inside_word = self.tokens.list.last().is_some_and(|token| {
                matches!(token.kind, Kind::Name(_)) && token.span.end() == self.cursor.offset
            });
            if let Some(symbol) = Symbol::from_word(&word).filter(|_| !inside_word) {
                self.cursor = ahead;
                return self.symbol(symbol);
            }
        }
        // In `∀xFx`, the variable ends where the predicate's capital starts.
        let glued = first.is_lowercase()
            && matches!(self.last(), Some(Kind::Symbol(Symbol::Quantifier(_) | Symbol::ExistsUnique)))
            && is_variable_glued_to_predicate(after_first);
        let whole_word = !self.digital && !glued;
        self.cursor = after_first;
        self.cursor.finish_name(&mut name, |c| whole_word && c.is_alphabetic(), !self.digital);
        self.name_or_keyword(&name)
    }

    fn leftover(&self, letter: char, next: Option<char>) -> Option<Symbol> {
        if letter == 'Ø' && self.lost_symbol_font {
            return Some(Symbol::Not);
        }
        let (_, meant) =
            SYMBOL_FONT_LETTERS.iter().find(|&&(known, _)| known == letter && stands_alone(next))?;
        spellings().find(|(spelling, _)| spelling == meant).map(|(_, symbol)| symbol)
    }

    fn name_or_keyword(&mut self, name: &str) -> Kind {
        match Symbol::from_word(name) {
            Some(symbol) => self.symbol(symbol),
            None => Kind::Name(self.tokens.intern(name)),
        }
    }

    fn quoted_name(&mut self) -> Kind {
        self.cursor.next();
        let name = self.cursor.attempt(|ahead| {
            let mut name = ahead.eat_if(|c| c.is_alphabetic() || c == '_')?.to_string();
            ahead.finish_name(&mut name, char::is_alphabetic, true);
            ahead.eat("\"").then_some(name)
        });
        name.map_or(Kind::Unknown, |name| self.name_or_keyword(&name))
    }
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() && !is_line_break(c)
}

/// `1.`, `2)` or `(3)`, but not the decimal `1.5` or the formula `(1) -> p`.
fn numbering(cursor: &mut Cursor) -> Option<Kind> {
    let bracketed = cursor.eat("(");
    (cursor.skip_while(|c| c.is_ascii_digit()) > 0).then_some(())?;
    let closer = cursor.eat_if(|c| c == ')' || (c == '.' && !bracketed))?;
    let mut ahead = *cursor;
    let spaced = ahead.skip_while(is_blank) > 0;
    let is_numbering = match ahead.next() {
        Some('0'..='9') if closer == '.' => spaced,
        _ if !bracketed => true,
        Some('-') => ahead.next().is_some_and(|c| c.is_alphabetic() || c == '('),
        Some('|') => ahead.next().is_some_and(|c| c == '-' || c == '='),
        Some('\\') => ahead.next() != Some('/'),
        Some(c) => spaced && (c.is_alphabetic() || "([{~¬!∼∀∃∴⊢⊨$".contains(c)),
        None => false,
    };
    is_numbering.then_some(Kind::Numbering)
}

fn rule(cursor: &mut Cursor) -> Option<Kind> {
    let length = cursor.skip_while(|c| matches!(c, '-' | '_' | '─'));
    let mut ahead = *cursor;
    ahead.skip_while(is_blank);
    (length >= 3 && ahead.peek().is_none_or(is_line_break)).then_some(Kind::Rule)
}

/// Some textbooks write `p / ∴ q`.
fn slash_before_therefore(cursor: &mut Cursor) -> Option<()> {
    cursor.next();
    cursor.skip_while(is_blank);
    (cursor.peek() == Some('∴')).then_some(())
}

fn braced_word(cursor: &mut Cursor) -> Option<String> {
    cursor.eat("{").then_some(())?;
    cursor.skip_while(is_blank);
    let mut word = cursor.eat_if(char::is_alphabetic)?.to_string();
    cursor.finish_name(&mut word, char::is_alphabetic, true);
    cursor.skip_while(is_blank);
    cursor.eat("}").then_some(word)
}

/// Looks at what follows a variable's first letter. A name that runs up to a dot is all variable.
fn is_variable_glued_to_predicate(mut ahead: Cursor) -> bool {
    ahead.finish_name(&mut String::new(), |_| false, true);
    let capital = ahead.peek().is_some_and(char::is_uppercase);
    ahead.finish_name(&mut String::new(), char::is_alphabetic, true);
    let dotted = ahead.eat(".") && {
        ahead.skip_while(is_blank);
        ahead.peek().is_some_and(|c| !is_line_break(c))
    };
    capital && !dotted
}
