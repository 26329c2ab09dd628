//! Order-sorted unification modulo commutativity, associativity with commutativity, and identities.
//!
//! A problem is a list of goals. `rules` and `sums` turn one into cases, which are searched depth first,
//! and a problem with no goals left is a unifier. `minimal` drops those that are instances of others.

mod diophantine;
mod minimal;
mod rules;
mod sums;

use std::rc::Rc;

pub use minimal::{is_instance, unifiers};
use rules::{Priority, collapses, priority, sum_operator};
use sums::Sums;
pub use sums::Table;

use super::within_limits;
use crate::run::{Limit, Meter, Recorder, limit};
use crate::topics::maude::syntax::module::{Signature, Sort, Term};

const MAX_CHOICES: usize = 1000;

#[derive(Clone)]
pub enum Goal {
    Equal([Term; 2]),
    Sorted(Term, Sort),
}

#[derive(Clone)]
pub struct Problem {
    /// The last goal is solved first, unless another has priority.
    pub goals: Vec<Goal>,
    /// What has become of the variables that were asked about.
    pub images: Vec<Term>,
    /// The number of fresh variables so far.
    pub fresh: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Rule {
    Delete,
    Eliminate,
    Decompose,
    Commute,
    Collapse,
    Lower,
    Clash,
    Occurs,
}

pub enum Step {
    /// The case that is taken, with its number and how many there are; or none if the rule fails.
    Rule(Rule, Goal, Option<(Problem, [usize; 2])>),
    /// A table, its equations, and the number of the fresh variable before that of its first row.
    Table(Rc<Table>, Vec<[Term; 2]>, u32),
    /// The rows that are chosen, by the numbers of their variables, and the problem that they leave.
    Rows(Vec<u32>, Problem),
    NoRows,
    Unifier,
    /// The images of a unifier that is dropped, and those of a more general one.
    Subsumed([Vec<Term>; 2]),
}

enum Choice {
    /// The cases that are left, with the last first, and how many there were.
    Cases { rule: Rule, goal: Goal, cases: Vec<Problem>, count: usize },
    /// `fresh_before` variables were in use before the table's own.
    Sums { sums: Box<Sums>, fresh_before: u32, has_had_choice: bool },
}

struct Search<'a> {
    signature: &'a Signature,
    current: Option<Problem>,
    choices: Vec<Choice>,
    /// As long as one table has done all the work, no unifier is an instance of another.
    tables: usize,
    may_repeat: bool,
}

impl Goal {
    fn terms(&mut self) -> &mut [Term] {
        match self {
            Goal::Equal(sides) => sides,
            Goal::Sorted(term, _) => std::slice::from_mut(term),
        }
    }
}

impl Search<'_> {
    async fn next(
        &mut self,
        meter: &Meter,
        steps: &mut Recorder<'_, Step>,
    ) -> Result<Option<Problem>, Limit> {
        loop {
            let mut problem = match self.current.take() {
                Some(problem) => problem,
                None if self.choices.is_empty() => return Ok(None),
                None => {
                    self.current = self.take_case(meter, steps).await;
                    continue;
                }
            };
            let mut size = 30;
            for term in problem.goals.iter_mut().flat_map(Goal::terms).chain(&mut problem.images) {
                within_limits(term)?;
                size += if term.is_ground() { 1 } else { term.size() };
            }
            meter.spend(2 * size).await;
            problem
                .goals
                .retain(|goal| !matches!(goal, Goal::Sorted(term, sort) if self.signature.fits(term, *sort)));
            let Some(index) =
                (0..problem.goals.len()).rev().min_by_key(|&index| priority(&problem.goals[index]))
            else {
                steps.record(|| Step::Unifier);
                return Ok(Some(problem));
            };
            if self.choices.len() > MAX_CHOICES {
                return Err(limit!("limit.choices", most = MAX_CHOICES));
            }
            self.may_repeat |= self.tables > 0;
            let goal = problem.goals.remove(index);
            let (rule, cases) = match &goal {
                Goal::Sorted(term, sort) => (Rule::Lower, problem.narrow_sort(self.signature, term, *sort)),
                Goal::Equal(sides) if priority(&goal) == Priority::Sums => {
                    self.tabulate(sides, problem, meter, steps).await?;
                    continue;
                }
                Goal::Equal(sides) => problem.equate(self.signature, sides)?,
            };
            if cases.is_empty() {
                steps.record(|| Step::Rule(rule, goal.clone(), None));
            }
            self.offer(rule, goal, cases);
        }
    }

    fn offer(&mut self, rule: Rule, goal: Goal, mut cases: Vec<Problem>) {
        let count = cases.len();
        cases.reverse();
        self.may_repeat |= count > 1;
        if count > 0 {
            self.choices.push(Choice::Cases { rule, goal, cases, count });
        }
    }

    async fn take_case(&mut self, meter: &Meter, steps: &mut Recorder<'_, Step>) -> Option<Problem> {
        match self.choices.pop()? {
            Choice::Cases { rule, goal, mut cases, count } => {
                let case = cases.pop()?;
                steps.record(|| {
                    Step::Rule(rule, goal.clone(), Some((case.clone(), [count - cases.len(), count])))
                });
                if !cases.is_empty() {
                    self.choices.push(Choice::Cases { rule, goal, cases, count });
                }
                Some(case)
            }
            Choice::Sums { mut sums, fresh_before, has_had_choice } => {
                let Some(case) = sums.next(self.signature, meter).await else {
                    if !has_had_choice {
                        steps.record(|| Step::NoRows);
                    }
                    return None;
                };
                let rows = || {
                    (fresh_before + 1..)
                        .zip(&sums.taken)
                        .filter(|&(_, &is_taken)| is_taken)
                        .map(|(row, _)| row)
                        .collect()
                };
                steps.record(|| Step::Rows(rows(), case.clone()));
                self.choices.push(Choice::Sums { sums, fresh_before, has_had_choice: true });
                Some(case)
            }
        }
    }

    /// Solves this equation between sums together with all others of its operator.
    async fn tabulate(
        &mut self,
        first: &[Term; 2],
        mut rest: Problem,
        meter: &Meter,
        steps: &mut Recorder<'_, Step>,
    ) -> Result<(), Limit> {
        let signature = self.signature;
        let operator = sum_operator(first).expect("it is between sums");
        let mut equations = vec![first.clone()];
        rest.goals.retain(|goal| match goal {
            Goal::Equal(sides) if sum_operator(sides) == Some(operator) => {
                equations.push(sides.clone());
                false
            }
            _ => true,
        });
        let sums = Sums::new(signature, operator, &equations, rest.clone(), meter).await?;
        // A summand under another operator with an identity may turn out to be a sum itself.
        let mut cases = Vec::new();
        for summand in &sums.table.summands {
            for (left, goals) in collapses(signature, summand) {
                let without = |side: &Term| {
                    signature.replace(side, &mut |part| (part == summand).then(|| left.clone()))
                };
                let again = equations.iter().map(|sides| Goal::Equal(sides.each_ref().map(without)));
                cases.push(rest.with(goals.into_iter().chain(again)));
            }
        }
        self.may_repeat |= !cases.is_empty();
        self.offer(Rule::Collapse, Goal::Equal(first.clone()), cases);
        steps.record(|| Step::Table(sums.table.clone(), equations, rest.fresh));
        self.tables += 1;
        self.choices.push(Choice::Sums {
            sums: Box::new(sums),
            fresh_before: rest.fresh,
            has_had_choice: false,
        });
        Ok(())
    }
}
