//! Resolution and hyper-resolution: derive clauses until one is empty, or until nothing new follows.
//!
//! The shortest clause that has not had its turn is resolved with all that have. A resolvent is kept
//! unless it is a tautology or a known clause subsumes it, and it removes the clauses that it subsumes.

mod saturation;
mod trie;

use saturation::Saturation;

use super::{Answer, ClauseId};
use crate::logic::{Clauses, Literal, Variable, has_complementary_pair, remove_repeats};
use crate::run::{Limit, Meter, Priority, Recorder, work};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Calculus {
    Binary,
    /// All the literals of one sign are resolved out of a clause, the *nucleus*, at once. Its
    /// partners, the *electrons*, have only literals of the other sign, `keep`. So has the result.
    Hyper {
        keep: bool,
    },
}

#[derive(Clone, Copy)]
pub struct Strategy {
    pub calculus: Calculus,
    /// Resolve a clause only on its rarest atom, unless its partner is a unit clause or a nucleus
    /// is concerned. Far fewer clauses are derived, and still every contradiction is found.
    pub ordered: bool,
}

pub enum Step {
    Start {
        tautologies: Vec<ClauseId>,
    },
    /// For hyper-resolution, the nucleus is the last premise.
    Derive {
        id: ClauseId,
        clause: Vec<Literal>,
        premises: Vec<ClauseId>,
        pivots: Vec<Variable>,
    },
    Subsume {
        by: ClauseId,
        removed: Vec<ClauseId>,
    },
    Saturated {
        left: Vec<ClauseId>,
    },
}

pub async fn resolution(
    clauses: &Clauses,
    variables: usize,
    strategy: Strategy,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<Answer, Limit> {
    let mut set = Saturation::new(clauses, variables, strategy, meter, steps).await;
    while let Some(given) = set.next_given() {
        if set.literals(given).is_empty() {
            return Ok(Answer::Unsatisfiable(Some(set.into_proof(given))));
        }
        match strategy.calculus {
            Calculus::Binary => binary(&mut set, given, meter, steps).await?,
            Calculus::Hyper { keep } => hyper(&mut set, given, keep, meter, steps).await?,
        }
        meter.announce(work!("work.resolving", clauses = set.len()).with_priority(Priority::Low));
    }
    steps.record(|| Step::Saturated { left: set.live().collect() });
    Ok(Answer::Satisfiable(set.model(strategy.calculus != Calculus::Hyper { keep: false })))
}

async fn binary(
    set: &mut Saturation,
    given: ClauseId,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<(), Limit> {
    for literal in set.literals(given).to_vec() {
        for partner in set.partners(!literal) {
            let is_unit = |id| set.literals(id).len() == 1;
            let is_allowed = is_unit(given)
                || is_unit(partner)
                || (set.may_resolve(given, literal) && set.may_resolve(partner, !literal));
            if is_allowed && set.is_live(given) && set.is_live(partner) {
                let pivot = literal.variable();
                let premises = [given.min(partner), given.max(partner)];
                let mut resolvent: Vec<Literal> = premises
                    .iter()
                    .flat_map(|&id| set.literals(id))
                    .copied()
                    .filter(|it| it.variable() != pivot)
                    .collect();
                remove_repeats(&mut resolvent);
                if !has_complementary_pair(&resolvent) && !set.subsumes(&resolvent) {
                    set.derive(resolvent, &premises, vec![pivot], steps)?;
                }
            }
            meter.spend(set.take_work()).await;
        }
    }
    Ok(())
}

/// The given clause is a nucleus, or else an electron for each nucleus that it clashes with.
async fn hyper(
    set: &mut Saturation,
    given: ClauseId,
    keep: bool,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<(), Limit> {
    if !set.is_electron(given, keep) {
        return bombard(set, given, None, keep, meter, steps).await;
    }
    for literal in set.literals(given).to_vec() {
        if set.may_resolve(given, literal) {
            for nucleus in set.partners(!literal) {
                bombard(set, nucleus, Some((literal, given)), keep, meter, steps).await?;
            }
        }
    }
    Ok(())
}

/// Tries every choice of an electron for each literal that the nucleus must lose, by backtracking.
/// A choice is given up as soon as what it has put into the resolvent is subsumed.
async fn bombard(
    set: &mut Saturation,
    nucleus: ClauseId,
    fixed: Option<(Literal, ClauseId)>,
    keep: bool,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<(), Limit> {
    let (mut resolvent, targets): (Vec<Literal>, Vec<Literal>) =
        set.literals(nucleus).iter().partition(|literal| literal.is_positive() == keep);
    let mut candidates = Vec::new();
    meter.spend(targets.len() + resolvent.len()).await;
    for &target in &targets {
        let mut electrons = fixed
            .filter(|&(literal, _)| literal == !target)
            .map_or_else(|| set.partners(!target), |(_, id)| vec![id]);
        electrons.retain(|&id| set.is_electron(id, keep) && set.may_resolve(id, !target));
        meter.spend(set.take_work()).await;
        if electrons.is_empty() {
            return Ok(());
        }
        candidates.push(electrons);
    }
    // For each target so far: which candidate was chosen, and how long the resolvent was before.
    let (mut chosen, mut next) = (Vec::<(usize, usize)>::new(), 0);
    while set.is_live(nucleus) {
        meter.spend(set.take_work()).await;
        let depth = chosen.len();
        if let Some(&electron) = candidates.get(depth).and_then(|electrons| electrons.get(next)) {
            chosen.push((next, resolvent.len()));
            resolvent.extend(set.literals(electron).iter().filter(|&&literal| literal != !targets[depth]));
            remove_repeats(&mut resolvent);
            if set.is_live(electron) && !set.subsumes(&resolvent) {
                next = 0;
                continue;
            }
        } else if depth == targets.len() {
            let electrons = chosen.iter().zip(&candidates).map(|(&(choice, _), electrons)| electrons[choice]);
            let premises: Vec<ClauseId> = electrons.chain([nucleus]).collect();
            set.derive(
                resolvent.clone(),
                &premises,
                targets.iter().map(|it| it.variable()).collect(),
                steps,
            )?;
        }
        let Some((choice, length)) = chosen.pop() else { break };
        resolvent.truncate(length);
        next = choice + 1;
    }
    Ok(())
}
