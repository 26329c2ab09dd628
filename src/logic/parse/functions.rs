//! A text that defines a Boolean function, as courses in digital design write them:
//! `F(A, B, C) = A'B + C`, `Σm(1, 3) + d(7)`, `ΠM(0, 2)` or `F(x, y) = m_0 + m_3`.

use super::headers::{Header, is_dont_care_name};
use super::minterms::ListedFunction;
use super::row_lists::{RowKind, RowList};
use super::token::Kind;
use super::{Attempt, Parser, Subject};
use crate::logic::{Atom, BooleanFunction, Document, Formula, Junction, Line, Name, Shape};
use crate::text::{Diagnostic, Fix, Span, message};

enum Body {
    Rows(Vec<RowList>),
    Formula(Formula),
}

impl Parser<'_> {
    /// Reads the whole text, if it defines a function.
    pub(super) fn boolean_function(&mut self) -> Attempt<Option<Document>> {
        let is_about_formulas = matches!(self.dialect.subject, Subject::Propositions | Subject::FirstOrder);
        if !is_about_formulas || self.has_quantifiers {
            return Ok(None);
        }
        let header = self.header().filter(|_| !self.starts_row_list(self.next, false, &[]));
        let start = header.as_ref().map_or(self.next, |header| header.body);
        let inputs = header.as_ref().map_or(&[][..], |header| &header.inputs);
        let is_listed = self.starts_row_list(start, header.is_some(), inputs);
        if !is_listed && !header.as_ref().is_some_and(|header| self.defines(header)) {
            return Ok(None);
        }
        self.seen.function_name = header.is_some();
        self.next = start;
        let body = self.body(inputs)?;
        let span = self.tokens.get(start).span.to(self.previous().span);
        let dont_cares = self.dont_care_line(inputs)?;
        if self.peek().kind != Kind::End {
            return Err(Diagnostic::error(self.peek().span, message!("parse.one-function")).into());
        }

        let (formula, function) = self.function_of(body, dont_cares, header.as_ref(), span)?;
        self.require_inputs([&formula].into_iter().chain(&function.dont_care), &function.inputs)?;
        if let Some(header) = header.as_ref().filter(|_| function.inputs.is_empty()) {
            self.notice_function_name(header);
        }
        let line = Line { label: header.map(Header::into_label), formula, span };
        Ok(Some(Document { premises: vec![line], function: Some(function), ..Document::default() }))
    }

    /// The function and its don't-cares may each be a formula or lists of rows.
    fn function_of(
        &mut self,
        body: Body,
        dont_cares: Option<Body>,
        header: Option<&Header>,
        span: Span,
    ) -> Attempt<(Formula, BooleanFunction)> {
        let mut lists = Vec::new();
        let [formula, dont_care] = [Some(body), dont_cares].map(|part| match part? {
            Body::Formula(formula) => Some(formula),
            Body::Rows(rows) => {
                lists.extend(rows);
                None
            }
        });
        let is_listed = formula.is_none();
        let mut inputs = header.map(|header| header.inputs.clone()).unwrap_or_default();
        if inputs.is_empty() && is_listed {
            inputs = self.assumed_inputs(&lists, header, span);
        }
        let listed = ListedFunction::new(&lists, &inputs)?;
        let formula = formula.unwrap_or_else(|| listed.formula().spanning(span));
        let conditions = Vec::from_iter(dont_care.into_iter().chain(listed.dont_care()));
        let dont_care = (!conditions.is_empty()).then(|| Formula::join(Junction::Or, conditions));
        Ok((formula, BooleanFunction { inputs, dont_care, is_listed }))
    }

    /// `F = A + B` might also say that the atom `F` is equivalent to the rest.
    fn notice_function_name(&mut self, header: &Header) {
        let sign = self.tokens.get(header.body - 1).span;
        let fix = Fix::replace(message!("fix.write", text = "↔"), sign, "↔");
        let message = message!("notice.function-name", name = &*header.name);
        self.report(Diagnostic::info(header.span, message).with(fix));
    }

    /// `A`, `B` and so on, as many as the lists say, or else as the highest row needs.
    fn assumed_inputs(&mut self, lists: &[RowList], header: Option<&Header>, body: Span) -> Vec<Name> {
        let highest = lists.iter().flat_map(|list| &list.rows).map(|(row, _)| *row).max().unwrap_or(0);
        let needed = highest.max(1).ilog2() as usize + 1;
        let count = lists.iter().filter_map(|list| list.width).max().unwrap_or(needed);
        let letters = ('A'..='Z').chain('a'..='z').map(String::from);
        let inputs: Vec<Name> = letters
            .filter(|letter| header.is_none_or(|header| header.name != *letter))
            .take(count)
            .map(Name::from)
            .collect();
        let list = inputs.join(", ");
        let (at, written) = match header {
            Some(header) => (header.span.end(), format!("({list})")),
            None => (body.start(), format!("f({list}) = ")),
        };
        let fix = Fix::replace(message!("fix.inputs"), Span::new(at, at), &written);
        self.report(Diagnostic::info(body, message!("notice.inputs", inputs = list)).with(fix));
        inputs
    }

    fn body(&mut self, inputs: &[Name]) -> Attempt<Body> {
        let body = match self.starts_row_list(self.next, true, inputs) {
            true => Body::Rows(self.row_lists()?),
            false => Body::Formula(self.formula_or_chain().map(|(formula, _)| formula)?),
        };
        match self.peek().kind {
            Kind::Dot | Kind::LineBreak | Kind::Comma | Kind::Semicolon | Kind::End => Ok(body),
            _ => Err(self.connective_due()),
        }
    }

    /// `d(A, B, C) = Σ(0, 2)` or `d(0, 2)` after the function.
    fn dont_care_line(&mut self, inputs: &[Name]) -> Attempt<Option<Body>> {
        self.eat(Kind::Dot);
        self.skip_separators();
        let header = self
            .header()
            .filter(|header| is_dont_care_name(&header.name) && !self.starts_dont_cares(self.next));
        if let Some(header) = &header {
            if !header.inputs.is_empty() && header.inputs != inputs {
                return Err(Diagnostic::error(header.span, message!("parse.other-inputs")).into());
            }
            self.next = header.body;
        } else if !self.starts_dont_cares(self.next) {
            return Ok(None);
        }
        let mut body = self.body(inputs)?;
        if let Body::Rows(lists) = &mut body {
            lists.iter_mut().for_each(|list| list.kind = RowKind::DontCares);
        }
        self.eat(Kind::Dot);
        self.skip_separators();
        Ok(Some(body))
    }

    fn require_inputs<'f>(
        &self,
        formulas: impl Iterator<Item = &'f Formula>,
        inputs: &[Name],
    ) -> Attempt<()> {
        let is_stranger = |part: &&Formula| match part.shape() {
            Shape::Atom(Atom::Proposition(name)) => !inputs.contains(name),
            shape => matches!(shape, Shape::Atom(_)),
        };
        match formulas.flat_map(Formula::subformulas).find(is_stranger).filter(|_| !inputs.is_empty()) {
            Some(atom) => {
                let message = message!(
                    "parse.not-an-input",
                    text = self.quote(atom.span()),
                    inputs = inputs.join(", ")
                );
                Err(Diagnostic::error(atom.span(), message).into())
            }
            None => Ok(()),
        }
    }
}
