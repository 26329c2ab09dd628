//! Practice in which the student writes each line. Later topics set their own [`Task`]s of this kind.
//!
//! A line is right if it says the same as the line before, which `difference` has a prover decide. Then `judge` says
//! why: `explain` searches for the `rewrites` that lead to it, be they laws or common mistakes.

mod checks;
mod difference;
mod explain;
mod hints;
mod judge;
mod likeness;
mod lines;
mod rewrites;
mod task;
pub mod tasks;

pub use checks::{Checks, Method};
pub use difference::{
    Difference, Evidence, ModelSearch, Prover, Query, Search, describe_truth, describe_values,
};
pub use explain::diagnose;
pub use hints::{HintRecorder, steps_from};
pub use judge::{Finding, Judge, Reason, law_reason, laws_between};
pub use likeness::Likeness;
pub use lines::judge_lines;
pub use rewrites::Mistake;
pub use task::Task;
