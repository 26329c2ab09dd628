//! Simplification: laws that only ever shorten a formula, applied from the inside out.
//! Afterwards `⊤` and `⊥` occur only as the whole formula.

use rustc_hash::FxHashMap;

use super::cursor::Visit;
use super::laws::{Application, Law, Phase};
use super::rewriter::{Rewriter, Rewritten};
use crate::logic::{Connective, Formula, Junction, Shape};

/// Removes constants and double negations, and whatever is repeated, contradicted or absorbed.
pub async fn simplify(formula: Formula, rewriter: &mut Rewriter<'_>) -> Rewritten {
    let laws = |formula: &Formula| {
        constants(formula).or_else(|| redundancy(formula)).or_else(|| associativity(formula))
    };
    rewriter.everywhere(Phase::Simplify, formula, Visit::Leaving, |cursor| laws(cursor.focus())).await
}

/// The first phase of every normal form.
pub(super) fn remove_constants(formula: Formula, rewriter: &mut Rewriter) -> impl Future<Output = Rewritten> {
    rewriter.everywhere(Phase::Simplify, formula, Visit::Leaving, |cursor| constants(cursor.focus()))
}

/// Removes the brackets that associativity makes needless.
pub(super) fn flatten(formula: Formula, rewriter: &mut Rewriter) -> impl Future<Output = Rewritten> {
    rewriter.everywhere(Phase::Flatten, formula, Visit::Entering, |cursor| associativity(cursor.focus()))
}

fn constant_value(formula: &Formula) -> Option<bool> {
    match formula.shape() {
        Shape::Constant(value) => Some(*value),
        _ => None,
    }
}

/// The laws that remove a constant, a double negation or a vacuous quantifier.
pub(super) fn constants(formula: &Formula) -> Option<Application> {
    let (law, result) = match formula.shape() {
        Shape::Not(operand) => match operand.shape() {
            Shape::Constant(value) => (Law::NegatedConstant, Formula::constant(!value)),
            Shape::Not(inner) => (Law::DoubleNegation, inner.clone()),
            _ => return None,
        },
        Shape::Junction(junction, operands) => {
            let identity = junction.identity();
            if operands.iter().any(|operand| constant_value(operand) == Some(!identity)) {
                (Law::Domination(*junction), Formula::constant(!identity))
            } else {
                let idle: Vec<usize> =
                    (0..operands.len()).filter(|&index| constant_value(&operands[index]).is_some()).collect();
                return (!idle.is_empty())
                    .then(|| without(Law::Identity(*junction), *junction, operands, &idle, None));
            }
        }
        Shape::Binary(connective, [p, q]) => {
            let (constant, other) =
                constant_value(p).map(|value| (value, q)).or(constant_value(q).map(|value| (value, p)))?;
            let other_if = |same: bool| if same { other.clone() } else { other.negated() };
            match (connective, constant_value(p), constant_value(q)) {
                (Connective::Implies, Some(false), _) | (Connective::Implies, _, Some(true)) => {
                    (Law::ConstantInImplication, Formula::constant(true))
                }
                (Connective::Implies, ..) => (Law::ConstantInImplication, other_if(constant)),
                (Connective::Iff, ..) => (Law::ConstantInBiconditional, other_if(constant)),
                (Connective::Xor, ..) => (Law::ConstantInExclusiveOr, other_if(!constant)),
                (Connective::Nand, ..) if constant => (Law::ConstantInStroke, other.negated()),
                (Connective::Nor, ..) if !constant => (Law::ConstantInStroke, other.negated()),
                (Connective::Nand | Connective::Nor, ..) => {
                    (Law::ConstantInStroke, Formula::constant(!constant))
                }
            }
        }
        Shape::Quantified(_, variable, body) if !body.has_free(variable) => {
            (Law::VacuousQuantifier, body.clone())
        }
        _ => return None,
    };
    Some(Application::whole(law, result))
}

/// The laws for operands that repeat, contradict or absorb each other.
pub(super) fn redundancy(formula: &Formula) -> Option<Application> {
    match formula.shape() {
        Shape::Junction(junction, operands) => redundant_operands(*junction, operands),
        Shape::Binary(connective @ (Connective::Implies | Connective::Iff | Connective::Xor), [p, q])
            if p == q =>
        {
            Some(Application::whole(Law::Reflexivity, Formula::constant(*connective != Connective::Xor)))
        }
        _ => None,
    }
}

fn redundant_operands(junction: Junction, operands: &[Formula]) -> Option<Application> {
    let all = || operands.iter().enumerate();
    let first: FxHashMap<&Formula, usize> = all().rev().map(|(index, operand)| (operand, index)).collect();

    let opposite =
        |operand: &Formula| matches!(operand.shape(), Shape::Not(inner) if first.contains_key(inner));
    if operands.iter().any(opposite) {
        return Some(Application::whole(Law::Complement(junction), Formula::constant(!junction.identity())));
    }
    // Each pair is an operand that can go, and the one that stays and makes it needless.
    let repeats =
        all().map(|(index, operand)| (index, first[operand])).filter(|(index, original)| index != original);
    let absorbed = all().filter_map(|(index, operand)| match operand.shape() {
        Shape::Junction(inner, parts) if *inner != junction => {
            parts.iter().find_map(|part| first.get(part)).map(|&absorber| (index, absorber))
        }
        _ => None,
    });
    let (law, pairs) = match repeats.collect::<Vec<_>>() {
        repeats if repeats.is_empty() => (Law::Absorption(junction), absorbed.collect()),
        repeats => (Law::Idempotence(junction), repeats),
    };
    let &(gone, kept) = pairs.first()?;
    // One at a time reads best, but would take quadratic time on a long chain.
    Some(match operands.len() {
        ..=32 => without(law, junction, operands, &[gone], Some(kept)),
        _ => without(law, junction, operands, &pairs.iter().map(|&(gone, _)| gone).collect::<Vec<_>>(), None),
    })
}

/// Drops the operands at the sorted indices `gone`, perhaps on account of the one at `kept`.
fn without(
    law: Law,
    junction: Junction,
    operands: &[Formula],
    gone: &[usize],
    kept: Option<usize>,
) -> Application {
    let rest = (0..operands.len()).filter(|index| gone.binary_search(index).is_err());
    let result = Formula::join(junction, rest.map(|index| operands[index].clone()));
    if operands.len() - gone.len() <= 1 {
        return Application::whole(law, result);
    }
    let moved = kept.map(|kept| kept - gone.partition_point(|&index| index < kept));
    Application::on_operands(law, result, &[gone, kept.as_slice()].concat(), moved.as_slice())
}

/// `p ∧ (q ∧ r)` is `p ∧ q ∧ r`.
pub fn associativity(formula: &Formula) -> Option<Application> {
    let Shape::Junction(junction, operands) = formula.shape() else { return None };
    operands.iter().any(|operand| operand.operands_of(*junction).len() > 1).then(|| {
        let flat = Formula::join(*junction, formula.flattened(*junction).into_iter().cloned());
        Application::whole(Law::Associativity(*junction), flat)
    })
}
