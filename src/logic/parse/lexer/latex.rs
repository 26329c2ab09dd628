//! LaTeX: the commands that are symbols or letters, and those that only arrange them on the page.

use super::{Lexer, SIGNS};
use crate::logic::parse::characters::{Cursor, MACRON, greek_letter};
use crate::logic::parse::token::Kind;
use crate::logic::{Junction, Symbol};

/// Commands that only change the look of what follows.
const LAYOUT: &str = "left right middle big Big bigl bigr Bigl Bigr bigg Bigg biggl biggr Biggl Biggr quad qquad \
    enspace thinspace space displaystyle textstyle scriptstyle large Large small rm bf it sf tt noindent \
    centering hfill nonumber notag limits nolimits amp";

/// The same, with an argument that is no part of the formula.
const LAYOUT_WITH_ARGUMENT: &str = "tag label hspace vspace phantom color";

/// Commands whose argument is read as if they were not there.
const FONTS: &str = "text textit textrm textbf textsf texttt textsc textnormal emph mbox mathrm mathit mathsf \
    mathbf mathtt mathcal mathscr boldsymbol bm operatorname mathord mathbin mathrel mathop boxed ensuremath";

fn is_among(commands: &str, command: &str) -> bool {
    commands.split(' ').any(|known| known == command)
}

/// What is open at this point of the text, besides the brackets of the formula.
#[derive(Default)]
pub struct Groups {
    environments: usize,
    /// Each with the number of real brackets that are open around it.
    braces: Vec<(Group, usize)>,
}

/// A pair of braces that LaTeX does not print.
#[derive(Clone, Copy, PartialEq)]
enum Group {
    Plain,
    /// The top of `\frac{premises}{conclusion}`.
    Premises,
}

impl Lexer<'_> {
    /// Reads what a backslash starts, or passes over it.
    pub(super) fn command(&mut self) -> Option<Kind> {
        if self.cursor.eat("\\/") {
            return Some(Kind::Symbol(Symbol::Junction(Junction::Or)));
        }
        self.cursor.next();
        // Text that has been through Markdown or JSON has its backslashes doubled.
        self.cursor.attempt(|ahead| {
            ahead.eat("\\").then_some(())?;
            symbol_of(&command_name(&mut ahead.clone()))
        });
        if let Some(symbol) = self.cursor.attempt(isabelle_symbol) {
            return Some(self.symbol(symbol));
        }
        let command = command_name(&mut self.cursor);
        if command.is_empty() {
            return self.escaped_character();
        }
        if let Some(symbol) = symbol_of(&command) {
            if symbol.is_quantifier() {
                self.cursor.eat("_");
            }
            return Some(self.symbol(symbol));
        }
        if let Some(mut name) = self.letter(&command) {
            self.cursor.finish_name(&mut name, |_| false, !self.digital);
            return Some(self.name_or_keyword(&name));
        }
        self.arrangement(&command)
    }

    fn escaped_character(&mut self) -> Option<Kind> {
        match self.cursor.peek() {
            Some(escaped @ ('{' | '}' | '&')) => Some(self.sign(escaped)),
            Some('+') => self.cursor.next().map(|_| Kind::Symbol(Symbol::Not)),
            Some('\\') => {
                self.cursor.next();
                self.cursor.attempt(extra_leading);
                Some(Kind::LineBreak)
            }
            Some(',' | ';' | ':' | '!' | ' ' | '>' | '(' | ')' | '[' | ']') => self.cursor.next().and(None),
            _ => Some(Kind::Unknown),
        }
    }

    /// The start of the name that a command stands for, if it stands for one.
    fn letter(&mut self, command: &str) -> Option<String> {
        match command {
            "sum" => Some("Σ".into()),
            "prod" => Some("Π".into()),
            "mod" | "bmod" | "pmod" => Some("mod".into()),
            "N" | "Z" | "Q" | "R" => number_set(command),
            "mathbb" | "Bbb" => self.cursor.attempt(|ahead| {
                let word = word_argument(ahead)?;
                number_set(&word).or(Some(word))
            }),
            "bar" | "overline" => self.cursor.attempt(|ahead| {
                let word = word_argument(ahead).filter(|word| word.chars().count() == 1)?;
                Some(format!("{word}{MACRON}"))
            }),
            _ if is_among(FONTS, command) && !self.is_reason_in_braces() => {
                // In digital notation `\mathrm{AB}` is still a product.
                let is_one_name = |word: &String| !self.digital || word.chars().count() == 1;
                self.cursor.attempt(|ahead| braced_word(ahead).filter(is_one_name))
            }
            _ => greek_letter(command).map(String::from),
        }
    }

    fn arrangement(&mut self, command: &str) -> Option<Kind> {
        let is_among_premises = self.latex.braces.last() == Some(&(Group::Premises, self.open.len()));
        match command {
            "bar" | "overline" => return Some(Kind::Symbol(Symbol::Not)),
            "not" => return Some(self.struck_out_symbol()),
            "colon" | "st" | "suchthat" => return Some(Kind::Colon),
            "item" | "newline" | "cr" => return Some(Kind::LineBreak),
            "quad" | "qquad" if is_among_premises && self.follows_operand() => return Some(Kind::Comma),
            "hline" | "midrule" | "cline" => {
                self.cursor.attempt(|ahead| skip_argument(ahead).filter(|()| command == "cline"));
                return self.horizontal_line();
            }
            "frac" | "dfrac" | "tfrac" | "cfrac" => return self.fraction(),
            "begin" => self.begin_environment(),
            "end" => {
                self.latex.environments = self.latex.environments.saturating_sub(1);
                self.cursor.attempt(skip_argument);
            }
            "right" | "left" => _ = self.cursor.eat("."),
            _ if is_among(LAYOUT, command) => {}
            _ if is_among(LAYOUT_WITH_ARGUMENT, command)
                || (is_among(FONTS, command) && self.is_reason_in_braces()) =>
            {
                self.cursor.attempt(skip_argument);
            }
            _ if is_among(FONTS, command) => self.open_group(Group::Plain),
            _ => return Some(Kind::Unknown),
        }
        None
    }

    /// `\not\to` and `\not=`.
    fn struck_out_symbol(&mut self) -> Kind {
        let struck_out = self.cursor.attempt(|ahead| {
            ahead.skip_blanks();
            let symbol = match ahead.next()? {
                '\\' => symbol_of(&command_name(ahead))?,
                sign => {
                    let (_, symbol) =
                        SIGNS.get(&sign)?.iter().find(|(spelling, _)| spelling.chars().eq([sign]))?;
                    *symbol
                }
            };
            symbol.struck_out()
        });
        struck_out.map_or(Kind::Unknown, |symbol| self.symbol(symbol))
    }

    fn begin_environment(&mut self) {
        let name = self.cursor.attempt(braced_word).unwrap_or_default();
        if name.is_empty() {
            self.cursor.attempt(skip_argument);
        }
        // These are followed by the layout of their columns.
        if matches!(&*name, "array" | "tabular" | "alignat" | "alignedat") {
            self.cursor.skip_blanks();
            self.cursor.attempt(skip_argument);
        }
        self.latex.environments += 1;
    }

    /// It announces the conclusion, unless it only frames the whole.
    fn horizontal_line(&self) -> Option<Kind> {
        let is_first = self.tokens.list.iter().all(|token| token.kind == Kind::LineBreak);
        let is_last = self.cursor.rest().trim_start().starts_with("\\end");
        (!is_first && !is_last).then_some(Kind::Rule)
    }

    /// A number, or an inference if it is the first thing in the text.
    fn fraction(&mut self) -> Option<Kind> {
        let braced_digits = |ahead: &mut Cursor| {
            ahead.eat("{").then_some(())?;
            Some(ahead.read_while(|c| c.is_ascii_digit()))
                .filter(|digits| !digits.is_empty() && ahead.eat("}"))
        };
        let number =
            self.cursor.attempt(|ahead| Some([braced_digits(ahead)?, braced_digits(ahead)?].join("/")));
        if let Some(number) = number {
            return Some(Kind::Numeral(self.tokens.intern(&number)));
        }
        if self.tokens.list.iter().any(|token| token.kind != Kind::LineBreak) {
            return Some(Kind::Unknown);
        }
        self.open_group(Group::Premises);
        None
    }

    fn open_group(&mut self, group: Group) {
        self.cursor.skip_while(char::is_whitespace);
        if self.cursor.eat("{") {
            self.latex.braces.push((group, self.open.len()));
        }
    }

    /// A brace or an ampersand, which LaTeX may use for its own ends.
    pub(super) fn latex_punctuation(&mut self, sign: char) -> Option<Kind> {
        let depth = self.open.len();
        match sign {
            '&' if self.latex.environments > 0 => self.cursor.next().and(None),
            '{' if is_unprinted_group(self.cursor) => {
                self.open_group(Group::Plain);
                None
            }
            '}' if self.latex.braces.last().is_some_and(|&(_, around)| around == depth) => {
                self.cursor.next();
                self.latex.braces.pop().filter(|&(group, _)| group == Group::Premises)?;
                self.open_group(Group::Plain);
                Some(Kind::Rule)
            }
            _ => Some(self.sign(sign)),
        }
    }

    /// The `{by De Morgan's law}` of a `\text` that ends a step of a derivation.
    fn is_reason_in_braces(&self) -> bool {
        let mut ahead = self.cursor;
        if !self.line.has_equivalence || !self.follows_operand() || skip_argument(&mut ahead).is_none() {
            return false;
        }
        let words = &self.cursor.rest()[..ahead.offset - self.cursor.offset];
        ahead.skip_blanks();
        let ends_row = ahead.ends_line() || ["\\\\", "\\end", "$", "\\]"].iter().any(|end| ahead.eat(end));
        ends_row && words.chars().filter(|c| c.is_alphabetic()).count() > 3
    }
}

fn command_name(cursor: &mut Cursor) -> String {
    cursor.read_while(|c| c.is_ascii_alphabetic())
}

fn symbol_of(command: &str) -> Option<Symbol> {
    SIGNS[&'\\'].iter().find(|(spelling, _)| spelling[1..] == *command).map(|&(_, symbol)| symbol)
}

/// The `<forall>` of Isabelle's `\<forall>`.
fn isabelle_symbol(cursor: &mut Cursor) -> Option<Symbol> {
    cursor.eat("<").then_some(())?;
    let name = command_name(cursor);
    cursor.eat(">").then(|| Symbol::from_word(&name).or_else(|| symbol_of(&name)))?
}

fn number_set(letter: &str) -> Option<String> {
    let index = ["N", "Z", "Q", "R"].iter().position(|known| *known == letter)?;
    "ℕℤℚℝ".chars().nth(index).map(String::from)
}

/// `{\displaystyle …}`, `{\text{ if }}`, and a symbol on its own, as in `{\sim}` or `{\;{\to}\;}`.
fn is_unprinted_group(start: Cursor) -> bool {
    let mut ahead = start;
    if !ahead.eat("{\\") {
        return false;
    }
    match &*command_name(&mut ahead) {
        "displaystyle" | "textstyle" | "rm" | "bf" | "it" | "sf" | "begin" | "frac" | "dfrac" => true,
        "text" | "mbox" => skip_argument(&mut ahead).is_some() && ahead.eat("}"),
        _ => {
            let mut end = start;
            let group = skip_argument(&mut end).map_or("", |()| &start.rest()[..end.offset - start.offset]);
            let command = group.trim_matches(|c| "{}\\,:;! ".contains(c));
            symbol_of(command)
                .is_some_and(|symbol| !matches!(symbol, Symbol::Constant(_) | Symbol::EmptyClause))
        }
    }
}

/// The `[2pt]` that may follow the end of a row.
fn extra_leading(cursor: &mut Cursor) -> Option<()> {
    let has_length = cursor.eat("[") && cursor.skip_while(|c| c.is_ascii_digit() || c == '.' || c == '-') > 0;
    (has_length && cursor.skip_while(|c| c.is_ascii_lowercase()) == 2 && cursor.eat("]")).then_some(())
}

/// Passes over a short argument in braces.
fn skip_argument(cursor: &mut Cursor) -> Option<()> {
    const LONGEST: usize = 200;
    cursor.eat("*");
    cursor.skip_blanks();
    cursor.eat("{").then_some(())?;
    let mut depth = 1;
    for _ in 0..LONGEST {
        match cursor.next()? {
            '{' => depth += 1,
            '}' if depth == 1 => return Some(()),
            '}' => depth -= 1,
            _ => {}
        }
    }
    None
}

fn braced_word(cursor: &mut Cursor) -> Option<String> {
    cursor.skip_blanks();
    cursor.eat("{").then_some(())?;
    cursor.skip_blanks();
    let mut word = cursor.eat_if(char::is_alphabetic)?.to_string();
    cursor.finish_name(&mut word, char::is_alphabetic, true);
    cursor.skip_blanks();
    cursor.eat("}").then_some(word)
}

/// A word in braces, or the one letter that LaTeX takes without them.
fn word_argument(cursor: &mut Cursor) -> Option<String> {
    cursor.attempt(braced_word).or_else(|| {
        cursor.skip_blanks();
        cursor.eat_if(char::is_alphabetic).map(String::from)
    })
}
