//! Numbers beside the lines that could be part of a formula, so that the lexer cannot pass over them.

use super::{Doubts, mended};
use crate::logic::parse::reading::Reading;
use crate::logic::parse::token::Kind;
use crate::text::{Diagnostic, Fix, Span, is_line_break, message};

/// What leads the eye from a formula to its number.
const LEADER: [char; 5] = [' ', '\t', '.', '…', '-'];

impl Doubts<'_> {
    pub(super) fn numbering(&mut self) {
        self.dash_after_each_number();
        if self.reading.errors() > 0 {
            self.margins();
        }
    }

    /// Spanish lists are numbered `1.-`.
    fn dash_after_each_number(&mut self) {
        let tokens = &self.reading.tokens;
        let mut dashes = Vec::new();
        for number in self.indices().filter(|&index| tokens.kind(index) == Kind::Numbering) {
            if tokens.kind(number + 1) != Kind::MINUS || !tokens.touches_next(number) {
                return;
            }
            dashes.push((tokens.get(number + 1).span, String::new()));
        }
        if let [(first, _), _, ..] = dashes[..] {
            let fix = Fix::Edit(message!("fix.bullets"), dashes);
            self.raised.push(Diagnostic::warning(first, message!("doubt.bullets")).with(fix));
        }
    }

    /// Offers to clear the margins, if that mends the text.
    fn margins(&mut self) {
        let mut removals = Vec::new();
        let mut start = 0;
        for line in self.text.split_inclusive(is_line_break) {
            let written = line.trim_end();
            let rest = without_left_margin(written);
            let formula = without_right_margin(rest);
            let from = start + written.len() - rest.len();
            let end = start + written.len();
            let margins = [Span::new(start, from), Span::new(from + formula.len(), end)];
            let filled = margins.into_iter().filter(|margin| !margin.of(self.text).trim().is_empty());
            removals.extend(filled.map(|margin| (margin, String::new())));
            start += line.len();
        }
        // Numbers that do not count the lines, as in `2 x > 1`, are more likely to belong to their formulas.
        let numbers = removals
            .iter()
            .map(|(margin, _)| margin.of(self.text).trim_matches(|c: char| !c.is_ascii_digit()));
        let are_counting = numbers
            .filter(|number| !number.is_empty())
            .zip(1..)
            .all(|(number, due)| number.parse::<u64>() == Ok(due));
        if let [(first, _), _, ..] = removals[..]
            && are_counting
            && Reading::faultless(&mended(self.text, &removals), self.reading.dialect).is_some()
        {
            let message = message!("doubt.margin", text = self.quote(first).trim());
            self.raised
                .push(Diagnostic::warning(first, message).with(Fix::Edit(message!("fix.margins"), removals)));
        }
    }
}

/// Drops the `>` of a quotation, and a number such as `1`, `[1]`, `-1` or `1 -` before a space.
fn without_left_margin(line: &str) -> &str {
    let line = line.trim_start_matches(['>', ' ', '\t']);
    let number = line.trim_start_matches(['[', '-']);
    let after = number.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = after.strip_prefix(']').unwrap_or(after);
    match after.len() < number.len() && rest.starts_with([' ', '\t']) {
        true => rest.strip_prefix(" - ").unwrap_or(rest).trim_start(),
        false => line,
    }
}

/// Drops a number such as `(1)`, `[1]` or `… (1)` after a space.
fn without_right_margin(line: &str) -> &str {
    let number =
        line.strip_suffix([')', ']']).map(|text| text.trim_end_matches(|c: char| c.is_ascii_digit()));
    let before = number.and_then(|text| text.strip_suffix(['(', '['])).filter(|text| text.ends_with(LEADER));
    before.map_or(line, |text| text.trim_end_matches(LEADER))
}
