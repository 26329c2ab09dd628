//! The `herbrand` tool.

use super::proof::{MAX_CLAUSES, Proof, show_clause};
use super::theory::Theory;
use crate::logic::{Fate, Formula, Piece};
use crate::report::{self, Change, Clause};
use crate::run::{Recorder, limit};
use crate::text::{Message, message};
use crate::tool::{Context, Outcome};
use crate::topics::first_order::engine::herbrand::{self, Step};
use crate::topics::first_order::engine::{Rule, find_model};

pub async fn herbrand(context: &Context) -> Outcome {
    let theory = Theory::read(context).await?;
    theory.show_symbols(theory.clauses.iter(), context);
    context.record(|| start(&theory, context));
    let mut steps = Recorder::new(&context.quota, |step| {
        let step = phrase(step, context);
        context.report().steps.push(step);
    });
    let spare = theory.names.clone().fresh(&["a"], "a");
    let Some(lines) = herbrand::herbrand(&theory.clauses, spare, &context.meter, &mut steps).await? else {
        let model = find_model(&theory.clauses, &theory.signature, &context.meter).await;
        return theory
            .satisfiable(model.map_err(|size| limit!("limit.search.saturated", size = size))?, context)
            .await;
    };
    let proof = Proof { context, theory: &theory, lines };
    let matters = |index: &usize| match (proof.lines[*index].rule, &proof.lines[*index].literals) {
        (Rule::Given(_), literals) => literals.iter().all(|literal| literal.free_variables().is_empty()),
        (rule, _) => rule == Rule::Instance,
    };
    let mut needed = (0..proof.lines.len()).filter(matters).map(|index| proof.clause(index, Fate::Needed));
    let clauses: Vec<Clause> = needed.by_ref().take(MAX_CLAUSES).collect();
    let hidden = needed.count();
    for step in context.report().steps.iter_mut().filter(|step| step.rule == "instances") {
        let Change::Numbered { clauses: instances, .. } = &mut step.change else { continue };
        let is_needed =
            |instance: &&mut Clause| clauses.iter().any(|needed| needed.literals == instance.literals);
        for instance in instances.iter_mut().filter(is_needed) {
            instance.fate = Fate::Needed;
        }
    }
    context.record(|| {
        let note = message!("rule.core-instances.note", count = clauses.len() + hidden);
        step("core-instances", None, note, Change::Numbered { clauses, yields: None, hidden })
    });
    let last = context.report().steps.len();
    proof.conclude(|index| if matches!(proof.lines[index].rule, Rule::Given(_)) { 0 } else { last }).await
}

fn step(rule: &'static str, level: Option<u32>, note: Message, change: Change) -> report::Step {
    let phase = level.map(|level| message!("phase.level", level = level));
    report::Step { rule, title: message!(format!("rule.{rule}")), note: Some(note), phase, change }
}

fn unnumbered(clauses: &[Vec<Formula>], size: usize, context: &Context) -> Change {
    let clauses: Vec<Clause> =
        clauses.iter().take(MAX_CLAUSES).map(|clause| show_clause(context, 0, clause, Fate::Kept)).collect();
    Change::Numbered { hidden: size - clauses.len(), clauses, yields: None }
}

fn start(theory: &Theory, context: &Context) -> report::Step {
    let mut change = unnumbered(&theory.clauses, theory.clauses.len(), context);
    if let Change::Numbered { clauses, .. } = &mut change {
        let spans = theory.origins.iter().map(|&(sentence, _)| context.locate(theory.spans[sentence]));
        for (clause, span) in clauses.iter_mut().zip(spans) {
            clause.source = Some(span);
        }
    }
    let note = message!("rule.all-clauses.note", count = theory.clauses.len());
    let note = theory.input.premises().map_or(note.clone(), |_| message!("rule.start.argument", rest = note));
    report::Step { rule: "start", title: message!("rule.start.given"), note: Some(note), phase: None, change }
}

fn phrase(recorded: Step, context: &Context) -> report::Step {
    let printer = context.printer().within(200);
    let items = |texts: Vec<String>, size: usize| Change::Items {
        hidden: size - texts.len(),
        items: texts.into_iter().map(|text| Piece { text, marked: false }).collect(),
    };
    match recorded {
        Step::EqualityAxioms(axioms) => step(
            "equality-axioms",
            None,
            message!("rule.equality-axioms.note"),
            unnumbered(&axioms, axioms.len(), context),
        ),
        Step::Universe { level, terms, size, is_invented } => {
            let key = match level {
                0 if is_invented => "rule.universe.invented",
                0 => "rule.universe.constants",
                _ => "rule.universe.note",
            };
            step(
                "universe",
                Some(level),
                message!(key, size = size),
                items(terms.iter().map(|term| printer.term(term)).collect(), size),
            )
        }
        Step::Base { level, atoms, size } => step(
            "base",
            Some(level),
            message!("rule.base.note", size = size),
            items(atoms.iter().map(|atom| printer.formula(atom)).collect(), size),
        ),
        Step::Instances { level, clauses, size, are_consistent } => {
            let key =
                if are_consistent { "rule.instances.consistent" } else { "rule.instances.inconsistent" };
            step("instances", Some(level), message!(key, size = size), unnumbered(&clauses, size, context))
        }
    }
}
