//! Equations between the terms of a Maude functional module.
//!
//! `rewriting` reduces a term, by `matching` the equations modulo the axioms, and with what the `builtins`
//! compute. `unify` solves equations modulo the axioms alone. `narrowing` adds arithmetic and the module's
//! equations to that, and `completeness` says when its finding nothing means that there is nothing.

mod builtins;
pub mod completeness;
mod matching;
pub mod narrowing;
pub mod rewriting;
pub mod unify;

use crate::run::{Limit, limit};
use crate::text::MAX_NESTING;
use crate::topics::maude::syntax::module::Term;

const MAX_SIZE: usize = 1_000_000;

/// Refuses a term that is too large, or too deep for the algorithms that recurse. Rewriting does not recurse.
fn within_limits(term: &Term) -> Result<(), Limit> {
    match term.size() > MAX_SIZE || term.depth() > MAX_NESTING + 1 {
        true => Err(limit!("limit.term", size = MAX_SIZE, depth = MAX_NESTING)),
        false => Ok(()),
    }
}

/// The variables of the equations, each once, in the order in which they occur.
pub fn variables_of(equations: &[[Term; 2]]) -> Vec<Term> {
    let all = equations.iter().flatten().flat_map(Term::variables).cloned();
    indexmap::IndexSet::<Term, rustc_hash::FxBuildHasher>::from_iter(all).into_iter().collect()
}
