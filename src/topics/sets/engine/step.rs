//! What the solver tells of its work.

use crate::topics::sets::syntax::{Goal, Kind, Term};

#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Rule {
    Trivial,
    Evaluate,
    Sort,
    Contradiction,
    Clash,
    Occurs,
    Substitute,
    Decompose,
    Absorb,
    Extensionality,
    SetUnification,
    Membership,
    NonMembership,
    Inclusion,
    Distinguish,
    Definition,
    Negation,
    Either,
    /// The law of a constraint passes members on.
    Law(Kind),
    Unique,
    Witness(Kind),
    Rank,
    Arithmetic,
    Size,
    Coincidence,
    Value,
    Close,
}

pub enum Event {
    /// The goals that take the subject's place, or are added to it.
    Rewritten(Vec<Goal>),
    /// The subject has these cases, which wait until nothing else is left to do.
    Postponed(Vec<Goal>),
    /// A new node under `parent`, for case `number` of `count`.
    Case {
        parent: usize,
        case: Goal,
        number: usize,
        count: usize,
    },
    Failed,
    Solved,
    /// The other nodes have their turn first.
    Deferred,
    Undecided,
}

pub struct Step {
    /// The nodes of the tree of choices are numbered from 0.
    pub node: usize,
    pub rule: Rule,
    pub subject: Goal,
    pub event: Event,
    /// The store afterwards: the bindings, its first goals, and how many more it has.
    pub bindings: Vec<[Term; 2]>,
    pub goals: Vec<Goal>,
    pub hidden: usize,
}
