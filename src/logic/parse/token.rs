//! Tokens. They are small and plain, as a text may have millions.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::logic::{Name, Symbol};
use crate::text::Span;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name(Word),
    Numeral(Word),
    Symbol(Symbol),
    /// With the index of the token that closes it, or 0 if none does.
    Open(Bracket, u32),
    Close(Bracket),
    /// Only in digital notation; elsewhere a prime is part of a name.
    Prime,
    Comma,
    Semicolon,
    Colon,
    Dot,
    /// One or more, outside all brackets.
    LineBreak,
    /// `1.` or `(2)` at the start of a line.
    Numbering,
    /// A line of dashes above a conclusion.
    Rule,
    Unknown,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

/// An index into [`Tokens::words`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word(u32);

impl Bracket {
    pub fn closing(self) -> &'static str {
        match self {
            Bracket::Round => ")",
            Bracket::Square => "]",
            Bracket::Curly => "}",
        }
    }
}

#[derive(Default)]
pub struct Tokens {
    /// Once the text is read, the last is [`Kind::End`].
    pub list: Vec<Token>,
    /// Every name and numeral, once, in its normal spelling.
    pub words: IndexSet<Name, FxBuildHasher>,
}

impl Tokens {
    /// Past the end there is only more end.
    pub fn get(&self, index: usize) -> Token {
        self.list[index.min(self.list.len() - 1)]
    }

    pub fn word(&self, word: Word) -> &Name {
        &self.words[word.0 as usize]
    }

    pub fn intern(&mut self, text: &str) -> Word {
        Word(self.words.get_index_of(text).unwrap_or_else(|| self.words.insert_full(text.into()).0) as u32)
    }

    /// The index of the bracket that closes the one at `index`.
    pub fn partner(&self, index: usize) -> Option<usize> {
        match self.get(index).kind {
            Kind::Open(_, partner @ 1..) => Some(partner as usize),
            _ => None,
        }
    }
}
