//! Finite structures as people write them, among the formulas that are to be evaluated:
//!
//! ```text
//! domain := {a, b}          or  0..4,  or  integers mod 5
//! P := {a}
//! R := {(a, b), (b, b)}
//! f := {a -> b, b -> a}
//! c := a
//! ```

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::scanner::{Scanner, Word, is_domain};
use crate::logic::{Element, Name, Sign, Structure, tuple_count, tuple_index, tuples};
use crate::text::{Diagnostic, Span, is_line_break, message};

const MAX_ELEMENTS: usize = 1000;
const MAX_CELLS: usize = 2_000_000;

/// What a text says about the structure.
#[derive(Default)]
pub struct Description {
    domain: IndexSet<Name, FxBuildHasher>,
    /// Whether the signs of arithmetic have their meaning modulo the size.
    is_modular: bool,
    definitions: Vec<Definition>,
}

struct Definition {
    name: Word,
    /// A constant or a proposition has one entry, of no arguments.
    entries: Vec<(Vec<Word>, Option<Word>)>,
}

/// Reads the structure. Gives the text too, with blanks where the structure was, for the parser of formulas.
pub fn read(text: &str) -> Result<(Description, String), Diagnostic> {
    let mut scanner = Scanner { text, at: 0 };
    let mut description = Description::default();
    let mut rest = String::new();
    while scanner.at < text.len() {
        scanner.skip(true);
        let start = scanner.at;
        let Some(name) = scanner.heading() else {
            scanner.at = text.len() - text[start..].trim_start_matches(|c| !is_line_break(c)).len();
            continue;
        };
        let is_repeated = description.definitions.iter().any(|known| known.name.text == name.text);
        if is_repeated || (is_domain(&name.text) && !description.domain.is_empty()) {
            return Err(Diagnostic::error(name.span, message!("structure.twice", name = &*name.text)));
        } else if is_domain(&name.text) {
            description.read_domain(&mut scanner, name.span)?;
        } else {
            let entries = if scanner.eat(&["∅"], false) {
                Vec::new()
            } else if scanner.eat(&["{"], false) {
                scanner.list(&["}"], Scanner::entry)?
            } else {
                vec![(Vec::new(), Some(scanner.word(false)?))]
            };
            description.definitions.push(Definition { name, entries });
        }
        scanner.eat(&[",", ";", "."], false);
        rest += &text[rest.len()..start];
        rest += &" ".repeat(scanner.at - start);
    }
    if description.domain.is_empty() {
        return Err(Diagnostic::error(Span::default(), message!("structure.no-domain")));
    }
    rest += &text[rest.len()..];
    Ok((description, rest))
}

impl Description {
    fn read_domain(&mut self, scanner: &mut Scanner, place: Span) -> Result<(), Diagnostic> {
        let number = |scanner: &mut Scanner| {
            scanner.skip(false);
            let digits = scanner
                .run(|c| c.is_ascii_digit())
                .ok_or_else(|| scanner.expected(message!("structure.a-domain")));
            digits.map(|digits| digits.text.parse().unwrap_or(usize::MAX))
        };
        let numerals = |range: std::ops::Range<usize>| {
            range.take(MAX_ELEMENTS + 1).map(|number| Name::from(number.to_string())).collect()
        };
        if scanner.eat(&["{"], false) {
            self.domain = scanner
                .list(&["}"], |scanner| scanner.word(true))?
                .into_iter()
                .map(|word| word.text)
                .collect();
        } else if scanner.eat(&["integers"], false) | scanner.eat(&["modulo", "mod"], false) {
            self.domain = numerals(0..number(scanner)?);
            self.is_modular = true;
        } else {
            let first = number(scanner)?;
            if !scanner.eat(&["...", "..", "…"], false) {
                return Err(scanner.expected(message!("structure.a-domain")));
            }
            self.domain = numerals(first..number(scanner)?.saturating_add(1));
        }
        if !(1..=MAX_ELEMENTS).contains(&self.domain.len()) {
            return Err(Diagnostic::error(place, message!("structure.domain-size", most = MAX_ELEMENTS)));
        }
        Ok(())
    }

    fn element(&self, Word { text: name, span }: &Word) -> Result<Element, Diagnostic> {
        let found = self.domain.get_index_of(name).map(|index| index as Element);
        found.ok_or_else(|| Diagnostic::error(*span, message!("structure.not-an-element", name = &**name)))
    }

    /// Whether this name is an element, or is given one as its value.
    pub fn has_value(&self, name: &Name) -> bool {
        self.domain.contains(name) || self.definitions.iter().any(|definition| definition.name.text == *name)
    }

    /// A table for each symbol, which comes with a place where it is used.
    pub fn interpret(&self, signs: impl Iterator<Item = (Sign, Span)>) -> Result<Structure, Diagnostic> {
        let mut structure = Structure { domain: self.domain.clone(), ..Structure::default() };
        let mut cells = 0usize;
        for (sign, place) in signs {
            cells = cells.saturating_add(tuple_count(sign.arity, structure.size()));
            let table = match self.definitions.iter().find(|definition| definition.name.text == sign.name) {
                _ if cells > MAX_CELLS => {
                    return Err(Diagnostic::error(place, message!("structure.too-large", most = MAX_CELLS)));
                }
                Some(definition) => self.table(&sign, definition)?,
                None => self.built_in(&sign).ok_or_else(|| {
                    let kind = ["constant", "function", "proposition", "predicate"]
                        [2 * usize::from(sign.is_predicate) + sign.arity.min(1)];
                    Diagnostic::error(
                        place,
                        message!(
                            format!("structure.undefined.{kind}"),
                            name = &*sign.name,
                            element = &*self.domain[0]
                        ),
                    )
                })?,
            };
            structure.tables.insert(sign, table);
        }
        Ok(structure)
    }

    fn table(
        &self,
        sign: &Sign,
        Definition { name, entries }: &Definition,
    ) -> Result<Vec<Element>, Diagnostic> {
        let size = self.domain.len() as Element;
        let error =
            |key, span| Diagnostic::error(span, message!(key, name = &*name.text, arity = sign.arity));
        let mut table = vec![None; tuple_count(sign.arity, size)];
        for (tuple, value) in entries {
            let place = tuple.first().or(value.as_ref()).map_or(name.span, |word| word.span);
            let (arguments, value) = match (value, sign.is_predicate) {
                (Some(Word { text: truth, .. }), true) => {
                    let value = ["false", "true", "f", "t", "0", "1"]
                        .iter()
                        .position(|word| truth.eq_ignore_ascii_case(word));
                    (
                        &tuple[..],
                        value.ok_or_else(|| error("structure.not-a-truth-value", place))? as Element % 2,
                    )
                }
                (None, true) => (&tuple[..], 1),
                (Some(value), false) => (&tuple[..], self.element(value)?),
                // A function may be written as a set of tuples that end with its values.
                (None, false) => {
                    let (value, arguments) = tuple
                        .split_last()
                        .filter(|(_, arguments)| arguments.len() == sign.arity)
                        .ok_or_else(|| error("structure.no-value", place))?;
                    (arguments, self.element(value)?)
                }
            };
            let arguments = arguments.iter().map(|word| self.element(word)).collect::<Result<Vec<_>, _>>()?;
            if arguments.len() != sign.arity {
                return Err(error("structure.arity", place));
            } else if *table[tuple_index(&arguments, size)].get_or_insert(value) != value {
                return Err(error("structure.two-values", place));
            }
        }
        let value = |(value, tuple): (Option<Element>, Vec<Element>)| {
            value.or(sign.is_predicate.then_some(0)).ok_or_else(|| {
                let tuple =
                    Vec::from_iter(tuple.iter().map(|&element| &*self.domain[element as usize])).join(", ");
                Diagnostic::error(name.span, message!("structure.partial", name = &*name.text, tuple = tuple))
            })
        };
        table.into_iter().zip(tuples(sign.arity, size)).map(value).collect()
    }

    /// An element names itself, and numbers have their order. The rest needs `integers mod n`.
    fn built_in(&self, sign: &Sign) -> Option<Vec<Element>> {
        let n = self.domain.len() as Element;
        let name = &*sign.name;
        let numbers: Option<Vec<u64>> = self.domain.iter().map(|element| element.parse().ok()).collect();
        let cell = |tuple: Vec<Element>| -> Option<Element> {
            let order =
                |a: Element, b: Element| numbers.as_ref().map(|all| all[a as usize].cmp(&all[b as usize]));
            Some(match (name, &tuple[..], sign.is_predicate) {
                (_, [], false) if self.domain.contains(name) => self.domain.get_index_of(name)? as Element,
                ("<", &[a, b], _) => order(a, b)?.is_lt().into(),
                ("<=", &[a, b], _) => order(a, b)?.is_le().into(),
                (">", &[a, b], _) => order(a, b)?.is_gt().into(),
                (">=", &[a, b], _) => order(a, b)?.is_ge().into(),
                _ if !self.is_modular => return None,
                (_, [], false) => {
                    name.chars().try_fold(0, |value, digit| Some((10 * value + digit.to_digit(10)?) % n))?
                }
                ("+", &[a, b], _) => (a + b) % n,
                ("-", &[a, b], _) => (a + n - b) % n,
                ("-", &[a], _) => (n - a) % n,
                ("*", &[a, b], _) => a * b % n,
                _ => return None,
            })
        };
        tuples(sign.arity, n).map(cell).collect()
    }
}

/// In the form that [`read`] takes.
pub fn write(structure: &Structure) -> String {
    let name = |element: &Element| &*structure.domain[*element as usize];
    let tuple = |tuple: &[Element]| match tuple {
        [only] => name(only).into(),
        _ => format!("({})", Vec::from_iter(tuple.iter().map(name)).join(", ")),
    };
    let mut text = format!(
        "domain := {{{}}}\n",
        Vec::from_iter(structure.domain.iter().map(|element| &**element)).join(", ")
    );
    let mut lines = indexmap::IndexMap::<&Name, Vec<String>, FxBuildHasher>::default();
    for (sign, table) in &structure.tables {
        let cells = tuples(sign.arity, structure.size()).zip(table);
        match (sign.arity, sign.is_predicate) {
            (0, true) => text += &format!("{} := {}\n", sign.name, table[0] == 1),
            (0, false) => text += &format!("{} := {}\n", sign.name, name(&table[0])),
            (_, true) => lines
                .entry(&sign.name)
                .or_default()
                .extend(cells.filter(|&(_, &value)| value == 1).map(|(arguments, _)| tuple(&arguments))),
            (_, false) => lines
                .entry(&sign.name)
                .or_default()
                .extend(cells.map(|(at, value)| format!("{} -> {}", tuple(&at), name(value)))),
        }
    }
    lines
        .iter()
        .fold(text, |text, (symbol, entries)| text + &format!("{symbol} := {{{}}}\n", entries.join(", ")))
}
