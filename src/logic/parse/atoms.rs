//! Atomic formulas: propositions, predicates in each way of writing them, and comparisons.

use std::rc::Rc;

use super::characters::{OVERLINE, without_overlines};
use super::token::Kind;
use super::{Attempt, Parser, Subject, is_compact, is_letter_name, is_variable_name};
use crate::logic::{Atom, Formula, Junction, Name, Relation, Shape, Symbol, Term};
use crate::text::{MAX_NESTING, Span};

impl Parser<'_> {
    /// Whether a term starts here, as in `(x + 1) < y` or `-x < y`, rather than a formula, as in
    /// `(p & q)` or `-p`. The token after the first operand tells.
    pub(super) fn starts_comparison(&self) -> bool {
        let first = self.next
            + (self.next..).take(MAX_NESTING).take_while(|&index| self.kind(index) == Kind::MINUS).count();
        let last = match self.kind(first) {
            _ if self.dialect.digital => None,
            Kind::Numeral(_) if self.is_coefficient(first) => return true,
            Kind::Name(_) if self.has_arguments(first) => self.tokens.partner(first + 1),
            Kind::Name(word) => Some(self.end_of_juxtaposed(self.tokens.word(word), first + 1) - 1),
            Kind::Numeral(_) => Some(first),
            _ => self.tokens.partner(first),
        };
        last.is_some_and(|last| self.follows_term(last + 1))
    }

    /// Whether the token at `index` can only come after a term.
    pub(super) fn follows_term(&self, index: usize) -> bool {
        matches!(
            self.kind(index),
            Kind::Symbol(Symbol::Relation(_) | Symbol::Operator(_) | Symbol::Member(_)) | Kind::Remainder
        )
    }

    pub(super) fn atom(&mut self) -> Attempt<Formula> {
        let token = self.peek();
        let shape = match token.kind {
            _ if self.starts_comparison() => return self.comparison(),
            Kind::Name(_) if self.starts_infix_predicate() => Shape::Atom(self.infix_predicate()),
            Kind::Name(word) => return self.literal(self.tokens.word(word).clone()),
            Kind::Symbol(Symbol::Constant(value)) => self.constant(value),
            Kind::Symbol(Symbol::EmptyClause) => {
                self.advance();
                Shape::Constant(false)
            }
            Kind::Numeral(word) => match &**self.tokens.word(word) {
                "0" => self.constant(false),
                "1" => self.constant(true),
                _ => Shape::Atom(self.divisibility(self.tokens.word(word).clone())?),
            },
            _ => return Err(self.formula_due()),
        };
        Ok(Formula::at(token.span.to(self.previous().span), shape))
    }

    fn constant(&mut self, value: bool) -> Shape {
        self.take(Symbol::Constant(value));
        Shape::Constant(value)
    }

    /// An atom, negated once for each bar over its name.
    fn literal(&mut self, name: Name) -> Attempt<Formula> {
        let start = self.peek().span;
        let (name, bars) = without_overlines(&name).map_or((name, 0), |(bare, bars)| (bare.into(), bars));
        if bars > 2 || name.contains(OVERLINE) {
            return Err(self.partly_overlined());
        }
        let atom = self.predicate(name)?;
        let span = start.to(self.previous().span);
        Ok((0..bars)
            .fold(Formula::at(span, Shape::Atom(atom)), |inner, _| Formula::at(span, Shape::Not(inner))))
    }

    fn predicate(&mut self, name: Name) -> Attempt<Atom> {
        let has_brackets = self.has_arguments(self.next);
        let span = self.advance().span;
        let (arguments, _) =
            if has_brackets { self.arguments(0)? } else { self.juxtaposed_arguments(&name, 0)? };
        if !arguments.is_empty() {
            self.seen.bracketed_predicate = true;
            return Ok(match &arguments[..] {
                [a, b] if &*name == "divides" => {
                    Atom::Relation(Relation::Divides, Rc::new([a.clone(), b.clone()]))
                }
                _ => Atom::Predicate(name, Rc::new(arguments)),
            });
        }
        self.seen.compact_atom |= is_compact(&name);
        if self.conventions.compact_atoms && is_compact(&name) {
            let mut letters = name.chars().map(|letter| Name::from(letter.to_string()));
            let predicate = letters.next().expect("a name has a first letter");
            let arguments = letters.map(|letter| self.name_as_term(letter, span)).collect();
            let atom = Atom::Predicate(predicate, Rc::new(arguments));
            self.notice_compact_word(&atom, span);
            return Ok(atom);
        }
        self.notice_letter_for_constant(&name, span);
        Ok(Atom::Proposition(name))
    }

    /// `x R y`. Between `p` and `q`, a capital is more likely a misread connective.
    fn starts_infix_predicate(&self) -> bool {
        let name = |offset: usize| self.tokens.name_at(self.next + offset);
        let (Some(left), Some(predicate), Some(right)) = (name(0), name(1), name(2)) else { return false };
        let is_small_letter = |name: &str| is_letter_name(name) && name.starts_with(char::is_lowercase);
        let has_variable = self.has_quantifiers || is_variable_name(left) || is_variable_name(right);
        let is_predicate = predicate.starts_with(char::is_uppercase) || self.is_bound(left);
        self.dialect.subject == Subject::FirstOrder
            && !self.dialect.digital
            && !self.tokens.is_letter_v(self.next + 1)
            && [left, right].iter().all(|side| is_small_letter(side))
            && has_variable
            && is_predicate
    }

    fn infix_predicate(&mut self) -> Atom {
        let left = self.next_name_as_term();
        let predicate = self.tokens.name_at(self.next).expect("three names come next").clone();
        self.advance();
        Atom::Predicate(predicate, Rc::new(vec![left, self.next_name_as_term()]))
    }

    /// `3 | t`. A numeral above 1 is no formula, so this bar cannot be "or".
    fn divisibility(&mut self, divisor: Name) -> Attempt<Atom> {
        let numeral = self.advance().span;
        if self.dialect.digital || !matches!(self.peek().span.of(self.text), "|" | "∣" | "\\mid") {
            return Err(self.not_a_formula(numeral));
        }
        self.advance();
        Ok(Atom::Relation(Relation::Divides, Rc::new([Term::Numeral(divisor), self.whole_term()?])))
    }

    /// `a < b`, or a chain `a < x <= b`, which is the conjunction of its links.
    fn comparison(&mut self) -> Attempt<Formula> {
        let first = self.next;
        let mut start = self.peek().span;
        let mut left = self.whole_term()?;
        if let Kind::Symbol(Symbol::Member(_)) = self.peek().kind {
            return self.membership(left, start);
        }
        let mut links = Vec::new();
        while let Kind::Symbol(symbol @ Symbol::Relation(relation)) = self.peek().kind {
            self.take(symbol);
            self.next = self.past_line_break(self.next);
            let next_start = self.peek().span;
            let right = self.whole_term()?;
            links.push(relate(relation, left, right.clone(), start.to(self.previous().span)));
            start = next_start;
            left = right;
        }
        if matches!(self.peek().kind, Kind::Remainder | Kind::Modulus) {
            self.next = first;
            return self.modular_comparison();
        }
        let whole = self.tokens.get(first).span.to(self.previous().span);
        if links.is_empty() {
            return Err(self.not_a_formula(whole));
        }
        Ok(Formula::join(Junction::And, links).spanning(whole))
    }
}

pub fn relate(relation: Relation, left: Term, right: Term, span: Span) -> Formula {
    Formula::at(span, Shape::Atom(Atom::Relation(relation, Rc::new([left, right]))))
}
