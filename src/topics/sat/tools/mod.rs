//! The tools that work on clauses. `problem` reads the input for all of them, `verdict` has their
//! answers checked, and `wording` and `parts` show clauses and the lines that they come from. `session`
//! runs the CDCL solver with its checker, and `learning` puts that solver's steps into words.

pub mod cdcl;
mod certificate;
pub mod core;
pub mod davis_putnam;
mod estimates;
pub mod generate;
pub mod hot_core;
mod learning;
mod parts;
mod problem;
pub mod resolution;
mod session;
mod verdict;
mod wording;

pub use estimates::{Estimates, RANKED, accuracy, hottest_first, warm};
pub use problem::{CLAUSES, Problem};
pub use session::{CONFLICTS, End, Session, TRACE};
pub use verdict::CheckedRefutation;
