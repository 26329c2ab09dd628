//! A hint for a written line is the next step that the tool itself would take from there.

use std::cell::RefCell;

use super::Task;
use crate::logic::{Formula, Piece};
use crate::report::{Change, Hint, Step};
use crate::run::{Quota, Recorder};
use crate::text::message;
use crate::tool::Context;
use crate::topics::normal_forms::engine::{Detail, Excerpt, Rewrite, Rewriter};
use crate::topics::normal_forms::tools::derivation::phrase;

const LOOK_AHEAD: usize = 24;

/// Takes down the first steps of a tool's own solution.
pub struct HintRecorder<'a> {
    pub context: &'a Context,
    pub quota: Quota,
    steps: RefCell<Vec<(Step, Formula)>>,
}

impl HintRecorder<'_> {
    /// A step that shows only a part of its result gives no line to write, and is left out.
    pub fn add(&self, step: Step, result: Excerpt) {
        if result.is_whole {
            self.steps.borrow_mut().push((step, result.formula));
        }
    }

    pub fn rewriter(&self) -> Rewriter<'_> {
        let context = self.context;
        let recorder = Recorder::new(&self.quota, |rewrite: Rewrite| {
            self.add(phrase(&rewrite, context.notation.get(), context.printer()), rewrite.after)
        });
        Rewriter::new(&context.meter, recorder, Detail::Rewrites)
    }
}

/// The tool's first steps from this line, each with the line that it gives.
pub async fn steps_from(line: &Formula, task: &dyn Task, context: &Context) -> Vec<(Step, Formula)> {
    let trace = HintRecorder { context, quota: Quota::new(LOOK_AHEAD), steps: RefCell::default() };
    // Even if the tool meets a limit later on, its first steps make good hints.
    _ = task.solve(line.clone(), &trace).await;
    trace.steps.into_inner()
}

/// A hint for the last line. It never leads back to a line that has been written.
pub async fn hint(written: &[Formula], task: &dyn Task, level: usize, context: &Context) -> Option<Hint> {
    let last = written.last()?;
    let printer = context.printer().within(usize::MAX);
    let (step, next) =
        steps_from(last, task, context).await.into_iter().find(|(_, line)| !written.contains(line))?;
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
