//! Tokens. They are small and plain, as a text may have millions.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::logic::{Connective, Junction, Name, Operator, Symbol};
use crate::text::Span;

/// The most tokens that any guess about a line looks at.
pub const MAX_LOOKAHEAD: usize = 200;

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
    /// A negation after its operand: an overline, or a prime in digital notation.
    Prime,
    Comma,
    Semicolon,
    Colon,
    Dot,
    /// Until `punctuation` has decided what it means.
    Slash,
    If,
    Then,
    /// The `both` or `either` that announces this junction.
    Correlative(Junction),
    /// The `mod` of `x mod 2 = 0`.
    Remainder,
    /// The `mod` of `x ≡ 1 (mod 2)`.
    Modulus,
    /// One or more, outside all brackets.
    LineBreak,
    /// `1.` or `(2)` at the start of a line.
    Numbering,
    /// `P1.` or `C)` at the start of a line.
    Tag,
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
    /// Harrison's `<<` and `>>`.
    Quotation,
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
            Bracket::Quotation => ">>",
        }
    }
}

impl Kind {
    pub const AND: Kind = Kind::Symbol(Symbol::Junction(Junction::And));
    pub const OR: Kind = Kind::Symbol(Symbol::Junction(Junction::Or));
    pub const IMPLIES: Kind = Kind::Symbol(Symbol::Connective(Connective::Implies));
    pub const IFF: Kind = Kind::Symbol(Symbol::Connective(Connective::Iff));
    pub const MINUS: Kind = Kind::Symbol(Symbol::Operator(Operator::Minus));
    pub const TURNSTILE: Kind = Kind::Symbol(Symbol::Turnstile);

    pub fn is_quantifier(self) -> bool {
        matches!(self, Kind::Symbol(symbol) if symbol.is_quantifier())
    }
}

#[derive(Clone, Default)]
pub struct Tokens {
    /// Once the text is read, the last is [`Kind::End`].
    pub list: Vec<Token>,
    /// Every name and numeral, once, in its normal spelling.
    pub words: IndexSet<Name, FxBuildHasher>,
    /// The first comments, each with the sign that starts it.
    pub comments: Vec<Span>,
}

/// Other tokens for some of the list.
#[derive(Clone)]
pub struct Replacement {
    pub indices: Range<usize>,
    pub by: Vec<Token>,
}

impl Replacement {
    pub fn removal(indices: Range<usize>) -> Replacement {
        Replacement { indices, by: Vec::new() }
    }
}

impl Tokens {
    /// Past the end there is only more end.
    pub fn get(&self, index: usize) -> Token {
        self.list[index.min(self.list.len() - 1)]
    }

    pub fn kind(&self, index: usize) -> Kind {
        self.get(index).kind
    }

    /// The start of the text counts as a line break.
    #[inline(never)]
    pub fn kind_before(&self, index: usize) -> Kind {
        index.checked_sub(1).map_or(Kind::LineBreak, |before| self.kind(before))
    }

    #[inline(never)] // These are called in hundreds of places, and the page must download each copy.
    pub fn name_at(&self, index: usize) -> Option<&Name> {
        match self.kind(index) {
            Kind::Name(word) => Some(self.word(word)),
            _ => None,
        }
    }

    /// Whether the token after this one follows without a space.
    #[inline(never)]
    pub fn touches_next(&self, index: usize) -> bool {
        self.get(index).span.touches(self.get(index + 1).span)
    }

    pub fn is_letter_v(&self, index: usize) -> bool {
        self.name_at(index).is_some_and(|name| matches!(&**name, "v" | "V"))
    }

    /// A minus is left out, as it may also stand between two terms.
    pub fn starts_formula(&self, index: usize) -> bool {
        match self.kind(index) {
            Kind::Name(_) | Kind::Numeral(_) | Kind::Open(..) | Kind::If | Kind::Correlative(_) => true,
            Kind::Symbol(Symbol::Not | Symbol::Constant(_)) => true,
            kind => kind.is_quantifier(),
        }
    }

    /// Whether what starts here is an operand, and cannot go on with one before it.
    pub fn starts_operand(&self, index: usize) -> bool {
        (self.starts_formula(index) && !self.is_letter_v(index)) || self.kind(index) == Kind::MINUS
    }

    /// Whether a formula or a term has just ended, so that a connective is due here.
    pub fn follows_operand(&self, index: usize) -> bool {
        match self.kind_before(index) {
            Kind::Name(_) => !self.is_letter_v(index - 1),
            Kind::Numeral(_) | Kind::Close(_) | Kind::Prime | Kind::Symbol(Symbol::Constant(_)) => true,
            _ => false,
        }
    }

    /// The indices from this one to the end of its line, but only so many that looking ahead stays cheap.
    pub fn rest_of_line(&self, index: usize) -> impl Iterator<Item = usize> {
        (index..index + MAX_LOOKAHEAD).take_while(|&at| !matches!(self.kind(at), Kind::LineBreak | Kind::End))
    }

    /// Whether a one-letter variable is an argument within `indices`: a name, or a letter of `Fxy`.
    pub fn mentions(&self, variable: &str, mut indices: impl Iterator<Item = usize>) -> bool {
        indices.any(|index| match self.name_at(index) {
            Some(name) if **name == *variable => !matches!(self.kind(index + 1), Kind::Open(..)),
            Some(name) => name
                .strip_prefix(char::is_uppercase)
                .is_some_and(|letters| letters.len() <= 3 && letters.contains(variable)),
            None => false,
        })
    }

    /// Tells each opening bracket where it closes, so that the parser can look past it.
    pub fn pair_brackets(&mut self) {
        let mut open = Vec::new();
        for index in 0..self.list.len() {
            match self.list[index].kind {
                Kind::Open(bracket, _) => {
                    self.list[index].kind = Kind::Open(bracket, 0);
                    open.push((index, bracket));
                }
                Kind::Close(_) => {
                    if let Some((opening, bracket)) = open.pop() {
                        self.list[opening].kind = Kind::Open(bracket, index as u32);
                    }
                }
                _ => {}
            }
        }
    }

    /// Makes each replacement. They are in order, and any that overlaps the one before is left out.
    pub fn replace(&mut self, replacements: Vec<Replacement>) {
        if replacements.is_empty() {
            return;
        }
        let old = std::mem::take(&mut self.list);
        let mut next = 0;
        for Replacement { indices, by } in replacements {
            if indices.start >= next {
                self.list.extend(old[next..indices.start].iter().chain(&by));
                next = indices.end;
            }
        }
        self.list.extend(&old[next..]);
        self.pair_brackets();
    }

    /// One token of this kind in the place of all these.
    #[inline(never)]
    pub fn merged(&self, indices: Range<usize>, kind: Kind) -> Replacement {
        let span = self.get(indices.start).span.to(self.get(indices.end - 1).span);
        Replacement { indices, by: vec![Token { kind, span }] }
    }

    pub fn word(&self, word: Word) -> &Name {
        &self.words[word.0 as usize]
    }

    pub fn intern(&mut self, text: &str) -> Word {
        let index = self.words.get_index_of(text).unwrap_or_else(|| {
            let (index, _) = self.words.insert_full(text.into());
            index
        });
        Word(index as u32)
    }

    /// The index of the bracket that the one at `index` closes, if that is near.
    pub fn opening(&self, index: usize) -> Option<usize> {
        (index.saturating_sub(MAX_LOOKAHEAD)..index).rfind(|&at| self.partner(at) == Some(index))
    }

    /// The index of the bracket that closes the one at `index`.
    #[inline(never)]
    pub fn partner(&self, index: usize) -> Option<usize> {
        match self.get(index).kind {
            Kind::Open(_, partner @ 1..) => Some(partner as usize),
            _ => None,
        }
    }
}
