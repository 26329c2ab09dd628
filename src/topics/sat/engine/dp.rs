//! The Davis–Putnam procedure: simplify while a rule applies, and otherwise get rid of an atom by
//! replacing the clauses that mention it with all their resolvents on it.

use rustc_hash::FxHashSet;

use super::Answer;
use super::clause_set::ClauseSet;
use super::elimination::EliminationLog;
use super::proof::ClauseId;
use super::step::Step;
use crate::logic::{Literal, Variable, resolve, subsumers};
use crate::run::{Limit, Meter, Recorder};

/// The textbook procedure keeps subsumed clauses. So does this one, until a step adds so many
/// resolvents that nobody is following by hand.
const MANY: usize = 32;

pub async fn dp(mut set: ClauseSet, meter: &Meter, steps: &mut Recorder<'_, Step>) -> Result<Answer, Limit> {
    let mut log = EliminationLog::new(&set);
    loop {
        if set.is_empty() {
            set.record_empty_set(steps);
            return Ok(Answer::Satisfiable(log.extend_model(&set)));
        } else if let Some(empty) = set.empty_clause() {
            set.record_empty_clause(empty, steps);
            return Ok(Answer::Unsatisfiable(log.into_proof(empty, &set)));
        } else if let Some(unit) = set.unit_clause() {
            set.unit_rule(unit, steps);
        } else if let Some(literal) = set.pure_literal() {
            set.pure_literal_rule(literal, steps);
        } else {
            let atom = choose_atom(&mut set);
            resolution_rule(atom, &mut set, &mut log, meter, steps).await?;
        }
        log.announce_progress(&set, meter);
        meter.spend(set.take_work()).await;
    }
}

/// The atom whose elimination can add the fewest clauses: m clauses with the atom and n with its
/// negation make way for up to m × n resolvents.
fn choose_atom(set: &mut ClauseSet) -> Variable {
    set.best_atom(|m, n| m + n - m * n)
}

/// Replaces the clauses that mention `atom` with their resolvents on it, but for tautologies and repeats.
async fn resolution_rule(
    atom: Variable,
    set: &mut ClauseSet,
    log: &mut EliminationLog,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<(), Limit> {
    let [plain, negated] = [true, false].map(|sign| set.with(atom.literal(sign)).collect::<Vec<_>>());
    let mut seen = FxHashSet::default();
    // In a large set, a repeat of an older clause is left for the subsumption rule.
    if set.len() <= MANY * MANY {
        seen.extend(set.ids().map(|id| set.sorted_remainder(set.literals(id))));
    }
    let mut added = Vec::new();
    for &a in &plain {
        for &b in &negated {
            if let Some(resolvent) = resolve(set.literals(a), set.literals(b), atom) {
                let is_new = seen.insert(set.sorted_remainder(&resolvent));
                if is_new {
                    log.note_resolvent(&resolvent, [a, b])?;
                    added.push(set.add(&resolvent));
                }
            }
            meter.spend(set.literals(a).len() + set.literals(b).len()).await;
        }
    }
    // The subsumption rule copies every clause, so this copy is freed first.
    drop(seen);
    set.record_resolution(atom, &plain, &negated, &added, steps);
    for &parent in plain.iter().chain(&negated) {
        set.remove(parent);
    }
    log.note_eliminated(atom, plain);
    if added.len() > MANY.max(set.len() / 16) {
        subsumption_rule(set, meter, steps).await;
    }
    Ok(())
}

/// Removes each clause that includes another, since it says nothing more.
async fn subsumption_rule(set: &mut ClauseSet, meter: &Meter, steps: &mut Recorder<'_, Step>) {
    let clauses: Vec<Vec<Literal>> = set.ids().map(|id| set.sorted_remainder(set.literals(id))).collect();
    let found = set.ids().zip(subsumers(&clauses, meter).await);
    let subsumed: Vec<ClauseId> = found.filter(|(_, by)| by.is_some()).map(|(id, _)| id).collect();
    if !subsumed.is_empty() {
        set.record_subsumption(&subsumed, steps);
    }
    for id in subsumed {
        set.remove(id);
    }
}
