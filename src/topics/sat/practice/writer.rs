//! How the games on clauses write literals and clauses.

use crate::logic::{Atoms, Literal, Printer, Symbol};
use crate::report::board::{Kind, Token};
use crate::text::{Message, message};

#[derive(Clone, Copy)]
pub(super) struct ClauseWriter<'a> {
    pub atoms: &'a Atoms,
    pub printer: Printer,
}

impl ClauseWriter<'_> {
    pub fn literal(self, literal: Literal) -> String {
        self.printer.formula(&self.atoms.formula(literal))
    }

    pub fn token(self, literal: Literal) -> Token {
        Token::new(
            self.literal(literal),
            Kind::Literal,
            Printer::ASCII.formula(&self.atoms.formula(literal)),
            literal.index(),
        )
    }

    pub fn set(self, clause: &[Literal]) -> String {
        match clause {
            [] => self.printer.symbol(Symbol::EmptyClause).into(),
            _ => format!(
                "{{{}}}",
                Vec::from_iter(clause.iter().map(|&literal| self.literal(literal))).join(", ")
            ),
        }
    }

    /// A message about a literal and its negation.
    pub fn say(self, key: &'static str, literal: Literal) -> Message {
        message!(key, literal = self.literal(literal), negation = self.literal(!literal))
    }
}
