//! The checkers that several topics use; the others are in their topics' `check/`. A checker knows the syntax and
//! nothing of any engine, and works by another method than the engine that it checks.

mod bdd;
mod equivalence;
mod model;
mod rup;
#[cfg(test)]
mod tests;

pub use equivalence::{Abbreviations, count_models, equivalent};
pub use model::{apply_connective, evaluate, satisfies};
pub use rup::RupChecker;

/// Ordered from best to worst, so several checks together come to the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Check {
    Confirmed,
    /// The checker ran out of room, so the answer stands unchecked.
    TooLarge,
    Refuted,
}

impl From<bool> for Check {
    fn from(holds: bool) -> Check {
        if holds { Check::Confirmed } else { Check::Refuted }
    }
}

impl From<Option<bool>> for Check {
    fn from(holds: Option<bool>) -> Check {
        holds.map_or(Check::TooLarge, Check::from)
    }
}
