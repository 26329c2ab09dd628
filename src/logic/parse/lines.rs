//! The top of the grammar: lines with their labels, sets of clauses, and the conclusion.

use super::token::{Bracket, Kind};
use super::{Attempt, Parser, Subject};
use crate::logic::{Atom, Document, Formula, Junction, Line, Relation, Shape, Symbol};
use crate::run::Meter;
use crate::text::{Diagnostic, Severity, Span, message};

impl Parser<'_> {
    pub(super) async fn document(&mut self, meter: &Meter) -> Document {
        self.skip_separators();
        let mut document = self
            .boolean_function()
            .unwrap_or_else(|mistake| {
                self.report(*mistake);
                self.next = self.tokens.list.len() - 1;
                None
            })
            .unwrap_or_default();
        while self.has_room_for(Severity::Error) {
            self.skip_separators();
            let start = self.next;
            if self.peek().kind == Kind::End {
                break;
            }
            if let Err(mistake) = self.statement(&mut document) {
                self.report(*mistake);
                self.bound.clear();
                self.ended.clear();
                while !matches!(self.peek().kind, Kind::LineBreak | Kind::End) {
                    self.next += 1;
                }
            }
            meter.spend(self.next - start).await;
        }
        if document.lines().next().is_none() && self.diagnostics.is_empty() {
            self.report(Diagnostic::error(Span::default(), message!("parse.empty")));
        }
        document.names_its_numbers = self.seen.number_set;
        document.links = std::mem::take(&mut self.seen.links);
        document
    }

    pub(super) fn skip_separators(&mut self) {
        while matches!(self.peek().kind, Kind::LineBreak | Kind::Comma | Kind::Semicolon | Kind::Numbering) {
            self.next += 1;
        }
    }

    fn statement(&mut self, document: &mut Document) -> Attempt<()> {
        if document.conclusion.is_some() {
            return Err(Diagnostic::error(self.peek().span, message!("parse.after-conclusion")).into());
        }
        let mut label = self.label();
        let concludes = self.turnstile(&mut label)?;
        let mut lines = if self.is_set() { self.set(true)? } else { vec![self.line()?] };
        if let [only] = &mut lines[..] {
            only.label = label.clone();
        }
        let ends_sentence = self.eat(Kind::Dot) && self.sentence_follows();
        let after_set =
            matches!(self.previous().kind, Kind::Close(Bracket::Curly) | Kind::Symbol(Symbol::EmptyClause));
        match self.peek().kind {
            Kind::LineBreak
            | Kind::Comma
            | Kind::Semicolon
            | Kind::End
            | Kind::Numbering
            | Kind::Rule
            | Kind::TURNSTILE => {}
            _ if ends_sentence => {}
            Kind::Open(Bracket::Curly, _) | Kind::Symbol(Symbol::EmptyClause) if after_set => {}
            _ => return Err(self.connective_due()),
        }
        if concludes {
            let span = lines[0].span.to(lines[lines.len() - 1].span);
            let formula = Formula::join(Junction::And, lines.into_iter().map(|line| line.formula));
            document.conclusion = Some(Line { label, formula, span });
        } else {
            document.premises.append(&mut lines);
        }
        Ok(())
    }

    /// Whether what follows a dot is labelled, or ends in a dot itself, as in Prover9's `p -> q. p.`
    fn sentence_follows(&self) -> bool {
        let line = self.tokens.rest_of_line(self.next).take_while(|&at| self.kind(at) != Kind::TURNSTILE);
        let has_label = self.tokens.name_at(self.next).is_some() && self.kind(self.next + 1) == Kind::Colon;
        has_label || line.last().is_some_and(|last| matches!(self.kind(last), Kind::Dot | Kind::Semicolon))
    }

    /// `name:`, `Premise 2:`, `P1.`, or the `S =` before a set.
    fn label(&mut self) -> Option<String> {
        if self.eat(Kind::Tag) {
            return Some(self.previous().span.of(self.text).trim_matches(['(', ')', '.']).into());
        }
        let is_word = |index: &usize| matches!(self.kind(*index), Kind::Name(_) | Kind::Numeral(_));
        let words = (self.next..).take(40).take_while(is_word).count();
        let end = self.next + words;
        let names_a_set = self.kind(end) == Kind::Symbol(Symbol::Relation(Relation::Equal))
            && matches!(self.kind(end + 1), Kind::Open(Bracket::Curly, _));
        if words == 0 || !(self.kind(end) == Kind::Colon || names_a_set) {
            return None;
        }
        let span = self.peek().span.to(self.tokens.get(end - 1).span);
        self.next = self.past_line_break(end + 1);
        self.eat(Kind::Numbering);
        Some(span.of(self.text).into())
    }

    /// Passes what announces a conclusion: a rule, a turnstile, or both, and a label after them.
    fn turnstile(&mut self, label: &mut Option<String>) -> Attempt<bool> {
        let mut found = None;
        for kind in [Kind::Rule, Kind::TURNSTILE] {
            if self.peek().kind == kind {
                self.notice_glued_turnstile();
                found = Some(self.advance().span);
                self.skip_separators();
                *label = self.label().or(label.take());
            }
        }
        match found {
            Some(span) if self.peek().kind == Kind::End => {
                Err(Diagnostic::error(span, message!("parse.no-conclusion")).into())
            }
            _ => Ok(found.is_some()),
        }
    }

    fn line(&mut self) -> Attempt<Line> {
        let (formula, span) = self.formula_or_chain()?;
        Ok(Line { label: None, formula, span })
    }

    /// Curly brackets make a set unless a connective follows them, as in `{p | q} & r`.
    fn is_set(&self) -> bool {
        let continues =
            |close| self.connective_at(close + 1).is_some() || self.kind(close + 1) == Kind::Prime;
        matches!(self.peek().kind, Kind::Open(Bracket::Curly, _))
            && !self.tokens.partner(self.next).is_some_and(continues)
    }

    /// A set of literals is one clause. Any other set is a list of lines.
    fn set(&mut self, outermost: bool) -> Attempt<Vec<Line>> {
        let open = self.next;
        let start = self.advance().span;
        let mut members = Vec::new();
        let mut has_clauses = false;
        while !matches!(self.peek().kind, Kind::Close(_) | Kind::End) {
            let is_clause = outermost && self.is_set();
            has_clauses |= is_clause || self.peek().kind == Kind::Symbol(Symbol::EmptyClause);
            members.extend(if is_clause { self.set(false)? } else { vec![self.line()?] });
            if !(self.eat(Kind::Comma) || self.eat(Kind::Semicolon) || is_clause) {
                break;
            }
        }
        let span = start.to(self.close(open)?);
        let is_literal = |line: &Line| {
            line.formula.as_literal().is_some() || matches!(line.formula.shape(), Shape::Constant(_))
        };
        let is_equation = |line: &Line| matches!(line.formula.shape(), Shape::Atom(Atom::Relation(..)));
        if self.dialect.subject == Subject::Unification && members.iter().any(is_equation) {
            return Ok(members);
        }
        if has_clauses || !members.iter().all(is_literal) {
            if !has_clauses && members.len() > 1 {
                self.notice_set_of_formulas(open);
            }
            return Ok(members);
        }
        // Books call a set of formulas `Γ`, and a set of clauses `S`.
        let name = open.checked_sub(2).and_then(|index| self.tokens.name_at(index));
        let is_named_as_formulas = name.is_some_and(|name| matches!(&**name, "Γ" | "Δ" | "Σ" | "Φ" | "KB"));
        if outermost && members.len() > 1 && (self.peek().kind == Kind::TURNSTILE || is_named_as_formulas) {
            let name_and_sign = name
                .map(|_| self.tokens.get(open - 2).span)
                .filter(|_| is_named_as_formulas && self.is_equals_sign(open - 1));
            self.notice_clause_as_premises(name_and_sign.unwrap_or(start).to(start), self.previous().span);
        }
        let clause = Formula::join(Junction::Or, members.into_iter().map(|line| line.formula));
        Ok(vec![Line { label: None, formula: clause.spanning(span), span }])
    }
}
