//! An upper bound on the number of clauses that distribution gives.

use crate::logic::{Connective, Formula, Junction, Shape};

pub(super) fn clause_count(formula: &Formula) -> u32 {
    let [if_asserted, _] = formula.fold(|formula, operands| clause_counts(formula, &operands));
    if_asserted
}

/// The counts of a formula if it is asserted and if it is denied, from those of its operands.
pub fn clause_counts(formula: &Formula, operands: &[[u32; 2]]) -> [u32; 2] {
    let not = |[plain, negated]: [u32; 2]| [negated, plain];
    let and = |p: [u32; 2], q: [u32; 2]| [p[0].saturating_add(q[0]), p[1].saturating_mul(q[1])];
    let or = |p, q| not(and(not(p), not(q)));
    let iff = |p, q| [and(or(not(p), q), or(p, not(q)))[0], and(or(p, q), or(not(p), not(q)))[0]];
    match (formula.shape(), operands) {
        (Shape::Not(_), &[p]) => not(p),
        (Shape::Quantified(..), &[p]) => p,
        (Shape::Junction(Junction::And, _), _) => operands.iter().copied().fold([0, 1], and),
        (Shape::Junction(Junction::Or, _), _) => operands.iter().copied().fold([1, 0], or),
        (Shape::Binary(connective, _), &[p, q]) => match connective {
            Connective::Implies => or(not(p), q),
            Connective::Iff => iff(p, q),
            Connective::Xor => not(iff(p, q)),
            Connective::Nand => not(and(p, q)),
            Connective::Nor => not(or(p, q)),
        },
        _ => [1, 1],
    }
}
