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

/// The least budgets, in slices, for minimising a core and for solving at another scope.
const MINIMISE_BUDGET: u64 = 1000;
const OTHER_SCOPE_BUDGET: u64 = 250;
/// The most atoms by which the scope is raised.
const MAX_GROWTH: usize = 2;

/// How far the search at larger scopes has come.
#[derive(Default)]
struct LargerScopes {
    /// By how many atoms the scope has been raised.
    growth: usize,
    /// Whether that gave an instance.
    is_found: bool,
}

/// The problem with a selector variable for each part, so that any selection of parts can be asked about.
struct WithSelectors {
    clauses: Clauses,
    variables: usize,
    background: Vec<ClauseId>,
}

impl WithSelectors {
    async fn new(problem: &Problem, meter: &Meter) -> WithSelectors {
        let background = (0..problem.cnf.clauses.len()).map(ClauseId::new).collect();
        let variables = problem.cnf.variables + problem.parts.len();
        WithSelectors { clauses: problem.with_selectors(meter).await, variables, background }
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
            "auto" => Some(slices.max(MINIMISE_BUDGET)),
            _ => None,
        };
        let mut is_minimal = false;
        let mut larger = LargerScopes::default();
        if let Some(budget) = budget {
            is_minimal = within(budget, self.minimise(problem, excerpts, &mut core)).await.is_some();
            self.show_core(excerpts.spans(&core), is_minimal);
            within(OTHER_SCOPE_BUDGET.max(slices / 4), self.try_larger_scopes(&mut larger)).await;
        }
        let LargerScopes { growth, is_found } = larger;
        let case = match (has_any(&core, &problem.goal), has_any(&core, &problem.facts)) {
            _ if is_found => Case::ScopeTooSmall,
            (false, _) => Case::FactsContradict,
            (true, false) => Case::Alone,
            (true, true) => Case::FromFacts,
        };
        let tried = self.grown(growth).spell(self.model);
        let offered = self.grown(growth + usize::from(!is_found));
        self.update(|command| {
            command.remarks.push(message!(self.key(case.into()), scope = tried.as_str()));
            if growth > 0 && !is_found {
                command.remarks.push(message!("alloy.none-larger", scope = tried.as_str()));
            }
            if !core.is_empty() {
                command.remarks.push(message!(if is_minimal {
                    "alloy.core.minimal"
                } else {
                    "alloy.core.rough"
                }));
            }
            command.findings.case = Some(case);
            command.findings.larger = Some(self.rescope(&offered));
        });
        Ok(())
    }

    fn show_core(&self, spans: Vec<report::Span>, is_minimal: bool) {
        let line = |span: &report::Span| (span.line, quote(&self.context.text, self.tokens, span.bytes));
        self.update(|command| {
            command.findings.core_lines = spans.iter().map(line).collect();
            command.findings.core = Some(spans);
            command.findings.minimal = Some(is_minimal);
        });
    }

    /// `core` is a core at every moment, so this can be cut short.
    async fn minimise(&self, problem: &Problem, excerpts: &Excerpts<'_>, core: &mut Vec<usize>) {
        let meter = &self.context.meter;
        let guarded = WithSelectors::new(problem, meter).await;
        let members = guarded.members();
        let mut start = core.clone();
        // There may be several cores. One without the goal, or else without facts, says the most.
        for left_out in [problem.goal.as_slice(), &problem.facts] {
            if !has_any(core, left_out) {
                break;
            }
            let rest = Vec::from_iter((0..problem.parts.len()).filter(|&part| !has_any(&[part], left_out)));
            if !is_satisfiable(&members, &rest, meter).await {
                start = rest.clone();
                *core = rest;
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

    /// Raises the scope an atom at a time. `larger` is up to date at every moment, so this can be cut short.
    async fn try_larger_scopes(&self, larger: &mut LargerScopes) -> Option<()> {
        while larger.growth < MAX_GROWTH && !larger.is_found {
            let scope = self.grown(larger.growth + 1);
            let problem = self.problem_at(&scope).await?;
            let is_found = match self.solver_for(&problem).await.solve(&[], &self.context.meter).await {
                // An instance that only overflow makes possible proves nothing, and ends the search.
                Solved::Satisfiable(values) => {
                    self.holds(&scope, &problem.instance(&values), false).await.filter(|&holds| holds)?
                }
                Solved::Unsatisfiable(_) => false,
            };
            *larger = LargerScopes { growth: larger.growth + 1, is_found };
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

    /// The edit that gives the command this scope. A model without a command gets one at its end.
    fn rescope(&self, scope: &Scope) -> report::Fix {
        let scope = scope.spell(self.model);
        let end = self.context.text.len();
        let (span, insert) = match self.command.scope_span {
            span if span == Span::default() => (Span::new(end, end), format!("\n\nrun {{}} {scope}")),
            span => (span, format!(" {scope}")),
        };
        let edits = vec![Edit { span: self.context.locate(span), insert }];
        report::Fix { label: message!("alloy.fix.scope", scope = scope), action: Action::Edit { edits } }
    }

    /// A smaller scope in words, and a minimal core there, numbered as the parts of `large` are.
    pub(super) async fn core_at_smaller_scope(&self, large: &Problem) -> Option<(String, FixedBitSet)> {
        let meter = &self.context.meter;
        let core_at = async |scope: &Scope| {
            let problem = self.problem_at(scope).await?;
            let guarded = WithSelectors::new(&problem, meter).await;
            let all = Vec::from_iter(0..problem.parts.len());
            if is_satisfiable(&guarded.members(), &all, meter).await {
                return None;
            }
            let core = shrink(&guarded.members(), &all, meter, &mut |_| {}).await;
            let in_large = |part: usize| large.parts.iter().position(|span| *span == problem.parts[part]);
            Some((scope.spell(self.model), core.into_iter().filter_map(in_large).collect()))
        };
        for divisor in [2, 4] {
            let scope =
                self.command.scope.resized(self.model, |atoms| atoms.div_ceil(divisor).max(atoms.min(2)));
            if scope.spell(self.model) != self.command.scope.spell(self.model)
                && let Some(outcome) = within(OTHER_SCOPE_BUDGET, core_at(&scope)).await
            {
                return outcome;
            }
        }
        None
    }
}
