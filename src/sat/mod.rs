//! Deciding whether a set of clauses has a model.

mod clause_set;
mod dp;
mod dpll;
mod proof;
mod ranking;
mod step;

pub use dp::dp;
pub use dpll::dpll;
pub use proof::{ClauseId, Proof};
pub use step::{Fate, Picture, Rule, Step};

pub enum Answer {
    /// A value for every variable.
    Satisfiable(Vec<bool>),
    /// With a proof, unless it grew too long to keep.
    Unsatisfiable(Option<Proof>),
}
