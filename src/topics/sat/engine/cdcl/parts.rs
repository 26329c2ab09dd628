//! Sharing the effort among the independent parts of a problem.
//!
//! Activity keeps a solver with whichever part it happens to start on. If that part is hard but
//! satisfiable, a contradiction in another goes unseen. So the clauses that are not yet true are
//! split into parts with no variable in common, and the parts take turns.
//!
//! A turn only limits which variables are decided, so it cannot make an answer wrong. A part that
//! is satisfied drops out. Its model stays in the saved phases, and is found again at the end.

use std::collections::VecDeque;

use super::{Solver, Step};
use crate::logic::Variable;
use crate::run::{Recorder, sort_by_key};

/// In conflicts. The problem is first split after one such turn, so an easy one never is.
const TURN: u64 = 200;

#[derive(Default)]
pub struct Parts {
    /// The variables of each part. There are none while the problem is taken as a whole.
    members: Vec<Vec<Variable>>,
    /// The parts that are not satisfied yet. It is the first one's turn.
    open: VecDeque<usize>,
    turn_started: u64,
    /// The numbers of conflicts and of facts when the problem was last split.
    last_split: Option<(u64, usize)>,
}

impl Solver {
    pub(super) fn turn_is_over(&self) -> bool {
        self.conflicts >= self.parts.turn_started + TURN
            && self.assumptions.is_empty()
            && (self.parts.open.len() > 1 || self.split_is_due())
    }

    /// New facts may have cut a part in two.
    fn split_is_due(&self) -> bool {
        self.parts.last_split.is_none_or(|(conflicts, facts)| {
            self.conflicts >= 2 * conflicts && self.trail.facts().len() > facts
        })
    }

    pub(super) fn next_turn(&mut self, steps: &mut Recorder<Step>) {
        if self.split_is_due() {
            self.stop_sharing();
            self.parts.last_split = Some((self.conflicts, self.trail.facts().len()));
            self.parts.members = Some(self.split()).filter(|parts| parts.len() > 1).unwrap_or_default();
            self.parts.open = (0..self.parts.members.len()).collect();
        } else {
            self.parts.open.rotate_left(1);
        }
        self.begin_turn(steps);
    }

    /// Every variable that may be decided has a value. Tells whether there are others.
    pub(super) fn leave_satisfied_part(&mut self, steps: &mut Recorder<Step>) -> bool {
        if self.parts.open.pop_front().is_none() {
            return false;
        }
        steps.record(|| Step::PartSatisfied);
        self.backjump(0);
        self.begin_turn(steps);
        true
    }

    fn begin_turn(&mut self, steps: &mut Recorder<Step>) {
        self.parts.turn_started = self.conflicts;
        let Some(&part) = self.parts.open.front() else { return self.stop_sharing() };
        self.order.dismiss_all();
        self.parts.members[part].iter().for_each(|&variable| self.order.enlist(variable));
        self.work += self.parts.members[part].len();
        steps
            .record(|| Step::Turn { variables: self.parts.members[part].len(), open: self.parts.open.len() });
    }

    pub(super) fn stop_sharing(&mut self) {
        self.parts.open.clear();
        self.parts.members.drain(..).flatten().for_each(|variable| self.order.enlist(variable));
    }

    /// The number of parts that are not satisfied yet, and which of them each variable is in.
    pub(super) fn open_parts(&self) -> (usize, Vec<Option<usize>>) {
        let Parts { members, open, .. } = &self.parts;
        let mut labels = vec![members.is_empty().then_some(0); self.trail.variables()];
        for (label, &part) in open.iter().enumerate() {
            members[part].iter().for_each(|variable| labels[variable.index()] = Some(label));
        }
        (open.len().max(1), labels)
    }

    /// Union-find over the input clauses. The smallest part comes first.
    fn split(&mut self) -> Vec<Vec<Variable>> {
        fn root(links: &mut [usize], mut index: usize) -> usize {
            while links[index] != index {
                links[index] = links[links[index]];
                index = links[index];
            }
            index
        }
        let variables = self.trail.variables();
        let (mut links, mut occurs) = (Vec::from_iter(0..variables), vec![false; variables]);
        for place in self.clauses.places().filter(|&place| !self.clauses.is_learnt(place)) {
            let literals = self.clauses.literals(place);
            if literals.iter().any(|&literal| self.trail.is_true(literal)) {
                continue;
            }
            let mut joined = None;
            for literal in literals.iter().filter(|&&literal| self.trail.is_open(literal)) {
                occurs[literal.variable().index()] = true;
                let own = root(&mut links, literal.variable().index());
                links[own] = *joined.get_or_insert(own);
            }
        }
        let mut parts = vec![Vec::new(); variables];
        for index in (0..variables).filter(|&index| occurs[index]) {
            parts[root(&mut links, index)].push(Variable::new(index));
        }
        parts.retain(|part| !part.is_empty());
        sort_by_key(&mut parts, Vec::len);
        self.work += self.clauses.size() / 8;
        parts
    }
}
