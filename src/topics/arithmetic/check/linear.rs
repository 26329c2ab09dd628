//! The checkers' own reading of a comparison as a linear expression.
//!
//! The engines build an expression up from the leaves of a term. Here a factor is carried down to each leaf,
//! so that a slip in one of the two is not repeated in the other.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::numbers::value;
use crate::logic::{Linear, Name, Operator, Term};

/// The term's value where every variable is 0.
fn at_origin(term: &Term) -> BigRational {
    value(term, &|_| BigRational::zero())
}

/// The least positive multiple of `left − right` that has whole coefficients. Both must be linear.
pub fn excess(left: &Term, right: &Term) -> Linear {
    let mut coefficients = Vec::<(Name, BigRational)>::new();
    let mut pending = vec![(left, BigRational::one()), (right, -BigRational::one())];
    while let Some((term, factor)) = pending.pop() {
        match term {
            _ if factor.is_zero() => {}
            Term::Numeral(_) => {}
            Term::Variable(name) | Term::Function(name, _) => {
                match coefficients.binary_search_by(|(known, _)| known.cmp(name)) {
                    Ok(at) => coefficients[at].1 += factor,
                    Err(at) => coefficients.insert(at, (name.clone(), factor)),
                }
            }
            Term::Negative(operand) => pending.push((operand, -factor)),
            Term::Arithmetic(operator, sides) => {
                let [a, b] = &**sides;
                pending.extend(match operator {
                    Operator::Plus => [(a, factor.clone()), (b, factor)],
                    Operator::Minus => [(a, factor.clone()), (b, -factor)],
                    // The product rule of calculus, since a coefficient is a derivative.
                    Operator::Times => [(a, &factor * at_origin(b)), (b, factor * at_origin(a))],
                });
            }
        }
    }
    coefficients.retain(|(_, coefficient)| !coefficient.is_zero());
    let constant = at_origin(left) - at_origin(right);
    let multiple = coefficients
        .iter()
        .fold(constant.denom().clone(), |multiple, (_, coefficient)| multiple.lcm(coefficient.denom()));
    let whole = |number: &BigRational| -> BigInt { number.numer() * (&multiple / number.denom()) };
    let terms = coefficients.iter().map(|(name, coefficient)| (name.clone(), whole(coefficient))).collect();
    Linear { terms, constant: whole(&constant) }
}

/// For "`m` divides `t`": the number `m`, and `t − m · quotient`. None unless `m` is a positive whole number.
pub fn remainder([modulus, term]: &[Term; 2], quotient: Name) -> Option<(BigInt, Linear)> {
    let multiple = Term::Arithmetic(Operator::Times, Box::new([modulus.clone(), Term::Variable(quotient)]));
    let modulus =
        Some(at_origin(modulus)).filter(|modulus| modulus.is_integer() && *modulus > BigRational::zero())?;
    Some((modulus.to_integer(), excess(term, &multiple)))
}
