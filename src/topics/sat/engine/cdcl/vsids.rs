//! Which literal to decide next: VSIDS (variable state independent decaying sum), with phase saving.
//!
//! The variable is the most *active* one. Its activity is *bumped* for each conflict that it is part
//! of, and the increment keeps growing, so old bumps *decay* and the search stays with recent trouble.
//! The value is its *phase*, the one that it last had, so a backjump does not lose what was solved.

use super::trail::Trail;
use crate::logic::{Literal, Variable};

/// How much more each conflict counts than the one before.
const INVERSE_DECAY: f64 = 1.025;

/// The position of a variable that is not in the heap.
const ABSENT: u32 = u32::MAX;

pub struct Vsids {
    activities: Vec<f64>,
    phases: Vec<bool>,
    /// A binary heap of the candidates. It may hold variables that have a value; they are skipped.
    heap: Vec<Variable>,
    /// For each variable, where it is in the heap.
    positions: Vec<u32>,
    increment: f64,
}

impl Vsids {
    pub fn new() -> Vsids {
        Vsids {
            activities: Vec::new(),
            phases: Vec::new(),
            heap: Vec::new(),
            positions: Vec::new(),
            increment: 1.0,
        }
    }

    pub fn grow(&mut self, variables: usize) {
        // Far less than any bump, but enough to put the variables in their order at first.
        let known = self.activities.len();
        self.activities.extend((known..variables).map(|index| 1e-9 / (index + 1) as f64));
        self.phases.resize(variables, false);
        self.positions.resize(variables, ABSENT);
    }

    /// The most active variable that has no value, in its saved phase.
    pub fn pick(&mut self, trail: &Trail) -> Option<Literal> {
        loop {
            let variable = self.pop()?;
            let literal = variable.literal(self.phases[variable.index()]);
            if trail.is_open(literal) {
                return Some(literal);
            }
        }
    }

    #[inline(always)]
    pub fn bump(&mut self, variable: Variable) {
        self.activities[variable.index()] += self.increment;
        if self.positions[variable.index()] != ABSENT {
            self.sift_up(variable, self.positions[variable.index()] as usize);
        }
    }

    /// After each conflict. To raise the increment is cheaper than to lower every activity.
    pub fn decay(&mut self) {
        self.increment *= INVERSE_DECAY;
        if self.increment > 1e100 {
            self.increment *= 1e-100;
            self.activities.iter_mut().for_each(|activity| *activity *= 1e-100);
        }
    }

    pub fn set_phase(&mut self, literal: Literal) {
        self.phases[literal.variable().index()] = literal.is_positive();
    }

    /// The literal was true until now: saves its phase, and makes its variable a candidate again.
    #[inline(always)]
    pub fn note_unassigned(&mut self, literal: Literal) {
        self.set_phase(literal);
        self.insert(literal.variable());
    }

    /// Makes the variable a candidate.
    #[inline(always)]
    pub fn insert(&mut self, variable: Variable) {
        if self.positions[variable.index()] == ABSENT {
            self.heap.push(variable);
            self.sift_up(variable, self.heap.len() - 1);
        }
    }

    pub fn clear(&mut self) {
        self.heap.drain(..).for_each(|variable| self.positions[variable.index()] = ABSENT);
    }

    #[inline(always)]
    fn put(&mut self, variable: Variable, position: usize) {
        self.heap[position] = variable;
        self.positions[variable.index()] = position as u32;
    }

    #[inline(always)]
    fn activity_at(&self, position: usize) -> f64 {
        self.activities[self.heap[position].index()]
    }

    fn sift_up(&mut self, variable: Variable, mut position: usize) {
        let activity = self.activities[variable.index()];
        while position > 0 && self.activity_at((position - 1) / 2) < activity {
            self.put(self.heap[(position - 1) / 2], position);
            position = (position - 1) / 2;
        }
        self.put(variable, position);
    }

    fn pop(&mut self) -> Option<Variable> {
        let top = *self.heap.first()?;
        let last = self.heap.pop()?;
        self.positions[top.index()] = ABSENT;
        if last != top {
            self.sift_down(last, 0);
        }
        Some(top)
    }

    #[inline(always)]
    fn sift_down(&mut self, variable: Variable, mut position: usize) {
        let activity = self.activities[variable.index()];
        while 2 * position + 1 < self.heap.len() {
            let left = 2 * position + 1;
            let is_right = left + 1 < self.heap.len() && self.activity_at(left + 1) > self.activity_at(left);
            let child = left + usize::from(is_right);
            if self.activity_at(child) <= activity {
                break;
            }
            self.put(self.heap[child], position);
            position = child;
        }
        self.put(variable, position);
    }
}
