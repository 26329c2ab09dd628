//! The `cdcl` tool.

use super::learning::Narrator;
use super::problem::{CLAUSES, Problem};
use super::session::{CONFLICTS, TRACE};
use super::wording::Wording;
use crate::logic::parse::parse;
use crate::logic::{Literal, Variable};
use crate::run::Recorder;
use crate::text::{Diagnostic, Severity, Span, message};
use crate::tool::{Context, Outcome, Setting, choice};
use crate::topics::sat::engine::cdcl::Script;

const DECISIONS: Setting = Setting::Text { key: "decisions" };
const MINIMIZE: Setting = choice("minimize", &["true", "false"]);

pub const OPTIONS: &[Setting] = &[CLAUSES, MINIMIZE, DECISIONS, CONFLICTS, TRACE];

pub async fn cdcl(context: &Context) -> Outcome {
    let problem = Problem::read(context).await?;
    let wording = Wording { context, problem: &problem };
    context.record(|| wording.numbered_start(&[]));
    let mut session = problem.session(context, problem.ids(), TRACE).await;
    session.solver.script = Script {
        decisions: read_decisions(context, &problem).await,
        skip_minimisation: context.options.is(MINIMIZE, "false"),
    };
    let mut narrator = Narrator::new(wording);
    let end = session.finish(&mut Recorder::new(&context.quota, |step| narrator.tell(step))).await?;
    session.conclude(&problem, end).await
}

/// A list such as `p, ~q` or `1 -2`. What is no literal of the text is left out with a warning,
/// since the text may be in the middle of being edited.
async fn read_decisions(context: &Context, problem: &Problem) -> Vec<Literal> {
    let list = context.options.text(DECISIONS);
    let mut depth = 0;
    let items = list.split(|c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && (c == ',' || c == ';' || c.is_whitespace() && !list.contains(','))
    });
    let mut literals = Vec::new();
    let mut unknown = Vec::new();
    for item in items.map(str::trim).filter(|item| !item.is_empty()) {
        match read_literal(item, context, problem).await {
            Some(literal) => literals.push(literal),
            None => unknown.push(message!("quoted", text = item)),
        }
    }
    if !unknown.is_empty() {
        context
            .diagnose(Diagnostic::warning(Span::default(), message!("option.not-literals", items = unknown)));
    }
    literals
}

async fn read_literal(item: &str, context: &Context, problem: &Problem) -> Option<Literal> {
    if let Ok(number) = item.parse::<i32>() {
        let index =
            (number.unsigned_abs() as usize).checked_sub(1).filter(|&index| index < problem.variables())?;
        return Some(Variable::new(index).literal(number > 0));
    }
    let parsed = parse(item, context.options.dialect(), &context.meter).await.ok()?;
    let is_read = parsed.diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error);
    problem.input.atoms.literal(&parsed.document.claim()).filter(|_| is_read)
}
