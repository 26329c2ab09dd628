//! Deleting learnt clauses. Every clause slows propagation down, and most are never used again. Now
//! and then the worse half goes, and with it every clause that is true for good.

use super::database::ClauseRef;
use super::{Solver, Step};
use crate::run::Recorder;

/// The conflicts in the first round, and how many more each further round has. So the solver keeps
/// more and more, and is bound to finish.
const FIRST_ROUND: u64 = 1500;
const GROWTH: u64 = 30;

/// A clause with no more glue than this is never forgotten.
const MAX_KEPT_GLUE: usize = 2;

#[derive(Default)]
pub struct Rounds {
    finished: u64,
    /// The number of conflicts when the current round started.
    started: u64,
}

impl Solver {
    /// Forgetting goes through all the clauses, so a large problem has longer rounds.
    pub(super) fn forgetting_is_due(&self) -> bool {
        let length = FIRST_ROUND + GROWTH * self.rounds.finished + self.clauses.inputs as u64 / 64;
        self.conflicts >= self.rounds.started + length
    }

    /// At level 0, where no reason is needed any more.
    pub(super) fn forget(&mut self, steps: &mut Recorder<Step>) {
        let clauses = &self.clauses;
        let before = clauses.learnt.len();
        let worth = |clause: ClauseRef| {
            clauses.activity(clause) / (clauses.glue(clause) as f32 * clauses.glue(clause) as f32)
        };
        let candidates = clauses.learnt.iter().filter(|&&clause| clauses.glue(clause) > MAX_KEPT_GLUE);
        // Positive floats sort as their bits do.
        let mut worst: Vec<(u32, ClauseRef)> =
            candidates.map(|&clause| (worth(clause).to_bits(), clause)).collect();
        worst.sort_unstable();
        worst.truncate(worst.len() / 2);
        for (_, clause) in worst {
            self.clauses.mark_deleted(clause);
        }
        self.clauses.retain(|literals| !literals.iter().any(|&literal| self.trail.is_true(literal)));

        self.watches.clear();
        for clause in self.clauses.refs() {
            self.watches.watch(clause, self.clauses.literals(clause));
        }
        self.trim_trace();
        self.rounds = Rounds { finished: self.rounds.finished + 1, started: self.conflicts };
        self.work += self.clauses.size() / 8;
        let kept = self.clauses.learnt.len();
        steps.record(|| Step::Forget { removed: before - kept, kept });
    }
}
