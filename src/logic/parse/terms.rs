//! Terms: names, numerals, applications and arithmetic. Only here does the parser recurse, and it
//! counts how deep.

use super::mistakes::too_deep;
use super::token::{Bracket, Kind, MAX_LOOKAHEAD};
use super::{Attempt, Parser, Subject, Variables, is_letter_name};
use crate::logic::{Name, Operator, Symbol, Term};
use crate::text::{MAX_NESTING, Span};

/// A term and the height of its tree.
type Measured = (Term, usize);

impl Parser<'_> {
    /// The `2` of `2x`.
    pub(super) fn is_coefficient(&self, index: usize) -> bool {
        let is_factor = match self.kind(index + 1) {
            // In `∀x>0(…)` and `∀x>0P(x)` the quantifier's body follows.
            Kind::Name(word) => !self.is_in_bound || self.tokens.word(word).starts_with(char::is_lowercase),
            Kind::Open(..) => !self.is_in_bound,
            _ => false,
        };
        is_factor && self.tokens.touches_next(index)
    }

    /// With a space before the bracket, `p (q)` more likely lacks a connective, unless the text is
    /// first-order anyway, or a comma shows that these are arguments.
    pub(super) fn has_arguments(&self, index: usize) -> bool {
        if self.dialect.digital
            || !matches!(self.kind(index + 1), Kind::Open(Bracket::Round | Bracket::Square, _))
        {
            return false;
        }
        let touches = self.tokens.touches_next(index);
        if !self.is_in_bound {
            let has_several =
                || self.tokens.partner(index + 1).is_some() && self.kind(index + 3) == Kind::Comma;
            return touches || self.seen.quantifier || has_several();
        }
        // In `∀x<n(…)` the bracket holds the quantifier's body.
        let is_function = |name: &Name| {
            name.starts_with(['f', 'g', 'h'])
                || (name.starts_with(char::is_lowercase) && !is_letter_name(name))
        };
        touches && self.tokens.name_at(index).is_some_and(is_function)
    }

    pub(super) fn whole_term(&mut self) -> Attempt<Term> {
        self.term(0).map(|(term, _)| term)
    }

    /// A sum of products. Both group to the left.
    fn term(&mut self, depth: usize) -> Attempt<Measured> {
        let mut sum: Option<(Measured, Operator)> = None;
        let mut product: Option<Measured> = None;
        loop {
            let numeral = self.next + usize::from(self.peek().kind == Kind::MINUS);
            let coefficient = matches!(self.kind(numeral), Kind::Numeral(_)) && self.is_coefficient(numeral);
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
        let Some(((left, left_height), operator)) = left else { return Ok(right) };
        let (right, right_height) = right;
        self.above(Term::Arithmetic(operator, Box::new([left, right])), left_height.max(right_height))
    }

    /// Measures a term whose highest argument has this height.
    fn above(&self, term: Term, height: usize) -> Attempt<Measured> {
        if height < MAX_NESTING { Ok((term, height + 1)) } else { Err(too_deep(self.previous().span)) }
    }

    fn factor(&mut self, depth: usize) -> Attempt<Measured> {
        let index = self.next;
        let token = self.peek();
        if depth > MAX_NESTING {
            return Err(too_deep(token.span));
        }
        if !matches!(token.kind, Kind::Name(_) | Kind::Numeral(_) | Kind::Open(..) | Kind::MINUS) {
            return Err(self.term_due());
        }
        self.advance();
        match token.kind {
            Kind::Name(word) if self.has_arguments(index) => {
                let (arguments, height) = self.arguments(depth + 1)?;
                self.above(Term::Function(self.tokens.word(word).clone(), arguments), height)
            }
            Kind::Name(word) => {
                self.name_and_its_arguments(self.tokens.word(word).clone(), token.span, depth)
            }
            Kind::Numeral(word) => Ok((Term::Numeral(self.tokens.word(word).clone()), 0)),
            Kind::MINUS => {
                let (operand, height) = self.factor(depth + 1)?;
                self.above(Term::Negative(Box::new(operand)), height)
            }
            Kind::Open(Bracket::Square, _) if self.dialect.subject == Subject::Unification => {
                Err(self.prolog_list(token.span))
            }
            _ => {
                let inner = self.term(depth + 1)?;
                self.close_term(index).map(|_| inner)
            }
        }
    }

    pub(super) fn arguments(&mut self, depth: usize) -> Attempt<(Vec<Term>, usize)> {
        let open = self.next;
        let mut arguments = Vec::new();
        let mut height = 0;
        self.advance();
        while arguments.is_empty() || self.eat(Kind::Comma) {
            let (argument, argument_height) = self.term(depth)?;
            arguments.push(argument);
            height = height.max(argument_height);
        }
        self.close_term(open).map(|_| (arguments, height))
    }

    #[inline(never)]
    fn name_and_its_arguments(&mut self, name: Name, span: Span, depth: usize) -> Attempt<Measured> {
        match self.juxtaposed_arguments(&name, depth + 1)? {
            (arguments, _) if arguments.is_empty() => Ok((self.name_as_term(name, span), 0)),
            (arguments, height) => self.above(Term::Function(name, arguments), height),
        }
    }

    /// Where the arguments end that follow `head` from `start` on, as proof assistants write `R x (f y)`.
    /// That takes a text with quantifiers, and some sign that `head` is not just lacking a connective.
    pub(super) fn end_of_juxtaposed(&self, head: &Name, start: usize) -> usize {
        let tokens = self.tokens;
        let is_possible = self.has_quantifiers && !self.dialect.digital && !self.dialect.is_arithmetic();
        if !is_possible || self.is_in_bound || tokens.name_at(start).is_none() || self.is_bound(head) {
            return start;
        }
        let is_argument = |at: usize| {
            let is_or =
                tokens.is_letter_v(at) && (tokens.starts_formula(at + 1) || self.kind(at + 1) == Kind::MINUS);
            let is_applied = tokens.partner(at + 1).is_some() && tokens.touches_next(at);
            tokens.name_at(at).is_some_and(|name| name.starts_with(char::is_lowercase))
                && !is_or
                && !is_applied
        };
        let mut end = start;
        while end < start + MAX_LOOKAHEAD {
            match tokens.partner(end) {
                Some(close) if end > start => end = close + 1,
                _ if is_argument(end) => end += 1,
                _ => break,
            }
        }
        let is_capitalised = head.starts_with(char::is_uppercase);
        let is_evidence = |name: &Name| self.is_bound(name) || (is_capitalised && is_letter_name(name));
        let mut names = (start..end).take(MAX_LOOKAHEAD).filter_map(|at| tokens.name_at(at));
        if self.seen.curried.contains(head) || names.any(is_evidence) { end } else { start }
    }

    pub(super) fn juxtaposed_arguments(&mut self, head: &Name, depth: usize) -> Attempt<(Vec<Term>, usize)> {
        let end = self.end_of_juxtaposed(head, self.next);
        let mut arguments = Vec::new();
        let mut height = 0;
        while self.next < end {
            let (argument, argument_height) = if self.tokens.name_at(self.next).is_some() {
                (self.next_name_as_term(), 0)
            } else {
                self.factor(depth)?
            };
            arguments.push(argument);
            height = height.max(argument_height);
            self.seen.curried.insert(head.clone());
        }
        Ok((arguments, height))
    }

    pub(super) fn next_name_as_term(&mut self) -> Term {
        let name = self.tokens.name_at(self.next).expect("the caller has seen a name").clone();
        let span = self.advance().span;
        self.name_as_term(name, span)
    }

    pub(super) fn is_bound(&self, name: &str) -> bool {
        self.bound.iter().any(|variable| *variable.name == *name)
    }

    pub(super) fn name_as_term(&mut self, name: Name, span: Span) -> Term {
        if let Some(variable) = self.bound.iter_mut().rfind(|variable| variable.name == name) {
            variable.is_used = true;
            return Term::Variable(name);
        }
        self.note_free(&name, span);
        match self.dialect.variables() {
            // Prolog's anonymous variable is a new one each time.
            Variables::Capitals if &*name == "_" => Term::Variable(self.fresh_variable("")),
            variables if variables.include(&name) => Term::Variable(name),
            _ => Term::constant(name),
        }
    }

    /// `stem` with an index that makes it no name of the text.
    pub(super) fn fresh_variable(&mut self, stem: &str) -> Name {
        loop {
            self.seen.fresh_variables += 1;
            let name = format!("{stem}_{}", self.seen.fresh_variables);
            if !self.tokens.words.contains(&*name) {
                return name.into();
            }
        }
    }
}
