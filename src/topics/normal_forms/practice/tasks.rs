//! The tasks of `nnf`, `dnf` and `cnf`, and random exercises for them.

use super::task::symbol_clash;
use super::{HintRecorder, ModelSearch, Task, judge_lines};
use crate::logic::{Connective, Formula, Junction, Shape};
use crate::run::BoxFuture;
use crate::text::{Diagnostic, message};
use crate::tool::input::Language;
use crate::tool::practice::{Exercise, Generator};
use crate::tool::{Context, Outcome};
use crate::topics::normal_forms::engine::{self, Biconditionals};
use crate::topics::normal_forms::tools::IFF;
use crate::topics::normal_forms::tools::derivation::Derivation;

pub async fn nnf(context: &Context, work: &str, search: ModelSearch) -> Outcome {
    let (derivation, _) = Derivation::begin(context, Language::FirstOrder).await?;
    let task = NegationNormalForm { keeps_iff: context.options.is(IFF, "keep") };
    judge_lines(context, work, derivation.start, &task, search).await
}

pub async fn two_level(context: &Context, work: &str, outer: Junction, search: ModelSearch) -> Outcome {
    let (derivation, _) = Derivation::begin(context, Language::Propositional).await?;
    judge_lines(context, work, derivation.start, &TwoLevelForm { outer }, search).await
}

pub fn nnf_exercise(generator: &mut Generator) -> Option<Exercise> {
    let task = NegationNormalForm { keeps_iff: false };
    random_formula(generator).filter(|formula| !task.is_done(formula)).map(Exercise::of)
}

pub fn two_level_exercise(generator: &mut Generator, outer: Junction) -> Option<Exercise> {
    random_formula(generator).filter(|formula| !TwoLevelForm { outer }.is_done(formula)).map(Exercise::of)
}

fn random_formula(generator: &mut Generator) -> Option<Formula> {
    generator.propositional(generator.level + 1, 3 + generator.level / 3)
}

fn is_literal(formula: &Formula) -> bool {
    formula.as_literal().is_some() || matches!(formula.shape(), Shape::Constant(_))
}

struct NegationNormalForm {
    keeps_iff: bool,
}

impl Task for NegationNormalForm {
    fn is_done(&self, line: &Formula) -> bool {
        line.subformulas().all(|part| match part.shape() {
            Shape::Not(_) => is_literal(part),
            Shape::Binary(connective, _) => self.keeps_iff && *connective == Connective::Iff,
            _ => true,
        })
    }

    fn solve<'a>(&'a self, line: Formula, recorder: &'a HintRecorder) -> BoxFuture<'a, Option<()>> {
        let biconditionals =
            if self.keeps_iff { Biconditionals::Keep } else { Biconditionals::Expand(Junction::Or) };
        Box::pin(
            async move { engine::nnf(line, biconditionals, &mut recorder.rewriter()).await.ok().map(drop) },
        )
    }
}

struct TwoLevelForm {
    /// The junction that is outside: `Or` for a DNF.
    outer: Junction,
}

impl Task for TwoLevelForm {
    fn is_done(&self, line: &Formula) -> bool {
        line.flattened(self.outer).iter().flat_map(|part| part.flattened(self.outer.dual())).all(is_literal)
    }

    fn solve<'a>(&'a self, line: Formula, recorder: &'a HintRecorder) -> BoxFuture<'a, Option<()>> {
        Box::pin(
            async move { engine::two_level(line, self.outer, &mut recorder.rewriter()).await.ok().map(drop) },
        )
    }

    fn accept(&self, entry: &str, formula: Formula, before: &Formula) -> Result<Formula, Diagnostic> {
        let error = formula.subformulas().find_map(|part| match part.shape() {
            Shape::Quantified(..) => Some(Diagnostic::error(part.span(), message!("input.quantifier"))),
            _ => symbol_clash(part, entry, [before, &formula]),
        });
        error.map_or(Ok(formula), Err)
    }

    fn is_propositional(&self) -> bool {
        true
    }
}
