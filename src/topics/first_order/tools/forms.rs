//! The `prenex`, `skolem` and `clauses` tools.

use super::stages;
use crate::formats::tptp;
use crate::logic::{Formula, Junction, Names, Sign, Symbol};
use crate::text::message;
use crate::tool::input::Language;
use crate::tool::{Context, Outcome, Setting, VARIABLES, choice};
use crate::topics::first_order::engine::{Stages, clauses_of};
use crate::topics::normal_forms::tools::derivation::{DETAIL, Derivation};

const ORDER: Setting = choice("prenex", &["after", "before"]);

pub const PRENEX_OPTIONS: &[Setting] = &[DETAIL];
pub const OPTIONS: &[Setting] = &[ORDER, DETAIL, VARIABLES];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Prenex,
    Skolem,
    Clauses,
}

pub async fn transform(context: &Context, form: Form) -> Outcome {
    let (derivation, _) = Derivation::begin(context, Language::FirstOrder).await?;
    let start = derivation.start.clone();
    let mut rewriter = derivation.rewriter();
    let outer = if form == Form::Clauses { Junction::And } else { Junction::Or };
    let mut stages = Stages::nnf(start.clone(), outer, &mut rewriter).await?;
    if form == Form::Prenex || context.options.is(ORDER, "before") {
        stages.prenex(&mut rewriter).await?;
    }
    if form != Form::Prenex {
        stages.skolem(&mut Names::of([&start, &stages.last()]), &mut rewriter).await?;
    }
    if form == Form::Clauses {
        stages.clauses(&mut rewriter).await?;
    }
    drop(rewriter);

    let mut taken = Sign::signature([&start]).into_iter().map(|sign| sign.name).collect();
    let result = stages.last();
    let check = stages::check(&stages, &mut taken, context).await;
    let clauses = clauses_of(&result);
    let symbols = stages.symbols.len();
    let summary = match form {
        Form::Prenex => message!("summary.prenex", count = result.prefix().0.len()),
        Form::Skolem if symbols == 0 => message!("summary.skolem.none"),
        Form::Skolem => message!("summary.skolem", count = symbols),
        Form::Clauses => message!("summary.clauses", count = clauses.len()),
    };
    let remark = (symbols > 0).then(|| message!("defcnf.equisatisfiable"));
    let method = if symbols == 0 { "check.stages.no-symbols" } else { "check.stages" };
    derivation.end_with(&result, check, summary, message!(method)).await?.remarks.extend(remark);
    stages::show(stages.symbols.iter(), context);
    if form == Form::Clauses {
        show_as_sets(&clauses, context);
        context.offer("tptp", move || {
            tptp::write(
                "cnf",
                clauses
                    .iter()
                    .map(|clause| (None, "axiom", Formula::join(Junction::Or, clause.iter().cloned()))),
            )
        });
    } else {
        context.offer("tptp", move || tptp::write("fof", [(None, "axiom", result.clone())].into_iter()));
    }
    Ok(())
}

fn show_as_sets(clauses: &[Vec<Formula>], context: &Context) {
    let set = |clause: &Vec<Formula>| match &clause[..] {
        [] => context.printer().symbol(Symbol::EmptyClause).into(),
        _ => format!(
            "{{{}}}",
            Vec::from_iter(clause.iter().map(|literal| context.printer().formula(literal))).join(", ")
        ),
    };
    if (1..=200).contains(&clauses.len()) && clauses.iter().all(|clause| clause.len() <= 50) {
        context.report().displayed_result = Some(Vec::from_iter(clauses.iter().map(set)).join(",  "));
    }
}
