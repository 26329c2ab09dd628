//! Eliminating `∃x` over the integers by Cooper's method.
//!
//! Once `x` has the coefficient 1 throughout, the comparisons change their values only at a few
//! *boundary points*, and the divisibility conditions repeat with a period δ. If there are solutions
//! however far down one goes, there is one among any δ neighbours where the comparisons have settled.
//! If there is a least solution, it is within δ above a boundary point. The same goes upside down,
//! and the side with fewer points is taken.

use num_bigint::BigInt;
use num_integer::{ExtendedGcd, Integer};
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::condition::{Condition, MAX_SIZE};
use super::constraint::{Constraint, Test, comparison, converse};
use super::step::{Bound, Elimination, Rule, Step};
use crate::logic::Numbers::Integers;
use crate::logic::{Formula, Junction, Linear, Name, Quantifier, Relation, Term};
use crate::run::{Limit, limit};

/// A comparison as `coefficient · x` in a relation to `rest`, with a positive coefficient.
struct Solved {
    coefficient: BigInt,
    relation: Relation,
    rest: Linear,
}

fn solved(constraint: &Constraint, x: &Name) -> Option<Solved> {
    let (Test::Compare(relation, _), coefficient) = (&constraint.test, constraint.form.coefficient(x)?)
    else {
        return None;
    };
    let relation = if coefficient.is_negative() { converse(*relation) } else { *relation };
    Some(Solved {
        coefficient: coefficient.abs(),
        relation,
        rest: &constraint.linear().without(x) * &-coefficient.signum(),
    })
}

/// `body` is in normal form, and is no disjunction. Each of its conjuncts has `x`.
pub fn eliminate(x: &Name, body: &Formula) -> Result<Elimination, Limit> {
    let condition = Condition::of(body, Integers)?;
    let conjuncts = condition.operands_of(Junction::And);
    let own =
        |conjunct: &Condition| if let Condition::Constraint(it) = conjunct { solved(it, x) } else { None };
    let atoms: Vec<Solved> = conjuncts.iter().filter_map(own).collect();

    let is_unit_equation = |it: &Solved| it.relation == Relation::Equal && it.coefficient.is_one();
    if let Some(at) = conjuncts.iter().position(|it| own(it).is_some_and(|it| is_unit_equation(&it))) {
        let value = own(&conjuncts[at]).expect("it is an equation").rest.to_term();
        let others = Condition::join(Junction::And, [&conjuncts[..at], &conjuncts[at + 1..]].concat());
        return Ok(Elimination::by(
            Rule::Equation,
            others.to_formula(Some(x), Integers).substitute(x, &value),
        ));
    } else if let Some(elimination) = congruences(x, conjuncts) {
        return Ok(elimination);
    } else if let Some(elimination) = (atoms.len() == conjuncts.len()).then(|| shadow(x, &atoms)).flatten() {
        return Ok(elimination);
    }

    let comparisons = condition.constraints().into_iter().filter_map(|it| solved(it, x));
    let multiple = comparisons.fold(BigInt::one(), |multiple, it| multiple.lcm(&it.coefficient));
    if multiple.is_one() {
        return expand(x, &condition);
    }
    let unit = unit_coefficients(x, &condition, &multiple).to_formula(Some(x), Integers);
    Ok(Elimination::by(Rule::UnitCoefficients, Formula::quantified(Quantifier::Exists, x.clone(), unit)))
}

/// For divisibility conditions alone. The first two are made into one with `x` and one without, as in
/// the Chinese remainder theorem, until there is just one to solve.
fn congruences(x: &Name, conjuncts: &[Condition]) -> Option<Elimination> {
    let parts = |conjunct: &Condition| match conjunct {
        Condition::Constraint(
            it @ Constraint { form, test: Test::Remainder { modulus, holds: true, .. } },
        ) => Some((modulus.clone(), form.coefficient(x)?.clone(), it.linear())),
        _ => None,
    };
    let divides = |modulus, linear: &Linear| Condition::from(Constraint::divides(modulus, linear, true));
    match &conjuncts.iter().map(parts).collect::<Option<Vec<_>>>()?[..] {
        [] => None,
        [(m, a, s)] => Some(Elimination::by(
            Rule::Congruence,
            divides(a.gcd(m), &s.without(x)).to_formula(None, Integers),
        )),
        [(m, a, s), (n, b, t), ..] => {
            let ExtendedGcd { gcd, x: p, y: q } = (a * n).extended_gcd(&(b * m));
            let pair =
                [divides(m * n, &(&(s * &(n * p)) + &(t * &(m * q)))), divides(gcd, &(&(s * b) - &(t * a)))];
            let body = Condition::join(Junction::And, pair.into_iter().chain(conjuncts[2..].iter().cloned()));
            Some(Elimination::by(
                Rule::Combine,
                Formula::quantified(Quantifier::Exists, x.clone(), body.to_formula(Some(x), Integers)),
            ))
        }
    }
}

/// Whether the two leave room for an integer as soon as they leave room for a rational. They do if one
/// has the coefficient 1, or if they are a fixed and wide distance apart: the Omega test's dark shadow.
fn is_exact(low: &Solved, high: &Solved) -> bool {
    let needed = (&low.coefficient - 1u8) * (&high.coefficient - 1u8);
    let gap = &(&high.rest * &low.coefficient) - &(&low.rest * &high.coefficient);
    needed.is_zero() || (gap.terms.is_empty() && gap.constant >= needed)
}

/// For bounds alone, each lower one is compared with each upper one as over the rationals, if that is
/// exact. It is shorter than Cooper's result, so it goes first.
fn shadow(x: &Name, atoms: &[Solved]) -> Option<Elimination> {
    let [lower, upper] = [Relation::AtLeast, Relation::AtMost]
        .map(|side| Vec::from_iter(atoms.iter().filter(|it| it.relation == side)));
    let are_units = |bounds: &[&Solved]| bounds.iter().all(|bound| bound.coefficient.is_one());
    let pairs = lower.iter().flat_map(|low| upper.iter().map(move |high| (low, high)));
    if (lower.is_empty() || upper.is_empty()) && atoms.iter().all(|atom| atom.relation != Relation::Equal) {
        return Some(Elimination::by(Rule::Unbounded, Formula::constant(true)));
    } else if lower.len() + upper.len() < atoms.len()
        || lower.len().saturating_mul(upper.len()) > MAX_SIZE
        || !pairs.clone().all(|(low, high)| is_exact(low, high))
    {
        return None;
    }
    let pairs = pairs.map(|(low, high)| {
        let [left, right] = [&low.rest * &high.coefficient, &high.rest * &low.coefficient];
        comparison(left.to_term(), Relation::AtMost, right.to_term())
    });
    let drawn = |bounds: &[&Solved]| {
        bounds.iter().map(|it| Bound { term: it.rest.to_term(), is_strict: false }).collect()
    };
    let line = (are_units(&lower) && are_units(&upper)).then(|| Step::Bounds {
        variable: x.clone(),
        lower: drawn(&lower),
        upper: drawn(&upper),
    });
    Some(Elimination {
        rule: Rule::Shadow,
        result: Formula::join(Junction::And, pairs),
        asides: line.into_iter().collect(),
    })
}

/// Each constraint is multiplied until it has `multiple · x`, for which `x` then stands.
fn unit_coefficients(x: &Name, condition: &Condition, multiple: &BigInt) -> Condition {
    let scaled = condition.map(&|constraint| {
        let Some(coefficient) = constraint.form.coefficient(x) else {
            return Condition::Constraint(constraint.clone());
        };
        let factor = multiple / multiple.gcd(coefficient);
        let linear = &(&constraint.linear().without(x) * &factor)
            + &(&Linear::variable(x) * &(coefficient * &factor / multiple));
        Condition::from(match &constraint.test {
            Test::Compare(relation, _) => Constraint::compare(&linear, *relation, Integers),
            Test::Remainder { modulus, holds, .. } => Constraint::divides(modulus * factor, &linear, *holds),
        })
    });
    Condition::join(
        Junction::And,
        [scaled, Constraint::divides(multiple.clone(), &Linear::variable(x), true).into()],
    )
}

/// The values from which a step up, or else down, makes some comparison true.
fn boundary_points(x: &Name, condition: &Condition, is_low: bool) -> Vec<Linear> {
    let (opening, back) = if is_low { (Relation::AtLeast, -1) } else { (Relation::AtMost, 1) };
    let points = condition.constraints().into_iter().filter_map(|it| solved(it, x)).filter_map(
        |Solved { relation, rest, .. }| match relation {
            Relation::Unequal => Some(rest),
            _ => {
                (relation == opening || relation == Relation::Equal).then(|| &rest + &Linear::constant(back))
            }
        },
    );
    indexmap::IndexSet::<_, rustc_hash::FxBuildHasher>::from_iter(points).into_iter().collect()
}

fn expand(x: &Name, condition: &Condition) -> Result<Elimination, Limit> {
    let [low, high] = [true, false].map(|is_low| boundary_points(x, condition, is_low));
    let (is_low, points) = if low.len() <= high.len() { (true, low) } else { (false, high) };
    let settled = condition.map(&|constraint| match solved(constraint, x).map(|it| it.relation) {
        None => Condition::Constraint(constraint.clone()),
        Some(relation @ (Relation::Equal | Relation::Unequal)) => {
            Condition::constant(relation == Relation::Unequal)
        }
        Some(relation) => Condition::constant((relation == Relation::AtMost) == is_low),
    });
    let periodic = condition.constraints().into_iter().filter_map(|it| match &it.test {
        Test::Remainder { modulus, .. } => {
            it.form.coefficient(x).map(|_| (it.to_formula(Some(x), Integers), modulus))
        }
        Test::Compare(..) => None,
    });
    let (conditions, moduli): (Vec<Formula>, Vec<&BigInt>) = periodic.unzip();
    let period = moduli.into_iter().fold(BigInt::one(), |period, modulus| period.lcm(modulus));

    let [whole, far] = [condition, &settled].map(|it| it.to_formula(Some(x), Integers));
    let far_copies = if far.has_free(x) { period.clone() } else { BigInt::one() };
    let size = &period * points.len() * whole.size() + &far_copies * far.size();
    size.to_usize().filter(|&size| size <= MAX_SIZE).ok_or(limit!("limit.elimination", most = MAX_SIZE))?;
    let offsets = |count: &BigInt| {
        (1..=count.to_i64().unwrap_or(0)).map(|it| Linear::constant(if is_low { it } else { -it }))
    };
    let far_away = offsets(&far_copies).map(|offset| far.substitute(x, &offset.to_term()));
    let near = points.iter().flat_map(|point| {
        offsets(&period).map(|offset| whole.substitute(x, &(&offset + point).to_term())).collect::<Vec<_>>()
    });
    let result = Formula::join(Junction::Or, far_away.chain(near));
    let points: Vec<Term> = points.iter().map(Linear::to_term).collect();
    let asides = vec![
        Step::Infinity { variable: x.clone(), is_low, formula: far },
        Step::Boundary { variable: x.clone(), is_low, points, conditions, period },
    ];
    Ok(Elimination { rule: Rule::Cooper, result, asides })
}
