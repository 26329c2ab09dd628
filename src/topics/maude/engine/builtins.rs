//! What the built-in operators compute. The connectives of `BOOL` are not here: they have equations.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use crate::run::{Limit, limit};
use crate::topics::maude::syntax::module::{Builtin, Signature, Term, Variables};

const MAX_BITS: u64 = 100_000;
/// A modular power takes cubic time, and cannot be interrupted.
const MAX_MODULAR_BITS: u64 = 4096;

/// Whether the term's first argument decides which of the others are needed.
pub fn is_lazy(term: &Term) -> bool {
    matches!(term.builtin(), Some(Builtin::If | Builtin::AndThen | Builtin::OrElse))
}

pub fn is_comparison(term: &Term) -> bool {
    matches!(term.builtin(), Some(Builtin::Equal | Builtin::Unequal))
}

pub fn truth_value(term: &Term) -> Option<bool> {
    match term.builtin()? {
        Builtin::True => Some(true),
        Builtin::False => Some(false),
        _ => None,
    }
}

/// What a lazy term comes to if its first argument has this value.
pub fn branch(signature: &Signature, term: &Term, condition: bool) -> Term {
    match (term.builtin(), condition) {
        (Some(Builtin::If), false) => term.arguments()[2].clone(),
        (Some(Builtin::AndThen), false) | (Some(Builtin::OrElse), true) => signature.truth(condition),
        _ => term.arguments()[1].clone(),
    }
}

/// One step at the top of a term whose arguments are in normal form.
pub fn calculate(signature: &Signature, term: &Term, variables: Variables) -> Result<Option<Term>, Limit> {
    let Some(builtin) = term.builtin() else { return Ok(None) };
    match term.arguments() {
        [condition, ..] if is_lazy(term) => {
            Ok(truth_value(condition).map(|value| branch(signature, term, value)))
        }
        [a, b] if is_comparison(term) => {
            let is_settled = a == b || term.is_ground() || variables == Variables::Constants;
            Ok(is_settled.then(|| signature.truth((a == b) == (builtin == Builtin::Equal))))
        }
        [base, exponent, modulus] if builtin == Builtin::ModularPower => {
            let [Some(base), Some(exponent), Some(modulus)] = [base, exponent, modulus].map(Term::number)
            else {
                return Ok(None);
            };
            if exponent.bits().max(modulus.bits()) > MAX_MODULAR_BITS {
                return Err(limit!("limit.number", most = MAX_MODULAR_BITS));
            }
            Ok((!modulus.is_zero()).then(|| signature.number(base.modpow(exponent, modulus))))
        }
        _ => combine_numerals(signature, builtin, term),
    }
}

/// Under an associative operator, the operands that are no numerals stay: `2 + N + 3` is `N + 5`.
fn combine_numerals(signature: &Signature, builtin: Builtin, term: &Term) -> Result<Option<Term>, Limit> {
    let numbers = Vec::from_iter(term.arguments().iter().filter_map(Term::number));
    let [first, second, ..] = numbers[..] else { return Ok(None) };
    if let Some(holds) = relation(builtin, first, second) {
        return Ok(Some(signature.truth(holds)));
    }
    let mut total = first.clone();
    for number in &numbers[1..] {
        if is_too_large(builtin, &total, number) {
            return Err(limit!("limit.number", most = MAX_BITS));
        }
        let Some(next) = operation(builtin, &total, number) else { return Ok(None) };
        total = next;
    }
    let mut operands =
        Vec::from_iter(term.arguments().iter().filter(|operand| operand.number().is_none()).cloned());
    operands.push(signature.number(total));
    Ok(Some(if operands.len() == 1 { operands.remove(0) } else { signature.with_arguments(term, operands) }))
}

fn is_too_large(builtin: Builtin, a: &BigUint, b: &BigUint) -> bool {
    let gained_bits = match builtin {
        _ if a.is_zero() => BigUint::ZERO,
        Builtin::Power => b * (a.bits() - 1),
        Builtin::ShiftLeft => b.clone(),
        _ => BigUint::ZERO,
    };
    a.bits() > MAX_BITS || gained_bits > BigUint::from(MAX_BITS)
}

fn relation(builtin: Builtin, a: &BigUint, b: &BigUint) -> Option<bool> {
    Some(match builtin {
        Builtin::Less => a < b,
        Builtin::AtMost => a <= b,
        Builtin::Greater => a > b,
        Builtin::AtLeast => a >= b,
        Builtin::Divides if !a.is_zero() => b.is_multiple_of(a),
        _ => return None,
    })
}

/// Division by 0 has no value.
fn operation(builtin: Builtin, a: &BigUint, b: &BigUint) -> Option<BigUint> {
    // Where a larger count passes `is_too_large`, it has the same result as this one.
    let count = || u32::try_from(b).unwrap_or(u32::MAX);
    Some(match builtin {
        Builtin::Plus => a + b,
        Builtin::Times => a * b,
        Builtin::Distance => a.max(b) - a.min(b),
        Builtin::Quotient if !b.is_zero() => a / b,
        Builtin::Remainder if !b.is_zero() => a % b,
        Builtin::Power => a.pow(count()),
        Builtin::Gcd => a.gcd(b),
        Builtin::Lcm => a.lcm(b),
        Builtin::Least => a.min(b).clone(),
        Builtin::Greatest => a.max(b).clone(),
        Builtin::BitAnd => a & b,
        Builtin::BitOr => a | b,
        Builtin::BitXor => a ^ b,
        Builtin::ShiftLeft => a << count(),
        Builtin::ShiftRight => a >> count(),
        _ => return None,
    })
}
