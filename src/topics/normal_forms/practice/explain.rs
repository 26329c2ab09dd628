//! The search for a few rewrites that lead from one line to the next.
//!
//! The search is best-first: it goes on from the formula that has most parts in common with the goal.
//! So it finds a law that was used in several places at once, and soon gives up on a step that is a leap.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::likeness::Likeness;
use super::rewrites::{Mistake, Reason, laws, mistakes};
use crate::logic::{Formula, Shape};
use crate::topics::normal_forms::engine::{Cursor, Law, Visit};

/// How many symbols may be looked at, and how many different laws still make an explanation.
const BUDGET: usize = 4_000;
const MAX_REASONS: usize = 4;

/// The formula without the brackets that associativity makes needless.
fn flat(formula: &Formula) -> Formula {
    formula.fold(|formula, operands: Vec<Formula>| match formula.shape() {
        &Shape::Junction(junction, _) => Formula::join(
            junction,
            operands.iter().flat_map(|operand| operand.operands_of(junction)).cloned(),
        ),
        _ => formula.with_operands(operands),
    })
}

/// The different reasons on some way from `start` to `goal`. At most one of them is a mistake.
fn search(start: &Formula, goal: &Formula, may_err: bool, budget: usize) -> Option<Vec<Reason>> {
    let likeness = Likeness::between([start, goal]);
    let goal = flat(goal);
    let wanted = likeness.hashes(&goal);
    let first = likeness.hashes(&flat(start));
    // Each formula reached, with the reasons on the way to it.
    let mut states = vec![(flat(start), Vec::new())];
    // For each state to go on from: its cost, whether it differs from the goal, and its index.
    let mut queue = BinaryHeap::from([Reverse((0, first.last() != wanted.last(), 0))]);
    let mut seen = FxHashSet::from_iter(first.last().copied());
    let mut spent = 0;
    while let Some(Reverse((_, is_unfinished, index))) = queue.pop() {
        let (formula, reasons) = states[index].clone();
        if !is_unfinished {
            return Some(reasons);
        }
        let mut cursor = Cursor::new(formula.clone());
        while let Some(visit) = cursor.advance().filter(|_| spent < budget) {
            let focus = cursor.focus().clone();
            // A part that the goal has just as often is left alone.
            let count = |whole: &Formula| whole.subformulas().filter(|part| **part == focus).count();
            if visit == Visit::Leaving || count(&goal) >= count(&formula) {
                continue;
            }
            let lawful = laws(&focus).into_iter().map(|(law, result)| (Reason::Law(law), result));
            let mistaken = may_err.then(|| mistakes(&focus)).into_iter().flatten();
            for (reason, part) in
                lawful.chain(mistaken.map(|(mistake, result)| (Reason::Mistake(mistake), result)))
            {
                let mut reasons = reasons.clone();
                if !reasons.contains(&reason) {
                    reasons.push(reason);
                }
                cursor.replace(part);
                let next = flat(&cursor.whole());
                let parts = likeness.hashes(&next);
                spent += parts.len();
                let errors = reasons.iter().filter(|reason| matches!(reason, Reason::Mistake(_))).count();
                if errors > 1 || reasons.len() > MAX_REASONS {
                    continue;
                }
                let is_new = seen.insert(parts[parts.len() - 1]);
                if is_new {
                    let distance = count_missing(&parts, &wanted) + count_missing(&wanted, &parts);
                    queue.push(Reverse((distance + reasons.len(), distance > 0, states.len())));
                    states.push((next, reasons));
                }
            }
            cursor.replace(focus);
        }
    }
    None
}

/// How many of the hashes are not among `others`.
fn count_missing(hashes: &[u64], others: &[u64]) -> usize {
    hashes.iter().filter(|hash| !others.contains(hash)).count()
}

/// The laws of a right step, which may have been used backwards.
pub fn explain(before: &Formula, after: &Formula) -> Option<Vec<Law>> {
    let forwards = search(before, after, false, BUDGET);
    let backwards = match &forwards {
        Some(reasons) if reasons.len() <= 1 => None,
        _ => search(after, before, false, BUDGET / 4),
    };
    let reasons = forwards.into_iter().chain(backwards).min_by_key(Vec::len)?;
    let law = |reason| if let Reason::Law(law) = reason { Some(law) } else { None };
    let laws = Vec::from_iter(reasons.into_iter().filter_map(law));
    let same_atoms = || before.atoms().all(|atom| after.atoms().any(|other| atom == other));
    Some(if !laws.is_empty() {
        laws
    } else if flat(before) == flat(after) {
        vec![Law::Brackets]
    } else if same_atoms() || before.is_quantifier_free() {
        vec![Law::Commutativity]
    } else {
        vec![Law::Renaming]
    })
}

/// The mistake in a wrong step, if it is a common one.
pub fn diagnose(before: &Formula, after: &Formula) -> Option<Mistake> {
    let mistake = |reason: &Reason| if let Reason::Mistake(mistake) = reason { Some(*mistake) } else { None };
    // If laws alone lead there and yet it is wrong, a condition on a variable has been broken.
    let moves_variable = |reason: &Reason| {
        matches!(
            reason,
            Reason::Law(Law::QuantifierOut(_) | Law::SharedQuantifier(_) | Law::QuantifierOutOfConditional)
        )
    };
    let reasons = search(before, after, true, BUDGET)?;
    let changes_freedom = || {
        let [(old_prefix, _), (new_prefix, _)] = [before.prefix(), after.prefix()];
        before.free_variables().len() != after.free_variables().len() || old_prefix != new_prefix
    };
    let is_capture = reasons.iter().any(moves_variable) || (reasons.is_empty() && changes_freedom());
    reasons.iter().find_map(mistake).or(is_capture.then_some(Mistake::Capture))
}
