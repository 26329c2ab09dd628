//! What to say when the next token is not what the grammar needs: where the fault is, and what
//! would mend it.

use super::token::Kind;
use super::{Attempt, Parser, Subject};
use crate::logic::{Connective, Junction, Notation, Operator, Relation, Symbol};
use crate::text::{Diagnostic, Fix, MAX_NESTING, Span, message};

type Mistake = Box<Diagnostic>;

pub fn too_deep(span: Span) -> Mistake {
    Diagnostic::error(span, message!("parse.too-deep", most = MAX_NESTING)).into()
}

pub fn read_as_digital() -> Fix {
    Fix::Option(message!("fix.digital"), "notation", "digital")
}

impl Parser<'_> {
    /// Takes the bracket that closes the one at index `open`.
    pub(super) fn close(&mut self, open: usize) -> Attempt<Span> {
        match (self.kind(open), self.peek().kind) {
            (Kind::Open(opening, _), Kind::Close(closing)) if opening == closing => Ok(self.advance().span),
            _ => Err(self.bracket_due(open)),
        }
    }

    pub(super) fn close_term(&mut self, open: usize) -> Attempt<Span> {
        match self.peek().kind {
            Kind::Symbol(symbol) if symbol.precedence().is_some() && self.tokens.partner(open).is_some() => {
                Err(self.here("parse.connective-in-term").into())
            }
            _ => self.close(open),
        }
    }

    pub(super) fn bracket_due(&self, open: usize) -> Mistake {
        let opening = self.tokens.get(open);
        let found = self.peek();
        let Kind::Open(bracket, _) = opening.kind else { unreachable!("only brackets are closed") };
        let closing = bracket.closing();
        let write = |span| Fix::replace(message!("fix.write", text = closing), span, closing);
        let end = self.previous().span.end();
        match found.kind {
            Kind::Close(_) => {
                let message =
                    message!("parse.wrong-bracket", found = self.quote(found.span), wanted = closing);
                Diagnostic::error(found.span, message).with(write(found.span)).into()
            }
            Kind::Unknown => self.unknown(),
            _ if self.tokens.partner(open).is_none() => {
                let error = Diagnostic::error(opening.span, message!("parse.unclosed", wanted = closing));
                error.with(write(Span::new(end, end))).into()
            }
            Kind::Comma | Kind::Semicolon | Kind::Symbol(Symbol::Turnstile) => {
                self.here("parse.inside-brackets").into()
            }
            _ => self.connective_due(),
        }
    }

    /// A formula has ended, and something other than a connective follows.
    pub(super) fn connective_due(&self) -> Mistake {
        let span = self.peek().span;
        let spell = |symbol| self.dialect.strict.unwrap_or(Notation::Unicode).spell(symbol);
        let write = |symbol, span, text: String| {
            Fix::replace(message!("fix.write", text = spell(symbol)), span, &text)
        };
        let insert = |junction| {
            let symbol = Symbol::Junction(junction);
            write(symbol, Span::new(span.start(), span.start()), format!("{} ", spell(symbol)))
        };
        let error = match self.peek().kind {
            Kind::Unknown | Kind::Slash => return self.unknown(),
            _ if self.previous().kind == Kind::Symbol(Symbol::EmptyClause)
                && self.tokens.starts_operand(self.next) =>
            {
                self.about(self.previous().span, "parse.modal")
            }
            _ if self.previous().kind == Kind::Dot => {
                let dot = self.previous().span;
                let parting = Fix::replace(message!("fix.write", text = ","), dot, ",");
                self.about(dot, "parse.dot")
                    .with(write(Symbol::Junction(Junction::And), dot, " ∧".into()))
                    .with(parting)
            }
            // A factorial.
            _ if span.of(self.text) == "!" && !self.tokens.starts_formula(self.next + 1) => {
                self.here("parse.not-linear")
            }
            Kind::Close(_) => {
                self.here("parse.unopened").with(Fix::replace(message!("fix.remove"), span, ""))
            }
            Kind::Symbol(Symbol::Operator(Operator::Plus | Operator::Times)) => {
                self.here("parse.not-a-connective").with(read_as_digital())
            }
            Kind::Symbol(Symbol::Relation(Relation::Equal)) => {
                let iff = Symbol::Connective(Connective::Iff);
                self.here("parse.not-a-connective").with(write(iff, span, spell(iff).into()))
            }
            _ if self.tokens.starts_formula(self.next) => {
                self.here("parse.connective-due").with(insert(Junction::And)).with(insert(Junction::Or))
            }
            _ => self.here("parse.not-a-connective"),
        };
        error.into()
    }

    pub(super) fn formula_due(&self) -> Mistake {
        self.operand_due("parse.formula-due-after", "parse.formula-due")
    }

    pub(super) fn term_due(&self) -> Mistake {
        self.operand_due("parse.term-due-after", "parse.term-due")
    }

    /// If the text or its line simply ends, the fault lies with the symbol left dangling.
    fn operand_due(&self, dangling: &'static str, misplaced: &'static str) -> Mistake {
        let before = (0..self.next).rev().find(|&index| self.kind(index) != Kind::LineBreak);
        match (self.peek().kind, before) {
            (Kind::Unknown, _) => self.unknown(),
            _ if self.peek().span.of(self.text) == "<>" => self.here("parse.modal").into(),
            _ if self.dialect.subject != Subject::Propositions && self.peek().span.of(self.text) == "|" => {
                self.here("parse.absolute-value").into()
            }
            (Kind::End, Some(open)) if matches!(self.kind(open), Kind::Open(..)) => self.bracket_due(open),
            (Kind::End | Kind::LineBreak | Kind::Numbering | Kind::Rule, Some(before)) => {
                self.about(self.tokens.get(before).span, dangling).into()
            }
            _ => self.here(misplaced).into(),
        }
    }

    /// A term or a numeral stands where a formula should.
    pub(super) fn not_a_formula(&self, span: Span) -> Mistake {
        if matches!(self.peek().kind, Kind::Unknown | Kind::Slash) {
            return self.unknown();
        }
        let error = self.about(span, "parse.not-a-formula");
        if span.of(self.text).contains(['+', '*']) { error.with(read_as_digital()) } else { error }.into()
    }

    pub(super) fn prolog_list(&self, bracket: Span) -> Mistake {
        self.about(bracket, "parse.prolog-list").into()
    }

    pub(super) fn then_due(&self, word: Span) -> Mistake {
        self.about(word, "parse.then-due").into()
    }

    pub(super) fn if_due(&self) -> Mistake {
        let span = self.peek().span;
        self.here("parse.if-due").with(Fix::replace(message!("fix.write", text = "→"), span, " →")).into()
    }

    /// A name of which only some letters have a bar.
    pub(super) fn partly_overlined(&self) -> Mistake {
        self.here("parse.partly-overlined").with(read_as_digital()).into()
    }

    /// A sign that is no part of the language. The message says whose it is, if we know.
    fn unknown(&self) -> Mistake {
        let span = self.peek().span;
        let write = |text| Fix::replace(message!("fix.write", text = text), span, text);
        let error = match span.of(self.text) {
            "◇" | "◊" | "⋄" | "♢" | "◯" | "○" | "\\Diamond" | "\\diamond" | "\\lozenge" => {
                self.here("parse.modal")
            }
            "∩" | "\\cap" => self.here("parse.set-theory").with(write("∧")).with(Fix::Tool("sets")),
            "∪" | "\\cup" => self.here("parse.set-theory").with(write("∨")).with(Fix::Tool("sets")),
            "⊂" | "\\subset" => self.here("parse.set-theory").with(write("←")).with(Fix::Tool("sets")),
            "⊆" | "⊇" | "⊊" | "∖" | "\\subseteq" | "\\supseteq" | "\\setminus" => {
                self.here("parse.set-theory").with(Fix::Tool("sets"))
            }
            "/" if self.peek().kind == Kind::Slash
                && !matches!(self.kind(self.next + 1), Kind::Numeral(_)) =>
            {
                self.here("parse.division").with(write("∴"))
            }
            "/" if self.dialect.digital => self.here("parse.slash-as-not").with(write("¬")),
            "/" | "÷" | "\\frac" | "\\dfrac" | "\\div" => self.here("parse.division"),
            "√" | "∞" | "⌊" | "⌈" | "\\sqrt" | "\\infty" | "\\lfloor" | "\\lceil" => {
                self.here("parse.not-linear")
            }
            "…" | "⋯" | "\\ldots" | "\\dots" | "\\cdots" => self.here("parse.ellipsis"),
            "'" | "’" | "′" => self.here("parse.stray-prime").with(read_as_digital()),
            command if command.starts_with('\\') => self.here("parse.unknown-command"),
            other => {
                match other.chars().next().filter(|c| c.is_control() || *c == char::REPLACEMENT_CHARACTER) {
                    Some(c) => Diagnostic::error(
                        span,
                        message!("parse.unreadable", code = format!("U+{:04X}", c as u32)),
                    ),
                    None => self.here("parse.unexpected-character"),
                }
            }
        };
        error.into()
    }

    fn here(&self, key: &'static str) -> Diagnostic {
        self.about(self.peek().span, key)
    }

    fn about(&self, span: Span, key: &'static str) -> Diagnostic {
        Diagnostic::error(span, message!(key, text = self.quote(span).trim_start_matches(['\n', '\r'])))
    }
}
