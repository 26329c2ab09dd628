//! Which literal to decide next.
//!
//! The variable is the most *active* one: a variable is rewarded for each conflict that it is part
//! of, and the reward keeps growing, so the search stays with recent trouble. The value is the one
//! that the variable last had, so a backjump does not lose what was solved on the way.

use super::trail::Trail;
use crate::logic::{Literal, Variable};

/// How much more each conflict counts than the one before.
const AGEING: f64 = 1.025;

const ABSENT: u32 = u32::MAX;

pub struct Order {
    activities: Vec<f64>,
    phases: Vec<bool>,
    /// A binary heap of the candidates. It may hold variables that have a value; they are skipped.
    heap: Vec<Variable>,
    positions: Vec<u32>,
    reward: f64,
}

impl Order {
    pub fn new() -> Order {
        let (activities, phases, heap, positions) = Default::default();
        Order { activities, phases, heap, positions, reward: 1.0 }
    }

    pub fn grow(&mut self, variables: usize) {
        // Far less than any reward, but enough to put the variables in their order at first.
        let known = self.activities.len();
        self.activities.extend((known..variables).map(|index| 1e-9 / (index + 1) as f64));
        self.phases.resize(variables, false);
        self.positions.resize(variables, ABSENT);
    }

    pub fn next(&mut self, trail: &Trail) -> Option<Literal> {
        loop {
            let variable = self.pop()?;
            let literal = variable.literal(self.phases[variable.index()]);
            if trail.is_open(literal) {
                return Some(literal);
            }
        }
    }

    #[inline(always)]
    pub fn reward(&mut self, variable: Variable) {
        self.activities[variable.index()] += self.reward;
        if self.positions[variable.index()] != ABSENT {
            self.raise(variable, self.positions[variable.index()] as usize);
        }
    }

    /// Ends a conflict.
    pub fn age(&mut self) {
        self.reward *= AGEING;
        if self.reward > 1e100 {
            self.reward *= 1e-100;
            self.activities.iter_mut().for_each(|activity| *activity *= 1e-100);
        }
    }

    pub fn prefer(&mut self, literal: Literal) {
        self.phases[literal.variable().index()] = literal.is_positive();
    }

    /// The literal was true until now.
    #[inline(always)]
    pub fn release(&mut self, literal: Literal) {
        self.prefer(literal);
        self.enlist(literal.variable());
    }

    /// Makes the variable a candidate.
    #[inline(always)]
    pub fn enlist(&mut self, variable: Variable) {
        if self.positions[variable.index()] == ABSENT {
            self.heap.push(variable);
            self.raise(variable, self.heap.len() - 1);
        }
    }

    pub fn dismiss_all(&mut self) {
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

    fn raise(&mut self, variable: Variable, mut position: usize) {
        let activity = self.activities[variable.index()];
        while position > 0 && self.activity_at((position - 1) / 2) < activity {
            self.put(self.heap[(position - 1) / 2], position);
            position = (position - 1) / 2;
        }
        self.put(variable, position);
    }

    fn pop(&mut self) -> Option<Variable> {
        let (top, last) = (*self.heap.first()?, self.heap.pop()?);
        self.positions[top.index()] = ABSENT;
        if last != top {
            let (activity, mut position) = (self.activities[last.index()], 0);
            while 2 * position + 1 < self.heap.len() {
                let left = 2 * position + 1;
                let is_right =
                    left + 1 < self.heap.len() && self.activity_at(left + 1) > self.activity_at(left);
                let child = left + usize::from(is_right);
                if self.activity_at(child) <= activity {
                    break;
                }
                self.put(self.heap[child], position);
                position = child;
            }
            self.put(last, position);
        }
        Some(top)
    }
}
