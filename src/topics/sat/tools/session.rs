//! Running the CDCL solver with its checker. When the trace is full, the checker replays it and the
//! solver folds it, so a run of any length stays within its memory and still ends checked.

use super::problem::Problem;
use super::verdict::{CheckedRefutation, lemmas, replayed};
use crate::check::{Check, RupChecker};
use crate::logic::Clauses;
use crate::run::{Recorder, Stop};
use crate::tool::{Context, Failure, Outcome, Setting};
use crate::topics::sat::engine::cdcl::Step;
use crate::topics::sat::engine::{self, ClauseId, Proof, Solver};
use crate::topics::sat::report::ConflictsSection;

pub const CONFLICTS: Setting = Setting::Bound { key: "conflicts", most: None };
/// The most literals and antecedents that the trace holds, in thousands.
pub const TRACE: Setting = Setting::Count { key: "trace", default: 20_000 };

pub struct Session<'a> {
    context: &'a Context,
    pub solver: Solver,
    replay: RupChecker<'a>,
    capacity: usize,
    /// What the trace held just after it was last folded, which does not count against its capacity.
    folded: usize,
}

pub enum End {
    Model(Vec<bool>),
    Refuted,
}

impl Problem {
    pub async fn session<'a>(
        &'a self,
        context: &'a Context,
        chosen: impl Iterator<Item = ClauseId>,
        trace: Setting,
    ) -> Session<'a> {
        Session::new(context, self.clauses(), self.variables(), chosen, trace).await
    }
}

impl<'a> Session<'a> {
    pub async fn new(
        context: &'a Context,
        clauses: &'a Clauses,
        variables: usize,
        chosen: impl Iterator<Item = ClauseId>,
        trace: Setting,
    ) -> Session<'a> {
        let mut solver = Solver::tracing(variables, clauses.len());
        for id in chosen {
            solver.add_input(id, &clauses[id.index()]);
            context.meter.spend(4).await;
        }
        let capacity = context.options.count(trace).saturating_mul(1000);
        Session { context, solver, replay: RupChecker::new(clauses, variables), capacity, folded: 0 }
    }

    /// The reason to stop, if the `conflicts` option allows no more.
    pub fn conflict_limit_reached(&self) -> Option<Stop> {
        let most = self.context.options.bound(CONFLICTS)? as u64;
        (self.solver.conflicts() >= most).then_some(Stop::Conflicts(most))
    }

    /// Searches for a few conflicts, fewer at first. Pausing does not change the search.
    pub async fn advance(&mut self, steps: &mut Recorder<'_, Step>) -> Outcome<Option<End>> {
        let conflicts = self.solver.conflicts();
        let meter = &self.context.meter;
        if self.solver.proof().size().saturating_sub(self.folded) > self.capacity {
            let derived =
                self.replay.check_lemmas(lemmas(self.solver.proof()), meter).await.ok_or(Failure::Refuted)?;
            self.replay.carry(derived, self.solver.fold_trace().into_iter().map(ClauseId::index));
            self.folded = self.solver.proof().size();
        }
        let most = self.context.options.bound(CONFLICTS).map_or(u64::MAX, |most| most as u64);
        let limit = most.min(conflicts + (conflicts / 8).clamp(1, 64));
        Ok(self.solver.search(limit, meter, steps).await.map(|outcome| match outcome {
            engine::Outcome::Satisfiable(model) => End::Model(model),
            engine::Outcome::Unsatisfiable(_) => End::Refuted,
        }))
    }

    pub async fn finish(&mut self, steps: &mut Recorder<'_, Step>) -> Outcome<End> {
        loop {
            match (self.advance(steps).await?, self.conflict_limit_reached()) {
                (Some(end), _) => return Ok(end),
                (None, Some(stop)) => return Err(Failure::Stopped(stop)),
                (None, None) => {}
            }
        }
    }

    /// The proof and what the checker made of it, for a search that ended in [`End::Refuted`].
    pub async fn into_proof(self) -> (Proof, Check) {
        replayed(self.context, self.solver.into_proof(), &self.replay).await
    }

    pub async fn into_refutation(self, problem: &Problem) -> CheckedRefutation {
        let context = self.context;
        problem.examine(context, self.into_proof().await).await
    }

    pub(super) async fn conclude(self, problem: &Problem, end: End) -> Outcome {
        let context = self.context;
        context.report().put(ConflictsSection { conflicts: self.solver.conflicts() });
        match end {
            End::Model(model) => problem.input.satisfiable(context, &model),
            End::Refuted => problem.unsatisfiable(context, Some(self.into_refutation(problem).await)),
        }
    }
}
