//! SMT-LIB's S-expressions, kept flat so that deep ones cost no stack.

use num_rational::BigRational;

use super::{Attempt, malformed, refuse};
use crate::logic::numeral;
use crate::run::Meter;
use crate::text::{Diagnostic, Span, excerpt, is_line_break, message};

/// The words that give a term its structure. Only between bars are they symbols.
const RESERVED: [&str; 6] = ["!", "_", "as", "let", "forall", "exists"];

pub struct Expressions<'a> {
    pub text: &'a str,
    /// Each expression before its parts.
    nodes: Vec<Node>,
}

struct Node {
    span: Span,
    /// The index of the first node after its last part.
    end: u32,
}

#[derive(Clone, Copy)]
pub struct Expression<'a> {
    all: &'a Expressions<'a>,
    index: usize,
}

/// What is left after any blanks and comments.
pub fn skip(mut rest: &str) -> &str {
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        match rest.strip_prefix(';') {
            Some(comment) => rest = comment.trim_start_matches(|c| !is_line_break(c)),
            None => return rest,
        }
    }
}

impl<'a> Expressions<'a> {
    pub async fn read(text: &'a str, meter: &Meter) -> Result<Expressions<'a>, Diagnostic> {
        let mut nodes = Vec::<Node>::new();
        let mut open = Vec::new();
        let mut rest = skip(text);
        while let Some(first) = rest.chars().next() {
            let start = text.len() - rest.len();
            let here = Span::new(start, start + first.len_utf8());
            let length = match first {
                '(' | ')' => 1,
                // A doubled quote inside a string reads as two strings, which is as good.
                '|' | '"' => {
                    2 + rest[1..]
                        .find(first)
                        .ok_or_else(|| Diagnostic::error(here, message!("smt.unclosed", sign = &rest[..1])))?
                }
                _ => rest.find(|c: char| c.is_whitespace() || "();|\"".contains(c)).unwrap_or(rest.len()),
            };
            if first == ')' {
                let index: usize =
                    open.pop().ok_or_else(|| Diagnostic::error(here, message!("parse.unopened")))?;
                nodes[index] = Node { span: nodes[index].span.to(here), end: nodes.len() as u32 };
            } else {
                if first == '(' {
                    open.push(nodes.len());
                }
                nodes.push(Node { span: Span::new(start, start + length), end: nodes.len() as u32 + 1 });
            }
            rest = skip(&rest[length..]);
            meter.spend(1).await;
        }
        match open.first() {
            Some(&index) => {
                Err(Diagnostic::error(nodes[index].span, message!("parse.unclosed", wanted = ")")))
            }
            None => Ok(Expressions { text, nodes }),
        }
    }

    fn between(&'a self, first: usize, end: usize) -> Vec<Expression<'a>> {
        let within = |index: usize| (index < end).then_some(index);
        let indices = std::iter::successors(within(first), |&index| within(self.nodes[index].end as usize));
        indices.map(|index| Expression { all: self, index }).collect()
    }

    pub fn commands(&'a self) -> Vec<Expression<'a>> {
        self.between(0, self.nodes.len())
    }
}

impl<'a> Expression<'a> {
    pub fn span(self) -> Span {
        self.all.nodes[self.index].span
    }

    /// Its text as it is written, unless it is a list.
    pub fn token(self) -> Option<&'a str> {
        Some(self.span().of(self.all.text)).filter(|text| !text.starts_with('('))
    }

    /// The symbol without its bars: `|x|` is the symbol `x`, and `|1|` is a symbol though `1` is none.
    pub fn symbol(self) -> Option<&'a str> {
        let token = self.token()?;
        let is_literal = token.starts_with(|c: char| c.is_ascii_digit() || "\"#:".contains(c));
        (!is_literal && !RESERVED.contains(&token)).then(|| token.trim_matches('|'))
    }

    pub fn require_symbol(self) -> Attempt<&'a str> {
        self.symbol().map_or_else(|| refuse(self, message!("smt.symbol", text = self.quoted())), Ok)
    }

    /// `12` or `0.5`. The standard has no `-3`, but z3 reads it, and so scripts have it.
    pub fn number(self) -> Option<BigRational> {
        let token = self.token()?;
        let digits = token.strip_prefix('-').unwrap_or(token);
        let is_number = digits.starts_with(|c: char| c.is_ascii_digit())
            && digits.chars().all(|c| c.is_ascii_digit() || c == '.');
        numeral(token).filter(|_| is_number)
    }

    pub fn require_list(self) -> Attempt<Vec<Expression<'a>>> {
        if self.token().is_some() { malformed(self) } else { Ok(self.parts()) }
    }

    /// The members of a list. A token has none.
    pub fn parts(self) -> Vec<Expression<'a>> {
        self.all.between(self.index + 1, self.all.nodes[self.index].end as usize)
    }

    /// The start of its text, for a message.
    pub fn quoted(self) -> String {
        excerpt(self.span().of(self.all.text))
    }
}
