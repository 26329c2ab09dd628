//! Eliminating `∃x` over the integers in the special cases that have a shorter result than Cooper's:
//! an equation for `x`, divisibility conditions alone, and bounds alone.

use num_integer::{ExtendedGcd, Integer};
use num_traits::{One, Zero};

use super::condition::{Condition, MAX_SIZE};
use super::constraint::{Constraint, Isolated, Test, comparison};
use super::step::{Bound, Elimination, Rule, Step};
use crate::logic::Numbers::Integers;
use crate::logic::{Formula, Junction, Linear, Name, Quantifier, Relation};

/// The first shortcut that fits `∃x condition`, if one does.
pub fn shortcut(x: &Name, condition: &Condition) -> Option<Elimination> {
    let conjuncts = condition.operands_of(Junction::And);
    unit_equation(x, conjuncts).or_else(|| congruences(x, conjuncts)).or_else(|| exact_shadow(x, conjuncts))
}

fn isolate(conjunct: &Condition, x: &Name) -> Option<Isolated> {
    match conjunct {
        Condition::Constraint(constraint) => constraint.isolate(x),
        _ => None,
    }
}

/// `∃x (x = t ∧ F(x))` is `F(t)`.
fn unit_equation(x: &Name, conjuncts: &[Condition]) -> Option<Elimination> {
    let (index, t) = conjuncts.iter().enumerate().find_map(|(index, conjunct)| {
        let Isolated { coefficient, relation, rest } = isolate(conjunct, x)?;
        (relation == Relation::Equal && coefficient.is_one()).then(|| (index, rest.to_term()))
    })?;
    let others = Condition::join(Junction::And, [&conjuncts[..index], &conjuncts[index + 1..]].concat());
    Some(Elimination::by(Rule::Equation, others.to_formula(Some(x), Integers).substitute(x, &t)))
}

/// For divisibility conditions alone. The first two are made into one with `x` and one without, as in
/// the Chinese remainder theorem, until there is just one to solve.
fn congruences(x: &Name, conjuncts: &[Condition]) -> Option<Elimination> {
    // `m | s`, where `x` has the coefficient `a` in `s`, is read as `(m, a, s)`.
    let read = |conjunct: &Condition| match conjunct {
        Condition::Constraint(
            constraint @ Constraint { form, test: Test::Remainder { modulus, holds: true, .. } },
        ) => Some((modulus.clone(), form.coefficient(x)?.clone(), constraint.linear())),
        _ => None,
    };
    let divides = |modulus, linear: &Linear| Condition::from(Constraint::divides(modulus, linear, true));
    match &conjuncts.iter().map(read).collect::<Option<Vec<_>>>()?[..] {
        [] => None,
        [(m, a, s)] => {
            let solvable = divides(a.gcd(m), &s.without(x));
            Some(Elimination::by(Rule::Congruence, solvable.to_formula(None, Integers)))
        }
        [(m, a, s), (n, b, t), ..] => {
            let ExtendedGcd { gcd, x: p, y: q } = (a * n).extended_gcd(&(b * m));
            let with_x = divides(m * n, &(&(s * &(n * p)) + &(t * &(m * q))));
            let without_x = divides(gcd, &(&(s * b) - &(t * a)));
            let combined = [with_x, without_x].into_iter().chain(conjuncts[2..].iter().cloned());
            let body = Condition::join(Junction::And, combined).to_formula(Some(x), Integers);
            Some(Elimination::by(Rule::Combine, Formula::quantified(Quantifier::Exists, x.clone(), body)))
        }
    }
}

/// Whether two bounds leave room for an integer as soon as they leave room for a rational. They do if one
/// has the coefficient 1, or if they are a fixed and wide distance apart: the Omega test's dark shadow.
fn is_exact(low: &Isolated, high: &Isolated) -> bool {
    let needed = (&low.coefficient - 1u8) * (&high.coefficient - 1u8);
    let gap = &(&high.rest * &low.coefficient) - &(&low.rest * &high.coefficient);
    needed.is_zero() || (gap.terms.is_empty() && gap.constant >= needed)
}

/// For bounds alone, each lower one is compared with each upper one as over the rationals, if that is exact.
fn exact_shadow(x: &Name, conjuncts: &[Condition]) -> Option<Elimination> {
    let atoms: Vec<Isolated> =
        conjuncts.iter().map(|conjunct| isolate(conjunct, x)).collect::<Option<_>>()?;
    let [lower, upper] = [Relation::AtLeast, Relation::AtMost]
        .map(|side| Vec::from_iter(atoms.iter().filter(|atom| atom.relation == side)));
    if (lower.is_empty() || upper.is_empty()) && atoms.iter().all(|atom| atom.relation != Relation::Equal) {
        return Some(Elimination::by(Rule::Unbounded, Formula::constant(true)));
    }
    let pairs = lower.iter().flat_map(|low| upper.iter().map(move |high| (low, high)));
    if lower.len() + upper.len() < atoms.len()
        || lower.len().saturating_mul(upper.len()) > MAX_SIZE
        || !pairs.clone().all(|(low, high)| is_exact(low, high))
    {
        return None;
    }
    let comparisons = pairs.map(|(low, high)| {
        let [left, right] = [&low.rest * &high.coefficient, &high.rest * &low.coefficient];
        comparison(left.to_term(), Relation::AtMost, right.to_term())
    });
    let mut elimination = Elimination::by(Rule::Shadow, Formula::join(Junction::And, comparisons));
    // A number line can show bounds on `x` itself, but not on its multiples.
    if atoms.iter().all(|atom| atom.coefficient.is_one()) {
        let drawn = |bounds: &[&Isolated]| {
            bounds.iter().map(|bound| Bound { term: bound.rest.to_term(), is_strict: false }).collect()
        };
        elimination.asides.push(Step::Bounds {
            variable: x.clone(),
            lower: drawn(&lower),
            upper: drawn(&upper),
        });
    }
    Some(elimination)
}
