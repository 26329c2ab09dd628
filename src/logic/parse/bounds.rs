//! Membership, and the bounds of quantifiers: `a ∈ D`, `∀x ∈ D`, `∃n ∈ ℕ` and `∀ε > 0`.
//!
//! A set is a predicate, so `x ∈ D` is `D(x)`. Only where sets are themselves terms, as in set
//! theory, is it `In(x, D)`. In arithmetic, the number sets mean what they say.

use std::rc::Rc;

use super::atoms::relate;
use super::token::{Bracket, Kind};
use super::{Attempt, NumberSet, Parser, Subject};
use crate::logic::{Atom, Formula, Junction, Relation, Shape, Symbol, Term};
use crate::text::{Diagnostic, Fix, Span, message};

/// What is said of a term, with the term left open.
pub struct Bound {
    set: Set,
    is_negated: bool,
    pub span: Span,
}

enum Set {
    /// With the relation to 0 that a sign after it asks for, as in `ℤ⁺`.
    Named(Term, Option<Relation>),
    Listed(Vec<Term>),
    /// Whatever stands in each of these relations to its term.
    Comparisons(Vec<(Relation, Term)>),
}

fn number_set(name: &str) -> Option<NumberSet> {
    match name.trim_end_matches('_') {
        "N" | "ℕ" | "N_0" | "ℕ_0" | "Nat" | "nat" => Some(NumberSet::Naturals),
        "Z" | "ℤ" | "Int" | "int" => Some(NumberSet::Integers),
        "Q" | "ℚ" | "R" | "ℝ" | "Rat" | "Real" | "real" => Some(NumberSet::Rationals),
        _ => None,
    }
}

fn zero() -> Term {
    Term::Numeral("0".into())
}

impl Bound {
    /// Whether it has one of these variables.
    pub fn mentions(&self, variable: &str) -> bool {
        let is_it = |term: &Term| term.subterms().filter_map(Term::name).any(|name| **name == *variable);
        match &self.set {
            Set::Named(set, _) => is_it(set),
            Set::Listed(members) => members.iter().any(is_it),
            Set::Comparisons(comparisons) => comparisons.iter().any(|(_, term)| is_it(term)),
        }
    }
}

impl Parser<'_> {
    /// The rest of `element ∈ set`, which starts at `start`.
    pub(super) fn membership(&mut self, element: Term, start: Span) -> Attempt<Formula> {
        let bound = self.bound_after_term()?;
        let span = start.to(bound.span);
        Ok(self
            .apply_bound(&bound, element, span)
            .unwrap_or_else(|| Formula::at(span, Shape::Constant(true))))
    }

    /// Reads `∈ D`, `> 0`, or the `: D` of a typed variable.
    pub(super) fn bound_after_term(&mut self) -> Attempt<Bound> {
        let sign = self.advance();
        self.is_in_bound = true;
        let set = match sign.kind {
            Kind::Symbol(Symbol::Relation(relation)) => {
                self.whole_term().map(|term| Set::Comparisons(vec![(relation, term)]))
            }
            Kind::Colon if self.conventions.type_is_domain => {
                self.advance();
                Ok(Set::Comparisons(Vec::new()))
            }
            _ => self.set_of_things(),
        };
        if let (Kind::Colon, Ok(Set::Named(name, None))) = (sign.kind, &set) {
            self.seen.types.push(name.clone());
        }
        self.is_in_bound = false;
        let is_negated = sign.kind == Kind::Symbol(Symbol::Member(false));
        Ok(Bound { set: set?, is_negated, span: sign.span.to(self.previous().span) })
    }

    fn set_of_things(&mut self) -> Attempt<Set> {
        let start = self.peek();
        match start.kind {
            Kind::Open(Bracket::Curly, _) => self.arguments(0).map(|(members, _)| Set::Listed(members)),
            Kind::Open(bracket, _) => self.interval(bracket),
            Kind::Name(_) if self.has_arguments(self.next) => {
                let set = self.whole_term()?;
                self.seen.sets.push(set.clone());
                Ok(Set::Named(set, None))
            }
            Kind::Name(word) => {
                let name = self.tokens.word(word).clone();
                let set = self.next_name_as_term();
                let sign = number_set(&name).and_then(|_| self.sign_after_set());
                match (self.dialect.subject, number_set(&name)) {
                    (Subject::Arithmetic(universe), Some(numbers)) => {
                        self.numbers(numbers, sign, universe, start.span)
                    }
                    (Subject::Arithmetic(_), None) => Err(Diagnostic::error(
                        start.span,
                        message!("parse.no-such-set", set = self.quote(start.span)),
                    )
                    .into()),
                    _ => {
                        self.seen.sets.push(set.clone());
                        Ok(Set::Named(set, sign))
                    }
                }
            }
            _ => Err(self.term_due()),
        }
    }

    /// `[a, b]` has its ends, and `(a, b)` has not.
    fn interval(&mut self, opening: Bracket) -> Attempt<Set> {
        let start = self.advance().span;
        let low = self.whole_term()?;
        let high = if self.eat(Kind::Comma) { Some(self.whole_term()?) } else { None };
        let (Some(high), Kind::Close(closing)) = (high, self.peek().kind) else {
            return Err(Diagnostic::error(start, message!("parse.interval")).into());
        };
        self.advance();
        let above = if opening == Bracket::Square { Relation::AtLeast } else { Relation::Greater };
        let below = if closing == Bracket::Square { Relation::AtMost } else { Relation::Less };
        Ok(Set::Comparisons(vec![(above, low), (below, high)]))
    }

    /// The sign of `ℤ⁺`, `Z+`, `Z^+` or `\mathbb{Z}^{+}`, as a relation to 0.
    fn sign_after_set(&mut self) -> Option<Relation> {
        let written = |index: usize| self.tokens.get(index).span.of(self.text);
        let after_caret = self.next + usize::from(written(self.next) == "^");
        let is_braced = written(after_caret) == "{" && written(after_caret + 2) == "}";
        let sign = after_caret + usize::from(is_braced);
        let relation = match written(sign) {
            _ if !self.tokens.touches_next(self.next - 1) => return None,
            "+" | "⁺" | "₊" => Relation::Greater,
            "-" | "−" | "⁻" | "₋" => Relation::Less,
            "*" | "∗" => Relation::Unequal,
            _ => return None,
        };
        self.next = sign + 1 + usize::from(is_braced);
        Some(relation)
    }

    /// A set of numbers within those that the tool is about.
    fn numbers(
        &mut self,
        set: NumberSet,
        sign: Option<Relation>,
        universe: NumberSet,
        span: Span,
    ) -> Attempt<Set> {
        self.seen.number_set = true;
        let refuse =
            |key, fix| Err(Diagnostic::error(span, message!(key, set = self.quote(span))).with(fix).into());
        let mut relations = Vec::from_iter(sign);
        match (set, universe) {
            (NumberSet::Rationals, NumberSet::Naturals | NumberSet::Integers) => {
                return refuse("parse.only-integers", Fix::Tool("dlo"));
            }
            (NumberSet::Naturals | NumberSet::Integers, NumberSet::Rationals) => {
                return refuse("parse.no-integers", Fix::Tool("presburger"));
            }
            (NumberSet::Integers, NumberSet::Naturals) if sign != Some(Relation::Greater) => {
                return refuse(
                    "parse.only-naturals",
                    Fix::Option(message!("fix.integers"), "domain", "integers"),
                );
            }
            (NumberSet::Naturals, NumberSet::Integers) if sign != Some(Relation::Greater) => {
                relations.push(Relation::AtLeast)
            }
            _ => {}
        }
        if set == NumberSet::Naturals && sign.is_none() && !span.of(self.text).ends_with(['0', '₀']) {
            self.notice_naturals(span);
        }
        Ok(Set::Comparisons(relations.into_iter().map(|relation| (relation, zero())).collect()))
    }

    /// What the bound says of `element`, unless that holds of everything.
    pub(super) fn apply_bound(&self, bound: &Bound, element: Term, span: Span) -> Option<Formula> {
        let compare = |relation, other: &Term| relate(relation, element.clone(), other.clone(), span);
        let (junction, parts) = match &bound.set {
            Set::Listed(members) => {
                (Junction::Or, members.iter().map(|member| compare(Relation::Equal, member)).collect())
            }
            Set::Comparisons(all) => {
                (Junction::And, all.iter().map(|(relation, limit)| compare(*relation, limit)).collect())
            }
            Set::Named(set, sign) => {
                let atom = match set.name().filter(|_| !self.conventions.sets_are_terms) {
                    Some(name) => Atom::Predicate(name.clone(), Rc::new(vec![element.clone()])),
                    None => Atom::Predicate("In".into(), Rc::new(vec![element.clone(), set.clone()])),
                };
                let mut parts = vec![Formula::at(span, Shape::Atom(atom))];
                parts.extend(sign.map(|relation| compare(relation, &zero())));
                (Junction::And, parts)
            }
        };
        if parts.is_empty() && !bound.is_negated {
            return None;
        }
        let formula = Formula::join(junction, parts).spanning(span);
        Some(if bound.is_negated { Formula::at(span, Shape::Not(formula)) } else { formula })
    }
}
