//! The steps of DP and DPLL: a rule, and a picture of what it does to the set of clauses.
//! The two rules that both procedures share are here too.

use super::clause_set::{ClauseSet, UnitClause};
use super::proof::ClauseId;
use crate::logic::{Fate, Literal, Variable};
use crate::run::{Recorder, sort_by_key};

/// A set of up to this many clauses is shown whole. Of a larger one, a picture shows a sample,
/// starting with the clauses that change.
const MAX_CLAUSES: usize = 60;
const SAMPLE: usize = 16;
const MAX_LITERALS: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Rule {
    /// The clauses to begin with; any that hold an atom and its negation have been dropped.
    Start {
        tautologies: usize,
    },
    Unit(Literal),
    Pure(Literal),
    Resolution {
        atom: Variable,
        plain: usize,
        negated: usize,
        resolvents: usize,
    },
    Subsumption {
        removed: usize,
    },
    Split(Literal),
    /// `depth` splits are open above this one.
    Backtrack {
        literal: Literal,
        depth: usize,
    },
    EmptyClause,
    EmptySet,
}

pub struct ShownClause {
    pub id: ClauseId,
    pub fate: Fate,
    pub literals: Vec<Literal>,
    pub hidden_literals: usize,
}

pub struct Picture {
    pub clauses: Vec<ShownClause>,
    pub hidden: usize,
}

pub struct Step {
    pub rule: Rule,
    pub picture: Picture,
}

impl Rule {
    /// The literal that the rule makes true.
    pub fn literal(self) -> Option<Literal> {
        match self {
            Rule::Unit(literal) | Rule::Pure(literal) => Some(literal),
            Rule::Split(literal) | Rule::Backtrack { literal, .. } => Some(literal),
            _ => None,
        }
    }
}

impl ClauseSet {
    /// A step that shows the live clauses, with the fates of those that `changes` lists.
    fn step(&self, rule: Rule, changes: impl IntoIterator<Item = (ClauseId, Fate)>) -> Step {
        let room = if self.len() <= MAX_CLAUSES { MAX_CLAUSES } else { SAMPLE };
        let mut shown: Vec<_> = changes.into_iter().take(room).collect();
        let unchanged = self.ids().filter(|&id| shown.iter().all(|&(other, _)| other != id));
        let kept: Vec<_> = unchanged.take(room - shown.len()).map(|id| (id, Fate::Kept)).collect();
        shown.extend(kept);
        sort_by_key(&mut shown, |&(id, _)| id);
        let show = |&(id, fate): &(ClauseId, Fate)| ShownClause {
            id,
            fate,
            literals: self.remaining(id).take(MAX_LITERALS).collect(),
            hidden_literals: self.remaining(id).skip(MAX_LITERALS).count(),
        };
        Step {
            rule,
            picture: Picture { clauses: shown.iter().map(show).collect(), hidden: self.len() - shown.len() },
        }
    }

    pub(super) fn record_start(&self, given: usize, steps: &mut Recorder<Step>) {
        steps.record(|| self.step(Rule::Start { tautologies: given - self.len() }, []));
    }

    pub(super) fn record_empty_set(&self, steps: &mut Recorder<Step>) {
        steps.record(|| self.step(Rule::EmptySet, []));
    }

    pub(super) fn record_empty_clause(&self, empty: ClauseId, steps: &mut Recorder<Step>) {
        steps.record(|| self.step(Rule::EmptyClause, [(empty, Fate::Empty)]));
    }

    /// Once the resolvents have been added, and before their parents are removed.
    pub(super) fn record_resolution(
        &self,
        atom: Variable,
        plain: &[ClauseId],
        negated: &[ClauseId],
        resolvents: &[ClauseId],
        steps: &mut Recorder<Step>,
    ) {
        let rule = Rule::Resolution {
            atom,
            plain: plain.len(),
            negated: negated.len(),
            resolvents: resolvents.len(),
        };
        let removed = plain.iter().chain(negated).map(|&id| (id, Fate::Removed));
        let added = resolvents.iter().map(|&id| (id, Fate::Added));
        steps.record(|| self.step(rule, removed.chain(added)));
    }

    /// Before the subsumed clauses are removed.
    pub(super) fn record_subsumption(&self, subsumed: &[ClauseId], steps: &mut Recorder<Step>) {
        let removed = subsumed.iter().map(|&id| (id, Fate::Removed));
        steps.record(|| self.step(Rule::Subsumption { removed: subsumed.len() }, removed));
    }

    /// Makes the rule's literal true.
    pub(super) fn apply(&mut self, rule: Rule, reason: Option<ClauseId>, steps: &mut Recorder<Step>) {
        let literal = rule.literal().expect("the rule is about a literal");
        steps.record(|| {
            let shortened = self.with(!literal).map(|id| (id, Fate::Shortened));
            self.step(rule, shortened.chain(self.with(literal).map(|id| (id, Fate::Removed))))
        });
        self.assign(literal, reason);
    }

    /// The only literal of a unit clause must be true.
    pub(super) fn unit_rule(&mut self, unit: UnitClause, steps: &mut Recorder<Step>) {
        self.apply(Rule::Unit(unit.literal), Some(unit.id), steps);
    }

    /// A literal whose negation occurs nowhere may as well be true.
    pub(super) fn pure_literal_rule(&mut self, literal: Literal, steps: &mut Recorder<Step>) {
        self.apply(Rule::Pure(literal), None, steps);
    }
}
