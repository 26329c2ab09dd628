//! Distribution backwards: what several cases have in common is said once. It is kept for the very
//! end, since a theory does better with the cases apart.

use super::condition::Condition;

/// Every pair of cases is compared, so more than this are left alone.
const MAX_CASES: usize = 40;

pub fn factor(condition: &Condition) -> Condition {
    let Condition::Junction(outer, cases) = condition else { return condition.clone() };
    let inner = outer.dual();
    let has = |case: &Condition, part: &Condition| case.operands_of(inner).contains(part);
    let parts = cases.iter().filter(|_| cases.len() <= MAX_CASES).flat_map(|case| case.operands_of(inner));
    let counted = parts.rev().map(|part| (cases.iter().filter(|case| has(case, part)).count(), part));
    let Some((2.., common)) = counted.max_by_key(|&(count, _)| count) else {
        return Condition::join(*outer, cases.iter().map(factor));
    };
    let (sharing, others): (Vec<&Condition>, Vec<&Condition>) =
        cases.iter().partition(|case| has(case, common));
    let rest = |case: &Condition| {
        Condition::join(inner, case.operands_of(inner).iter().filter(|&part| part != common).cloned())
    };
    let merged =
        Condition::join(inner, [common.clone(), Condition::join(*outer, sharing.into_iter().map(rest))]);
    factor(&Condition::join(*outer, others.into_iter().cloned().chain([merged])))
}
