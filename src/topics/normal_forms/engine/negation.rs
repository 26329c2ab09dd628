//! Negation normal form: only `∧`, `∨` and quantifiers, with `¬` on atoms alone.

use super::cursor::{Cursor, Visit};
use super::laws::{Application, Law, Phase};
use super::rewriter::Rewriter;
use super::simplify::{associativity, constants, redundancy, remove_constants};
use crate::logic::{Connective, Formula, Junction, Shape};
use crate::run::Limit;

/// What becomes of `↔` and `⊕`. Expanding one writes both its operands twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Biconditionals {
    Keep,
    /// Expand so that this junction is on top once the negations have moved in. Choosing the outer
    /// junction of the normal form in view saves a round of distribution.
    Expand(Junction),
}

pub async fn nnf(
    formula: Formula,
    iffs: Biconditionals,
    rewriter: &mut Rewriter<'_>,
) -> Result<Formula, Limit> {
    let formula = remove_constants(formula, rewriter).await?;
    let formula =
        rewriter.everywhere(Phase::Connectives, formula, Visit::Entering, |at| expand(at, iffs)).await?;
    let formula =
        rewriter.everywhere(Phase::Negations, formula, Visit::Entering, |at| push_in(at.focus())).await?;
    rewriter.everywhere(Phase::Flatten, formula, Visit::Entering, |at| associativity(at.focus())).await
}

/// What each law of simplification and of this form would make of a formula, at its top.
pub fn basic_laws(formula: &Formula) -> Vec<(Law, Formula)> {
    let ways =
        [Biconditionals::Expand(Junction::And), Biconditionals::Expand(Junction::Or), Biconditionals::Keep];
    let expanded = ways
        .into_iter()
        .filter(|_| matches!(formula.shape(), Shape::Binary(..)))
        .map(|iffs| expand(&Cursor::new(formula.clone()), iffs));
    let all = [push_in(formula), constants(formula), redundancy(formula)].into_iter().chain(expanded);
    all.flatten().map(|it| (it.law, it.result)).collect()
}

/// Says another connective in terms of `¬`, `∧` and `∨`.
fn expand(cursor: &Cursor, iffs: Biconditionals) -> Option<Application> {
    let Shape::Binary(connective, [p, q]) = cursor.focus().shape() else { return None };
    let join = |junction, p: &Formula, q: &Formula| Formula::join(junction, [p.clone(), q.clone()]);
    let (law, result) = match (connective, iffs) {
        (Connective::Implies, _) => (Law::Implication, join(Junction::Or, &p.negated(), q)),
        (Connective::Nand, _) => (Law::Nand, join(Junction::And, p, q).negated()),
        (Connective::Nor, _) => (Law::Nor, join(Junction::Or, p, q).negated()),
        (Connective::Iff, Biconditionals::Keep) => return None,
        (Connective::Xor, Biconditionals::Keep) => (
            Law::ExclusiveOrAsBiconditional,
            Formula::binary(Connective::Iff, p.clone(), q.clone()).negated(),
        ),
        (Connective::Iff | Connective::Xor, Biconditionals::Expand(wanted)) => {
            let outer = if cursor.is_negated() { wanted.dual() } else { wanted };
            let (not_p, not_q, inner) = (p.negated(), q.negated(), outer.dual());
            let [first, second] = match (connective, outer) {
                (Connective::Iff, Junction::Or) | (Connective::Xor, Junction::And) => {
                    [(p, q), (&not_p, &not_q)]
                }
                (Connective::Iff, Junction::And) => [(&not_p, q), (p, &not_q)],
                _ => [(p, &not_q), (&not_p, q)],
            };
            let law = if *connective == Connective::Iff {
                Law::Biconditional(outer)
            } else {
                Law::ExclusiveOr(outer)
            };
            (law, join(outer, &join(inner, first.0, first.1), &join(inner, second.0, second.1)))
        }
    };
    Some(Application::whole(law, result))
}

/// Moves a negation one level towards the atoms.
fn push_in(formula: &Formula) -> Option<Application> {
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
