//! The `evaluate` tool: formulas in a structure that the text describes.

use super::figure::figure;
use super::theory::notice_free_variables;
use crate::logic::{Formula, Printer, Shape, Term};
use crate::report::{self, Change, Verdict};
use crate::run::{Recorder, work};
use crate::text::{Message, message};
use crate::tool::input::symbols::first_uses;
use crate::tool::input::{Input, Language};
use crate::tool::{Context, Outcome};
use crate::topics::first_order::check::is_true_in;
use crate::topics::first_order::engine::evaluation::{Evaluator, Reason, Step};
use crate::topics::first_order::report::StructureSection;
use crate::topics::first_order::syntax::structure;

pub async fn evaluate(context: &Context) -> Outcome {
    let (description, formulas) = structure::read(&context.text)?;
    let document = Input::read_from(&formulas, context, Language::FirstOrder).await?.document(context).await;
    // A free variable that has been given a value is as good as a constant.
    let assign = |formula: &Formula| {
        let assigned = formula.free_variables().into_iter().filter(|name| description.has_value(name));
        assigned
            .fold(formula.clone(), |formula, name| formula.substitute(&name, &Term::constant(name.clone())))
    };
    let formulas: Vec<Formula> = document.formulas().map(assign).collect();
    notice_free_variables(formulas.iter().zip(document.lines().map(|line| line.span)), context);
    let structure = description.interpret(first_uses(formulas.iter(), &context.text).into_iter())?;
    context
        .report()
        .put(StructureSection { structure: figure(&structure, context.printer()), is_given: true });

    context.meter.announce(work!("work.evaluating"));
    let evaluator = Evaluator { structure: &structure, meter: &context.meter };
    let mut values = Vec::new();
    let mut agree = true;
    let mut steps = Recorder::new(&context.quota, |step| {
        let step = phrase(step, context.printer().within(300));
        context.report().steps.push(step);
    });
    for sentence in formulas.iter().map(Formula::universal_closure) {
        evaluator.explain(&sentence, &mut steps).await;
        let (value, _) = evaluator.evaluate(&sentence).await;
        agree &= value == is_true_in(&sentence, &structure, &context.meter).await;
        values.push(value);
    }
    let conclusion = document.conclusion.as_ref().and_then(|_| values.pop());
    let lines = document.premises.iter().zip(&values).filter(|(_, value)| !**value);
    let mut false_lines =
        Vec::from_iter(lines.take(12).map(|(line, _)| context.locate(line.span).line.to_string()));
    false_lines.dedup();
    let (verdict, key) = match (conclusion, false_lines.is_empty()) {
        (None, true) => (Verdict::True, "summary.true"),
        (None, false) if values.len() == 1 => (Verdict::False, "summary.false"),
        (None, false) => (Verdict::False, "summary.false.lines"),
        (Some(true), _) => (Verdict::True, "summary.true.conclusion"),
        (Some(false), false) => (Verdict::True, "summary.true.false-premise"),
        (Some(false), true) => (Verdict::False, "summary.false.conclusion"),
    };
    let summary = message!(key, count = values.len(), lines = false_lines);
    context.conclude(verdict, summary, agree.into(), message!("check.evaluation")).map(drop)
}

fn phrase(Step { formula, value, depth, reason }: Step, printer: Printer) -> report::Step {
    let truth = if value { "true" } else { "false" };
    let (rule, note): (_, Option<Message>) = match reason {
        Reason::Atom(atom) => {
            let is_plain = *formula.atoms().next().unwrap_or(&atom) == atom;
            (
                "atom",
                (!is_plain).then(|| {
                    message!("evaluate.atom", atom = printer.formula(&Formula::new(Shape::Atom(atom))))
                }),
            )
        }
        Reason::Connective => ("connective", None),
        Reason::Decisive { variable, element } => {
            let rule = if value { "witness" } else { "counterexample" };
            (rule, Some(message!(format!("evaluate.{rule}"), variable = &*variable, element = &*element)))
        }
        Reason::Unanimous { variable } => {
            ("every-element", Some(message!(format!("evaluate.always-{truth}"), variable = &*variable)))
        }
    };
    let title = message!(format!("evaluate.{truth}"), formula = printer.formula(&formula));
    report::Step { rule, title, note, phase: None, change: Change::Judgement { value, depth } }
}
