//! Ways of writing that clash with ours, so that no tokenizer can accept them everywhere.
//!
//! Each habit says how the tokens would change if the text were written in it. That serves twice.
//! A text that makes sense only in a habit is read in it; one that makes sense both ways keeps our
//! reading, and gets a warning whose fix writes out the other.

use super::token::{Kind, MAX_LOOKAHEAD, Replacement, Token, Tokens};
use super::{is_letter_name, is_variable_name};
use crate::logic::{Defined, Notation, Operator, Quantifier, Relation, Symbol};
use crate::text::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumIter, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Habit {
    /// `AvB`
    GluedOr,
    /// `Ax` and `(Ey)`
    LetterQuantifiers,
    /// `P1,2`
    CommaInIndex,
    /// LaTeX's `~`, which is a space.
    Ties,
    /// `x · y`
    DotProducts,
    /// `p = q` and `p != q`
    EqualsAsIff,
    /// `p > q`, `p <= q` and `p <> q`
    AnglesAsArrows,
    /// Prolog's `h :- a, b` and `h <- a, b`
    Rules,
}

const XOR: Kind = Kind::Symbol(Symbol::Defined(Defined::NotIff));
const CONVERSE: Kind = Kind::Symbol(Symbol::Defined(Defined::Converse));

/// A longer name is a word, not a formula without its spaces.
const MAX_GLUED_BYTES: usize = 60;

impl Habit {
    /// Whether it takes a relation between terms for a connective.
    pub fn rereads_relations(self) -> bool {
        matches!(self, Habit::EqualsAsIff | Habit::AnglesAsArrows | Habit::Rules)
    }

    /// In the order of the text. New names are added to the words of `tokens`.
    pub fn replacements(self, text: &str, tokens: &mut Tokens, is_arithmetic: bool) -> Vec<Replacement> {
        if self == Habit::Ties && !has_latex(text, tokens) {
            return Vec::new();
        }
        let mut replacements = Vec::new();
        for index in 0..tokens.list.len() {
            let written = tokens.get(index).span.of(text);
            match self {
                Habit::GluedOr => replacements.extend(split_at_or(written, tokens, index)),
                Habit::LetterQuantifiers => replacements.extend(letter_quantifiers(written, tokens, index)),
                Habit::CommaInIndex => replacements.extend(comma_in_index(tokens, index)),
                Habit::Ties if written == "~" && is_tie(tokens, index) => {
                    replacements.push(Replacement::removal(index..index + 1))
                }
                Habit::DotProducts if is_dot_between_terms(written, tokens, index, is_arithmetic) => {
                    replacements.push(
                        tokens.merged(index..index + 1, Kind::Symbol(Symbol::Operator(Operator::Times))),
                    )
                }
                Habit::EqualsAsIff
                    if tokens.kind(index) == Kind::Symbol(Symbol::Relation(Relation::Equal)) =>
                {
                    replacements.push(tokens.merged(index..index + 1, Kind::IFF))
                }
                Habit::EqualsAsIff if written == "!=" && tokens.kind(index) != XOR => {
                    replacements.push(tokens.merged(index..index + 1, XOR))
                }
                Habit::AnglesAsArrows if compares_no_number(tokens, index) => match written {
                    ">" => replacements.push(tokens.merged(index..index + 1, Kind::IMPLIES)),
                    "<=" => replacements.push(tokens.merged(index..index + 1, CONVERSE)),
                    "<>" => replacements.push(tokens.merged(index..index + 1, Kind::IFF)),
                    _ => {}
                },
                Habit::Rules => replacements.extend(rule(written, tokens, index)),
                _ => {}
            }
        }
        replacements
    }
}

/// The edit of the text that has the same effect as a replacement of its tokens.
pub fn written_out(replacement: &Replacement, text: &str, tokens: &Tokens) -> (Span, String) {
    let span = tokens.get(replacement.indices.start).span.to(tokens.get(replacement.indices.end - 1).span);
    let spell = |token: &Token| match token.kind {
        Kind::Name(word) => tokens.word(word).to_string(),
        Kind::Symbol(symbol) if symbol.is_quantifier() => format!(" {}", Notation::Unicode.spell(symbol)),
        Kind::Symbol(symbol) => format!(" {} ", Notation::Unicode.spell(symbol)),
        _ => unreachable!("habits make only names and symbols"),
    };
    let mut written = String::new();
    for (position, token) in replacement.by.iter().enumerate() {
        let follows_name = position > 0 && matches!(replacement.by[position - 1].kind, Kind::Name(_));
        if follows_name && matches!(token.kind, Kind::Name(_)) {
            written.push(' ');
        }
        written += &spell(token);
    }
    let mut written = if written.is_empty() { " " } else { &written };
    if span.start() == 0 || text[..span.start()].ends_with(|c: char| c.is_whitespace() || c == '(') {
        written = written.trim_start();
    }
    if text[span.end()..].starts_with(char::is_whitespace) {
        written = written.trim_end();
    }
    (span, written.into())
}

/// The name at `index`, if it is spelt in the text just as it is read, so that it can be cut into parts.
fn plain_name<'a>(written: &'a str, tokens: &Tokens, index: usize) -> Option<&'a str> {
    let is_plain =
        written.len() <= MAX_GLUED_BYTES && tokens.name_at(index).is_some_and(|name| **name == *written);
    is_plain.then_some(written)
}

/// Turns pieces of the name at `index` into tokens. A piece without a kind is a name.
fn cut_up(tokens: &mut Tokens, index: usize, pieces: Vec<(&str, Option<Kind>)>) -> Replacement {
    let mut start = tokens.get(index).span.start();
    let mut by = Vec::new();
    for (piece, kind) in pieces.into_iter().filter(|(piece, _)| !piece.is_empty()) {
        let kind = kind.unwrap_or_else(|| Kind::Name(tokens.intern(piece)));
        by.push(Token { kind, span: Span::new(start, start + piece.len()) });
        start += piece.len();
    }
    Replacement { indices: index..index + 1, by }
}

fn split_at_or(written: &str, tokens: &mut Tokens, index: usize) -> Option<Replacement> {
    let name = plain_name(written, tokens, index)?;
    let (sign, kind) = [("v", Kind::OR), ("V", Kind::OR), ("Λ", Kind::AND)]
        .into_iter()
        .find(|(sign, _)| name.contains(sign))?;
    let parts = Vec::from_iter(name.split(sign));
    let is_short_atom = |part: &str| {
        part.len() <= 4
            && part.strip_prefix(char::is_uppercase).is_some_and(|rest| !rest.contains(char::is_uppercase))
    };
    let last = parts.len() - 1;
    let fits = |(position, &part): (usize, &&str)| match part {
        "" if position == 0 => tokens.follows_operand(index),
        "" => position == last && tokens.starts_operand(index + 1),
        _ => is_letter_name(part) || tokens.words.contains(part) || is_short_atom(part),
    };
    // `Love` is not `Lo v e`.
    let is_word = parts.iter().any(|part| part.len() > 1 && is_short_atom(part) && !is_letter_name(part))
        && parts.iter().any(|part| part.starts_with(char::is_lowercase));
    if name == sign || is_word || !parts.iter().enumerate().all(fits) {
        return None;
    }
    let pieces = parts.into_iter().flat_map(|part| [(sign, Some(kind)), (part, None)]).skip(1).collect();
    Some(cut_up(tokens, index, pieces))
}

fn letter_quantifiers(written: &str, tokens: &mut Tokens, index: usize) -> Option<Replacement> {
    let mut rest = plain_name(written, tokens, index)?;
    let is_bracketed = matches!(tokens.kind_before(index), Kind::Open(..))
        && matches!(tokens.kind(index + 1), Kind::Close(_));
    let body = index + 1 + usize::from(is_bracketed || tokens.kind(index + 1) == Kind::Dot);
    let quantifier = |letter: u8| {
        Kind::Symbol(Symbol::Quantifier(if letter == b'A' { Quantifier::Forall } else { Quantifier::Exists }))
    };
    // `A x. …` and `E x (…)`
    if matches!(rest, "A" | "E")
        && tokens.name_at(index + 1).is_some_and(|name| is_variable_name(name))
        && !tokens.is_letter_v(index + 1)
    {
        let body = index + 2 + usize::from(tokens.kind(index + 2) == Kind::Dot);
        return tokens
            .starts_operand(body)
            .then(|| tokens.merged(index..index + 1, quantifier(rest.as_bytes()[0])));
    }
    let mut pieces = Vec::new();
    while let [sign @ (b'A' | b'E'), b'u'..=b'z', after @ ..] = rest.as_bytes()
        && after.first().map_or(tokens.starts_operand(body), u8::is_ascii_uppercase)
    {
        pieces.extend([(&rest[..1], Some(quantifier(*sign))), (&rest[1..2], None)]);
        rest = &rest[2..];
    }
    pieces.first()?;
    pieces.push((rest, None));
    Some(cut_up(tokens, index, pieces))
}

fn comma_in_index(tokens: &mut Tokens, index: usize) -> Option<Replacement> {
    (tokens.kind(index + 1) == Kind::Comma).then_some(())?;
    let mut name =
        tokens.name_at(index).filter(|name| name.ends_with(|c: char| c.is_ascii_digit()))?.to_string();
    // In `R(a1,2)` the comma parts two arguments.
    let bracket =
        (index.saturating_sub(20)..index).rev().find(|&at| tokens.partner(at).is_some_and(|end| end > index));
    if bracket.is_some_and(|at| at > 0 && tokens.name_at(at - 1).is_some() && tokens.touches_next(at - 1)) {
        return None;
    }
    let mut end = index + 1;
    while let (Kind::Comma, Kind::Numeral(digits)) = (tokens.kind(end), tokens.kind(end + 1))
        && tokens.touches_next(end - 1)
        && tokens.touches_next(end)
    {
        name = format!("{name}_{}", tokens.word(digits).replace(['.', '/'], "_"));
        end += 2;
    }
    (end > index + 1).then(|| {
        let kind = Kind::Name(tokens.intern(&name));
        tokens.merged(index..end, kind)
    })
}

fn compares_no_number(tokens: &Tokens, index: usize) -> bool {
    matches!(tokens.kind(index), Kind::Symbol(Symbol::Relation(_)))
        && !matches!(tokens.kind(index + 1), Kind::Numeral(_))
}

fn has_latex(text: &str, tokens: &Tokens) -> bool {
    let is_command = |token: &Token| {
        token.span.of(text).strip_prefix('\\').is_some_and(|rest| rest.starts_with(char::is_alphabetic))
    };
    tokens.list.iter().any(is_command)
}

/// A tie joins two things. A tilde after a space or a bracket joins nothing, and so negates.
fn is_tie(tokens: &Tokens, index: usize) -> bool {
    let is_at_start = matches!(tokens.kind_before(index), Kind::LineBreak | Kind::Numbering | Kind::Open(..));
    !tokens.starts_operand(index + 1) || (!is_at_start && tokens.touches_next(index - 1))
}

pub fn is_product_dot(written: &str) -> bool {
    matches!(written, "·" | "⋅" | "∙" | "\\cdot" | "\u{f0d7}")
}

fn is_dot_between_terms(written: &str, tokens: &Tokens, index: usize, is_arithmetic: bool) -> bool {
    let is_dot = match tokens.kind(index) {
        Kind::AND => is_product_dot(written) || (is_arithmetic && written == "•"),
        // The dot of `∀x.x > 0` belongs to its quantifier.
        Kind::Dot => {
            let ends_binder =
                |kind: Kind| kind.is_quantifier() || matches!(kind, Kind::Name(_) | Kind::Comma);
            index > 0
                && !ends_binder(tokens.kind_before(index - 1))
                && tokens.touches_next(index - 1) == tokens.touches_next(index)
        }
        _ => false,
    };
    let is_factor =
        matches!(tokens.kind(index + 1), Kind::Name(_) | Kind::Numeral(_) | Kind::Open(..) | Kind::MINUS);
    is_dot && is_factor && tokens.follows_operand(index)
}

/// The neck of a rule at `index`, and the commas of its body.
fn rule(written: &str, tokens: &Tokens, index: usize) -> Vec<Replacement> {
    let is_neck = matches!(written, ":" | "<")
        && tokens.kind(index + 1) == Kind::MINUS
        && tokens.touches_next(index)
        && !matches!(tokens.kind(index + 2), Kind::Numeral(_));
    let mut replacements = Vec::from_iter(is_neck.then(|| tokens.merged(index..index + 2, CONVERSE)));
    if let Some(neck) = replacements.first_mut().filter(|_| !tokens.follows_operand(index)) {
        // A rule without a head is a constraint.
        let span = Span::new(neck.by[0].span.start(), neck.by[0].span.start());
        neck.by.insert(0, Token { kind: Kind::Symbol(Symbol::Constant(false)), span });
    }
    // Before a turnstile, commas part the premises.
    let is_sequent = || tokens.rest_of_line(index).any(|at| tokens.kind(at) == Kind::TURNSTILE);
    if !(is_neck || tokens.kind(index) == CONVERSE) || (written != ":" && is_sequent()) {
        return replacements;
    }
    let mut at = index + 1;
    for _ in 0..MAX_LOOKAHEAD {
        match tokens.kind(at) {
            Kind::Comma => replacements.push(tokens.merged(at..at + 1, Kind::AND)),
            Kind::Semicolon if written == ":" => replacements.push(tokens.merged(at..at + 1, Kind::OR)),
            Kind::LineBreak if matches!(tokens.kind_before(at), Kind::Comma | Kind::MINUS) => {}
            Kind::Dot | Kind::Semicolon | Kind::LineBreak | Kind::Close(_) | Kind::End | Kind::TURNSTILE => {
                break;
            }
            _ => {}
        }
        at = tokens.partner(at).unwrap_or(at) + 1;
    }
    replacements
}
