//! Words that are logic only where they stand: `if … then`, `unless`, `for all`, `therefore`, `in`.
//!
//! None of them is reserved. A word is taken for a phrase only where it could not be a name, so
//! `in -> out` and `all & so` stay what they are.

use super::token::{Bracket, Kind, MAX_LOOKAHEAD, Replacement, Tokens};
use crate::logic::{Connective, Defined, Junction, Quantifier, Symbol};

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// Between two operands.
    Infix(Symbol),
    Negation,
    Quantifier(Quantifier),
    /// After a quantifier's variable or its bound.
    SuchThat,
    If,
    Then,
    /// The first half of a pair such as `either … or`, with the second.
    Correlative(Junction, &'static str),
    Therefore,
    /// `premise` or `given` at the start or the end of a line.
    Justification,
    /// `Premises` on a line of its own.
    Heading,
}

/// The phrases of each role, separated by commas. Where one starts another, the longer comes first.
const PHRASES: &[(Role, &str)] = &[
    (
        Role::Infix(Symbol::Connective(Connective::Iff)),
        "if and only if,just in case,exactly when,is equivalent to,is logically equivalent to,\
         is necessary and sufficient for,si y solo si,si y sólo si,sii",
    ),
    (
        Role::Infix(Symbol::Connective(Connective::Implies)),
        "only if,implies that,is sufficient for,solo si,sólo si,implica",
    ),
    (Role::Infix(Symbol::Defined(Defined::Converse)), "whenever,provided that,provided,is necessary for"),
    (Role::Infix(Symbol::Defined(Defined::Unless)), "unless,a menos que"),
    (Role::Infix(Symbol::Defined(Defined::Xnor)), "xnor"),
    (Role::Infix(Symbol::Junction(Junction::And)), "but,Λ"),
    (Role::Infix(Symbol::Junction(Junction::Or)), "ν,ᴠ,ѵ"),
    (Role::Infix(Symbol::Member(false)), "not in"),
    (Role::Infix(Symbol::Member(true)), "in,ϵ,є"),
    (Role::Infix(Symbol::Turnstile), "entails"),
    (Role::Negation, "it is not the case that,it is false that"),
    (Role::Quantifier(Quantifier::Forall), "for all,for every,for each,for any,all,para todo"),
    (
        Role::Quantifier(Quantifier::Exists),
        "there exists an,there exists a,there exists,there exist,there is an,there is a,for some,some,exist,existe",
    ),
    (Role::SuchThat, "such that,s . t .,tal que"),
    (Role::If, "if,si"),
    (Role::Then, "then,entonces"),
    (Role::Correlative(Junction::And, "and"), "both"),
    (Role::Correlative(Junction::Or, "or"), "either"),
    (Role::Correlative(Junction::Or, "nor"), "neither"),
    (
        Role::Therefore,
        "therefore,hence,thus,so,ergo,conclusion,conclusión,consequently,it follows that,prove that,show that,prove,show,por lo tanto,por tanto,luego",
    ),
    (
        Role::Justification,
        "premise,premiss,prem,given,hypothesis,assumption,assume that,assume,suppose that,suppose,premisa",
    ),
    (Role::Heading, "premises,premisses,assumptions,hypotheses,premisas"),
];

struct Reader<'a> {
    text: &'a str,
    tokens: &'a Tokens,
    has_turnstile: bool,
    /// The comma of `if p, q`, which is still to come.
    comma_for_then: Option<usize>,
}

/// With `only_conclusions`, no word becomes a connective or a quantifier.
pub fn read_phrases(text: &str, tokens: &mut Tokens, only_conclusions: bool) {
    let plain_words =
        Vec::from_iter(tokens.words.iter().filter(|name| name.chars().all(char::is_alphabetic)));
    let is_possible = |phrase: &[&str]| {
        let is_in_text = |word: &str| plain_words.iter().any(|name| is_spelt(name, word));
        phrase.iter().all(|word| *word == "." || Symbol::from_word(word).is_some() || is_in_text(word))
    };
    let phrases: Vec<(Role, Vec<&str>)> = PHRASES
        .iter()
        .filter(|(role, _)| !only_conclusions || *role == Role::Therefore)
        .flat_map(|&(role, all)| all.split(',').map(move |phrase| (role, Vec::from_iter(phrase.split(' ')))))
        .filter(|(_, phrase)| is_possible(phrase))
        .collect();
    if phrases.is_empty() {
        return;
    }
    let has_turnstile = tokens.list.iter().any(|token| token.kind == Kind::TURNSTILE);
    let mut reader = Reader { text, tokens, has_turnstile, comma_for_then: None };
    let mut replacements = Vec::new();
    let mut index = 0;
    while index < tokens.list.len() {
        let follows_phrase = replacements.last().is_some_and(|last: &Replacement| last.indices.end == index);
        let found = match reader.comma_for_then.take_if(|comma| *comma == index) {
            Some(comma) => Some(tokens.merged(comma..comma + 1, Kind::Then)),
            None => {
                phrases.iter().find_map(|(role, phrase)| reader.phrase(index, *role, phrase, follows_phrase))
            }
        };
        index = found.as_ref().map_or(index + 1, |replacement| replacement.indices.end);
        replacements.extend(found);
    }
    tokens.replace(replacements);
}

fn is_spelt(written: &str, word: &str) -> bool {
    written.eq_ignore_ascii_case(word)
}

impl Reader<'_> {
    fn is_word(&self, index: usize, word: &str) -> bool {
        match self.tokens.name_at(index) {
            Some(name) => is_spelt(name, word),
            None => is_spelt(self.tokens.get(index).span.of(self.text), word),
        }
    }

    /// What replaces the phrase at `start`, if it is there and can play its role.
    fn phrase(
        &mut self,
        start: usize,
        role: Role,
        words: &[&str],
        follows_phrase: bool,
    ) -> Option<Replacement> {
        if !words.iter().zip(start..).all(|(word, index)| self.is_word(index, word)) {
            return None;
        }
        let tokens = self.tokens;
        let end = start + words.len();
        let is_operand_due = follows_phrase || !tokens.follows_operand(start);
        // The comma of `if p, then q` or `q, unless p` only marks a pause.
        let has_pause = matches!(tokens.kind_before(start), Kind::Comma | Kind::LineBreak)
            && start > 0
            && tokens.follows_operand(start - 1)
            && !self.is_applied(end - 1);
        let with_pause = start - usize::from(has_pause)..end;
        let goes_on = tokens.starts_operand(end);
        let after_comma = has_pause && tokens.kind_before(start) == Kind::Comma;
        let is_between = goes_on && (!is_operand_due || after_comma);
        let (indices, kind) = match role {
            Role::Therefore => return self.therefore(start, end),
            Role::Quantifier(quantifier) if self.quantifies(end, words.len() == 1) => {
                (start..end, Kind::Symbol(Symbol::Quantifier(quantifier)))
            }
            // `∀x in(x, y)` has a predicate.
            Role::Infix(Symbol::Member(_)) if matches!(tokens.kind(end), Kind::Open(Bracket::Round, _)) => {
                return None;
            }
            Role::SuchThat if is_between => (with_pause, Kind::Colon),
            Role::Infix(Symbol::Member(true)) if self.follows_variable_v(start) && goes_on => {
                (start..end, Kind::Symbol(Symbol::Member(true)))
            }
            _ if self.is_in_label(start) => return None,
            Role::Infix(Symbol::Member(_)) if after_comma => return None,
            // "`p` or `q` but not both" is left for the parser to refuse.
            Role::Infix(_) if self.is_word(end + 1, "both") && !tokens.starts_operand(end + 2) => {
                return None;
            }
            Role::Infix(symbol) if is_between => (with_pause, Kind::Symbol(symbol)),
            Role::Negation if goes_on => (start..end, Kind::Symbol(Symbol::Not)),
            Role::If if goes_on && self.has_own_then(end) => (start..end, Kind::If),
            Role::If
                if goes_on
                    && is_operand_due
                    && !self.is_applied(start)
                    && self.comma_after(end).is_some() =>
            {
                self.comma_for_then = self.comma_after(end);
                (start..end, Kind::If)
            }
            Role::If if is_between => (with_pause, Kind::Symbol(Symbol::Defined(Defined::Converse))),
            Role::Then if goes_on && (!is_operand_due || has_pause) => (with_pause, Kind::Then),
            Role::Correlative(junction, second)
                if goes_on && !self.is_applied(start) && self.comes_later(end, second) =>
            {
                (start..end, Kind::Correlative(junction))
            }
            Role::Justification if start > 0 && tokens.kind_before(start - 1).is_quantifier() => return None,
            Role::Justification if !is_operand_due && tokens.rest_of_line(end).next().is_none() => {
                return Some(Replacement::removal(start..end));
            }
            Role::Justification
                if tokens.partner(start.saturating_sub(1)) == Some(end) && self.is_aside(start - 1) =>
            {
                return Some(Replacement::removal(start - 1..end + 1));
            }
            Role::Justification if self.is_instruction(start, end) => {
                return Some(Replacement::removal(start..end));
            }
            Role::Heading if start == 0 && tokens.kind(end) == Kind::LineBreak => {
                return Some(Replacement::removal(start..end));
            }
            _ => return None,
        };
        Some(tokens.merged(indices, kind))
    }

    /// Whether the one word in the brackets that open here stands apart, at the end of a formula's line.
    fn is_aside(&self, open: usize) -> bool {
        let tokens = self.tokens;
        tokens.follows_operand(open)
            && !tokens.touches_next(open - 1)
            && tokens.rest_of_line(open + 3).next().is_none()
    }

    /// Whether the words open a line, as in `Given p → q` or `Prove q`, and cannot be a formula's first name.
    fn is_instruction(&self, start: usize, end: usize) -> bool {
        let tokens = self.tokens;
        let is_argument = |at| matches!(tokens.kind(at), Kind::Name(_) | Kind::Numeral(_) | Kind::Comma);
        let has_arguments = tokens.partner(end).is_some_and(|close| (end + 1..close).all(is_argument));
        matches!(tokens.kind_before(start), Kind::LineBreak | Kind::Numbering)
            && tokens.get(start).span.of(self.text).starts_with(char::is_uppercase)
            && tokens.starts_operand(end)
            && !matches!(tokens.kind(end), Kind::Numeral(_) | Kind::MINUS)
            && !(tokens.is_letter_v(end) || has_arguments || self.is_applied(end - 1))
    }

    /// As the `so` of `so(x)` is.
    fn is_applied(&self, index: usize) -> bool {
        matches!(self.tokens.kind(index + 1), Kind::Open(..)) && self.tokens.touches_next(index)
    }

    /// `∀v in D`, where the `v` is no "or".
    fn follows_variable_v(&self, index: usize) -> bool {
        index > 0 && self.tokens.is_letter_v(index - 1) && self.tokens.kind_before(index - 1).is_quantifier()
    }

    /// Whether the word is part of a line's label, as in `rain in Spain: p`.
    fn is_in_label(&self, index: usize) -> bool {
        let is_word = |at: &usize| matches!(self.tokens.kind(*at), Kind::Name(_) | Kind::Numeral(_));
        let first = (index.saturating_sub(40)..=index).rev().take_while(is_word).last().unwrap_or(index);
        let end = self.tokens.rest_of_line(index).take_while(is_word).count() + index;
        let starts_line = matches!(self.tokens.kind_before(first), Kind::LineBreak | Kind::Numbering);
        let is_quantifier = ["for", "all", "some", "there"].iter().any(|word| self.is_word(first, word));
        starts_line && !is_quantifier && self.tokens.kind(end) == Kind::Colon
    }

    fn comes_later(&self, index: usize, word: &str) -> bool {
        self.tokens.rest_of_line(index).any(|at| self.is_word(at, word))
    }

    /// Whether more `then`s than `if`s follow, in this line or at the start of the next.
    fn has_own_then(&self, index: usize) -> bool {
        let next_line = self.tokens.rest_of_line(index).count() + index + 1;
        let mut unmatched = 1;
        self.tokens.rest_of_line(index).chain([next_line]).any(|at| {
            let opens =
                self.is_word(at, "if") && !self.is_word(at - 1, "only") && !self.is_word(at + 1, "and");
            unmatched +=
                i32::from(opens) - i32::from(self.is_word(at, "then") || self.is_word(at, "entonces"));
            unmatched == 0
        })
    }

    /// The next comma of the line that is in no further brackets.
    fn comma_after(&self, mut index: usize) -> Option<usize> {
        for _ in 0..MAX_LOOKAHEAD {
            match self.tokens.kind(index) {
                Kind::Comma => return Some(index),
                Kind::LineBreak | Kind::End | Kind::Close(_) | Kind::TURNSTILE => return None,
                _ => index = self.tokens.partner(index).unwrap_or(index) + 1,
            }
        }
        None
    }

    /// Whether a variable is at `index`, and comes again in its line. So `all men are mortal` is no formula.
    fn quantifies(&self, index: usize, is_one_word: bool) -> bool {
        let tokens = self.tokens;
        let Some(variable) = tokens.name_at(index) else { return false };
        let is_short = variable.chars().filter(|c| c.is_alphabetic()).count() == 1;
        let is_followed_by_bracket = matches!(tokens.kind(index + 1), Kind::Open(..));
        let is_argument = |at: usize| {
            tokens.name_at(at) == Some(variable)
                && matches!(tokens.kind(at + 1), Kind::Close(_) | Kind::Comma)
        };
        match tokens.is_letter_v(index) && is_one_word {
            // `all v p` is "all or p".
            true => tokens.rest_of_line(index + 1).any(is_argument),
            false => {
                (is_short || is_followed_by_bracket)
                    && tokens.mentions(variable, tokens.rest_of_line(index + 1))
            }
        }
    }

    /// A word announces the conclusion if nothing else does, and it is no atom of the text.
    fn therefore(&self, start: usize, end: usize) -> Option<Replacement> {
        let tokens = self.tokens;
        let has_pause = matches!(tokens.kind(end), Kind::Comma | Kind::Colon);
        let after_pause = end + usize::from(has_pause);
        let next = after_pause + usize::from(tokens.kind(after_pause) == Kind::LineBreak);
        if self.has_turnstile || self.is_applied(end - 1) || !tokens.starts_operand(next) {
            return None;
        }
        let is_placed = tokens.follows_operand(start)
            || matches!(
                tokens.kind_before(start),
                Kind::LineBreak
                    | Kind::Numbering
                    | Kind::Comma
                    | Kind::Semicolon
                    | Kind::Dot
                    | Kind::Rule
                    | Kind::Slash
            );
        let may_be_name = match tokens.name_at(start).map(|word| &**word) {
            // As the `so` of `p, so, q` or `so (x)` is.
            Some("so") => next > end || tokens.partner(end).is_some(),
            // `Conclusion: q` is a line with a label like any other.
            Some(word) if word.to_lowercase().starts_with("conclusi") => {
                has_pause || tokens.kind(end) == Kind::MINUS
            }
            Some(word) if end == start + 1 && (is_spelt(word, "prove") || is_spelt(word, "show")) => {
                !self.is_instruction(start, end)
            }
            _ => false,
        };
        let is_label = !has_pause && self.is_in_label(start);
        let recurs = || tokens.list.iter().filter(|token| token.kind == tokens.kind(start)).nth(1).is_some();
        let is_keyword = is_placed && !may_be_name && !is_label && (end > start + 1 || !recurs());
        is_keyword.then(|| tokens.merged(start..after_pause, Kind::TURNSTILE))
    }
}
