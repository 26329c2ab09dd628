//! Literals and clauses as the steps show them.

use super::problem::Problem;
use crate::logic::{Fate, Literal, Piece, Symbol};
use crate::report::{Change, Clause, Step};
use crate::text::{Message, message};
use crate::tool::Context;
use crate::topics::normal_forms::engine::Method;
use crate::topics::sat::engine::ClauseId;

const MAX_CLAUSES: usize = 60;
const MAX_LITERALS: usize = 24;

#[derive(Clone, Copy)]
pub struct Wording<'a> {
    pub context: &'a Context,
    pub problem: &'a Problem,
}

impl Wording<'_> {
    pub fn literal(self, literal: Literal) -> String {
        self.context.printer().formula(&self.problem.input.atoms.formula(literal))
    }

    /// `{p, ¬q}`
    pub fn set(self, literals: &[Literal]) -> String {
        let texts: Vec<String> =
            self.pieces(literals, |_| false).into_iter().map(|piece| piece.text).collect();
        match literals {
            [] => self.context.printer().symbol(Symbol::EmptyClause).into(),
            _ => format!("{{{}}}", texts.join(", ")),
        }
    }

    fn pieces(self, literals: &[Literal], is_marked: impl Fn(Literal) -> bool) -> Vec<Piece> {
        let shown = literals
            .iter()
            .take(MAX_LITERALS)
            .map(|&literal| Piece { text: self.literal(literal), marked: is_marked(literal) });
        shown
            .chain((literals.len() > MAX_LITERALS).then(|| Piece { text: "…".into(), marked: false }))
            .collect()
    }

    /// A clause with no id is only a stage on the way to one.
    pub fn clause(
        self,
        id: Option<ClauseId>,
        literals: &[Literal],
        fate: Fate,
        is_marked: impl Fn(Literal) -> bool,
    ) -> Clause {
        Clause {
            number: id.map_or(0, |id| id.index() + 1),
            fate,
            literals: self.pieces(literals, is_marked),
            source: id.and_then(|id| self.problem.source(id)).map(|span| self.context.locate(span)),
        }
    }

    /// The first of these clauses, with their numbers.
    pub fn list<'c>(self, clauses: impl Iterator<Item = (ClauseId, &'c [Literal], Fate)>) -> Change {
        let mut clauses = clauses.fuse();
        let shown = clauses
            .by_ref()
            .take(MAX_CLAUSES)
            .map(|(id, literals, fate)| self.clause(Some(id), literals, fate, |_| false));
        Change::Numbered { clauses: shown.collect(), yields: None, hidden: clauses.count() }
    }

    /// The title and the note of the first step, which says how the clauses were made.
    pub fn start(self, tautologies: usize) -> (Message, Message) {
        let title = match self.problem.method() {
            Method::Given => "rule.start.given",
            Method::Plain => "rule.start.plain",
            Method::Definitions => "rule.start.definitions",
        };
        let mut note = message!(format!("{title}.note"), count = self.problem.clauses().len());
        if self.problem.input.premises().is_some() {
            note = message!("rule.start.argument", rest = note);
        }
        if tautologies > 0 {
            note = message!("rule.start.tautologies", rest = note, count = tautologies);
        }
        (message!(title), note)
    }

    /// The first step, with the clauses numbered. `tautologies` is in order.
    pub fn numbered_start(self, tautologies: &[ClauseId]) -> Step {
        let (title, note) = self.start(tautologies.len());
        let fate = |id| if tautologies.binary_search(&id).is_ok() { Fate::Removed } else { Fate::Kept };
        let change =
            self.list(self.problem.ids().map(|id| (id, &self.problem.clauses()[id.index()], fate(id))));
        Step { rule: "start", title, note: Some(note), phase: None, change }
    }
}
