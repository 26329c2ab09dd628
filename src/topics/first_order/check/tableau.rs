//! Checking a closed tableau. The names of its rules are not looked at: each line must follow from
//! the lines that it cites, the branches of a split must cover every case, and each branch must end
//! in lines that contradict each other.

use super::follows;
use crate::check::{Abbreviations, Check, equivalent};
use crate::logic::{Formula, Junction, Quantifier, Shape, Term};
use crate::run::Meter;

/// One move of a walk through the tree, depth first. Lines are cited by their depth on the branch.
pub enum Move {
    Premise(Formula),
    /// With the term that a quantifier's variable is replaced by, if one is.
    Line(Formula, Vec<usize>, Option<Term>),
    /// The first lines of each branch. The walk goes on in the first branch.
    Split(usize, Vec<Vec<Formula>>),
    /// The walk goes on in the next branch that is waiting.
    Close(Vec<usize>),
}

pub async fn is_closed_tableau(premises: &[Formula], moves: &[Move], meter: &Meter) -> Check {
    let mut branch = Vec::<Formula>::new();
    let mut waiting = Vec::new();
    let mut check = Check::Confirmed;
    for (index, step) in moves.iter().enumerate() {
        let cited = match step {
            Move::Premise(_) => &[][..],
            Move::Line(_, cited, _) | Move::Close(cited) => cited,
            Move::Split(cited, _) => std::slice::from_ref(cited),
        };
        let Some(cited) = cited.iter().map(|&at| branch.get(at).cloned()).collect::<Option<Vec<_>>>() else {
            return Check::Refuted;
        };
        check = check.max(match step {
            Move::Premise(formula) => (premises.contains(formula)
                && index == branch.len()
                && moves[..index].iter().all(|earlier| matches!(earlier, Move::Premise(_))))
            .into(),
            Move::Line(formula, _, None) => entails(&cited, formula, meter).await,
            Move::Line(formula, _, Some(term)) => {
                cited.first().is_some_and(|general| is_instance(general, term, formula, &branch)).into()
            }
            Move::Split(_, branches) => {
                let cases = branches.iter().map(|lines| Formula::join(Junction::And, lines.iter().cloned()));
                entails(&cited, &Formula::join(Junction::Or, cases), meter).await
            }
            Move::Close(_) => entails(&cited, &Formula::constant(false), meter).await,
        });
        meter.spend(branch.len()).await;
        match step {
            Move::Premise(formula) | Move::Line(formula, ..) => {
                branch.push(formula.clone());
                continue;
            }
            Move::Split(_, branches) => {
                waiting.extend(branches.iter().rev().map(|lines| (branch.len(), lines)))
            }
            Move::Close(_) => {}
        }
        let Some((depth, lines)) = waiting.pop() else { return check };
        branch.truncate(depth);
        branch.extend(lines.iter().cloned());
    }
    Check::Refuted
}

/// By the laws of equality if all are literals, and otherwise by those of the connectives.
async fn entails(premises: &[Formula], conclusion: &Formula, meter: &Meter) -> Check {
    let units: Vec<Vec<Formula>> = premises.iter().map(|premise| vec![premise.clone()]).collect();
    let clause = if *conclusion == Formula::constant(false) { &[] } else { std::slice::from_ref(conclusion) };
    let is_conjunct = premises.iter().any(|premise| premise.operands_of(Junction::And).contains(conclusion));
    if is_conjunct || follows(&units, clause) {
        return Check::Confirmed;
    }
    let all = Formula::join(Junction::And, premises.iter().cloned());
    let with_conclusion = if premises.contains(conclusion) {
        all.clone()
    } else {
        Formula::join(Junction::And, [all.clone(), conclusion.clone()])
    };
    equivalent(&all, &with_conclusion, &Abbreviations::default(), meter).await
}

/// What holds of everything holds of any closed term. What exists may only be given a new name.
fn is_instance(general: &Formula, term: &Term, instance: &Formula, branch: &[Formula]) -> bool {
    let (quantified, is_denied) = match general.shape() {
        Shape::Not(operand) => (operand, true),
        _ => (general, false),
    };
    let Shape::Quantified(quantifier, variable, body) = quantified.shape() else { return false };
    let is_new = || {
        term.arguments().is_empty()
            && branch.iter().flat_map(Formula::atoms).all(|atom| atom.subterms().all(|part| part != term))
    };
    let expected = body.substitute(variable, term);
    term.subterms().all(|part| part.symbol().is_some())
        && ((*quantifier == Quantifier::Forall) != is_denied || is_new())
        && *instance == if is_denied { expected.negated() } else { expected }
}
