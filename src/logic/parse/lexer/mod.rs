//! The one tokenizer. It never fails on a character: what it does not know becomes a token that the
//! parser complains about in its turn. `latex` reads the commands, and `margins` what stands beside
//! the formula on its line.

mod latex;
mod margins;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::characters::{Cursor, MACRON, OVERLINE, SYMBOL_FONT_LETTERS, lost_symbol_font, stands_alone};
use super::token::{Bracket, Kind, Token, Tokens};
use crate::logic::notation::spellings;
use crate::logic::{Connective, Defined, Junction, Operator, Quantifier, Relation, Symbol};
use crate::run::{Limit, Meter, limit};
use crate::text::{Span, is_line_break};

/// As many as fit in the engine's memory, together with their formulas.
const MAX_TOKENS: usize = 6_000_000;

const MAX_COMMENTS: usize = 200;

const STROKE: &str = "\u{338}";

/// Spellings by their first character, longest first.
static SIGNS: LazyLock<FxHashMap<char, Vec<(&str, Symbol)>>> = LazyLock::new(|| {
    let mut signs: FxHashMap<char, Vec<(&str, Symbol)>> = FxHashMap::default();
    for (spelling, symbol) in spellings() {
        let rivals = signs.entry(spelling.chars().next().expect("no spelling is empty")).or_default();
        rivals.insert(rivals.partition_point(|(rival, _)| rival.len() > spelling.len()), (spelling, symbol));
    }
    signs
});

pub async fn tokenize(text: &str, digital: bool, meter: &Meter) -> Result<Tokens, Limit> {
    let mut lexer = Lexer {
        cursor: Cursor::new(text),
        tokens: Tokens::default(),
        open: Vec::new(),
        digital,
        lost_symbol_font: lost_symbol_font(text),
        has_underscored_names: ["(_", ",_", ", _"].iter().any(|start| text.contains(start)),
        is_prover9: text.contains("end_of_list"),
        line: LineSoFar::default(),
        lists: margins::Lists::new(text),
        latex: latex::Groups::default(),
    };
    loop {
        lexer.cursor.skip_invisible();
        let start = lexer.cursor.offset;
        let Some(first) = lexer.cursor.peek() else { break };
        if let Some(kind) = lexer.token(first) {
            lexer.push(kind, Span::new(start, lexer.cursor.offset));
        }
        if lexer.tokens.list.len() > MAX_TOKENS {
            return Err(limit!("limit.input-symbols", most = MAX_TOKENS));
        }
        meter.spend(1).await;
    }
    lexer.push(Kind::End, Span::new(text.len(), text.len()));
    lexer.tokens.pair_brackets();
    Ok(lexer.tokens)
}

struct Lexer<'a> {
    cursor: Cursor<'a>,
    tokens: Tokens,
    /// The brackets that are still open.
    open: Vec<Bracket>,
    digital: bool,
    lost_symbol_font: bool,
    /// If not, the underscore of `∀_x` only lowers the variable.
    has_underscored_names: bool,
    /// Prover9 has no turnstile, and writes clauses as `p|-q`.
    is_prover9: bool,
    line: LineSoFar,
    lists: margins::Lists<'a>,
    latex: latex::Groups,
}

#[derive(Default)]
struct LineSoFar {
    has_slash: bool,
    /// Then it may be a step of a derivation, with a reason after it.
    has_equivalence: bool,
}

impl Lexer<'_> {
    fn last(&self) -> Option<Kind> {
        self.tokens.list.last().map(|token| token.kind)
    }

    fn follows_operand(&self) -> bool {
        self.tokens.follows_operand(self.tokens.list.len())
    }

    fn follows_quantifier(&self) -> bool {
        self.last().is_some_and(Kind::is_quantifier)
    }

    fn push(&mut self, kind: Kind, span: Span) {
        match kind {
            Kind::LineBreak if !self.open.is_empty() || self.last() == Some(Kind::LineBreak) => return,
            Kind::LineBreak => self.line = LineSoFar::default(),
            Kind::Open(bracket, _) => self.open.push(bracket),
            Kind::Close(_) => _ = self.open.pop(),
            Kind::Slash => self.line.has_slash = true,
            Kind::Symbol(Symbol::Connective(Connective::Iff) | Symbol::Relation(Relation::Equal)) => {
                self.line.has_equivalence = true
            }
            _ => {}
        }
        self.tokens.list.push(Token { kind, span });
    }

    /// Reads one token, or passes over something that is none.
    fn token(&mut self, first: char) -> Option<Kind> {
        if matches!(self.last(), None | Some(Kind::LineBreak))
            && let Some(kind) = self.left_margin(first)
        {
            return Some(kind);
        }
        match first {
            _ if is_line_break(first) => self.cursor.next().map(|_| Kind::LineBreak),
            _ if first.is_whitespace() => {
                self.skip_reason();
                self.cursor.skip_blanks();
                None
            }
            '$' => self.cursor.next().and(None),
            '`' if !(self.digital && self.follows_operand()) => self.cursor.next().and(None),
            '*' if self.skip_markdown_bold() => None,
            '%' | '#' => self.comment(),
            '/' if self.cursor.rest().starts_with("//") => self.double_slash(),
            '\\' => self.command(),
            '{' | '}' | '&' => self.latex_punctuation(first),
            '"' if self.digital => Some(self.quoted_name()),
            '0'..='9' => self.next_number_of_list().or_else(|| Some(self.numeral())),
            '_' if self.cursor.rest().starts_with("_|_") => Some(self.sign(first)),
            '_' if self.follows_quantifier() && !self.has_underscored_names => self.cursor.next().and(None),
            _ if first.is_alphabetic() || first == '_' => Some(self.word(first)),
            _ => Some(self.sign(first)),
        }
    }

    fn comment(&mut self) -> Option<Kind> {
        let start = self.cursor.offset;
        self.cursor.offset += self.cursor.rest_of_line().len();
        if self.tokens.comments.len() < MAX_COMMENTS {
            self.tokens.comments.push(Span::new(start, self.cursor.offset));
        }
        None
    }

    /// The stars of `**Premises:**`, but not those of `x**2`.
    fn skip_markdown_bold(&mut self) -> bool {
        let follows_operand = self.follows_operand();
        let stars = |ahead: &mut Cursor| {
            (ahead.eat("**") && (!follows_operand || ahead.ends_line() || ahead.peek() == Some(':')))
                .then_some(())
        };
        self.cursor.attempt(stars).is_some()
    }

    /// Hurley writes an argument as `p ⊃ q / p // q`. Without the single slash, two start a comment.
    fn double_slash(&mut self) -> Option<Kind> {
        if !self.line.has_slash {
            return self.comment();
        }
        self.cursor.eat("//");
        Some(Kind::TURNSTILE)
    }

    fn sign(&mut self, first: char) -> Kind {
        if self.open.last() == Some(&Bracket::Quotation) && self.cursor.eat(">>") {
            return Kind::Close(Bracket::Quotation);
        }
        if self.cursor.attempt(|ahead| ahead.eat("<-").then(|| longer_stroke(ahead))?).is_some() {
            return Kind::Symbol(Symbol::Defined(Defined::Converse));
        }
        if ["^{\\prime}", "^\\prime", "^{'}"].iter().any(|prime| self.cursor.eat(prime)) {
            return Kind::Prime;
        }
        // `[]` is the empty clause, and `=?` asks for a unifier.
        if !self.follows_operand() && self.cursor.eat("[]") {
            return Kind::Symbol(Symbol::EmptyClause);
        }
        if self.cursor.eat("=?") {
            return self.symbol(Symbol::Relation(Relation::Equal));
        }
        if first == '<' && !self.follows_operand() && self.cursor.eat("<<") {
            return Kind::Open(Bracket::Quotation, 0);
        }
        // No conclusion can start inside brackets, so `(p|-q)` is "p or not q".
        let inside = !self.open.is_empty();
        let bar_is_or = inside || self.is_prover9;
        for &(spelling, symbol) in SIGNS.get(&first).into_iter().flatten() {
            if !(bar_is_or && spelling == "|-") && self.cursor.eat(spelling) {
                if matches!(symbol, Symbol::Turnstile | Symbol::Defined(Defined::Converse)) {
                    self.cursor.attempt(longer_stroke);
                }
                return self.symbol(symbol);
            }
        }
        self.cursor.next();
        match first {
            '(' => Kind::Open(Bracket::Round, 0),
            '[' => Kind::Open(Bracket::Square, 0),
            '{' => Kind::Open(Bracket::Curly, 0),
            ')' => Kind::Close(Bracket::Round),
            ']' => Kind::Close(Bracket::Square),
            '}' => Kind::Close(Bracket::Curly),
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            ':' => Kind::Colon,
            '.' => Kind::Dot,
            '?' if self.cursor.ends_line() => Kind::Dot,
            '/' if !inside && !self.digital => Kind::Slash,
            '\'' | '`' if self.digital => Kind::Prime,
            OVERLINE | MACRON => Kind::Prime,
            // Copied from a typeset page, one bar comes as several pieces.
            '¯' | '‾' => {
                self.cursor.skip_while(|c| c == first);
                Kind::Prime
            }
            _ => Kind::Unknown,
        }
    }

    fn symbol(&mut self, symbol: Symbol) -> Kind {
        let struck_out = symbol.struck_out().filter(|_| self.cursor.eat(STROKE));
        Kind::Symbol(match struck_out.unwrap_or(symbol) {
            Symbol::Quantifier(Quantifier::Exists) if self.cursor.eat("!") => Symbol::ExistsUnique,
            Symbol::Operator(Operator::Plus) if self.digital => Symbol::Junction(Junction::Or),
            Symbol::Operator(Operator::Times) if self.digital => Symbol::Junction(Junction::And),
            Symbol::Relation(Relation::Equal) if self.digital => Symbol::Connective(Connective::Iff),
            Symbol::Relation(Relation::Unequal) if self.digital => Symbol::Defined(Defined::NotIff),
            other => other,
        })
    }

    fn numeral(&mut self) -> Kind {
        let digits = |cursor: &mut Cursor| cursor.read_while(|c| c.is_ascii_digit());
        let whole = digits(&mut self.cursor);
        let fraction = self.cursor.attempt(|ahead| {
            let point = ahead.eat_if(|c| c == '.' || c == '/')?;
            Some(format!("{point}{}", digits(ahead))).filter(|fraction| fraction.len() > 1)
        });
        Kind::Numeral(self.tokens.intern(&(whole + &fraction.unwrap_or_default())))
    }

    fn word(&mut self, first: char) -> Kind {
        let mut after_first = self.cursor;
        after_first.next();
        if let Some(symbol) = self.leftover(first, after_first.peek()) {
            self.cursor = after_first;
            return Kind::Symbol(symbol);
        }
        let mut name = first.to_string();
        if self.digital {
            // Every letter is an atom, unless the letters spell a word such as `xor`.
            let mut ahead = self.cursor;
            let word: String =
                std::iter::from_fn(|| ahead.eat_if(|c| c.is_ascii_alphabetic())).take(9).collect();
            let inside_word = self.tokens.list.last().is_some_and(|token| {
                matches!(token.kind, Kind::Name(_)) && token.span.end() == self.cursor.offset
            });
            if let Some(symbol) = Symbol::from_word(&word).filter(|_| !inside_word) {
                self.cursor = ahead;
                return self.symbol(symbol);
            }
            if word.eq_ignore_ascii_case("xnor") && !inside_word && self.follows_operand() {
                self.cursor = ahead;
                return Kind::Symbol(Symbol::Defined(Defined::Xnor));
            }
        }
        // In `∀xFx`, the variable ends where the predicate's capital starts.
        let glued =
            first.is_lowercase() && self.follows_quantifier() && is_glued_to_predicate(first, after_first);
        let is_letter = |c: char| if glued { c.is_lowercase() } else { c.is_alphabetic() };
        self.cursor = after_first;
        self.cursor.finish_name(&mut name, |c| !self.digital && is_letter(c), !self.digital);
        self.name_or_keyword(&name)
    }

    fn leftover(&self, letter: char, next: Option<char>) -> Option<Symbol> {
        if letter == 'Ø' && self.lost_symbol_font {
            return Some(Symbol::Not);
        }
        let (_, meant) =
            SYMBOL_FONT_LETTERS.iter().find(|&&(known, _)| known == letter && stands_alone(next))?;
        spellings().find(|(spelling, _)| spelling == meant).map(|(_, symbol)| symbol)
    }

    fn name_or_keyword(&mut self, name: &str) -> Kind {
        match Symbol::from_word(name) {
            Some(symbol) => self.symbol(symbol),
            None => Kind::Name(self.tokens.intern(name)),
        }
    }

    fn quoted_name(&mut self) -> Kind {
        self.cursor.next();
        let name = self.cursor.attempt(|ahead| {
            let mut name = ahead.eat_if(|c| c.is_alphabetic() || c == '_')?.to_string();
            ahead.finish_name(&mut name, char::is_alphabetic, true);
            ahead.eat("\"").then_some(name)
        });
        name.map_or(Kind::Unknown, |name| self.name_or_keyword(&name))
    }
}

/// Whether a variable, or a few as in `∃xyRxy`, run into a capital. A name that runs up to a dot is all
/// variable. `ahead` is just past the first letter.
fn is_glued_to_predicate(first: char, mut ahead: Cursor) -> bool {
    let is_variable = |c: char| matches!(c, 'u'..='z');
    ahead.finish_name(&mut String::new(), |c| is_variable(first) && is_variable(c), true);
    let capital = ahead.peek().is_some_and(char::is_uppercase);
    ahead.finish_name(&mut String::new(), char::is_alphabetic, true);
    let dotted = ahead.eat(".") && !ahead.ends_line();
    capital && !dotted
}

/// The further dashes of `|--` or `←—`. One that touches what follows is a negation.
fn longer_stroke(cursor: &mut Cursor) -> Option<()> {
    (cursor.skip_while(|c| c == '-') > 0 && cursor.peek().is_some_and(char::is_whitespace)).then_some(())
}
