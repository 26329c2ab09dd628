//! Sharing the effort among the connected components of a problem.
//!
//! VSIDS keeps a solver with whichever component it happens to start on. If that one is hard but
//! satisfiable, a contradiction in another goes unseen. So the clauses that are not yet true are
//! split into components with no variable in common, and the components take turns.
//!
//! A turn only limits which variables are decided, so it cannot make an answer wrong. A component that
//! is satisfied drops out. Its model stays in the saved phases, and is found again at the end.

use std::collections::VecDeque;

use super::{Solver, Step};
use crate::logic::Variable;
use crate::run::{Recorder, sort_by_key};

/// The conflicts in a turn. The problem is first split after one turn, so an easy one never is.
const TURN: u64 = 200;

#[derive(Default)]
pub struct Components {
    /// The variables of each component. There are none while the problem is taken as a whole.
    members: Vec<Vec<Variable>>,
    /// The components that are not satisfied yet. It is the first one's turn.
    open: VecDeque<usize>,
    turn_started: u64,
    last_split: Option<LastSplit>,
}

/// The numbers of conflicts and of facts when the problem was last split.
#[derive(Clone, Copy)]
struct LastSplit {
    conflicts: u64,
    facts: usize,
}

impl Solver {
    pub(super) fn turn_is_over(&self) -> bool {
        self.conflicts >= self.components.turn_started + TURN
            && self.assumptions.is_empty()
            && (self.components.open.len() > 1 || self.split_is_due())
    }

    /// New facts may have cut a component in two.
    fn split_is_due(&self) -> bool {
        self.components.last_split.is_none_or(|LastSplit { conflicts, facts }| {
            self.conflicts >= 2 * conflicts && self.trail.facts().len() > facts
        })
    }

    pub(super) fn next_turn(&mut self, steps: &mut Recorder<Step>) {
        if self.split_is_due() {
            self.merge_components();
            self.components.last_split =
                Some(LastSplit { conflicts: self.conflicts, facts: self.trail.facts().len() });
            let members = self.connected_components();
            if members.len() > 1 {
                self.components.members = members;
            }
            self.components.open = (0..self.components.members.len()).collect();
        } else {
            self.components.open.rotate_left(1);
        }
        self.begin_turn(steps);
    }

    /// Whether only the variables of one component may be decided.
    pub(super) fn is_split(&self) -> bool {
        !self.components.open.is_empty()
    }

    /// Every variable of the current component has a value, so the turn passes on.
    pub(super) fn leave_satisfied_component(&mut self, steps: &mut Recorder<Step>) {
        self.components.open.pop_front();
        steps.record(|| Step::PartSatisfied);
        self.backjump(0);
        self.begin_turn(steps);
    }

    fn begin_turn(&mut self, steps: &mut Recorder<Step>) {
        self.components.turn_started = self.conflicts;
        let Some(&current) = self.components.open.front() else { return self.merge_components() };
        let members = &self.components.members[current];
        self.vsids.clear();
        for &variable in members {
            self.vsids.insert(variable);
        }
        self.work += members.len();
        steps.record(|| Step::Turn { variables: members.len(), open: self.components.open.len() });
    }

    /// Takes the problem as a whole again.
    pub(super) fn merge_components(&mut self) {
        self.components.open.clear();
        for variable in self.components.members.drain(..).flatten() {
            self.vsids.insert(variable);
        }
    }

    /// The number of components that are not satisfied yet, and which of them each variable is in.
    pub(super) fn open_components(&self) -> (usize, Vec<Option<usize>>) {
        let Components { members, open, .. } = &self.components;
        let mut labels = vec![members.is_empty().then_some(0); self.trail.variables()];
        for (label, &component) in open.iter().enumerate() {
            for variable in &members[component] {
                labels[variable.index()] = Some(label);
            }
        }
        (open.len().max(1), labels)
    }

    /// Union-find over the input clauses. The smallest component comes first.
    fn connected_components(&mut self) -> Vec<Vec<Variable>> {
        fn find(parents: &mut [usize], mut index: usize) -> usize {
            while parents[index] != index {
                parents[index] = parents[parents[index]];
                index = parents[index];
            }
            index
        }
        let variables = self.trail.variables();
        let mut parents = Vec::from_iter(0..variables);
        let mut occurs = vec![false; variables];
        for clause in self.clauses.refs().filter(|&clause| !self.clauses.is_learnt(clause)) {
            let literals = self.clauses.literals(clause);
            if literals.iter().any(|&literal| self.trail.is_true(literal)) {
                continue;
            }
            let mut clause_root = None;
            for literal in literals.iter().filter(|&&literal| self.trail.is_open(literal)) {
                occurs[literal.variable().index()] = true;
                let root = find(&mut parents, literal.variable().index());
                parents[root] = *clause_root.get_or_insert(root);
            }
        }
        let mut components = vec![Vec::new(); variables];
        for index in (0..variables).filter(|&index| occurs[index]) {
            components[find(&mut parents, index)].push(Variable::new(index));
        }
        components.retain(|component| !component.is_empty());
        sort_by_key(&mut components, Vec::len);
        self.work += self.clauses.size() / 8;
        components
    }
}
