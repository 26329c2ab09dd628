//! Deleting learnt clauses. Every clause slows propagation down, and most are never used again. Now
//! and then the worse half goes, and with it every clause that is true for good.

use super::database::Place;
use super::{Solver, Step};
use crate::run::Recorder;

/// The conflicts in the first round, and how many more each further round has. So the solver keeps
/// more and more, and is bound to finish.
const FIRST_ROUND: u64 = 1500;
const GROWTH: u64 = 30;

/// A clause with no more glue than this is never forgotten.
const PRECIOUS: usize = 2;

#[derive(Default)]
pub struct Rounds {
    finished: u64,
    /// The number of conflicts when this one started.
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
        let (clauses, before) = (&self.clauses, self.clauses.learnt.len());
        let worth = |place: Place| {
            clauses.activity(place) / (clauses.glue(place) as f32 * clauses.glue(place) as f32)
        };
        // Positive numbers are in the order of their bits.
        let candidates = clauses.learnt.iter().filter(|&&place| clauses.glue(place) > PRECIOUS);
        let mut doomed: Vec<(u32, Place)> =
            candidates.map(|&place| (worth(place).to_bits(), place)).collect();
        doomed.sort_unstable();
        doomed.truncate(doomed.len() / 2);
        doomed.iter().for_each(|&(_, place)| self.clauses.condemn(place));
        self.clauses.retain(|literals| !literals.iter().any(|&literal| self.trail.is_true(literal)));

        self.watches.clear();
        self.clauses.places().for_each(|place| self.watches.watch(place, self.clauses.literals(place)));
        self.trim_trace();
        self.rounds = Rounds { finished: self.rounds.finished + 1, started: self.conflicts };
        self.work += self.clauses.size() / 8;
        let kept = self.clauses.learnt.len();
        steps.record(|| Step::Forget { removed: before - kept, kept });
    }
}
