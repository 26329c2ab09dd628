//! Writing a script that asks whether some formulas can all be true.

use indexmap::IndexSet;
use num_traits::One;

use crate::logic::{
    Atom, Connective, Formula, Junction, Names, Numbers, Quantifier, Relation, Shape, Term, numeral,
};

/// The standard's reserved words and commands, the symbols of its theories of truth values and numbers, and
/// two commands of cvc5's. Those with a hyphen are left out, as no name here has one.
const RESERVED: &str = "_ as BINARY DECIMAL exists forall HEXADECIMAL lambda let match NUMERAL par STRING \
    assert echo exit pop push reset \
    true false not and or xor distinct ite abs div mod divisible is_int to_int to_real \
    include simplify";

/// A name gets bars if it needs them, and a tilde if it is reserved.
fn symbol(name: &str) -> String {
    let is_reserved = RESERVED.split(' ').any(|word| word == name);
    if !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '?') {
        format!("|{name}|")
    } else if is_reserved {
        format!("{name}~")
    } else {
        name.into()
    }
}

fn term(term: &Term) -> String {
    let parts = term.subterms().collect::<Vec<_>>().into_iter().rev();
    let mut written = parts.fold(Vec::<String>::new(), |mut written, part| {
        let arguments: Vec<String> = written.drain(written.len() - part.arguments().len()..).rev().collect();
        written.push(match part {
            Term::Variable(name) | Term::Function(name, _) => symbol(name),
            Term::Numeral(text) => match numeral(text).expect("the input was read").into_raw() {
                (numerator, denominator) if denominator.is_one() => numerator.to_string(),
                (numerator, denominator) => format!("(/ {numerator} {denominator})"),
            },
            _ => format!("({} {})", part.symbol().unwrap_or_default(), arguments.join(" ")),
        });
        written
    });
    written.remove(0)
}

/// The names of a formula's variables, free or bound.
fn variables(formula: &Formula) -> Names {
    let mut names = Names::default();
    for name in formula.free_variables() {
        names.take(&name);
    }
    for part in formula.subformulas() {
        if let Shape::Quantified(_, name, _) = part.shape() {
            names.take(name);
        }
    }
    names
}

pub fn write(formulas: &[Formula], numbers: Numbers) -> String {
    let (logic, sort) = if numbers == Numbers::Integers { ("LIA", "Int") } else { ("LRA", "Real") };
    let whole = Formula::join(Junction::And, formulas.iter().cloned());
    let propositions = whole.atoms().filter(|atom| atom.arguments().is_empty()).map(Atom::symbol);
    let propositions = IndexSet::<&str, rustc_hash::FxBuildHasher>::from_iter(propositions);
    // A symbol has one sort, so in `x & x > 0` the proposition becomes `x?`.
    let variables = variables(&whole);
    let proposition =
        |name: &str| if variables.has(name) { symbol(&format!("{name}?")) } else { symbol(name) };
    let mut text = format!("(set-logic {logic})\n");
    text.extend(
        whole.free_variables().iter().map(|name| format!("(declare-const {} {sort})\n", symbol(name))),
    );
    text.extend(propositions.iter().map(|name| format!("(declare-const {} Bool)\n", proposition(name))));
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
            Shape::Atom(atom) => proposition(atom.symbol()),
            Shape::Not(_) => apply("not"),
            Shape::Junction(junction, _) => apply(junction.into()),
            Shape::Binary(Connective::Implies, _) => apply("=>"),
            Shape::Binary(Connective::Iff, _) => apply("="),
            Shape::Binary(Connective::Xor, _) => apply("xor"),
            Shape::Binary(connective, _) => {
                format!("(not {})", apply(if *connective == Connective::Nand { "and" } else { "or" }))
            }
            Shape::Quantified(quantifier, name, _) => {
                let binder = if *quantifier == Quantifier::Forall { "forall" } else { "exists" };
                apply(&format!("{binder} (({} {sort}))", symbol(name)))
            }
        }
    };
    text.extend(formulas.iter().map(|formula| format!("(assert {})\n", formula.fold(write))));
    text + "(check-sat)\n"
}
