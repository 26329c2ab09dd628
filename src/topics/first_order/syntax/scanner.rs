//! The words, brackets and lists that a structure is written with.

use crate::logic::Name;
use crate::logic::parse::push_composed;
use crate::text::{Diagnostic, Message, Span, is_line_break, message};

const ARROWS: [&str; 6] = ["|->", "->", "↦", "→", "=>", ":"];

pub struct Word {
    pub text: Name,
    pub span: Span,
}

pub struct Scanner<'a> {
    pub text: &'a str,
    pub at: usize,
}

impl Scanner<'_> {
    /// Passes blanks and comments, and line breaks too if `across_lines`.
    pub fn skip(&mut self, across_lines: bool) {
        loop {
            let rest = self.text[self.at..].trim_start_matches(|c: char| {
                (c.is_whitespace() || c == '\u{feff}') && (across_lines || !is_line_break(c))
            });
            let is_comment = ["%", "#", "//"].iter().any(|sign| rest.starts_with(sign));
            self.at = self.text.len()
                - if is_comment { rest.trim_start_matches(|c| !is_line_break(c)) } else { rest }.len();
            if !is_comment {
                return;
            }
        }
    }

    pub fn eat(&mut self, signs: &[&str], across_lines: bool) -> bool {
        self.skip(across_lines);
        let Some(sign) = signs.iter().find(|&sign| self.text[self.at..].starts_with(sign)) else {
            return false;
        };
        self.at += sign.len();
        true
    }

    pub fn run(&mut self, belongs: fn(char) -> bool) -> Option<Word> {
        let start = self.at;
        let rest = &self.text[self.at..];
        self.at += rest.len() - rest.trim_start_matches(belongs).len();
        let mut word = String::new();
        self.text[start..self.at].chars().for_each(|c| push_composed(&mut word, c));
        (start < self.at).then(|| Word { text: word.into(), span: Span::new(start, self.at) })
    }

    pub fn word(&mut self, across_lines: bool) -> Result<Word, Diagnostic> {
        self.skip(across_lines);
        let belongs = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'' | '\u{300}'..='\u{36f}');
        self.run(belongs).ok_or_else(|| self.expected(message!("structure.an-element")))
    }

    pub fn expected(&self, wanted: Message) -> Diagnostic {
        let end = self.at + self.text[self.at..].chars().next().map_or(0, char::len_utf8);
        Diagnostic::error(Span::new(self.at, end), message!("structure.expected", wanted = wanted))
    }

    /// What follows an opening bracket: items with commas, up to one of `closers`.
    pub fn list<T>(
        &mut self,
        closers: &[&str],
        item: fn(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        let mut items = Vec::new();
        while !self.eat(closers, true) {
            if !items.is_empty() && !self.eat(&[",", ";"], true) {
                return Err(self.expected(message!("structure.comma-or", closer = closers[0])));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn entry(&mut self) -> Result<(Vec<Word>, Option<Word>), Diagnostic> {
        let tuple = if self.eat(&["(", "⟨", "<"], true) {
            self.list(&[")", "⟩", ">"], |scanner| scanner.word(true))?
        } else {
            vec![self.word(true)?]
        };
        let value = if self.eat(&ARROWS, true) { Some(self.word(true)?) } else { None };
        Ok((tuple, value))
    }

    /// `name :=`, or `name =` before a set or for the domain.
    pub fn heading(&mut self) -> Option<Word> {
        let sign = |scanner: &mut Self| scanner.run(|c| "+-*<>≤≥×".contains(c));
        let Word { text: name, span } = self.word(false).ok().or_else(|| sign(self))?;
        let name = match &*name {
            "<" | ">"
                if self.text[self.at..].starts_with('=')
                    && !self.text[self.at + 1..].trim_start().starts_with('{') =>
            {
                self.at += 1;
                format!("{name}=")
            }
            name => name.replace('≤', "<=").replace('≥', ">=").replace('×', "*"),
        };
        let is_defined = self.eat(&[":=", "≔"], false)
            || self.eat(&["=", ":"], false) && {
                self.skip(false);
                is_domain(&name)
                    || self.text[..self.at].trim_end().ends_with('=')
                        && self.text[self.at..].starts_with(['{', '∅'])
            };
        is_defined.then(|| Word { text: name.into(), span })
    }
}

pub fn is_domain(name: &str) -> bool {
    ["domain", "universe"].iter().any(|word| name.eq_ignore_ascii_case(word))
}
