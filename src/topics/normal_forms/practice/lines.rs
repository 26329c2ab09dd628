//! Going through a student's lines, each against the last one that was accepted.

use super::{Judge, ModelSearch, Task, hints};
use crate::check::Check;
use crate::logic::parse::parse;
use crate::logic::{Formula, Junction};
use crate::report::{Attempt, Judgement};
use crate::text::{Diagnostic, Severity, message};
use crate::tool::practice::{Entries, MAX_SYMBOLS, conclude, require_size, symbol_count};
use crate::tool::{Context, Failure, Outcome};

pub async fn judge_lines(
    context: &Context,
    work: &str,
    start: Formula,
    task: &dyn Task,
    search: ModelSearch,
) -> Outcome {
    require_size(symbol_count(&start))?;
    let entries = Entries::parse(work)?;
    let mut judge = Judge::new(context, task, search);
    let mut accepted = vec![start];
    let mut attempts = Vec::new();
    for entry in &entries.steps {
        let before = &accepted[accepted.len() - 1];
        judge.figure = None;
        match read_line(entry, before, task, context).await? {
            Ok(after) => {
                let attempt = judge.attempt(entry, before, &after).await;
                if attempt.judgement.is_accepted() {
                    accepted.push(after);
                }
                attempts.push(attempt);
            }
            Err(error) => {
                let column = Some(entry[..error.span.start().min(entry.len())].chars().count() + 1);
                attempts.push(Attempt { column, ..Attempt::unreadable(entry, error.message) });
            }
        }
    }
    if judge.checks.finding == Check::Refuted {
        return Err(Failure::Refuted);
    }

    let last = &accepted[accepted.len() - 1];
    let form = message!(format!("form.{}", context.tool().name));
    let mut practice =
        entries.judged(message!("task.rewrite", form = form.clone()), attempts, task.is_done(last));
    practice.lines =
        Some([&accepted[0], last].map(|line| context.printer().within(usize::MAX).formula(line)));
    if let Some(level) = entries.hint_level(&practice) {
        practice.hint = hints::hint(&accepted, task, level, context).await;
    }
    let standing = match (practice.finished, accepted.len()) {
        (true, 1) => "practice.already",
        (true, _) => "practice.reached",
        (false, _) => task.unfinished_key(),
    };
    let is_judged =
        |attempt: &Attempt| attempt.judgement.is_accepted() || attempt.judgement == Judgement::Wrong;
    if practice.attempts.iter().any(is_judged) {
        let mut report = context.report();
        report.checked = judge.checks.finding == Check::Confirmed;
        report.check = Some(judge.checks.claim());
    }
    if let Some(figure) = judge.figure {
        context.report().add(figure);
    }
    conclude(context, practice, message!(standing, form = form));
    Ok(())
}

/// An entry as a formula of the task's language, or else what is wrong with it.
async fn read_line(
    entry: &str,
    before: &Formula,
    task: &dyn Task,
    context: &Context,
) -> Outcome<Result<Formula, Diagnostic>> {
    let parsed = parse(entry, context.options.dialect(), &context.meter).await?;
    let formula = Formula::join(Junction::And, parsed.document.formulas().cloned());
    let first_error =
        parsed.diagnostics.into_iter().find(|diagnostic| diagnostic.severity == Severity::Error);
    Ok(if let Some(error) = first_error {
        Err(error)
    } else if let Some(conclusion) = &parsed.document.conclusion {
        Err(Diagnostic::error(conclusion.span, message!("practice.turnstile")))
    } else if symbol_count(&formula) / 2 > MAX_SYMBOLS {
        Err(Diagnostic::error(formula.span(), message!("practice.long-line")))
    } else {
        task.accept(entry, formula, before)
    })
}
