//! Chains `A ≡ B ≡ C`. As a formula that is `A ↔ (B ↔ C)`. As a derivation it claims `A ↔ B` and
//! `B ↔ C`, which is another thing: `p ≡ p ≡ p` is then always true.

use super::{Attempt, Parser};
use crate::logic::{Connective, Formula, Junction, Shape};
use crate::text::{Diagnostic, Fix, Severity, Span, message};

/// The signs for "if and only if", from the one that is most often a step of a derivation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    Equals,
    StartOfLine,
    DoubleArrow,
    TripleBar,
    Connective,
}

impl Parser<'_> {
    /// Reads a formula, or a chain as the conjunction of its links.
    pub(super) fn formula_or_chain(&mut self) -> Attempt<(Formula, Span)> {
        let start = self.next;
        let diagnostic_count = self.diagnostics.len();
        let unused_count = self.seen.unused.len();
        self.outer_iffs.clear();
        let (nested, span) = self.formula()?;
        let Some((sign, links)) = self.links() else { return Ok((nested, span)) };
        let first_link = self.tokens.get(links[0]).span;
        if sign != Sign::Equals && !self.dialect.chains_are_derivations {
            let fix = Fix::Option(message!("fix.derivation"), "chain", "derivation");
            let message = message!("notice.chain", sign = self.quote(first_link));
            self.report_once(Diagnostic::warning(first_link, message).with(fix));
            return Ok((nested, span));
        }

        // What was noticed in the first pass is noticed again.
        self.diagnostics.truncate(diagnostic_count);
        self.seen.unused.truncate(unused_count);
        self.next = start;
        self.chain_links = links;
        let stages = self.stages();
        self.chain_links.clear();
        let link = |pair: &[(Formula, Span)]| {
            let (left, start) = &pair[0];
            let (right, end) = &pair[1];
            Formula::at(start.to(*end), Shape::Binary(Connective::Iff, [left.clone(), right.clone()]))
        };
        let links = Vec::from_iter(stages?.windows(2).map(link));
        self.seen.links.extend(links.iter().cloned());
        if sign != Sign::Equals && self.has_room_for(Severity::Info) {
            let fix = Fix::Option(message!("fix.nested"), "chain", "nested");
            self.report_once(Diagnostic::info(first_link, message!("notice.derivation")).with(fix));
        }
        Ok((Formula::join(Junction::And, links).spanning(span), span))
    }

    /// The indices of the signs that make the last formula a chain, if there are two or more of a kind.
    fn links(&self) -> Option<(Sign, Vec<usize>)> {
        if self.outer_iffs.len() < 2 {
            return None;
        }
        let written = |index: usize| self.tokens.get(index).span.of(self.text);
        let sign = |&index: &usize| match written(index) {
            "=" | "==" | "＝" => Sign::Equals,
            _ if self.past_line_break(index - 1) == index => Sign::StartOfLine,
            "⇔"
            | "⟺"
            | "<=>"
            | "<==>"
            | "Û"
            | "⊣⊢"
            | "\\iff"
            | "\\Leftrightarrow"
            | "\\Longleftrightarrow" => Sign::DoubleArrow,
            "≡" | "≣" | "\\equiv" => Sign::TripleBar,
            _ => Sign::Connective,
        };
        let loosest = self.outer_iffs.iter().min_by_key(|index| sign(index))?;
        let is_link = |index: &usize| sign(index) == sign(loosest) || written(*index) == written(*loosest);
        let links = Vec::from_iter(self.outer_iffs.iter().copied().filter(is_link));
        (links.len() >= 2 && sign(loosest) != Sign::Connective).then(|| (sign(loosest), links))
    }

    /// The formulas between the links.
    fn stages(&mut self) -> Attempt<Vec<(Formula, Span)>> {
        let mut stages = vec![self.formula()?];
        for link in self.chain_links.clone() {
            self.next = self.past_line_break(link + 1);
            stages.push(self.formula()?);
        }
        Ok(stages)
    }
}
