//! Why a command finds nothing: a minimal core, which of four cases it suggests, and a look at other
//! scopes. Each of these has a budget that grows with the work that the answer took.

use fixedbitset::FixedBitSet;

use super::excerpts::{Excerpts, quote};
use super::{CORE, Task};
use crate::logic::{Clauses, Fate};
use crate::report::{self, Action, Edit, Step};
use crate::run::{Meter, within};
use crate::text::{Span, message};
use crate::tool::Outcome;
use crate::topics::alloy::engine::{PartId, Problem};
use crate::topics::alloy::report::Case;
use crate::topics::alloy::syntax::Scope;
use crate::topics::sat::engine::cores::{Finding, Members, is_satisfiable, shrink};
use crate::topics::sat::engine::{ClauseId, Outcome as Solved, Solver};

/// The least budgets, in slices.
const MINIMISING: u64 = 1000;
const OTHER_SCOPE: u64 = 250;
/// By how many atoms the scope is raised, at most.
const GROWTH: usize = 2;

/// The problem with a switch for each part, so that any selection of parts can be asked about.
struct Switched {
    clauses: Clauses,
    variables: usize,
    background: Vec<ClauseId>,
}

impl Switched {
    async fn new(problem: &Problem, meter: &Meter) -> Switched {
        let background = (0..problem.cnf.clauses.len()).map(ClauseId::new).collect();
        let variables = problem.cnf.variables + problem.parts.len();
        Switched { clauses: problem.with_switches(meter).await, variables, background }
    }

    fn members(&self) -> Members<'_> {
        let groups = (self.background.len()..self.clauses.len()).map(|id| vec![ClauseId::new(id)]).collect();
        Members { clauses: &self.clauses, variables: self.variables, groups, background: &self.background }
    }
}

fn has_any<'a>(core: &[usize], parts: impl IntoIterator<Item = &'a PartId>) -> bool {
    parts.into_iter().any(|part| core.contains(&(part.0 as usize)))
}

impl Task<'_, '_> {
    /// `core` has the parts that the refutation used, and `slices` is the work that it took.
    pub(super) async fn explain(
        &self,
        problem: &Problem,
        excerpts: &Excerpts<'_>,
        mut core: Vec<usize>,
        slices: u64,
    ) -> Outcome {
        let options = &self.context.options;
        self.show_core(excerpts.spans(&core), false);
        self.record("phase.alloy.core", || {
            let note = message!("rule.one-step.note", used = core.len(), all = problem.parts.len());
            Step::new("one-step", message!("rule.one-step"), Some(note), excerpts.change(&core, Fate::Kept))
        });
        let budget = match options.choice::<String>(CORE).as_str() {
            "minimal" => Some(u64::MAX),
            "auto" => Some(slices.max(MINIMISING)),
            _ => None,
        };
        let (mut is_minimal, mut reach) = (false, (0, false));
        if let Some(budget) = budget {
            is_minimal = within(budget, self.minimise(problem, excerpts, &mut core)).await.is_some();
            self.show_core(excerpts.spans(&core), is_minimal);
            within(OTHER_SCOPE.max(slices / 4), self.try_larger_scopes(&mut reach)).await;
        }
        let (growth, is_found) = reach;
        let case = match (has_any(&core, &problem.goal), has_any(&core, &problem.facts)) {
            _ if is_found => Case::ScopeTooSmall,
            (false, _) => Case::FactsContradict,
            (true, false) => Case::Alone,
            (true, true) => Case::FromFacts,
        };
        let (tried, offered) =
            (self.grown(growth).spell(self.model), self.grown(growth + usize::from(!is_found)));
        self.update(|own| {
            own.remarks.push(message!(self.key(case.into()), scope = tried.as_str()));
            own.remarks.extend(
                (growth > 0 && !is_found).then(|| message!("alloy.none-larger", scope = tried.as_str())),
            );
            own.remarks.extend(
                (!core.is_empty())
                    .then(|| message!(if is_minimal { "alloy.core.minimal" } else { "alloy.core.rough" })),
            );
            (own.findings.case, own.findings.larger) = (Some(case), Some(self.rescope(&offered)));
        });
        Ok(())
    }

    fn show_core(&self, spans: Vec<report::Span>, is_minimal: bool) {
        let line = |span: &report::Span| (span.line, quote(&self.context.text, self.tokens, span.bytes));
        self.update(|own| {
            own.findings.core_lines = spans.iter().map(line).collect();
            (own.findings.core, own.findings.minimal) = (Some(spans), Some(is_minimal));
        });
    }

    /// `core` is a core at every moment, so this can be cut short.
    async fn minimise(&self, problem: &Problem, excerpts: &Excerpts<'_>, core: &mut Vec<usize>) {
        let meter = &self.context.meter;
        let switched = Switched::new(problem, meter).await;
        let (members, mut start) = (switched.members(), core.clone());
        // There may be several cores. One without the goal, or else without facts, says the most.
        for left_out in [problem.goal.as_slice(), &problem.facts] {
            if !has_any(core, left_out) {
                break;
            }
            let rest = Vec::from_iter((0..problem.parts.len()).filter(|&part| !has_any(&[part], left_out)));
            if !is_satisfiable(&members, &rest, meter).await {
                (start, *core) = (rest.clone(), rest);
                break;
            }
        }
        let mut tell = |finding: Finding| {
            let (rule, member, others, fate) = match finding {
                Finding::Needed { member, .. } => ("needed", member, &[][..], Fate::Needed),
                Finding::Spare { member, others } => ("spare", member, others, Fate::Removed),
            };
            let parts = [&[member], others].concat();
            core.retain(|part| fate == Fate::Needed || !parts.contains(part));
            self.record("phase.alloy.core", || {
                let title = message!(format!("rule.{rule}"), part = excerpts.line(member));
                Step::new(
                    rule,
                    title,
                    Some(message!(format!("rule.{rule}.note"), model = "")),
                    excerpts.change(&parts, fate),
                )
            });
        };
        shrink(&members, &start, meter, &mut tell).await;
    }

    fn grown(&self, by: usize) -> Scope {
        self.command.scope.resized(self.model, |atoms| atoms + by)
    }

    /// Leaves in `reach` by how much the scope has been raised, and whether that gave an instance.
    async fn try_larger_scopes(&self, reach: &mut (usize, bool)) -> Option<()> {
        while reach.0 < GROWTH && !reach.1 {
            let scope = self.grown(reach.0 + 1);
            let problem = self.problem_at(&scope).await?;
            let is_found = match self.solver_for(&problem).await.solve(&[], &self.context.meter).await {
                // One that only overflow makes possible proves nothing.
                Solved::Satisfiable(values) => {
                    self.holds(&scope, &problem.instance(&values), false).await.filter(|&it| it)?
                }
                Solved::Unsatisfiable(_) => false,
            };
            *reach = (reach.0 + 1, is_found);
        }
        Some(())
    }

    pub(super) async fn solver_for(&self, problem: &Problem) -> Solver {
        let mut solver = Solver::new(problem.cnf.variables);
        for clause in problem.cnf.clauses.iter() {
            solver.add(clause);
            self.context.meter.spend(4).await;
        }
        solver
    }

    /// A model without a command gets one at its end.
    fn rescope(&self, scope: &Scope) -> report::Fix {
        let (scope, end) = (scope.spell(self.model), self.context.text.len());
        let (span, insert) = match self.command.scope_span {
            span if span == Span::default() => (Span::new(end, end), format!("\n\nrun {{}} {scope}")),
            span => (span, format!(" {scope}")),
        };
        let edits = vec![Edit { span: self.context.locate(span), insert }];
        report::Fix { label: message!("alloy.fix.scope", scope = scope), action: Action::Edit { edits } }
    }

    /// That scope in words, and a minimal core there, in the parts of `large`.
    pub(super) async fn core_at_smaller_scope(&self, large: &Problem) -> Option<(String, FixedBitSet)> {
        let meter = &self.context.meter;
        let core_at = async |scope: &Scope| {
            let problem = self.problem_at(scope).await?;
            let (switched, all) =
                (Switched::new(&problem, meter).await, Vec::from_iter(0..problem.parts.len()));
            if is_satisfiable(&switched.members(), &all, meter).await {
                return None;
            }
            let core = shrink(&switched.members(), &all, meter, &mut |_| {}).await;
            let in_large = |part: usize| large.parts.iter().position(|span| *span == problem.parts[part]);
            Some((scope.spell(self.model), core.into_iter().filter_map(in_large).collect()))
        };
        for divisor in [2, 4] {
            let scope =
                self.command.scope.resized(self.model, |atoms| atoms.div_ceil(divisor).max(atoms.min(2)));
            if scope.spell(self.model) != self.command.scope.spell(self.model)
                && let Some(outcome) = within(OTHER_SCOPE, core_at(&scope)).await
            {
                return outcome;
            }
        }
        None
    }
}
