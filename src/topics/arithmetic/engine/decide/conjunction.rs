//! Whether some comparisons and divisibility conditions can all hold. None of them is a disequation.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::integers::{self, tightened};
use super::simplex::simplex;
use super::{Refutation, Values};
use crate::logic::{Atom, Certificate, Deduction, Formula, Inequality, Linear, Numbers, Relation};
use crate::run::{Limit, Meter};
use crate::topics::arithmetic::engine::constraint::negation;

/// The inequalities that a literal comes to. A divisibility condition has an unknown of its
/// own for the quotient, which is named for `index`.
pub fn inequalities(literal: &Formula, index: usize, numbers: Numbers) -> Vec<Inequality> {
    let Some((Atom::Relation(relation, sides), holds)) = literal.as_literal() else { return Vec::new() };
    let parts = if *relation == Relation::Divides {
        let [modulus, term] = sides.each_ref().map(|side| Linear::of(side).expect("the input is linear").0);
        let remainder = &term - &(&Linear::variable(&format!("#{index}").into()) * &modulus.constant);
        // Either 0 ≤ remainder ≤ 0, or 0 < remainder < modulus.
        let most = if holds { Linear::default() } else { modulus };
        let room = &most - &remainder;
        vec![(remainder, !holds), (room, !holds)]
    } else {
        let relation = if holds { *relation } else { negation(*relation) };
        let excess = Linear::difference(sides);
        match relation {
            Relation::Equal => vec![(excess.clone(), false), (-&excess, false)],
            Relation::Greater | Relation::AtLeast => vec![(excess, relation == Relation::Greater)],
            Relation::Less | Relation::AtMost => vec![(-&excess, relation == Relation::Less)],
            Relation::Unequal | Relation::Divides => Vec::new(),
        }
    };
    let in_lowest_terms = |(linear, is_strict): (Linear, bool)| match numbers {
        Numbers::Integers => Inequality {
            linear: tightened(&(&linear - &Linear::constant(u8::from(is_strict)))),
            is_strict: false,
        },
        Numbers::Rationals => {
            let divisor = linear.divisor().gcd(&linear.constant).max(BigInt::one());
            Inequality { linear: linear.map(|number| number / &divisor), is_strict }
        }
    };
    parts.into_iter().map(in_lowest_terms).collect()
}

pub async fn solve(
    given: Vec<Inequality>,
    numbers: Numbers,
    meter: &Meter,
) -> Result<Result<Values, Refutation>, Limit> {
    if numbers == Numbers::Integers {
        return integers::solve(given.into_iter().map(|inequality| inequality.linear).collect(), meter).await;
    }
    // In an order, a strict inequality can ask for a fixed gap. Whole gaps give the plainest values. If
    // they are too wide, these are so narrow that a chain of all of them fits between any two constants.
    let coefficients =
        given.iter().flat_map(|inequality| &inequality.linear.terms).map(|(_, coefficient)| coefficient);
    let narrow = coefficients.fold(BigInt::one(), |multiple, coefficient| multiple.lcm(coefficient))
        * (given.len() + 1);
    let mut factors = Vec::new();
    for gaps in [BigInt::one(), narrow] {
        let widened = given.iter().map(|inequality| {
            &(&inequality.linear * &gaps) - &Linear::constant(u8::from(inequality.is_strict))
        });
        match simplex(&Vec::from_iter(widened), meter).await? {
            Ok(values) => return Ok(Ok(values)),
            Err(found) => factors = found,
        }
    }
    let origins = factors.iter().map(|&(index, _)| index).collect();
    Ok(Err(Refutation {
        origins,
        certificate: Certificate { steps: vec![Deduction::Sum(factors)], split: None },
    }))
}
