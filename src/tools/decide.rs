//! What the SAT tools share: the input as clauses that know their source, and a solver's answer
//! checked and turned into a verdict with a model or a core.

use super::context::{Context, Outcome};
use super::derivation::{check_definitions, show_definitions};
use super::input::{Content, Input, Language};
use super::options::{Setting, choice};
use crate::check::{Check, equivalent, evaluate, refutes, satisfies};
use crate::logic::{Clauses, Formula, Junction};
use crate::normal::{Clausified, Method, clausify};
use crate::report::Verdict;
use crate::run::Work;
use crate::sat::{Answer, ClauseId, Proof};
use crate::text::{Span, message};

pub const CLAUSES: Setting = choice("clauses", &["auto", "plain", "definitions"]);

pub struct Problem {
    pub input: Input,
    /// For formulas; a DIMACS file has its clauses already.
    translation: Option<Clausified>,
}

impl Problem {
    pub async fn read(context: &Context) -> Outcome<Problem> {
        let mut input = Input::read(context, Language::Propositional).await?;
        let Content::Formulas(document) = &input.content else {
            return Ok(Problem { input, translation: None });
        };
        let method = context.options.chosen(CLAUSES);
        let translation = clausify(document.constraints(), &mut input.atoms, method, &context.meter).await?;
        context.report().definitions =
            show_definitions(&translation.definitions, &input.atoms, context.printer());
        Ok(Problem { input, translation: Some(translation) })
    }

    pub fn clauses(&self) -> &Clauses {
        match (&self.input.content, &self.translation) {
            (Content::Dimacs(file), _) => &file.clauses,
            (_, translation) => &translation.as_ref().expect("formulas are translated").clauses,
        }
    }

    pub fn method(&self) -> Method {
        self.translation.as_ref().map_or(Method::Given, |translation| translation.method)
    }

    /// Where an input clause comes from. A derived clause has no one source.
    pub fn source(&self, clause: ClauseId) -> Option<Span> {
        match &self.input.content {
            Content::Dimacs(file) => file.spans.get(clause.index()).copied(),
            Content::Formulas(_) => {
                let translation = self.translation.as_ref()?;
                Some(translation.conjuncts[translation.origins.get(clause.index())?.conjunct as usize].span())
            }
        }
    }

    pub async fn conclude(&self, context: &Context, answer: Answer) -> Outcome {
        context.meter.announce(Work::Checking);
        match answer {
            Answer::Satisfiable(model) => self.satisfiable(context, &model),
            Answer::Unsatisfiable(proof) => self.unsatisfiable(context, proof).await,
        }
    }

    fn satisfiable(&self, context: &Context, model: &[bool]) -> Outcome {
        let (input, printer) = (&self.input, context.printer());
        let holds = match &input.content {
            Content::Formulas(document) => {
                document.constraints().all(|formula| evaluate(&formula, &input.atoms, model))
            }
            Content::Dimacs(file) => satisfies(&file.clauses, model),
        };
        let (verdict, summary) = match input.premises() {
            Some(_) => (Verdict::Invalid, input.phrase_counterexample(model, printer)),
            None => {
                let lines = context.report().line_count;
                (
                    Verdict::Sat,
                    message!("summary.sat", model = input.phrase_model(model, printer), lines = lines),
                )
            }
        };
        input.write_model(
            model,
            printer,
            &mut *context.conclude(verdict, summary, holds.into(), message!("check.model"))?,
        );
        Ok(())
    }

    async fn unsatisfiable(&self, context: &Context, proof: Option<Proof>) -> Outcome {
        let (mut check, mut core) = (Check::TooLarge, None);
        if let Some(proof) = proof {
            let lemmas =
                proof.lemmas().map(|(lemma, antecedents)| (lemma, antecedents.iter().map(|id| id.index())));
            let used = proof.core();
            check = refutes(self.clauses(), self.input.atoms.len(), lemmas, &context.meter).await.into();
            check = check.max(self.check_translation(context, &used).await);
            core = Some(self.blame(&used).into_iter().map(|span| context.locate(span)).collect());
        }
        let (verdict, key) = match self.input.premises() {
            Some(0) => (Verdict::Valid, "summary.valid.no-premises"),
            Some(_) => (Verdict::Valid, "summary.valid"),
            None => (Verdict::Unsat, "summary.unsat"),
        };
        let summary =
            message!(key, premises = self.input.premises().unwrap_or(0), lines = context.report().line_count);
        context.conclude(verdict, summary, check, message!("check.proof"))?.core = core;
        Ok(())
    }

    /// The places that these input clauses come from, in order.
    fn blame(&self, clauses: &[ClauseId]) -> Vec<Span> {
        let defines_name =
            |id: ClauseId| self.translation.as_ref().is_some_and(|it| it.origins[id.index()].defines_name);
        let mut spans: Vec<Span> =
            clauses.iter().filter(|&&id| !defines_name(id)).filter_map(|&id| self.source(id)).collect();
        spans.dedup();
        spans
    }

    /// A refutation of the clauses refutes the text only if the clauses that it uses follow from it.
    async fn check_translation(&self, context: &Context, used: &[ClauseId]) -> Check {
        let Some(translation) = &self.translation else { return Check::Confirmed };
        let (atoms, origin) = (&self.input.atoms, |id: &ClauseId| translation.origins[id.index()]);
        let (names, mut check) =
            check_definitions(context, &translation.conjuncts, &translation.definitions, atoms).await;
        for clauses in used.chunk_by(|a, b| origin(a).conjunct == origin(b).conjunct) {
            let conjunct = &translation.conjuncts[origin(&clauses[0]).conjunct as usize];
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
