//! Signs and letters that other books use for other things: `^`, `|`, `and`, `⇒`, `T` and `F`.

use super::{Doubts, writing};
use crate::logic::parse::characters::{MACRON, OVERLINE};
use crate::logic::parse::token::Kind;
use crate::logic::{Atom, Name};
use crate::run::sort_by_key;
use crate::text::{Diagnostic, Fix, Span, message};

/// What some books write for true, and for false.
const TRUE_NAMES: [&str; 7] = ["T", "V", "T0", "T_0", "tt", "verdadero", "Verdadero"];
const FALSE_NAMES: [&str; 6] = ["F", "F0", "F_0", "ff", "falso", "Falso"];

impl Doubts<'_> {
    /// Nobody writes one connective in two ways, so where a text seems to, one of the two means something else.
    pub(super) fn signs(&mut self) {
        if !self.roles.has_relations && !self.reading.dialect.is_arithmetic() {
            if self.reading.dialect.digital
                || self.has_spelling(Kind::AND, &["&", "&&", "∧", "and", "AND", "·"])
            {
                self.offer(self.spelt(Kind::AND, &["^"]), "⊕", "doubt.caret-as-xor");
            }
            if self.has_spelling(Kind::OR, &["∨", "\\lor", "\\vee"]) {
                self.offer(self.spelt(Kind::OR, &["|"]), "↑", "doubt.bar-as-nand");
            }
        }
        self.and_between_formulas();
        self.double_arrow_as_turnstile();
        self.letters_as_constants();
    }

    /// The indices of the tokens of this kind that are written in one of these ways.
    fn spelt(&self, kind: Kind, spellings: &[&str]) -> Vec<usize> {
        let is_it = |&index: &usize| {
            self.reading.tokens.kind(index) == kind && spellings.contains(&self.written(index))
        };
        self.indices().filter(is_it).collect()
    }

    fn has_spelling(&self, kind: Kind, spellings: &[&str]) -> bool {
        !self.spelt(kind, spellings).is_empty()
    }

    /// Warns of the first of these tokens, and offers to write them all as `meant`.
    fn offer(&mut self, indices: Vec<usize>, meant: &str, key: &'static str) {
        let edits = Vec::from_iter(
            indices.into_iter().map(|index| (self.reading.tokens.get(index).span, meant.to_string())),
        );
        if let Some(first) = edits.first().map(|&(span, _)| span).filter(|&first| !self.is_doubted(first)) {
            self.raised.push(
                Diagnostic::warning(first, message!(key, text = self.quote(first))).with(writing(edits)),
            );
        }
    }

    fn is_outside_brackets(&self, index: usize) -> bool {
        let tokens = &self.reading.tokens;
        !(0..index).any(|open| tokens.partner(open).is_some_and(|close| close > index))
    }

    /// "Show that `p → q` and `¬p ∨ q` are equivalent" has a word among its symbols.
    fn and_between_formulas(&mut self) {
        let words = self.spelt(Kind::AND, &["and", "\\text{ and }", "\\text{and}"]);
        let is_symbolic = self.has_spelling(Kind::AND, &["∧", "\\land", "\\wedge"])
            || self.has_spelling(Kind::OR, &["∨", "\\lor", "\\vee"]);
        if let [word] = words[..]
            && is_symbolic
            && self.is_outside_brackets(word)
            && !self
                .reading
                .tokens
                .list
                .iter()
                .any(|token| matches!(token.kind, Kind::If | Kind::Correlative(_)))
        {
            let span = self.reading.tokens.get(word).span;
            let write = |sign: &str| writing(vec![(span, sign.to_string())]);
            let mut warning = Diagnostic::warning(span, message!("doubt.and-as-word"));
            if self.reading.document.conclusion.is_none() {
                warning.fixes.push(write("≡"));
            }
            self.raised.push(warning.with(write(",")));
        }
    }

    /// `p, p → q ⇒ q` is a sequent.
    fn double_arrow_as_turnstile(&mut self) {
        let document = &self.reading.document;
        let arrows = self.spelt(Kind::IMPLIES, &["⇒", "⟹", "=>", "==>", "\\Rightarrow", "\\implies"]);
        let single_arrows = self.spelt(Kind::IMPLIES, &["→", "->", "\\to", "\\rightarrow", "⊃"]);
        let (&[arrow], Some(line), None) = (&arrows[..], document.premises.last(), &document.conclusion)
        else {
            return;
        };
        let tokens = &self.reading.tokens;
        let is_in_line = |index: usize| tokens.get(index).span.start() >= line.span.start();
        let has_premises = document.premises.len() > 1;
        let starts_line = tokens.kind_before(arrow) == Kind::LineBreak;
        let is_captured = single_arrows
            .iter()
            .rfind(|&&other| other < arrow)
            .is_some_and(|&other| is_in_line(other) && self.is_outside_brackets(other));
        let is_suspect = is_captured || (has_premises && (starts_line || !single_arrows.is_empty()));
        if is_suspect && is_in_line(arrow) && self.is_outside_brackets(arrow) && self.roles.bound.is_empty() {
            self.offer(arrows, "∴", "doubt.arrow-as-turnstile");
        }
    }

    /// Rosen's `T` and `F` among small letters or in an equivalence of `P`, `Q` and `R`, and Epp's `t` and `c`
    /// in one of `p`, `q` and `r`.
    fn letters_as_constants(&mut self) {
        let is_epp = self.has_spelling(Kind::IFF, &["≡", "\\equiv"])
            && self
                .roles
                .propositions
                .iter()
                .all(|name| matches!(&**name, "p" | "q" | "r" | "t" | "c" | "C"));
        let is_law = self.has_spelling(Kind::IFF, &["≡", "\\equiv", "⇔"])
            && self.reading.document.conclusion.is_none();
        let constant = |name: &Name| match &**name {
            name if TRUE_NAMES.contains(&name) || (is_epp && name == "t") => Some("⊤"),
            name if FALSE_NAMES.contains(&name) || (is_epp && matches!(name, "c" | "C")) => Some("⊥"),
            _ => None,
        };
        let is_unlike_constants = |name: &Name| {
            name.starts_with(char::is_lowercase) || (is_law && matches!(&**name, "P" | "Q" | "R"))
        };
        let mut others = self.roles.propositions.iter().filter(|name| constant(name).is_none()).peekable();
        if others.peek().is_none() || !others.all(is_unlike_constants) {
            return;
        }
        // An overline is within the atom's span, and an edit would lose it.
        let edit = |(atom, span): (&Atom, Span)| match atom {
            Atom::Proposition(name) if !span.of(self.text).contains([MACRON, OVERLINE]) => {
                Some((span, constant(name)?.to_string()))
            }
            _ => None,
        };
        let mut edits = Vec::from_iter(self.atoms().filter_map(edit));
        sort_by_key(&mut edits, |&(span, _)| span);
        edits.dedup();
        if let Some((first, meant)) = edits.first().cloned() {
            let warning = Diagnostic::warning(
                first,
                message!("doubt.constant", text = self.quote(first), meant = meant),
            );
            self.raised.push(warning.with(Fix::Edit(message!("fix.constants"), edits)));
        }
    }
}
