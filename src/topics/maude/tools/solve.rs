//! The command `solve`.

use super::states::StateTree;
use super::{Answer, REWRITES, SOLUTIONS, Task};
use crate::check::Check;
use crate::report::Verdict;
use crate::run::work;
use crate::text::{Message, message};
use crate::tool::Outcome;
use crate::topics::maude::engine::completeness::{Flaw, are_total, flaw, relevant};
use crate::topics::maude::engine::narrowing::Narrowing;
use crate::topics::maude::engine::rewriting::Rewriter;
use crate::topics::maude::report::Frontier;
use crate::topics::maude::syntax::module::{Label, Substitution, Term, Variables};

const SHOWN_STATES: usize = 8;

impl Task<'_> {
    pub(super) async fn solve(self, goal: &[[Term; 2]]) -> Outcome {
        let meter = &self.context.meter;
        let most = self.context.options.count(REWRITES);
        let mut search = Narrowing::new(self.module, goal, most);
        let mut simplifier = Rewriter::simplifying(self.module);
        let mut reduced = goal.to_vec();
        let mut rewrites = self.recorder(move |step| self.rewrite(step));
        meter.announce(work!("work.rewriting"));
        for side in reduced.iter_mut().flatten() {
            *side = simplifier.reduce(side, most, meter, &mut rewrites).await?;
        }
        let used = relevant(self.module, reduced.iter().flatten());
        let sides = used
            .iter()
            .map(|&index| &self.module.equations[index])
            .flat_map(|equation| [&equation.left, &equation.right]);
        self.refuse_associativity(reduced.iter().flatten().chain(sides))?;
        search.may_be_stuck = !are_total(self.module, &used, meter).await;

        let mut tree = StateTree::new(self, search.variables.clone());
        let mut steps = self.recorder(move |step| tree.add(step));
        let wanted = self.context.options.bound(SOLUTIONS).unwrap_or(1).max(1);
        let mut published = 0;
        search.start(&reduced, meter, &mut steps).await?;
        while search.solutions.len() < wanted && !search.frontier.is_empty() {
            meter.announce(work!("work.searching", states = search.count));
            if search.solutions.len() > 2 * published {
                published = search.solutions.len();
                self.publish_solutions(&search, goal, false).await?;
            }
            self.show_frontier(Some(&search).filter(|_| published == 0));
            if let Err(limit) = search.advance(meter, &mut steps).await {
                self.publish_solutions(&search, goal, false).await?;
                return Err(limit.into());
            }
        }
        self.show_frontier(None);

        let is_exhausted = search.frontier.is_empty() && search.solutions.len() <= wanted;
        search.solutions.truncate(wanted);
        let doubt = match is_exhausted {
            true => flaw(self.module, goal, &reduced, meter).await.map(|flaw| self.explain(flaw)),
            false => None,
        };
        let doubt = doubt.or(search.may_be_incomplete.then(|| message!("incomplete.unconfirmed")));
        match doubt {
            _ if !search.solutions.is_empty() => {
                self.publish_solutions(&search, goal, is_exhausted && doubt.is_none()).await
            }
            Some(doubt) => {
                let reason = message!("incomplete.reason", flaw = doubt);
                self.leave_open(reason.clone());
                if self.is_focus {
                    self.context.report().leave_open(reason);
                }
                Ok(())
            }
            None => {
                let answer =
                    Answer::new(Verdict::Unsat, message!("summary.solve.none", count = search.count), None);
                self.publish(Answer { solutions: Some((Vec::new(), true)), ..answer })
            }
        }
    }

    fn show_frontier(&self, search: Option<&Narrowing>) {
        if self.is_focus {
            let frontier = search.map(|search| Frontier {
                states: search
                    .frontier
                    .iter()
                    .take(SHOWN_STATES)
                    .map(|node| self.outline(&node.state, &search.variables))
                    .collect(),
                hidden: search.frontier.len().saturating_sub(SHOWN_STATES),
            });
            self.section().frontier = frontier;
        }
    }

    async fn publish_solutions(
        &self,
        search: &Narrowing<'_>,
        goal: &[[Term; 2]],
        is_complete: bool,
    ) -> Outcome {
        if search.solutions.is_empty() {
            return Ok(());
        }
        let all = Vec::<Substitution>::from_iter(
            search
                .solutions
                .iter()
                .map(|images| search.variables.iter().cloned().zip(images.iter().cloned()).collect()),
        );
        let mut checker = self.checker(&search.rewriter, Variables::Unknowns).await?;
        let mut check = Check::Confirmed;
        for bindings in &all {
            let solves = checker.solves(goal, bindings, self.checker_steps(), &self.context.meter).await;
            check = check.max(solves.into());
        }
        let claims_all = is_complete && !search.variables.is_empty();
        let method = message!(if claims_all { "check.solved.all" } else { "check.solved" });
        let key = match is_complete {
            _ if search.variables.is_empty() => "summary.solve.holds",
            true => "summary.solve.all",
            false => "summary.solve.some",
        };
        let answer = Answer::new(Verdict::Sat, message!(key, count = all.len()), Some((check, method)));
        let solutions =
            all.iter().map(|bindings| self.solution(&self.with_readable_variables(bindings))).collect();
        self.publish(Answer { solutions: Some((solutions, is_complete)), ..answer })
    }

    /// A fresh variable takes the name of one that it is the value of, and the others are numbered from 1.
    fn with_readable_variables(&self, bindings: &Substitution) -> Substitution {
        let mut names = Substitution::new();
        let mut used = 0;
        let variables = bindings.iter().flat_map(|(_, value)| value.variables());
        for fresh in variables.filter(|variable| matches!(variable.label(), Some(Label::Fresh(_)))) {
            if names.iter().all(|(renamed, _)| renamed != fresh) {
                let owner = bindings
                    .iter()
                    .find(|(variable, value)| value == fresh && variable.sort() == fresh.sort());
                let name = match owner {
                    Some((variable, _)) => variable.clone(),
                    None => self.signature.fresh(&mut used, fresh.sort()),
                };
                names.push((fresh.clone(), name));
            }
        }
        bindings
            .iter()
            .map(|(variable, value)| (variable.clone(), self.signature.substitute(value, &names)))
            .collect()
    }

    fn explain(&self, flaw: Flaw) -> Message {
        match flaw {
            Flaw::NotByCases(index) => message!("incomplete.not-by-cases", equation = self.equation(index)),
            Flaw::RaisesSort(index) => message!("incomplete.raises-sort", equation = self.equation(index)),
            Flaw::Disagree([first, second]) if first == second => {
                message!("incomplete.ambiguous", equation = self.equation(first))
            }
            Flaw::Disagree([first, second]) => {
                message!("incomplete.disagree", first = self.equation(first), second = self.equation(second))
            }
            Flaw::MayNotEnd(operator) => message!("incomplete.may-not-end", text = operator.name.as_str()),
        }
    }
}
