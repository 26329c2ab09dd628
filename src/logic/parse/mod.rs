//! One parser for every notation: text in, a [`Document`] and diagnostics out.
//!
//! `characters` sees through what pasting does to letters, and `lexer` makes tokens. `lines` finds
//! the lines of the document and `formulas` their structure, with `quantifiers` and `atoms` for the
//! first-order parts. `notices` speaks up where another reading was plausible.
//!
//! A mistake spoils only its own line: the parser reports it and goes on with the next.

mod atoms;
mod characters;
mod formulas;
mod lexer;
mod lines;
mod mistakes;
mod notices;
mod quantifiers;
mod token;

pub use atoms::is_variable_name;
pub use characters::{composed, push_composed};
use token::{Kind, Token, Tokens};

use super::{Document, Name, Notation, Symbol};
use crate::run::{Limit, Meter};
use crate::text::{Diagnostic, Fix, Severity, Span, message};

/// The deepest that brackets, negations, quantifiers and chains of arrows may nest.
pub const MAX_NESTING: usize = 1000;

/// More diagnostics of one severity than this would help nobody.
const MAX_DIAGNOSTICS: usize = 12;

#[derive(Clone, Copy, Debug, Default)]
pub struct Dialect {
    /// Juxtaposition is "and", `+` is "or" and a prime is "not".
    pub digital: bool,
    /// Accept only the symbols of this notation.
    pub strict: Option<Notation>,
}

pub struct Parsed {
    /// The lines that could be read.
    pub document: Document,
    pub diagnostics: Vec<Diagnostic>,
}

pub async fn parse(text: &str, dialect: Dialect, meter: &Meter) -> Result<Parsed, Limit> {
    let tokens = lexer::tokenize(text, dialect, meter).await?;
    let mut parser = Parser::new(text, &tokens, dialect, false);
    let mut document = parser.document(meter).await;
    // Whether `Fa` is a name or means F(a) depends on the whole text, so that takes a second reading.
    if parser.seen.quantifier && parser.seen.compact_atom && !parser.seen.bracketed_predicate {
        parser = Parser::new(text, &tokens, dialect, true);
        document = parser.document(meter).await;
    }
    Ok(Parsed { document, diagnostics: parser.diagnostics })
}

/// Boxed to keep the results of the recursive functions small.
type Attempt<T> = Result<T, Box<Diagnostic>>;

struct Parser<'a> {
    text: &'a str,
    tokens: &'a Tokens,
    next: usize,
    dialect: Dialect,
    /// Whether `Fxy` means `F(x, y)`.
    compact_atoms: bool,
    /// The variables of the quantifiers that are open here, outermost first.
    bound: Vec<Name>,
    /// The quantifiers without a dot whose scope has ended within the brackets that are open here.
    ended: Vec<notices::EndedScope>,
    seen: Seen,
    diagnostics: Vec<Diagnostic>,
}

#[derive(Default)]
struct Seen {
    quantifier: bool,
    compact_atom: bool,
    bracketed_predicate: bool,
    /// How many variables the parser has made up, and how many nodes it has copied, to spell out `∃!`.
    fresh_variables: usize,
    copied_nodes: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, tokens: &'a Tokens, dialect: Dialect, compact_atoms: bool) -> Self {
        let (bound, ended, seen, diagnostics) = Default::default();
        Parser { text, tokens, next: 0, dialect, compact_atoms, bound, ended, seen, diagnostics }
    }

    fn peek(&self) -> Token {
        self.tokens.get(self.next)
    }

    fn kind(&self, index: usize) -> Kind {
        self.tokens.get(index).kind
    }

    fn previous(&self) -> Token {
        self.tokens.get(self.next.saturating_sub(1))
    }

    fn advance(&mut self) -> Token {
        self.next += 1;
        self.previous()
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek().kind == kind;
        self.next += usize::from(found);
        found
    }

    /// The index of the first token from `index` on that is not a line break.
    fn past_line_break(&self, index: usize) -> usize {
        index + usize::from(self.kind(index) == Kind::LineBreak)
    }

    /// Takes the next token in the role of `symbol`. Strict notation is enforced here.
    fn take(&mut self, symbol: Symbol) -> Span {
        let span = self.advance().span;
        if let Some(wanted) = self.dialect.strict.map(|notation| notation.spell(symbol))
            && wanted != span.of(self.text)
        {
            let error =
                Diagnostic::error(span, message!("parse.strict", found = self.quote(span), wanted = wanted));
            self.report(error.with(Fix::replace(message!("fix.write", text = wanted), span, wanted)));
        }
        span
    }

    /// A short excerpt for a message.
    fn quote(&self, span: Span) -> String {
        let mut characters = span.of(self.text).chars();
        let start: String = characters.by_ref().take(40).collect();
        if characters.next().is_some() { start + "…" } else { start }
    }

    fn has_room_for(&self, severity: Severity) -> bool {
        self.diagnostics.iter().filter(|known| known.severity == severity).count() < MAX_DIAGNOSTICS
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if self.has_room_for(diagnostic.severity) {
            self.diagnostics.push(diagnostic);
        }
    }
}
