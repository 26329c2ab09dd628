//! Eliminating `∃x` in a dense order without endpoints, such as the rationals.
//!
//! If `x` equals something, that is put for it. Otherwise it only has to lie above its lower bounds and
//! below its upper ones. There is no first or last point, and there is a point between any two, so it
//! can do so just if each lower bound is below each upper one.

use super::condition::MAX_SIZE;
use super::constraint::{comparison, converse};
use super::step::{Bound, Elimination, Rule, Step};
use crate::logic::{Atom, Formula, Junction, Name, Quantifier, Relation, Shape, Term};
use crate::run::{Limit, limit};

/// With more cases than this, the formula is not multiplied out.
const MAX_CASES: usize = 8;

/// The atom as `x` in some relation to a term, if it has `x`.
fn solved<'a>(atom: &'a Atom, x: &Name) -> Option<(Relation, &'a Term)> {
    let Atom::Relation(relation, sides) = atom else { return None };
    let side = sides.iter().position(|side| side.mentions(x))?;
    Some((if side == 0 { *relation } else { converse(*relation) }, &sides[1 - side]))
}

/// `x < x` is false and `x = x` is true. It is shown before the normal form would hide it.
pub fn reflexive(x: &Name, body: &Formula) -> Option<Formula> {
    let value = |atom: &Atom| {
        solved(atom, x)
            .filter(|(_, other)| other.mentions(x))
            .map(|(it, _)| super::constraint::holds(it, &0, &0))
    };
    body.atoms()
        .find_map(value)
        .map(|_| body.map_atoms(&|atom| value(atom).map_or(Shape::Atom(atom.clone()), Shape::Constant)))
}

/// `body` is in normal form, and is no disjunction. Each of its conjuncts has `x`.
pub fn eliminate(x: &Name, body: &Formula) -> Result<Elimination, Limit> {
    let exists = |body| Formula::quantified(Quantifier::Exists, x.clone(), body);
    let conjuncts = body.flattened(Junction::And);
    let atoms = Vec::from_iter(conjuncts.iter().filter_map(|it| solved(it.as_literal()?.0, x)));
    if let Some(at) = conjuncts.iter().position(|it| {
        it.as_literal().and_then(|it| solved(it.0, x)).is_some_and(|it| it.0 == Relation::Equal)
    }) {
        let value = conjuncts[at].atoms().find_map(|atom| solved(atom, x)).expect("it is an equation").1;
        let others = conjuncts
            .iter()
            .enumerate()
            .filter(|&(index, _)| index != at)
            .map(|(_, it)| it.substitute(x, value));
        return Ok(Elimination::by(Rule::Equation, Formula::join(Junction::And, others)));
    }
    let are_atoms = atoms.len() == conjuncts.len();
    let strict = body.map_atoms(&|atom| match solved(atom, x) {
        Some((relation @ (Relation::AtMost | Relation::AtLeast | Relation::Unequal), _)) => {
            let [s, t] = [0, 1].map(|side| atom.arguments()[side].clone());
            let own = if let Atom::Relation(Relation::AtLeast, _) = atom {
                Relation::Greater
            } else {
                Relation::Less
            };
            let other = if relation == Relation::Unequal { Relation::Greater } else { Relation::Equal };
            Shape::Junction(Junction::Or, [own, other].map(|it| comparison(s.clone(), it, t.clone())).into())
        }
        _ => Shape::Atom(atom.clone()),
    });
    if let Some(cases) = cases(&strict, x).filter(|cases| cases.len() > 1) {
        let cases = cases.into_iter().map(|case| Formula::join(Junction::And, case));
        return Ok(match strict == *body {
            true => Elimination::by(Rule::Cases, exists(Formula::join(Junction::Or, cases))),
            false => Elimination::by(Rule::Trichotomy, exists(strict)),
        });
    } else if are_atoms && atoms.iter().all(|atom| atom.0 != Relation::Unequal) {
        return between(x, &atoms);
    }
    test_points(x, body)
}

/// The formula multiplied out as far as `x` is concerned, if that gives few cases.
fn cases(formula: &Formula, x: &Name) -> Option<Vec<Vec<Formula>>> {
    let cases = match formula.shape() {
        Shape::Junction(Junction::Or, operands) if formula.has_free(x) => {
            operands.iter().map(|operand| cases(operand, x)).collect::<Option<Vec<_>>>()?.concat()
        }
        Shape::Junction(Junction::And, operands) => {
            operands.iter().try_fold(vec![Vec::new()], |so_far, operand| {
                let own = cases(operand, x).filter(|own| own.len() * so_far.len() <= MAX_CASES)?;
                Some(
                    so_far
                        .iter()
                        .flat_map(|first| own.iter().map(move |rest| [&first[..], rest].concat()))
                        .collect(),
                )
            })?
        }
        _ => vec![vec![formula.clone()]],
    };
    (cases.len() <= MAX_CASES).then_some(cases)
}

fn between(x: &Name, atoms: &[(Relation, &Term)]) -> Result<Elimination, Limit> {
    let bounds = |strict, weak| {
        let own = atoms.iter().filter(|atom| atom.0 == strict || atom.0 == weak);
        Vec::from_iter(
            own.map(|&(relation, term)| Bound { term: term.clone(), is_strict: relation == strict }),
        )
    };
    let (lower, upper) =
        (bounds(Relation::Greater, Relation::AtLeast), bounds(Relation::Less, Relation::AtMost));
    if lower.len() * upper.len() > MAX_SIZE {
        return Err(limit!("limit.elimination", most = MAX_SIZE));
    }
    let pairs = lower.iter().flat_map(|low| upper.iter().map(move |high| (low, high))).map(|(low, high)| {
        let relation = if low.is_strict || high.is_strict { Relation::Less } else { Relation::AtMost };
        comparison(low.term.clone(), relation, high.term.clone())
    });
    let rule = match (lower.len(), upper.len()) {
        (0, _) => Rule::NoLowerBound,
        (_, 0) => Rule::NoUpperBound,
        _ => Rule::Between,
    };
    let result = Formula::join(Junction::And, pairs);
    Ok(Elimination { rule, result, asides: vec![Step::Bounds { variable: x.clone(), lower, upper }] })
}

/// If there is a solution, there is one below everything, or where some atom turns true: at a term, or
/// just above it. That takes one copy of the formula for each atom, however many cases it has.
fn test_points(x: &Name, body: &Formula) -> Result<Elimination, Limit> {
    let turning = body
        .atoms()
        .filter_map(|atom| solved(atom, x))
        .filter(|it| !matches!(it.0, Relation::Less | Relation::AtMost));
    let points =
        turning.map(|(relation, term)| (term, matches!(relation, Relation::Greater | Relation::Unequal)));
    let points = indexmap::IndexSet::<_, rustc_hash::FxBuildHasher>::from_iter(points);
    if (points.len() + 1) * body.size() > MAX_SIZE {
        return Err(limit!("limit.elimination", most = MAX_SIZE));
    }
    // With no term, `x` is below everything.
    let beside = |point: Option<&Term>| {
        body.map_atoms(&|atom| match (solved(atom, x), point) {
            (None, _) => Shape::Atom(atom.clone()),
            (Some((relation @ (Relation::Equal | Relation::Unequal), _)), _) => {
                Shape::Constant(relation == Relation::Unequal)
            }
            (Some((relation, _)), None) => {
                Shape::Constant(matches!(relation, Relation::Less | Relation::AtMost))
            }
            (Some((relation, other)), Some(point)) => {
                let own = if matches!(relation, Relation::Less | Relation::AtMost) {
                    Relation::Less
                } else {
                    Relation::AtLeast
                };
                comparison(point.clone(), own, other.clone()).shape().clone()
            }
        })
    };
    let copies = points
        .iter()
        .map(|&(term, is_above)| if is_above { beside(Some(term)) } else { body.substitute(x, term) });
    Ok(Elimination::by(
        Rule::TestPoints,
        Formula::join(Junction::Or, [beside(None)].into_iter().chain(copies)),
    ))
}
