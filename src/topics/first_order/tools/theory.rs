//! The input of a first-order search: sentences that a model must satisfy, and their clauses.

use std::rc::Rc;

use super::stages;
use crate::check::{Abbreviations, Check, equivalent};
use crate::formats::tptp;
use crate::logic::{Atom, Document, Formula, Junction, Line, Names, Relation, Shape, Sign, Signature};
use crate::report::{CoreSection, Verdict};
use crate::run::sort_by;
use crate::text::{Diagnostic, Fix, Severity, Span, message};
use crate::tool::input::{Input, Language};
use crate::tool::{Context, Outcome};
use crate::topics::first_order::check::are_definitions;
use crate::topics::first_order::engine::{Naming, Stages, clauses_of, name_parts};
use crate::topics::normal_forms::engine::Rewriter;
use crate::topics::normal_forms::report::{Definition, Definitions};

/// A part is named if its connective would give more clauses than this.
const FEW_CLAUSES: u32 = 24;

pub struct Theory {
    pub input: Input,
    pub document: Rc<Document>,
    /// The premises and the denied conclusion, each closed, and with `≠` written with `¬` and `=`.
    pub sentences: Vec<Formula>,
    pub spans: Vec<Span>,
    pub signature: Signature,
    pub clauses: Vec<Vec<Formula>>,
    /// For each clause: the index of its sentence, and whether it only defines a name.
    pub origins: Vec<(usize, bool)>,
    pub names: Names,
    /// For each sentence: its named parts, and the stages of the sentence and then of each part's definition.
    translations: Vec<(Vec<Naming>, Vec<Stages>)>,
}

pub fn without_unequal(formula: &Formula) -> Formula {
    formula.map_atoms(&|atom| match atom {
        Atom::Relation(Relation::Unequal, sides) => {
            Shape::Not(Formula::atom(Atom::Relation(Relation::Equal, sides.clone())))
        }
        _ => Shape::Atom(atom.clone()),
    })
}

pub fn sentences(document: &Document) -> Vec<Formula> {
    document
        .clone()
        .with_closed_conclusion()
        .constraints()
        .map(|formula| without_unequal(&formula).universal_closure())
        .collect()
}

/// Says once that free variables are meant universally.
pub fn notice_free_variables<'a>(mut lines: impl Iterator<Item = (&'a Formula, Span)>, context: &Context) {
    let is_clause = |span: Span| span.of(&context.text).starts_with('{');
    if let Some((variable, span)) = lines.find_map(|(formula, span)| {
        Some((formula.free_variables().into_iter().next()?, span)).filter(|_| !is_clause(span))
    }) {
        context.diagnose(Diagnostic::info(span, message!("input.free-variable", variable = &*variable)));
    }
}

/// Says that `<` and `+` have no meaning here. That is a warning if the conclusion rests on one that no
/// premise says anything about, or if the text speaks of numbers by name.
fn notice_arithmetic(document: &Document, context: &Context) {
    let is_number_set = |sign: &Sign| matches!(&*sign.name, "ℕ" | "ℤ" | "ℚ" | "ℝ");
    let is_arithmetic = |sign: &Sign| {
        !sign.name.starts_with(|c: char| c.is_alphabetic() || c == '_') || &*sign.name == "divides"
    };
    let has_arithmetic =
        |line: &&Line| line.formula.atoms().flat_map(Sign::all_in).any(|sign| is_arithmetic(&sign));
    let Some(line) = document.lines().find(has_arithmetic) else { return };
    let is_operation = |sign: &Sign| is_arithmetic(sign) && sign.arity > 0;
    let assumed = Sign::signature(document.premises.iter().map(|line| &line.formula));
    let concluded = Sign::signature(document.conclusion.iter().map(|line| &line.formula));
    let has_axioms = document.conclusion.iter().any(|line| matches!(line.formula.shape(), Shape::Binary(..)));
    let is_doubtful =
        concluded.iter().any(|sign| is_operation(sign) && !assumed.contains(sign) && !has_axioms)
            || assumed.iter().chain(&concluded).any(is_number_set);
    let severity = if is_doubtful { Severity::Warning } else { Severity::Info };
    let notice = Diagnostic { severity, ..Diagnostic::info(line.span, message!("input.uninterpreted")) };
    context.diagnose(notice.with(Fix::Tool("presburger")).with(Fix::Tool("dlo")));
}

impl Theory {
    pub async fn read(context: &Context) -> Outcome<Theory> {
        let input = Input::read(context, Language::FirstOrder).await?;
        let document = Rc::new(input.document(context).await);
        let exported = document.clone();
        context.offer("tptp", move || {
            let roles = exported
                .premises
                .iter()
                .map(|line| (line, "axiom"))
                .chain(exported.conclusion.iter().map(|line| (line, "conjecture")));
            tptp::write("fof", roles.map(|(line, role)| (line.label.as_deref(), role, line.formula.clone())))
        });
        notice_free_variables(document.lines().map(|line| (&line.formula, line.span)), context);
        let signature = Sign::signature(document.formulas());
        notice_arithmetic(&document, context);
        let sentences = sentences(&document);
        let spans = document.lines().map(|line| line.span).collect();
        let names = Names::of(&sentences);
        let mut theory = Theory {
            input,
            document,
            sentences,
            spans,
            signature,
            clauses: Vec::new(),
            origins: Vec::new(),
            names,
            translations: Vec::new(),
        };
        for index in 0..theory.sentences.len() {
            theory.translate(index, context).await?;
        }
        Ok(theory)
    }

    async fn translate(&mut self, index: usize, context: &Context) -> Outcome {
        let (named, namings) =
            name_parts(&self.sentences[index], FEW_CLAUSES, &mut self.names, &context.meter).await;
        let mut all = Vec::new();
        let mut rewriter = Rewriter::silent(&context.meter);
        for formula in std::iter::once(named).chain(namings.iter().map(|naming| naming.axiom.clone())) {
            let mut stages = Stages::nnf(formula, Junction::And, &mut rewriter).await?;
            stages.skolem(&mut self.names, &mut rewriter).await?;
            stages.clauses(&mut rewriter).await?;
            self.clauses.extend(clauses_of(&stages.last()));
            self.origins.resize(self.clauses.len(), (index, !all.is_empty()));
            all.push(stages);
        }
        self.translations.push((namings, all));
        Ok(())
    }

    /// The index of the first clause that comes from the conclusion, or their number if there is none.
    pub fn goal(&self) -> usize {
        self.origins.partition_point(|&(sentence, _)| sentence < self.document.premises.len())
    }

    pub fn is_propositional(&self) -> bool {
        self.sentences.iter().flat_map(Formula::subformulas).all(|part| {
            !matches!(
                part.shape(),
                Shape::Quantified(..) | Shape::Atom(Atom::Predicate(..) | Atom::Relation(..))
            )
        })
    }

    /// Whether the clauses of these sentences have a model if the sentences have.
    pub async fn check_translation(&self, sentences: &[usize], context: &Context) -> Check {
        let mut taken = self.signature.iter().map(|sign| sign.name.clone()).collect();
        let mut check = Check::Confirmed;
        for &index in sentences {
            let (namings, stages) = &self.translations[index];
            let sentence = &self.sentences[index];
            let pairs = || namings.iter().map(|naming| (&naming.name, &naming.body));
            let names = Abbreviations::new([sentence].into_iter(), pairs())
                .filter(|_| are_definitions(pairs(), &mut taken));
            let Some(names) = names else { return Check::Refuted };
            for (part, stages) in stages.iter().enumerate() {
                let meaning = if part == 0 { sentence.clone() } else { Formula::constant(true) };
                check = check.max(equivalent(&meaning, &stages.start, &names, &context.meter).await);
                check = check.max(stages::check(stages, &mut taken, context).await);
            }
        }
        check
    }

    /// Shows what the new symbols in these clauses stand for.
    pub fn show_symbols<'a>(&self, clauses: impl Iterator<Item = &'a Vec<Formula>>, context: &Context) {
        let used = Names::of(clauses.flatten());
        let stages = self.translations.iter().flat_map(|(_, stages)| stages);
        stages::show(
            stages.flat_map(|stages| &stages.symbols).filter(|skolem| used.has(&skolem.symbol)),
            context,
        );
        let namings = self.translations.iter().flat_map(|(namings, stages)| namings.iter().zip(&stages[1..]));
        let mut namings =
            namings.filter(|(naming, _)| naming.name.atoms().all(|atom| used.has(atom.symbol())));
        let print = |formula: &Formula| context.printer().within(400).formula(formula);
        let row = |(naming, stages): (&Naming, &Stages)| Definition {
            name: print(&naming.name),
            formula: print(&naming.body),
            clauses: print(&stages.last()),
        };
        let rows: Vec<Definition> = namings.by_ref().take(100).map(row).collect();
        Definitions { rows, hidden: namings.count() }.add_to(&mut context.report());
    }

    /// Gives the verdict for a proof that uses these sentences.
    pub fn refuted(&self, used: &[usize], check: Check, method: &'static str, context: &Context) -> Outcome {
        let (verdict, key) = match self.input.premises() {
            Some(0) => (Verdict::Valid, "summary.valid.every-structure"),
            Some(_) => (Verdict::Valid, "summary.valid.follows"),
            None => (Verdict::Unsat, "summary.unsat.no-structure"),
        };
        let summary = message!(key, premises = self.document.premises.len());
        let mut core: Vec<Span> = used.iter().map(|&sentence| self.spans[sentence]).collect();
        sort_by(&mut core, Ord::cmp);
        core.dedup();
        let core = core.into_iter().map(|span| context.locate(span)).collect();
        context.conclude(verdict, summary, check, message!(method))?.put(CoreSection { core });
        Ok(())
    }
}
