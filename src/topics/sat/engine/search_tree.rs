//! DPLL's search tree, of which only the splits on the current branch are kept.
//!
//! The proof is built as branches close. Each closed subtree has a lemma that denies the choices
//! that led into it, so the lemma of the whole tree is the empty clause.

use super::clause_set::ClauseSet;
use super::proof::{ClauseId, Proof};
use super::step::{Rule, Step};
use crate::logic::Literal;
use crate::run::{Meter, Recorder, work};

pub struct SearchTree<'a> {
    /// From the root down.
    splits: Vec<Split>,
    proof: Proof,
    /// The lemma of the subtree that was closed last, unless the proof is full.
    lemma: Option<ClauseId>,
    /// How many splits have been made in all.
    split_count: usize,
    meter: &'a Meter,
}

struct Split {
    /// The literal that the first branch makes true.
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

impl<'a> SearchTree<'a> {
    pub fn new(set: &ClauseSet, meter: &'a Meter) -> SearchTree<'a> {
        SearchTree { splits: Vec::new(), proof: set.new_proof(), lemma: None, split_count: 0, meter }
    }

    /// The splitting rule: enters the branch in which `literal` is true, and leaves the other for later.
    pub fn split(&mut self, literal: Literal, set: &mut ClauseSet, steps: &mut Recorder<Step>) {
        self.splits.push(Split { literal, assigned: set.assigned(), branch: Branch::First });
        set.apply(Rule::Split(literal), None, steps);
        self.split_count += 1;
        let progress = work!("work.splitting", splits = self.split_count);
        self.meter.announce(progress.with_fraction(self.share_closed()));
    }

    /// Closes the branch that has reached the empty clause, and each split above it that has now
    /// failed both ways. Such a split is refuted by the lemmas of its two branches together.
    pub fn close_branch(&mut self, empty: ClauseId, set: &ClauseSet, steps: &mut Recorder<Step>) {
        set.record_empty_clause(empty, steps);
        self.lemma = set.explain(empty, &mut self.proof);
        while let Some(&Split { literal, branch: Branch::Second(first), .. }) = self.splits.last() {
            self.lemma = match (first, self.lemma) {
                (Some(first), Some(second)) => self.proof.eliminate(literal.variable(), [first, second]),
                _ => None,
            };
            self.splits.pop();
        }
    }

    /// After [`SearchTree::close_branch`]: whether no branch is left to try.
    pub fn is_closed(&self) -> bool {
        self.splits.is_empty()
    }

    /// Goes back to the latest split that has a branch left, and enters that branch.
    pub fn backtrack(&mut self, set: &mut ClauseSet, steps: &mut Recorder<Step>) {
        let Some((split, above)) = self.splits.split_last_mut() else { return };
        split.branch = Branch::Second(self.lemma);
        set.undo_to(split.assigned);
        set.apply(Rule::Backtrack { literal: !split.literal, depth: above.len() }, None, steps);
    }

    /// The refutation that a closed tree amounts to, unless it grew too long to keep.
    pub fn into_proof(self) -> Option<Proof> {
        Some(self.proof.ending_with(self.lemma?))
    }

    /// Each finished first branch rules out half of what was left at its depth.
    fn share_closed(&self) -> f64 {
        let with_depths = self.splits.iter().zip(1..32);
        let closed = with_depths.filter(|(split, _)| matches!(split.branch, Branch::Second(_)));
        closed.map(|(_, depth)| 1.0 / f64::from(1u32 << depth)).sum()
    }
}
