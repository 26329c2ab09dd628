//! Disjunctive and conjunctive normal form: one algorithm, with `∧` and `∨` exchanged.
//!
//! From the inside out, each part of a negation normal form is multiplied out, and what is redundant
//! is removed at once. That keeps the work near the size of the result.

use super::cursor::{Cursor, Visit};
use super::laws::Phase;
use super::negation::{Biconditionals, nnf};
use super::normal_form::NormalForm;
use super::rewriter::Rewriter;
use super::simplify::{associativity, constants};
use crate::logic::{Atoms, Formula, Junction, Shape};
use crate::run::Limit;

/// The DNF if `outer` is `Or`, and the CNF if it is `And`. The formula has no quantifiers.
pub async fn two_level(
    formula: Formula,
    outer: Junction,
    rewriter: &mut Rewriter<'_>,
) -> Result<Formula, Limit> {
    let atoms = Atoms::of([&formula]);
    let formula = nnf(formula, Biconditionals::Expand(outer), rewriter).await?;
    let distribute = async |rewriter: &mut Rewriter<'_>, cursor: &mut Cursor| {
        while let Some(visit) = cursor.advance() {
            if visit == Visit::Leaving {
                normalise(cursor, outer, &atoms, rewriter).await?;
            }
            rewriter.meter.spend(2).await;
        }
        Ok(())
    };
    rewriter.phase(Phase::Distribute, formula, distribute).await
}

/// Brings the focus into normal form, given that its operands are.
async fn normalise(
    cursor: &mut Cursor,
    outer: Junction,
    atoms: &Atoms,
    rewriter: &mut Rewriter<'_>,
) -> Result<(), Limit> {
    while let Some(application) = constants(cursor.focus()).or_else(|| associativity(cursor.focus())) {
        rewriter.apply(cursor, application);
    }
    let formula = cursor.focus().clone();
    if !matches!(formula.shape(), Shape::Junction(..)) {
        return Ok(());
    }
    let mut form = NormalForm::new(outer, atoms, &formula, cursor, rewriter);
    form.remove_redundancy().await;
    while form.has_factors_left() {
        form.distribute().await?;
        form.remove_redundancy().await;
    }
    form.finish();
    Ok(())
}
