//! The parts of the text that can be blamed, at either of two granularities: whole formulas, or the
//! conjuncts within them. A denied conclusion is one part, the last. So is each clause of DIMACS.

use super::problem::Problem;
use crate::check::evaluate;
use crate::logic::{Fate, Formula, Junction, Line};
use crate::report::{self, Part};
use crate::text::{Argument, Message, Span, message};
use crate::tool::Context;
use crate::tool::input::Content;
use crate::topics::sat::engine::ClauseId;
use crate::topics::sat::engine::cores::Members;

/// A sentence names at most this many parts.
const MAX_NAMED: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Granularity {
    Formulas,
    Conjuncts,
}

#[derive(Clone, Copy)]
pub struct Parts<'a> {
    pub context: &'a Context,
    pub problem: &'a Problem,
    pub granularity: Granularity,
}

impl<'a> Parts<'a> {
    pub fn len(self) -> usize {
        match (&self.problem.translation, self.granularity) {
            (None, _) => self.problem.clauses().len(),
            (Some(translation), Granularity::Conjuncts) => translation.conjuncts.len(),
            (Some(_), Granularity::Formulas) => self.context.report().line_count,
        }
    }

    fn line(self, index: usize) -> Option<&'a Line> {
        let Content::Formulas(document) = &self.problem.input.content else { return None };
        document.premises.get(index).or(document.conclusion.as_ref())
    }

    /// The index of the formula that a conjunct lies in.
    fn formula_of(self, conjunct: usize) -> usize {
        self.problem
            .translation
            .as_ref()
            .map_or(conjunct, |translation| translation.sources[conjunct] as usize)
    }

    /// The part that a conjunct is, or lies in.
    pub fn of(self, conjunct: usize) -> usize {
        if self.granularity == Granularity::Formulas { self.formula_of(conjunct) } else { conjunct }
    }

    pub fn span(self, part: usize) -> Span {
        let line = self.line(part).filter(|_| self.granularity == Granularity::Formulas);
        line.map_or_else(|| self.problem.conjunct_span(part), |line| line.span)
    }

    pub fn spans(self, parts: &[usize]) -> Vec<report::Span> {
        parts.iter().map(|&part| self.context.locate(self.span(part))).collect()
    }

    pub fn conclusion(self) -> Option<usize> {
        self.problem.input.premises().map(|_| self.len() - 1)
    }

    /// What a model must satisfy for this part.
    pub fn formula(self, part: usize) -> Formula {
        match (&self.problem.translation, self.line(part)) {
            (Some(translation), _) if self.granularity == Granularity::Conjuncts => {
                translation.conjuncts[part].clone()
            }
            (_, Some(line)) if Some(part) == self.conclusion() => line.formula.negated(),
            (_, Some(line)) => line.formula.clone(),
            _ => self.problem.input.atoms.join(Junction::Or, &self.problem.clauses()[part]),
        }
    }

    /// Whether the checker finds that the model satisfies all of these.
    pub async fn all_hold(self, parts: impl Iterator<Item = usize>, model: &[bool]) -> bool {
        for formula in parts.map(|part| self.formula(part)) {
            self.context.meter.spend(2 * formula.size()).await;
            if !evaluate(&formula, &self.problem.input.atoms, model) {
                return false;
            }
        }
        true
    }

    pub fn members(self, definitions: &'a [ClauseId]) -> Members<'a> {
        let problem = self.problem;
        let mut groups = vec![Vec::new(); self.len()];
        for id in problem.ids().filter(|&id| !problem.defines_name(id)) {
            groups[self.of(problem.conjunct(id))].push(id);
        }
        Members {
            clauses: problem.clauses(),
            variables: problem.variables(),
            groups,
            background: definitions,
        }
    }

    pub fn row(self, part: usize, fate: Fate) -> Part {
        let line =
            self.line(if self.granularity == Granularity::Formulas { part } else { self.formula_of(part) });
        Part {
            formula: self.context.printer().within(160).formula(&self.formula(part)),
            label: line.and_then(|line| line.label.clone()),
            fate,
            heat: None,
            source: self.context.locate(self.span(part)),
        }
    }

    fn line_number(self, part: usize) -> u32 {
        self.context.locate(self.span(part)).line
    }

    /// Whether "line 3" is enough to say which part is meant.
    fn is_alone_on_its_line(self, part: usize) -> bool {
        let neighbours =
            part.checked_sub(1).into_iter().chain(Some(part + 1).filter(|&next| next < self.len()));
        neighbours.map(|other| self.line_number(other)).all(|line| line != self.line_number(part))
    }

    /// "lines 1, 2 and 5", or "`p` in line 1, line 2 and the conclusion"
    pub fn name(self, parts: &[usize]) -> Message {
        let (named, others) = parts.split_at(parts.len().min(MAX_NAMED));
        let is_plain = |part| Some(part) != self.conclusion() && self.is_alone_on_its_line(part);
        let only_lines = named.iter().all(|&part| is_plain(part));
        let name = |&part: &usize| -> Argument {
            let line = self.line_number(part).to_string();
            let formula = || self.context.printer().within(60).formula(&self.formula(part));
            if only_lines {
                line.into()
            } else if is_plain(part) {
                message!("part.line", line = line).into()
            } else if Some(part) == self.conclusion() {
                message!("part.conclusion").into()
            } else if self.line_number(0) == self.line_number(self.len() - 1) {
                message!("quoted", text = formula()).into()
            } else {
                message!("part.within", formula = formula(), line = line).into()
            }
        };
        let more = (!others.is_empty()).then(|| message!("part.more", count = others.len()).into());
        let list = Argument::List(named.iter().map(name).chain(more).collect());
        if only_lines { message!("part.lines", lines = list) } else { message!("verbatim", text = list) }
    }
}
