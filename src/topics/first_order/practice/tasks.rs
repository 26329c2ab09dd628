//! The tasks of `prenex` and `skolem`. A Skolem step does not keep the meaning, so it is undone before it is judged.

use super::Provers;
use super::unskolemize::{miniscoped, new_symbols, undo};
use crate::logic::{Connective, Formula, Junction, Names, Quantifier, Shape, Sign};
use crate::run::BoxFuture;
use crate::tool::input::Language;
use crate::tool::{Context, Outcome};
use crate::topics::first_order::engine::Stages;
use crate::topics::normal_forms::engine::Law;
use crate::topics::normal_forms::practice::{
    Difference, Evidence, Finding, HintRecorder, Judge, Likeness, Mistake, Prover, Task, judge_lines,
    law_reason,
};
use crate::topics::normal_forms::tools::derivation::Derivation;

pub async fn prenex(context: &Context, work: &str) -> Outcome {
    judge_task(context, work, &PrenexForm).await
}

pub async fn skolem(context: &Context, work: &str) -> Outcome {
    judge_task(context, work, &SkolemForm).await
}

async fn judge_task(context: &Context, work: &str, task: &dyn Task) -> Outcome {
    let (derivation, _) = Derivation::begin(context, Language::FirstOrder).await?;
    judge_lines(context, work, derivation.start, task, Provers::find_model).await
}

pub fn is_prenex(formula: &Formula) -> bool {
    let (_, matrix) = formula.prefix();
    matrix.is_quantifier_free()
}

pub fn is_skolem(formula: &Formula) -> bool {
    let (prefix, _) = formula.prefix();
    is_prenex(formula) && prefix.iter().all(|(quantifier, _)| *quantifier == Quantifier::Forall)
}

struct PrenexForm;

impl Task for PrenexForm {
    fn is_done(&self, line: &Formula) -> bool {
        is_prenex(line)
    }

    fn solve<'a>(&'a self, line: Formula, recorder: &'a HintRecorder) -> BoxFuture<'a, Option<()>> {
        Box::pin(async move {
            let rewriter = &mut recorder.rewriter();
            Stages::nnf(line, Junction::Or, rewriter).await.ok()?.prenex(rewriter).await.ok()
        })
    }
}

struct SkolemForm;

impl Task for SkolemForm {
    fn is_done(&self, line: &Formula) -> bool {
        is_skolem(line)
    }

    fn solve<'a>(&'a self, line: Formula, recorder: &'a HintRecorder) -> BoxFuture<'a, Option<()>> {
        Box::pin(async move {
            let rewriter = &mut recorder.rewriter();
            let mut names = Names::of([&line]);
            Stages::nnf(line, Junction::Or, rewriter).await.ok()?.skolem(&mut names, rewriter).await.ok()
        })
    }

    fn judge<'a>(
        &'a self,
        judge: &'a mut Judge,
        before: &'a Formula,
        after: &'a Formula,
    ) -> BoxFuture<'a, Finding> {
        Box::pin(async move {
            let symbols = new_symbols(before, after);
            if !symbols.is_empty() {
                return judge_skolem_step(
                    judge,
                    &before.universal_closure(),
                    &after.universal_closure(),
                    symbols,
                )
                .await;
            }
            match judge.equivalence(before, after).await {
                Finding::Wrong(evidence, None)
                    if evidence.before_holds && count_existentials(after) < count_existentials(before) =>
                {
                    Finding::Wrong(evidence, Some(Mistake::NameInUse))
                }
                finding => finding,
            }
        })
    }

    fn unfinished_key(&self) -> &'static str {
        "practice.not-yet.skolem"
    }
}

async fn judge_skolem_step(
    judge: &mut Judge<'_>,
    before: &Formula,
    after: &Formula,
    symbols: Vec<Sign>,
) -> Finding {
    let candidates = [after.clone(), miniscoped(after)].map(|line| undo(&line, &symbols));
    let Some(undone) = candidates.into_iter().flatten().min_by_key(|candidate| !candidate.is_exact) else {
        return Finding::Undecided;
    };
    match judge.difference(before, &undone.formula).await {
        Difference::None if undone.is_exact => {
            let law =
                |symbol: &Sign| if symbol.arity == 0 { Law::SkolemConstant } else { Law::SkolemFunction };
            Finding::Right(symbols.iter().map(law).map(law_reason).collect())
        }
        Difference::Shown(evidence) if evidence.before_holds || undone.is_exact => {
            let removed = count_quantifiers(before).saturating_sub(count_quantifiers(after));
            let removed_existentials = count_existentials(before).saturating_sub(count_existentials(after));
            let has_same_atoms =
                || Likeness::between([before, &undone.formula]).has_same_atoms(before, &undone.formula);
            let mistake = if removed > removed_existentials {
                Some(Mistake::UniversalNamed)
            } else if removed > symbols.len() {
                Some(Mistake::NameInUse)
            } else {
                (evidence.before_holds && has_same_atoms()).then_some(Mistake::MissingArgument)
            };
            Finding::Wrong(Evidence { new_symbols: symbols, ..evidence }, mistake)
        }
        _ => Finding::Undecided,
    }
}

fn count_quantifiers(formula: &Formula) -> usize {
    formula.subformulas().filter(|part| matches!(part.shape(), Shape::Quantified(..))).count()
}

/// How many quantifiers have the force of "there is": `∃` where it is asserted, and `∀` where it is denied.
fn count_existentials(formula: &Formula) -> usize {
    let mut count = 0;
    let mut pending = vec![(formula, true)];
    while let Some((part, is_asserted)) = pending.pop() {
        if let Shape::Quantified(quantifier, ..) = part.shape() {
            count += usize::from((*quantifier == Quantifier::Exists) == is_asserted);
        }
        let denies_first = matches!(part.shape(), Shape::Not(_) | Shape::Binary(Connective::Implies, _));
        for (index, operand) in part.operands().iter().enumerate() {
            pending.push((operand, is_asserted != (denies_first && index == 0)));
        }
    }
    count
}
