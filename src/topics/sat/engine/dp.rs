//! The Davis–Putnam procedure: simplify while a rule applies, and otherwise get rid of an atom by
//! replacing the clauses that mention it with all their resolvents on it.

use rustc_hash::FxHashSet;

use super::Answer;
use super::clause_set::ClauseSet;
use super::proof::{ClauseId, Proof};
use super::step::{Rule, Step};
use crate::logic::{Clauses, Fate, Literal, Variable, resolve, subsumers};
use crate::run::{Limit, Meter, Recorder, limit, work};

const MAX_RESOLVENTS: usize = 1_000_000;

/// The textbook procedure keeps subsumed clauses. So does this one, until a step adds so many
/// resolvents that nobody is following by hand.
const MANY: usize = 32;

pub async fn dp(
    clauses: &Clauses,
    variables: usize,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<Answer, Limit> {
    let mut set = ClauseSet::new(clauses, variables, meter).await;
    let mut proof = Proof::new(clauses.len());
    // Each eliminated atom, with the clauses in which it was positive.
    let mut eliminated: Vec<(Variable, Vec<ClauseId>)> = Vec::new();
    set.record_start(clauses.len(), steps);
    loop {
        if set.is_empty() {
            steps.record(|| set.step(Rule::EmptySet, []));
            return Ok(Answer::Satisfiable(extend_model(&set, &eliminated)));
        } else if let Some(empty) = set.empty_clause() {
            steps.record(|| set.step(Rule::EmptyClause, [(empty, Fate::Empty)]));
            return Ok(Answer::Unsatisfiable(
                set.explain(empty, &mut proof).map(|empty| proof.ending_with(empty)),
            ));
        } else if !set.unit_rule(steps) && !set.pure_literal_rule(steps) {
            // m clauses with the atom and n with its negation make way for up to m × n resolvents.
            let atom = set.best_atom(|m, n| m + n - m * n);
            eliminated.push((atom, set.with(atom.literal(true)).collect()));
            let added = resolution_rule(&mut set, atom, &mut proof, meter, steps).await?;
            if added > MANY.max(set.len() / 16) {
                subsumption_rule(&mut set, meter, steps).await;
            }
        }
        let done = set.assigned() + eliminated.len();
        let news = work!("work.eliminating", done = done, total = variables, clauses = set.len());
        meter.announce(news.with_fraction(done as f64 / variables as f64));
        meter.spend(set.take_work()).await;
    }
}

/// Returns the number of resolvents added. Tautologies and repeats are left out.
async fn resolution_rule(
    set: &mut ClauseSet,
    atom: Variable,
    proof: &mut Proof,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<usize, Limit> {
    let [plain, negated] = [true, false].map(|sign| set.with(atom.literal(sign)).collect::<Vec<_>>());
    let (mut added, mut seen) = (Vec::new(), FxHashSet::default());
    // In a large set, a repeat of an older clause is left for the subsumption rule.
    if set.len() <= MANY * MANY {
        seen.extend(set.ids().map(|id| set.sorted_remainder(set.literals(id))));
    }
    for &a in &plain {
        for &b in &negated {
            if let Some(resolvent) = resolve(set.literals(a), set.literals(b), atom)
                && seen.insert(set.sorted_remainder(&resolvent))
            {
                // The set and the proof give the resolvent the same number.
                let fits =
                    proof.lemmas().len() < MAX_RESOLVENTS && proof.derive(&resolvent, &[a, b]).is_some();
                added.push(
                    fits.then(|| set.add(&resolvent))
                        .ok_or(limit!("limit.resolvents", most = MAX_RESOLVENTS; try "dpll", "cdcl"))?,
                );
            }
            meter.spend(set.literals(a).len() + set.literals(b).len()).await;
        }
    }
    let parents = || plain.iter().chain(&negated).copied();
    steps.record(|| {
        let rule =
            Rule::Resolution { atom, plain: plain.len(), negated: negated.len(), resolvents: added.len() };
        set.step(
            rule,
            parents().map(|id| (id, Fate::Removed)).chain(added.iter().map(|&id| (id, Fate::Added))),
        )
    });
    parents().for_each(|id| set.remove(id));
    Ok(added.len())
}

/// A clause that includes another says nothing more.
async fn subsumption_rule(set: &mut ClauseSet, meter: &Meter, steps: &mut Recorder<'_, Step>) {
    let clauses: Vec<Vec<Literal>> = set.ids().map(|id| set.sorted_remainder(set.literals(id))).collect();
    let found = set.ids().zip(subsumers(&clauses, meter).await);
    let subsumed: Vec<ClauseId> = found.filter_map(|(id, by)| by.and(Some(id))).collect();
    if !subsumed.is_empty() {
        steps.record(|| {
            set.step(
                Rule::Subsumption { removed: subsumed.len() },
                subsumed.iter().map(|&id| (id, Fate::Removed)),
            )
        });
        subsumed.into_iter().for_each(|id| set.remove(id));
    }
}

/// Going backwards, an eliminated atom is made true if one of its clauses needs that. The clauses
/// with its negation then hold anyway, because the resolvents do.
fn extend_model(set: &ClauseSet, eliminated: &[(Variable, Vec<ClauseId>)]) -> Vec<bool> {
    let mut model = set.model();
    for (atom, clauses) in eliminated.iter().rev() {
        let holds = |literal: &Literal| model[literal.variable().index()] == literal.is_positive();
        model[atom.index()] = clauses.iter().any(|&id| !set.literals(id).iter().any(holds));
    }
    model
}
