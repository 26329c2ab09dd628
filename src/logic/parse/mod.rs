//! One parser for every notation: text in, a [`Document`] and diagnostics out.
//!
//! 1. Tokens. `characters` sees through what pasting does to letters, and `lexer` makes tokens.
//!    `phrases` and `punctuation` settle those whose meaning depends on their neighbours.
//! 2. Grammar. `lines` finds the lines of the document and `formulas` their structure, with
//!    `quantifiers`, `bounds`, `atoms`, `modular` and `terms` for the first-order parts. `chains`,
//!    and `functions` with `headers`, `row_lists` and `minterms`, read derivations and Boolean functions.
//!    `notices` speaks up where textbooks disagree, and `mistakes` words the errors.
//! 3. Second thoughts. If the text makes no sense, `reading` tries it in other `habits`. If it does,
//!    `doubts` looks for signs that something else was meant.
//!
//! A mistake spoils only its own line: the parser reports it and goes on with the next.

mod atoms;
mod bounds;
mod chains;
mod characters;
mod dialect;
mod doubts;
mod formulas;
mod functions;
mod habits;
mod headers;
mod lexer;
mod lines;
mod minterms;
mod mistakes;
mod modular;
mod notices;
mod phrases;
mod punctuation;
mod quantifiers;
mod reading;
mod row_lists;
mod terms;
mod token;

pub use characters::{composed, push_composed};
pub use dialect::{Dialect, NumberSet, Subject, Variables, is_variable_name};
use dialect::{is_compact, is_letter_name};
use quantifiers::BoundVariable;
use reading::Reading;
use rustc_hash::FxHashSet;
use token::{Kind, Token, Tokens};

use super::{Document, Formula, Name, Symbol, Term};
use crate::run::{Limit, Meter};
use crate::text::{Diagnostic, Fix, Severity, Span, excerpt, message};

/// More diagnostics of one severity than this would help nobody.
const MAX_DIAGNOSTICS: usize = 12;

/// A longer text was written by a program, and is not read again in other ways.
pub const MAX_RECONSIDERED_BYTES: usize = 100_000;

pub struct Parsed {
    /// The lines that could be read.
    pub document: Document,
    pub diagnostics: Vec<Diagnostic>,
}

pub async fn parse(text: &str, dialect: Dialect, meter: &Meter) -> Result<Parsed, Limit> {
    let mut reading = Reading::of_text(text, dialect, meter).await?;
    if text.len() <= MAX_RECONSIDERED_BYTES {
        if dialect.strict.is_none() {
            reading = reading.or_better();
        }
        doubts::raise(&mut reading);
    }
    Ok(Parsed { document: reading.document, diagnostics: reading.diagnostics })
}

/// Boxed to keep the results of the recursive functions small.
type Attempt<T> = Result<T, Box<Diagnostic>>;

struct Parser<'a> {
    text: &'a str,
    tokens: &'a Tokens,
    next: usize,
    dialect: Dialect,
    conventions: Conventions,
    has_quantifiers: bool,
    /// The variables of the quantifiers that are open here, outermost first.
    bound: Vec<BoundVariable>,
    /// The quantifiers without a dot whose scope has ended within the brackets that are open here.
    ended: Vec<notices::EndedScope>,
    /// Within the `> 0` of `∀x > 0`, where the body may follow at any point.
    is_in_bound: bool,
    /// The indices of the formula's signs for "if and only if" that are outside all brackets.
    outer_iffs: Vec<usize>,
    /// Those of them at which a formula ends, while a chain is read as a derivation.
    chain_links: Vec<usize>,
    seen: Seen,
    diagnostics: Vec<Diagnostic>,
}

/// What only the whole text can tell.
#[derive(Clone, Copy, Default, PartialEq)]
struct Conventions {
    /// `Fxy` means `F(x, y)`.
    compact_atoms: bool,
    /// `x ∈ y` is a relation between two things.
    sets_are_terms: bool,
    /// Every `x : T` has the same type, of which nothing else is said, so all things are of it.
    type_is_domain: bool,
}

#[derive(Default)]
struct Seen {
    quantifier: bool,
    compact_atom: bool,
    bracketed_predicate: bool,
    number_set: bool,
    /// The text starts like `F(A, B) =`.
    function_name: bool,
    /// What follows each `∈`.
    sets: Vec<Term>,
    /// Those of them that follow a colon.
    types: Vec<Term>,
    /// The names that have had arguments without brackets.
    curried: FxHashSet<Name>,
    /// The first variables that their quantifiers do not use, each with the whole quantified formula.
    unused: Vec<(BoundVariable, Span)>,
    /// Those of the derivations so far.
    links: Vec<Formula>,
    /// How many variables the parser has made up, and how many nodes it has copied, to spell out `∃!`.
    fresh_variables: usize,
    copied_nodes: usize,
}

impl Seen {
    fn note_unused(&mut self, variable: BoundVariable, scope: Span) {
        if self.unused.len() < MAX_DIAGNOSTICS {
            self.unused.push((variable, scope));
        }
    }
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, tokens: &'a Tokens, dialect: Dialect, conventions: Conventions) -> Self {
        Parser {
            text,
            tokens,
            next: 0,
            dialect,
            conventions,
            has_quantifiers: tokens.list.iter().any(|token| token.kind.is_quantifier()),
            bound: Vec::new(),
            ended: Vec::new(),
            is_in_bound: false,
            outer_iffs: Vec::new(),
            chain_links: Vec::new(),
            seen: Seen::default(),
            diagnostics: Vec::new(),
        }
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
        if self.dialect.strict.is_some() && matches!(symbol, Symbol::Defined(_) | Symbol::NotExists) {
            self.report(Diagnostic::error(
                span,
                message!("parse.strict.undefined", found = self.quote(span)),
            ));
        } else if let Some(wanted) = self.dialect.strict.map(|notation| notation.spell(symbol))
            && wanted != span.of(self.text)
        {
            let error =
                Diagnostic::error(span, message!("parse.strict", found = self.quote(span), wanted = wanted));
            self.report(error.with(Fix::replace(message!("fix.write", text = wanted), span, wanted)));
        }
        span
    }

    fn quote(&self, span: Span) -> String {
        excerpt(span.of(self.text))
    }

    fn has_room_for(&self, severity: Severity) -> bool {
        self.diagnostics.iter().filter(|known| known.severity == severity).count() < MAX_DIAGNOSTICS
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if self.has_room_for(diagnostic.severity) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// For what is said of the whole text, at its first occasion.
    fn report_once(&mut self, diagnostic: Diagnostic) {
        if self.diagnostics.iter().all(|known| known.message.key() != diagnostic.message.key()) {
            self.report(diagnostic);
        }
    }
}
