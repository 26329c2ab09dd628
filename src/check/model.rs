//! Checking a model, straight from the truth tables of the connectives.

use crate::logic::{Atoms, Clauses, Connective, Formula, Junction, Shape};

/// The value of a formula without quantifiers, given a value for each of `atoms`.
pub fn evaluate(formula: &Formula, atoms: &Atoms, model: &[bool]) -> bool {
    formula.fold(|formula, values: Vec<bool>| match formula.shape() {
        Shape::Constant(value) => *value,
        Shape::Atom(atom) => model[atoms.variable(atom).expect("every atom is numbered").index()],
        Shape::Not(_) => !values[0],
        Shape::Junction(Junction::And, _) => !values.contains(&false),
        Shape::Junction(Junction::Or, _) => values.contains(&true),
        Shape::Binary(connective, _) => apply_connective(*connective, values[0], values[1]),
        Shape::Quantified(..) => unreachable!("an assignment gives a quantifier no value"),
    })
}

pub fn apply_connective(connective: Connective, p: bool, q: bool) -> bool {
    match connective {
        Connective::Implies => !p || q,
        Connective::Iff => p == q,
        Connective::Xor => p != q,
        Connective::Nand => !(p && q),
        Connective::Nor => !(p || q),
    }
}

pub fn satisfies(clauses: &Clauses, model: &[bool]) -> bool {
    clauses
        .iter()
        .all(|clause| clause.iter().any(|literal| model[literal.variable().index()] == literal.is_positive()))
}
