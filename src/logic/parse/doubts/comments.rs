//! Comments that may be none: `p // q` has a conclusion in Hurley's book, and `x % 2` is a remainder.

use super::{Doubts, lines_of, writing};
use crate::logic::Name;
use crate::logic::parse::reading::{Reading, Roles};
use crate::logic::parse::{is_compact, is_letter_name};
use crate::text::{Diagnostic, Fix, Span, message};

/// A longer comment is prose.
const MAX_FORMULA_BYTES: usize = 300;

impl Doubts<'_> {
    pub(super) fn comments(&mut self) {
        let mut remainders = Vec::new();
        for &comment in &self.reading.tokens.comments {
            let first_length = comment.of(self.text).chars().next().map_or(0, char::len_utf8);
            let sign_length = if comment.of(self.text).starts_with("//") { 2 } else { first_length };
            let sign = Span::new(comment.start(), comment.start() + sign_length);
            let content = Span::new(sign.end(), comment.end());
            let line = lines_of(comment, self.text);
            let before = self.text[line.start()..comment.start()].trim_end();
            if sign.of(self.text) == "%" && self.is_remainder(before, content.of(self.text)) {
                let signs = comment.of(self.text).match_indices('%').map(|(at, _)| comment.start() + at);
                remainders
                    .extend(signs.map(|at| (Span::new(at, at + 1), spaced("mod", self.text, at..at + 1))));
            } else if let Some(doubt) = self.formula_in_comment(sign, content, before.is_empty()) {
                self.raised.push(doubt);
            }
        }
        if let Some(&(first, _)) = remainders.first() {
            self.raised
                .push(Diagnostic::warning(first, message!("doubt.remainder")).with(writing(remainders)));
        }
    }

    /// Whether a `%` between these two stands between two terms.
    fn is_remainder(&self, before: &str, after: &str) -> bool {
        let after = after.trim_start();
        let divisor = &after[..after.find(|c: char| !c.is_alphanumeric()).unwrap_or(after.len())];
        let rest = after[divisor.len()..].trim_start_matches([' ', ')']);
        let is_numeral = divisor.parse::<u64>().is_ok();
        let is_compared = rest.starts_with(['=', '<', '>', '≠', '≤', '≥', '≡']) || rest.starts_with("!=");
        let is_arithmetic = self.reading.dialect.is_arithmetic();
        let goes_on = is_compared || (is_arithmetic && is_numeral && !rest.starts_with(char::is_alphabetic));
        before.ends_with(|c: char| c.is_alphanumeric() || c == ')')
            && (is_numeral || (is_arithmetic && is_letter_name(divisor)))
            && goes_on
    }

    fn formula_in_comment(&self, sign: Span, content: Span, is_whole_line: bool) -> Option<Diagnostic> {
        let written = Some(content.of(self.text)).filter(|written| written.len() <= MAX_FORMULA_BYTES)?;
        let inner = Reading::faultless(written, self.reading.dialect)?;
        let inner_roles = Roles::of(&inner.document);
        let symbols = Vec::from_iter(inner_roles.propositions.iter().chain(&inner_roles.predicates));
        let is_last = self.reading.document.lines().all(|line| line.span < sign);
        let may_conclude =
            sign.of(self.text) == "//" && is_last && self.reading.document.conclusion.is_none();
        // Nobody's remark is a single letter, but `%` is the sign that we ourselves ask for.
        let may_be_sign = may_conclude || (sign.of(self.text) == "#" && !is_whole_line);
        let is_known = |name: &&Name| self.is_own_symbol(name) || (may_be_sign && is_letter_name(name));
        let compares_own_terms =
            inner_roles.has_relations && inner_roles.terms.iter().any(|term| self.roles.terms.contains(term));
        let has_lines = self.reading.document.lines().next().is_some();
        if !has_lines || !symbols.iter().all(is_known) || (symbols.is_empty() && !compares_own_terms) {
            return None;
        }

        let whole = sign.to(content);
        let write = |symbol: &str| {
            let edit = (sign, spaced(symbol, self.text, sign.start()..sign.end()));
            writing(vec![edit])
        };
        let as_line = Fix::replace(message!("fix.as-line"), sign, if is_whole_line { "" } else { "\n" });
        let message = |key| message!(key, sign = sign.of(self.text), text = self.quote(content).trim());
        Some(match sign.of(self.text) {
            _ if may_conclude && inner.document.conclusion.is_some() => {
                Diagnostic::warning(whole, message("doubt.comment-as-conclusion")).with(as_line)
            }
            _ if may_conclude => {
                let conclude = Fix::replace(message!("fix.as-conclusion"), sign, "∴");
                Diagnostic::warning(whole, message("doubt.comment-as-conclusion")).with(conclude)
            }
            // Commenting a line out is how one tries an argument without it.
            _ if is_whole_line => Diagnostic::info(whole, message("doubt.comment")).with(as_line),
            "#" => Diagnostic::warning(whole, message("doubt.comment"))
                .with(write("∨"))
                .with(write("⊕"))
                .with(as_line),
            _ => Diagnostic::warning(whole, message("doubt.comment")).with(as_line),
        })
    }

    /// By itself, a comment may not have what makes `Fa` mean `F(a)`.
    fn is_own_symbol(&self, name: &Name) -> bool {
        let symbols = || self.roles.propositions.iter().chain(&self.roles.predicates);
        let predicate = |name: &Name| {
            name.chars().next().filter(|_| name.len() <= 4 && (is_compact(name) || name.len() == 1))
        };
        let is_applied = |symbol: &Name| symbol.len() > 1 || self.roles.predicates.contains(symbol);
        symbols().any(|symbol| {
            symbol == name
                || (is_applied(symbol) && predicate(symbol).is_some() && predicate(symbol) == predicate(name))
        })
    }
}

/// `word` with the spaces that it needs in the place of this stretch of the text.
fn spaced(word: &str, text: &str, replaced: std::ops::Range<usize>) -> String {
    let before = if text[..replaced.start].ends_with(' ') { "" } else { " " };
    let after = if text[replaced.end..].starts_with(' ') { "" } else { " " };
    format!("{before}{word}{after}")
}
