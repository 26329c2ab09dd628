//! Quantifiers as textbooks write them: `forall x y.`, `∀x`, `(∃x)`, `(x)` and `∃!x`.

use std::rc::Rc;

use super::atoms::is_variable_name;
use super::notices::EndedScope;
use super::token::{Bracket, Kind};
use super::{Attempt, Parser};
use crate::logic::{Atom, Connective, Formula, Junction, Name, Operator, Quantifier, Relation, Symbol, Term};
use crate::text::{Diagnostic, Span, message};

/// Each `∃!` copies its body, so nesting them doubles the formula each time.
const MAX_COPIED_NODES: usize = 200_000;

const FORALL: Symbol = Symbol::Quantifier(Quantifier::Forall);

pub struct Binder {
    symbol: Symbol,
    variables: Vec<Name>,
    pub span: Span,
    /// With a dot the scope reaches as far right as it can; without, no further than a negation's.
    pub dotted: bool,
}

impl Parser<'_> {
    pub(super) fn starts_quantifier(&self) -> bool {
        let is_sign = |kind| matches!(kind, Kind::Symbol(Symbol::Quantifier(_) | Symbol::ExistsUnique));
        let (Kind::Open(Bracket::Round, _), Some(close)) = (self.peek().kind, self.tokens.partner(self.next))
        else {
            return is_sign(self.peek().kind);
        };
        match self.kind(self.next + 1) {
            // `(x)` is a quantifier only where a bracketed atom would make no sense.
            Kind::Name(word) if close == self.next + 2 && !self.dialect.digital => {
                let dash_negates = self.kind(close + 1) == Kind::Symbol(Symbol::Operator(Operator::Minus))
                    && self.name_at(close + 2).is_some_and(|name| name.starts_with(char::is_uppercase));
                is_variable_name(self.tokens.word(word))
                    && (dash_negates || (self.starts_formula(close + 1) && !self.is_letter_v(close + 1)))
            }
            // `(∀x)` and `(∃x, y)`, but not `(∀x Fx)`.
            kind => {
                let is_variable =
                    |index| self.name_at(index).is_some_and(|name| !name.starts_with(char::is_uppercase));
                is_sign(kind)
                    && (self.next + 3..close)
                        .all(|index| is_variable(index) || self.kind(index) == Kind::Comma)
                    && (close == self.next + 3
                        || (self.starts_formula(close + 1) && !self.is_letter_v(close + 1)))
            }
        }
    }

    pub(super) fn name_at(&self, index: usize) -> Option<&Name> {
        match self.kind(index) {
            Kind::Name(word) => Some(self.tokens.word(word)),
            _ => None,
        }
    }

    /// Reads a quantifier up to its body, and brings its variables into scope.
    pub(super) fn binder(&mut self) -> Attempt<Binder> {
        let (start, open, close) = (self.peek().span, self.next, self.tokens.partner(self.next));
        self.next += usize::from(close.is_some());
        let symbol = match self.peek().kind {
            Kind::Symbol(symbol) => symbol,
            _ => FORALL,
        };
        if self.peek().kind == Kind::Symbol(symbol) {
            self.take(symbol);
        }
        if self.name_at(self.next).is_none() {
            let sign = self.previous().span;
            return Err(
                Diagnostic::error(sign, message!("parse.variable-due", text = self.quote(sign))).into()
            );
        }
        let end = close.or_else(|| self.dot_ahead()).unwrap_or_else(|| self.end_of_undotted_variables());
        let variables: Vec<Name> =
            (self.next..end).filter_map(|index| self.name_at(index).cloned()).collect();
        self.next = end;
        if close.is_some() {
            self.close(open)?;
        }
        // A comma in the dot's place is the habit of proof assistants.
        let dotted =
            self.eat(Kind::Dot) || self.eat(Kind::Colon) || (close.is_none() && self.eat(Kind::Comma));
        self.seen.quantifier = true;
        self.bound.extend(variables.iter().cloned());
        Ok(Binder { symbol, variables, span: start.to(self.previous().span), dotted })
    }

    /// The index of the dot in `x y.` or `x, y:`. The full stop of `∀x Fx.` is not one.
    fn dot_ahead(&self) -> Option<usize> {
        let dot = (self.next..).find(|&index| !matches!(self.kind(index), Kind::Name(_) | Kind::Comma))?;
        let ends_sentence = matches!(self.kind(dot + 1), Kind::LineBreak | Kind::End)
            && dot > self.next + 1
            && self.name_at(dot - 1).is_some_and(|name| name.starts_with(char::is_uppercase));
        (matches!(self.kind(dot), Kind::Dot | Kind::Colon) && !ends_sentence).then_some(dot)
    }

    /// Without a dot, a further name is a variable if it could not be the start of the body.
    fn end_of_undotted_variables(&self) -> usize {
        let mut end = self.next + 1;
        loop {
            let at = end + usize::from(self.kind(end) == Kind::Comma);
            let Some(name) = self.name_at(at) else { return end };
            let is_variable = match self.kind(at + 1) {
                Kind::Open(..) => {
                    is_variable_name(name) && !self.tokens.get(at).span.touches(self.tokens.get(at + 1).span)
                }
                Kind::Comma => is_variable_name(name),
                _ => self.starts_formula(at + 1) && (is_variable_name(name) || !self.is_letter_v(at + 1)),
            };
            if !is_variable || name.starts_with(char::is_uppercase) {
                return end;
            }
            end = at + 1;
        }
    }

    /// Ends the scope of a quantifier, whose whole text is at `span`.
    pub(super) fn quantify(&mut self, binder: Binder, mut body: Formula, span: Span) -> Attempt<Formula> {
        self.bound.truncate(self.bound.len() - binder.variables.len());
        for variable in binder.variables.into_iter().rev() {
            if !binder.dotted {
                self.end_scope(EndedScope::new(variable.clone(), binder.span));
            }
            body = match binder.symbol {
                Symbol::Quantifier(quantifier) => Formula::quantified(quantifier, variable, body),
                _ => self.exactly_one(variable, body, binder.span)?,
            }
            .spanning(span);
        }
        Ok(body)
    }

    /// `∃!x P(x)` abbreviates `∃x (P(x) ∧ ∀y (P(y) → y = x))`, so no engine needs to know it.
    fn exactly_one(&mut self, variable: Name, body: Formula, sign: Span) -> Attempt<Formula> {
        self.seen.copied_nodes += body.size();
        if self.seen.copied_nodes > MAX_COPIED_NODES {
            return Err(
                Diagnostic::error(sign, message!("parse.too-many-unique", most = MAX_COPIED_NODES)).into()
            );
        }
        let other: Name = loop {
            self.seen.fresh_variables += 1;
            let name = format!("y_{}", self.seen.fresh_variables);
            if !self.tokens.words.contains(&*name) {
                break name.into();
            }
        };
        let same =
            Atom::Relation(Relation::Equal, Rc::new([other.clone(), variable.clone()].map(Term::Variable)));
        let only = Formula::binary(
            Connective::Implies,
            body.substitute(&variable, &Term::Variable(other.clone())),
            Formula::atom(same),
        );
        let unique = Formula::quantified(Quantifier::Forall, other, only);
        Ok(Formula::quantified(Quantifier::Exists, variable, Formula::join(Junction::And, [body, unique])))
    }
}
