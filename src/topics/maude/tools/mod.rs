//! The `equations` tool. Every command is answered. The one in focus comes first, tells its steps, and gives
//! the report its verdict.

mod reduce;
mod solve;
mod states;
mod unify;

use std::cell::RefMut;

use crate::check::Check;
use crate::report::{self, Solution, SolutionsSection, Step, Verdict};
use crate::run::{Recorder, Stop, limit};
use crate::text::{Diagnostic, Message, Span, message, truncate};
use crate::tool::{COMMAND, Context, Failure, Outcome, Setting};
use crate::topics::maude::check::Equality;
use crate::topics::maude::engine::rewriting::Rewriter;
use crate::topics::maude::report::{QueriesSection, Query};
use crate::topics::maude::syntax::module::{Module, Printer, Signature, Substitution, Term, Variables};
use crate::topics::maude::syntax::{self, Command, Question};

const SOLUTIONS: Setting = Setting::Bound { key: "solutions", most: None };
const REWRITES: Setting = Setting::Count { key: "rewrites", default: 1_000_000 };

pub const OPTIONS: &[Setting] = &[COMMAND, SOLUTIONS, REWRITES];

/// The bytes of a term in a step, and of one in an answer.
const ROOM: usize = 600;
const ANSWER_ROOM: usize = 16 << 20;
/// The characters of a command or an equation that is quoted.
const QUOTED: usize = 200;

/// One command, as it is being run.
#[derive(Clone, Copy)]
struct Task<'a> {
    context: &'a Context,
    module: &'a Module,
    signature: &'a Signature,
    span: Span,
    index: usize,
    is_focus: bool,
}

struct Answer {
    verdict: Verdict,
    summary: Message,
    /// What the checker found, and how. No checker can confirm that there is no solution.
    check: Option<(Check, Message)>,
    remarks: Vec<Message>,
    result: Option<String>,
    /// The solutions, with whether there are no others.
    solutions: Option<(Vec<Solution>, bool)>,
}

impl Answer {
    fn new(verdict: Verdict, summary: Message, check: Option<(Check, Message)>) -> Answer {
        Answer { verdict, summary, check, remarks: Vec::new(), result: None, solutions: None }
    }
}

pub async fn equations(context: &Context) -> Outcome {
    let (commands, warnings) = syntax::read(&context.text)?;
    for warning in warnings {
        context.diagnose(warning);
    }
    let end = context.text.trim_end().len();
    let last = commands
        .len()
        .checked_sub(1)
        .ok_or(Diagnostic::error(Span::new(end, end), message!("maude.no-command")))?;
    let count = commands.len();
    let focus = context.options.command(count, "maude.no-such-command")?.unwrap_or(last);
    let queries = commands.iter().map(|command| pending(context, command)).collect();
    context.report().put(QueriesSection { queries, focus, frontier: None });
    for index in [focus].into_iter().chain((0..count).filter(|&index| index != focus)) {
        let Command { module, question, span } = &commands[index];
        let task = Task {
            context,
            module,
            signature: &module.signature,
            span: *span,
            index,
            is_focus: index == focus,
        };
        let outcome = match question {
            Question::Reduce(term) => task.reduce(term).await,
            Question::Unify(goal) => task.unify(goal).await,
            Question::Solve(goal) => task.solve(goal).await,
        };
        match outcome {
            Err(Failure::Stopped(stop)) => task.give_up(stop),
            outcome => outcome?,
        }
    }
    Ok(())
}

fn pending(context: &Context, command: &Command) -> Query {
    Query {
        text: command.span.on_one_line(&context.text, QUOTED),
        span: context.locate(command.span),
        verdict: Verdict::Unknown,
        summary: message!("summary.pending"),
        checked: false,
        result: None,
        solutions: None,
    }
}

impl<'a> Task<'a> {
    fn printer(&self) -> Printer<'a> {
        Printer::new(self.signature, ROOM)
    }

    fn equality(&self, [left, right]: &[Term; 2], sign: &str) -> String {
        format!("{} {sign} {}", self.printer().term(left), self.printer().term(right))
    }

    fn equation(&self, index: usize) -> String {
        let equation = &self.module.equations[index];
        match equation.span.on_one_line(&self.context.text, QUOTED).strip_prefix("eq ") {
            Some(written) => written.into(),
            None => self.equality(&[equation.left.clone(), equation.right.clone()], "="),
        }
    }

    /// `X ↦ t` for each variable that does not stand for itself.
    fn bindings(&self, variables: &[Term], images: &[Term]) -> impl Iterator<Item = String> {
        let bound = variables.iter().zip(images).filter(|(variable, image)| variable != image);
        bound.map(|(variable, image)| self.equality(&[variable.clone(), image.clone()], "↦"))
    }

    /// A name that two variables share is given with their sorts.
    fn solution(&self, bindings: &Substitution) -> Solution {
        let printer = Printer::new(self.signature, ANSWER_ROOM).with_sorts();
        let is_shared = |variable: &Term| {
            bindings.iter().any(|(other, _)| other != variable && other.label() == variable.label())
        };
        let name = |variable: &Term| {
            if is_shared(variable) {
                format!("{}:{}", printer.term(variable), self.signature.sorts.name(variable.sort()))
            } else {
                printer.term(variable)
            }
        };
        let bound = bindings.iter().filter(|(variable, value)| variable != value);
        Solution {
            bindings: bound.map(|(variable, value)| (name(variable), printer.term(value))).collect(),
            ..Solution::default()
        }
    }

    fn recorder<S>(&self, mut phrase: impl FnMut(S) -> Step + 'a) -> Recorder<'a, S> {
        let context = self.context;
        let sink = move |step| {
            let step = phrase(step);
            context.report().steps.push(step);
        };
        if self.is_focus { Recorder::new(&context.quota, sink) } else { Recorder::off() }
    }

    fn refuse_associativity<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Outcome {
        let mut operators = terms.into_iter().flat_map(Term::subterms).filter_map(Term::operator);
        match operators.find(|operator| operator.is_associative && !operator.is_commutative) {
            Some(operator) => Err(Diagnostic::error(
                self.span,
                message!("maude.associative", text = operator.name.as_str()),
            )
            .into()),
            None => Ok(()),
        }
    }

    /// A checker that knows the instances of equations that the rewriter used. A false instance refutes the
    /// answer.
    async fn checker(&self, rewriter: &Rewriter<'_>, variables: Variables) -> Outcome<Equality<'a>> {
        let mut checker = Equality::new(self.module, variables);
        for instance in rewriter.proof.values() {
            self.context.meter.spend(100).await;
            if !checker.learn(instance) {
                return Err(Failure::Refuted);
            }
        }
        Ok(checker)
    }

    /// How many steps the checker may take. It also counts its way down through a term, so it needs more than
    /// the rewriter.
    fn checker_steps(&self) -> usize {
        self.context.options.count(REWRITES).saturating_add(1 << 20).saturating_mul(4)
    }

    fn section(&self) -> RefMut<'a, QueriesSection> {
        RefMut::map(self.context.report(), |report| report.section_mut().expect("it is put there first"))
    }

    fn update(&self, change: impl FnOnce(&mut Query)) {
        change(&mut self.section().queries[self.index]);
    }

    fn publish(&self, Answer { verdict, summary, check, remarks, result, solutions }: Answer) -> Outcome {
        let checked = match check {
            Some((Check::Refuted, _)) => return Err(Failure::Refuted),
            _ => matches!(check, Some((Check::Confirmed, _))),
        };
        self.update(|query| {
            query.verdict = verdict;
            query.summary = summary.clone();
            query.checked = checked;
            query.result = result.clone();
        });

        if !self.is_focus {
            self.update(|query| query.solutions = solutions.map(|(solutions, _)| solutions));
            return Ok(());
        }
        let mut report = match check {
            Some((check, method)) => self.context.conclude(verdict, summary, check, method)?,
            None => self.context.conclude_unchecked(verdict, summary),
        };
        report.displayed_result = result.as_ref().map(|result| truncate(result, 4000));
        report.result = result;
        report.remarks = remarks;
        if let Some((solutions, is_complete)) = solutions {
            report.put(SolutionsSection::listed(solutions, is_complete));
        }
        Ok(())
    }

    fn give_up(&self, stop: Stop) {
        self.leave_open(report::reason_for(stop));
        if self.is_focus {
            self.context.report().give_up(stop);
        }
    }

    fn leave_open(&self, reason: Message) {
        self.update(|query| {
            if query.verdict == Verdict::Unknown {
                query.summary = message!("summary.unknown", reason = reason);
            }
        });
    }
}

fn too_many(most: usize) -> Message {
    report::reason_for(Stop::Size(limit!("limit.unifiers", most = most)))
}
