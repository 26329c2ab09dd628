//! Reading characters as their writer meant them. Pasting brings invisible marks, typographic dashes
//! and primes, and mathematical italics; a [`Cursor`] sees through them without changing the text,
//! so that every offset stays true.

use unicode_normalization::char::{compose, is_combining_mark};

use crate::text::is_line_break;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    text: &'a str,
    pub offset: usize,
}

impl<'a> Cursor<'a> {
    pub fn next(&mut self) -> Option<char> {
        loop {
            let c = self.rest().chars().next()?;
            self.offset += c.len_utf8();
            if c.is_ascii() {
                return Some(c);
            } else if !is_invisible(c) {
                return Some(plain(c));
            }
        }
    }

    pub fn new(text: &'a str) -> Self {
        Cursor { text, offset: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub fn peek(&self) -> Option<char> {
        self.clone().next()
    }

    pub fn eat_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let mut ahead = *self;
        let c = ahead.next().filter(|&c| wanted(c))?;
        *self = ahead;
        Some(c)
    }

    pub fn eat(&mut self, wanted: &str) -> bool {
        self.attempt(|ahead| wanted.chars().all(|c| ahead.next() == Some(c)).then_some(())).is_some()
    }

    /// Returns how many characters it passed.
    pub fn skip_while(&mut self, wanted: impl Fn(char) -> bool) -> usize {
        std::iter::from_fn(|| self.eat_if(&wanted)).count()
    }

    pub fn read_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        std::iter::from_fn(|| self.eat_if(&wanted)).collect()
    }

    pub fn skip_invisible(&mut self) {
        self.offset = self.text.len() - self.rest().trim_start_matches(is_invisible).len();
    }

    /// Moves on only if `read` succeeds.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Cursor<'a>) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let found = read(&mut ahead)?;
        *self = ahead;
        Some(found)
    }

    /// Reads the rest of a name onto `name`: letters that `letter` allows, digits, subscripts, and
    /// primes if `primes`. `p₁` and `p_{1}` both become `p_1`, and accents are composed.
    pub fn finish_name(&mut self, name: &mut String, letter: impl Fn(char) -> bool, primes: bool) {
        loop {
            if self.peek().and_then(subscript).is_some() || self.eat_comma_in_subscript(name) {
                name.push('_');
                name.extend(self.read_while(|c| subscript(c).is_some()).chars().filter_map(subscript));
            } else if let Some(index) = self.attempt(Cursor::braced_subscript) {
                name.extend(["_", &index]);
            } else if let Some(prime) = self.eat_if(|c| primes && "'″‴".contains(c)) {
                name.push_str(match prime {
                    '″' => "''",
                    '‴' => "'''",
                    _ => "'",
                });
            } else if let Some(c) = self.eat_if(|c| c == '_' || c.is_numeric() || is_accent(c) || letter(c)) {
                push_composed(name, c);
            } else {
                break;
            }
        }
    }

    /// The comma of `P₁,₂`.
    fn eat_comma_in_subscript(&mut self, name: &str) -> bool {
        let comma = |ahead: &mut Cursor| ahead.eat_if(|c| c == ',').and(ahead.peek()).and_then(subscript);
        name.contains('_') && self.attempt(comma).is_some()
    }

    /// Passes over white space within the line, and returns how much there was.
    pub fn skip_blanks(&mut self) -> usize {
        self.skip_while(is_blank)
    }

    pub fn rest_of_line(&self) -> &'a str {
        self.rest().split(is_line_break).next().unwrap_or_default()
    }

    /// Whether only white space is left in the line.
    pub fn ends_line(mut self) -> bool {
        self.skip_blanks();
        self.peek().is_none_or(is_line_break)
    }

    fn braced_subscript(&mut self) -> Option<String> {
        self.eat("_{").then_some(())?;
        let index = self.read_while(|c| c.is_alphanumeric() || c == ',' || c == ' ');
        self.eat("}").then(|| index.replace(' ', "").replace(',', "_"))
    }
}

pub fn is_blank(c: char) -> bool {
    c.is_whitespace() && !is_line_break(c)
}

pub const MACRON: char = '\u{304}';
pub const OVERLINE: char = '\u{305}';

fn is_accent(c: char) -> bool {
    !c.is_ascii() && is_combining_mark(c)
}

/// The name under the bars of `p̄`, `x̅₁` or `r̅a̅i̅n̅`, and how many bars lie on each letter. `Māori` has none.
pub fn without_overlines(name: &str) -> Option<(String, usize)> {
    if name.is_ascii() {
        return None;
    }
    let mut bare = String::new();
    let mut bars = 0;
    for c in name.chars() {
        let composed_from = "AEGIOUYaegiouy".chars().find(|&letter| compose(letter, MACRON) == Some(c));
        let is_bar = c == MACRON || c == OVERLINE;
        bars += usize::from(is_bar || composed_from.is_some());
        if !is_bar {
            bare.push(composed_from.unwrap_or(c));
        }
    }
    let letters = bare.split('_').next()?.chars().filter(|c| c.is_alphabetic()).count();
    (letters > 0 && bars >= letters).then(|| (bare, bars / letters))
}

/// The digit or letter of a superscript such as `²` or `ⁿ`.
pub fn superscript(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵐᵏˣʸ"
        .chars()
        .zip("0123456789nmkxy".chars())
        .find(|&(raised, _)| raised == c)
        .map(|(_, plain)| plain)
}

fn subscript(c: char) -> Option<char> {
    let lowered =
        (!c.is_ascii()).then(|| "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ".chars().position(|known| known == c))??;
    "0123456789aehijklmnoprstuvx".chars().nth(lowered)
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
        || matches!(c, '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

fn plain(c: char) -> char {
    match c {
        '‐'..='―' | '−' | '\u{f02d}' => '-',
        '’' | '‘' | '′' | '´' | 'ʹ' | 'ʼ' | '\u{f0a2}' => '\'',
        '“' | '”' => '"',
        // Mathematical bold, italic and so on are the same alphabets over and over. Unicode's own
        // tables for this would be a tenth of the whole download.
        '\u{1d400}'..='\u{1d6a3}' => in_cycle(c, '\u{1d400}', LATIN),
        '\u{1d6a8}'..='\u{1d7c9}' => in_cycle(c, '\u{1d6a8}', GREEK),
        '\u{1d7ce}'..='\u{1d7ff}' => in_cycle(c, '\u{1d7ce}', "0123456789"),
        'ℎ' => 'h',
        // Letters of other scripts that people pick for their shape.
        'ʌ' | 'Ʌ' | 'ᴧ' | 'ˆ' | 'ꓥ' | 'ᐱ' => '∧',
        'ꓦ' | 'ᐯ' => '∨',
        'Ɐ' | 'ꓯ' | 'ᗄ' => '∀',
        'Ǝ' | 'ꓱ' => '∃',
        'Ɔ' | 'Ↄ' | 'ᑐ' => '⊃',
        '∑' | 'Ʃ' => 'Σ',
        '∏' => 'Π',
        // Full-width forms, from East Asian keyboards.
        '！'..='～' => char::from((c as u32 - '！' as u32) as u8 + b'!'),
        '￢' => '¬',
        // The Symbol font keeps its space, punctuation and digits in their ASCII places.
        '\u{f020}' | '\u{f028}'..='\u{f03b}' | '\u{f05b}' | '\u{f05d}' | '\u{f07b}'..='\u{f07d}' => {
            char::from(c as u8)
        }
        _ => c,
    }
}

const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";

fn in_cycle(c: char, first: char, alphabet: &str) -> char {
    alphabet.chars().nth((c as usize - first as usize) % alphabet.chars().count()).unwrap_or(c)
}

/// The letters that the Symbol font's connectives turn into when the font is lost.
pub const SYMBOL_FONT_LETTERS: [(char, &str); 4] = [('Ù', "∧"), ('Ú', "∨"), ('Þ', "⇒"), ('Û', "⇔")];

/// Whether a letter followed by `next` is a word of its own. A following `Ø` is a negation.
pub fn stands_alone(next: Option<char>) -> bool {
    next.is_none_or(|c| c == 'Ø' || !(c.is_alphanumeric() || c == '_'))
}

/// Whether the text has lost the Symbol font, in which case `Ø` means "not" and is not a letter.
pub fn lost_symbol_font(text: &str) -> bool {
    !text.is_ascii()
        && text.char_indices().any(|(at, c)| {
            let is_leftover = SYMBOL_FONT_LETTERS.iter().any(|&(letter, _)| letter == c)
                && !text[..at].ends_with(char::is_alphanumeric)
                && stands_alone(text[at..].chars().nth(1));
            is_leftover || matches!(c, '®' | '«' | '\u{f020}'..='\u{f0ff}')
        })
}

/// The letter that a LaTeX command such as `\varphi` stands for.
pub fn greek_letter(command: &str) -> Option<char> {
    // In Unicode's order, which has the final sigma before the usual one.
    const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron \
                         pi rho - sigma tau upsilon phi chi psi omega";
    let name = command.strip_prefix("var").unwrap_or(command);
    let index = NAMES.split(' ').position(|known| known.eq_ignore_ascii_case(name))?;
    let alpha = if name.starts_with(char::is_uppercase) { 'Α' } else { 'α' };
    char::from_u32(alpha as u32 + index as u32)
}

/// An accent joins the letter before it. Full normalisation would add 55 kB of tables to the download.
pub fn push_composed(name: &mut String, c: char) {
    let composed = name.chars().next_back().filter(|_| !c.is_ascii()).and_then(|base| compose(base, c));
    if composed.is_some() {
        name.pop();
    }
    name.push(composed.unwrap_or(c));
}

pub fn composed(text: &str) -> String {
    let mut whole = String::with_capacity(text.len());
    text.chars().for_each(|c| push_composed(&mut whole, c));
    whole
}
