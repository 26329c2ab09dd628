//! Prenex form: all quantifiers at the front.
//!
//! In a negation normal form, a quantifier can move out of a conjunction or disjunction if its
//! variable does not occur in the rest; otherwise it is renamed first. Existential quantifiers go
//! first where there is a choice, which gives Skolem functions fewer arguments.

use crate::logic::{Formula, Junction, Name, Names, Path, Quantifier, Shape, Sign};
use crate::run::{Limit, limit};
use crate::text::MAX_NESTING;
use crate::topics::normal_forms::engine::{Application, Cursor, Law, Phase, Rewriter, Visit, associativity};

/// The prefix of a result must be readable again.
const MAX_PREFIX: usize = MAX_NESTING;

/// The formula is in negation normal form. Its connectives keep their brackets.
pub async fn pull_quantifiers(
    formula: Formula,
    names: &mut Names,
    rewriter: &mut Rewriter<'_>,
) -> Result<Formula, Limit> {
    let pull_all = async |rewriter: &mut Rewriter<'_>, cursor: &mut Cursor| {
        while let Some(visit) = cursor.advance() {
            while visit == Visit::Leaving
                && let Some(application) = pull(cursor.focus(), names)
            {
                rewriter.apply(cursor, application);
                if cursor.focus().prefix().0.len() > MAX_PREFIX {
                    return Err(limit!("limit.prefix", most = MAX_PREFIX));
                }
                rewriter.meter.spend(4 * cursor.focus().size()).await;
            }
            rewriter.meter.spend(2).await;
        }
        Ok(())
    };
    rewriter.phase(Phase::Prenex, formula, pull_all).await
}

/// Drops the brackets that moving quantifiers has made needless.
pub async fn flatten(formula: Formula, rewriter: &mut Rewriter<'_>) -> Result<Formula, Limit> {
    rewriter.everywhere(Phase::Flatten, formula, Visit::Entering, |at| associativity(at.focus())).await
}

fn binder(formula: &Formula) -> Option<(Quantifier, &Name)> {
    match formula.shape() {
        Shape::Quantified(quantifier, variable, _) => Some((*quantifier, variable)),
        _ => None,
    }
}

/// Whether a quantifier for `name` around the formula would seem to bind something in it.
fn is_in_use(name: &Name, formula: &Formula) -> bool {
    formula.has_free(name) || formula.atoms().flat_map(Sign::all_in).any(|sign| sign.name == *name)
}

/// One step at the junction that follows the quantifiers already pulled out.
fn pull(formula: &Formula, names: &mut Names) -> Option<Application> {
    let (prefix, matrix) = formula.prefix();
    let Shape::Junction(junction, operands) = matrix.shape() else { return None };
    let first = |wanted| operands.iter().position(|operand| binder(operand).is_some_and(|it| it.0 == wanted));
    let chosen = first(Quantifier::Exists).or_else(|| first(Quantifier::Forall))?;
    let (quantifier, variable) = binder(&operands[chosen])?;
    let path = |index: Option<usize>| -> Path { std::iter::repeat_n(0, prefix.len()).chain(index).collect() };
    let rename = |index: usize, new: Name| {
        let mut renamed = operands.to_vec();
        renamed[index] = operands[index].rebound(new);
        let (result, marks) = (Formula::join(*junction, renamed).under(&prefix), vec![path(Some(index))]);
        Some(Application { law: Law::Renaming, result, before: marks.clone(), after: marks })
    };
    if is_in_use(variable, matrix) {
        return rename(chosen, names.variant(variable));
    }

    // `∀` distributes over `∧` and `∃` over `∨`, so there several operands can share one quantifier.
    let mut sharing = vec![chosen];
    if (quantifier == Quantifier::Forall) == (*junction == Junction::And) {
        for (index, operand) in operands.iter().enumerate().skip(chosen + 1) {
            match binder(operand) {
                Some((own, _)) if own != quantifier => {}
                Some((_, own)) if own == variable => sharing.push(index),
                Some(_) if operand.subformulas().filter_map(binder).all(|(_, inner)| inner != variable) => {
                    return rename(index, variable.clone());
                }
                _ => {}
            }
        }
    }
    let mut inside = operands.to_vec();
    sharing.iter().for_each(|&index| inside[index] = operands[index].operands()[0].clone());
    let pulled = Formula::quantified(quantifier, variable.clone(), Formula::join(*junction, inside));
    let law =
        if sharing.len() > 1 { Law::SharedQuantifier(*junction) } else { Law::QuantifierOut(*junction) };
    let before = sharing.into_iter().map(|index| path(Some(index))).collect();
    Some(Application { law, result: pulled.under(&prefix), before, after: vec![path(None)] })
}
