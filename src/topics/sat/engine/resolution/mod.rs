//! Resolution and hyper-resolution: derive clauses until one is empty, or until nothing new follows.
//!
//! This is the given-clause algorithm. The shortest unprocessed clause is *given*: it is resolved with
//! all the processed clauses, and becomes one of them. A resolvent is kept unless it is a tautology or
//! a known clause subsumes it, and it removes the clauses that it subsumes.

mod hyper;
mod saturation;
mod trie;

use hyper::add_hyper_resolvents;
pub use saturation::Saturation;

use super::{Answer, ClauseId};
use crate::logic::{Literal, Variable, has_complementary_pair};
use crate::run::{Limit, Meter, Recorder};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Calculus {
    Binary,
    /// Every derived clause has only literals of the sign `keep`.
    Hyper {
        keep: bool,
    },
}

#[derive(Clone, Copy)]
pub struct Strategy {
    pub calculus: Calculus,
    /// Resolve a clause only on its rarest atom, unless its partner is a unit clause or a nucleus
    /// is concerned. Far fewer clauses are derived, and still every contradiction is found.
    pub ordered: bool,
}

pub enum Step {
    Start {
        tautologies: Vec<ClauseId>,
    },
    /// For hyper-resolution, the nucleus is the last premise.
    Derive {
        id: ClauseId,
        clause: Vec<Literal>,
        premises: Vec<ClauseId>,
        pivots: Vec<Variable>,
    },
    Subsume {
        by: ClauseId,
        removed: Vec<ClauseId>,
    },
    Saturated {
        left: Vec<ClauseId>,
    },
}

pub async fn resolution(
    mut set: Saturation,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<Answer, Limit> {
    while let Some(given) = set.select_given() {
        if set.literals(given).is_empty() {
            return Ok(Answer::Unsatisfiable(Some(set.into_proof(given))));
        }
        match set.calculus() {
            Calculus::Binary => add_resolvents(given, &mut set, meter, steps).await?,
            Calculus::Hyper { keep } => add_hyper_resolvents(given, keep, &mut set, meter, steps).await?,
        }
        set.announce_progress(meter);
    }
    set.record_saturated(steps);
    Ok(Answer::Satisfiable(set.model()))
}

/// Resolves the given clause with each processed clause that it clashes with.
async fn add_resolvents(
    given: ClauseId,
    set: &mut Saturation,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<(), Limit> {
    for literal in set.literals(given).to_vec() {
        for partner in set.processed_with(!literal) {
            if set.may_resolve(given, partner, literal) {
                let premises = [given.min(partner), given.max(partner)];
                let resolvent = set.resolvent(premises, literal.variable());
                if !has_complementary_pair(&resolvent) && !set.subsumes(&resolvent) {
                    set.derive(resolvent, &premises, vec![literal.variable()], steps)?;
                }
            }
            meter.spend(set.take_work()).await;
        }
    }
    Ok(())
}
