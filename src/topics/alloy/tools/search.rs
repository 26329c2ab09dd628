//! Solving one command, with its hot core kept up to date meanwhile.

use std::cell::Cell;
use std::rc::Rc;

use fixedbitset::FixedBitSet;

use super::excerpts::Excerpts;
use super::stages::Narrator;
use super::{ACTIVE, CORE, TRACE, Task};
use crate::check::Check;
use crate::formats::dimacs;
use crate::logic::Fate;
use crate::report::{Change, Part, Step, Verdict};
use crate::run::{Recorder, counted};
use crate::text::{Diagnostic, message};
use crate::tool::{Failure, Outcome};
use crate::topics::alloy::engine::{self, Bounds, Problem, TranslationError};
use crate::topics::alloy::report::{CommandsSection, Findings, Smaller};
use crate::topics::alloy::syntax::Scope;
use crate::topics::sat::engine::ClauseId;
use crate::topics::sat::report::Heat;
use crate::topics::sat::tools::{End, Estimates, RANKED, Session, accuracy, hottest_first, warm};

/// After this many slices, a search is long enough to be compared with one at a smaller scope.
const LONG: u64 = 2000;

impl From<TranslationError> for Failure {
    fn from(fault: TranslationError) -> Failure {
        match fault {
            TranslationError::HigherOrder(span) => {
                Diagnostic::error(span, message!("alloy.higher-order")).into()
            }
            TranslationError::NoIntegers(span) => {
                Diagnostic::error(span, message!("alloy.scope.no-integers")).into()
            }
            TranslationError::TooLarge(limit) => limit.into(),
        }
    }
}

/// The parts that require any of the clauses.
fn owners(problem: &Problem, clauses: &FixedBitSet) -> FixedBitSet {
    clauses.ones().flat_map(|clause| problem.cnf.owners(clause)).map(|part| part.0 as usize).collect()
}

impl Task<'_, '_> {
    pub(super) async fn run(&self) -> Outcome {
        let context = self.context;
        let slices = Cell::new(0);
        let bounds = Bounds::new(self.model, &self.command.scope)
            .map_err(|message| Diagnostic::error(self.command.span, message))?;
        let mut narrator = Narrator::new(*self, &bounds);
        let mut tell = |circuit: &_, step: engine::Step| narrator.tell(circuit, step);
        let problem =
            Rc::new(Problem::new(self.model, self.command, bounds, &context.meter, &mut tell).await?);
        if context.report().section::<CommandsSection>().is_some_and(|section| section.commands().len() == 1)
        {
            let problem = problem.clone();
            context.offer("dimacs", move || dimacs::write(&problem.cnf.clauses, problem.cnf.variables, None));
        }
        let excerpts = Excerpts::new(*self, &problem.parts);
        match counted(&slices, self.search(&problem, &excerpts, &slices)).await? {
            Ok(values) => self.show_instance(&problem, values).await,
            Err(core) => self.explain(&problem, &excerpts, core, slices.get()).await,
        }
    }

    /// The same command at another scope, unless that is too large.
    pub(super) async fn problem_at(&self, scope: &Scope) -> Option<Problem> {
        let bounds = Bounds::new(self.model, scope).ok()?;
        Problem::new(self.model, self.command, bounds, &self.context.meter, &mut |_, _| {}).await.ok()
    }

    /// A model of the clauses, or the parts that a refutation uses.
    async fn search(
        &self,
        problem: &Problem,
        excerpts: &Excerpts<'_>,
        slices: &Cell<u64>,
    ) -> Outcome<Result<Vec<bool>, Vec<usize>>> {
        let context = self.context;
        let cnf = &problem.cnf;
        let ids = (0..cnf.clauses.len()).map(ClauseId::new);
        let mut session = Session::new(context, &cnf.clauses, cnf.variables, ids, TRACE).await;
        let mut estimates = Estimates::new(context, ACTIVE, 10);
        let mut smaller = None;
        let mut last_reported = 0;
        let end = loop {
            if let Some(end) = session.advance(&mut Recorder::off()).await? {
                break end;
            }
            if smaller.is_none() && slices.get() > LONG && !context.options.is(CORE, "one-step") {
                smaller = Some(self.core_at_smaller_scope(problem).await);
            }
            if session.conflict_limit_reached().is_some() || estimates.is_due(&session.solver) {
                let estimate = estimates.take(&session.solver);
                let findings =
                    self.heat(problem, excerpts, &estimate.heat, smaller.as_ref().and_then(Option::as_ref));
                if estimate.is_sample && slices.get() > LONG / 10 && estimate.conflicts >= 2 * last_reported {
                    last_reported = estimate.conflicts;
                    self.record("phase.alloy.search", || {
                        estimate.step(findings.hottest.as_deref().unwrap_or_default())
                    });
                }
                self.update(|command| {
                    command.remarks = vec![estimate.remark()];
                    command.findings = Findings { conflicts: estimate.conflicts, ..findings };
                });
            }
            if let Some(stop) = session.conflict_limit_reached() {
                return Err(Failure::Stopped(stop));
            }
        };
        let conflicts = session.solver.conflicts();
        self.update(|command| command.findings.conflicts = conflicts);
        self.record("phase.alloy.search", || {
            let key = if matches!(end, End::Refuted) { "rule.alloy.refuted" } else { "rule.alloy.solved" };
            Step::new(
                "solve",
                message!("rule.alloy.solve"),
                Some(message!(key, conflicts = conflicts)),
                Change::None,
            )
        });
        if let End::Model(values) = end {
            return Ok(Ok(values));
        }
        let (proof, check) = session.into_proof().await;
        if check == Check::Refuted {
            return Err(Failure::Refuted);
        }
        self.answer(Verdict::Unsat, check == Check::Confirmed);
        let core = FixedBitSet::from_iter(proof.core().into_iter().map(ClauseId::index));
        if slices.get() > LONG / 10 {
            let samples = estimates.compare(&core, |clauses| owners(problem, clauses), &excerpts.lengths);
            self.update(|command| command.findings.accuracy = Some(samples));
        }
        Ok(Err(owners(problem, &core).ones().collect()))
    }

    /// A part is warm if a clause of its own is. The clauses that only define its gates add to its heat,
    /// and those that break symmetry belong to no part.
    fn heat(
        &self,
        problem: &Problem,
        excerpts: &Excerpts,
        clauses: &[f32],
        smaller: Option<&(String, FixedBitSet)>,
    ) -> Findings {
        let warm = warm(clauses);
        let mut totals = vec![f32::MIN_POSITIVE; problem.parts.len()];
        for clause in warm.ones() {
            if let Some(part) = problem.cnf.occasion(clause) {
                totals[part.0 as usize] += clauses[clause];
            }
        }
        let hot = owners(problem, &warm);
        let ranked = hottest_first(hot.ones().map(|part| (part, totals[part])).collect());
        let spans = ranked.iter().flat_map(|&(part, heat)| {
            excerpts.spans(&[part]).into_iter().map(move |span| Heat { span, heat })
        });
        let rows = ranked
            .iter()
            .take(RANKED)
            .map(|&(part, heat)| Part { heat: Some(heat), ..excerpts.row(part, Fate::Kept) });
        let smaller = smaller.map(|(scope, core)| {
            let accuracy = accuracy(&hot, core, |part| excerpts.lengths[part]);
            let [hit, error] = [accuracy.hit, accuracy.error].map(|percent| percent.round() as u64);
            let description = message!("alloy.smaller", scope = scope.as_str(), hit = hit, error = error);
            Smaller { description, core: excerpts.spans(&Vec::from_iter(core.ones())), accuracy }
        });
        Findings {
            heat: Some(spans.collect()),
            hottest: Some(rows.collect()),
            smaller,
            ..Findings::default()
        }
    }
}
