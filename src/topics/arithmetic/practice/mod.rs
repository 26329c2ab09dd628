//! Eliminating the quantifiers of a formula about a dense order, line by line.

mod exercise;
mod values;

pub use exercise::dlo_exercise;

use super::engine::{Domain, Eliminator, Step};
use super::tools::language::{Problem, objection, with_variables};
use super::tools::wording;
use crate::logic::{Atom, Formula, Junction, Numbers, Relation, Shape};
use crate::run::{BoxFuture, Recorder};
use crate::text::Diagnostic;
use crate::tool::{Context, Outcome};
use crate::topics::normal_forms::practice::{
    Difference, Finding, HintRecorder, Judge, Likeness, Mistake, Reason, Task, diagnose, judge_lines,
    laws_between, steps_from,
};

/// A line may be this many of the tool's own steps ahead, and still be named by their rules.
const MAX_STEPS_AT_ONCE: usize = 4;

pub async fn dlo(context: &Context, work: &str) -> Outcome {
    let problem = Problem::read(context, Domain::Rationals).await?;
    let constraints = problem.constraints.into_iter().map(|(formula, _)| formula);
    let start = Formula::join(Junction::And, problem.definitions.into_iter().chain(constraints));
    judge_lines(context, work, start, &Elimination, values::search).await
}

struct Elimination;

impl Task for Elimination {
    fn is_done(&self, line: &Formula) -> bool {
        line.is_quantifier_free()
    }

    fn solve<'a>(&'a self, line: Formula, recorder: &'a HintRecorder) -> BoxFuture<'a, Option<()>> {
        let steps = Recorder::new(&recorder.quota, |step| {
            if let Step::Rewrite { after, .. } = &step {
                let after = after.clone();
                recorder.add(wording::phrase(step, Domain::Rationals, recorder.context.printer()), after);
            }
        });
        let meter = &recorder.context.meter;
        let mut eliminator =
            Eliminator { domain: Domain::Rationals, meter, steps, progress: Box::new(|_| ()) };
        Box::pin(async move {
            eliminator.eliminate_if_readable(line).await;
            Some(())
        })
    }

    fn accept(&self, entry: &str, formula: Formula, _: &Formula) -> Result<Formula, Diagnostic> {
        match formula.subformulas().find_map(|part| objection(part, Numbers::Rationals, entry)) {
            Some(error) => Err(error),
            None => Ok(with_variables(&formula)),
        }
    }

    fn judge<'a>(
        &'a self,
        judge: &'a mut Judge,
        before: &'a Formula,
        after: &'a Formula,
    ) -> BoxFuture<'a, Finding> {
        Box::pin(async move {
            match judge.compare(before, after).await {
                (Difference::None, [old, new]) => {
                    let rules = elimination_rules(old, new, judge.context).await;
                    Finding::Right(if rules.is_empty() { laws_between(before, after) } else { rules })
                }
                (Difference::Shown(evidence), _) => {
                    let mistake = match diagnose(before, after) {
                        None => {
                            is_off_by_strictness(judge, before, after).await.then_some(Mistake::Strictness)
                        }
                        found => found,
                    };
                    Finding::Wrong(evidence, mistake)
                }
                (Difference::Unknown, _) => Finding::Undecided,
            }
        })
    }
}

/// The rules of the tool's own elimination, if that comes to this line within a few steps.
async fn elimination_rules(before: &Formula, after: &Formula, context: &Context) -> Vec<Reason> {
    let steps = steps_from(before, &Elimination, context).await;
    let likeness = Likeness::between([before, after]);
    let last = steps.iter().take(MAX_STEPS_AT_ONCE).position(|(_, line)| likeness.are_alike(line, after));
    steps.into_iter().take(last.map_or(0, |last| last + 1)).map(|(step, _)| (step.rule, step.title)).collect()
}

/// Whether the line would be right with `<` for each `≤`, or the other way round.
async fn is_off_by_strictness(judge: &mut Judge<'_>, before: &Formula, after: &Formula) -> bool {
    use Relation::*;
    for replacements in [[(Less, AtMost), (Greater, AtLeast)], [(AtMost, Less), (AtLeast, Greater)]] {
        let replace = |relation| {
            replacements.iter().find(|(old, _)| *old == relation).map_or(relation, |&(_, new)| new)
        };
        let mended = after.map_atoms(&|atom| match atom {
            Atom::Relation(relation, sides) => Shape::Atom(Atom::Relation(replace(*relation), sides.clone())),
            _ => Shape::Atom(atom.clone()),
        });
        if matches!(judge.difference(before, &mended).await, Difference::None) {
            return true;
        }
    }
    false
}
