//! Reading terms, each with a check that it is of the sort that is due.

use super::tokens::Class;
use super::{Parsed, Parser};
use crate::logic::Operator;
use crate::logic::sets::{Shape, Sort, Term, Variable, spell};
use crate::text::{Diagnostic, Span, message};

const MAX_DIGITS: usize = 1000;

pub fn expect_sort((term, span): &(Term, Span), sort: Sort) -> Result<(), Diagnostic> {
    let key = match (term.shape(), sort) {
        (Shape::Arithmetic(..), Sort::Any) => "sets.arithmetic-inside",
        (Shape::Variable(_), _) | (_, Sort::Any) => return Ok(()),
        (Shape::Integer(_) | Shape::Arithmetic(..), Sort::Integer) => return Ok(()),
        (Shape::Set(_) | Shape::Interval(_), Sort::Set | Sort::Relation) => return Ok(()),
        (_, Sort::Integer) => "sets.not-an-integer",
        (Shape::Constant(_), _) => "sets.constant-not-a-set",
        _ => "sets.not-a-set",
    };
    Err(Diagnostic::error(*span, message!(key, text = spell(term, 60))))
}

impl Parser<'_> {
    pub(super) fn terms(&mut self, ends: &[&str]) -> Result<Vec<(Term, Span)>, Diagnostic> {
        let mut terms = Vec::new();
        while if terms.is_empty() { !ends.contains(&self.word(0)) } else { self.eat(",") } {
            terms.push(self.sum()?);
        }
        Ok(terms)
    }

    pub(super) fn sum(&mut self) -> Parsed<Term> {
        let (mut total, mut product) = (None, self.term()?);
        loop {
            let operator = ["+", "-", "*"]
                .iter()
                .position(|&sign| sign == self.word(0) && !self.tokens[self.at].starts_line);
            let operator = operator.map(|index| [Operator::Plus, Operator::Minus, Operator::Times][index]);
            if operator != Some(Operator::Times)
                && let Some((before, left)) = total.take()
            {
                product = self.calculated(before, [left, product])?;
            }
            let Some(operator) = operator else { return Ok(product) };
            self.at += 1;
            let next = self.term()?;
            match operator {
                Operator::Times => product = self.calculated(operator, [product, next])?,
                _ => total = Some((operator, std::mem::replace(&mut product, next))),
            }
        }
    }

    fn calculated(&self, operator: Operator, sides: [(Term, Span); 2]) -> Parsed<Term> {
        sides.iter().try_for_each(|side| expect_sort(side, Sort::Integer))?;
        let (span, term) = (sides[0].1.to(sides[1].1), Term::arithmetic(operator, sides.map(|it| it.0)));
        if term.as_integer().is_some_and(|it| it.bits() > 4 * MAX_DIGITS as u64) {
            return Err(Diagnostic::error(span, message!("syntax.large-number")));
        }
        self.within_limit(term.depth()).map(|()| (term, span))
    }

    fn term(&mut self) -> Parsed<Term> {
        let start = self.at;
        let Some(class) = self.tokens.get(start).map(|it| it.class) else {
            return Err(self.due(message!("sets.a-term")));
        };
        let (word, is_applied) =
            (self.word(0).to_string(), self.word(1) == "(" && !self.tokens[start + 1].starts_line);
        if class == Class::Sign && !["(", "[", "{", "-", "∅"].contains(&&*word)
            || ["or", "in", "nin", "neq", "is"].contains(&&*word)
        {
            return Err(self.due(message!("sets.a-term")));
        }
        self.at += 1;
        let term = match (class, &*word) {
            (Class::Sign, _) | (_, "int") if class == Class::Sign || is_applied => {
                self.nested(|it| it.compound(&word, start))?
            }
            (Class::Number, digits) => {
                let value = digits.parse::<num_bigint::BigInt>().ok().filter(|_| digits.len() <= MAX_DIGITS);
                Term::integer(
                    value.ok_or_else(|| {
                        Diagnostic::error(self.since(start), message!("syntax.large-number"))
                    })?,
                )
            }
            _ if is_applied => {
                return Err(Diagnostic::error(self.since(start), message!("sets.no-functions", text = word)));
            }
            (Class::Variable, "_") => {
                self.anonymous += 1;
                Term::new(Shape::Variable(Variable::Fresh { number: self.anonymous, generation: 0 }))
            }
            (Class::Variable, name) => Term::new(Shape::Variable(Variable::Named(name.into()))),
            (_, name) => Term::new(Shape::Constant(name.into())),
        };
        Ok((term, self.since(start)))
    }

    /// What follows its first token.
    fn compound(&mut self, first: &str, start: usize) -> Result<Term, Diagnostic> {
        match first {
            "∅" => Ok(Term::listing([])),
            "-" => {
                let sides = [(Term::integer(0), self.since(start)), self.term()?];
                Ok(self.calculated(Operator::Minus, sides)?.0)
            }
            "(" => {
                let (inner, _) = self.sum()?;
                if self.word(0) == "," {
                    return Err(Diagnostic::error(self.tokens[start].span, message!("sets.pair")));
                }
                self.expect(")").map(|()| inner)
            }
            "{" => self.braces(),
            _ => {
                let is_interval = first == "int" && self.eat("(");
                let parts = self.terms(&["]"])?;
                self.expect(if is_interval { ")" } else { "]" })?;
                for part in &parts {
                    expect_sort(part, Sort::Any).and_then(|()| {
                        expect_sort(part, if is_interval { Sort::Integer } else { Sort::Any })
                    })?;
                }
                match &parts[..] {
                    [(low, _), (high, _)] if is_interval => Ok(Term::interval([low.clone(), high.clone()])),
                    [(a, _), (b, _)] => Ok(Term::pair(a, b)),
                    _ if is_interval => Err(Diagnostic::error(
                        self.since(start),
                        message!("syntax.arguments", text = "int", wanted = 2usize, found = parts.len()),
                    )),
                    _ => Err(Diagnostic::error(self.since(start), message!("sets.pair"))),
                }
            }
        }
    }

    /// Several rests can follow each other, as long as only the last is not known.
    fn braces(&mut self) -> Result<Term, Diagnostic> {
        let (listed, mut runs, mut rest) = (self.terms(&["}", "/"])?, Vec::new(), None::<Term>);
        listed.iter().try_for_each(|element| expect_sort(element, Sort::Any))?;
        let mut elements = Vec::from_iter(listed.into_iter().map(|it| it.0));
        while rest.is_none() && self.eat("/") {
            let more = self.term()?;
            expect_sort(&more, Sort::Set)?;
            match more.0.as_set().filter(|set| set.rest.is_none()) {
                Some(set) => {
                    (_, _) = (elements.extend_from_slice(&set.elements), runs.extend_from_slice(&set.runs))
                }
                None => rest = Some(more.0),
            }
        }
        self.expect("}").map(|()| Term::set(elements, runs, rest))
    }
}
