//! The literals that are true, in the order in which they became so. Each decision opens a level,
//! and every other literal has a reason: the clause that forced it.

use super::database::ClauseRef;
use crate::logic::{Literal, Variable};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Value {
    Open,
    True,
    False,
}

/// How a variable last got its value.
#[derive(Clone, Copy, Default)]
pub struct Origin {
    pub level: u32,
    pub position: u32,
    pub reason: Option<ClauseRef>,
}

#[derive(Default)]
pub struct Trail {
    pub literals: Vec<Literal>,
    /// How many literals have been propagated, and how many recorded as steps.
    pub propagated: usize,
    pub recorded: usize,
    /// For each literal, its value.
    values: Vec<Value>,
    /// For each variable.
    origins: Vec<Origin>,
    /// The position at which each level from 1 starts.
    starts: Vec<u32>,
}

impl Trail {
    pub fn grow(&mut self, variables: usize) {
        self.values.resize(2 * variables, Value::Open);
        self.origins.resize(variables, Origin::default());
    }

    pub fn variables(&self) -> usize {
        self.origins.len()
    }

    #[inline(always)]
    pub fn is_true(&self, literal: Literal) -> bool {
        self.values[literal.index()] == Value::True
    }

    #[inline(always)]
    pub fn is_false(&self, literal: Literal) -> bool {
        self.values[literal.index()] == Value::False
    }

    pub fn is_open(&self, literal: Literal) -> bool {
        self.values[literal.index()] == Value::Open
    }

    pub fn level(&self) -> u32 {
        self.starts.len() as u32
    }

    #[inline(always)]
    pub fn origin(&self, variable: Variable) -> Origin {
        self.origins[variable.index()]
    }

    /// The literals of level 0, which hold whatever is decided.
    pub fn facts(&self) -> &[Literal] {
        &self.literals[..self.starts.first().map_or(self.literals.len(), |&start| start as usize)]
    }

    #[inline(always)]
    pub fn assign(&mut self, literal: Literal, reason: Option<ClauseRef>) {
        self.values[literal.index()] = Value::True;
        self.values[(!literal).index()] = Value::False;
        self.origins[literal.variable().index()] =
            Origin { level: self.level(), position: self.literals.len() as u32, reason };
        self.literals.push(literal);
    }

    /// Opens a level. It stays empty for an assumption that is true already.
    pub fn decide(&mut self, literal: Literal) {
        self.starts.push(self.literals.len() as u32);
        if self.is_open(literal) {
            self.assign(literal, None);
        }
    }

    pub fn undo_above(&mut self, level: u32, mut undone: impl FnMut(Literal)) {
        let Some(&start) = self.starts.get(level as usize) else { return };
        for &literal in &self.literals[start as usize..] {
            self.values[literal.index()] = Value::Open;
            self.values[(!literal).index()] = Value::Open;
            undone(literal);
        }
        self.literals.truncate(start as usize);
        self.starts.truncate(level as usize);
        self.propagated = self.propagated.min(start as usize);
        self.recorded = self.recorded.min(start as usize);
    }

    /// A variable that occurs in no clause is false.
    pub fn model(&self) -> Vec<bool> {
        self.values.iter().step_by(2).map(|&value| value == Value::True).collect()
    }
}
