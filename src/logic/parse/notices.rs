//! Where textbooks disagree, the parser follows its rule, says so, and offers the other reading.

use super::Parser;
use super::formulas::{Operand, Outline};
use super::quantifiers::Binder;
use super::token::{Bracket, Kind, MAX_LOOKAHEAD};
use crate::logic::{Atom, Connective, Formula, Junction, Name, Notation, Printer, Shape, Symbol};
use crate::text::{Diagnostic, Fix, Severity, Span, message};

/// A quantifier without a dot whose body is over.
pub struct EndedScope {
    variable: Name,
    binder: Span,
    /// Where the variable next occurs free.
    stray: Option<Span>,
}

impl EndedScope {
    pub fn new(variable: Name, binder: Span) -> EndedScope {
        EndedScope { variable, binder, stray: None }
    }
}

impl Parser<'_> {
    /// `p & q | r`, `p -> q -> r` and the like: an operand holds together only by convention.
    pub(super) fn notice_grouping(&mut self, outer: Symbol, operands: &[Operand]) {
        for (index, operand) in operands.iter().enumerate() {
            let Outline::Bare(inner, [first, last]) = operand.outline else { continue };
            let disputed = match (outer, inner) {
                (_, Symbol::Junction(Junction::And)) if self.dialect.digital => false,
                (Symbol::Connective(Connective::Implies | Connective::Iff), _) => {
                    inner.precedence() == Symbol::Connective(Connective::Implies).precedence()
                }
                (Symbol::Defined(_), _) if inner.precedence() > Some(2) && outer.precedence() <= Some(2) => {
                    false
                }
                _ => inner != outer || inner != Symbol::Connective(Connective::Xor),
            };
            if !disputed || !self.has_room_for(Severity::Info) {
                continue;
            }
            let other = match operands.get(index + 1) {
                Some(&Operand { outline: Outline::Bare(_, [start, _]), .. }) => last.to(start),
                Some(next) => last.to(next.span),
                None => operands[index - 1].span.to(first),
            };
            let bracket = |key, span| Fix::bracket(message!(key, text = self.quote(span)), span);
            let notice =
                Diagnostic::info(operand.span, message!("notice.grouping", text = self.quote(operand.span)));
            self.report(
                notice
                    .with(bracket("fix.group-instead", other))
                    .with(bracket("fix.keep-grouping", operand.span)),
            );
            // One notice makes the point for the whole chain.
            return;
        }
    }

    pub(super) fn end_scope(&mut self, scope: EndedScope) {
        // Only the nearest quantifier can have been meant to reach a stray variable.
        self.ended.retain(|earlier| earlier.stray.is_some() || earlier.variable != scope.variable);
        if self.ended.len() < 100 {
            self.ended.push(scope);
        }
    }

    pub(super) fn note_free(&mut self, name: &Name, span: Span) {
        if let Some(scope) = self.ended.iter_mut().rfind(|scope| scope.variable == *name) {
            scope.stray.get_or_insert(span);
        }
    }

    /// `∀x P(x) → Q(x)` leaves the second `x` free. `group` is the line or bracket that just ended.
    pub(super) fn notice_narrow_scopes(&mut self, group: Span) {
        while let Some(scope) = self.ended.pop_if(|scope| scope.binder.start() >= group.start()) {
            let Some(stray) = scope.stray else { continue };
            let body = self.text[scope.binder.end()..group.end()].trim_start();
            let widen =
                Fix::bracket(message!("fix.widen-scope"), Span::new(group.end() - body.len(), group.end()));
            let message = message!(
                "notice.narrow-scope",
                variable = &*scope.variable,
                binder = self.quote(scope.binder)
            );
            self.report(Diagnostic::warning(stray, message).with(widen));
        }
    }

    /// In `¬∃x. P(x) ≡ ∀x. ¬P(x)`, the first quantifier takes in a side that has no use for it.
    pub(super) fn notice_wide_scope(&mut self, binder: &Binder, body: &Operand) {
        let Outline::Bare(Symbol::Connective(arrow @ (Connective::Implies | Connective::Iff)), [left, right]) =
            body.outline
        else {
            return;
        };
        let Some(variable) =
            self.bound.last().map(|variable| variable.name.clone()).filter(|_| binder.dotted)
        else {
            return;
        };
        let other_side = &body.formula.operands()[1];
        let is_rival = |part: &Formula| matches!(part.shape(), Shape::Quantified(_, bound, _) if arrow == Connective::Iff || *bound == variable);
        let has_rival = other_side.subformulas().take(MAX_LOOKAHEAD).any(is_rival);
        if has_rival && !other_side.has_free(&variable) && self.has_room_for(Severity::Warning) {
            let message =
                message!("notice.wide-scope", binder = self.quote(binder.span), text = self.quote(right));
            let fix = Fix::bracket(message!("fix.narrow-scope"), binder.span.to(left));
            self.report(Diagnostic::warning(binder.span, message).with(fix));
        }
    }

    pub(super) fn notice_letter_for_constant(&mut self, name: &str, span: Span) {
        if matches!(name, "T" | "F") && !self.dialect.digital {
            let constant =
                self.dialect.strict.unwrap_or(Notation::Unicode).spell(Symbol::Constant(name == "T"));
            let key = if name == "T" { "notice.letter-t" } else { "notice.letter-f" };
            let edit = (span, constant.to_string());
            // One notice speaks for every occurrence of the letter.
            match self
                .diagnostics
                .iter_mut()
                .find(|known| known.message.key() == key)
                .map(|known| &mut known.fixes[0])
            {
                Some(Fix::Edit(_, edits)) if edits.last().is_some_and(|&(last, _)| last < span) => {
                    edits.push(edit)
                }
                Some(_) => {}
                None => {
                    let fix = Fix::Edit(message!("fix.write", text = constant), vec![edit]);
                    self.report(Diagnostic::info(span, message!(key)).with(fix));
                }
            }
        }
    }

    /// Some books count from 1.
    pub(super) fn notice_naturals(&mut self, set: Span) {
        let fix = Fix::replace(message!("fix.write", text = "ℤ⁺"), set, "ℤ⁺");
        self.report_once(Diagnostic::info(set, message!("notice.naturals", set = self.quote(set))).with(fix));
    }

    /// `Rain` fits the pattern of `Fxy`, but is more likely a word.
    pub(super) fn notice_compact_word(&mut self, atom: &Atom, span: Span) {
        if atom.arguments().len() > 2 {
            let word = self.quote(span);
            let lower = span.of(self.text).to_lowercase();
            let notice = Diagnostic::info(
                span,
                message!("notice.compact", text = word, atom = Printer::ASCII.atom(atom)),
            );
            self.report(notice.with(Fix::replace(message!("fix.write", text = &*lower), span, &lower)));
        }
    }

    /// `p|-q` may be a sequent or "p or not q". The next token is the turnstile.
    pub(super) fn notice_glued_turnstile(&mut self) {
        let before = self.previous().span;
        let span = self.peek().span;
        let after = self.tokens.get(self.next + 1).span;
        let follows_formula = before.touches(span) && !before.of(self.text).trim().is_empty();
        if span.of(self.text) == "|-" && follows_formula && span.touches(after) {
            let fix = Fix::replace(message!("fix.write", text = "| -"), span, " | -");
            self.report(Diagnostic::info(span, message!("notice.glued-turnstile")).with(fix));
        }
    }

    /// `{p ∨ q, r}` is a list. Among other sets, it is more likely a clause with mixed signs for "or".
    pub(super) fn notice_set_of_formulas(&mut self, open: usize) {
        let close = self.next - 1;
        let span = self.tokens.get(open).span.to(self.previous().span);
        let notice = Diagnostic::info(span, message!("notice.set-of-formulas"));
        let is_brace = |index: usize| {
            matches!(self.kind(index), Kind::Open(Bracket::Curly, _) | Kind::Close(Bracket::Curly))
        };
        if !(open.saturating_sub(2)..open).chain(close + 1..close + 3).any(is_brace) {
            return self.report(notice);
        }
        let mut edits = Vec::new();
        let mut index = open + 1;
        while index < close {
            edits.extend(
                (self.kind(index) == Kind::Comma).then(|| (self.tokens.get(index).span, " ∨".to_string())),
            );
            index = self.tokens.partner(index).unwrap_or(index) + 1;
        }
        let fix = Fix::Edit(message!("fix.as-clause"), edits);
        self.report(Diagnostic { severity: Severity::Warning, ..notice }.with(fix));
    }

    /// In `{p, q} |- r` the braces may enclose a set of premises rather than a clause.
    pub(super) fn notice_clause_as_premises(&mut self, open: Span, close: Span) {
        let fix = Fix::Edit(message!("fix.as-premises"), vec![(open, String::new()), (close, String::new())]);
        self.report(Diagnostic::warning(open.to(close), message!("notice.clause-as-premises")).with(fix));
    }
}
