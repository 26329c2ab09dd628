//! Negation normal form: only `∧`, `∨` and quantifiers, with `¬` on atoms alone.

use super::cursor::{Cursor, Visit};
use super::laws::{Application, Law, Phase};
use super::rewriter::{Rewriter, Rewritten};
use super::simplify::{constants, flatten, redundancy, remove_constants};
use crate::logic::{Connective, Formula, Junction, Shape};

/// What becomes of `↔` and `⊕`. Expanding one writes both its operands twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Biconditionals {
    Keep,
    /// Expand so that this junction is on top once the negations have moved in. Choosing the outer
    /// junction of the normal form in view saves a round of distribution.
    Expand(Junction),
}

pub async fn nnf(formula: Formula, iffs: Biconditionals, rewriter: &mut Rewriter<'_>) -> Rewritten {
    let formula = remove_constants(formula, rewriter).await?;
    let formula = eliminate_connectives(formula, iffs, rewriter).await?;
    let formula = push_negations_inwards(formula, rewriter).await?;
    flatten(formula, rewriter).await
}

fn eliminate_connectives(
    formula: Formula,
    iffs: Biconditionals,
    rewriter: &mut Rewriter,
) -> impl Future<Output = Rewritten> {
    let law = move |cursor: &Cursor| eliminate_connective(cursor.focus(), cursor.is_negated(), iffs);
    rewriter.everywhere(Phase::Connectives, formula, Visit::Entering, law)
}

fn push_negations_inwards(formula: Formula, rewriter: &mut Rewriter) -> impl Future<Output = Rewritten> {
    rewriter.everywhere(Phase::Negations, formula, Visit::Entering, |cursor| push_negation(cursor.focus()))
}

/// Says the main connective in terms of `¬`, `∧` and `∨`. `is_negated` tells whether the formula
/// stands under an odd number of negations, which will turn its junctions into their duals.
fn eliminate_connective(formula: &Formula, is_negated: bool, iffs: Biconditionals) -> Option<Application> {
    use Connective::{Iff, Implies, Nand, Nor, Xor};
    let Shape::Binary(connective, [p, q]) = formula.shape() else { return None };
    let (law, result) = match (connective, iffs) {
        (Implies, _) => (Law::Implication, join(Junction::Or, &p.negated(), q)),
        (Nand, _) => (Law::Nand, join(Junction::And, p, q).negated()),
        (Nor, _) => (Law::Nor, join(Junction::Or, p, q).negated()),
        (Iff, Biconditionals::Keep) => return None,
        (Xor, Biconditionals::Keep) => {
            (Law::ExclusiveOrAsBiconditional, Formula::binary(Iff, p.clone(), q.clone()).negated())
        }
        (Iff | Xor, Biconditionals::Expand(wanted)) => {
            let outer = if is_negated { wanted.dual() } else { wanted };
            let law = if *connective == Iff { Law::Biconditional(outer) } else { Law::ExclusiveOr(outer) };
            (law, expand_biconditional(*connective, p, q, outer))
        }
    };
    Some(Application::whole(law, result))
}

/// `p ↔ q` or `p ⊕ q` in two levels, with `outer` on top.
fn expand_biconditional(connective: Connective, p: &Formula, q: &Formula, outer: Junction) -> Formula {
    let (not_p, not_q) = (&p.negated(), &q.negated());
    let [(a, b), (c, d)] = match (connective, outer) {
        // (p ∧ q) ∨ (¬p ∧ ¬q), and (p ∨ q) ∧ (¬p ∨ ¬q)
        (Connective::Iff, Junction::Or) | (Connective::Xor, Junction::And) => [(p, q), (not_p, not_q)],
        // (¬p ∨ q) ∧ (p ∨ ¬q)
        (Connective::Iff, Junction::And) => [(not_p, q), (p, not_q)],
        // (p ∧ ¬q) ∨ (¬p ∧ q)
        _ => [(p, not_q), (not_p, q)],
    };
    join(outer, &join(outer.dual(), a, b), &join(outer.dual(), c, d))
}

fn join(junction: Junction, p: &Formula, q: &Formula) -> Formula {
    Formula::join(junction, [p.clone(), q.clone()])
}

/// Moves a negation one level towards the atoms.
fn push_negation(formula: &Formula) -> Option<Application> {
    let Shape::Not(operand) = formula.shape() else { return None };
    let (law, result) = match operand.shape() {
        Shape::Not(inner) => (Law::DoubleNegation, inner.clone()),
        Shape::Junction(junction, operands) => {
            (Law::DeMorgan(*junction), Formula::join(junction.dual(), operands.iter().map(Formula::negated)))
        }
        Shape::Binary(Connective::Iff, [p, q]) => {
            (Law::NegatedBiconditional, Formula::binary(Connective::Iff, p.clone(), q.negated()))
        }
        Shape::Quantified(quantifier, variable, body) => {
            (Law::NegatedQuantifier, Formula::quantified(quantifier.dual(), variable.clone(), body.negated()))
        }
        _ => return None,
    };
    Some(Application::whole(law, result))
}

/// What each law of simplification and of this form would make of a formula, at its top.
pub fn basic_laws(formula: &Formula) -> Vec<(Law, Formula)> {
    let ways =
        [Biconditionals::Expand(Junction::And), Biconditionals::Expand(Junction::Or), Biconditionals::Keep];
    let eliminated = ways.into_iter().map(|iffs| eliminate_connective(formula, false, iffs));
    let all = [push_negation(formula), constants(formula), redundancy(formula)].into_iter().chain(eliminated);
    all.flatten().map(|application| (application.law, application.result)).collect()
}
