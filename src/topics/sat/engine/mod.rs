//! Deciding whether a set of clauses has a model, and which clauses are to blame if it has none.

pub mod cdcl;
mod clause_set;
pub mod cores;
mod dp;
mod dpll;
mod elimination;
mod proof;
mod ranking;
pub mod resolution;
mod search_tree;
mod step;

pub use cdcl::{Outcome, Solver};
pub use clause_set::ClauseSet;
pub use dp::dp;
pub use dpll::dpll;
pub use proof::{ClauseId, Proof};
pub use step::{Picture, Rule, Step};

pub enum Answer {
    /// A value for every variable.
    Satisfiable(Vec<bool>),
    /// With a proof, unless it grew too long to keep.
    Unsatisfiable(Option<Proof>),
}
