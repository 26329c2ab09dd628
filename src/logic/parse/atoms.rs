//! Atomic formulas and the terms inside them.

use std::rc::Rc;

use super::mistakes::too_deep;
use super::token::{Bracket, Kind};
use super::{Attempt, MAX_NESTING, Parser};
use crate::logic::{Atom, Formula, Junction, Name, Operator, Relation, Shape, Symbol, Term};
use crate::text::Span;

const MINUS: Kind = Kind::Symbol(Symbol::Operator(Operator::Minus));

/// A term and the height of its tree.
type Measured = (Term, usize);

/// An unbound name is a variable if it is a letter from `u` to `z`, perhaps with an index or primes.
pub fn is_variable_name(name: &str) -> bool {
    name.strip_prefix(|c| matches!(c, 'u'..='z')).is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
}

/// One capital and then lower-case letters, as in `Fxy`.
fn is_compact(name: &str) -> bool {
    name.strip_prefix(char::is_uppercase)
        .is_some_and(|rest| !rest.is_empty() && rest.chars().all(char::is_lowercase))
}

impl Parser<'_> {
    /// Whether a term starts here, as in `(x + 1) < y` or `-x < y`, rather than a formula, as in
    /// `(p & q)` or `-p`. The token after the first operand tells.
    pub(super) fn starts_comparison(&self) -> bool {
        let first = self.next
            + (self.next..).take(MAX_NESTING).take_while(|&index| self.kind(index) == MINUS).count();
        let last = match self.kind(first) {
            _ if self.dialect.digital => None,
            Kind::Numeral(_) if self.is_coefficient(first) => return true,
            Kind::Name(_) if self.has_arguments(first) => self.tokens.partner(first + 1),
            Kind::Name(_) | Kind::Numeral(_) => Some(first),
            _ => self.tokens.partner(first),
        };
        last.is_some_and(|last| {
            matches!(self.kind(last + 1), Kind::Symbol(Symbol::Relation(_) | Symbol::Operator(_)))
        })
    }

    /// The `2` of `2x`.
    fn is_coefficient(&self, index: usize) -> bool {
        let (numeral, next) = (self.tokens.get(index), self.tokens.get(index + 1));
        numeral.span.touches(next.span) && matches!(next.kind, Kind::Name(_) | Kind::Open(..))
    }

    /// With a space before the bracket, `p (q)` more likely lacks a connective, unless the text is
    /// first-order anyway.
    fn has_arguments(&self, index: usize) -> bool {
        let (name, next) = (self.tokens.get(index), self.tokens.get(index + 1));
        !self.dialect.digital
            && matches!(next.kind, Kind::Open(Bracket::Round | Bracket::Square, _))
            && (name.span.touches(next.span) || self.seen.quantifier)
    }

    pub(super) fn atom(&mut self) -> Attempt<Formula> {
        let token = self.peek();
        let shape = match token.kind {
            _ if self.starts_comparison() => return self.comparison(),
            Kind::Name(word) => Shape::Atom(self.predicate(self.tokens.word(word).clone())?),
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

    fn predicate(&mut self, name: Name) -> Attempt<Atom> {
        let has_arguments = self.has_arguments(self.next);
        let span = self.advance().span;
        if has_arguments {
            let (arguments, _) = self.arguments(0)?;
            self.seen.bracketed_predicate = true;
            return Ok(match &arguments[..] {
                [a, b] if &*name == "divides" => {
                    Atom::Relation(Relation::Divides, Rc::new([a.clone(), b.clone()]))
                }
                _ => Atom::Predicate(name, Rc::new(arguments)),
            });
        }
        self.seen.compact_atom |= is_compact(&name);
        if self.compact_atoms && is_compact(&name) {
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

    /// `3 | t`. A numeral above 1 is no formula, so this bar cannot be "or".
    fn divisibility(&mut self, divisor: Name) -> Attempt<Atom> {
        let numeral = self.advance().span;
        if self.dialect.digital || !matches!(self.peek().span.of(self.text), "|" | "∣" | "\\mid") {
            return Err(self.not_a_formula(numeral));
        }
        self.advance();
        Ok(Atom::Relation(Relation::Divides, Rc::new([Term::Numeral(divisor), self.term(0)?.0])))
    }

    /// `a < b`, or a chain `a < x <= b`, which is the conjunction of its links.
    fn comparison(&mut self) -> Attempt<Formula> {
        let whole = self.peek().span;
        let (mut start, mut left, mut links) = (whole, self.term(0)?.0, Vec::new());
        while let Kind::Symbol(symbol @ Symbol::Relation(relation)) = self.peek().kind {
            self.take(symbol);
            self.next = self.past_line_break(self.next);
            let (next_start, right) = (self.peek().span, self.term(0)?.0);
            let link = Atom::Relation(relation, Rc::new([left, right.clone()]));
            links.push(Formula::at(start.to(self.previous().span), Shape::Atom(link)));
            (start, left) = (next_start, right);
        }
        let whole = whole.to(self.previous().span);
        if links.is_empty() {
            return Err(self.not_a_formula(whole));
        }
        Ok(Formula::join(Junction::And, links).spanning(whole))
    }

    /// A sum of products. Both group to the left.
    fn term(&mut self, depth: usize) -> Attempt<Measured> {
        let (mut sum, mut product): (Option<(Measured, Operator)>, Option<Measured>) = (None, None);
        loop {
            let coefficient = matches!(self.peek().kind, Kind::Numeral(_)) && self.is_coefficient(self.next)
                || self.peek().kind == MINUS
                    && matches!(self.kind(self.next + 1), Kind::Numeral(_))
                    && self.is_coefficient(self.next + 1);
            let factor = self.factor(depth)?;
            let so_far = self.combine(product.take().map(|left| (left, Operator::Times)), factor)?;
            let operator = match self.peek().kind {
                _ if coefficient => Operator::Times,
                Kind::Symbol(Symbol::Operator(operator)) => {
                    self.next = self.past_line_break(self.next + 1);
                    operator
                }
                _ => return self.combine(sum, so_far),
            };
            match operator {
                Operator::Times => product = Some(so_far),
                _ => sum = Some((self.combine(sum, so_far)?, operator)),
            }
        }
    }

    #[inline(never)] // Keeps the frames of the recursion small.
    fn combine(&self, left: Option<(Measured, Operator)>, right: Measured) -> Attempt<Measured> {
        let Some((left, operator)) = left else { return Ok(right) };
        self.above(Term::Arithmetic(operator, Box::new([left.0, right.0])), left.1.max(right.1))
    }

    /// Measures a term whose highest argument has this height.
    fn above(&self, term: Term, height: usize) -> Attempt<Measured> {
        if height < MAX_NESTING { Ok((term, height + 1)) } else { Err(too_deep(self.previous().span)) }
    }

    fn factor(&mut self, depth: usize) -> Attempt<Measured> {
        let (index, token) = (self.next, self.peek());
        if depth > MAX_NESTING {
            return Err(too_deep(token.span));
        }
        if !matches!(token.kind, Kind::Name(_) | Kind::Numeral(_) | Kind::Open(..) | MINUS) {
            return Err(self.term_due());
        }
        self.advance();
        match token.kind {
            Kind::Name(word) if self.has_arguments(index) => {
                let (arguments, height) = self.arguments(depth + 1)?;
                self.above(Term::Function(self.tokens.word(word).clone(), arguments), height)
            }
            Kind::Name(word) => Ok((self.name_as_term(self.tokens.word(word).clone(), token.span), 0)),
            Kind::Numeral(word) => Ok((Term::Numeral(self.tokens.word(word).clone()), 0)),
            MINUS => {
                let (operand, height) = self.factor(depth + 1)?;
                self.above(Term::Negative(Box::new(operand)), height)
            }
            _ => {
                let inner = self.term(depth + 1)?;
                self.close_term(index).map(|_| inner)
            }
        }
    }

    fn arguments(&mut self, depth: usize) -> Attempt<(Vec<Term>, usize)> {
        let (open, mut arguments, mut height) = (self.next, Vec::new(), 0);
        self.advance();
        while arguments.is_empty() || self.eat(Kind::Comma) {
            let (argument, own) = self.term(depth)?;
            arguments.push(argument);
            height = height.max(own);
        }
        self.close_term(open).map(|_| (arguments, height))
    }

    #[inline(never)]
    fn name_as_term(&mut self, name: Name, span: Span) -> Term {
        if self.bound.contains(&name) {
            return Term::Variable(name);
        }
        self.note_free(&name, span);
        if is_variable_name(&name) { Term::Variable(name) } else { Term::Function(name, Vec::new()) }
    }
}
