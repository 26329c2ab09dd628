//! Eliminating `∃x` over the integers by Cooper's method.
//!
//! Once `x` has the coefficient 1 throughout, the comparisons change their values only at a few
//! *boundary points*, and the divisibility conditions repeat with a period δ. If there are solutions
//! however far down one goes, there is one among any δ neighbours where the comparisons have settled.
//! If there is a least solution, it is within δ above a boundary point. The same goes upside down,
//! and the side with fewer points is taken.

use indexmap::IndexSet;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};
use rustc_hash::FxBuildHasher;

use super::condition::{Condition, check_size};
use super::constraint::{Constraint, Isolated, Test};
use super::shortcuts::shortcut;
use super::step::{Elimination, Rule, Step};
use crate::logic::Numbers::Integers;
use crate::logic::{Formula, Junction, Linear, Name, Quantifier, Relation};
use crate::run::Limit;

/// `body` is in normal form, and is no disjunction. Each of its conjuncts has `x`.
pub fn eliminate(x: &Name, body: &Formula) -> Result<Elimination, Limit> {
    let condition = Condition::of(body, Integers)?;
    match shortcut(x, &condition) {
        Some(elimination) => Ok(elimination),
        None => cooper(x, &condition),
    }
}

/// `∃x F(x)` is the disjunction of `F₋∞(j)` and `F(b + j)`, for `j` from 1 to δ and `b` in the boundary set.
/// Making the coefficients 1 is a step of its own, after which the driver calls again.
fn cooper(x: &Name, condition: &Condition) -> Result<Elimination, Limit> {
    let lcm = coefficient_lcm(x, condition);
    if !lcm.is_one() {
        return Ok(unit_coefficients(x, condition, &lcm));
    }
    let delta = period(x, condition);
    let (side, boundary) = smaller_boundary_set(x, condition);
    let f = condition.to_formula(Some(x), Integers);
    let f_infinity = at_infinity(x, condition, side);
    let delta_infinity = if f_infinity.has_free(x) { delta.clone() } else { BigInt::one() };
    check_expansion(&delta_infinity * f_infinity.size() + &delta * boundary.len() * f.size())?;

    let mut disjuncts = Vec::new();
    for j in side.offsets(&delta_infinity) {
        disjuncts.push(f_infinity.substitute(x, &j.to_term()));
    }
    for b in &boundary {
        for j in side.offsets(&delta) {
            disjuncts.push(f.substitute(x, &(b + &j).to_term()));
        }
    }
    let asides = describe(x, condition, side, f_infinity, &boundary, delta);
    Ok(Elimination { rule: Rule::Cooper, result: Formula::join(Junction::Or, disjuncts), asides })
}

/// The end of the number line that the method starts from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    /// `−∞` and the lower bounds, which give the textbooks' set B.
    Low,
    /// `+∞` and the upper bounds, which give the set A.
    High,
}

impl Side {
    /// 1 to `delta` from the low side, and −1 to `−delta` from the high side.
    fn offsets(self, delta: &BigInt) -> impl Iterator<Item = Linear> {
        (1..=delta.to_i64().unwrap_or(0))
            .map(move |j| Linear::constant(if self == Side::Low { j } else { -j }))
    }
}

/// The least common multiple of the coefficients of `x` in the comparisons.
fn coefficient_lcm(x: &Name, condition: &Condition) -> BigInt {
    let comparisons = condition.constraints().into_iter().filter_map(|constraint| constraint.isolate(x));
    comparisons.fold(BigInt::one(), |lcm, comparison| lcm.lcm(&comparison.coefficient))
}

/// Each constraint is multiplied until it has `lcm · x`, for which `x` then stands.
fn unit_coefficients(x: &Name, condition: &Condition, lcm: &BigInt) -> Elimination {
    let scaled = condition.map(&|constraint| {
        let Some(coefficient) = constraint.form.coefficient(x) else {
            return Condition::Constraint(constraint.clone());
        };
        let factor = lcm / lcm.gcd(coefficient);
        let linear = &(&constraint.linear().without(x) * &factor)
            + &(&Linear::variable(x) * &(coefficient * &factor / lcm));
        Condition::from(match &constraint.test {
            Test::Compare(relation, _) => Constraint::compare(&linear, *relation, Integers),
            Test::Remainder { modulus, holds, .. } => Constraint::divides(modulus * factor, &linear, *holds),
        })
    });
    let is_multiple = Constraint::divides(lcm.clone(), &Linear::variable(x), true).into();
    let body = Condition::join(Junction::And, [scaled, is_multiple]).to_formula(Some(x), Integers);
    Elimination::by(Rule::UnitCoefficients, Formula::quantified(Quantifier::Exists, x.clone(), body))
}

/// The modulus, if the constraint is a divisibility condition on `x`.
fn modulus<'a>(x: &Name, constraint: &'a Constraint) -> Option<&'a BigInt> {
    match &constraint.test {
        Test::Remainder { modulus, .. } if constraint.form.coefficient(x).is_some() => Some(modulus),
        _ => None,
    }
}

/// δ, the least common multiple of the moduli of the divisibility conditions on `x`.
fn period(x: &Name, condition: &Condition) -> BigInt {
    let moduli = condition.constraints().into_iter().filter_map(|constraint| modulus(x, constraint));
    moduli.fold(BigInt::one(), |delta, modulus| delta.lcm(modulus))
}

fn smaller_boundary_set(x: &Name, condition: &Condition) -> (Side, Vec<Linear>) {
    let low = boundary_set(x, condition, Side::Low);
    let high = boundary_set(x, condition, Side::High);
    if low.len() <= high.len() { (Side::Low, low) } else { (Side::High, high) }
}

/// The values of `x` from which one step away from `side` makes some comparison true.
fn boundary_set(x: &Name, condition: &Condition, side: Side) -> Vec<Linear> {
    let (bound, step_back) = match side {
        Side::Low => (Relation::AtLeast, -1),
        Side::High => (Relation::AtMost, 1),
    };
    let mut points = IndexSet::<_, FxBuildHasher>::default();
    for constraint in condition.constraints() {
        let Some(Isolated { relation, rest, .. }) = constraint.isolate(x) else { continue };
        if relation == Relation::Unequal {
            points.insert(rest);
        } else if relation == bound || relation == Relation::Equal {
            points.insert(&rest + &Linear::constant(step_back));
        }
    }
    points.into_iter().collect()
}

/// `F₋∞` or `F₊∞`: what the condition says of an `x` so far out that every comparison has settled.
fn at_infinity(x: &Name, condition: &Condition, side: Side) -> Formula {
    let settled =
        condition.map(&|constraint| match constraint.isolate(x).map(|isolated| isolated.relation) {
            None => Condition::Constraint(constraint.clone()),
            Some(Relation::Equal) => Condition::constant(false),
            Some(Relation::Unequal) => Condition::constant(true),
            Some(Relation::AtMost) => Condition::constant(side == Side::Low),
            Some(_) => Condition::constant(side == Side::High),
        });
    settled.to_formula(Some(x), Integers)
}

fn check_expansion(symbols: BigInt) -> Result<(), Limit> {
    check_size(symbols.to_usize().unwrap_or(usize::MAX))
}

/// The steps that show the formula at infinity, the boundary set and δ.
fn describe(
    x: &Name,
    condition: &Condition,
    side: Side,
    f_infinity: Formula,
    boundary: &[Linear],
    delta: BigInt,
) -> Vec<Step> {
    let is_low = side == Side::Low;
    let points = boundary.iter().map(Linear::to_term).collect();
    let periodic = condition.constraints().into_iter().filter(|constraint| modulus(x, constraint).is_some());
    let conditions = periodic.map(|constraint| constraint.to_formula(Some(x), Integers)).collect();
    vec![
        Step::Infinity { variable: x.clone(), is_low, formula: f_infinity },
        Step::Boundary { variable: x.clone(), is_low, points, conditions, period: delta },
    ]
}
