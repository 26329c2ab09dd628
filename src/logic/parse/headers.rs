//! The `F(A, B, C) =` or `Out =` before a Boolean function, and how it is told from one side of an equation.

use super::minterms::MAX_INPUTS;
use super::token::{Bracket, Kind};
use super::{Parser, Subject, is_letter_name};
use crate::logic::{Name, Relation, Symbol};
use crate::text::Span;

const MAX_NAME_BYTES: usize = 40;

pub struct Header {
    pub name: String,
    /// Without the `=`.
    pub span: Span,
    pub inputs: Vec<Name>,
    /// The index of the token after the `=`.
    pub body: usize,
}

impl Header {
    pub fn into_label(self) -> String {
        if self.inputs.is_empty() { self.name } else { format!("{}({})", self.name, self.inputs.join(", ")) }
    }
}

pub fn is_dont_care_name(name: &str) -> bool {
    matches!(name, "d" | "D" | "dc" | "DC")
}

impl Parser<'_> {
    pub(super) fn is_equals_sign(&self, index: usize) -> bool {
        matches!(self.tokens.get(index).span.of(self.text), "=" | "＝")
    }

    /// What comes next, if it has the shape of a header. This only looks ahead.
    pub(super) fn header(&self) -> Option<Header> {
        let (name, mut end) = self.joined_names(self.next);
        let mut inputs = Vec::new();
        if let Kind::Open(Bracket::Round, _) = self.kind(end) {
            let close = self.tokens.partner(end).filter(|close| close - end <= 2 * MAX_INPUTS)?;
            for index in (end + 1..close).step_by(2) {
                let input = self.tokens.name_at(index).filter(|input| !inputs.contains(*input))?;
                (index + 1 == close || self.kind(index + 1) == Kind::Comma).then_some(())?;
                inputs.push(input.clone());
            }
            end = close + 1;
        }
        if name.is_empty() || !self.is_equals_sign(end) {
            return None;
        }
        let span = self.peek().span.to(self.tokens.get(end - 1).span);
        Some(Header { name, span, inputs, body: self.past_line_break(end + 1) })
    }

    /// The names and the prime from `index` on that touch each other, as one word, and the index after
    /// them. Digital notation has cut `Out` into three.
    fn joined_names(&self, mut index: usize) -> (String, usize) {
        let mut word = String::new();
        while word.len() < MAX_NAME_BYTES && (word.is_empty() || self.tokens.touches_next(index - 1)) {
            match self.kind(index) {
                Kind::Name(name) => word += self.tokens.word(name),
                Kind::Prime if !word.is_empty() => word.push('\''),
                _ => break,
            }
            index += 1;
        }
        (word, index)
    }

    /// Whether the header names the formula after it.
    pub(super) fn defines(&self, header: &Header) -> bool {
        let tokens = self.tokens;
        let line = Vec::from_iter(tokens.rest_of_line(header.body));
        let is_relation = |&at: &usize| matches!(self.kind(at), Kind::Symbol(Symbol::Relation(_)));
        // In digital notation `=` is a connective already.
        let is_connective = self.kind(header.body - 1) != Kind::Symbol(Symbol::Relation(Relation::Equal));
        let may_compare_terms = self.dialect.subject != Subject::Propositions || line.iter().any(is_relation);
        let stem = header.name.trim_end_matches('\'');
        let is_atom =
            (header.body..tokens.list.len()).any(|at| tokens.name_at(at).is_some_and(|name| **name == *stem));
        let is_argument = tokens.list.iter().any(|token| token.kind == Kind::TURNSTILE);
        if is_atom || is_argument || (may_compare_terms && !is_connective) {
            return false;
        }
        if !header.inputs.is_empty() {
            // In `F(A, B) = AB`, the inputs are still to be found in a name.
            let has_input = |name: &Name| header.inputs.iter().any(|input| name.contains(&**input));
            return is_connective || line.iter().filter_map(|&at| tokens.name_at(at)).any(has_input);
        }
        let is_word = stem.chars().skip(1).filter(|c| c.is_lowercase()).count() >= 2;
        let is_letter = is_letter_name(stem);
        let is_usual = is_letter && stem.starts_with(['F', 'G', 'H', 'f', 'g', 'h']);
        // `p = q & r` is about `p`, and `AB = CD` about four atoms.
        let is_name = match self.dialect.digital {
            true => is_letter || is_word,
            false => {
                is_usual
                    || is_word
                    || stem.starts_with(char::is_uppercase) && is_letter
                    || matches!(stem, "y" | "z")
            }
        };
        let is_compound = line.len() > 1 || (is_usual && self.dialect.digital);
        is_name && is_compound && self.is_only_statement(header.body)
    }

    /// Whether all from `start` on is one formula, perhaps with its don't-cares.
    fn is_only_statement(&self, start: usize) -> bool {
        let goes_on = |separator: usize| {
            let (word, end) = self.joined_names(separator + 1);
            let has_dont_cares =
                is_dont_care_name(&word) && (self.is_equals_sign(end) || self.tokens.partner(end).is_some());
            has_dont_cares
                || self.connective_at(separator).is_some()
                || matches!(self.kind(separator + 1), Kind::Numeral(_))
        };
        let is_separator =
            |&at: &usize| matches!(self.kind(at), Kind::LineBreak | Kind::Comma | Kind::Semicolon);
        (start..self.tokens.list.len() - 2).filter(is_separator).all(goes_on)
    }
}
