//! Names that may be small formulas or terms written without spaces: `xRy`, `x'`, `notp`.

use super::{Doubts, writing};
use crate::logic::parse::token::Kind;
use crate::logic::parse::{Subject, is_letter_name};
use crate::logic::{Name, Operator, Symbol};
use crate::text::{Diagnostic, Span, message};

/// A longer name is a word.
pub const MAX_JOINED_BYTES: usize = 40;

impl Doubts<'_> {
    pub(super) fn names(&mut self) {
        if self.reading.dialect.digital {
            return;
        }
        self.look_alikes();
        if self.subject() != Subject::Propositions {
            self.infix_predicates();
        }
        if matches!(self.subject(), Subject::FirstOrder | Subject::Unification) {
            self.compact_atoms();
        }
        if self.subject() == Subject::FirstOrder {
            self.primes_as_functions();
        }
        self.glued_words();
        self.products();
    }

    /// An edit for each occurrence of a name that `rewrite` has another text for, with the first such name.
    pub(super) fn rewrite_names(
        &self,
        rewrite: &dyn Fn(&Name) -> Option<String>,
    ) -> Option<(Span, Vec<(Span, String)>)> {
        // Most texts have few names, many times over, and none to rewrite.
        self.reading.tokens.words.iter().find_map(rewrite)?;
        let edits =
            Vec::from_iter(self.names_in_text().filter_map(|(name, span)| Some((span, rewrite(name)?))));
        let &(first, _) = edits.first()?;
        (!self.is_doubted(first)).then_some((first, edits))
    }

    pub(super) fn warning_to_rewrite(
        &self,
        key: &'static str,
        rewrite: &dyn Fn(&Name) -> Option<String>,
    ) -> Option<Diagnostic> {
        let (span, edits) = self.rewrite_names(rewrite)?;
        Some(Diagnostic::warning(span, message!(key, text = self.quote(span))).with(writing(edits)))
    }

    pub(super) fn is_free_term(&self, name: &Name) -> bool {
        self.roles.terms.contains(name) && !self.roles.bound.contains(name)
    }

    /// A Cyrillic `В` or a Greek `Α` beside the Latin letter that looks the same.
    fn look_alikes(&mut self) {
        let latin = |c: char| {
            let position = "АВСЕНКМОРТХаеорсхуΑΒΕΖΗΙΚΜΝΟΡΤΧΥο".chars().position(|foreign| foreign == c);
            position
                .and_then(|position| "ABCEHKMOPTXaeopcxyABEZHIKMNOPTXYo".chars().nth(position))
                .unwrap_or(c)
        };
        let twin = |name: &Name| {
            (!name.is_ascii()).then_some(())?;
            let twin: String = name.chars().map(latin).collect();
            (twin != **name && self.reading.tokens.words.contains(&*twin)).then_some(twin)
        };
        self.raised.extend(self.warning_to_rewrite("doubt.look-alike", &twin));
    }

    /// `xRy`
    fn infix_predicates(&mut self) {
        let applied = |name: &Name| {
            let start = name.find(char::is_uppercase).filter(|_| self.roles.propositions.contains(name))?;
            let (left, rest) = name.split_at(start);
            let (predicate, right) = rest.split_at(rest.find(char::is_lowercase)?);
            let is_term = |side: &str| is_letter_name(side) && side.starts_with(char::is_lowercase);
            (is_term(left) && is_term(right) && predicate != "V")
                .then(|| format!("{predicate}({left}, {right})"))
        };
        self.raised.extend(self.warning_to_rewrite("doubt.one-atom", &applied));
    }

    /// In Prover9, `x' * x = e` has an inverse, and in Peano's axioms `x'` is a successor.
    fn primes_as_functions(&mut self) {
        let has_operations = self.reading.tokens.list.iter().any(|token| {
            matches!(token.kind, Kind::Symbol(Symbol::Operator(Operator::Plus | Operator::Times)))
        });
        let Some(function) =
            ["i", "s", "inv", "prime"].into_iter().find(|word| !self.reading.tokens.words.contains(*word))
        else {
            return;
        };
        let applied = |name: &Name| {
            let base = name.trim_end_matches('\'');
            let primes = name.len() - base.len();
            let is_meant =
                self.roles.bound.contains(base) || (has_operations && self.roles.terms.contains(base));
            (primes > 0 && self.is_free_term(name) && is_meant)
                .then(|| format!("{}{base}{}", format!("{function}(").repeat(primes), ")".repeat(primes)))
        };
        self.raised.extend(self.warning_to_rewrite("doubt.prime", &applied));
    }

    /// `notp` and `AandB`, where `p`, `A` and `B` are atoms of the text.
    fn glued_words(&mut self) {
        let is_atom = |name: &str| self.roles.propositions.contains(name);
        let literal = |part: &str| match part.get(..3).filter(|word| word.eq_ignore_ascii_case("not")) {
            Some(_) if is_atom(part[3..].trim_start_matches('_')) => {
                Some(format!("¬{}", part[3..].trim_start_matches('_')))
            }
            _ => is_atom(part).then(|| part.to_string()),
        };
        let spelt_out = |name: &Name| {
            if !is_atom(name) || name.len() > MAX_JOINED_BYTES {
                return None;
            }
            let junction = |(word, sign): (&str, &str)| {
                let parts = name
                    .split(word)
                    .map(|part| literal(part.trim_matches('_')))
                    .collect::<Option<Vec<_>>>()?;
                (parts.len() > 1).then(|| format!("({})", parts.join(sign)))
            };
            let words =
                [("and", " ∧ "), ("And", " ∧ "), ("AND", " ∧ "), ("or", " ∨ "), ("Or", " ∨ "), ("OR", " ∨ ")];
            words
                .into_iter()
                .find_map(junction)
                .or_else(|| literal(name).filter(|spelling| **spelling != **name))
        };
        self.raised.extend(self.warning_to_rewrite("doubt.one-atom", &spelt_out));
    }
}
