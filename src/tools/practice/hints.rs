//! A hint for a written line is the next step that the tool itself would take from there.

use std::cell::RefCell;

use crate::elimination::{self, Domain, Eliminator};
use crate::logic::{Formula, Junction, Names, Piece};
use crate::normal::{self, Biconditionals, Detail, Excerpt, Rewriter, Stages};
use crate::practice::{Goal, Likeness};
use crate::report::{Change, Hint, Step};
use crate::run::{Quota, Recorder, Runner};
use crate::text::{Message, message};
use crate::tools::arithmetic::wording;
use crate::tools::context::Context;
use crate::tools::derivation::phrase;

const LOOK_AHEAD: usize = 24;

/// The tool's first steps from this line, each with the line that it gives.
async fn steps_from<const NUMBERS: bool>(
    line: &Formula,
    goal: Goal,
    context: &Context,
) -> Vec<(Step, Formula)> {
    let (quota, steps, meter) = (Quota::new(LOOK_AHEAD), RefCell::new(Vec::new()), &context.meter);
    let keep =
        |step, after: Excerpt| steps.borrow_mut().extend(after.is_whole.then_some((step, after.formula)));
    let work: Runner<()> = if NUMBERS {
        Box::pin(async {
            let steps = Recorder::new(&quota, |step| {
                if let elimination::Step::Rewrite { after, .. } = &step {
                    let after = after.clone();
                    keep(wording::phrase(step, Domain::Rationals, context.printer()), after);
                }
            });
            Eliminator { domain: Domain::Rationals, meter, steps, progress: Box::new(|_| ()) }
                .within_reach(line.clone())
                .await;
            None
        })
    } else {
        Box::pin(async {
            let recorder = Recorder::new(&quota, |it: normal::Rewrite| {
                keep(phrase(&it, context.notation.get(), context.printer()), it.after)
            });
            let rewriter = &mut Rewriter::new(meter, recorder, Detail::Rewrites);
            match goal {
                Goal::Negation { keeps_iff: true } => {
                    normal::nnf(line.clone(), Biconditionals::Keep, rewriter).await.ok().map(drop)
                }
                Goal::TwoLevel(outer) => {
                    normal::two_level(line.clone(), outer, rewriter).await.ok().map(drop)
                }
                _ => {
                    let mut stages = Stages::nnf(line.clone(), Junction::Or, rewriter).await.ok()?;
                    if goal == Goal::Skolem {
                        stages.skolem(&mut Names::of([line]), rewriter).await.ok()
                    } else {
                        stages.prenex(rewriter).await.ok()
                    }
                }
            }
        })
    };
    // If it meets a limit later on, its first steps are as good.
    _ = work.await;
    steps.take()
}

/// The rules of the tool's own elimination, if that comes to this line within a few steps.
pub async fn elimination_rules<const NUMBERS: bool>(
    before: &Formula,
    after: &Formula,
    context: &Context,
) -> Vec<(&'static str, Message)> {
    let (steps, likeness) = (
        steps_from::<NUMBERS>(before, Goal::QuantifierFree, context).await,
        Likeness::between([before, after]),
    );
    let taken =
        steps.iter().take(4).position(|(_, line)| likeness.holds(line, after)).map_or(0, |last| last + 1);
    steps.into_iter().take(taken).map(|(step, _)| (step.rule, step.title)).collect()
}

/// It never leads back to a line that has been written.
pub async fn hint<const NUMBERS: bool>(
    written: &[Formula],
    goal: Goal,
    level: usize,
    context: &Context,
) -> Option<Hint> {
    let (last, printer) = (written.last()?, context.printer().within(usize::MAX));
    let (step, next) = steps_from::<NUMBERS>(last, goal, context)
        .await
        .into_iter()
        .find(|(_, line)| !written.contains(line))?;
    let Change::Rewrite { before, .. } = step.change else { return None };
    let is_last = before.iter().map(|piece| &*piece.text).collect::<String>() == printer.formula(last);
    let pieces = if is_last { before } else { vec![Piece { text: printer.formula(last), marked: true }] };
    let marked = pieces
        .iter()
        .filter(|piece| piece.marked)
        .take(3)
        .map(|piece| message!("quoted", text = &*piece.text));
    let place = message!("hint.tokens", tokens = Vec::from_iter(marked));
    let text = match level {
        1 => place,
        2 => message!(
            "hint.law",
            place = place,
            rule = step.title,
            statement = step.note?.to_string().trim_end_matches('.')
        ),
        _ => message!("hint.line", rule = step.title, line = printer.formula(&next)),
    };
    Some(Hint { level, text, pieces, picks: Vec::new(), entry: (level == 3).then(|| printer.formula(&next)) })
}
