//! Having a finite model of a theory checked, and giving the verdict that it supports.

use super::figure::{diagram, figure};
use super::theory::{Theory, without_unequal};
use crate::formats::tptp;
use crate::logic::{Notation, Printer, Sign, Structure, Symbol};
use crate::report::{ModelSection, Verdict};
use crate::run::work;
use crate::text::message;
use crate::tool::input::links;
use crate::tool::{Context, Outcome};
use crate::topics::first_order::check::is_true_in;
use crate::topics::first_order::engine::evaluation::Evaluator;
use crate::topics::first_order::report::{self, StructureSection};
use crate::topics::first_order::syntax::structure;

impl Theory {
    pub async fn satisfiable(&self, model: Structure, context: &Context) -> Outcome {
        if self.is_propositional() {
            let values = self
                .input
                .atoms
                .iter()
                .map(|atom| Sign::of_atom(atom).is_some_and(|sign| model.value(&sign, &[]) == 1));
            return self.input.satisfiable(context, &Vec::from_iter(values));
        }
        context.meter.announce(work!("work.checking"));
        let evaluator = Evaluator { structure: &model, meter: &context.meter };
        let mut holds = true;
        for sentence in &self.sentences {
            holds &=
                is_true_in(sentence, &model, &context.meter).await && evaluator.evaluate(sentence).await.0;
        }
        let (verdict, key) = match self.input.premises() {
            Some(0) => (Verdict::Invalid, "summary.countermodel.no-premises"),
            Some(_) => (Verdict::Invalid, "summary.countermodel"),
            None => (Verdict::Sat, "summary.model"),
        };
        let mut failures = Vec::new();
        for (index, link) in self.document.links.iter().enumerate() {
            let sides = [0, 1].map(|side| without_unequal(&link.operands()[side]));
            // With a free variable, the sides may differ for some of its values only.
            if failures.len() < links::MAX_FAILURES && link.free_variables().is_empty() {
                let left = is_true_in(&sides[0], &model, &context.meter).await;
                if left != is_true_in(&sides[1], &model, &context.meter).await {
                    let situation = message!("links.in-structure");
                    failures.push(links::phrase_failure(
                        &self.document.links,
                        index,
                        left,
                        situation,
                        context.printer(),
                    ));
                }
            }
        }
        let summary = message!(key, size = model.size(), premises = self.document.premises.len());
        let figure = report::Structure {
            text: Some(self.for_evaluate(&model, context)),
            ..figure(&model, context.printer())
        };
        let mut report = context.conclude(verdict, summary, holds.into(), message!("check.structure"))?;
        report.remarks.extend(failures);
        if model.size() > 1 {
            report.remarks.push(message!("remark.smallest"));
        }
        report.put(ModelSection::undisplayed(diagram(&model)));
        report.put(StructureSection { structure: figure, is_given: false });
        Ok(())
    }

    fn for_evaluate(&self, model: &Structure, context: &Context) -> String {
        let printer = Printer::new(Notation::Unicode);
        let structure = structure::write(model);
        if !tptp::recognise(&context.text) {
            return format!("{structure}\n{}", context.text);
        }
        let premises = self.document.premises.iter().map(|line| printer.formula(&line.formula));
        let conclusion =
            self.document.conclusion.iter().map(|line| {
                format!("{} {}", printer.symbol(Symbol::Turnstile), printer.formula(&line.formula))
            });
        premises.chain(conclusion).fold(structure, |text, line| text + "\n" + &line)
    }
}
