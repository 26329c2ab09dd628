//! Signs whose meaning depends on their surroundings: Hurley's slashes, the `mod` of a congruence,
//! and the lines that frame a Prover9 file.

use super::token::{Bracket, Kind, MAX_LOOKAHEAD, Replacement, Tokens};
use crate::logic::{Connective, Defined, Relation, Symbol};

/// A single slash announces the conclusion. Several, or one before another sign for it, part the premises.
/// One that may divide is left for the parser to refuse.
pub fn read_slashes(tokens: &mut Tokens, is_arithmetic: bool) {
    let slashes = Vec::from_iter((0..tokens.list.len()).filter(|&index| tokens.kind(index) == Kind::Slash));
    let is_argument = tokens.list.iter().any(|token| matches!(token.kind, Kind::TURNSTILE | Kind::Rule));
    let meaning = if slashes.len() == 1 && !is_argument { Kind::TURNSTILE } else { Kind::Semicolon };
    for &index in &slashes {
        if tokens.kind(index + 1) == Kind::TURNSTILE || !(is_arithmetic || may_divide(tokens, index)) {
            tokens.list[index].kind = meaning;
        }
    }
}

/// `x / 2`, `x / y = z` or `z = x / y`, but not `a = b / b = a`.
fn may_divide(tokens: &Tokens, slash: usize) -> bool {
    let is_in_term = |&index: &usize| match tokens.kind(index) {
        Kind::Symbol(symbol) => matches!(symbol, Symbol::Relation(_) | Symbol::Operator(_)),
        kind => {
            matches!(kind, Kind::Name(_) | Kind::Numeral(_) | Kind::Open(..) | Kind::Close(_) | Kind::Comma)
        }
    };
    let is_relation = |index: usize| matches!(tokens.kind(index), Kind::Symbol(Symbol::Relation(_)));
    let is_predicate =
        |index: usize| tokens.name_at(index).is_some_and(|name| name.starts_with(char::is_uppercase));
    let before = (slash.saturating_sub(MAX_LOOKAHEAD)..slash).rev().take_while(is_in_term);
    let after = (slash + 1..slash + MAX_LOOKAHEAD).take_while(is_in_term);
    let is_one_comparison = before.clone().any(is_relation) != after.clone().any(is_relation);
    let is_plain_term = before.clone().next().is_some()
        && after.clone().next().is_some()
        && !before.chain(after).any(is_predicate);
    matches!(tokens.kind(slash + 1), Kind::Numeral(_)) || (is_one_comparison && is_plain_term)
}

/// `mod` is a remainder in `x mod 2 = 1`, and ends a congruence in `x ≡ 1 (mod 2)`.
pub fn read_moduli(tokens: &mut Tokens) {
    if !tokens.words.contains("mod") {
        return;
    }
    let mut replacements = Vec::new();
    for index in 0..tokens.list.len() {
        if tokens.name_at(index).is_none_or(|name| &**name != "mod") || !tokens.starts_operand(index + 1) {
            continue;
        }
        let is_bracketed = matches!(tokens.kind_before(index), Kind::Open(Bracket::Round, _))
            && tokens.follows_operand(index - 1)
            && matches!(tokens.kind(index + 2), Kind::Close(_));
        let start = index - usize::from(is_bracketed);
        if !tokens.follows_operand(start) {
            continue;
        }
        let is_numeral = matches!(tokens.kind_before(start), Kind::Numeral(_));
        let Some((sign, relation)) = congruence_sign(tokens, start, is_bracketed || is_numeral) else {
            replacements.push(tokens.merged(index..index + 1, Kind::Remainder));
            continue;
        };
        replacements.push(tokens.merged(sign..sign + 1, Kind::Symbol(Symbol::Relation(relation))));
        replacements.push(tokens.merged(start..index + 1, Kind::Modulus));
        if is_bracketed {
            replacements.push(Replacement::removal(index + 2..index + 3));
        }
    }
    tokens.replace(replacements);
}

/// The `≡` before the term that ends at `end`, or its `=` if that may be one too.
fn congruence_sign(tokens: &Tokens, end: usize, accepts_equals: bool) -> Option<(usize, Relation)> {
    let ends_term = |&index: &usize| {
        !matches!(
            tokens.kind(index),
            Kind::Name(_)
                | Kind::Numeral(_)
                | Kind::Open(..)
                | Kind::Close(_)
                | Kind::Symbol(Symbol::Operator(_))
        )
    };
    let sign = (end.saturating_sub(MAX_LOOKAHEAD)..end).rev().find(ends_term)?;
    // In `p ↔ x mod 2 = 0` the remainder is compared, so the arrow is a connective.
    let is_compared = matches!(tokens.kind(end + 2), Kind::Symbol(Symbol::Relation(_)));
    match tokens.kind(sign) {
        _ if is_compared => None,
        Kind::Symbol(Symbol::Connective(Connective::Iff)) => Some((sign, Relation::Equal)),
        Kind::Symbol(Symbol::Defined(Defined::NotIff)) => Some((sign, Relation::Unequal)),
        Kind::Symbol(Symbol::Relation(relation @ (Relation::Equal | Relation::Unequal)))
            if accepts_equals =>
        {
            Some((sign, relation))
        }
        _ => None,
    }
}

/// Prover9 keeps its formulas in lists, from `formulas(assumptions).` or `formulas(goals).` to
/// `end_of_list.` What is outside the lists only steers its search.
pub fn read_prover9_lists(tokens: &mut Tokens) {
    if !tokens.words.contains("end_of_list") {
        return;
    }
    let is =
        |index: usize, names: &[&str]| tokens.name_at(index).is_some_and(|name| names.contains(&&**name));
    let mut replacements: Vec<Replacement> = Vec::new();
    for index in 0..tokens.list.len() {
        let end = tokens.partner(index + 1).unwrap_or(index) + 2;
        let starts_sentence = matches!(tokens.kind_before(index), Kind::LineBreak | Kind::Dot);
        let is_replaced = replacements.last().is_some_and(|last| index < last.indices.end);
        if is_replaced || !starts_sentence || tokens.kind(end - 1) != Kind::Dot {
            continue;
        }
        let opens_list = is(index, &["formulas", "clauses"]);
        let is_empty = is(end, &["end_of_list"]) || is(end + 1, &["end_of_list"]);
        if opens_list && is(index + 2, &["goals"]) && !is_empty {
            replacements.push(tokens.merged(index..end, Kind::TURNSTILE));
        } else if opens_list && is(index + 2, &["hints"]) {
            let last = (end..tokens.list.len())
                .find(|&at| is(at, &["end_of_list"]))
                .unwrap_or(tokens.list.len() - 1);
            replacements.push(tokens.merged(index..last, Kind::Semicolon));
        } else if opens_list || is(index, &["end_of_list", "assign", "set", "clear", "if", "end_if"]) {
            replacements.push(tokens.merged(index..end, Kind::Semicolon));
        }
    }
    tokens.replace(replacements);
}
