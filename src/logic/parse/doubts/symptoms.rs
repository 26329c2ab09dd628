//! What goes wrong when a text is misread, whatever the cause: a quantifier binds nothing, or the name
//! of a thing turns up as a proposition.

use super::products::letters_of;
use super::{Doubts, lines_of, writing};
use crate::logic::parse::token::Kind;
use crate::logic::parse::{Subject, is_variable_name};
use crate::logic::{Atom, Name};
use crate::run::sort_by_key;
use crate::text::{Diagnostic, Span, message};

impl Doubts<'_> {
    pub(super) fn symptoms(&mut self) {
        self.things_as_propositions();
        self.unused_variables();
        self.lone_name();
    }

    fn is_explained(&self, span: Span) -> bool {
        self.is_doubted(lines_of(span, self.text))
    }

    fn things_as_propositions(&mut self) {
        let roles = &self.roles;
        let has_terms = !roles.terms.is_empty();
        let is_thing = |name: &Name| match self.subject() {
            Subject::Unification => false,
            Subject::Arithmetic(_) => roles.terms.contains(name) || is_variable_name(name),
            Subject::Propositions => roles.terms.contains(name),
            // The tools report a constant that is a proposition too, as they do every clash of symbols.
            Subject::FirstOrder => {
                roles.bound.contains(name)
                    || (has_terms && self.reading.dialect.variables().include(name) && is_variable_name(name))
            }
        };
        let found = self.atoms().find(|(atom, _)| matches!(atom, Atom::Proposition(name) if is_thing(name)));
        let Some((_, span)) = found.filter(|(_, span)| !self.is_explained(*span)) else { return };
        let mut warning =
            Diagnostic::warning(span, message!("doubt.thing-as-proposition", text = self.quote(span)));
        warning.fixes.extend(self.bars_as_divisibility().map(writing));
        let arrow = self
            .indices()
            .find(|&index| self.written(index) == "=>" && self.reading.tokens.get(index).span > span);
        let at_least = |index: usize| writing(vec![(self.reading.tokens.get(index).span, "≥".into())]);
        warning.fixes.extend(arrow.filter(|_| self.reading.dialect.is_arithmetic()).map(at_least));
        self.raised.push(warning);
    }

    /// A text that is nothing but a name such as `CpKqr` was hardly meant as an atom.
    fn lone_name(&mut self) {
        let mut names = self.names_in_text();
        let (Some((name, span)), None) = (names.next(), names.next()) else { return };
        let has_parts = name.chars().skip(1).any(char::is_uppercase) && name.contains(char::is_lowercase);
        if has_parts && self.text.trim() == span.of(self.text) && !self.is_explained(span) {
            self.raised.push(Diagnostic::warning(span, message!("doubt.one-atom", text = self.quote(span))));
        }
    }

    /// `divides(a, b)` for each `a | b` between two names.
    fn bars_as_divisibility(&self) -> Option<Vec<(Span, String)>> {
        let tokens = &self.reading.tokens;
        let edit = |bar: usize| {
            let is_bar = matches!(self.written(bar), "|" | "∣" | "\\mid");
            let ends_term = !matches!(tokens.kind(bar + 2), Kind::Open(..))
                && !matches!(self.written(bar + 2), "|" | "+" | "-" | "*" | "=" | "<" | ">");
            let [left, right] = [tokens.name_at(bar - 1)?, tokens.name_at(bar + 1)?];
            let span = tokens.get(bar - 1).span.to(tokens.get(bar + 1).span);
            (is_bar && ends_term).then(|| (span, format!("divides({left}, {right})")))
        };
        Some(Vec::from_iter(self.indices().skip(1).filter_map(edit))).filter(|edits| !edits.is_empty())
    }

    fn unused_variables(&mut self) {
        let tokens = &self.reading.tokens;
        // `∃xy R(x, y)` has two variables.
        let as_letters = |name: &Name| {
            let is_in_text = |letter: &&str| tokens.mentions(letter, self.indices());
            Some(letters_of(name).filter(|letters| letters.iter().all(is_in_text))?.join(", "))
        };
        let unused = &self.reading.seen.unused;
        let mut edits = Vec::from_iter(
            unused.iter().filter_map(|(variable, _)| Some((variable.span, as_letters(&variable.name)?))),
        );
        sort_by_key(&mut edits, |&(span, _)| span);
        if let Some(&(span, _)) = edits.first() {
            let warning = Diagnostic::warning(span, message!("doubt.one-variable", text = self.quote(span)));
            self.raised.push(warning.with(writing(edits)));
        }
        for (variable, scope) in unused {
            let message = |key| message!(key, variable = &*variable.name);
            if variable.is_shadowed {
                self.raised.push(Diagnostic::info(variable.span, message("notice.shadowed")));
            } else if !self.is_explained(*scope) {
                self.raised.push(Diagnostic::warning(variable.span, message("doubt.unused-variable")));
            }
        }
    }
}
