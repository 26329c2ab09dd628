//! Writing TPTP. A symbol keeps its name, in quotes if it is no lower-case word. TPTP is ASCII, so any
//! other character is written as its code.

use rustc_hash::FxHashMap;

use crate::logic::{Atom, Connective, Formula, Junction, Name, Quantifier, Relation, Shape, Term};

/// Each formula is a label, a role and a formula. A `cnf` formula must be a clause.
pub fn write<'a>(
    language: &str,
    formulas: impl Iterator<Item = (Option<&'a str>, &'a str, Formula)>,
) -> String {
    let mut text = String::new();
    for ((label, role, formula), number) in formulas.zip(1..) {
        let name = word(&label.map_or_else(|| format!("line_{number}"), |label| format!("{label}_{number}")));
        let formula = if language == "fof" { formula.universal_closure() } else { formula };
        text += &format!("{language}({name}, {role}, {}).\n", Writer::default().formula(&formula));
    }
    text
}

fn word(name: &str) -> String {
    if name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    {
        return name.into();
    }
    let escape = |c: char| match c {
        '\'' | '\\' => format!("\\{c}"),
        ' '..='~' => c.into(),
        _ => format!("<{:x}>", u32::from(c)),
    };
    format!("'{}'", name.chars().map(escape).collect::<String>())
}

#[derive(Default)]
struct Writer {
    variables: FxHashMap<Name, String>,
}

impl Writer {
    fn variable(&mut self, name: &Name) -> String {
        self.variables.get(name).cloned().unwrap_or_else(|| {
            let letters: String = name.chars().filter(char::is_ascii_alphabetic).collect();
            let mut written = if letters.is_empty() { "X".into() } else { letters.to_uppercase() };
            if self.variables.values().any(|other| *other == written) {
                written += &self.variables.len().to_string();
            }
            self.variables.entry(name.clone()).or_insert(written).clone()
        })
    }

    fn term(&mut self, term: &Term) -> String {
        match term {
            Term::Variable(name) => self.variable(name),
            Term::Negative(_) => self.application("(-)", term.arguments()),
            _ => self.application(term.symbol().unwrap_or_default(), term.arguments()),
        }
    }

    fn application(&mut self, symbol: &str, arguments: &[Term]) -> String {
        let mut text = word(symbol);
        for (index, argument) in arguments.iter().enumerate() {
            text.extend([if index == 0 { "(" } else { ", " }, &self.term(argument)]);
        }
        text + if arguments.is_empty() { "" } else { ")" }
    }

    fn infix(&mut self, sign: &str, [left, right]: &[Term; 2]) -> String {
        format!("{} {sign} {}", self.term(left), self.term(right))
    }

    fn formula(&mut self, formula: &Formula) -> String {
        formula.fold(|formula, operands: Vec<String>| match formula.shape() {
            Shape::Constant(value) => format!("${value}"),
            Shape::Atom(Atom::Relation(Relation::Equal, sides)) => self.infix("=", sides),
            Shape::Atom(Atom::Relation(Relation::Unequal, sides)) => self.infix("!=", sides),
            Shape::Atom(atom) => self.application(atom.symbol(), atom.arguments()),
            Shape::Not(operand) => match operand.shape() {
                // To TPTP, `a != b` is a negative literal, and a clause may not negate it again.
                Shape::Atom(Atom::Relation(Relation::Unequal, sides)) => self.infix("=", sides),
                _ => format!("~ {}", operands[0]),
            },
            Shape::Junction(junction, _) => {
                format!("({})", operands.join(if *junction == Junction::And { " & " } else { " | " }))
            }
            Shape::Binary(connective, _) => {
                let sign = match connective {
                    Connective::Implies => " => ",
                    Connective::Iff => " <=> ",
                    Connective::Xor => " <~> ",
                    Connective::Nand => " ~& ",
                    Connective::Nor => " ~| ",
                };
                format!("({})", operands.join(sign))
            }
            Shape::Quantified(quantifier, variable, _) => {
                let sign = if *quantifier == Quantifier::Forall { '!' } else { '?' };
                format!("{sign} [{}] : {}", self.variable(variable), operands[0])
            }
        })
    }
}
