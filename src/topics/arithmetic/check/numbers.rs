//! Checking values for the unknowns of some comparisons, and proofs that there are none.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::linear::{excess, remainder};
use crate::logic::{
    Atom, Certificate, Deduction, Formula, Inequality, Linear, Numbers, Operator, Relation, Term, numeral,
};

pub fn value(term: &Term, assignment: &dyn Fn(&str) -> BigRational) -> BigRational {
    let parts = term.subterms().collect::<Vec<_>>().into_iter().rev();
    let mut values = parts.fold(Vec::<BigRational>::new(), |mut values, part| {
        let mut next = || values.pop().expect("its parts come before it");
        let value = match part {
            Term::Variable(name) | Term::Function(name, _) => assignment(name),
            Term::Numeral(text) => numeral(text).expect("the input was read"),
            Term::Negative(_) => -next(),
            Term::Arithmetic(Operator::Plus, _) => next() + next(),
            Term::Arithmetic(Operator::Minus, _) => next() - next(),
            Term::Arithmetic(Operator::Times, _) => next() * next(),
        };
        values.push(value);
        values
    });
    values.remove(0)
}

pub(super) fn compares<T: Ord>(relation: Relation, left: &T, right: &T) -> bool {
    match relation {
        Relation::Less => left < right,
        Relation::AtMost => left <= right,
        Relation::Greater => left > right,
        Relation::AtLeast => left >= right,
        Relation::Unequal => left != right,
        Relation::Equal | Relation::Divides => left == right,
    }
}

pub fn is_true_of_numbers(
    relation: Relation,
    sides: &[Term; 2],
    assignment: &dyn Fn(&str) -> BigRational,
) -> bool {
    let [left, right] = sides.each_ref().map(|side| value(side, assignment));
    match relation {
        Relation::Divides if !left.is_zero() => (right / left).is_integer(),
        _ => compares(relation, &left, &right),
    }
}

/// Over the integers, the constant is rounded down; that is the only use of their being whole.
fn lowest_terms(linear: Linear, is_strict: bool, numbers: Numbers) -> Inequality {
    let (linear, is_strict, divisor) = match numbers {
        Numbers::Integers => (&linear - &Linear::constant(u8::from(is_strict)), false, linear.divisor()),
        Numbers::Rationals => (linear.clone(), is_strict, linear.divisor().gcd(&linear.constant)),
    };
    Inequality {
        linear: linear.map(|number| number.div_floor(&divisor.clone().max(BigInt::one()))),
        is_strict,
    }
}

/// What the literal of this index says, if it can be said by inequalities. That `m` divides `t` is said
/// with a new unknown for the quotient, which is named for the index.
fn inequalities(literal: &Formula, index: usize, numbers: Numbers) -> Option<Vec<Inequality>> {
    let (Atom::Relation(relation, sides), holds) = literal.as_literal()? else { return None };
    let above = excess(&sides[0], &sides[1]);
    let below = -&above;
    let parts = match (relation, holds) {
        (Relation::Equal, true) | (Relation::Unequal, false) => vec![(above, false), (below, false)],
        (Relation::Greater, true) | (Relation::AtMost, false) => vec![(above, true)],
        (Relation::AtLeast, true) | (Relation::Less, false) => vec![(above, false)],
        (Relation::Less, true) | (Relation::AtLeast, false) => vec![(below, true)],
        (Relation::AtMost, true) | (Relation::Greater, false) => vec![(below, false)],
        (Relation::Divides, _) if numbers == Numbers::Integers => {
            let (modulus, remainder) = remainder(sides, format!("#{index}").into())?;
            let most = if holds { Linear::default() } else { Linear::constant(modulus) };
            vec![(remainder.clone(), !holds), (&most - &remainder, !holds)]
        }
        _ => return None,
    };
    Some(parts.into_iter().map(|(linear, is_strict)| lowest_terms(linear, is_strict, numbers)).collect())
}

/// Whether these literals cannot all be true. With no certificate, they must be `s ≠ t`, `¬(s < t)` and
/// `¬(t < s)`.
pub fn are_contradictory(literals: &[Formula], certificate: Option<&Certificate>, numbers: Numbers) -> bool {
    let Some(certificate) = certificate else {
        let less = |s: &Term, t: &Term| {
            Formula::atom(Atom::Relation(Relation::Less, [s.clone(), t.clone()].into())).negated()
        };
        return match literals.first().and_then(Formula::as_literal) {
            Some(
                (Atom::Relation(Relation::Equal, sides), false)
                | (Atom::Relation(Relation::Unequal, sides), true),
            ) => literals[1..] == [less(&sides[0], &sides[1]), less(&sides[1], &sides[0])],
            _ => false,
        };
    };
    let given: Option<Vec<_>> =
        literals.iter().enumerate().map(|(index, literal)| inequalities(literal, index, numbers)).collect();
    let Some(given) = given else { return false };
    let mut pending = vec![(certificate, given.concat())];
    while let Some((Certificate { steps, split }, mut known)) = pending.pop() {
        for step in steps {
            match step {
                Deduction::Sum(parts)
                    if parts.iter().all(|(index, factor)| *index < known.len() && factor.is_positive()) =>
                {
                    let sum = parts.iter().fold(Linear::default(), |sum, (index, factor)| {
                        &sum + &(&known[*index].linear * factor)
                    });
                    known.push(lowest_terms(
                        sum,
                        parts.iter().any(|(index, _)| known[*index].is_strict),
                        numbers,
                    ));
                }
                Deduction::Shear(name, shift) if shift.coefficient(name).is_none() => {
                    for fact in &mut known {
                        fact.linear = fact.linear.shifted(name, shift);
                    }
                }
                _ => return false,
            }
        }
        match (split, known.last()) {
            (Some((linear, branches)), _) if numbers == Numbers::Integers => {
                let cases =
                    [lowest_terms(linear.clone(), false, numbers), lowest_terms(-linear, true, numbers)];
                pending.extend(
                    branches.iter().zip(cases).map(|(branch, case)| (branch, [&known[..], &[case]].concat())),
                );
            }
            (None, Some(Inequality { linear, is_strict }))
                if linear.terms.is_empty() && linear.constant < BigInt::from(u8::from(*is_strict)) => {}
            _ => return false,
        }
    }
    true
}
