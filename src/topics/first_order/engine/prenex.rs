//! Prenex form: all quantifiers at the front.
//!
//! In a negation normal form, a quantifier can move out of a conjunction or disjunction if its
//! variable does not occur in the rest; otherwise it is renamed first. Existential quantifiers go
//! first where there is a choice, which gives Skolem functions fewer arguments.

use crate::logic::{Formula, Junction, Name, Names, Path, Quantifier, Shape, Sign};
use crate::run::{Limit, Meter, limit};
use crate::text::MAX_NESTING;
use crate::topics::normal_forms::engine::{Application, Cursor, Law, Phase, Rewriter, Visit, associativity};

/// The parser must be able to read the result back.
const MAX_PREFIX: usize = MAX_NESTING;

/// Rewrites `(Qx A) ∘ B` to `Qx (A ∘ B)`, innermost junctions first, until no quantifier is under one.
/// The formula must be in negation normal form. Its connectives keep their brackets.
pub async fn prenex(nnf: Formula, names: &mut Names, rewriter: &mut Rewriter<'_>) -> Result<Formula, Limit> {
    let pull_quantifiers = async |rewriter: &mut Rewriter<'_>, cursor: &mut Cursor| {
        while let Some(visit) = cursor.advance() {
            while visit == Visit::Leaving
                && let Some(redex) = Redex::find(cursor.focus())
            {
                let step = if redex.would_capture() {
                    redex.rename(redex.index, names.variant(redex.x))
                } else if let Some(other) = redex.operand_to_merge() {
                    redex.rename(other, redex.x.clone())
                } else {
                    redex.pull_out()
                };
                rewriter.apply(cursor, step);
                check_prefix_length(cursor.focus())?;
                charge_step(rewriter.meter, cursor.focus()).await;
            }
            charge_visit(rewriter.meter).await;
        }
        Ok(())
    };
    rewriter.phase(Phase::Prenex, nnf, pull_quantifiers).await
}

/// Drops the brackets that moving quantifiers has made needless.
pub async fn flatten(formula: Formula, rewriter: &mut Rewriter<'_>) -> Result<Formula, Limit> {
    rewriter
        .everywhere(Phase::Flatten, formula, Visit::Entering, |cursor| associativity(cursor.focus()))
        .await
}

/// A junction with an operand `Qx A`, under the quantifiers that have been pulled out of it already.
struct Redex<'a> {
    prefix: Vec<(Quantifier, Name)>,
    /// What the prefix governs: `junction` applied to `operands`.
    matrix: &'a Formula,
    junction: Junction,
    operands: &'a [Formula],
    /// Which operand is `Qx A`.
    index: usize,
    quantifier: Quantifier,
    x: &'a Name,
}

impl<'a> Redex<'a> {
    /// Chooses the leftmost `∃`, or else the leftmost `∀`.
    fn find(formula: &'a Formula) -> Option<Redex<'a>> {
        let (prefix, matrix) = formula.prefix();
        let Shape::Junction(junction, operands) = matrix.shape() else { return None };
        let leftmost = |wanted| {
            operands
                .iter()
                .position(|operand| binder(operand).is_some_and(|(quantifier, _)| quantifier == wanted))
        };
        let index = leftmost(Quantifier::Exists).or_else(|| leftmost(Quantifier::Forall))?;
        let (quantifier, x) = binder(&operands[index])?;
        Some(Redex { prefix, matrix, junction: *junction, operands, index, quantifier, x })
    }

    /// Whether `Qx` around the whole junction would bind a free `x`, or seem to bind a symbol of that name.
    fn would_capture(&self) -> bool {
        self.matrix.has_free(self.x)
            || self.matrix.atoms().flat_map(Sign::all_in).any(|sign| sign.name == *self.x)
    }

    /// `∀` distributes over `∧` and `∃` over `∨`, so there several operands can share one quantifier.
    /// Gives the variable of the operand at `index`, if its quantifier could be shared with `Qx`.
    fn shareable_variable(&self, index: usize) -> Option<&Name> {
        let distributes = (self.quantifier == Quantifier::Forall) == (self.junction == Junction::And);
        let (quantifier, y) = binder(&self.operands[index])?;
        (distributes && quantifier == self.quantifier).then_some(y)
    }

    /// A later operand `Qy B` that could share `Qx` once `y` is renamed to `x`.
    fn operand_to_merge(&self) -> Option<usize> {
        let binds_x = |operand: &Formula| operand.subformulas().filter_map(binder).any(|(_, y)| y == self.x);
        (self.index + 1..self.operands.len())
            .find(|&index| self.shareable_variable(index).is_some() && !binds_x(&self.operands[index]))
    }

    /// Renames the bound variable of the operand at `index`.
    fn rename(&self, index: usize, new: Name) -> Application {
        let mut operands = self.operands.to_vec();
        operands[index] = self.operands[index].rename_bound(new);
        let result = Formula::join(self.junction, operands).with_prefix(&self.prefix);
        let marks = vec![self.path(Some(index))];
        Application { law: Law::Renaming, result, before: marks.clone(), after: marks }
    }

    /// Moves `Qx` to the end of the prefix, from every operand that can share it.
    fn pull_out(&self) -> Application {
        let mut operands = self.operands.to_vec();
        let mut before = Vec::new();
        for (index, operand) in operands.iter_mut().enumerate().skip(self.index) {
            if index == self.index || self.shareable_variable(index) == Some(self.x) {
                *operand = operand.operands()[0].clone();
                before.push(self.path(Some(index)));
            }
        }
        let pulled =
            Formula::quantified(self.quantifier, self.x.clone(), Formula::join(self.junction, operands));
        let law = if before.len() > 1 {
            Law::SharedQuantifier(self.junction)
        } else {
            Law::QuantifierOut(self.junction)
        };
        Application { law, result: pulled.with_prefix(&self.prefix), before, after: vec![self.path(None)] }
    }

    /// The path through the prefix to the matrix, and on to one of its operands if one is given.
    fn path(&self, operand: Option<usize>) -> Path {
        std::iter::repeat_n(0, self.prefix.len()).chain(operand).collect()
    }
}

fn binder(formula: &Formula) -> Option<(Quantifier, &Name)> {
    match formula.shape() {
        Shape::Quantified(quantifier, variable, _) => Some((*quantifier, variable)),
        _ => None,
    }
}

fn check_prefix_length(formula: &Formula) -> Result<(), Limit> {
    let (prefix, _) = formula.prefix();
    if prefix.len() > MAX_PREFIX { Err(limit!("limit.prefix", most = MAX_PREFIX)) } else { Ok(()) }
}

fn charge_step(meter: &Meter, result: &Formula) -> impl Future<Output = ()> {
    meter.spend(4 * result.size())
}

/// Charges the meter for one move of the cursor.
pub(super) fn charge_visit(meter: &Meter) -> impl Future<Output = ()> {
    meter.spend(2)
}
