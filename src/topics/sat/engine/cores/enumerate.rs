//! Listing minimal cores and minimal repairs. Each function stops when `found` returns false, and
//! tells whether it has listed them all.

use super::oracle::{Oracle, Reply};
use super::{Member, Members, shrink};
use crate::logic::{Literal, Variable};
use crate::run::Meter;
use crate::topics::sat::engine::{Outcome, Solver};

/// Liffiton's MARCO. A second solver keeps a map of the subsets not yet explored, with a variable for
/// each member. A largest of them is either contradictory, and then holds a new core, or it is not,
/// and then neither is any subset of it.
pub async fn further_cores(
    members: &Members<'_>,
    known: &[Member],
    meter: &Meter,
    mut found: impl AsyncFnMut(&[Member]) -> bool,
) -> bool {
    let all = Vec::from_iter(0..members.groups.len());
    let literals = |set: &[Member], sign| {
        set.iter().map(|&member| Variable::new(member).literal(sign)).collect::<Vec<_>>()
    };
    let mut oracle = Oracle::new(members, &all, meter).await;
    let mut map = Solver::new(all.len());
    map.add(&literals(known, false));
    let mut is_in_a_core = vec![false; all.len()];
    known.iter().for_each(|&member| is_in_a_core[member] = true);
    loop {
        for literal in literals(&all, true) {
            map.set_phase(literal);
        }
        let Outcome::Satisfiable(chosen) = map.solve(&[], meter).await else { return true };
        let subset: Vec<Member> =
            all.iter().copied().filter(|&member| chosen[member] || !is_in_a_core[member]).collect();
        match oracle.ask(&subset, meter).await {
            Reply::Model(model) => map.add(&literals(&failing(members, &model), true)),
            Reply::Core(core) => {
                let core = shrink(members, &core, meter, &mut |_| {}).await;
                if !found(&core).await {
                    return false;
                }
                core.iter().for_each(|&member| is_in_a_core[member] = true);
                map.add(&literals(&core, false));
            }
        }
    }
}

/// A `fixed` member is never removed. Repairs of one member come first; they lie in `core`.
pub async fn repairs(
    members: &Members<'_>,
    core: &[Member],
    fixed: Option<Member>,
    meter: &Meter,
    mut found: impl AsyncFnMut(&[Member], &[bool]) -> bool,
) -> bool {
    let all = Vec::from_iter(0..members.groups.len());
    let mut oracle = Oracle::new(members, &all, meter).await;
    if let Some(member) = fixed {
        oracle.settle(member, true);
    }
    let without = |removed: &[Member]| {
        Vec::from_iter(all.iter().copied().filter(|member| removed.binary_search(member).is_err()))
    };
    for &member in core.iter().filter(|&&member| Some(member) != fixed) {
        if let Reply::Model(model) = oracle.ask(&without(&[member]), meter).await {
            if !found(&[member], &model).await {
                return false;
            }
            oracle.settle(member, true);
        }
    }
    // Every later model must keep a member of each repair so far.
    while let Reply::Model(mut model) = oracle.ask(&[], meter).await {
        let mut repair = failing(members, &model);
        for member in repair.clone() {
            let Ok(at) = repair.binary_search(&member) else { continue };
            let smaller = [&repair[..at], &repair[at + 1..]].concat();
            if let Reply::Model(better) = oracle.ask(&without(&smaller), meter).await {
                repair = failing(members, &better);
                model = better;
            }
        }
        if !found(&repair, &model).await {
            return false;
        }
        oracle.solver.add(&repair.iter().map(|&member| oracle.selector(member)).collect::<Vec<Literal>>());
    }
    true
}

fn failing(members: &Members, model: &[bool]) -> Vec<Member> {
    (0..members.groups.len()).filter(|&member| !members.holds(member, model)).collect()
}
