//! The Davis–Putnam–Logemann–Loveland procedure: simplify while a rule applies, and otherwise try
//! an atom both ways. The clauses are unsatisfiable when every branch ends in the empty clause.

use super::Answer;
use super::clause_set::ClauseSet;
use super::proof::{ClauseId, Proof};
use super::step::{Rule, Step};
use crate::logic::{Clauses, Fate, Literal};
use crate::run::{Meter, Recorder, work};

struct Split {
    literal: Literal,
    /// How many literals were true before it.
    assigned: usize,
    branch: Branch,
}

enum Branch {
    First,
    /// With the lemma that refutes the first branch, unless the proof is full.
    Second(Option<ClauseId>),
}

pub async fn dpll(
    clauses: &Clauses,
    variables: usize,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Answer {
    let mut set = ClauseSet::new(clauses, variables, meter).await;
    let (mut splits, mut proof) = (Vec::<Split>::new(), Proof::new(clauses.len()));
    let mut tried = 0;
    set.record_start(clauses.len(), steps);
    loop {
        if set.is_empty() {
            steps.record(|| set.step(Rule::EmptySet, []));
            return Answer::Satisfiable(set.model());
        } else if let Some(empty) = set.empty_clause() {
            steps.record(|| set.step(Rule::EmptyClause, [(empty, Fate::Empty)]));
            let mut lemma = set.explain(empty, &mut proof);
            // A split whose second branch has failed too is refuted by both lemmas together.
            while let Some(&Split { literal, branch: Branch::Second(first), .. }) = splits.last() {
                lemma = first
                    .zip(lemma)
                    .and_then(|(first, second)| proof.eliminate(literal.variable(), [first, second]));
                splits.pop();
            }
            let Some(split) = splits.last_mut() else {
                return Answer::Unsatisfiable(lemma.map(|empty| proof.ending_with(empty)));
            };
            split.branch = Branch::Second(lemma);
            set.undo_to(split.assigned);
            set.apply(Rule::Backtrack { literal: !split.literal, depth: splits.len() - 1 }, None, steps);
        } else if !set.unit_rule(steps) && !set.pure_literal_rule(steps) {
            let literal = set.best_atom(|plain, negated| plain + negated).literal(true);
            splits.push(Split { literal, assigned: set.assigned(), branch: Branch::First });
            set.apply(Rule::Split(literal), None, steps);
            tried += 1;
            meter.announce(work!("work.splitting", splits = tried).with_fraction(share_closed(&splits)));
        }
        meter.spend(set.take_work()).await;
    }
}

/// Each finished first branch rules out half of what was left at its depth.
fn share_closed(splits: &[Split]) -> f64 {
    let closed = splits.iter().zip(1..32).filter(|(split, _)| matches!(split.branch, Branch::Second(_)));
    closed.map(|(_, depth)| 1.0 / f64::from(1u32 << depth)).sum()
}
