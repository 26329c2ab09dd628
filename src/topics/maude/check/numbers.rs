//! The operators of `NAT`, from their definitions. Only the arithmetic of large numbers, which is a
//! library's, is the same as in the engine.

use num_bigint::BigUint;

use crate::topics::maude::syntax::module::Builtin;

pub fn holds(relation: Builtin, a: &BigUint, b: &BigUint) -> Option<bool> {
    match relation {
        Builtin::Less => Some(a < b),
        Builtin::Greater => holds(Builtin::Less, b, a),
        Builtin::AtMost => holds(Builtin::Greater, a, b).map(|is_greater| !is_greater),
        Builtin::AtLeast => holds(Builtin::Less, a, b).map(|is_less| !is_less),
        Builtin::Divides => Some(value(Builtin::Remainder, b, a)? == BigUint::ZERO),
        _ => None,
    }
}

pub fn value(operation: Builtin, a: &BigUint, b: &BigUint) -> Option<BigUint> {
    let two_to_the = |exponent| power(&2u8.into(), exponent, |product| product);
    let quotient = || (*b != BigUint::ZERO).then(|| a / b);
    Some(match operation {
        Builtin::Plus => a + b,
        Builtin::Times => a * b,
        Builtin::Distance if a < b => b - a,
        Builtin::Distance => a - b,
        Builtin::Quotient => quotient()?,
        Builtin::Remainder => a - quotient()? * b,
        Builtin::Power => power(a, b, |product| product),
        Builtin::Least => if a < b { a } else { b }.clone(),
        Builtin::Greatest => if a < b { b } else { a }.clone(),
        Builtin::Gcd => euclid(a.clone(), b.clone()),
        Builtin::Lcm | Builtin::ShiftLeft if *a == BigUint::ZERO => BigUint::ZERO,
        Builtin::Lcm => a * b / euclid(a.clone(), b.clone()),
        Builtin::BitAnd => bitwise(a, b, |p, q| p && q),
        Builtin::BitOr => bitwise(a, b, |p, q| p || q),
        Builtin::BitXor => bitwise(a, b, |p, q| p != q),
        Builtin::ShiftLeft => a * two_to_the(b),
        Builtin::ShiftRight if *b > a.bits().into() => BigUint::ZERO,
        Builtin::ShiftRight => a / two_to_the(b),
        _ => return None,
    })
}

pub fn modular_power(base: &BigUint, exponent: &BigUint, modulus: &BigUint) -> Option<BigUint> {
    (*modulus != BigUint::ZERO).then(|| power(&(base % modulus), exponent, |product| product % modulus))
}

/// By squaring, with every product passed through `reduce`.
fn power(base: &BigUint, exponent: &BigUint, reduce: impl Fn(BigUint) -> BigUint) -> BigUint {
    (0..exponent.bits()).rev().fold(reduce(1u8.into()), |so_far, place| {
        let square = &so_far * &so_far;
        reduce(if exponent.bit(place) { square * base } else { square })
    })
}

fn euclid(mut a: BigUint, mut b: BigUint) -> BigUint {
    while b != BigUint::ZERO {
        let remainder = &a % &b;
        a = std::mem::replace(&mut b, remainder);
    }
    a
}

fn bitwise(a: &BigUint, b: &BigUint, connective: fn(bool, bool) -> bool) -> BigUint {
    let mut result = BigUint::ZERO;
    for place in 0..a.bits().max(b.bits()) {
        result.set_bit(place, connective(a.bit(place), b.bit(place)));
    }
    result
}
