//! What DP remembers of the atoms that it eliminates: enough to give them values if there is a model,
//! and to prove each resolvent if there is none.

use super::clause_set::ClauseSet;
use super::proof::{ClauseId, Proof};
use crate::logic::{Literal, Variable};
use crate::run::{Limit, Meter, work};

pub struct EliminationLog {
    /// Each eliminated atom, with the clauses in which it was positive.
    eliminated: Vec<(Variable, Vec<ClauseId>)>,
    proof: Proof,
}

impl EliminationLog {
    pub fn new(set: &ClauseSet) -> EliminationLog {
        EliminationLog { eliminated: Vec::new(), proof: set.new_proof() }
    }

    /// Each resolvent that the set gets must be noted, so that it has the same number in the proof.
    pub fn note_resolvent(&mut self, resolvent: &[Literal], parents: [ClauseId; 2]) -> Result<(), Limit> {
        self.proof.derive_resolvent(resolvent, &parents)
    }

    pub fn note_eliminated(&mut self, atom: Variable, positive_in: Vec<ClauseId>) {
        self.eliminated.push((atom, positive_in));
    }

    pub fn announce_progress(&self, set: &ClauseSet, meter: &Meter) {
        let done = set.assigned() + self.eliminated.len();
        let total = set.variables();
        let progress = work!("work.eliminating", done = done, total = total, clauses = set.len());
        meter.announce(progress.with_fraction(done as f64 / total as f64));
    }

    /// Going backwards, an eliminated atom is made true if one of its clauses needs that. The clauses
    /// with its negation then hold anyway, because the resolvents do.
    pub fn extend_model(&self, set: &ClauseSet) -> Vec<bool> {
        let mut model = set.model();
        for (atom, clauses) in self.eliminated.iter().rev() {
            let holds = |literal: &Literal| model[literal.variable().index()] == literal.is_positive();
            model[atom.index()] = clauses.iter().any(|&id| !set.literals(id).iter().any(holds));
        }
        model
    }

    /// The refutation that ends in this clause, unless it grew too long to keep.
    pub fn into_proof(mut self, empty: ClauseId, set: &ClauseSet) -> Option<Proof> {
        let last = set.explain(empty, &mut self.proof)?;
        Some(self.proof.ending_with(last))
    }
}
