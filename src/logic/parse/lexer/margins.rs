//! What stands beside a formula on its line: numbers, letters and bullets on the left, and on the
//! right the reason for a step. None of it is part of the formula.

use super::Lexer;
use crate::logic::Symbol;
use crate::logic::parse::characters::Cursor;
use crate::logic::parse::is_letter_name;
use crate::logic::parse::token::Kind;
use crate::text::is_line_break;

/// These are nothing but bullets.
const BULLETS: &str = "◦▪▫‣⁃■►▶➢○";

/// These are connectives too, so they are bullets only in a list that starts with one.
const BULLETS_OR_CONNECTIVES: &str = "•·∙●*+\u{f0b7}";

const ROMAN_NUMERALS: [&str; 12] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"];

/// Searching a longer text for each tag would take too long.
const MAX_TAGGED_BYTES: usize = 100_000;

/// What the lines so far have started with.
pub struct Lists<'a> {
    text: &'a str,
    has_bullets: bool,
    has_tags: bool,
    /// How many lines have had a letter or a roman numeral.
    lettered: usize,
    /// That of the last numbered line.
    number: Option<u32>,
}

impl<'a> Lists<'a> {
    pub fn new(text: &'a str) -> Self {
        Lists { text, has_bullets: false, has_tags: false, lettered: 0, number: None }
    }
}

impl Lexer<'_> {
    /// Reads what a line may start with, if it is there. `first` is the line's first character.
    pub(super) fn left_margin(&mut self, first: char) -> Option<Kind> {
        // In digital notation `0.A` is a product.
        if self.digital && first == '0' {
            return None;
        }
        let is_first = self.tokens.list.is_empty();
        self.numbering()
            .or_else(|| self.cursor.attempt(|ahead| rule(ahead, is_first)))
            .or_else(|| self.cursor.attempt(code_fence))
            .or_else(|| self.cursor.attempt(call_before_quotation))
            .or_else(|| self.bullet(first))
            .or_else(|| self.lettering())
    }

    fn numbering(&mut self) -> Option<Kind> {
        self.lists.number = Some(self.cursor.attempt(line_number)?);
        Some(Kind::Numbering)
    }

    /// The `2.` of `1. p → q 2. p`, where pasting has lost the line breaks.
    pub(super) fn next_number_of_list(&mut self) -> Option<Kind> {
        let next = self.lists.number?.checked_add(1)?;
        let is_apart = self.lists.text[..self.cursor.offset].ends_with(char::is_whitespace);
        let follows_formula = self.open.is_empty()
            && (self.follows_operand() || matches!(self.last(), Some(Kind::Comma | Kind::Semicolon)));
        let mut ahead = self.cursor;
        let is_next =
            is_apart && follows_formula && line_number(&mut ahead) == Some(next) && !ahead.ends_line();
        is_next.then(|| self.numbering())?
    }

    fn bullet(&mut self, first: char) -> Option<Kind> {
        let mut earlier = self.tokens.list.iter().rev().map(|token| token.kind);
        let starts_list = matches!(earlier.find(|&kind| kind != Kind::LineBreak), None | Some(Kind::Colon));
        let is_bullet = BULLETS.contains(first)
            || (BULLETS_OR_CONNECTIVES.contains(first) && (starts_list || self.lists.has_bullets));
        let mut ahead = self.cursor;
        ahead.next();
        // `○p` is temporal logic, and `**` is Markdown.
        if !is_bullet || ("○*+".contains(first) && ahead.skip_blanks() == 0) {
            return None;
        }
        self.cursor = ahead;
        self.lists.has_bullets = true;
        Some(Kind::Numbering)
    }

    /// `a)`, `(ii)` and `b.` number their lines. `P1.` and `(C)` name them.
    fn lettering(&mut self) -> Option<Kind> {
        let mut ahead = self.cursor;
        let is_bracketed = ahead.eat("(");
        let start = ahead.offset;
        ahead.skip_while(|c| c.is_ascii_alphanumeric());
        let mark = &self.lists.text[start..ahead.offset];
        let closer = ahead.eat_if(|c| c == ')' || (c == '.' && !is_bracketed))?;
        if mark.is_empty() || !formula_follows(ahead) {
            return None;
        }
        let is_letter = mark.len() == 1 && mark.starts_with(char::is_lowercase);
        let is_roman = ROMAN_NUMERALS.contains(&mark);
        let is_next_in_list = ROMAN_NUMERALS.get(self.lists.lettered) == Some(&mark)
            || ('a'..='z').nth(self.lists.lettered).is_some_and(|next| mark.chars().eq([next]));
        // `(x) Fx` has a quantifier, and `p. q` has an atom.
        let is_item = is_next_in_list || (is_letter && mark <= "h") || (is_roman && mark.len() > 1);
        let is_numbering = match closer {
            // `a. b. c.` are three sentences, and in digital notation `a. b` is a product.
            '.' => is_item && !self.digital && !ahead.rest_of_line().trim_end().ends_with('.'),
            _ if is_bracketed => {
                is_item && !(self.digital && ahead.rest_of_line().trim_start().starts_with('('))
            }
            _ => is_letter || is_roman,
        };
        let kind = if is_numbering {
            self.lists.lettered += 1;
            Kind::Numbering
        } else if self.is_tag(mark) {
            self.lists.has_tags = true;
            Kind::Tag
        } else {
            return None;
        };
        self.cursor = ahead;
        Some(kind)
    }

    /// A capital with a number that is no atom of the text, or what names the conclusion after such tags.
    fn is_tag(&self, mark: &str) -> bool {
        let Lists { text, has_tags, .. } = self.lists;
        let is_indexed = mark.starts_with(char::is_uppercase) && mark[1..].parse::<u8>().is_ok();
        let is_unique = || text.len() <= MAX_TAGGED_BYTES && text.matches(mark).count() == 1;
        !self.digital && (mark == "Conclusion" || (mark == "C" && has_tags) || (is_indexed && is_unique()))
    }

    /// Passes over `by De Morgan's law` or `(Distributive law)` after a step of a derivation.
    pub(super) fn skip_reason(&mut self) {
        let may_end_step = self.line.has_equivalence && self.open.is_empty() && self.follows_operand();
        if may_end_step && !self.tokens.kind_before(self.tokens.list.len() - 1).is_quantifier() {
            // In `≡ Likes (alice)` the brackets hold an argument.
            let last = self.tokens.name_at(self.tokens.list.len() - 1);
            let follows_word = last.is_some_and(|name| !is_letter_name(name));
            self.cursor.attempt(|ahead| reason(ahead, follows_word));
        }
    }
}

/// `1.`, `2)` or `(3)`, but not the decimal `1.5` or the formula `(1) -> p`.
fn line_number(cursor: &mut Cursor) -> Option<u32> {
    let bracketed = cursor.eat("(");
    let digits = Some(cursor.read_while(|c| c.is_ascii_digit())).filter(|digits| !digits.is_empty())?;
    let closer = cursor.eat_if(|c| c == ')' || (c == '.' && !bracketed))?;
    let mut ahead = *cursor;
    let spaced = ahead.skip_blanks() > 0;
    let is_numbering = match ahead.next() {
        Some('0'..='9') if closer == '.' => spaced,
        _ if !bracketed => true,
        Some('-') => ahead.next().is_some_and(|c| c.is_alphabetic() || c == '('),
        Some('|') => ahead.next().is_some_and(|c| c == '-' || c == '='),
        Some('\\') => ahead.next() != Some('/'),
        Some(c) => spaced && (c.is_alphabetic() || FORMULA_STARTS.contains(c)),
        None => false,
    };
    is_numbering.then(|| digits.parse().unwrap_or(u32::MAX))
}

const FORMULA_STARTS: &str = "([{~¬!∼∀∃∴⊢⊨$";

/// Whether a space and a formula come next, rather than a connective.
fn formula_follows(mut ahead: Cursor) -> bool {
    if ahead.skip_blanks() == 0 {
        return false;
    }
    let word = ahead.read_while(char::is_alphabetic);
    match Symbol::from_word(&word) {
        Some(symbol) => symbol.precedence().is_none(),
        None if word.is_empty() => ahead.peek().is_some_and(|c| FORMULA_STARTS.contains(c)),
        None => !word.eq_ignore_ascii_case("v"),
    }
}

/// The line under the premises. A long one may have the name of the inference or the conclusion beside it.
fn rule(cursor: &mut Cursor, is_first: bool) -> Option<Kind> {
    let length = cursor.skip_while(|c| matches!(c, '-' | '_' | '─' | '━' | '═' | '=' | '‾' | '¯' | '⎯'));
    if cursor.ends_line() {
        return (length >= 2).then_some(Kind::Rule);
    }
    (length >= 4 && !is_first && cursor.skip_blanks() > 0).then_some(())?;
    let mut ahead = *cursor;
    ahead.skip_while(|c| !is_line_break(c));
    if !ahead.rest().trim_start().is_empty() {
        *cursor = ahead;
    }
    Some(Kind::Rule)
}

/// The line of backticks round a block of Markdown.
fn code_fence(cursor: &mut Cursor) -> Option<Kind> {
    cursor.eat("```").then_some(())?;
    cursor.skip_while(char::is_alphanumeric);
    cursor.ends_line().then_some(Kind::Numbering)
}

/// The `let fm =` or `tautology` before a formula in Harrison's quotation marks.
fn call_before_quotation(cursor: &mut Cursor) -> Option<Kind> {
    cursor.eat_if(|c| c.is_ascii_lowercase())?;
    cursor.skip_while(|c| c.is_ascii_alphanumeric() || "_ =".contains(c));
    cursor.rest().starts_with("<<").then_some(Kind::Numbering)
}

/// Words to the end of the line, which start like a reason, name a law, or are set apart by space or brackets.
fn reason(cursor: &mut Cursor, follows_word: bool) -> Option<()> {
    const LONGEST: usize = 100;
    let is_apart = cursor.peek() == Some('\t') || cursor.clone().skip_blanks() >= 2;
    cursor.skip_blanks();
    let mut ahead = *cursor;
    let mut room = 0..LONGEST;
    let is_prose = |c: char| c.is_alphanumeric() || " \t'-,.()[]{}\\".contains(c);
    let prose: String = std::iter::from_fn(|| room.next().and_then(|_| ahead.eat_if(is_prose))).collect();
    ahead.ends_line().then_some(())?;

    let prose =
        Some(prose.replace("\\text", "").replace("\\\\", "")).filter(|prose| !prose.contains('\\'))?;
    let words = Vec::from_iter(prose.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()));
    let first = words.first()?.to_lowercase();
    let is_long = |word: &&str| word.chars().filter(|c| c.is_lowercase()).count() >= 4;
    let is_introduced =
        matches!(&*first, "by" | "using" | "since" | "because" | "por") && words.iter().any(is_long);
    let names_law = words.iter().skip(1).any(|word| matches!(&*word.to_lowercase(), "law" | "laws"));
    let is_title = is_apart && words[0].starts_with(char::is_uppercase) && words.iter().any(is_long);
    let is_aside = !follows_word
        && prose.starts_with(['(', '['])
        && prose.trim_end_matches(['.', ' ']).ends_with([')', ']'])
        && words.iter().any(is_long)
        && (words.len() == 1
            || !words.iter().any(|word| Symbol::from_word(word).is_some() || word.len() == 1));
    let goes_on = Symbol::from_word(&first).is_some()
        || matches!(&*first, "v" | "if" | "unless" | "therefore" | "hence");
    ((is_introduced || names_law || is_title || is_aside) && !goes_on).then(|| *cursor = ahead)
}
