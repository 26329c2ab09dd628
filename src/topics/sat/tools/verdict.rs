//! A solver's answer, checked and turned into a verdict with a model, or with a core and a proof.

use std::rc::Rc;

use super::certificate::{self, Format};
use super::problem::Problem;
use crate::check::{Check, RupChecker, equivalent};
use crate::logic::{Formula, Junction, Literal};
use crate::report::{CoreSection, Verdict};
use crate::run::work;
use crate::text::message;
use crate::tool::{Context, Outcome};
use crate::topics::normal_forms::tools::derivation::check_definitions;
use crate::topics::sat::engine::{Answer, ClauseId, Proof};

/// A proof in the plain terms that the checker and the file formats take.
pub fn lemmas(proof: &Proof) -> impl Iterator<Item = (&[Literal], impl Iterator<Item = usize>)> {
    proof.lemmas().map(|lemma| (lemma.literals, lemma.antecedents.iter().map(|id| id.index())))
}

/// A proof without its idle lemmas, and what the checker made of it.
pub struct CheckedRefutation {
    proof: Proof,
    pub used: Vec<ClauseId>,
    pub check: Check,
}

/// The proof without its idle lemmas, and whether it holds. `replay` has checked any earlier instalments.
pub async fn replayed(context: &Context, mut proof: Proof, replay: &RupChecker<'_>) -> (Proof, Check) {
    context.meter.announce(work!("work.checking"));
    proof.keep_ancestors(&mut [proof.last()]);
    let holds = replay.refutes(lemmas(&proof), &context.meter).await;
    (proof, holds.into())
}

impl Problem {
    pub async fn conclude(&self, context: &Context, answer: Answer) -> Outcome {
        match answer {
            Answer::Satisfiable(model) => self.input.satisfiable(context, &model),
            Answer::Unsatisfiable(None) => self.unsatisfiable(context, None),
            Answer::Unsatisfiable(Some(proof)) => {
                let proof =
                    replayed(context, proof, &RupChecker::new(self.clauses(), self.variables())).await;
                self.unsatisfiable(context, Some(self.examine(context, proof).await))
            }
        }
    }

    pub async fn examine(
        &self,
        context: &Context,
        (proof, proof_check): (Proof, Check),
    ) -> CheckedRefutation {
        let used = proof.core();
        let check = proof_check.max(self.check_translation(context, &used).await);
        CheckedRefutation { proof, used, check }
    }

    /// There is no refutation if its proof grew too long to keep.
    pub fn unsatisfiable(&self, context: &Context, refutation: Option<CheckedRefutation>) -> Outcome {
        let (verdict, key) = match self.input.premises() {
            Some(0) => (Verdict::Valid, "summary.valid.no-premises"),
            Some(_) => (Verdict::Valid, "summary.valid"),
            None => (Verdict::Unsat, "summary.unsat"),
        };
        let summary =
            message!(key, premises = self.input.premises().unwrap_or(0), lines = context.report().line_count);
        let check = refutation.as_ref().map_or(Check::TooLarge, |refutation| refutation.check);
        drop(context.conclude(verdict, summary, check, message!("check.proof"))?);
        let Some(CheckedRefutation { proof, used, .. }) = refutation else { return Ok(()) };
        self.show_core(context, used);
        if proof.is_whole() {
            let proof = Rc::new(proof);
            let inputs = self.clauses().len();
            for format in [Format::Drat, Format::Lrat] {
                let proof = proof.clone();
                context.offer(format.into(), move || certificate::write(format, inputs, || lemmas(&proof)));
            }
        } else {
            context.report().remarks.push(message!("remark.folded"));
        }
        Ok(())
    }

    pub fn show_core(&self, context: &Context, used: Vec<ClauseId>) {
        let core = self.blame(used).into_iter().map(|conjunct| context.locate(self.conjunct_span(conjunct)));
        context.report().put(CoreSection { core: core.collect() });
    }

    /// A refutation of the clauses refutes the text only if the clauses that it uses follow from it.
    pub async fn check_translation(&self, context: &Context, used: &[ClauseId]) -> Check {
        let Some(translation) = &self.translation else { return Check::Confirmed };
        let atoms = &self.input.atoms;
        let (names, mut check) =
            check_definitions(context, &translation.conjuncts, &translation.definitions, atoms).await;
        for clauses in used.chunk_by(|&a, &b| self.conjunct(a) == self.conjunct(b)) {
            let conjunct = &translation.conjuncts[self.conjunct(clauses[0])];
            let clauses = clauses.iter().map(|id| atoms.join(Junction::Or, &translation.clauses[id.index()]));
            let clauses = Formula::join(Junction::And, clauses);
            if clauses != *conjunct && check == Check::Confirmed {
                let both = Formula::join(Junction::And, [conjunct.clone(), clauses]);
                check = equivalent(conjunct, &both, &names, &context.meter).await;
            }
        }
        check
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::logic::{Clauses, Variable};
    use crate::run::{Meter, Recorder, finish};
    use crate::topics::sat::engine::{Outcome, Solver};

    type Lemma = (Vec<Literal>, Vec<usize>);

    #[test]
    fn a_proof_is_rejected_once_it_is_corrupted() {
        let (mut random, meter) = (Rng::with_seed(7), Meter::default());
        for _ in 0..100 {
            let (mut clauses, mut solver) = (Clauses::default(), Solver::tracing(31, 240));
            for id in 0..240 {
                clauses.push(&[(); 3].map(|()| Variable::new(random.usize(..30)).literal(random.bool())));
                solver.add_input(ClauseId::new(id), &clauses[id]);
            }
            let outcome = finish(solver.search(u64::MAX, &meter, &mut Recorder::off()));
            assert_eq!(outcome, Some(Outcome::Unsatisfiable(Vec::new())));
            let mut proof = solver.into_proof();
            proof.keep_ancestors(&mut [proof.last()]);
            let sound: Vec<Lemma> =
                lemmas(&proof).map(|(lemma, antecedents)| (lemma.to_vec(), antecedents.collect())).collect();
            let replays = |proof: &[Lemma]| {
                let lemmas = proof.iter().map(|(lemma, antecedents)| (&lemma[..], antecedents.clone()));
                finish(RupChecker::new(&clauses, 31).refutes(lemmas, &meter))
            };
            assert!(replays(&sound));

            let (at, stranger) = (random.usize(..sound.len() - 1), Variable::new(30).literal(true));
            let corruptions: [&dyn Fn(&mut Lemma); 4] = [
                &|(lemma, _)| lemma.push(stranger),
                &|(lemma, _)| lemma.clear(),
                &|(_, antecedents)| _ = antecedents.pop(),
                &|(_, antecedents)| antecedents[0] = 240 + at,
            ];
            for corrupt in corruptions {
                let mut proof = sound.clone();
                corrupt(&mut proof[at]);
                assert!(!replays(&proof));
            }
        }
    }
}
