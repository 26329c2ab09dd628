//! Text in digital notation while that is off, and ordinary text while it is on. Either can often be
//! read, though not as it was meant.

use std::ops::Range;

use super::Doubts;
use crate::logic::parse::Subject;
use crate::logic::parse::mistakes::read_as_digital;
use crate::logic::parse::token::Kind;
use crate::logic::{Operator, Symbol};
use crate::text::{Diagnostic, Fix, Span, message};

impl Doubts<'_> {
    pub(super) fn digital_notation(&mut self) {
        let doubt =
            if self.reading.dialect.digital { self.word_as_product() } else { self.product_as_word() };
        self.raised.extend(doubt);
    }

    /// `A'B`, `AB | BC` and `A + B = B + A`.
    fn product_as_word(&self) -> Option<Diagnostic> {
        let has_inputs =
            self.reading.document.function.as_ref().is_some_and(|function| !function.inputs.is_empty());
        let is_first_order = !self.roles.bound.is_empty() || !self.roles.predicates.is_empty();
        if has_inputs || is_first_order || self.reading.errors() > 0 {
            return None;
        }
        let is_propositional = self.subject() == Subject::Propositions;
        let (span, key) = match self.sum_or_product().filter(|_| is_propositional) {
            Some(span) => (span, "doubt.digital-sum"),
            None => {
                let mut atoms = self
                    .names_in_text()
                    .filter(|(name, _)| is_propositional || self.roles.propositions.contains(*name));
                let (_, span) = atoms.find(|(name, _)| self.is_digital_term(name))?;
                (span, "doubt.digital-name")
            }
        };
        self.reading.in_digital_notation()?;
        Some(Diagnostic::warning(span, message!(key, text = self.quote(span))).with(read_as_digital()))
    }

    /// The first `+` or `*` of a text whose only numerals are 0 and 1.
    fn sum_or_product(&self) -> Option<Span> {
        let tokens = &self.reading.tokens;
        let is_number = |index| {
            matches!(tokens.kind(index), Kind::Numeral(_)) && !matches!(self.written(index), "0" | "1")
        };
        let is_operator =
            |kind| matches!(kind, Kind::Symbol(Symbol::Operator(Operator::Plus | Operator::Times)));
        let operator = tokens.list.iter().find(|token| is_operator(token.kind))?;
        (!self.indices().any(is_number)).then_some(operator.span)
    }

    fn is_digital_term(&self, name: &str) -> bool {
        let has_inner_prime = name.trim_end_matches('\'').contains('\'');
        let is_complement = name.strip_suffix('\'').is_some_and(|stem| {
            let is_atom = stem.starts_with(char::is_uppercase) || self.roles.propositions.contains(stem);
            is_product(stem) || (stem.len() == 1 && is_atom)
        });
        has_inner_prime || is_complement || is_product(name)
    }

    /// With digital notation on, `rain` is a product of four atoms, and `p v q` of three.
    fn word_as_product(&self) -> Option<Diagnostic> {
        let tokens = &self.reading.tokens;
        let is_read = |span: Span| self.atoms().any(|(_, atom)| atom.start() == span.start());
        let span_of = |run: &Range<usize>| tokens.get(run.start).span.to(tokens.get(run.end - 1).span);
        let is_suspect = |run: &Range<usize>| {
            let letters = span_of(run).of(self.text);
            let is_spaced_v = letters == "v"
                && tokens.follows_operand(run.start)
                && !tokens.touches_next(run.start - 1)
                && tokens.starts_operand(run.end);
            is_spaced_v || is_word(letters)
        };
        let runs = self.runs_of_letters();
        let span = runs
            .iter()
            .filter(|run| is_suspect(run))
            .map(span_of)
            .take(MAX_SUSPECTS)
            .find(|&span| is_read(span))?;
        let word = span.of(self.text);
        let quoted = format!("\"{word}\"");
        let edits = runs
            .iter()
            .map(span_of)
            .filter(|other| other.of(self.text) == word)
            .map(|other| (other, quoted.clone()));
        let mut fixes = vec![Fix::Option(message!("fix.not-digital"), "notation", "auto")];
        if word != "v" {
            let position = usize::from(!self.text.contains(['+', '\'']));
            fixes.insert(position, Fix::Edit(message!("fix.write", text = &*quoted), edits.collect()));
        }
        Some(Diagnostic {
            fixes,
            ..Diagnostic::warning(span, message!("doubt.word-as-product", text = self.quote(span)))
        })
    }

    /// The indices of each run of one-letter names that touch.
    fn runs_of_letters(&self) -> Vec<Range<usize>> {
        let tokens = &self.reading.tokens;
        let mut runs: Vec<Range<usize>> = Vec::new();
        for index in
            self.indices().filter(|&index| tokens.name_at(index).is_some() && self.written(index).len() == 1)
        {
            match runs.last_mut() {
                Some(run) if run.end == index && tokens.touches_next(index - 1) => run.end += 1,
                _ => runs.push(index..index + 1),
            }
        }
        runs
    }
}

/// Words in labels are no atoms, and each is looked for among all the atoms.
const MAX_SUSPECTS: usize = 20;

/// Capitals in alphabetical order from one end of the alphabet, as in `ABD` or `XYZ`.
fn is_product(name: &str) -> bool {
    let all_within = |first: u8, last: u8| name.bytes().all(|letter| (first..=last).contains(&letter));
    name.len() >= 2
        && name.as_bytes().is_sorted_by(|a, b| a < b)
        && (all_within(b'A', b'E') || all_within(b'W', b'Z'))
}

/// The letters of a product are of one case, and neighbours in the alphabet or at least in order.
fn is_word(letters: &str) -> bool {
    let bytes = letters.as_bytes();
    let spread = bytes.iter().max().zip(bytes.iter().min()).map_or(0, |(last, first)| last - first);
    let is_jumbled = spread > 7 && !bytes.is_sorted();
    bytes.len() >= 3
        && bytes[1..].iter().all(u8::is_ascii_lowercase)
        && (bytes[0].is_ascii_uppercase() || is_jumbled)
}
