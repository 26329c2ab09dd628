//! Doubts about how the text is divided: which line is the conclusion, and what is only a bullet.

use super::{Doubts, at, lines_of, writing};
use crate::logic::parse::token::Kind;
use crate::logic::parse::{NumberSet, Subject};
use crate::logic::{Atom, Line, Name, Quantifier, Symbol};
use crate::text::{Diagnostic, Fix, Span, message};

/// What people write before a conclusion, in lower case.
const CONCLUSION_LABELS: [&str; 14] = [
    "conclusion",
    "conclusión",
    "conclude",
    "concl",
    "conc",
    "goal",
    "prove",
    "show",
    "query",
    "claim",
    "conjecture",
    "theorem",
    "demostrar",
    "objetivo",
];

impl Doubts<'_> {
    pub(super) fn layout(&mut self) {
        self.dashes_as_bullets();
        self.comma_within_scope();
        self.call_for_naturals();
        if self.reading.document.conclusion.is_none() && self.reading.errors() == 0 {
            self.labelled_conclusion();
            self.last_of_several_slashes();
            self.marked_last_line();
        }
    }

    fn labelled_conclusion(&mut self) {
        let lines = &self.reading.document.premises;
        let is_premise =
            |line: &Line| line.label.as_ref().is_none_or(|label| label.starts_with(['P', 'p', 'H', 'h']));
        let announces = |(index, line): &(usize, &Line)| {
            let Some(label) = line.label.as_ref().map(|label| label.to_lowercase()) else { return false };
            let is_last_of_argument = *index > 0 && index + 1 == lines.len() && is_premise(&lines[0]);
            label.split(' ').any(|word| CONCLUSION_LABELS.contains(&word.trim_end_matches(char::is_numeric)))
                || (is_last_of_argument && label.trim_end_matches(char::is_numeric) == "c")
        };
        let Some((index, line)) = lines.iter().enumerate().rfind(announces) else { return };
        let label = line.label.as_deref().unwrap_or_default();
        let start = self.text[..line.span.start()].rfind(label).unwrap_or(line.span.start());
        let label_span = Span::new(start, (start + label.len()).min(line.span.start()));
        let edits = match index + 1 == lines.len() {
            true => vec![(at(line.span.start()), "∴ ".to_string())],
            false => {
                let whole = Span::new(start, line.span.end());
                let is_alone = lines_of(whole, self.text).of(self.text).trim_end_matches(['.', ' ']).trim()
                    == whole.of(self.text);
                let moved = format!("\n{label}: ∴ {}", line.span.of(self.text));
                let removed = if is_alone { lines_of(whole, self.text) } else { whole };
                vec![(removed, String::new()), (at(self.text.trim_end().len()), moved)]
            }
        };
        let warning = Diagnostic::warning(label_span, message!("doubt.conclusion-label", label = label));
        self.raised.push(warning.with(Fix::Edit(message!("fix.as-conclusion"), edits)));
    }

    /// In `∃x: x > 0, x < 1` the comma ends the line, and with it the quantifier's scope.
    fn comma_within_scope(&mut self) {
        for pair in self.reading.document.premises.windows(2) {
            let (prefix, _) = pair[0].formula.prefix();
            let between = Span::new(pair[0].span.end(), pair[1].span.start());
            let is_stray = |variable: &Name| {
                let mut terms = pair[1].formula.atoms().flat_map(Atom::subterms);
                pair[1].formula.is_quantifier_free() && terms.any(|term| term.name() == Some(variable))
            };
            if between.of(self.text).trim_matches(' ') == ","
                && let Some((quantifier, variable)) = prefix.iter().rfind(|(_, variable)| is_stray(variable))
            {
                let write = |sign: &str| writing(vec![(between, format!(" {sign} "))]);
                let mut warning =
                    Diagnostic::warning(between, message!("doubt.comma-ends-scope", variable = &**variable));
                if *quantifier == Quantifier::Forall {
                    warning.fixes.push(write("→"));
                }
                return self.raised.push(warning.with(write("∧")));
            }
        }
    }

    /// What stands before Harrison's `<<` is passed over, but one of his functions chooses the numbers.
    fn call_for_naturals(&mut self) {
        if self.subject() == Subject::Arithmetic(NumberSet::Integers) && self.written(0).contains("natural") {
            let fix = Fix::Option(message!("fix.naturals"), "domain", "naturals");
            let is_call = self.reading.tokens.kind(0) == Kind::Numbering;
            if is_call {
                let span = self.reading.tokens.get(0).span;
                self.raised.push(Diagnostic::warning(span, message!("doubt.naturals")).with(fix));
            }
        }
    }

    /// Hurley parts statements with slashes, and also puts one before a conclusion.
    fn last_of_several_slashes(&mut self) {
        let Some(slash) = self.indices().rfind(|&index| self.written(index) == "/") else { return };
        let span = self.reading.tokens.get(slash).span;
        let fix = Fix::replace(message!("fix.as-conclusion"), span, "∴");
        self.raised.push(Diagnostic::warning(span, message!("doubt.slashes")).with(fix));
    }

    /// `-- q` or `q?` as the last of several lines.
    fn marked_last_line(&mut self) {
        let [_, .., last] = &self.reading.document.premises[..] else { return };
        let line = lines_of(last.span, self.text);
        let written = line.of(self.text).trim_start();
        let rest = written.trim_start_matches('-');
        let dashes = Span::new(line.end() - written.len(), line.end() - rest.len());
        if dashes.of(self.text).len() >= 2 && rest.starts_with(' ') {
            let fix = Fix::replace(message!("fix.as-conclusion"), dashes, "∴");
            self.raised.push(Diagnostic::warning(dashes, message!("doubt.dashes")).with(fix));
        } else if written.trim_end().ends_with('?') && self.text.matches('?').count() == 1 {
            let fix = Fix::replace(message!("fix.as-conclusion"), at(last.span.start()), "∴ ");
            self.raised.push(Diagnostic::warning(last.span, message!("doubt.question")).with(fix));
        }
    }

    fn dashes_as_bullets(&mut self) {
        let tokens = &self.reading.tokens;
        let is_bullet = |&index: &usize| {
            tokens.kind(index) == Kind::MINUS
                && tokens.kind_before(index) == Kind::LineBreak
                && !tokens.touches_next(index)
        };
        let bullets = Vec::from_iter(self.indices().filter(is_bullet));
        let negates_otherwise = tokens.list.iter().any(|token| token.kind == Kind::Symbol(Symbol::Not));
        let is_list = self.text.trim().lines().nth(1).is_some();
        if bullets.is_empty() || !(is_list || negates_otherwise) {
            return;
        }
        let removal = |&index: &usize| {
            (
                Span::new(
                    tokens.get(index).span.start(),
                    tokens.get(index).span.end() + self.blanks_after(index),
                ),
                String::new(),
            )
        };
        let fix = Fix::Edit(message!("fix.bullets"), bullets.iter().map(removal).collect());
        self.raised
            .push(Diagnostic::warning(tokens.get(bullets[0]).span, message!("doubt.bullets")).with(fix));
    }

    fn blanks_after(&self, index: usize) -> usize {
        let rest = &self.text[self.reading.tokens.get(index).span.end()..];
        rest.len() - rest.trim_start_matches([' ', '\t']).len()
    }
}
