//! When to take back all decisions. A restart keeps the learnt clauses, activities and phases, and
//! decides afresh with them. It is due when the latest clauses have more glue than usual, a sign that
//! the first decisions were poor. It is also the moment to forget clauses, or to turn to another
//! component.

use super::{Solver, Step};
use crate::run::Recorder;

/// The numbers of conflicts that the recent and the usual glue are averaged over.
const RECENT: f64 = 32.0;
const USUAL: f64 = 8192.0;
const MARGIN: f64 = 1.12;

#[derive(Default)]
pub struct Restarts {
    conflicts: f64,
    /// The number of conflicts at the last restart.
    conflicts_at_restart: f64,
    recent_glue: f64,
    usual_glue: f64,
}

impl Restarts {
    pub fn note_conflict(&mut self, glue: u32) {
        self.conflicts += 1.0;
        for (average, span) in [(&mut self.recent_glue, RECENT), (&mut self.usual_glue, USUAL)] {
            *average += (f64::from(glue) - *average) / self.conflicts.min(span);
        }
    }

    fn is_due(&self) -> bool {
        self.conflicts >= self.conflicts_at_restart + RECENT && self.recent_glue > MARGIN * self.usual_glue
    }
}

impl Solver {
    pub(super) fn restart_is_due(&self) -> bool {
        self.restarts.is_due() || self.forgetting_is_due() || self.turn_is_over()
    }

    pub(super) fn restart(&mut self, steps: &mut Recorder<Step>) {
        steps.record(|| Step::Restart);
        self.backjump(0);
        self.restarts.conflicts_at_restart = self.restarts.conflicts;
        if self.forgetting_is_due() {
            self.forget(steps);
        }
        if self.turn_is_over() {
            self.next_turn(steps);
        }
    }
}
