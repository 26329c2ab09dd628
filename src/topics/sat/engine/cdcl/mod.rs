//! Conflict-driven clause learning: decide, propagate, and at each conflict learn a clause that
//! rules it out, then jump back to where that clause forces a literal.
//!
//! This file is the main loop. Each technique has a file of its own: `propagate` (watched literals),
//! `analyse` (the first UIP), `minimise`, `vsids` (activity and saved phases), `restart`, `forget`
//! and `components`. `tracing` keeps the proof, and `step` tells a student what happened.

mod analyse;
mod components;
mod database;
mod forget;
mod minimise;
mod propagate;
mod restart;
mod step;
#[cfg(test)]
mod tests;
mod tracing;
mod trail;
mod vsids;

use analyse::Analysis;
use components::Components;
use database::{ClauseRef, Database};
use forget::Rounds;
use propagate::Watches;
use restart::Restarts;
pub use step::{Cited, Step};
pub use tracing::Selection;
use tracing::Trace;
use trail::Trail;
use vsids::Vsids;

use super::ClauseId;
use crate::logic::{Literal, Variable};
use crate::run::{Meter, Priority, Recorder, work};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Satisfiable(Vec<bool>),
    /// With the assumptions that are to blame; none if the clauses contradict each other.
    Unsatisfiable(Vec<Literal>),
}

/// What a lecturer may fix, to make a run follow an example.
#[derive(Clone, Default)]
pub struct Script {
    /// Each decision is the first of these whose atom has no value.
    pub decisions: Vec<Literal>,
    pub skip_minimisation: bool,
}

/// Clauses may be added between searches, and what was learnt is kept.
pub struct Solver {
    pub script: Script,
    clauses: Database,
    watches: Watches,
    trail: Trail,
    vsids: Vsids,
    analysis: Analysis,
    restarts: Restarts,
    rounds: Rounds,
    components: Components,
    trace: Option<Trace>,
    /// The assumptions are the first decisions, one a level.
    assumptions: Vec<Literal>,
    /// A clause that is false with no decision made.
    contradicted: Option<ClauseRef>,
    conflicts: u64,
    work: usize,
}

impl Solver {
    pub fn new(variables: usize) -> Solver {
        let mut solver = Solver {
            script: Script::default(),
            clauses: Database::new(),
            watches: Watches::default(),
            trail: Trail::default(),
            vsids: Vsids::new(),
            analysis: Analysis::default(),
            restarts: Restarts::default(),
            rounds: Rounds::default(),
            components: Components::default(),
            trace: None,
            assumptions: Vec::new(),
            contradicted: None,
            conflicts: 0,
            work: 0,
        };
        solver.grow(variables);
        solver
    }

    pub fn new_variable(&mut self) -> Variable {
        let variable = Variable::new(self.trail.variables());
        self.grow(variable.index() + 1);
        variable
    }

    fn grow(&mut self, variables: usize) {
        self.watches.grow(variables);
        self.trail.grow(variables);
        self.vsids.grow(variables);
        self.analysis.grow(variables);
    }

    pub fn conflicts(&self) -> u64 {
        self.conflicts
    }

    /// For a solver that keeps no trace. One that does takes [`Solver::add_input`].
    pub fn add(&mut self, clause: &[Literal]) {
        assert!(self.trace.is_none(), "a proof cites each clause by its number");
        self.add_input(ClauseId::new(0), clause);
    }

    pub fn add_input(&mut self, id: ClauseId, clause: &[Literal]) {
        self.start_over();
        let Some(literals) = self.analysis.without_repeats(clause) else { return };
        for literal in literals.iter() {
            self.vsids.insert(literal.variable());
        }
        // The literals that can still be true go first, to be watched.
        literals.sort_by_key(|&literal| self.trail.is_false(literal));
        let added = self.clauses.add_input(literals, id);
        match *literals {
            [_, second, ..] if !self.trail.is_false(second) => self.watches.watch(added, literals),
            [first, ..] if self.trail.is_true(first) => {}
            [first, ..] if !self.trail.is_false(first) => self.trail.assign(first, Some(added)),
            _ => self.contradicted = self.contradicted.or(Some(added)),
        }
    }

    /// Makes `literal` the first guess at its variable's value.
    pub fn set_phase(&mut self, literal: Literal) {
        self.start_over();
        self.vsids.set_phase(literal);
    }

    /// Decides whether the clauses have a model in which the assumptions are true.
    pub async fn solve(&mut self, assumptions: &[Literal], meter: &Meter) -> Outcome {
        self.start_over();
        self.assumptions = assumptions.to_vec();
        meter.spend(assumptions.len() + self.trail.variables() / 16).await;
        self.search(u64::MAX, meter, &mut Recorder::off()).await.expect("the search has no limit")
    }

    /// Gives `None` once `limit` conflicts are counted in all. The next call goes on from there, just
    /// as if there had been no pause.
    pub async fn search(
        &mut self,
        limit: u64,
        meter: &Meter,
        steps: &mut Recorder<'_, Step>,
    ) -> Option<Outcome> {
        loop {
            meter.spend(std::mem::take(&mut self.work)).await;
            if self.conflicts >= limit {
                return None;
            }
            let conflict = self.contradicted.or_else(|| self.propagate());
            self.record_propagations(conflict, steps);
            if self.trail.level() == 0 {
                self.trace_facts(conflict);
            }
            if let Some(conflict) = conflict {
                if self.trail.level() == 0 {
                    self.contradicted = Some(conflict);
                    return Some(Outcome::Unsatisfiable(Vec::new()));
                }
                self.learn_from(conflict, steps);
                meter.announce(
                    work!("work.learning", conflicts = self.conflicts).with_priority(Priority::Low),
                );
            } else if self.restart_is_due() {
                self.restart(steps);
            } else if let Some(&assumption) = self.assumptions.get(self.trail.level() as usize) {
                if self.trail.is_false(assumption) {
                    return Some(Outcome::Unsatisfiable(self.failed_assumptions(assumption)));
                }
                self.trail.decide(assumption);
            } else if let Some(literal) = self.pick_decision(steps) {
                self.trail.decide(literal);
            } else if self.is_split() {
                self.leave_satisfied_component(steps);
            } else {
                steps.record(|| Step::Model);
                return Some(Outcome::Satisfiable(self.trail.model()));
            }
        }
    }

    /// The next decision: from the script if it has one left, and otherwise by VSIDS.
    fn pick_decision(&mut self, steps: &mut Recorder<Step>) -> Option<Literal> {
        let scripted = self.script.decisions.iter().copied().find(|literal| self.trail.is_open(*literal));
        let literal = scripted.or_else(|| self.vsids.pick(&self.trail))?;
        steps.record(|| Step::Decide { literal, scripted: scripted.is_some() });
        Some(literal)
    }

    fn learn_from(&mut self, conflict: ClauseRef, steps: &mut Recorder<Step>) {
        self.conflicts += 1;
        self.analyse(conflict);
        if !self.script.skip_minimisation {
            self.minimise();
        }
        let id = self.trace_lemma();
        let glue = self.glue();
        let level = self.backjump_level();
        self.record_analysis(level, steps);
        self.analysis.clear_marks();

        self.backjump(level);
        let learnt = &self.analysis.learnt;
        let clause = self.clauses.add_learnt(learnt, id, glue);
        if learnt.len() > 1 {
            self.watches.watch(clause, learnt);
        }
        self.trail.assign(learnt[0], Some(clause));
        self.vsids.decay();
        self.restarts.note_conflict(glue);
    }

    /// Takes back every decision above `level`, with what followed from it.
    fn backjump(&mut self, level: u32) {
        self.trail.undo_above(level, |literal| self.vsids.note_unassigned(literal));
    }

    /// Ends a search, before the question changes.
    fn start_over(&mut self) {
        self.backjump(0);
        self.merge_components();
    }
}
