//! The text of a model's parts. One part may lie inside another, and each word belongs to the innermost.
//! So a quantifier can be marked with just those lines of its body that are needed.

use std::cmp::Reverse;

use super::Task;
use crate::logic::Fate;
use crate::report::{self, Change, Part};
use crate::text::{Message, Span, is_line_break, message};
use crate::tool::Context;

const MAX_QUOTED: usize = 110;
const MAX_LISTED: usize = 12;

pub struct Excerpts<'a> {
    context: &'a Context,
    tokens: &'a [Span],
    parts: &'a [Span],
    /// For each part, the tokens that belong to no part inside it.
    own_tokens: Vec<Vec<usize>>,
    /// For each part, the length of those tokens in characters.
    pub lengths: Vec<usize>,
}

fn tokens_in(tokens: &[Span], span: Span) -> std::ops::Range<usize> {
    tokens.partition_point(|token| token.start() < span.start())
        ..tokens.partition_point(|token| token.start() < span.end())
}

/// The text of a span on one line, without its comments, and cut short if it is long.
pub fn quote(text: &str, tokens: &[Span], span: Span) -> String {
    let mut quoted = String::new();
    let mut last = None::<Span>;
    for &token in &tokens[tokens_in(tokens, span)] {
        if quoted.len() > MAX_QUOTED {
            return quoted + " …";
        }
        if last.is_some_and(|last| !last.touches(token)) {
            quoted.push(' ');
        }
        quoted.push_str(token.of(text));
        last = Some(token);
    }
    quoted
}

impl<'a> Excerpts<'a> {
    pub fn new(Task { context, tokens, .. }: Task<'a, '_>, parts: &'a [Span]) -> Excerpts<'a> {
        let mut longest_first = Vec::from_iter(0..parts.len());
        longest_first.sort_by_key(|&part| Reverse(parts[part].end() - parts[part].start()));
        let mut owners = vec![None; tokens.len()];
        for part in longest_first {
            owners[tokens_in(tokens, parts[part])].fill(Some(part));
        }
        let mut own_tokens = vec![Vec::new(); parts.len()];
        let mut lengths = vec![0; parts.len()];
        for (token, part) in owners.into_iter().enumerate().filter_map(|(token, part)| Some((token, part?))) {
            own_tokens[part].push(token);
            lengths[part] += tokens[token].of(&context.text).chars().count();
        }
        Excerpts { context, tokens, parts, own_tokens, lengths }
    }

    /// The text of some parts, as runs of tokens on one line. A stray bracket or `and` is left out.
    pub fn spans(&self, parts: &[usize]) -> Vec<report::Span> {
        let text = &self.context.text;
        let tokens = self.tokens;
        let mut marked = Vec::from_iter(parts.iter().flat_map(|&part| &self.own_tokens[part]).copied());
        marked.sort_unstable();
        let are_adjacent = |&a: &usize, &b: &usize| {
            b == a + 1 && !text[tokens[a].end()..tokens[b].start()].contains(is_line_break)
        };
        let says_something = |run: &&[usize]| {
            run.iter().any(|&token| !["{", "}", "(", ")", "and", "&&"].contains(&tokens[token].of(text)))
        };
        let runs = marked.chunk_by(are_adjacent).filter(says_something);
        runs.map(|run| self.context.locate(tokens[run[0]].to(tokens[run[run.len() - 1]]))).collect()
    }

    pub fn row(&self, part: usize, fate: Fate) -> Part {
        let formula = quote(&self.context.text, self.tokens, self.parts[part]);
        Part { formula, label: None, fate, heat: None, source: self.context.locate(self.parts[part]) }
    }

    pub fn line(&self, part: usize) -> Message {
        message!("alloy.part", line = self.context.locate(self.parts[part]).line.to_string())
    }

    pub fn change(&self, parts: &[usize], fate: Fate) -> Change {
        let mut shown = Vec::from_iter(parts.iter().take(MAX_LISTED).map(|&part| self.row(part, fate)));
        shown.sort_by_key(|row| row.source.from);
        Change::Parts { hidden: parts.len() - shown.len(), parts: shown }
    }
}
