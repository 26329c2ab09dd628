//! The `dlo` and `presburger` tools. Formulas are answered with their quantifiers eliminated. An
//! argument or an SMT-LIB script is decided.

mod decision;
pub mod language;
pub mod wording;

use decision::{Finding, Question};
use language::Problem;

use crate::check::Check;
use crate::formats::smtlib;
use crate::logic::{Connective, Formula, Junction, Name, Names, Printer, Quantifier, Shape, Term};
use crate::report::{self, CoreSection, Verdict};
use crate::run::{Recorder, work};
use crate::text::{Message, Span, message};
use crate::tool::{Context, Failure, Outcome, Setting, choice};
use crate::topics::arithmetic::check::{same_in_dense_orders, same_on_integers};
use crate::topics::arithmetic::engine::{Domain, Eliminator, Rule};

const DOMAIN: Setting = choice("domain", &["integers", "naturals"]);

pub const OPTIONS: &[Setting] = &[DOMAIN];

/// A formula of up to this size is shown while its quantifiers go.
const MAX_SHOWN_IN_PROGRESS: usize = 3000;

pub async fn dlo(context: &Context) -> Outcome {
    answer(context, Domain::Rationals).await
}

pub async fn presburger(context: &Context) -> Outcome {
    answer(context, context.options.choice(DOMAIN)).await
}

async fn answer(context: &Context, domain: Domain) -> Outcome {
    let problem = Problem::read(context, domain).await?;
    let exported = problem.with_domain_spelt_out();
    context.offer("smtlib", move || smtlib::write(&exported, domain.numbers()));
    let steps = Recorder::new(&context.quota, |step| {
        let step = wording::phrase(step, domain, context.printer());
        context.report().steps.push(step);
    });
    let progress = Box::new(|whole: &Formula| {
        context.report().displayed_result =
            (whole.size() <= MAX_SHOWN_IN_PROGRESS).then(|| context.printer().formula(whole));
    });
    let mut run = Run {
        context,
        problem: &problem,
        eliminator: Eliminator { domain, meter: &context.meter, steps, progress },
    };
    let whole = Formula::join(Junction::And, problem.constraints.iter().map(|(formula, _)| formula.clone()));
    let (prefix, _) = whole.prefix();
    match prefix.first() {
        _ if problem.is_question => run.decide().await,
        Some(&(quantifier, _)) if problem.unknowns.is_empty() && problem.propositions.is_empty() => {
            run.settle(whole, quantifier).await
        }
        _ => run.eliminate(whole).await,
    }
}

struct Run<'a> {
    context: &'a Context,
    problem: &'a Problem,
    eliminator: Eliminator<'a>,
}

impl Run<'_> {
    /// Has two formulas compared by the checker for the domain. There is nothing to compare if they are the same.
    async fn compare(&self, p: &Formula, q: &Formula) -> Option<Check> {
        let meter = &self.context.meter;
        meter.announce(work!("work.checking"));
        match self.problem.domain {
            _ if p == q => None,
            Domain::Rationals => Some(same_in_dense_orders(p, q, meter).await),
            domain => Some(same_on_integers(p, q, domain == Domain::Naturals, meter).await),
        }
    }

    /// Checks a result by comparing it with the whole input.
    async fn check_result(&self, input: &Formula, result: &Formula) -> (Check, Message) {
        match self.compare(input, result).await {
            None => (Check::Confirmed, message!("check.unchanged")),
            Some(check) if self.problem.domain == Domain::Rationals => (check, message!("check.order-types")),
            Some(check) => (check, message!("check.automata")),
        }
    }

    /// Checks what the search has found. `comparison` is that of the input with what was searched, if they differ.
    async fn check_finding(
        &self,
        question: &Question,
        finding: &Finding,
        comparison: Option<Check>,
    ) -> Outcome<(Check, Message)> {
        let check = question.check(finding, self.context).await?;
        let key = if finding.is_possible() { "check.values" } else { "check.clashes" };
        let Some(comparison) = comparison else { return Ok((check, message!(key))) };
        let method = if self.problem.domain == Domain::Rationals {
            "check.by.order-types"
        } else {
            "check.by.automata"
        };
        Ok((check.max(comparison), message!(format!("{key}.reduced"), method = message!(method))))
    }

    fn finish(&self, result: &Formula, summary: Message, (check, method): (Check, Message)) -> Outcome {
        let mut report = self.context.conclude(Verdict::Done, summary, check, method)?;
        report.result = Some(Printer::ASCII.formula(result));
        report.displayed_result = Some(self.context.printer().within(20_000).formula(result));
        Ok(())
    }

    /// For formulas with unknowns, or with no quantifier at their front.
    async fn eliminate(&mut self, whole: Formula) -> Outcome {
        let context = self.context;
        let problem = self.problem;
        let quantifier_free = self.eliminator.eliminate(whole.clone(), 0).await?;
        let lines = if problem.constraints.len() > 1 {
            quantifier_free.operands()
        } else {
            std::slice::from_ref(&quantifier_free)
        };
        let question = Question::new(problem, lines.to_vec(), Vec::new());
        let finding = question.ask(context, &mut Recorder::off()).await?;
        let mut result = self.eliminator.polish(quantifier_free.clone()).await;
        if !finding.is_possible() {
            self.eliminator.conclude(result, Rule::Prune, Formula::constant(false));
            result = Formula::constant(false);
        }
        let is_sentence = problem.unknowns.is_empty() && problem.propositions.is_empty();
        let key = match (result.shape(), is_sentence) {
            (Shape::Constant(value), true) => format!("summary.sentence.{value}"),
            (Shape::Constant(value), false) => format!("summary.always.{value}"),
            _ => "summary.eliminated".into(),
        };
        let mut checked = self.check_result(&whole, &result).await;
        if checked.0 == Check::TooLarge && !finding.is_possible() && quantifier_free == whole {
            checked = self.check_finding(&question, &finding, None).await?;
        }
        self.finish(&result, message!(key, numbers = wording::numbers(problem.domain)), checked)?;
        match finding {
            Finding::Values(values) if !matches!(result.shape(), Shape::Constant(_)) => {
                let example = values.write(&problem.unknowns, &problem.propositions, context);
                context.report().remarks.push(message!("remark.example", values = example));
            }
            Finding::Core(core, _) if lines.len() > 1 => {
                context.report().put(CoreSection { core: self.spans(&core) })
            }
            _ => {}
        }
        Ok(())
    }

    fn spans(&self, constraints: &[usize]) -> Vec<report::Span> {
        constraints
            .iter()
            .map(|&index| self.problem.constraints[index].1)
            .filter(|&span| span != Span::default())
            .map(|span| self.context.locate(span))
            .collect()
    }

    /// For a sentence that starts with a quantifier. Values for its first variables tell why it is
    /// true or false, and finding them takes far less than eliminating those variables may.
    async fn settle(&mut self, sentence: Formula, quantifier: Quantifier) -> Outcome {
        let context = self.context;
        let (prefix, _) = sentence.prefix();
        let names: Vec<_> =
            prefix.iter().take_while(|(kind, _)| *kind == quantifier).map(|(_, name)| name.clone()).collect();
        let inside =
            |formula: &Formula| (0..names.len()).fold(formula, |formula, _| &formula.operands()[0]).clone();
        let reduced = self.eliminator.eliminate(sentence.clone(), names.len()).await?;
        let wanted =
            if quantifier == Quantifier::Exists { inside(&reduced) } else { inside(&reduced).negated() };
        let question = Question::new(self.problem, vec![wanted], Vec::new());
        let finding = question.ask(context, &mut Recorder::off()).await?;
        let value = finding.is_possible() == (quantifier == Quantifier::Exists);
        let result = Formula::constant(value);
        let comparison = self.compare(&inside(&sentence), &inside(&reduced)).await;
        let mut checked = self.check_finding(&question, &finding, comparison).await?;
        if checked.0 == Check::TooLarge {
            checked = self.check_result(&sentence, &result).await;
        }
        if self.eliminator.steps.is_on() && context.options.steps() > 0 {
            let recorded = context.report().steps.len();
            match self.eliminator.eliminate_if_readable(reduced.clone()).await {
                Some(eliminated) if eliminated == result => {}
                Some(other) if matches!(other.shape(), Shape::Constant(_)) => return Err(Failure::Refuted),
                _ => {
                    context.take_back_steps(recorded);
                    self.eliminator.conclude(reduced, Rule::Search, result.clone());
                }
            }
        }
        self.finish(
            &result,
            message!(format!("summary.sentence.{value}"), numbers = wording::numbers(self.problem.domain)),
            checked,
        )?;
        if let Finding::Values(values) = finding {
            let values = values.write(&names, &[], context);
            context.report().remarks.push(message!(
                if value { "remark.witness" } else { "remark.counterexample" },
                values = values
            ));
        }
        Ok(())
    }

    /// For an argument or a script, which asks for a verdict.
    async fn decide(&mut self) -> Outcome {
        let context = self.context;
        let problem = self.problem;
        let all = || problem.constraints.iter().map(|(formula, _)| formula).chain(&problem.definitions);
        let mut unknowns = problem.unknowns.clone();
        let mut names = Names::default();
        for name in &Formula::join(Junction::And, all().cloned()).free_variables() {
            names.take(name);
        }
        let mut taken = Names::of(all());
        let mut quantifier_free = Vec::new();
        let mut comparison = None;
        for formula in all() {
            let input = drop_existentials(formula, true, 0, &mut |name| {
                let unknown = names.take(name).unwrap_or_else(|| taken.variant(name));
                if !problem.is_script {
                    unknowns.push(unknown.clone());
                }
                unknown
            });
            quantifier_free.push(self.eliminator.eliminate(input.clone(), 0).await?);
            comparison =
                comparison.max(self.compare(&input, &quantifier_free[quantifier_free.len() - 1]).await);
        }
        context.report().displayed_result = None;
        let definitions = quantifier_free.split_off(problem.constraints.len());
        let question = Question::new(problem, quantifier_free, definitions);
        let mut steps = Recorder::new(&context.quota, |conflict| {
            let step = wording::conflict(conflict, context.printer());
            context.report().steps.push(step);
        });
        let finding = question.ask(context, &mut steps).await?;
        let (check, method) = self.check_finding(&question, &finding, comparison).await?;
        let numbers = wording::numbers(problem.domain);
        match (finding, problem.is_script) {
            (Finding::Values(values), is_script) => {
                let (verdict, key) = if is_script {
                    (Verdict::Sat, "summary.solution")
                } else {
                    (Verdict::Invalid, "summary.not-follows")
                };
                let values = values.write(&unknowns, &problem.propositions, context);
                context.conclude(verdict, message!(key, values = values), check, method).map(drop)
            }
            (Finding::Core(core, _), is_script) => {
                let (verdict, key) = if is_script {
                    (Verdict::Unsat, "summary.no-solution")
                } else {
                    (Verdict::Valid, "summary.follows")
                };
                let core = self.spans(&core);
                context
                    .conclude(verdict, message!(key, numbers = numbers), check, method)?
                    .put(CoreSection { core });
                Ok(())
            }
        }
    }
}

/// Drops the quantifiers that only say that there are values, since the search finds such values
/// anyway. `rename` gives each of their variables a name that no other unknown has.
fn drop_existentials(
    formula: &Formula,
    asserted: bool,
    depth: usize,
    rename: &mut dyn FnMut(&Name) -> Name,
) -> Formula {
    let sign = |index: usize| match formula.shape() {
        Shape::Not(_) | Shape::Binary(Connective::Nand | Connective::Nor, _) => !asserted,
        Shape::Binary(Connective::Implies, _) => asserted == (index == 1),
        _ => asserted,
    };
    match formula.shape() {
        _ if depth > 300 => formula.clone(),
        Shape::Quantified(quantifier, name, body) if (*quantifier == Quantifier::Exists) == asserted => {
            drop_existentials(
                &body.substitute(name, &Term::Variable(rename(name))),
                asserted,
                depth + 1,
                rename,
            )
        }
        Shape::Quantified(..) | Shape::Binary(Connective::Iff | Connective::Xor, _) => formula.clone(),
        _ => formula.with_operands(
            formula
                .operands()
                .iter()
                .enumerate()
                .map(|(index, operand)| drop_existentials(operand, sign(index), depth + 1, rename))
                .collect(),
        ),
    }
}
