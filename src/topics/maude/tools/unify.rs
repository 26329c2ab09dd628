//! The command `unify`.

use super::{Answer, SOLUTIONS, Task, too_many};
use crate::logic::Piece;
use crate::report::{self, Change, Grid, Verdict};
use crate::run::work;
use crate::text::{Diagnostic, Fix, Span, message, truncate};
use crate::tool::Outcome;
use crate::topics::maude::check::Equality;
use crate::topics::maude::engine::unify::{Goal, Problem, Step, Table, unifiers};
use crate::topics::maude::engine::variables_of;
use crate::topics::maude::syntax::module::{Term, Variables};

const MAX_UNIFIERS: usize = 100_000;
const SHOWN: usize = 24;

impl Task<'_> {
    pub(super) async fn unify(self, goal: &[[Term; 2]]) -> Outcome {
        self.refuse_associativity(goal.iter().flatten())?;
        let variables = &variables_of(goal);
        let meter = &self.context.meter;
        let wanted = self.context.options.bound(SOLUTIONS).unwrap_or(MAX_UNIFIERS).clamp(1, MAX_UNIFIERS);
        let shown = variables.clone();
        let mut steps = self.recorder(move |step| self.unification(step, &shown));
        meter.announce(work!("work.unifying"));
        let found = unifiers(self.signature, goal, variables, 0, wanted, meter, &mut steps).await?;

        meter.announce(work!("work.checking"));
        let mut checker = Equality::new(self.module, Variables::Unknowns);
        let mut holds = true;
        let mut solutions = Vec::new();
        for unifier in found.all {
            meter.spend(20 * unifier.images.iter().map(Term::size).sum::<usize>()).await;
            let bindings = Vec::from_iter(variables.iter().cloned().zip(unifier.images));
            holds &= checker.unifies(goal, &bindings);
            solutions.push(self.solution(&bindings));
        }
        let count = solutions.len();
        let check = Some((holds.into(), message!("check.unifiers")));
        let mut answer = match count {
            0 => Answer::new(Verdict::Unsat, message!("summary.unifiers.none"), None),
            _ if found.is_complete => {
                Answer::new(Verdict::Sat, message!("summary.unifiers", count = count), check)
            }
            _ => Answer::new(Verdict::Sat, message!("summary.unifiers.some", count = count), check),
        };
        if !found.is_complete && wanted == MAX_UNIFIERS {
            answer.remarks.push(message!("remark.list-ends", reason = too_many(MAX_UNIFIERS)));
        }
        if !found.is_minimal {
            answer.remarks.push(message!("remark.uncompared"));
        }
        let mut operators = goal.iter().flatten().flat_map(Term::subterms).filter_map(Term::operator);
        if operators.any(|operator| !operator.is_constructor()) {
            let verb = self.span.of(&self.context.text).find("unify").map_or(0, |at| at + "unify".len());
            let verb = Span::new(self.span.start(), self.span.start() + verb);
            let notice = Diagnostic::info(verb, message!("maude.axioms-only"));
            self.context.diagnose(notice.with(Fix::replace(
                message!("fix.write", text = "solve"),
                verb,
                "solve",
            )));
        }
        self.publish(Answer { solutions: Some((solutions, found.is_complete)), ..answer })
    }

    fn goal(&self, goal: &Goal) -> String {
        match goal {
            Goal::Equal(sides) => self.equality(sides, "=?"),
            Goal::Sorted(term, sort) => {
                format!("{} : {}", self.printer().term(term), self.signature.sorts.name(*sort))
            }
        }
    }

    fn problem(&self, problem: &Problem, variables: &[Term]) -> Change {
        let goals = problem.goals.iter().rev().map(|goal| Piece { text: self.goal(goal), marked: false });
        let bindings = self.bindings(variables, &problem.images).map(|text| Piece { text, marked: true });
        let count =
            problem.goals.len() + variables.iter().zip(&problem.images).filter(|(a, b)| a != b).count();
        Change::Items {
            items: goals.chain(bindings).take(SHOWN).collect(),
            hidden: count.saturating_sub(SHOWN),
        }
    }

    fn unification(&self, step: Step, variables: &[Term]) -> report::Step {
        let (rule, title, note, change) = match step {
            Step::Rule(rule, goal, case) => {
                let rule: &'static str = rule.into();
                let title = message!(format!("modulo.{rule}"), goal = self.goal(&goal));
                let note =
                    message!(format!("modulo.{rule}.{}", if case.is_some() { "why" } else { "fails" }));
                let title = match case {
                    Some((_, [number, count])) if count > 1 => {
                        message!("modulo.case", title = title, number = number, count = count)
                    }
                    _ => title,
                };
                (
                    rule,
                    title,
                    Some(note),
                    case.map_or(Change::None, |(problem, _)| self.problem(&problem, variables)),
                )
            }
            Step::Table(table, equations, before) => {
                let title = message!(
                    "modulo.table",
                    goal = Vec::from_iter(
                        equations.iter().take(3).map(|sides| format!("`{}`", self.equality(sides, "=?")))
                    )
                );
                let note =
                    message!("modulo.table.why", equations = self.counts(&table), count = table.rows.len());
                (
                    "diophantine",
                    title,
                    Some(note),
                    Change::Matrix { grid: self.grid(&table, before), marked: Vec::new() },
                )
            }
            Step::Rows(rows, problem) => {
                let rows =
                    truncate(&Vec::from_iter(rows.iter().map(|row| format!("#{row}"))).join(", "), 200);
                let title =
                    message!(if rows.is_empty() { "modulo.rows.empty" } else { "modulo.rows" }, rows = rows);
                ("rows", title, None, self.problem(&problem, variables))
            }
            Step::NoRows => {
                ("no-rows", message!("modulo.no-rows"), Some(message!("modulo.no-rows.why")), Change::None)
            }
            Step::Unifier => ("unifier", message!("modulo.unifier"), None, Change::None),
            Step::Subsumed(pair) => {
                let [specific, general] = pair
                    .map(|images| Vec::from_iter(self.bindings(variables, &images).take(SHOWN)).join(", "));
                let note = message!("modulo.subsumed.why", specific = specific, general = general);
                ("subsumed", message!("modulo.subsumed"), Some(note), Change::None)
            }
        };
        report::Step::new(rule, title, note, change)
    }

    /// The linear equations, with each summand's count written as `|X|`.
    fn counts(&self, table: &Table) -> Vec<String> {
        let side = |equation: usize, sign: i64| {
            let summands = table
                .summands
                .iter()
                .zip(&table.coefficients)
                .filter(|(_, column)| column[equation] * sign > 0)
                .take(SHOWN);
            let part = |(summand, column): (&Term, &Vec<i64>)| match column[equation].abs() {
                1 => format!("|{}|", self.printer().term(summand)),
                factor => format!("{factor}|{}|", self.printer().term(summand)),
            };
            let sum = Vec::from_iter(summands.map(part)).join(" + ");
            if sum.is_empty() { "0".into() } else { sum }
        };
        let count = table.coefficients.first().map_or(1, Vec::len).min(3);
        (0..count).map(|equation| format!("`{} = {}`", side(equation, 1), side(equation, -1))).collect()
    }

    fn grid(&self, table: &Table, before: u32) -> Grid {
        let headings =
            table.summands.iter().take(SHOWN).map(|summand| truncate(&self.printer().term(summand), 24));
        let row = |(row, number): (&Vec<u32>, u32)| {
            [format!("#{number}")].into_iter().chain(row.iter().take(SHOWN).map(u32::to_string)).collect()
        };
        let rows = table.rows.iter().zip(before + 1..).take(2 * SHOWN).map(row);
        let rows = [[String::new()].into_iter().chain(headings).collect()].into_iter().chain(rows).collect();
        Grid { rows, hidden: table.rows.len().saturating_sub(2 * SHOWN) }
    }
}
