//! The input as clauses that know their source.

use std::rc::Rc;

use crate::formats::dimacs;
use crate::logic::Clauses;
use crate::text::Span;
use crate::tool::input::{Content, Input, Language};
use crate::tool::{Context, Outcome, Setting, choice};
use crate::topics::normal_forms::engine::{Clausified, Method, clausify};
use crate::topics::normal_forms::tools::derivation::show_definitions;
use crate::topics::sat::engine::ClauseId;

pub const CLAUSES: Setting = choice("clauses", &["auto", "plain", "definitions"]);

pub struct Problem {
    pub input: Input,
    /// For formulas; a DIMACS file has its clauses already.
    pub translation: Option<Clausified>,
}

impl Problem {
    pub async fn read(context: &Context) -> Outcome<Rc<Problem>> {
        let mut input = Input::read(context, Language::Propositional).await?;
        let mut translation = None;
        if let Content::Formulas(document) = &input.content {
            let method = context.options.chosen(CLAUSES);
            let clausified =
                clausify(document.constraints(), &mut input.atoms, method, &context.meter).await?;
            show_definitions(&clausified.definitions, &input.atoms, context.printer())
                .add_to(&mut context.report());
            translation = Some(clausified);
        }
        Ok(Problem::with_dimacs_export(context, input, translation))
    }

    /// Makes the problem, and offers it for export as DIMACS.
    pub fn with_dimacs_export(
        context: &Context,
        input: Input,
        translation: Option<Clausified>,
    ) -> Rc<Problem> {
        let problem = Rc::new(Problem { input, translation });
        let exported = problem.clone();
        context.offer("dimacs", move || {
            dimacs::write(
                exported.clauses(),
                exported.variables(),
                (!exported.input.is_numbered).then_some(&exported.input.atoms),
            )
        });
        problem
    }

    pub fn clauses(&self) -> &Clauses {
        match (&self.input.content, &self.translation) {
            (Content::Dimacs(file), _) => &file.clauses,
            (_, translation) => &translation.as_ref().expect("formulas are translated").clauses,
        }
    }

    pub fn ids(&self) -> impl Iterator<Item = ClauseId> + use<> {
        (0..self.clauses().len()).map(ClauseId::new)
    }

    pub fn variables(&self) -> usize {
        self.input.atoms.len()
    }

    pub fn method(&self) -> Method {
        self.translation.as_ref().map_or(Method::Given, |translation| translation.method)
    }

    /// The index of the conjunct that an input clause was made for. In DIMACS, each clause is one.
    pub fn conjunct(&self, clause: ClauseId) -> usize {
        self.translation
            .as_ref()
            .map_or(clause.index(), |translation| translation.origins[clause.index()].conjunct as usize)
    }

    /// A clause that only defines a name is never to blame.
    pub fn defines_name(&self, clause: ClauseId) -> bool {
        self.translation.as_ref().is_some_and(|translation| translation.origins[clause.index()].defines_name)
    }

    pub fn conjunct_span(&self, conjunct: usize) -> Span {
        match (&self.input.content, &self.translation) {
            (Content::Dimacs(file), _) => file.spans[conjunct],
            (_, translation) => {
                translation.as_ref().expect("formulas are translated").conjuncts[conjunct].span()
            }
        }
    }

    /// Where an input clause comes from. A derived clause has no one source.
    pub fn source(&self, clause: ClauseId) -> Option<Span> {
        (clause.index() < self.clauses().len()).then(|| self.conjunct_span(self.conjunct(clause)))
    }

    /// The conjuncts that these input clauses come from. Both lists are in order.
    pub fn blame(&self, clauses: impl IntoIterator<Item = ClauseId>) -> Vec<usize> {
        let blamable = clauses.into_iter().filter(|&id| !self.defines_name(id));
        let mut conjuncts: Vec<usize> = blamable.map(|id| self.conjunct(id)).collect();
        conjuncts.dedup();
        conjuncts
    }
}
