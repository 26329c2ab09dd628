//! Writing a script that asks whether some formulas can all be true.

use indexmap::IndexSet;
use num_traits::One;

use crate::logic::{
    Atom, Connective, Formula, Junction, Numbers, Quantifier, Relation, Shape, Term, numeral,
};

/// A name gets bars if it needs them, and a tilde if it is a word of SMT-LIB's own.
fn symbol(name: &str) -> String {
    let is_reserved = "abs as distinct div is_int ite let match mod par to_int to_real _"
        .split(' ')
        .any(|word| word == name);
    match name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
        true if is_reserved => format!("{name}~"),
        true => name.into(),
        false => format!("|{name}|"),
    }
}

fn term(term: &Term) -> String {
    let parts = term.subterms().collect::<Vec<_>>().into_iter().rev();
    let mut written = parts.fold(Vec::<String>::new(), |mut written, part| {
        let arguments: Vec<String> = written.drain(written.len() - part.arguments().len()..).rev().collect();
        written.push(match part {
            Term::Variable(name) | Term::Function(name, _) => symbol(name),
            Term::Numeral(text) => match numeral(text).expect("the input was read").into_raw() {
                (above, below) if below.is_one() => above.to_string(),
                (above, below) => format!("(/ {above} {below})"),
            },
            _ => format!("({} {})", part.symbol().unwrap_or_default(), arguments.join(" ")),
        });
        written
    });
    written.remove(0)
}

pub fn write(formulas: &[Formula], numbers: Numbers) -> String {
    let (logic, sort) = if numbers == Numbers::Integers { ("LIA", "Int") } else { ("LRA", "Real") };
    let whole = Formula::join(Junction::And, formulas.iter().cloned());
    let propositions = whole.atoms().filter(|atom| atom.arguments().is_empty()).map(Atom::symbol);
    let propositions = IndexSet::<&str, rustc_hash::FxBuildHasher>::from_iter(propositions);
    let mut text = format!("(set-logic {logic})\n");
    text.extend(
        whole.free_variables().iter().map(|name| format!("(declare-const {} {sort})\n", symbol(name))),
    );
    text.extend(propositions.iter().map(|name| format!("(declare-const {} Bool)\n", symbol(name))));
    let write = |formula: &Formula, operands: Vec<String>| {
        let apply = |head: &str| format!("({head} {})", operands.join(" "));
        match formula.shape() {
            Shape::Constant(value) => value.to_string(),
            Shape::Atom(Atom::Relation(Relation::Divides, sides)) => {
                format!("(= (mod {} {}) 0)", term(&sides[1]), term(&sides[0]))
            }
            Shape::Atom(atom @ Atom::Relation(_, sides)) => {
                format!(
                    "({} {} {})",
                    atom.symbol().replace("!=", "distinct"),
                    term(&sides[0]),
                    term(&sides[1])
                )
            }
            Shape::Atom(atom) => symbol(atom.symbol()),
            Shape::Not(_) => apply("not"),
            Shape::Junction(junction, _) => apply(junction.into()),
            Shape::Binary(Connective::Implies, _) => apply("=>"),
            Shape::Binary(Connective::Iff, _) => apply("="),
            Shape::Binary(Connective::Xor, _) => apply("xor"),
            Shape::Binary(connective, _) => {
                format!("(not {})", apply(if *connective == Connective::Nand { "and" } else { "or" }))
            }
            Shape::Quantified(quantifier, name, _) => apply(&format!(
                "{} (({} {sort}))",
                if *quantifier == Quantifier::Forall { "forall" } else { "exists" },
                symbol(name)
            )),
        }
    };
    text.extend(formulas.iter().map(|formula| format!("(assert {})\n", formula.fold(write))));
    text + "(check-sat)\n"
}
