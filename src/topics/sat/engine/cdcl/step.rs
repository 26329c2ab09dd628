//! The solver's steps. They are read off the trail and the analysis after the fact, so the loops
//! that do the work have no test for whether anybody is watching.

use super::Solver;
use super::database::ClauseRef;
use crate::logic::{Literal, resolve};
use crate::run::Recorder;
use crate::topics::sat::engine::ClauseId;

/// A clause that a step uses.
pub enum Cited {
    Input(ClauseId),
    Learnt(Vec<Literal>),
}

#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Step {
    Decide {
        literal: Literal,
        scripted: bool,
    },
    Propagate {
        literal: Literal,
        reason: Cited,
    },
    Conflict {
        clause: Cited,
    },
    /// The clause so far is resolved with the reason of `pivot`, a true literal.
    Resolve {
        pivot: Literal,
        reason: Cited,
        resolvent: Vec<Literal>,
    },
    /// `clause` has the literals of `cut` that are needed, the negated UIP first.
    Learn {
        cut: Vec<Literal>,
        clause: Vec<Literal>,
    },
    Backjump {
        level: u32,
    },
    Restart,
    Forget {
        removed: usize,
        kept: usize,
    },
    /// A component of this many variables gets its turn, of `open` that are not satisfied yet.
    Turn {
        variables: usize,
        open: usize,
    },
    PartSatisfied,
    Model,
}

impl Solver {
    fn cite(&self, clause: ClauseRef) -> Cited {
        if self.clauses.is_learnt(clause) {
            Cited::Learnt(self.clauses.literals(clause).to_vec())
        } else {
            Cited::Input(self.clauses.id(clause))
        }
    }

    pub(super) fn record_propagations(&mut self, conflict: Option<ClauseRef>, steps: &mut Recorder<Step>) {
        if !steps.is_on() {
            return;
        }
        for &literal in &self.trail.literals[self.trail.recorded..] {
            if let Some(reason) = self.trail.origin(literal.variable()).reason {
                steps.record(|| Step::Propagate { literal, reason: self.cite(reason) });
            }
        }
        self.trail.recorded = self.trail.literals.len();
        if let Some(clause) = conflict {
            steps.record(|| Step::Conflict { clause: self.cite(clause) });
        }
    }

    pub(super) fn record_analysis(&self, level: u32, steps: &mut Recorder<Step>) {
        if !steps.is_on() {
            return;
        }
        let mut cut = self.clauses.literals(self.analysis.chain[0]).to_vec();
        for &reason in &self.analysis.chain[1..] {
            let literals = self.clauses.literals(reason);
            let pivot = *literals
                .iter()
                .find(|&&literal| self.trail.is_true(literal))
                .expect("a reason forces a literal");
            steps.record(|| {
                cut = resolve(&cut, literals, pivot.variable()).expect("all the other literals are false");
                Step::Resolve { pivot, reason: self.cite(reason), resolvent: cut.clone() }
            });
        }
        steps.record(|| Step::Learn { cut, clause: self.analysis.learnt.clone() });
        steps.record(|| Step::Backjump { level });
    }
}
