//! Eliminating `∃x` in a dense order without endpoints, such as the rationals.
//!
//! If `x` equals something, that is put for it. Otherwise it only has to lie above its lower bounds and
//! below its upper ones. There is no first or last point, and there is a point between any two, so it
//! can do so just if each lower bound is below each upper one.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::condition::check_size;
use super::constraint::{comparison, converse, holds};
use super::step::{Bound, Elimination, Rule, Step};
use crate::logic::{Atom, Formula, Junction, Name, Quantifier, Relation, Shape, Term};
use crate::run::Limit;

/// With more cases than this, the formula is not multiplied out.
const MAX_CASES: usize = 8;

/// `∃x (l₁ < x ∧ … ∧ x < u₁ ∧ …)` is the conjunction of every `lᵢ < uⱼ`.
/// `body` is in normal form, and is no disjunction. Each of its conjuncts has `x`.
pub fn eliminate(x: &Name, body: &Formula) -> Result<Elimination, Limit> {
    let conjuncts = body.flattened(Junction::And);
    if let Some(substituted) = substitute_equation(x, &conjuncts) {
        return Ok(substituted);
    }
    if let Some(cases) = split_into_cases(x, body) {
        return Ok(cases);
    }
    let Some((lower, upper)) = bounds(x, &conjuncts) else {
        return test_points(x, body);
    };
    check_size(lower.len() * upper.len())?;
    let mut comparisons = Vec::new();
    for l in &lower {
        for u in &upper {
            let relation = if l.is_strict || u.is_strict { Relation::Less } else { Relation::AtMost };
            comparisons.push(comparison(l.term.clone(), relation, u.term.clone()));
        }
    }
    Ok(with_number_line(Formula::join(Junction::And, comparisons), x, lower, upper))
}

/// Replaces `x < x` by false and `x = x` by true, if the body has such an atom. This is a step of its
/// own, since the normal form would do it unseen.
pub fn reflexive(x: &Name, body: &Formula) -> Option<Formula> {
    let value = |atom: &Atom| {
        let (relation, other) = isolate(atom, x)?;
        other.mentions(x).then(|| holds(relation, &0, &0))
    };
    if body.atoms().all(|atom| value(atom).is_none()) {
        return None;
    }
    Some(body.map_atoms(&|atom| value(atom).map_or(Shape::Atom(atom.clone()), Shape::Constant)))
}

/// The atom as `x` in some relation to a term, if it has `x`.
fn isolate<'a>(atom: &'a Atom, x: &Name) -> Option<(Relation, &'a Term)> {
    let Atom::Relation(relation, sides) = atom else { return None };
    let side = sides.iter().position(|side| side.mentions(x))?;
    Some((if side == 0 { *relation } else { converse(*relation) }, &sides[1 - side]))
}

/// The normal form negates no comparison, so a literal's sign can be ignored.
fn isolate_conjunct<'a>(conjunct: &'a Formula, x: &Name) -> Option<(Relation, &'a Term)> {
    let (atom, _) = conjunct.as_literal()?;
    isolate(atom, x)
}

/// `∃x (x = t ∧ F(x))` is `F(t)`.
fn substitute_equation(x: &Name, conjuncts: &[&Formula]) -> Option<Elimination> {
    let (equation, t) = conjuncts.iter().enumerate().find_map(|(index, conjunct)| {
        let (relation, t) = isolate_conjunct(conjunct, x)?;
        (relation == Relation::Equal).then_some((index, t))
    })?;
    let others = conjuncts.iter().enumerate().filter(|&(index, _)| index != equation);
    let substituted = others.map(|(_, conjunct)| conjunct.substitute(x, t));
    Some(Elimination::by(Rule::Equation, Formula::join(Junction::And, substituted)))
}

/// One step towards a disjunction whose cases have only `<` and `=`, if there would be few cases.
fn split_into_cases(x: &Name, body: &Formula) -> Option<Elimination> {
    let exists = |body| Formula::quantified(Quantifier::Exists, x.clone(), body);
    let strict = body.map_atoms(&|atom| trichotomy(atom, x));
    let cases = dnf(&strict, x).filter(|cases| cases.len() > 1)?;
    if strict != *body {
        return Some(Elimination::by(Rule::Trichotomy, exists(strict)));
    }
    let cases = cases.into_iter().map(|case| Formula::join(Junction::And, case));
    Some(Elimination::by(Rule::Cases, exists(Formula::join(Junction::Or, cases))))
}

/// In an atom that has `x`, `s ≤ t` becomes `s < t ∨ s = t`, and `s ≠ t` becomes `s < t ∨ t < s`.
fn trichotomy(atom: &Atom, x: &Name) -> Shape {
    let alternatives = match atom {
        _ if isolate(atom, x).is_none() => return Shape::Atom(atom.clone()),
        Atom::Relation(Relation::AtMost, _) => [Relation::Less, Relation::Equal],
        Atom::Relation(Relation::AtLeast, _) => [Relation::Greater, Relation::Equal],
        Atom::Relation(Relation::Unequal, _) => [Relation::Less, Relation::Greater],
        _ => return Shape::Atom(atom.clone()),
    };
    let sides = atom.arguments();
    let cases = alternatives.map(|relation| comparison(sides[0].clone(), relation, sides[1].clone()));
    Shape::Junction(Junction::Or, cases.into())
}

/// The formula multiplied out as far as `x` is concerned, if that gives few cases.
fn dnf(formula: &Formula, x: &Name) -> Option<Vec<Vec<Formula>>> {
    let cases = match formula.shape() {
        Shape::Junction(Junction::Or, operands) if formula.has_free(x) => {
            operands.iter().map(|operand| dnf(operand, x)).collect::<Option<Vec<_>>>()?.concat()
        }
        Shape::Junction(Junction::And, operands) => {
            let mut product = vec![Vec::new()];
            for operand in operands {
                let factor = dnf(operand, x).filter(|factor| factor.len() * product.len() <= MAX_CASES)?;
                product = product
                    .iter()
                    .flat_map(|first| factor.iter().map(move |rest| [&first[..], rest].concat()))
                    .collect();
            }
            product
        }
        _ => vec![vec![formula.clone()]],
    };
    (cases.len() <= MAX_CASES).then_some(cases)
}

/// The lower and the upper bounds on `x`, if every conjunct is one.
fn bounds(x: &Name, conjuncts: &[&Formula]) -> Option<(Vec<Bound>, Vec<Bound>)> {
    let mut lower = Vec::new();
    let mut upper = Vec::new();
    for conjunct in conjuncts {
        let (relation, term) = isolate_conjunct(conjunct, x)?;
        let is_strict = matches!(relation, Relation::Less | Relation::Greater);
        match relation {
            Relation::Greater | Relation::AtLeast => lower.push(Bound { term: term.clone(), is_strict }),
            Relation::Less | Relation::AtMost => upper.push(Bound { term: term.clone(), is_strict }),
            _ => return None,
        }
    }
    Some((lower, upper))
}

/// Names the axiom that justifies the result, and adds the step that draws the bounds.
fn with_number_line(result: Formula, x: &Name, lower: Vec<Bound>, upper: Vec<Bound>) -> Elimination {
    let rule = match (lower.len(), upper.len()) {
        (0, _) => Rule::NoLowerBound,
        (_, 0) => Rule::NoUpperBound,
        _ => Rule::Between,
    };
    Elimination { rule, result, asides: vec![Step::Bounds { variable: x.clone(), lower, upper }] }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum TestPoint<'a> {
    MinusInfinity,
    At(&'a Term),
    JustAbove(&'a Term),
}

/// Loos and Weispfenning's virtual substitution. If there is a solution, there is one below everything,
/// or where some atom turns true: at a term, or just above it. That takes one copy of the formula for
/// each atom, however many cases it has.
fn test_points(x: &Name, body: &Formula) -> Result<Elimination, Limit> {
    let mut points = IndexSet::<_, FxBuildHasher>::default();
    points.insert(TestPoint::MinusInfinity);
    for (relation, term) in body.atoms().filter_map(|atom| isolate(atom, x)) {
        points.insert(match relation {
            Relation::Less | Relation::AtMost => continue,
            Relation::Greater | Relation::Unequal => TestPoint::JustAbove(term),
            _ => TestPoint::At(term),
        });
    }
    check_size(points.len() * body.size())?;
    let copies = points.iter().map(|&point| substitute_point(body, x, point));
    Ok(Elimination::by(Rule::TestPoints, Formula::join(Junction::Or, copies)))
}

/// What the body says of the point. Only `At` is a term that can be put for `x`; the others equal no term.
fn substitute_point(body: &Formula, x: &Name, point: TestPoint) -> Formula {
    if let TestPoint::At(term) = point {
        return body.substitute(x, term);
    }
    body.map_atoms(&|atom| {
        let Some((relation, other)) = isolate(atom, x) else { return Shape::Atom(atom.clone()) };
        let is_upper_bound = matches!(relation, Relation::Less | Relation::AtMost);
        match (relation, point) {
            (Relation::Equal, _) => Shape::Constant(false),
            (Relation::Unequal, _) => Shape::Constant(true),
            (_, TestPoint::JustAbove(term)) => {
                let relation = if is_upper_bound { Relation::Less } else { Relation::AtLeast };
                comparison(term.clone(), relation, other.clone()).shape().clone()
            }
            _ => Shape::Constant(is_upper_bound),
        }
    })
}
