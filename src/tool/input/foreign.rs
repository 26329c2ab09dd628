//! Naming the language of a text that is no list of formulas, and offering the tool that reads it.

use crate::logic::Symbol;
use crate::text::{Diagnostic, Fix, Span, is_line_break, message};
use crate::tool::Tool;

/// Only this many lines are looked at for keywords.
const FIRST_LINES: usize = 200;

/// A longer list of numbers is not rewritten by a fix.
const MAX_REWRITTEN_BYTES: usize = 20_000;

/// A better refusal than the parser's first error, if the text looks like something that we know.
pub fn other_language(text: &str, error: &Diagnostic, tools: &[Tool]) -> Option<Diagnostic> {
    let refusal = |key| Diagnostic::error(error.span, message!(key));
    if let Some(header) = missing_dimacs_header(text) {
        let fix =
            Fix::replace(message!("fix.write", text = &*header), Span::default(), &format!("{header}\n"));
        return Some(refusal("foreign.dimacs").with(fix));
    }
    if let Some(clauses) = numbered_clauses(text) {
        let fix = Fix::replace(message!("fix.name-atoms"), Span::new(0, text.len()), &clauses);
        return Some(refusal("foreign.numbered-clauses").with(fix));
    }
    let lines = || text.split(is_line_break).map(str::trim).take(FIRST_LINES);
    let recognises = |tool: &&Tool| tool.is_own_line.is_some_and(|is_own| lines().any(is_own));
    if let Some(tool) = tools.iter().find(recognises) {
        let refusal = Diagnostic::error(error.span, message!(format!("foreign.{}", tool.name)));
        return Some(refusal.with(Fix::Tool(tool.name)));
    }
    let from_error = text[error.span.start()..].split(is_line_break).next().unwrap_or_default();
    let before_error = text[..error.span.start()].rsplit(is_line_break).next().unwrap_or_default();
    if is_prefix_notation(before_error, from_error) {
        return Some(refusal("foreign.prefix"));
    }
    let line = [before_error, from_error].concat().replace(' ', "");
    if line.contains("]:") && (line.contains("![") || line.contains("?[")) {
        return Some(refusal("foreign.tptp"));
    }
    if from_error.starts_with("?-") {
        return Some(refusal("foreign.query"));
    }
    (error.message.key() == "parse.connective-due" && is_prose(from_error)).then(|| refusal("foreign.prose"))
}

/// The header for a text that has only clauses of numbers, and perhaps comments.
fn missing_dimacs_header(text: &str) -> Option<String> {
    let lines = text.trim_start_matches('\u{feff}').split(is_line_break).map(str::trim);
    let words = lines.filter(|line| *line != "c" && !line.starts_with("c ")).flat_map(str::split_whitespace);
    let mut variables = 0;
    let mut clauses = 0;
    let mut last = 0;
    for word in words {
        last = word.parse::<i32>().ok()?.unsigned_abs();
        variables = variables.max(last);
        clauses += usize::from(last == 0);
    }
    (variables > 0 && clauses > 0).then(|| format!("p cnf {variables} {}", clauses + usize::from(last != 0)))
}

/// `[[1, -2], [2]]` or `{1, -2}`, with names for the numbers.
fn numbered_clauses(text: &str) -> Option<String> {
    let is_list = |c: char| c.is_ascii_digit() || c.is_whitespace() || "[]{},-".contains(c);
    if text.len() > MAX_REWRITTEN_BYTES
        || !text.chars().all(is_list)
        || !text.contains(|c: char| c.is_ascii_digit())
    {
        return None;
    }
    let mut named = String::new();
    for c in text.chars() {
        if c.is_ascii_digit() && !named.ends_with(|last: char| last.is_ascii_digit()) {
            named += "x_";
        }
        named.push(match c {
            '[' => '{',
            ']' => '}',
            '-' => '¬',
            other => other,
        });
    }
    named.trim_start().starts_with('{').then_some(named)
}

/// `(and p q)` or `And(p, q)`, with the error at the connective.
fn is_prefix_notation(before: &str, from_error: &str) -> bool {
    let word = from_error.split(['(', '[', ' ']).next().unwrap_or_default();
    let is_connective =
        Symbol::from_word(word).is_some_and(|symbol| symbol.precedence().is_some()) || word == "=>";
    let is_called = from_error[word.len()..].starts_with(['(', '[']) && from_error.contains(',');
    is_connective && (before.ends_with('(') || is_called)
}

/// Two more words follow one that was taken for an atom.
fn is_prose(from_error: &str) -> bool {
    let is_word = |word: &&str| word.trim_end_matches([',', '.']).chars().all(char::is_alphabetic);
    let words = Vec::from_iter(from_error.split_whitespace().take(4).take_while(is_word));
    words.iter().filter(|word| word.len() > 1 && Symbol::from_word(word).is_none()).count() >= 2
}
