//! Reading terms, each with a check that it is of the sort that is due.

use num_bigint::BigInt;

use super::tokens::{Class, Token};
use super::{Parsed, Parser};
use crate::logic::Operator;
use crate::text::{Diagnostic, Span, message};
use crate::topics::sets::syntax::{Shape, Sort, Term, Variable, spell};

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

/// What does not recurse is kept out of line, so that a thousand levels fit in a small stack.
impl Parser<'_> {
    pub(super) fn terms(&mut self, ends: &[&str]) -> Result<Vec<(Term, Span)>, Diagnostic> {
        let mut terms = Vec::new();
        while if terms.is_empty() { !ends.contains(&self.word(0)) } else { self.eat(",") } {
            terms.push(self.sum()?);
        }
        Ok(terms)
    }

    pub(super) fn sum(&mut self) -> Parsed<Term> {
        self.term().and_then(|first| self.calculation(first))
    }

    #[inline(never)]
    fn calculation(&mut self, mut product: (Term, Span)) -> Parsed<Term> {
        let mut total = None;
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

    #[inline(never)]
    fn calculated(&self, operator: Operator, sides: [(Term, Span); 2]) -> Parsed<Term> {
        sides.iter().try_for_each(|side| expect_sort(side, Sort::Integer))?;
        let [(left, start), (right, end)] = sides;
        let span = start.to(end);
        let term = Term::arithmetic(operator, [left, right]);
        if term.as_integer().is_some_and(|value| value.bits() > 4 * MAX_DIGITS as u64) {
            return Err(Diagnostic::error(span, message!("syntax.large-number")));
        }
        self.within_limit(term.depth()).map(|()| (term, span))
    }

    fn term(&mut self) -> Parsed<Term> {
        let read = match (self.word(0), self.word(1)) {
            ("{", _) => Self::braces,
            ("[", _) | ("int", "(") => Self::pair_or_interval,
            ("(", _) => Self::bracketed,
            ("-", _) => Self::negative,
            _ => return self.leaf(),
        };
        let start = self.at;
        self.at += 1;
        self.nested(read).map(|term| (term, self.since(start)))
    }

    #[inline(never)]
    fn leaf(&mut self) -> Parsed<Term> {
        let is_term = |token: &&Token| {
            (token.class != Class::Sign || token.text == "∅")
                && !["or", "in", "nin", "neq", "is"].contains(&&*token.text)
        };
        let Token { class, text, span, .. } =
            self.tokens.get(self.at).filter(is_term).ok_or_else(|| self.expected(message!("sets.a-term")))?;
        let term = match class {
            Class::Sign => Term::listing([]),
            Class::Number => {
                let value = (text.len() <= MAX_DIGITS).then(|| text.parse::<BigInt>().ok()).flatten();
                Term::integer(value.ok_or_else(|| Diagnostic::error(*span, message!("syntax.large-number")))?)
            }
            _ if self.word(1) == "(" && !self.tokens[self.at + 1].starts_line => {
                return Err(Diagnostic::error(*span, message!("sets.no-functions", text = &**text)));
            }
            Class::Variable if text == "_" => {
                self.anonymous += 1;
                Term::new(Shape::Variable(Variable::Fresh { number: self.anonymous, generation: 0 }))
            }
            Class::Variable => Term::new(Shape::Variable(Variable::Named(text.as_ref().into()))),
            Class::Name => Term::new(Shape::Constant(text.as_ref().into())),
        };
        self.at += 1;
        Ok((term, *span))
    }

    fn negative(&mut self) -> Result<Term, Diagnostic> {
        let sides = [(Term::integer(0), self.since(self.at - 1)), self.term()?];
        self.calculated(Operator::Minus, sides).map(|(term, _)| term)
    }

    fn bracketed(&mut self) -> Result<Term, Diagnostic> {
        let opener = self.since(self.at - 1);
        let (inner, _) = self.sum()?;
        if self.word(0) == "," {
            return Err(Diagnostic::error(opener, message!("sets.pair")));
        }
        self.expect(")").map(|()| inner)
    }

    fn pair_or_interval(&mut self) -> Result<Term, Diagnostic> {
        let start = self.at - 1;
        let is_interval = self.tokens[self.at - 1].text == "int" && self.eat("(");
        self.terms(&["]"]).and_then(|parts| self.close_pair_or_interval(start, is_interval, parts))
    }

    #[inline(never)]
    fn close_pair_or_interval(
        &mut self,
        start: usize,
        is_interval: bool,
        parts: Vec<(Term, Span)>,
    ) -> Result<Term, Diagnostic> {
        self.expect(if is_interval { ")" } else { "]" })?;
        for part in &parts {
            expect_sort(part, Sort::Any)?;
            expect_sort(part, if is_interval { Sort::Integer } else { Sort::Any })?;
        }
        let error = match &parts[..] {
            [(low, _), (high, _)] if is_interval => return Ok(Term::interval([low.clone(), high.clone()])),
            [(a, _), (b, _)] => return Ok(Term::pair(a, b)),
            _ if is_interval => {
                message!("syntax.arguments", text = "int", wanted = 2usize, found = parts.len())
            }
            _ => message!("sets.pair"),
        };
        Err(Diagnostic::error(self.since(start), error))
    }

    fn braces(&mut self) -> Result<Term, Diagnostic> {
        self.terms(&["}", "/"]).and_then(|listed| self.rests(listed))
    }

    /// Reads the rests of a set, as in `{a / B}`. Several can follow each other, if all but the last are
    /// known.
    #[inline(never)]
    fn rests(&mut self, listed: Vec<(Term, Span)>) -> Result<Term, Diagnostic> {
        listed.iter().try_for_each(|element| expect_sort(element, Sort::Any))?;
        let mut elements = Vec::from_iter(listed.into_iter().map(|(element, _)| element));
        let mut runs = Vec::new();
        let mut rest = None;
        while rest.is_none() && self.eat("/") {
            let more = self.term()?;
            expect_sort(&more, Sort::Set)?;
            let (more, _) = more;
            if let Some(set) = more.as_set().filter(|set| set.rest.is_none()) {
                elements.extend_from_slice(&set.elements);
                runs.extend_from_slice(&set.runs);
            } else {
                rest = Some(more);
            }
        }
        self.expect("}").map(|()| Term::set(elements, runs, rest))
    }
}
