//! Whether a written line may follow the one before, and what to say about it.

use super::explain::{diagnose, explain};
use super::{Checks, Difference, Evidence, Mistake, ModelSearch, Task};
use crate::logic::Formula;
use crate::report::{Attempt, Judgement, Section};
use crate::text::{Message, message};
use crate::tool::Context;
use crate::topics::normal_forms::engine::Law;
use crate::topics::normal_forms::tools::derivation::in_notation;

pub struct Judge<'a> {
    pub context: &'a Context,
    pub(super) task: &'a dyn Task,
    pub(super) search: ModelSearch,
    /// The checks of all the judgements so far.
    pub(super) checks: Checks,
    /// What shows that the last line is wrong, if words are not enough.
    pub(super) figure: Option<Box<dyn Section>>,
}

/// Why a step is right: a name for programs, and one for people.
pub type Reason = (&'static str, Message);

pub enum Finding {
    /// With no reasons, the step is a leap.
    Right(Vec<Reason>),
    Wrong(Evidence, Option<Mistake>),
    Undecided,
}

pub fn law_reason(law: Law) -> Reason {
    let name: &'static str = law.into();
    (name, message!(format!("law.{name}")))
}

pub fn laws_between(before: &Formula, after: &Formula) -> Vec<Reason> {
    explain(before, after).into_iter().flatten().map(law_reason).collect()
}

/// The smallest parts outside which the two lines are the same.
fn changed_parts<'a>(mut old: &'a Formula, mut new: &'a Formula) -> (&'a Formula, &'a Formula) {
    while old.operands().len() == new.operands().len()
        && old.with_operands(new.operands().to_vec()) == *new
        && let [only] = Vec::from_iter(old.operands().iter().zip(new.operands()).filter(|(p, q)| p != q))[..]
    {
        (old, new) = only;
    }
    (old, new)
}

impl<'a> Judge<'a> {
    pub(super) fn new(context: &'a Context, task: &'a dyn Task, search: ModelSearch) -> Judge<'a> {
        Judge { context, task, search, checks: Checks::none(), figure: None }
    }

    pub(super) async fn attempt(&mut self, entry: &str, before: &Formula, after: &Formula) -> Attempt {
        let shown = message!("quoted", text = self.context.printer().formula(after));
        let attempt = |judgement, title, note| Attempt::new(entry, shown.clone(), judgement, title, note);
        if before == after {
            return attempt(Judgement::Unchanged, message!("judged.unchanged"), None);
        }
        let task = self.task;
        match task.judge(self, before, after).await {
            Finding::Right(reasons) => {
                let judgement = if task.is_done(after) { Judgement::Finished } else { Judgement::Right };
                let (rules, title) = name_once(reasons);
                Attempt { rules, ..attempt(judgement, title, None) }
            }
            Finding::Wrong(evidence, None) => {
                attempt(Judgement::Wrong, message!("judged.wrong"), Some(evidence.phrase()))
            }
            Finding::Wrong(evidence, Some(mistake)) => {
                let name: &'static str = mistake.into();
                let why = in_notation(
                    &message!(format!("mistake.{name}.note")).to_string(),
                    self.context.notation.get(),
                );
                let note = message!("judged.because", why = why, evidence = evidence.phrase());
                Attempt {
                    rules: vec![name],
                    ..attempt(Judgement::Wrong, message!(format!("mistake.{name}")), Some(note))
                }
            }
            Finding::Undecided => attempt(
                Judgement::Undecided,
                message!("judged.undecided"),
                Some(message!("judged.undecided.note")),
            ),
        }
    }

    /// The finding on a step that must keep the meaning.
    pub async fn equivalence(&mut self, before: &Formula, after: &Formula) -> Finding {
        let (difference, _) = self.compare(before, after).await;
        match difference {
            Difference::None => Finding::Right(laws_between(before, after)),
            Difference::Shown(evidence) => Finding::Wrong(evidence, diagnose(before, after)),
            Difference::Unknown => Finding::Undecided,
        }
    }

    /// How the lines differ, and the parts of them that were compared in the end.
    pub async fn compare<'f>(
        &mut self,
        before: &'f Formula,
        after: &'f Formula,
    ) -> (Difference, [&'f Formula; 2]) {
        // If the part that has changed says the same, so does the whole; and that is far less work.
        let (old, new) = changed_parts(before, after);
        let difference = self.difference(old, new).await;
        if matches!(difference, Difference::None) || old.is(before) {
            return (difference, [old, new]);
        }
        self.figure = None;
        (self.difference(before, after).await, [before, after])
    }
}

/// The names of the reasons without repeats, and a title that has them all.
fn name_once(reasons: Vec<Reason>) -> (Vec<&'static str>, Message) {
    let mut names = Vec::new();
    let mut titles = Vec::new();
    for (name, title) in reasons {
        if !names.contains(&name) {
            names.push(name);
            titles.push(title.to_string());
        }
    }
    let title = if names.is_empty() {
        message!("judged.leap")
    } else {
        message!("verbatim", text = titles.join(" + "))
    };
    (names, title)
}
