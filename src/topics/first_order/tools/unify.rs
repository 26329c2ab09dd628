//! The `unify` tool. It takes equations between terms, or a list of terms or atoms to be made the same.

use crate::logic::parse::{Dialect, Subject, Variables};
use crate::logic::{Atom, Document, Junction, Piece, Printer, Relation, Shape, Term};
use crate::report::{self, Change, Solution, SolutionsSection, Verdict};
use crate::run::Recorder;
use crate::text::{Diagnostic, Message, message};
use crate::tool::input::{Input, Language};
use crate::tool::{Context, Outcome};
use crate::topics::first_order::check::is_most_general;
use crate::topics::first_order::engine::unification::{self, Rule, Step, Unifier};

const SHOWN_BINDINGS: usize = 100;

pub async fn unify(context: &Context) -> Outcome {
    let input = Input::read(context, Language::Terms).await?;
    let variables = Dialect { subject: Subject::Unification, ..context.options.dialect() }.variables();
    let equations = equations(&input.document(context).await, variables)?;
    let mut steps = Recorder::new(&context.quota, |step: Step| {
        let step = phrase(&step, context.printer());
        context.report().steps.push(step);
    });
    let found = unification::unify(&equations, &context.meter, &mut steps).await;
    let check = is_most_general(&equations, found.as_ref().ok().map(|unifier| &unifier.bindings[..])).into();
    let Unifier { bindings, is_applied } = match found {
        Ok(unifier) => unifier,
        Err(step) => {
            let summary = message!("summary.no-unifier", reason = explain(&step, context.printer()));
            context
                .conclude(Verdict::Unsat, summary, check, message!("check.no-unifier"))?
                .put(SolutionsSection::unlisted(Vec::new()));
            return Ok(());
        }
    };
    let mut shown =
        Vec::from_iter(bindings.iter().take(SHOWN_BINDINGS).map(|sides| binding(sides, context.printer())));
    if bindings.len() > SHOWN_BINDINGS {
        shown.push("…".into());
    }
    let summary = message!(if bindings.is_empty() { "summary.unifier.empty" } else { "summary.unifier" });
    let bindings =
        bindings.iter().map(|sides| sides.each_ref().map(|side| Printer::ASCII.term(side)).into()).collect();
    let mut report = context.conclude(Verdict::Sat, summary, check, message!("check.unifier"))?;
    if !is_applied {
        report.remarks.push(message!("remark.not-applied"));
    }
    report.displayed_result = Some(format!("{{{}}}", shown.join(", ")));
    report.put(SolutionsSection::unlisted(vec![Solution { bindings, ..Solution::default() }]));
    Ok(())
}

/// The parser takes a name on its own for a proposition, but here it is a term like the others.
fn as_term(atom: &Atom, variables: Variables) -> Term {
    match atom {
        Atom::Proposition(name) if variables.include(name) => Term::Variable(name.clone()),
        _ => Term::Function(atom.symbol().into(), atom.arguments().to_vec()),
    }
}

fn equations(document: &Document, variables: Variables) -> Result<Vec<[Term; 2]>, Diagnostic> {
    let mut equations = Vec::new();
    let mut alike = Vec::new();
    if let Some(line) = &document.conclusion {
        return Err(Diagnostic::error(line.span, message!("unify.not-an-equation")));
    }
    // A set in braces is read as a clause.
    for part in document.formulas().flat_map(|formula| formula.flattened(Junction::And)) {
        for member in part.operands_of(Junction::Or) {
            match member.shape() {
                Shape::Atom(Atom::Relation(Relation::Equal, sides)) if member.is(part) => {
                    equations.push((**sides).clone())
                }
                Shape::Atom(atom @ (Atom::Proposition(_) | Atom::Predicate(..))) => {
                    alike.push((as_term(atom, variables), member.span()));
                }
                _ => return Err(Diagnostic::error(part.span(), message!("unify.not-an-equation"))),
            }
        }
    }
    if let [(_, span)] = alike[..] {
        return Err(Diagnostic::error(span, message!("unify.alone")));
    }
    equations.extend(alike.windows(2).map(|pair| [pair[0].0.clone(), pair[1].0.clone()]));
    Ok(equations)
}

fn binding([variable, term]: &[Term; 2], printer: Printer) -> String {
    message!("binding", variable = printer.term(variable), term = printer.within(400).cut(printer.term(term)))
        .to_string()
}

fn explain(Step { rule, equation: [left, right], .. }: &Step, printer: Printer) -> Message {
    let name: &'static str = rule.into();
    let is_arity = *rule == Rule::Clash && left.symbol() == right.symbol();
    let key = if is_arity { "unify.clash.arity".into() } else { format!("unify.{name}") };
    let [f, g] = [left, right].map(|side| side.symbol().unwrap_or_default());
    message!(key, left = printer.term(left), right = printer.term(right), f = f, g = g)
}

fn phrase(step: &Step, printer: Printer) -> report::Step {
    let rule: &'static str = step.rule.into();
    let equation = |[left, right]: &[Term; 2]| format!("{} = {}", printer.term(left), printer.term(right));
    let remaining = step
        .remaining
        .iter()
        .enumerate()
        .map(|(index, sides)| Piece { text: equation(sides), marked: index < step.new });
    let is_newest = |index: usize| step.rule == Rule::Eliminate && index + 1 == step.solved.len();
    let solved = step
        .solved
        .iter()
        .enumerate()
        .map(|(index, sides)| Piece { text: binding(sides, printer), marked: is_newest(index) });
    let change = match step.rule {
        Rule::Clash | Rule::Occurs => Change::None,
        _ => Change::Items { items: remaining.chain(solved).collect(), hidden: step.hidden },
    };
    let title = message!(format!("rule.{rule}"), equation = equation(&step.equation));
    report::Step {
        rule,
        title,
        note: Some(message!("unify.note", reason = explain(step, printer))),
        phase: None,
        change,
    }
}
