//! Signs that a text which can be read was meant another way.
//!
//! A doubt never changes the reading. It is a warning, with a fix that gives the other reading, or
//! an error where ours cannot have been meant. Clean textbook input raises none.
//!
//! Those that know the cause come first. A mere symptom, such as a quantifier that binds nothing, is
//! reported only if nothing on its line has explained it.

mod comments;
mod compact;
mod digital;
mod habits;
mod layout;
mod names;
mod numbering;
mod powers;
mod products;
mod quantifiers;
mod signs;
mod symptoms;
mod variables;

use super::characters::{MACRON, OVERLINE};
use super::mistakes::read_as_digital;
use super::reading::{Reading, Roles};
use super::{MAX_DIAGNOSTICS, Subject, excerpt};
use crate::logic::{Atom, Formula, Name, Shape};
use crate::run::sort_by_key;
use crate::text::{Diagnostic, Fix, Severity, Span, is_line_break, message};

struct Doubts<'a> {
    reading: &'a Reading<'a>,
    text: &'a str,
    roles: Roles,
    raised: Vec<Diagnostic>,
}

pub fn raise(reading: &mut Reading) {
    let habits = reading.habits();
    let mut doubts =
        Doubts { reading, text: reading.text, roles: Roles::of(&reading.document), raised: Vec::new() };
    doubts.comments();
    doubts.numbering();
    doubts.layout();
    doubts.foreign_quantifiers();
    doubts.powers();
    doubts.digital_notation();
    doubts.signs();
    habits.iter().for_each(|(habit, changes)| doubts.habit(*habit, changes));
    doubts.names();
    doubts.variables();
    doubts.symptoms();

    let raised = doubts.raised;
    merge(raised, reading);
    offer_digital(reading);
    offer_all_scopes(&mut reading.diagnostics);
}

/// Adds the gravest doubts to the parser's diagnostics, in place of those that say less about the same thing.
fn merge(mut raised: Vec<Diagnostic>, reading: &mut Reading) {
    sort_by_key(&mut raised, |doubt| doubt.severity);
    raised.truncate(MAX_DIAGNOSTICS);
    if reading.errors() > 0
        && let Some(cause) = raised.iter_mut().find(|doubt| mends(doubt, reading))
    {
        cause.severity = Severity::Error;
        reading.diagnostics.retain(|known| known.severity != Severity::Error);
    }
    for doubt in &raised {
        let line = lines_of(doubt.span, reading.text);
        reading.diagnostics.retain(|known| match known.severity {
            Severity::Error => doubt.severity != Severity::Error || !overlap(known.span, line),
            Severity::Warning => true,
            Severity::Info => known.span != doubt.span,
        });
    }
    reading.diagnostics.extend(raised);
}

/// Whether the doubt's first fix leaves a text without errors.
fn mends(doubt: &Diagnostic, reading: &Reading) -> bool {
    let Some(Fix::Edit(_, edits)) = doubt.fixes.first() else { return false };
    Reading::faultless(&mended(reading.text, edits), reading.dialect).is_some()
}

fn mended(text: &str, edits: &[(Span, String)]) -> String {
    let mut edits = Vec::from_iter(edits);
    sort_by_key(&mut edits, |(span, _)| *span);
    let mut mended = String::new();
    let mut next = 0;
    for (span, insert) in edits {
        mended.extend([text.get(next..span.start()).unwrap_or_default(), insert]);
        next = span.end();
    }
    mended + &text[next..]
}

/// In some books every quantifier reaches to the end of its line, so one click should mend them all.
fn offer_all_scopes(diagnostics: &mut [Diagnostic]) {
    let mut narrow = Vec::from_iter(
        diagnostics.iter_mut().filter(|diagnostic| diagnostic.message.key() == "notice.narrow-scope"),
    );
    let mut brackets =
        Vec::from_iter(narrow.iter().map(|warning| Vec::from_iter(edits_of(warning).cloned())));
    brackets.dedup();
    if brackets.len() > 1 {
        narrow[0].fixes.insert(0, Fix::Edit(message!("fix.widen-scopes"), brackets.concat()));
    }
}

fn edits_of(diagnostic: &Diagnostic) -> impl Iterator<Item = &(Span, String)> {
    diagnostic.fixes.iter().flat_map(|fix| if let Fix::Edit(_, edits) = fix { &edits[..] } else { &[] })
}

/// Rewords the first error, if the text has signs of digital notation and no errors in it.
fn offer_digital(reading: &mut Reading) {
    let has_signs = reading.text.contains(['+', '*', '\'', '’', '′', '\\', MACRON, OVERLINE, '¯']);
    if reading.errors() == 0 || !has_signs || reading.in_digital_notation().is_none() {
        return;
    }
    let mut errors = reading.diagnostics.iter_mut().filter(|known| known.severity == Severity::Error);
    let is_from_parser = |error: &&mut Diagnostic| error.message.key().starts_with("parse");
    let offers_option = |error: &Diagnostic| error.fixes.iter().any(|fix| matches!(fix, Fix::Option(..)));
    if let Some(error) = errors.find(is_from_parser).filter(|error| !offers_option(error)) {
        error.message = message!("parse.looks-digital");
        error.fixes = vec![read_as_digital()];
    }
}

/// The whole lines that a span touches.
fn lines_of(span: Span, text: &str) -> Span {
    let before = text[..span.start()].rsplit(is_line_break).next().unwrap_or_default();
    let after = text[span.end()..].split(is_line_break).next().unwrap_or_default();
    Span::new(span.start() - before.len(), span.end() + after.len())
}

fn overlap(a: Span, b: Span) -> bool {
    a.start() <= b.end() && b.start() <= a.end()
}

fn at(offset: usize) -> Span {
    Span::new(offset, offset)
}

/// A fix that makes these edits, and is named after the first.
fn writing(edits: Vec<(Span, String)>) -> Fix {
    let (_, first) = &edits[0];
    Fix::Edit(message!("fix.write", text = excerpt(first.trim())), edits)
}

impl<'a> Doubts<'a> {
    fn quote(&self, span: Span) -> String {
        excerpt(span.of(self.text))
    }

    fn written(&self, index: usize) -> &'a str {
        self.reading.tokens.get(index).span.of(self.text)
    }

    fn indices(&self) -> std::ops::Range<usize> {
        0..self.reading.tokens.list.len()
    }

    /// Each occurrence of a name, with its place.
    fn names_in_text(&self) -> impl Iterator<Item = (&'a Name, Span)> + use<'a> {
        let tokens = &self.reading.tokens;
        self.indices().filter_map(|index| Some((tokens.name_at(index)?, tokens.get(index).span)))
    }

    /// Each atom, with its place.
    fn atoms(&self) -> impl Iterator<Item = (&'a Atom, Span)> + use<'a> {
        let parts = self.reading.document.formulas().flat_map(Formula::subformulas);
        parts.filter_map(
            |part| if let Shape::Atom(atom) = part.shape() { Some((atom, part.span())) } else { None },
        )
    }

    fn subject(&self) -> Subject {
        self.reading.dialect.subject
    }

    /// Whether some warning or error is about this stretch of the text, or would change it.
    fn is_doubted(&self, span: Span) -> bool {
        let known = self.raised.iter().chain(&self.reading.diagnostics);
        known.filter(|diagnostic| diagnostic.severity != Severity::Info).any(|diagnostic| {
            let is_within = |other: Span| other.start() < span.end() && span.start() < other.end();
            is_within(diagnostic.span) || edits_of(diagnostic).map(|&(span, _)| span).any(is_within)
        })
    }
}
