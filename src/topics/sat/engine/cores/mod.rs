//! Which members of a contradictory set are to blame.
//!
//! A *core* is a subset that is contradictory too, and it is *minimal* (a MUS) if no member can be
//! dropped. A *repair* (a correction set, or MCS if minimal) is a subset whose removal leaves the rest
//! satisfiable. Every repair takes a member from every core. A member may be any group of clauses,
//! such as those that one line gives.

mod enumerate;
mod oracle;
mod rotation;
mod shrink;

pub use enumerate::{further_cores, repairs};
pub use oracle::is_satisfiable;
pub use shrink::{Finding, shrink};

use super::ClauseId;
use crate::logic::{Clauses, Literal};

/// Members are numbered from 0.
pub type Member = usize;

pub struct Members<'a> {
    pub clauses: &'a Clauses,
    pub variables: usize,
    /// The clauses of each member.
    pub groups: Vec<Vec<ClauseId>>,
    /// Clauses that are always there, and have a model.
    pub background: &'a [ClauseId],
}

impl Members<'_> {
    fn holds(&self, member: Member, model: &[bool]) -> bool {
        self.groups[member].iter().all(|&id| self.is_true(id, model))
    }

    fn is_true(&self, clause: ClauseId, model: &[bool]) -> bool {
        let is_true = |literal: &Literal| model[literal.variable().index()] == literal.is_positive();
        self.clauses[clause.index()].iter().any(is_true)
    }
}
