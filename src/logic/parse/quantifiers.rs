//! Quantifiers as textbooks write them: `forall x y.`, `∀x`, `(∃x)`, `(x)`, `∃!x`, `∄x` and `∀x ∈ D`.

use std::ops::Range;

use super::atoms::relate;
use super::bounds::Bound;
use super::notices::EndedScope;
use super::token::{Bracket, Kind};
use super::{Attempt, Parser, is_compact, is_letter_name, is_variable_name};
use crate::logic::{Connective, Formula, Junction, Name, Quantifier, Relation, Shape, Symbol, Term};
use crate::text::{Diagnostic, Span, message};

/// Each `∃!` copies its body, so nesting them doubles the formula each time.
const MAX_COPIED_NODES: usize = 200_000;

const FORALL: Symbol = Symbol::Quantifier(Quantifier::Forall);

pub struct Binder {
    symbol: Symbol,
    /// How many variables it has brought into scope.
    variables: usize,
    pub span: Span,
    /// With a dot the scope reaches as far right as it can; without, no further than a negation's.
    pub dotted: bool,
}

/// The variable of a quantifier whose scope is open.
pub struct BoundVariable {
    pub name: Name,
    pub span: Span,
    /// What its bound says of it: `D(x)` for `∀x ∈ D`.
    guard: Option<Formula>,
    pub is_used: bool,
    /// An inner quantifier has the same variable.
    pub is_shadowed: bool,
}

impl Parser<'_> {
    pub(super) fn starts_quantifier(&self) -> bool {
        let tokens = self.tokens;
        let (Kind::Open(Bracket::Round, _), Some(close)) = (self.peek().kind, tokens.partner(self.next))
        else {
            return self.peek().kind.is_quantifier();
        };
        let body_follows = tokens.starts_formula(close + 1) && !self.is_letter_v(close + 1);
        match self.kind(self.next + 1) {
            // `(x)` is a quantifier only where a bracketed atom would make no sense.
            Kind::Name(word) if close == self.next + 2 && !self.dialect.digital => {
                let variable = tokens.word(word);
                let dash_negates = self.kind(close + 1) == Kind::MINUS
                    && tokens.name_at(close + 2).is_some_and(|name| name.starts_with(char::is_uppercase));
                let is_dotted = self.kind(close + 1) == Kind::Dot
                    && tokens.starts_operand(close + 2)
                    && tokens.mentions(variable, tokens.rest_of_line(close));
                is_variable_name(variable) && (dash_negates || body_follows || is_dotted)
            }
            // `(∀x)`, `(∃x, y)` and `(∀x ∈ D)`, but not `(∀x Fx)`.
            kind if kind.is_quantifier() => {
                let is_variable =
                    |index| tokens.name_at(index).is_some_and(|name| !name.starts_with(char::is_uppercase));
                let end = (self.next + 3..close).find(|&at| !is_variable(at) && self.kind(at) != Kind::Comma);
                let has_only_variables =
                    end.is_none_or(|end| self.starts_bound(end) || self.kind(end) == Kind::Colon);
                close == self.next + 3 || (has_only_variables && body_follows)
            }
            _ => false,
        }
    }

    fn starts_bound(&self, index: usize) -> bool {
        match self.kind(index) {
            Kind::Symbol(Symbol::Relation(relation)) => relation != Relation::Equal,
            kind => matches!(kind, Kind::Symbol(Symbol::Member(_))),
        }
    }

    /// Reads a quantifier up to its body, and brings its variables into scope.
    pub(super) fn binder(&mut self) -> Attempt<Binder> {
        let start = self.peek().span;
        let outer_scope = self.bound.len();
        let around_sign = self.enter_bracket();
        let symbol = match self.peek().kind {
            Kind::Symbol(symbol) => {
                self.take(symbol);
                symbol
            }
            _ => FORALL,
        };
        // `∀(x, y)` and `\forall{x}`.
        let bracket = around_sign.or_else(|| self.enter_bracket());
        if self.tokens.name_at(self.next).is_none() {
            let sign = self.tokens.get(self.next - 1 - usize::from(bracket != around_sign)).span;
            return Err(
                Diagnostic::error(sign, message!("parse.variable-due", text = self.quote(sign))).into()
            );
        }
        self.seen.quantifier = true;
        while self.variables(bracket.is_some())? && self.starts_further_bounded_variable() {
            self.advance();
        }
        if let Some(open) = bracket {
            self.close(open)?;
        }
        // A comma in the dot's place is the habit of proof assistants, and a bar or a spot that of Z.
        let dotted = match self.peek().kind {
            Kind::Dot | Kind::Colon => true,
            Kind::Comma => around_sign.is_none(),
            // What follows Z's `∀x |` is only a condition.
            Kind::Symbol(Symbol::Junction(Junction::Or)) => {
                symbol != FORALL && matches!(self.peek().span.of(self.text), "|" | "\\mid")
            }
            _ => matches!(self.peek().span.of(self.text), "•" | "·" | "⦁" | "\\bullet"),
        };
        self.next += usize::from(dotted);
        let variables = self.bound.len() - outer_scope;
        Ok(Binder { symbol, variables, span: start.to(self.previous().span), dotted })
    }

    fn enter_bracket(&mut self) -> Option<usize> {
        self.tokens.partner(self.next)?;
        self.next += 1;
        Some(self.next - 1)
    }

    /// The `, y ∈ B` of `∀x ∈ A, y ∈ B`.
    fn starts_further_bounded_variable(&self) -> bool {
        let is_new = |name: &Name| {
            !self.is_bound(name) && self.tokens.mentions(name, self.tokens.rest_of_line(self.next + 3))
        };
        self.peek().kind == Kind::Comma
            && self.starts_bound(self.next + 2)
            && self.tokens.name_at(self.next + 1).is_some_and(is_new)
            && matches!(
                self.kind(self.next + 4),
                Kind::Comma | Kind::Dot | Kind::Colon | Kind::Open(..) | Kind::Close(_)
            )
    }

    /// Reads some variables, and returns whether a bound followed them.
    fn variables(&mut self, is_bracketed: bool) -> Attempt<bool> {
        let first = self.next;
        let end_of_names =
            (first..).find(|&at| !matches!(self.kind(at), Kind::Name(_) | Kind::Comma)).unwrap_or(first);
        let bound = self.bound_of(first..end_of_names, is_bracketed)?;
        let end = match &bound {
            Some(_) => end_of_names,
            None if is_bracketed || self.is_quantifier_dot(first..end_of_names) => end_of_names,
            None => self.end_of_undotted_variables(),
        };
        self.next = self.next.max(end);
        for index in first..end {
            let Some(name) = self.tokens.name_at(index).cloned() else { continue };
            let span = self.tokens.get(index).span;
            let guard = bound
                .as_ref()
                .and_then(|bound| self.apply_bound(bound, Term::Variable(name.clone()), span.to(bound.span)));
            self.bound
                .iter_mut()
                .filter(|outer| outer.name == name)
                .for_each(|outer| outer.is_shadowed = true);
            self.bound.push(BoundVariable { name, span, guard, is_used: false, is_shadowed: false });
        }
        Ok(bound.is_some())
    }

    /// Reads the bound after these names, if they are variables that have one. In `∀x, y > x` they are not.
    fn bound_of(&mut self, names: Range<usize>, is_bracketed: bool) -> Attempt<Option<Bound>> {
        let tokens = self.tokens;
        let variables = Vec::from_iter(names.clone().filter_map(|index| tokens.name_at(index)));
        let is_typed =
            self.kind(names.end) == Kind::Colon && self.is_type(names.end + 1, &variables, is_bracketed);
        if !(is_typed || self.starts_bound(names.end)) || self.kind(names.end - 1) == Kind::Comma {
            return Ok(None);
        }
        self.next = names.end;
        if variables.len() == 1 || is_bracketed || is_typed {
            return self.bound_after_term().map(Some);
        }
        let last = variables[variables.len() - 1];
        let is_new = !self.is_bound(last) && !variables[..variables.len() - 1].contains(&last);
        // In `∀x y < 1`, the `y` starts the body.
        let is_membership = matches!(self.kind(names.end), Kind::Symbol(Symbol::Member(_)));
        let is_listed = self.kind(names.end - 2) == Kind::Comma;
        let bound = if is_new && (is_membership || is_listed) { self.bound_after_term().ok() } else { None };
        let has_dot = matches!(self.peek().kind, Kind::Dot | Kind::Colon | Kind::Comma);
        let body_follows = tokens.starts_operand(self.next + usize::from(has_dot));
        let bound =
            bound.filter(|bound| body_follows && !variables.iter().any(|variable| bound.mentions(variable)));
        if bound.is_none() {
            self.next = names.start;
        }
        Ok(bound)
    }

    /// The `D` of `∀x : D, …`, which would make no sense as the body.
    fn is_type(&self, index: usize, variables: &[&Name], is_bracketed: bool) -> bool {
        let body_follows =
            matches!(self.kind(index + 1), Kind::Dot | Kind::Comma) && self.tokens.starts_operand(index + 2);
        let is_body = variables.iter().any(|variable| self.tokens.mentions(variable, index..=index));
        self.tokens.name_at(index).is_some() && (is_bracketed || (body_follows && !is_body))
    }

    /// Whether these names end in the dot of `x y.` or `x, y:`. That of `∀x Fx.` or `∀x Fx . Gx` is not one.
    fn is_quantifier_dot(&self, names: Range<usize>) -> bool {
        let first = self.tokens.name_at(names.start).expect("a quantifier has a variable");
        let later = names.start + 1..names.end;
        let ends_sentence = matches!(self.kind(names.end + 1), Kind::LineBreak | Kind::End)
            && !later.is_empty()
            && self.tokens.name_at(names.end - 1).is_some_and(|name| name.starts_with(char::is_uppercase));
        let has_body = later.filter_map(|at| self.tokens.name_at(at)).any(|name| {
            is_compact(name) && name.len() <= 4 && is_letter_name(first) && name.contains(&**first)
        });
        matches!(self.kind(names.end), Kind::Dot | Kind::Colon) && !ends_sentence && !has_body
    }

    /// Without a dot, a further name is a variable if it could not be the start of the body.
    fn end_of_undotted_variables(&self) -> usize {
        let mut end = self.next + 1;
        loop {
            let at = end + usize::from(self.kind(end) == Kind::Comma);
            if !self.is_further_variable(at) {
                return end;
            }
            end = at + 1;
        }
    }

    fn is_further_variable(&self, at: usize) -> bool {
        let tokens = self.tokens;
        let Some(name) = tokens.name_at(at) else { return false };
        let is_earlier =
            |name: &Name| (self.next..at).take(1000).any(|index| tokens.name_at(index) == Some(name));
        let is_capital =
            |index| tokens.name_at(index).is_some_and(|name| name.starts_with(char::is_uppercase));
        let looks_like_one = !is_capital(at)
            && match self.kind(at + 1) {
                Kind::Open(..) => is_variable_name(name) && !tokens.touches_next(at),
                Kind::Comma => is_variable_name(name),
                _ => tokens.starts_formula(at + 1) && (is_variable_name(name) || !self.is_letter_v(at + 1)),
            };
        // `∀m, n (m < n)`
        let is_used_as_one = is_letter_name(name)
            && is_capital(at) == is_capital(self.next)
            && (self.kind(at + 1) == Kind::Comma
                || (tokens.starts_operand(at + 1) && !self.follows_term(at + 1)))
            && tokens.mentions(name, tokens.rest_of_line(at + 1));
        // `∀x, even x`
        let is_applied = tokens.name_at(at + 1).is_some_and(|next| is_earlier(next) || self.is_bound(next))
            && !(is_variable_name(name) || self.follows_term(at + 2) || is_capital(at + 2));
        (looks_like_one || is_used_as_one) && !is_applied && !is_earlier(name)
    }

    /// Ends the scope of a quantifier, whose whole text is at `span`.
    pub(super) fn quantify(&mut self, binder: Binder, mut body: Formula, span: Span) -> Attempt<Formula> {
        let variables = self.bound.split_off(self.bound.len() - binder.variables);
        for mut variable in variables.into_iter().rev() {
            if !binder.dotted {
                self.end_scope(EndedScope::new(variable.name.clone(), binder.span));
            }
            body = match (variable.guard.take(), binder.symbol) {
                (None, _) => body,
                (Some(guard), FORALL) => Formula::binary(Connective::Implies, guard, body).spanning(span),
                (Some(guard), _) => Formula::join(Junction::And, [guard, body]).spanning(span),
            };
            let name = variable.name.clone();
            body = match binder.symbol {
                Symbol::Quantifier(quantifier) => Formula::quantified(quantifier, name, body),
                Symbol::NotExists => Formula::quantified(Quantifier::Exists, name, body),
                _ => self.exactly_one(name, body, binder.span)?,
            }
            .spanning(span);
            if !variable.is_used {
                self.seen.note_unused(variable, span);
            }
        }
        Ok(if binder.symbol == Symbol::NotExists { Formula::at(span, Shape::Not(body)) } else { body })
    }

    /// `∃!x P(x)` abbreviates `∃x (P(x) ∧ ∀y (P(y) → y = x))`, so no engine needs to know it.
    fn exactly_one(&mut self, variable: Name, body: Formula, sign: Span) -> Attempt<Formula> {
        self.seen.copied_nodes += body.size();
        if self.seen.copied_nodes > MAX_COPIED_NODES {
            return Err(
                Diagnostic::error(sign, message!("parse.too-many-unique", most = MAX_COPIED_NODES)).into()
            );
        }
        let other = self.fresh_variable("y");
        let [this, that] = [&variable, &other].map(|name| Term::Variable(name.clone()));
        let same = relate(Relation::Equal, that.clone(), this, Span::default());
        let only = Formula::binary(Connective::Implies, body.substitute(&variable, &that), same);
        let unique = Formula::quantified(Quantifier::Forall, other, only);
        Ok(Formula::quantified(Quantifier::Exists, variable, Formula::join(Junction::And, [body, unique])))
    }
}
